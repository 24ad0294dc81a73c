//! The console.

use crate::Program;
use crate::pty::{CONTROL_C, User};

const CONSOLE: &str = "console program.fth";
const WORDS: &str = ": SQUARE ( n -- n*n ) DUP * ;\n: SPIN 7 SQUARE . BEGIN AGAIN ;\n";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

fn at_prompt(program: &Program) -> User {
    let mut user = User::runs(program.forthc(CONSOLE));
    user.sees("> ");
    user
}

impl User {
    /// Types a line, and waits for `answer` and the next prompt.
    #[track_caller]
    fn enters(&mut self, line: &str, answer: &str) -> &mut Self {
        self.types(line).types("\r").sees(answer).sees("> ")
    }
}

#[test]
fn piped_lines_print_only_what_the_program_prints() {
    let program = Program::new(WORDS);
    program
        .pipe("", ": CUBE DUP\r\nDUP * * ;\n3\n\nCUBE .")
        .is_quietly("27 ");
    program
        .pipe(CONSOLE, "KEY SQUARE .\n\x05BYE\n1 .")
        .is_quietly("25 ");
    let run = "run program.fth --console --entry 9";
    program.pipe(run, "SQUARE .").is_quietly("81 ");
}

#[test]
fn a_piped_file_may_have_a_byte_order_mark_but_not_be_utf16() {
    let program = Program::new("");
    program.pipe("", "\u{FEFF}1 .").is_quietly("1 ");
    let ended = program.pipe("", b"\xFF\xFE1\0 \0.\0");
    assert_eq!((ended.status, &*ended.output), (Some(1), ""));
    assert!(ended.messages.contains("UTF-16"), "{ended:?}");
}

#[test]
fn an_error_drops_its_line_the_stack_and_the_open_definition() {
    let input = "CREATE MARK\n1 2 : SQUARE 5 NOPE 6 . ;\nDEPTH . HERE MARK - . 3 SQUARE .\n";
    let ended = Program::new(WORDS).pipe(CONSOLE, input);
    assert_eq!((ended.status, &*ended.output), (Some(1), "0 0 9 "));
    assert!(ended.messages.contains("`NOPE`"), "{ended:?}");
}

#[test]
fn an_error_in_a_file_ends_the_load_and_keeps_what_came_before() {
    let program = Program::new(": ONE 1 ;\nNOPE\n2 .\n");
    let ended = program.pipe("console program.fth --entry .S", "ONE . BYE\n");
    assert_eq!((ended.status, &*ended.output), (Some(0), "1 "));
    assert!(ended.messages.contains("program.fth:2"), "{ended:?}");
}

#[test]
fn help_explains_a_dialects_words_and_the_programs() {
    let program = Program::new(WORDS);
    program
        .pipe(CONSOLE, "help dup HELP SQUARE 1 .")
        .is_quietly(
            "DUP  ( a -- a a )\n  Copies the top cell.\n\
         SQUARE  ( n -- n*n )\n  Defined at program.fth:1.\n1 ",
        );
    assert!(program.pipe("", "HELP").output.contains("HELP word"));
    assert!(
        program
            .pipe("", "HELP NOPE")
            .output
            .contains("no word `NOPE`")
    );
    program
        .pipe("", ": HELP 4 ;\nHELP DUP . .")
        .is_quietly("4 4 ");
}

#[test]
fn forgetting_a_tasks_word_halts_the_task() {
    let input = ": IDLE BEGIN PAUSE AGAIN ;  1 START IDLE 1 RUN\nFORGET IDLE\n";
    let ended = Program::new("").pipe("", input);
    assert_eq!(ended.status, Some(0));
    assert!(ended.messages.contains("task 1 is halted"), "{ended:?}");
}

