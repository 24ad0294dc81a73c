//! `forthc explain`

use super::*;

const PROGRAM: &str = "\
10 CONSTANT TEN  3 CONSTANT LEVEL  VARIABLE TOTAL
: ARRAY CREATE 2* ALLOT DOES> SWAP 2* + ;  10 ARRAY SLOT
: SQUARE ( n -- n*n ) DUP * ;
: FIB ( n -- f ) DUP 1 > IF DUP 1- RECURSE SWAP 2 - RECURSE + THEN ;
: MAIN ( n -- ) TEN 0 DO DUP I + SQUARE FIB I SLOT ! LOOP
  LEVEL + TOTAL ! 65 EMIT ;
: RAISE 5 ' LEVEL ! ;
: ODD IF 1 THEN ;
: \"Q\\ 1+ ;
";

/// What `explain` prints, with single blanks.
fn explain(program: &str, arguments: &str) -> String {
    let outcome = Scratch::with(program).call(&format!("explain p --word {arguments}"), "");
    assert_eq!((outcome.status, &*outcome.err), (Some(0), ""));
    let lines = outcome.out.lines();
    lines
        .map(|line| Vec::from_iter(line.split_whitespace()).join(" ") + "\n")
        .collect()
}

#[track_caller]
fn shows(arguments: &str, needles: &[&str]) -> String {
    let shown = explain(PROGRAM, arguments);
    for needle in needles {
        assert!(shown.contains(needle), "no {needle:?} in:\n{shown}");
    }
    shown
}

#[test]
fn a_colon_definition_has_its_effect_its_form_and_its_ties() {
    shows(
        "square",
        &[
            "p:3",
            "comment ( n -- n*n )",
            "effect ( 1 -- 1 )",
            "and fixed",
            "inlined in MAIN",
        ],
    );
    shows(
        "MAIN",
        &[
            "effect ( 1 -- 0 )",
            "inlines ARRAY DOES> SQUARE",
            "calls FIB",
            "runtime EMIT",
        ],
    );
    shows("ODD", &["general", "because it leaves different depths"]);
}

#[test]
fn every_other_kind_of_word_is_explained() {
    shows(
        "TEN",
        &[
            "a constant",
            "value 10",
            "value is compiled into",
            "used in MAIN",
        ],
    );
    shows("LEVEL", &["fetched at each use"]);
    shows("TOTAL", &["a variable", "holds 0", "used in MAIN"]);
    shows("SLOT", &["made by ARRAY", "effect ( 2 -- 1 )"]);
    shows("ARRAY", &["effect ( 1 -- 0 )", "ARRAY DOES> runs"]);
    shows("BASE", &["a user variable", "holds 10"]);
    shows("-", &["a primitive", "Subtracts", "compiled in place"]);
    shows(
        "ABS",
        &[
            "of the dialect forth79",
            "comment ( n -- u )",
            "effect ( 1 -- 1 )",
        ],
    );
    let shown = explain(
        "( dialect: ace ) CODE BUMP 9 INC, NEXT : USE BUMP ;",
        "BUMP",
    );
    assert!(
        [
            "a CODE word",
            "emulator, as it leaves",
            "INC",
            "used in USE"
        ]
        .iter()
        .all(|it| shown.contains(it)),
        "{shown}"
    );
}

#[test]
fn each_listing_names_the_forth_beside_the_code() {
    for (view, product) in [("graph", " * "), ("clif", "imul"), ("asm", "mul")] {
        if view == "asm" && !cfg!(target_arch = "x86_64") {
            continue;
        }
        let shown = shows(
            &format!("MAIN --show {view}"),
            &["; p:3 : SQUARE ( n -- n*n ) DUP * ;", "FIB"],
        );
        let code = Vec::from_iter(shown.lines().filter(|line| !line.starts_with(';')));
        let at = code.iter().position(|line| line.contains(product)).unwrap();
        let credit = code[..=at]
            .iter()
            .rev()
            .find_map(|line| line.split_once(" ; "));
        assert_eq!(credit.unwrap().1, "3:27 *", "{shown}");
    }
    shows("ABS --show graph", &["0< in ?NEGATE"]);
}

