//! Stopping Z80 code, its ports, and what an executable carries.

use std::process::{Command, Output};
use std::sync::atomic::Ordering;

use forthc::dialect::Dialect;
use forthc::runtime::Stop;

use crate::{boot, interpret};

fn forthc(command: &str, flags: &str, text: &str) -> Output {
    let mut forthc = Command::new(env!("CARGO_BIN_EXE_forthc"));
    let forthc = forthc.arg(command).args(flags.split_whitespace());
    forthc.args(["-e", text]).output().unwrap()
}

fn messages(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn a_word_goes_on_after_each_stop_and_freeze() {
    let mut machine = boot();
    let sum = "CODE SUM EXX, 0 H LXI, 3 D LXI, 100 DO, D DAD, LOOP, H PUSH, EXX, NEXT";
    interpret(&mut machine, sum);
    machine.type_line(b"SUM");
    let mut stops = 0;
    while {
        machine.limit_steps(Some(7));
        machine.run() == Stop::OutOfSteps
    } {
        (machine, stops) = (machine.freeze().thaw(), stops + 1);
    }
    assert_eq!(machine.stack(), [300]);
    assert!(stops > 200 / 7, "{stops}");
}

#[test]
fn an_interrupt_stops_an_endless_word() {
    let mut machine = boot();
    interpret(&mut machine, "CODE SPIN HERE JMP,");
    machine.type_line(b"SPIN");
    machine.limit_steps(Some(100_000));
    assert_eq!(machine.run(), Stop::OutOfSteps);
    machine.limit_steps(None);
    machine.interrupt().store(true, Ordering::Relaxed);
    assert_eq!(machine.run(), Stop::Interrupted);
}

#[test]
fn ports_are_set_and_traced() {
    let text = "HEX CODE ECHO 56 A MVI, 10 IN, 20 OUT, NEXT : MAIN ECHO 1234 INP 0ABCD OUTP ; MAIN";
    for engine in ["interp", "native"] {
        let flags = format!(
            "--dialect terse --cpu z80 --engine {engine} --trace-io --port 0x10=7 --port 0x1234=9"
        );
        let trace = messages(&forthc("run", &flags, text));
        let events = trace.lines().map(|line| line.split(" (").next().unwrap());
        let expected = [
            "INP 5610 = 07",
            "OUT 0720 = 07",
            "INP 1234 = 09",
            "OUT ABCD = 09",
        ];
        assert_eq!(
            Vec::from_iter(events),
            expected.map(|it| format!("tic 0: {it}"))
        );
    }
}

#[test]
fn a_wrong_processor_is_named() {
    let plus = "HEX CREATE PLUS E1 C, D1 C, 19 C, E5 C, DD C, E9 C, SMUDGE";
    for (command, flags, text, needle) in [
        (
            "run",
            "--dialect forth79 --cpu z80",
            "1",
            "and not `forth79`",
        ),
        ("run", "--board elf --cpu z80", "1", "and not `ace`"),
        ("run", "", "( cpu: 6502 ) 1", "the processor `6502`"),
        ("run", "--dialect terse", "CODE W H POP,", "--cpu z80"),
        ("check", "--dialect fig", plus, "--cpu z80"),
    ] {
        let said = messages(&forthc(command, flags, text));
        assert!(said.contains(needle), "{flags}: {said}");
    }
    let said = messages(&forthc(
        "check",
        "",
        &format!("( dialect: fig, cpu: z80 ) {plus}"),
    ));
    assert!(!said.contains("processor"), "{said}");
}

#[test]
fn only_an_executable_with_z80_code_carries_the_emulator() {
    let folder = tempfile::tempdir().unwrap();
    let size = |dialect: &str, text: &str| {
        let path = folder.path().join("program");
        let built = forthc(
            "build",
            &format!("--dialect {dialect} -o {}", path.display()),
            text,
        );
        assert!(built.status.success(), "{}", messages(&built));
        path.metadata().unwrap().len()
    };
    let (with, without) = (size("terse82", "CODE W NEXT W"), size("terse82", ": W ; W"));
    assert!(with > without + 20_000, "{with} and {without}");
}

#[test]
fn a_host_can_define_and_run_z80_words() {
    let mut forth = forthc::Build::new()
        .dialect(Dialect::Terse82)
        .load()
        .unwrap();
    forth
        .evaluate("CODE TWICE H POP, H DAD, H PUSH, NEXT 21 TWICE")
        .unwrap();
    assert_eq!(forth.pop().unwrap(), 42);
}

#[test]
fn fload_loads_a_listed_file_once_and_in_its_place() {
    let file = |name: &str, text: &str| {
        format!(
            "1024 bytes\nFILE = {name}\n\nBLOCK =   0\n     +....:....,\n    0|{text}\n    1|\n\n"
        )
    };
    let files = [
        file("GAME", "1 . FLOAD LIB FLOAD LIBRARY FOUR ."),
        file("LIBRARY", "3 . 4 C= FOUR -->"),
        file("LIB", "2 . ;S 9 ."),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("game.txt");
    std::fs::write(&path, files.concat()).unwrap();
    let flags = format!("--dialect terse82 {}", path.display());
    assert_eq!(
        forthc("run", &flags, "").stdout,
        b"     1     2     3     4"
    );
    assert!(messages(&forthc("run", &flags, "FLOAD LI")).contains("no listing"));
}
