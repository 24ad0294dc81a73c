//! The pins' flags, the transfer words and the examples, through the command line.

use std::io::{Seek, Write};
use std::process::Command;

struct Outcome {
    status: Option<i32>,
    output: String,
    messages: String,
}

fn outcome(command: &mut Command, input: &str) -> Outcome {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let done = command.stdin(file).output().unwrap();
    Outcome {
        status: done.status.code(),
        output: String::from_utf8(done.stdout).unwrap(),
        messages: String::from_utf8(done.stderr).unwrap(),
    }
}

fn forthc(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forthc"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command.args(arguments.split_whitespace());
    command
}

/// Runs `text` in the ace dialect, with tics that never wait.
fn ace(text: &str, flags: &str, input: &str) -> Outcome {
    let source = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&source, text).unwrap();
    let mut command = forthc(&format!("run --dialect ace --tic-ms 0 {flags}"));
    outcome(command.arg(source.path()), input)
}

/// Builds `text` in the ace dialect, and runs the executable with tics that never wait.
fn built(text: &str, flags: &str) -> Outcome {
    let scratch = tempfile::tempdir().unwrap();
    let [source, executable] = ["program.fth", "program"].map(|name| scratch.path().join(name));
    std::fs::write(&source, text).unwrap();
    let mut build = forthc("build --dialect ace --require-native -o");
    let build = outcome(build.args([&executable, &source]), "");
    assert_eq!(build.status, Some(0), "{}", build.messages);
    let mut command = Command::new(executable);
    let flags = flags.split_whitespace();
    outcome(command.args(["--tic-ms", "0"]).args(flags), "")
}

#[test]
fn an_executable_keeps_the_registers_and_takes_the_flags() {
    let text = "CODE SET 5A LDI, 0E PLO, NEXT  SET
                CODE SEND 0E GLO, 2 STR, 4 OUT, 2 DEC, NEXT
                FORTH : MAIN SEND ?EF . 3 INP LEDS C! ;  MAIN";
    let done = built(text, "--panel --ef 2 --port 3=65");
    assert_eq!(done.output, "2 ");
    let last = done.messages.lines().last();
    assert_eq!(
        last,
        Some("Q ○   port 4 ○ ● ○ ● ● ○ ● ○ 5A   LEDS [A     ]")
    );
}

#[test]
fn the_manuals_task_toggles_q_at_20_and_40_tics() {
    let task = "DECIMAL : QTASK BEGIN QON 20 TIC QOFF 40 TIC AGAIN ; 2 START QTASK 2 RUN";
    let done = built(task, "--trace-io --tics 100");
    let trace = "tic 0: Q = 1\ntic 20: Q = 0\ntic 60: Q = 1\ntic 80: Q = 0\n";
    assert_eq!((done.status, &*done.messages), (Some(0), trace));
}

#[test]
fn machine_code_is_traced_to_the_cycle() {
    let text = "CODE ECHO SEQ, SEQ, 3 INP, 5 OUT, 2 DEC, EF2 IF, REQ, ENDIF, NEXT 7 TIC ECHO";
    assert_eq!(
        ace(text, "--trace-io --port 3=0x2A --ef 2", "").messages,
        "tic 7: Q = 1 (cycle 1)\ntic 7: INP 3 = 2A (cycle 5)\ntic 7: OUT 5 = 2A (cycle 7)\n\
         tic 7: EF2 = 1 (cycle 11)\ntic 7: Q = 0 (cycle 13)\n"
    );
}

#[test]
fn inputs_change_at_their_tics() {
    let text = ": LOOK ?EF . 7 INP . 1 INP . 5 TIC ; LOOK LOOK LOOK";
    let flags = "--ef 4=0@10 --ef 4 --ef 1=1@5 --port 7=$FF@5 --port 7=16@6";
    assert_eq!(ace(text, flags, "").output, "8 0 0 9 FF 0 1 10 0 ");
}

#[test]
fn tics_pass_for_a_loop_that_only_polls() {
    let text = "CODE WAIT BEGIN, EF3 UNTIL, NEXT FORTH : MAIN WAIT BEGIN 2 INP UNTIL ; MAIN 1 .";
    let done = ace(text, "--ef 3@4 --port 2=1@6", "");
    assert_eq!((done.status, &*done.output), (Some(0), "1 "));
    let done = ace(text, "--trace-io --tics 5", "");
    assert_eq!((done.status, &*done.output), (Some(0), ""));
    assert_eq!(done.messages, "tic 0: EF3 = 0 (cycle 1)\n");
}