#[test]
fn the_dot_graph_has_a_node_for_each_edge_and_escapes_names() {
    let shown = shows(
        "MAIN --show dot",
        &["digraph \"MAIN\" {", "[label=\"true\"]", "3:27 *"],
    );
    for (_, to) in shown.lines().filter_map(|line| line.split_once(" -> ")) {
        let to = to.split(' ').next().unwrap();
        assert!(shown.contains(&format!("\n{to} [label=\"{to}")), "{shown}");
    }
    shows("\"Q\\ --show dot", &[r#"digraph "\"Q\\" {"#]);
}

#[cfg(target_arch = "x86_64")]
#[test]
fn machine_code_has_labels_callees_and_its_cold_part_last() {
    let shown = shows("MAIN --show asm", &["call FIB"]);
    let (hot, cold) = shown.split_once("; cold").unwrap();
    assert!(
        hot.contains("call FIB") && hot.contains(" ret\n") && cold.contains(" ret\n"),
        "{shown}"
    );
    assert!(!cold.contains("call FIB"), "{shown}");
    for line in shown.lines().filter(|line| !line.starts_with(';')) {
        if let [_, mnemonic, target, ..] = Vec::from_iter(line.split(' '))[..]
            && mnemonic.starts_with('j')
        {
            assert!(
                shown.contains(&format!("\n{target}:\n")),
                "{line} in:\n{shown}"
            );
        }
    }
}

/// The report on a whole program, with single blanks.
fn survey(program: &str) -> String {
    let outcome = Scratch::with(program).call("explain p", "");
    assert_eq!((outcome.status, &*outcome.err), (Some(0), ""));
    Vec::from_iter(outcome.out.split_whitespace()).join(" ")
}

#[test]
fn a_whole_program_is_told_what_is_slow_and_which_line_caused_it() {
    for (program, needles) in [
        (
            ": SQUARE DUP * ; 3 SQUARE .",
            &[
                "1 are fixed, 0 general",
                "Nothing that it runs was left slow",
            ][..],
        ),
        (
            ": ODD IF 1 THEN ;\n: USE ODD ;  1 USE",
            &[
                "`USE` works on the stacks",
                "different depths",
                "at p:1:",
                "as does `ODD`",
            ],
        ),
        (
            ": A ;\n: SECOND SP@ 2+ ;\n: PEEK @ ;  1 2 SECOND PEEK",
            &[
                "Every fetch by a computed address is checked",
                "at p:2:10, `SP@`",
            ],
        ),
        (
            "3 CONSTANT LEVEL\n: RAISE 5 ' LEVEL ! ; : GET LEVEL ;  RAISE GET",
            &["A part of `LEVEL` is read each time", "at p:1:"],
        ),
        (
            "KEY : ODD IF 1 THEN ; ODD",
            &["`ODD` works on the stacks", "different depths"],
        ),
        (
            "( dialect: ace ) CODE JUMP 9 LDN, 3 PLO, NEXT : USE JUMP ; 0 USE",
            &["`USE` works on the stacks", "jumps to a computed address"],
        ),
        (
            ": ASK QUERY INTERPRET ;  ASK",
            &["unless it carries the compiler"],
        ),
    ] {
        let shown = survey(program);
        for needle in needles {
            assert!(shown.contains(needle), "no {needle:?} in:\n{shown}");
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn a_hot_loop_is_listed_before_the_cold_part() {
    let program = "CREATE XS 800 ALLOT  : F ( addr n -- ) 0 DO 9 0 DO
        DUP I + C@ IF J 1234 * OVER I + C! THEN LOOP LOOP DROP ;  XS 5 F";
    let shown = explain(program, "F --show asm");
    let (hot, cold) = shown.split_once("; cold").unwrap();
    let multiplies = |code: &str| code.lines().any(|line| line.contains(" imul "));
    assert!(multiplies(hot) && !multiplies(cold), "{shown}");
}

#[test]
fn what_cannot_be_shown_is_an_error_that_says_why() {
    let scratch = Scratch::with(PROGRAM);
    let fails = |arguments: &str, needles: &[&str]| {
        scratch
            .call(&format!("explain p --word {arguments}"), "")
            .says(1, needles);
    };
    fails("SQAURE", &["no word `SQAURE`", "did you mean `SQUARE`"]);
    fails("-DUP", &["--dialect fig"]);
    fails(
        "TEN --show asm",
        &["no native code of its own", "a constant"],
    );
    Scratch::with(": A NOWHERE ;")
        .call("explain p --word A", "")
        .says(1, &["undefined word"]);
}

#[test]
fn late_words_and_translated_code_are_explained() {
    let shown = explain("KEY DROP : LATE 1+ ;", "LATE");
    assert!(shown.contains("native and fixed"), "{shown}");
    let shown = explain("( dialect: ace ) CODE POP 9 DEC, 9 DEC, NEXT", "POP");
    assert!(
        shown.contains("effect ( 1 -- 0 )") && shown.contains("is translated"),
        "{shown}"
    );
}