#[test]
fn lines_are_edited_completed_and_remembered() {
    let program = Program::new(WORDS);
    let mut user = at_prompt(&program);
    user.enters(&format!("2 + .{}40 ", LEFT.repeat(5)), "42  ok");
    user.types(": NEWCOMER\r").sees("| ").enters("12 ;", "ok");
    user.enters("newc\tsqu\t.", "144  ok").enters(UP, "144  ok");
    user.enters("6 SQUARE .", "36  ok");
    assert!(user.types("\x04").sees_exit().success());
    at_prompt(&program).enters(UP, "36  ok");
}

#[test]
fn control_c_returns_to_the_prompt_every_time() {
    let program = Program::new(WORDS);
    let mut user = at_prompt(&program);
    for stuck in ["SPIN", "49 . KEY", "49 . 60000 TIC", "SPIN"] {
        user.types(stuck).types("\r").sees("\n49 ");
        user.types(CONTROL_C).sees("interrupted").sees("> ");
    }
    user.types(": SQUARE 1\r")
        .sees("| ")
        .types(CONTROL_C)
        .sees("> ");
    user.enters("5 SQUARE .", "25  ok")
        .enters("1 0 /", "division by zero");
    assert!(user.types("BYE\r").sees_exit().success());
}

#[test]
fn control_c_halts_only_a_task_that_does_not_pause() {
    let program = Program::new(
        "VARIABLE N  : COUNTS BEGIN 1 N +! PAUSE AGAIN ;  : HOG BEGIN AGAIN ;
         : BUSY 49 . BEGIN PAUSE AGAIN ;  1 START COUNTS  2 START HOG  1 RUN",
    );
    let mut user = at_prompt(&program);
    user.types("BUSY\r")
        .sees("49 ")
        .types(CONTROL_C)
        .sees("interrupted")
        .sees("> ");
    user.enters("2 RUN", "ok")
        .types(CONTROL_C)
        .sees("task 2 is halted")
        .sees("> ");
    user.enters("0 N ! PAUSE N @ 40 + .", "41  ok");
}

#[test]
fn tasks_run_and_print_while_a_line_is_typed() {
    let program = Program::new(
        "VARIABLE N  : TICKS BEGIN 1 N +! N @ . .\" tick\" CR 1 TIC AGAIN ;
         : THIEF KEY DROP BYE ;  1 START TICKS  2 START THIEF",
    );
    let mut user = at_prompt(&program);
    user.enters("1 RUN 2 RUN", "ok").types("1 HALT 6 7");
    user.sees("> 1 HALT 6 7").sees(" tick").sees("> 1 HALT 6 7");
    user.enters(" * 1000 + 0 <# #S #> TYPE", "1042");
}

#[test]
fn a_flood_of_output_leaves_the_prompt_usable() {
    let program = Program::new(": FLOOD BEGIN 1 . AGAIN ;  1 START FLOOD 1 RUN");
    let mut user = at_prompt(&program);
    user.sees("1 1 1 ").enters("1 HALT 6 7 * .", "42 ");
    assert!(user.types("BYE\r").sees_exit().success());
}

#[test]
fn a_task_can_end_the_program_in_the_middle_of_a_line() {
    let program = Program::new(": LATER 2 TIC BYE ;  1 START LATER 1 RUN");
    assert!(User::runs(program.forthc(CONSOLE)).sees_exit().success());
}

#[test]
fn a_paste_is_read_by_the_console_and_by_key() {
    let program = Program::new(WORDS);
    let paste = "\x1b[200~KEY\rA\rSQUARE .\x1b[201~";
    at_prompt(&program).enters(paste, "4225  ok");
}

#[test]
fn a_plain_terminal_gets_prompts_without_the_editor() {
    let program = Program::new(WORDS);
    let mut forthc = program.forthc(CONSOLE);
    forthc.env("TERM", "dumb");
    let mut user = User::runs(forthc);
    user.sees("> ")
        .sees_modes_change()
        .types("NOPE")
        .sees("NOPE")
        .types(CONTROL_C)
        .sees("> ");
    assert_eq!(
        user.types("3 SQUARE .\r").reads_to("> "),
        "3 SQUARE . \r\n9  ok\r\n"
    );
    assert!(user.types("\x04").sees_exit().success());
}