#[test]
fn a_wrong_input_flag_says_what_is_wrong() {
    for (flag, words) in [
        ("--ef 5", "numbered 1 to 4"),
        ("--ef 1=2", "0 or 1"),
        ("--ef 1@soon", "number of tics"),
        ("--port 0=1", "numbered 1 to 7"),
        ("--port 4=256", "a byte must follow"),
        ("--port 4", "a byte must follow"),
    ] {
        let done = ace("", flag, "");
        assert_eq!(done.status, Some(2), "{flag}");
        assert!(done.messages.contains(words), "{}", done.messages);
    }
}

#[test]
fn a_panel_that_has_no_terminal_prints_each_change() {
    let text = ": MAIN QON 81 4 OUTP 81 4 OUTP 0FF 3 OUTP 41 LEDS 5 + C! 42 LEDS 6 + C! ; MAIN";
    assert_eq!(
        ace(text, "--panel", "").messages,
        "Q ○   port 4 ○ ○ ○ ○ ○ ○ ○ ○ 00   LEDS [      ]\n\
         Q ●   port 4 ○ ○ ○ ○ ○ ○ ○ ○ 00   LEDS [      ]\n\
         Q ●   port 4 ● ○ ○ ○ ○ ○ ○ ● 81   LEDS [      ]\n\
         Q ●   port 4 ● ○ ○ ○ ○ ○ ○ ● 81   LEDS [     A]\n"
    );
}

#[test]
fn a_bad_record_is_reported_and_stores_nothing() {
    // A task fails alone, so task 0 is left to show the memory and the next key.
    let text = "1 START >IH 1 RUN 2 TIC 5000 C@ . 5001 C@ . ERRS ? KEY EMIT";
    for (record, words) in [
        (":01500100228D", "has a wrong checksum"),
        (":015001002G8C", "no hex digit"),
        (":02500100228B", "is cut short"),
        (":015001062286", "has an unknown type"),
        (":020000040001F9", "beyond the 64 KiB"),
        (":02FFFF002222BC", "beyond the 64 KiB"),
    ] {
        let input = format!(":01500000119E\n{record}\n:01500100337B\n:00000001FF!");
        let done = ace(text, "", &input);
        assert_eq!((done.status, &*done.output), (Some(1), "11 0 1 !"));
        let named = done.messages.contains("Intel HEX record 2 ");
        assert!(named && done.messages.contains(words), "{}", done.messages);
    }
}

#[test]
fn memory_comes_back_from_intel_hex() {
    let sent = ace(
        ": M 12C 0 DO I 0D * 7FF0 I + C! LOOP ; M 7FF0 12C IH>",
        "",
        "",
    );
    let back = ace(">IH 7FF0 12C IH>", "", &sent.output);
    assert_eq!(sent.output.lines().count(), 12);
    assert_eq!(back.output, sent.output);
}

#[test]
fn escape_cancels_a_transfer() {
    for (word, input) in [(">IH", ":01\x1b"), ("1 >SCR", "~abc\x1b")] {
        let done = ace(word, "", input);
        assert!(done.messages.contains("cancelled"), "{}", done.messages);
    }
}

#[test]
fn the_example_screen_runs() {
    let done = ace("XSCREEN LOAD BLINKING SCANNING", "--trace-io --tics 25", "");
    let events = done
        .messages
        .lines()
        .map(|line| line.split(" (").next().unwrap());
    assert_eq!(
        events.collect::<Vec<_>>().join("; "),
        "tic 0: Q = 1; tic 0: OUT 4 = 01; tic 10: OUT 4 = 02; tic 20: OUT 4 = 04; tic 25: Q = 0"
    );
}

#[test]
fn the_blinker_sweeps_counts_and_waits_for_its_button() {
    let blinker = |flags: &str| {
        let command = format!("run examples/blinker.fth --tic-ms 0 --tics 84 {flags}");
        outcome(&mut forthc(&command), "").messages
    };
    let lights = |trace: String| {
        let bytes = trace.lines().filter_map(|line| line.split_once("OUT 4 = "));
        bytes.map(|(_, byte)| byte).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        lights(blinker("--trace-io")),
        "01 02 04 08 10 20 40 80 40 20 10 08 04 02 01"
    );
    assert_eq!(lights(blinker("--trace-io --ef 4@15")), "01 02 04");
    assert!(blinker("--panel").ends_with("Q ○   port 4 ○ ○ ○ ○ ○ ○ ○ ● 01   LEDS [000001]\n"));
}

#[test]
fn the_crc_example_gives_the_published_check_value() {
    assert_eq!(
        outcome(&mut forthc("run examples/crc.fth"), "").output,
        "1802 Forth\n31C3 31C3  123456789\nF0C8 F0C8  The quick brown fox jumps over the lazy dog\n"
    );
}
