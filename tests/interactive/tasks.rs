//! What the cases cannot show of tasks: flags, waits, and driving them from Rust.

use std::sync::Arc;

use forthc::dialect::Dialect;
use forthc::runtime::source::Source;
use forthc::runtime::{Machine, Stop};

use crate::pty::User;
use crate::{Ended, Program};

fn boot(text: &str) -> Machine {
    Dialect::Forth79.boot(Arc::new(Source::from_text("test", text)))
}

#[test]
fn the_last_tic_has_its_turns_whatever_the_length_of_a_tic() {
    let program = Program::new(
        ": A BEGIN 65 EMIT 2 TIC AGAIN ;  : B BEGIN 66 EMIT 3 TIC AGAIN ;
         1 START A  2 START B  1 RUN 2 RUN",
    );
    for length in [0, 1] {
        let arguments = format!("run program.fth --tics 6 --tic-ms {length}");
        program.pipe(&arguments, "").is_quietly("ABABAAB");
    }
}

#[test]
fn tics_end_a_program_that_never_waits() {
    let program = Program::new(": BUSY BEGIN PAUSE AGAIN ;  1 . BUSY");
    let ended = program.pipe("run program.fth --tics 3 --tic-ms 0", "");
    ended.is_quietly("1 ");
}

#[test]
fn a_task_that_waits_holds_up_no_other() {
    let program = Program::new(
        ": LISTEN KEY . ;  : NAP 60000 MS ;  : TICK 3 0 DO I . 1 TIC LOOP BYE ;
         1 START LISTEN  2 START NAP  3 START TICK  1 RUN 2 RUN 3 RUN  PAD 9 EXPECT",
    );
    let mut child = program.spawn("run program.fth");
    let _open_input = child.stdin.take();
    Ended::of(child).is_quietly("0 1 2 ");
}

#[test]
fn a_key_reaches_a_task_while_another_is_busy() {
    let program =
        Program::new(": LISTEN KEY . BYE ;  : BUSY BEGIN PAUSE AGAIN ;  1 START LISTEN 1 RUN BUSY");
    let mut user = User::runs(program.forthc("run program.fth"));
    assert!(
        user.sees_modes_change()
            .types("c")
            .sees("99 ")
            .sees_exit()
            .success()
    );
}

#[test]
fn a_task_that_faults_halts_alone() {
    let program = Program::new(
        ": BAD 1 0 / ;  : GOOD 2 TIC 7 . ;  1 START BAD  2 START GOOD  1 RUN 2 RUN  1 TIC 6 .",
    );
    let ended = program.pipe("run program.fth", "");
    assert_eq!((ended.status, &*ended.output), (Some(1), "6 7 "));
    assert!(ended.messages.contains("task 1 is halted"), "{ended:?}");
}

#[test]
fn a_sealed_machine_stops_before_a_task_runs_and_can_be_frozen_there() {
    let mut machine = boot(": A 65 EMIT ;  1 START A  PAUSE 1 RUN  : B 66 EMIT 67 EMIT ;  B");
    machine.set_sandboxed(true);
    assert_eq!(
        [machine.run(), machine.run()],
        [Stop::Outside, Stop::Outside]
    );
    assert_eq!(machine.console.output(), b"B");
    let mut thawed = machine.freeze().thaw();
    assert_eq!(thawed.run(), Stop::Done);
    assert_eq!(thawed.console.output(), b"BAC");
}

#[test]
fn a_round_gives_each_task_one_turn_and_leaves_the_main_stack_alone() {
    let mut machine = boot(
        ": COUNTS BEGIN TASK# 48 + EMIT AGAIN ;  : SPIN BEGIN AGAIN ;
         5 START COUNTS  2 START COUNTS  3 START SPIN  5 RUN 2 RUN  11 22",
    );
    assert_eq!(machine.run(), Stop::Done);
    assert_eq!(
        [machine.give_round(), machine.give_round()],
        [Ok(()), Ok(())]
    );
    assert_eq!(machine.console.output(), b"2525");

    machine.type_line(b"3 RUN");
    assert_eq!(machine.run(), Stop::Done);
    machine.limit_steps(Some(1000));
    assert_eq!(machine.give_round(), Err(Stop::OutOfSteps));
    assert_eq!(machine.stack(), [11, 22]);
    machine.limit_steps(None);
    let runaway = machine.tasks.cut_short().unwrap();
    machine.tasks.halt(runaway);
    assert_eq!(machine.give_round(), Ok(()));
    assert_eq!(machine.console.output(), b"252525");
}

#[test]
fn work_done_before_the_tasks_start_costs_them_no_tic() {
    let mut machine = boot(
        ": WORK 20 0 DO 30000 0 DO LOOP LOOP ;  : A 3 0 DO PAUSE LOOP ;
         1 START A  WORK 1 RUN A",
    );
    machine.tasks.set_clock(std::time::Duration::ZERO, None);
    assert_eq!((machine.run(), machine.tasks.tic()), (Stop::Done, 0));
}
