//! A message names the cause, shows the place, and says what might help.

use super::*;

/// Runs `program` on each engine, and expects an error whose message has `needles`.
#[track_caller]
fn fails(program: impl AsRef<[u8]>, entry: &str, needles: &[&str]) -> Outcome {
    let scratch = Scratch::with(program);
    let [interpreted, native] =
        ENGINES.map(|engine| scratch.call(&format!("run p {engine}"), entry));
    interpreted.says(1, needles);
    assert_eq!(interpreted.err, native.err);
    native
}

#[test]
fn an_error_on_a_screen_shows_the_chain_of_loads() {
    let screens = image(&["", "\n2 LOAD", "  3 LOAD", "\n\n: A NOWHERE ;"]);
    let needles = [
        "undefined word `NOWHERE`",
        "p:51:5",
        "^^^^^^^ screen 3, line 2",
        "loaded from here (screen 2, line 0)",
        "loaded from here (screen 1, line 1)",
    ];
    fails(screens, "", &needles);
}

#[test]
fn an_undefined_word_gets_the_help_that_fits() {
    for (program, help) in [
        (": SQUARE ;\nsqaure", "did you mean `SQUARE`?"),
        ("( dialect: forth79 ) : A -DUP ;", "--dialect fig"),
        (": A A ;", "`RECURSE`"),
        (": A LATER ;\n: LATER ;", "defined here"),
        (": A .\"hi\" ;", "write `.\" hi\"`"),
        (": A DUP;", "write `DUP ;`"),
        (": A X” hi” ;", "U+201D, which only looks like `\"`"),
        ("1F", "base, which is 10"),
        (
            "VOCABULARY V V DEFINITIONS : W ; FORTH DEFINITIONS W",
            "vocabulary `V`",
        ),
    ] {
        fails(program, "", &["undefined word", help]);
    }
    fails("XYZZYPLUGH", "", &["undefined word"]).never_says("help");
    let touching = format!("{:>64}\nDROP", "1 DUP");
    fails(image(&["", &touching]), "", &["between `DUP` and `DROP`"]);
}

#[test]
fn a_hint_does_not_mislead() {
    for (program, flags, help, wrong) in [
        (
            ": A S\" hi\" ;",
            "--strict",
            "supplied without --strict",
            "did you mean",
        ),
        (
            ": A INVERT ;",
            "--strict",
            "supplied without --strict",
            "CONVERT",
        ),
        (
            "CODE A 0 JMP,",
            "--dialect fig",
            "another processor",
            "moore",
        ),
        (": A PLOT ;", "", "a vendor's word", "did you mean"),
        (": A FDUP ;", "", "floating point", "did you mean"),
        (": X@ ; : A X! ;", "", "`X!`", "help"),
        (": A (FOO) ;", "", "`(FOO)`", "help"),
        (": A 1 2 SWAB ;", "", "did you mean `SWAP`?", "terse"),
        (": A 9 0 D0 LOOP ;", "", "did you mean `DO`?", "dialect"),
        (
            "VARIABLE V VARIABLE W : A MINUS ;",
            "",
            "another dialect, fig",
            "try --dialect",
        ),
        (
            ": A >R R . R> ;",
            "--dialect forth79",
            "try --dialect fig",
            "did you mean",
        ),
    ] {
        let outcome = Scratch::with(program).call(&format!("run p {flags}"), "");
        outcome.says(1, &["undefined word", help]).never_says(wrong);
    }
}

#[test]
fn bytes_for_another_processor_are_named_as_such() {
    const EIGHTY: &str = "HEX CREATE TWICE E1 C, 29 C, E5 C, 00 C, C3 C, 0145 , SMUDGE";
    const SIXTY_FIVE: &str = "HEX CREATE TWICE 16 C, 00 C, 36 C, 01 C, 4C C, 0242 , SMUDGE";
    for (code, processor) in [(EIGHTY, "8080"), (SIXTY_FIVE, "6502")] {
        let program = format!("( dialect: fig ) {code} : MAIN 3 TWICE . ;");
        let needles = ["`TWICE`", "another processor", processor, "RCA 1802"];
        fails(&program, "MAIN", &needles).never_says("IDL");
        Scratch::with(program).call("check p", "").says(0, &needles);
    }
    fails(
        "CODE A 9 INC, END-CODE",
        "A",
        &["`A` does not return", "`NEXT`"],
    );
    fails("CODE A IDL, NEXT", "A", &["`A` idles"]).never_says("processor");
}

#[test]
fn a_name_of_three_characters_and_a_length_is_spoken_of_in_full() {
    let scratch = Scratch::with("1 CONSTENT A  IMEDIATE");
    scratch
        .call("run p", "")
        .says(1, &["`CONSTANT`"])
        .never_says("moore");
    scratch
        .call("run p --dialect moore", "")
        .says(1, &["did you mean `IMMEDIATE`?"]);
}

