//! A program's terminal: keys, lines, signals and pipes.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;

use nix::sys::signal::Signal;

use crate::pty::{CONTROL_C, User};
use crate::{Ended, Program};

const RUN: &str = "run program.fth";

#[test]
fn key_takes_each_keystroke_without_echo() {
    let program = Program::new("KEY . KEY . .\" end\"");
    let mut user = User::runs(program.forthc(RUN));
    assert_eq!(user.sees_modes_change().types("a").reads_to("97 "), "");
    assert_eq!(user.types("\r").reads_to("end"), "13 ");
    assert!(user.sees_exit().success());
}

#[test]
fn terminal_test_does_not_wait_or_take_the_key() {
    let program = Program::new(": POLL BEGIN ?TERMINAL UNTIL ;  ?TERMINAL . POLL KEY .");
    let mut user = User::runs(program.forthc(RUN));
    user.sees("0 ").types("b").sees("98 ");
    assert!(user.sees_exit().success());
}

#[test]
fn expect_echoes_and_rubs_out() {
    let program = Program::new("PAD 20 EXPECT 91 EMIT PAD 2 TYPE PAD 2+ C@ .");
    let mut user = User::runs(program.forthc(RUN));
    user.sees_modes_change().types("zz\x15aé\x7fb\r");
    user.sees("zz\x08 \x08\x08 \x08a").sees("\x08 \x08b [ab0 ");
}

#[test]
fn the_modes_are_restored_on_every_way_out() {
    let program = Program::new(": SPIN BEGIN AGAIN ;  : GO 1 KEY 48 - / . SPIN ;  GO");
    let start = || {
        let mut user = User::runs(program.forthc(RUN));
        user.sees_modes_change();
        user
    };
    assert_eq!(start().types("0").sees_exit().code(), Some(1));
    assert_eq!(start().types(CONTROL_C).sees_exit().code(), Some(130));
    let in_loop = start().types("1").sees("1 ").types(CONTROL_C).sees_exit();
    assert_eq!(in_loop.code(), Some(130));
    for signal in [Signal::SIGTERM, Signal::SIGHUP] {
        let status = start().sends(signal).sees_exit();
        assert_eq!(status.signal(), Some(signal as i32));
    }
}

#[test]
fn piped_lines_may_end_in_any_way_and_are_not_echoed() {
    let program = Program::new(": ASK PAD 9 EXPECT PAD 2 TYPE ;  ASK ASK ASK KEY EMIT ASK");
    program
        .pipe(RUN, "aa\nbb\rcc\r\n-dd")
        .is_quietly("aabbcc-dd");
}

#[test]
fn a_prompt_is_flushed_before_the_wait() {
    let program = Program::new("63 EMIT KEY .");
    let (mut child, mut prompt) = (program.spawn(RUN), [0]);
    child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut prompt)
        .unwrap();
    assert_eq!(&prompt, b"?");
    child.stdin.as_mut().unwrap().write_all(b"A").unwrap();
    Ended::of(child).is_quietly("65 ");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for start in ["YES", "1 START YES 1 RUN"] {
        let program = Program::new(&format!(": YES BEGIN 121 EMIT AGAIN ;  {start}"));
        let mut child = program.spawn(RUN);
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        Ended::of(child).is_quietly("");
    }
}
