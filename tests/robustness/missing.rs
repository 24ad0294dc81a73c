//! `forthc check` names all the words that a program lacks.

use serde_json::Value;

use super::*;

/// The first line and the helps of each error.
fn errors(program: impl AsRef<[u8]>, flags: &str) -> Vec<String> {
    let outcome = Scratch::with(program).call(&format!("check p --json {flags}"), "");
    assert_eq!(outcome.status, Some(1), "{}", outcome.out);
    let findings: Vec<Value> = serde_json::from_str(&outcome.out).unwrap();
    let errors = findings.iter().filter(|it| it["severity"] == "error");
    let line = |it: &Value| format!("{} {}", it["message"].as_str().unwrap(), it["helps"]);
    errors.map(line).collect()
}

/// Asserts one error for each list of needles, and no other.
#[track_caller]
fn lacks(program: impl AsRef<[u8]>, flags: &str, expected: &[&[&str]]) {
    let errors = errors(program, flags);
    assert_eq!(errors.len(), expected.len(), "{errors:#?}");
    for (error, needles) in errors.iter().zip(expected) {
        assert!(needles.iter().all(|it| error.contains(it)), "{errors:#?}");
    }
}

#[test]
fn each_word_is_named_once_with_its_uses() {
    let program = ": ONE FROB ;\n: TWO TWEAK ONE FROB ;\n3 TWIDDLE frob TWO";
    lacks(program, "", &[&["`FROB`"], &["`TWEAK`"], &["`TWIDDLE`"]]);
    let needles = [
        "`FROB`",
        "used 3 times, at p:1:7, 2:17, 3:11",
        "3 words are missing",
    ];
    Scratch::with(program).call("check p", "").says(1, &needles);
}

#[test]
fn each_word_has_its_likely_kind() {
    let program = ": AREA DUP * SAWP ;\n: B AERA LATE FSQRT ;\n: LATE PLOT 3F ;\n\
        CODE C XSAVE STX, 5 # LDA, PHA, NEXT JMP, C;\n: D C D ;";
    let expected: &[&[&str]] = &[
        &["`SAWP`", "did you mean `SWAP`?"],
        &["`AERA`", "did you mean `AREA`?"],
        &["`LATE`", "before it is used"],
        &["`FSQRT`", "another dialect"],
        &["`PLOT`", "vendor's word"],
        &["`3F`", "base"],
        &[
            "`XSAVE`, `STX,`, `PHA,`, `JMP,` and `C;`",
            "another processor, the 6502",
        ],
        &["`D`", "RECURSE"],
    ];
    lacks(program, "", expected);
}

#[test]
fn many_words_of_a_vendor_share_one_report() {
    let program = ": A ALPHA BRAVO CLS DELTA ;\n: B ECHO FOXTROT GOLF ALPHA ;";
    lacks(
        program,
        "",
        &[&["`ALPHA`", "and 1 more", "a vendor's words"]],
    );
    let needles = [
        "`ALPHA` is used 2 times, at p:1:5, 2:23",
        "`GOLF` is used at p:2:18",
    ];
    Scratch::with(program).call("check p", "").says(1, &needles);
}

#[test]
fn what_a_missing_word_reads_or_defines_is_not_missing() {
    lacks(": A SAY\" some words\" ;", "", &[&["`SAY\"`"]]);
    lacks("9 GRID BOARD\n: A BOARD ;", "", &[&["`GRID`"]]);
    lacks(
        "DEFINER NOTE , DOES> @ ;\n4 NOTE LA : A LA ;",
        "",
        &[&["`DEFINER`"]],
    );
    lacks(
        ":A DUP ; : B DROP; : C B ;",
        "",
        &[&["`: A`"], &["`DROP ;`"]],
    );
    let quiet = "FROB HEX FF DECIMAL ( junk ) : K CREATE , ; 1 K L .\" junk\" \\ junk\n\
        : A L 2 CELLS $FF [CHAR] j ;";
    lacks(quiet, "", &[&["`FROB`"]]);
}

#[test]
fn prose_is_one_error() {
    let program = "Written for the club newsletter\n: A FROB ;\nplease pass around";
    lacks(program, "", &[&["`Written`", "prose"], &["`FROB`"]]);
}

#[test]
fn the_search_follows_loads_and_goes_on_to_the_entry() {
    let screens = image(&["", "FROB 2 LOAD", ": A TWEAK HELPER ;", ": HELPER NEVER ;"]);
    let expected: &[&[&str]] = &[
        &["`FROB`"],
        &["`TWEAK`"],
        &["`HELPER`", "load screen 3"],
        &["`MAIN`"],
    ];
    lacks(screens, "--load 1 --entry MAIN", expected);
    let outcome = Scratch::with(": A ;").call("check p", "FROB 1 CELLS A TWEAK frob");
    outcome.says(1, &["`FROB`", "`TWEAK`"]).never_says("`frob`");
}

#[test]
fn another_fault_does_not_hide_them() {
    lacks(
        "1 0 / : A FROB ;",
        "",
        &[&["division by zero"], &["`FROB`"]],
    );
    let outcome = Scratch::with("KEY : A FROB ;").call("check p", "");
    outcome.says(0, &["warning: undefined word `FROB`"]);
}

#[test]
fn a_broken_chain_of_names_is_one_error() {
    let program = ": A ; : B 0 ' A LFA ! ; B 1 DUP + . CR";
    lacks(program, "--dialect fig", &[&["`DUP`", "cut it off"]]);
}
