//! What a program is told when it patches the dialect's own words, and what tasks share of them.

use std::sync::Arc;

use forthc::dialect::Dialect;
use forthc_runtime::Stop;
use forthc_runtime::source::Source;

use crate::{PERIOD, run_text, text};

/// What is said of a `patch` that a definition makes, after which the system must still work.
fn said_of(dialect: Dialect, patch: &str) -> String {
    let program = format!("DECIMAL : MINE ; : PATCH {patch} ;");
    let entry = "PATCH : AFTER 1 2 DUP DROP SWAP OVER ROT . . . ; AFTER";
    let [interpreted, native] = ["interp", "native"].map(|engine| {
        let done = run_text(dialect, &program, &["--engine", engine, "--entry", entry]);
        assert_eq!(text(&done.stdout), "2 2 1 ", "{}", text(&done.stderr));
        text(&done.stderr)
    });
    assert_eq!(interpreted, native);
    native
}

#[test]
fn a_patch_that_may_not_work_says_why() {
    use Dialect::{Ace, Fig, Forth79};
    let primitive = "`DUP` is a primitive and cannot be patched";
    let undone = "header of `DROP`, so the store is not made";
    for (dialect, patch, warning) in [
        (Fig, "' MINE CFA ' DUP !", primitive),
        (Ace, "' MINE CFA ' DUP !", primitive),
        (Forth79, "' MINE CFA ' DUP !", primitive),
        (Fig, "0 ' DROP NFA C!", undone),
        (Fig, "1234 ' DROP LFA !", undone),
        (Fig, "7 ' DROP CFA !", undone),
        (Fig, "' MINE CFA @ ' DROP CFA !", undone),
        (Fig, "' DUP 200 BLANKS", "the store is not made"),
        (Fig, "88 ' TRIAD NFA 1+ C!", "changes the name of `TRIAD`"),
        (
            Fig,
            "7 ' TRIAD 2+ !",
            "`TRIAD` has no patch point at offset 2",
        ),
        (
            Fig,
            "128 ' B/SCR !",
            "the system does not go through `B/SCR`",
        ),
    ] {
        let said = said_of(dialect, patch);
        assert!(said.starts_with("warning: "), "{patch}: {said}");
        assert!(said.contains(warning), "{patch}: {said}");
    }
}

#[test]
fn a_patch_that_works_passes_in_silence() {
    for patch in [
        "' MINE CFA ' TRIAD !  ' ;S CFA ' TRIAD 2+ !",
        "' MINE CFA ' ;CODE 8 + !",
        "800 ' DR1 2+ !",
        "32 ' C/L !",
        "' TRIAD NFA 32 TOGGLE",
        "' TRIAD LFA @ PFA LFA @ ' TRIAD LFA !",
        "' SWAP CFA @ ' NIP CFA !",
    ] {
        assert_eq!(said_of(Dialect::Fig, patch), "", "{patch}");
    }
}

#[test]
fn a_program_may_build_where_it_has_forgotten_the_system() {
    let program = "0 FENCE !  FORGET REWIND  : LONG-ENOUGH-TO-COVER-THEM 1 2 3 . . . ;
        LONG-ENOUGH-TO-COVER-THEM";
    let done = run_text(Dialect::Forth79, program, &[]);
    let told = (text(&done.stdout), text(&done.stderr));
    assert_eq!(told, ("3 2 1 ".into(), String::new()));
}

/// Each dialect's ways to print a number, which is on the stack.
fn printers(dialect: Dialect) -> Vec<&'static str> {
    let own: &[&str] = match dialect {
        Dialect::Forth79 => &["H.", "O.", "9 U.R", "0 9 D.R", "0 D.", "LIST"],
        Dialect::Fig | Dialect::Ace => &["X.", "4.R", "9 .R", "0 <# #S #> 2 SPACES TYPE", "LIST"],
        Dialect::Terse => &["H.", "1000 SWAP HEXLIST", "LIST"],
        _ => &["9 .R", "H.", "LIST"],
    };
    [own, &[".", "0 9 UD.R"]].concat()
}

#[test]
fn tasks_print_their_own_digits_in_their_own_base() {
    for dialect in PERIOD {
        let start = if dialect == Dialect::Moore {
            "TASK"
        } else {
            "START"
        };
        for printer in printers(dialect) {
            let words = format!(
                "DECIMAL : ONES 111 {printer} ;  : TWOS 222 {printer} ;
                : WATCH 99 0 DO BASE @ 10 - IF .\" base!\" THEN PAUSE LOOP ;"
            );
            let characters = |run: &str| {
                let done = run_text(dialect, &format!("{words}\n{run}"), &["--engine", "interp"]);
                assert!(done.status.success(), "{}", text(&done.stderr));
                let mut printed = done.stdout;
                printed.sort_unstable();
                text(&printed)
            };
            let together =
                format!("1 {start} ONES 2 {start} TWOS 3 {start} WATCH 1 RUN 2 RUN 3 RUN");
            let in_turn = characters("ONES TWOS");
            assert_eq!(characters(&together), in_turn, "{dialect}: {printer}");
        }
    }
}

#[test]
fn where_names_the_word_and_the_block_of_an_error() {
    for (dialect, expected) in [
        (Dialect::Forth79, "last word: BAD last block: 3 \n"),
        (Dialect::Terse, "last word BAD last block 3\n"),
        (Dialect::Moore, "BAD "),
    ] {
        let mut machine = dialect.boot(Arc::new(Source::default()));
        let edit = if dialect == Dialect::Terse {
            "EDIT"
        } else {
            "EDITOR"
        };
        let typed =
            format!("{edit} 3 CLEAR 0 P : GOOD ; : BAD NO-SUCH ;\nFORTH 9 BLOCK DROP 3 LOAD");
        typed
            .lines()
            .for_each(|it| machine.type_line(it.as_bytes()));
        assert!(matches!(machine.run(), Stop::Fault(_)));
        machine.restart();
        machine.type_line(b"WHERE");
        assert_eq!(machine.run(), Stop::Done);
        assert_eq!(text(machine.console.output()), expected);
    }
}
