//! The front panel at a terminal: what it shows, and its keys.

use crate::Program;
use crate::pty::{CONTROL_C, User};

const CONTROL_T: &str = "\x14";
const ESCAPE: &str = "\x1b";
const F1: &str = "\x1bOP";
const F4: &str = "\x1b[14~";
const F12: &str = "\x1b[24~";
const UP: &str = "\x1b[A";

/// Copies the switches to the LEDs at each press of IN, while task 0 prints the keys that it gets.
const ECHO: &str = ": PRESSED? ?EF 8 AND ;
    : COPY BEGIN  BEGIN 1 TIC PRESSED? UNTIL  4 INP 4 OUTP  BEGIN 1 TIC PRESSED? 0= UNTIL  AGAIN ;
    : MAIN BEGIN KEY DUP 71 - WHILE . REPEAT  ?EF 7 AND . BYE ;
    1 START COPY 1 RUN MAIN";

#[test]
fn keys_work_the_inputs_and_the_program_gets_the_rest() {
    let program = Program::new(ECHO);
    program
        .pipe("build program.fth --board elf -o echo", "")
        .is_quietly("");
    for command in [
        program.forthc("run program.fth --dialect ace --panel"),
        program.command(program.0.path().join("echo"), "--panel"),
    ] {
        let mut user = User::runs(command);
        user.sees("Ctrl-T: panel keys")
            .types("a1")
            .sees("61 ")
            .sees("31 ");
        user.types(CONTROL_T).sees("Panel keys: ");
        user.types("a")
            .types(UP)
            .types("C3")
            .sees("switches ● ○ ● ○ ○ ○ ○ ○ A0   EF1 ○  EF2 ○  EF3 ●");
        user.types(" ").sees("port 4 ● ○ ● ○ ○ ○ ○ ○ A0");
        user.types(ESCAPE).sees("Ctrl-T: panel keys");
        user.types(F12).types(F1).sees("A1   EF1 ●");
        user.types(UP).types("q");
        let printed = user.reads_to("5 ");
        assert!(
            printed.contains("1B ") && !printed.contains("43 "),
            "{printed:?}"
        );
        assert!(user.sees_exit().success());
    }
}

#[test]
fn the_keys_work_while_the_input_is_a_pipe() {
    let program = Program::new(": MAIN BEGIN ?EF 8 AND UNTIL KEY EMIT KEY EMIT ; MAIN");
    let mut shell = program.command("sh", "-c");
    shell.arg(r#"printf OK | "$0" run program.fth --board elf --panel"#);
    shell.arg(env!("CARGO_BIN_EXE_forthc"));
    let mut user = User::runs(shell);
    user.sees("── Elf ─").types("no").types(F4).sees("OK");
    assert!(user.sees_exit().success());
}

#[test]
fn the_card_shows_its_displays_and_has_knobs() {
    let program = Program::new(include_str!("../../examples/weather.fth"));
    let flags = "--board card --panel --time 07:30 --adc 0=123 --adc 1=80";
    let mut user = User::runs(program.forthc(&format!("run program.fth {flags}")));
    user.sees("│ 07:30:")
        .sees("    |_    |. _|         |_|.|_| ");
    user.types(CONTROL_T).types("b--").sees(" 0:123 [1: 78]");
    user.sees("Q ●").types(CONTROL_C).sees("LED [ 21.5- 1.0]");
    assert_eq!(user.sees_exit().code(), Some(130));
}

#[test]
fn the_console_edits_lines_and_takes_ctrl_c_above_the_panel() {
    let program = Program::new("");
    let mut user = User::runs(program.forthc("--board membership --panel"));
    user.sees("no tics until EI")
        .sees("> ")
        .types("4 I")
        .types(F12)
        .types("NP 6 * .\r")
        .sees("6 ");
    user.sees("> ")
        .types("nonsense")
        .sees("nonsense")
        .types(CONTROL_C)
        .sees("> ");
    user.types(": SPIN 2A LEDS C! BEGIN AGAIN ; SPIN\r")
        .sees("LEDS [*CE 18]");
    user.types(CONTROL_C)
        .sees("interrupted")
        .sees("> ")
        .types("BYE\r");
    assert!(user.sees_exit().success());
}
