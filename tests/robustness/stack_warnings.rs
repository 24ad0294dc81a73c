//! The warnings of `forthc check` that come from the word graph.

use clap::ValueEnum;
use forthc::check::dialect_warnings;
use forthc::dialect::Dialect;
use serde_json::Value;

use super::*;

/// Asserts one warning, with this in its message, that marks these words with these labels.
#[track_caller]
fn warns(program: &str, message: &str, marks: &[(&str, &str)]) {
    let outcome = Scratch::with(program).call("check p --json", "");
    let findings: Vec<Value> = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(
        (outcome.status, findings.len()),
        (Some(0), 1),
        "{program}: {}",
        outcome.out
    );
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let rendered = text(&findings[0]["rendered"]);
    assert!(
        text(&findings[0]["message"]).contains(message),
        "{rendered}"
    );
    let places = findings[0]["places"].as_array().unwrap();
    assert_eq!(places.len(), marks.len(), "{rendered}");
    for (place, (word, label)) in places.iter().zip(marks) {
        assert!(
            place["word"] == *word && text(&place["label"]).contains(label),
            "{rendered}"
        );
    }
}

#[test]
fn a_stack_comment_that_disagrees_is_marked() {
    const WRONG: &str = "`F` does not do what its stack comment says";
    for (program, comment, word, label) in [
        (
            ": F ( a b -- sum ) + DUP ;",
            "( a b -- sum )",
            ";",
            "ends with 2 cells",
        ),
        (
            ": F ( n1 n2 --- n3 ) . . ;",
            "( n1 n2 --- n3 )",
            ";",
            "ends with no cells",
        ),
        (
            ": F\n ( addr -> n ) @ * ;",
            "( addr -> n )",
            "*",
            "needs more",
        ),
        (": F ( n -- ) 1+ MAX . ;", "( n -- )", "MAX", "needs more"),
        (
            ": F \\ n -- n\n DUP ;",
            "\\ n -- n",
            ";",
            "ends with 2 cells",
        ),
        (": F ( d -- d ) D+ ;", "( d -- d )", "D+", "needs more"),
        (
            ": F ( z1 z2 -- z3 ) ROT + ;",
            "( z1 z2 -- z3 )",
            "ROT",
            "needs more",
        ),
        (
            ": F ( x y z -- ) 2DROP 2DROP ;",
            "( x y z -- )",
            "2DROP",
            "needs more",
        ),
        (
            ": F ( -- ) .\" a\" 1 ; : G ( -- ) F ;",
            "( -- )",
            ";",
            "ends with 1 cell",
        ),
    ] {
        warns(program, WRONG, &[(comment, "takes"), (word, label)]);
    }
    let marks = [("( -- n )", "takes no cells"), (";", "ends with no cells")];
    warns(
        ": KIND CREATE , DOES> ( -- n ) @ . ; 1 KIND X",
        "`KIND DOES>`",
        &marks,
    );
}

#[test]
fn uneven_branches_are_marked() {
    const UNEVEN: &str = "leave different depths";
    let skipped = |label| [("IF", label)];
    warns(
        ": F IF 1 THEN ;",
        UNEVEN,
        &skipped("true flag leaves 1 cell more"),
    );
    warns(
        ": F ( n -- ) DUP IF . THEN CR ;",
        UNEVEN,
        &skipped("1 cell fewer"),
    );
    warns(
        ": F 9 0 DO I 1 AND IF I THEN LOOP ;",
        UNEVEN,
        &skipped("1 cell more"),
    );
    warns(
        ": F ?DUP IF . THEN IF 1 THEN ; : G F F ;",
        UNEVEN,
        &skipped("1 cell more"),
    );
    let both = |label| [("IF", label), ("ELSE", "than this way")];
    warns(": F IF 1 2 ELSE 3 THEN ;", UNEVEN, &both("1 cell more"));
    warns(
        ": F ( f -- n ) IF 1 2 ELSE 0 THEN ;",
        UNEVEN,
        &both("1 cell more"),
    );
    warns(
        ": F ?DUP IF . ELSE DROP THEN ;",
        UNEVEN,
        &both("1 cell more"),
    );
    warns(
        ": F ( n -- n ) DUP 0< IF DROP EXIT THEN 1+ ;",
        UNEVEN,
        &[("EXIT", "1 cell fewer"), (";", "than this")],
    );
}