#[test]
fn a_broken_structure_points_at_its_opening_word() {
    let program = ": A 1 IF\n BEGIN 0 UNTIL\n ;";
    fails(program, "", &["`IF` is not closed", "p:1:7", "still open"]);
    fails(
        ": A 1 0 DO\n THEN ;",
        "",
        &["`THEN` does not pair with `DO`", "p:2:2", "still open"],
    );
    fails(": A THEN ;", "", &["`THEN` has no open"]);
    fails(": A 1\n: B ;", "", &["p:2:1", "has no `;` yet"]);
}

#[test]
fn a_fault_names_the_word_its_place_and_its_callers() {
    let program = ": RATIO 100 SWAP / ;\n: TABLE 3 0 DO I RATIO . LOOP ;\n: MAIN TABLE ;";
    let needles = [
        "division by zero, in `RATIO`",
        "p:1:18",
        "called from `TABLE`",
        "called from `MAIN`",
        "while running this",
    ];
    fails(format!("{program}\nMAIN"), "", &needles);
}

#[test]
fn an_executable_reports_a_fault_as_the_interpreter_does() {
    let scratch = Scratch::with(": RATIO 100 SWAP / ;\n: MAIN 3 0 DO I RATIO . LOOP ;");
    let interpreted = scratch.call("run p --engine interp", "MAIN");
    let built = Outcome::of(&mut scratch.build("MAIN"));
    assert_eq!(built.says(1, &["in `RATIO`"]).err, interpreted.err);
}

#[test]
fn a_build_gives_the_same_help_and_warnings() {
    let build = |program: &str, entry| Scratch::with(program).call("build p -o built", entry);
    build("( dialect: forth79 ) : A -DUP ;", "").says(1, &["--dialect fig"]);
    build("5 VARIABLE X", "").says(0, &["warning", "--dialect fig"]);
    build(": MAIN ;", "MIAN").says(1, &["`MIAN`", "`MAIN`"]);
}

#[test]
fn a_loop_index_is_not_taken_for_a_caller() {
    let program = ": BYSTANDER 1 2 + ;\n: MAIN ' BYSTANDER 4 + DUP DO 1 0 / . LOOP ;";
    fails(program, "MAIN", &["in `MAIN`"]).never_says("called from");
}

#[test]
fn an_error_in_the_block_file_quotes_that_file() {
    let scratch = Scratch::with(image(&["", ": A ;", "( the source's )"]));
    scratch.write("d", image(&["", "", "\n: B 0 / ;"]));
    let outcome = scratch.call("run p --blocks d", "2 LOAD 1 B");
    outcome.says(1, &["in `B`", "d:34:7", ": B 0 / ;", "screen 2, line 1"]);
}

#[test]
fn a_value_that_variable_leaves_behind_is_pointed_out() {
    for engine in ENGINES {
        let run = |program: &str, flags| {
            Scratch::with(program).call(&format!("run p {engine} {flags}"), "X ?")
        };
        let outcome = run("5 VARIABLE X\n: A ;", "");
        outcome.says(0, &["warning", "p:1:3", "--dialect fig"]);
        assert_eq!(outcome.err.matches("warning").count(), 1);
        run("5 VARIABLE X 1 X @ /", "--dialect forth79").says(1, &["zero", "--dialect fig"]);
        run("5 VARIABLE X", "--dialect fig").prints("5 ");
        run("5 VARIABLE X X !", "").prints("5 ");
        run("4 VARIABLE X ALLOT VARIABLE Y", "").prints("0 ");
    }
}

#[test]
fn a_load_that_defines_nothing_points_to_the_flags() {
    let scratch = Scratch::with(image(&["", "( a title )", ": MAIN 1 . ;"]));
    scratch
        .call("run p", "")
        .says(0, &["defines nothing", "--load", "--first-screen"]);
    scratch
        .call("run p", "MAIN")
        .says(1, &["`MAIN`", "screen 2", "--load"]);
    scratch.call("run p --load 2", "MAIN").prints("1 ");
}

#[test]
fn loading_a_screen_that_no_file_has_points_to_the_numbering() {
    let scratch = Scratch::with(image(&["11 LOAD", ": A ; -->"]));
    let needles = ["no file has screen 11", "0 to 1", "--first-screen"];
    scratch.call("run p --load 0", "").says(0, &needles);
    scratch.call("run p --first-screen 10", "A").prints("");
}

#[test]
fn a_name_defined_again_gets_one_line_on_standard_error() {
    for engine in ENGINES {
        let outcome = Scratch::with(": A ;\n: A 1 . ;").call(&format!("run p {engine}"), "A");
        assert_eq!(
            (&*outcome.out, &*outcome.err),
            ("1 ", "note: `A` isn't unique (p:2:3)\n")
        );
    }
}
