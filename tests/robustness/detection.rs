//! The dialect is told from the content.

use super::*;

const FIG: &str = "6 VARIABLE N\n: TABLE <BUILDS , DOES> @ ;  9 TABLE NINE\n\
    : MAIN N @ -DUP IF MINUS NINE + . ENDIF ;";

/// Asserts what `MAIN` prints, and that the one line about the dialect has `needles`.
#[track_caller]
fn is_told(program: &str, prints: &str, needles: &[&str]) {
    let outcome = Scratch::with(program).call("run p", "MAIN");
    outcome.says(0, needles);
    let lines = outcome.err.lines().filter(|it| it.contains("the dialect"));
    assert_eq!(
        (&*outcome.out, lines.count()),
        (prints, 1),
        "{}",
        outcome.err
    );
}

#[test]
fn one_line_gives_the_choice_and_its_evidence() {
    is_told(FIG, "3 ", &["seems to be fig", "`VARIABLE`", "`-DUP`"]);
    is_told(
        "7 VARIABLE N : MAIN N @ 1 NIP N ? ;",
        "7 ",
        &["seems to be fig"],
    );
    is_told(
        "8 VARIABLE N 16 N @ / . : MAIN ;",
        "2 ",
        &["fig", "fails as forth79"],
    );
    is_told(": MAIN 4 >R R . R> DROP ;", "4 ", &["fig", "`R`"]);
    is_told(
        "CREATE FIVE 5 , SMUDGE : MAIN ' FIVE ? ;",
        "5 ",
        &["fig", "`SMUDGE` after `CREATE`"],
    );
    is_told("5 INTEGER N : MAIN N @ . ;", "5 ", &["moore", "`INTEGER`"]);
    is_told(
        "3 BARRAY A : MAIN 7 1 A B! 1 A B@ . ;",
        "     7",
        &["terse", "`BARRAY`"],
    );
}

#[test]
fn every_command_tells_it() {
    let scratch = Scratch::with(FIG);
    for command in ["check p", "explain p", "run p --engine interp"] {
        scratch.call(command, "MAIN").says(0, &["seems to be fig"]);
    }
    Outcome::of(&mut scratch.build("MAIN")).prints("3 ");
    let mut forth = forthc::Build::new().text("p", FIG).load().unwrap();
    assert_eq!(forth.call("NINE", &[]).unwrap(), [9]);
}

#[test]
fn a_dialect_that_is_named_is_taken() {
    Scratch::with(FIG)
        .call("run p --dialect fig", "MAIN")
        .prints("3 ");
    let named = Scratch::with(format!("( dialect: forth79 ) {FIG}"));
    named
        .call("run p", "")
        .says(1, &["undefined word"])
        .never_says("seems to be");
}

#[test]
fn what_loads_as_forth79_stays_so_with_a_warning() {
    for (program, prints, warning) in [
        ("5 VARIABLE N : MAIN N ? ;", "0 ", "--dialect fig"),
        (
            ": A 32 WORD HERE COUNT TYPE ; : MAIN 1 . ;",
            "1 ",
            "looks like fig-FORTH",
        ),
        (
            ": A 0 PICK ; : MAIN 1 . ;",
            "1 ",
            "looks like a later Forth",
        ),
    ] {
        let outcome = Scratch::with(program).call("run p", "MAIN");
        outcome
            .says(0, &["warning", warning])
            .never_says("seems to be");
        assert_eq!(outcome.out, prints);
    }
    for program in [
        ": -DUP ?DUP ; : ENDIF [COMPILE] THEN ; IMMEDIATE : MAIN 1 -DUP IF . ENDIF ;",
        ": SKIP 0 WORD DROP ; : MAIN 1 . ; SKIP -DUP MINUS ENDIF",
        "1 . BYE -DUP MINUS ENDIF",
    ] {
        Scratch::with(program).call("run p", "MAIN").prints("1 ");
    }
}

#[test]
fn a_block_file_may_define_what_seems_to_be_missing() {
    let scratch = Scratch::with("1 LOAD VARIABLE N : MAIN 2 MINUS -DUP . . ;");
    scratch.write("d", image(&["", ": MINUS NEGATE ; : -DUP ?DUP ;"]));
    assert_eq!(scratch.call("run p --blocks d", "MAIN").out, "-2 -2 ");
}

#[test]
fn a_slip_does_not_change_the_dialect() {
    for slip in ["NEGAET", "SWAB", "SWAT", "IN", "1F"] {
        // With a number before `VARIABLE`, a word of fig-FORTH is likelier to be meant.
        for start in [
            "",
            if slip == "IN" {
                "VARIABLE N"
            } else {
                "0 VARIABLE N"
            },
        ] {
            let outcome = Scratch::with(format!("{start} : MAIN 1 2 {slip} ;")).call("run p", "");
            outcome
                .says(1, &["undefined word", slip])
                .never_says("the dialect");
        }
        let outcome = Scratch::with(format!("{FIG} : B {slip}X ;")).call("run p", "");
        outcome.says(1, &["seems to be fig", "undefined word"]);
    }
}

#[test]
fn mixed_evidence_is_said_to_be_unclear() {
    let outcome = Scratch::with("VARIABLE N : MAIN N @ MINUS ;").call("run p", "");
    outcome.says(1, &["unclear: taking forth79", "`MINUS` speaks for fig"]);
    let outcome = Scratch::with(": MAIN MINUS FROB ;").call("run p", "");
    outcome.says(1, &["unclear: taking fig", "`MINUS`", "`FROB`"]);
}

#[test]
fn a_common_later_word_is_supplied_and_a_hosts_word_is_no_evidence() {
    let outcome = Scratch::with(": MAIN 1 2 <= . ;").call("run p", "MAIN");
    outcome
        .says(0, &["supplied", "<="])
        .never_says("the dialect");
    assert_eq!(outcome.out, "1 ");
    let mut build = forthc::Build::new();
    build
        .text("p", "3 VARIABLE N DROP : A MESSAGE ; : B N @ ;")
        .import("MESSAGE ( -- )");
    assert_eq!(build.load().unwrap().call("B", &[]).unwrap(), [0]);
}

#[test]
fn the_later_standards_are_told() {
    let told = ["seems to be forth2012"];
    is_told(": main {: | a :} 1 2 1 pick . 1 1 = . ;", "1 -1 ", &told);
    is_told(
        ":noname 7 throw ; constant x : main x catch . ;",
        "7 ",
        &told,
    );
    is_told(
        "FORTH-83 : MAIN -7 2 / . 1 1 = . ;",
        "-4 -1 ",
        &["seems to be forth83"],
    );
}