#[test]
fn of_nested_branches_the_uneven_one_is_marked() {
    let chain = |[a, b, c]: [&str; 3]| {
        format!(": F DUP 1 = IF {a} ELSE\nDUP 2 = IF {b} ELSE {c} THEN THEN ;")
    };
    for (arms, place) in [(["5 6", "7", "8"], "p:1:13"), (["5", "6", "7 8"], "p:2:9")] {
        Scratch::with(chain(arms))
            .call("check p", "")
            .says(0, &["different depths", place]);
    }
}

#[test]
fn uneven_loops_are_marked() {
    const LOOP: &str = "each pass of a loop in `F`";
    warns(
        ": F BEGIN DUP WHILE . 1- REPEAT ;",
        LOOP,
        &[("REPEAT", "1 cell fewer")],
    );
    warns(
        ": F ( -- ) 10 0 DO I LOOP ;",
        LOOP,
        &[("LOOP", "1 cell more")],
    );
    warns(
        ": F ( n -- ) 0 DO . LOOP ;",
        LOOP,
        &[("LOOP", "1 cell fewer")],
    );
    warns(
        ": F BEGIN KEY DUP 13 = UNTIL ;",
        LOOP,
        &[("UNTIL", "1 cell more")],
    );
    warns(
        ": F BEGIN KEY >R KEY UNTIL R> ;",
        "of the return stack",
        &[("UNTIL", "1 cell more")],
    );
}

#[test]
fn an_unbalanced_return_stack_is_marked() {
    let marks = [(">R", "puts a cell"), (";", "return address")];
    for program in [
        ": F 5 >R ;",
        ": F >R 1+ ;",
        ": F ( n -- ) >R ;",
        ": F >R IF R> . THEN ;",
    ] {
        warns(program, "`F` leaves 1 cell on the return stack", &marks);
    }
    let marks = [("EXIT", "loop's index"), ("DO", "starts here")];
    warns(
        ": F 9 0 DO KEY IF EXIT THEN LOOP ;",
        "leaves 2 cells",
        &marks,
    );
    let marks = [("R>", "takes the index"), ("LOOP", "needs it")];
    warns(": F 5 0 DO R> . LOOP ;", "loses its index", &marks);
    let marks = [("R>", "own return address"), (">R", "already gone")];
    warns(
        ": F >R R> R> + ;",
        "takes more from the return stack",
        &marks,
    );
}

#[test]
fn idioms_get_no_warning() {
    Scratch::with(include_str!("idioms.fth"))
        .call("check p", "")
        .prints("");
}

#[test]
fn the_examples_and_the_benchmarks_get_no_warning() {
    for folder in ["examples", "benches/applications", "benches/kernels"] {
        let files = fs::read_dir(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
        let paths = files.map(|file| file.unwrap().path());
        let programs =
            Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "fth")));
        assert!(!programs.is_empty());
        for program in programs {
            let text = fs::read_to_string(&program).unwrap();
            let command = match text.contains("--board card") {
                true => "check p --board card",
                false => "check p",
            };
            let outcome = Scratch::with(text).call(command, "");
            outcome.says(0, &[]).never_says("warning");
        }
    }
}

#[test]
fn the_dialects_do_what_their_glossaries_say() {
    let warnings = Dialect::value_variants().iter().flat_map(|&dialect| {
        let reports = dialect_warnings(dialect, &dialect.glossary()).into_iter();
        reports.map(move |report| format!("{dialect}: {}\n", report.render(false)))
    });
    let warnings: String = warnings.collect();
    assert!(warnings.is_empty(), "{warnings}");
}

#[test]
fn a_wrong_glossary_entry_is_noticed() {
    let mut glossary = Dialect::Fig.glossary();
    let entry = glossary.iter_mut().find(|entry| entry.name == "MAX");
    entry.unwrap().effect = "a b -- c c".into();
    let reports = dialect_warnings(Dialect::Fig, &glossary);
    assert!(matches!(&reports[..], [only] if only.message.starts_with("`MAX`")));
}

#[test]
fn a_code_word_is_held_to_its_stack_comment() {
    const POP: &str = "9 DEC, 9 DEC, NEXT";
    warns(
        &format!("( dialect: ace ) CODE F ( a b -- ) {POP}"),
        "`F` does not do what its stack comment says",
        &[("( a b -- )", "takes 2 cells and leaves no cells")],
    );
    // The effect of a CODE word counts in its callers too.
    warns(
        &format!("( dialect: ace ) CODE P {POP} FORTH : F ( n -- n ) P ;"),
        "`F` does not do what its stack comment says",
        &[("( n -- n )", "takes 1 cell"), (";", "ends with no cells")],
    );
    let right = Scratch::with(format!("( dialect: ace ) CODE F ( a b -- a ) {POP}"));
    right.call("check p", "").prints("");
}
