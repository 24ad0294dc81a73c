//! Machine code as the rest of the machine meets it.

use std::sync::atomic::Ordering;

use forthc_runtime::Stop;
use forthc_runtime::devices::board::Tally;

use crate::{assert_errors, boot, run};

const PUSH_R7: &str = "9 INC, 9 INC, 7 GHI, 9 STR, 9 INC, 7 GLO, 9 STR, 9 DEC,";
const FLIP: &str = "9 LDA, 7 PLO, 9 LDN, 9 DEC, 9 STR, 9 INC, 7 GLO, 9 STR, 9 DEC,";

#[test]
fn a_word_can_be_stopped_frozen_and_resumed_anywhere() {
    let text = format!(
        "CODE COUNTS 4 LDI, 8 PHI, BEGIN, 7 INC, 8 DEC, 8 GHI, Z UNTIL, {PUSH_R7} NEXT END-CODE
         5 COUNTS"
    );
    let mut machine = boot(&text);
    let mut stops_inside = 0;
    loop {
        machine.limit_steps(Some(97));
        match machine.run() {
            Stop::OutOfSteps => machine = machine.freeze().thaw(),
            stop => break assert_eq!(stop, Stop::Done),
        }
        stops_inside += usize::from((1..769).contains(&machine.cpu().r[7]));
    }
    assert!(stops_inside > 10);
    assert_eq!(machine.stack(), [5, 769]);
    assert_eq!(machine.board().profile, run(&text).board().profile);
}

#[test]
fn an_endless_word_can_be_interrupted_and_abandoned() {
    let mut machine = boot("CODE SPIN BEGIN, AGAIN, END-CODE CODE IDLE NEXT END-CODE SPIN\n7 IDLE");
    machine.limit_steps(Some(100_000));
    assert_eq!(machine.run(), Stop::OutOfSteps);
    machine.limit_steps(None);
    machine.interrupt().store(true, Ordering::Relaxed);
    assert_eq!(machine.run(), Stop::Interrupted);
    machine.restart();
    assert_eq!((machine.run(), machine.stack()), (Stop::Done, vec![7]));
}

#[test]
fn a_task_that_is_halted_inside_a_word_goes_on_after_other_code_has_run() {
    let mut machine = run(&format!(
        "CODE COUNTS 4 LDI, 8 PHI, BEGIN, 7 INC, 8 DEC, 8 GHI, Z UNTIL, {PUSH_R7} NEXT
         CODE CLOBBER 0 LDI, 7 PHI, 8 PHI, NEXT END-CODE
         VARIABLE RESULT  : WORK COUNTS RESULT ! ;  1 START WORK"
    ));
    machine.type_line(b"1 RUN");
    assert_eq!(machine.run(), Stop::Done);
    machine.limit_steps(Some(1000));
    assert_eq!(machine.give_round(), Err(Stop::OutOfSteps));
    machine.tasks.halt(machine.tasks.cut_short().unwrap());
    machine.limit_steps(None);
    machine.restart();
    machine.type_line(b"CLOBBER RESULT @ 1 RUN PAUSE RESULT @");
    assert_eq!((machine.run(), machine.stack()), (Stop::Done, vec![0, 769]));
}

#[test]
fn a_sealed_machine_stops_just_before_it_uses_a_pin() {
    for pin in ["SEQ,", "REQ,", "EF2 IF, THEN,", "3 INP,", "4 OUT, 2 DEC,"] {
        let mut machine = boot(&format!("CODE X 7 INC, {pin} 7 INC, NEXT END-CODE X"));
        machine.set_sandboxed(true);
        assert_eq!([machine.run(), machine.run()], [const { Stop::Outside }; 2]);
        assert_eq!((machine.cpu().r[7], machine.cpu().q), (1, false));
        let mut machine = machine.freeze().thaw();
        assert_eq!((machine.run(), machine.cpu().r[7]), (Stop::Done, 2));
    }
}

#[test]
fn cycles_are_counted_for_each_word() {
    let machine = run("CODE A NOP, NEXT CODE B 1 LDI, SHL, NEXT END-CODE A B A");
    let tally = |name| machine.board().profile[&machine.find(name).unwrap()];
    let counts = |Tally { calls, cycles }| (calls, cycles);
    assert_eq!([tally("A"), tally("B")].map(counts), [(2, 10), (1, 6)]);
}

#[test]
fn code_finds_the_thread_the_return_stack_and_the_user_area() {
    let machine = run(&format!(
        "CODE INLINE 10 LDA, 7 PLO, 10 LDA, 7 PHI, {PUSH_R7} NEXT
         CODE POP 2 INC, 2 LDA, 7 PLO, 2 LDN, 7 PHI, {PUSH_R7} NEXT
         CODE RADIX 13 GHI, 8 PHI, 38 LDI, 8 PLO, 8 LDA, 7 PLO, 8 LDN, 7 PHI, {PUSH_R7} NEXT
         : MAIN INLINE [ 1234 , ] 4321 >R POP RADIX ; MAIN"
    ));
    assert_eq!(machine.stack(), [1234, 4321, 10]);
}

#[test]
fn a_stack_that_was_moved_beside_the_code_is_still_mirrored() {
    let text = format!("CODE FLIP {FLIP} NEXT END-CODE PAD 200 + S0 ! SP! 1 258 FLIP");
    assert_eq!(run(&text).stack(), [1, 513]);
}

#[test]
fn go_and_a_bare_code_field_run_code_with_no_header() {
    let text = format!("258 HERE ASSEMBLER {FLIP} NEXT CONSTANT IT  IT GO DUP HERE IT , EXECUTE");
    assert_eq!(run(&text).stack(), [513, 258]);
}

#[test]
fn faults_name_the_word() {
    assert_errors(&[
        (
            "HEX 5000 DP ! CODE X NOP, IDL, NEXT X",
            "`X` idles (IDL) at $5007",
        ),
        (
            "HEX 5000 DP ! CODE X 68 C, NEXT X",
            "`X` runs the undefined opcode 68 at $5006",
        ),
        ("CODE X 9 DEC, 9 DEC, NEXT X", "stack underflow: `X`"),
        ("CODE X 9 INC, NEXT X", "`X` leaves R9 in the middle"),
        ("CODE X STXD, NEXT X", "`X` leaves R2 in the middle"),
        (
            "CODE X 9 INC, 9 INC, NEXT : Y BEGIN X AGAIN ; Y",
            "stack overflow: `X`",
        ),
        (
            "CODE X 2 GHI, 1 ADI, 2 PHI, NEXT X",
            "return stack underflow: `X`",
        ),
        (": A ; : B A ; ' B EXECUTE", "not the code field of a word"),
        (": B DUP ; ' B EXECUTE", "not the code field of a word"),
        ("1 8 OUTP", "no port 8"),
        ("0 INP", "no port 0"),
    ]);
}
