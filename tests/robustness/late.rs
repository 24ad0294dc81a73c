//! What a build does about words that it cannot see: it foresees them, carries the compiler, or says
//! that they will be interpreted.

use crate::Scratch;

const HOT: &str = ": HOT 0 3000 0 DO 3000 0 DO I + LOOP LOOP . ; HOT";
const SUM: &str = "-800 ";

#[test]
fn require_native_accepts_definitions_that_come_late() {
    let long = ": LONG 30000 0 DO 30000 0 DO LOOP LOOP ; LONG";
    for before in [
        "KEY DROP",
        "PAD 9 EXPECT",
        "1 TIC",
        "5000 MS",
        "9 BLOCK DROP",
        long,
    ] {
        let scratch = Scratch::with(format!("{before} {HOT}"));
        scratch
            .call("build p --require-native -o built", "")
            .prints("");
        assert_eq!(scratch.names(), ["built", "p"]);
    }
    let scratch = Scratch::with(format!("KEY EMIT {HOT}"));
    scratch
        .shell("$F build p -o built && printf x | ./built")
        .prints(&format!("x{SUM}"));
}

#[test]
fn definitions_that_no_guess_reaches_are_named() {
    let asks = ": ASK KEY 1 = 0= IF BEGIN AGAIN THEN ;  : MAKE [COMPILE] ] ASK ;";
    let scratch = Scratch::with(format!("{asks}\nMAKE [\n: LATE ;"));
    let needles = [
        "from `LATE` on are left to the interpreter",
        "outside world",
    ];
    scratch.call("build p -o built", "").says(0, &needles);
    scratch
        .call("build p -o built --require-native", "")
        .says(1, &needles);
}

#[test]
fn a_program_that_interprets_text_is_told_of_the_compiler() {
    let scratch = Scratch::with(": OBEY QUERY INTERPRET ;");
    let needles = ["defines while it runs are interpreted"];
    scratch
        .call("build p -o plain --require-native", "OBEY")
        .says(0, &needles)
        .says(0, &["--with-compiler"]);
    scratch
        .call("build p -o able --with-compiler", "OBEY")
        .prints("");
    for built in ["plain", "able"] {
        scratch
            .shell(&format!("echo '{HOT}' | ./{built}"))
            .prints(SUM);
    }
    let [plain, able] = ["plain", "able"].map(|name| scratch.read(name).len());
    assert!(4 * plain < able, "only one carries the compiler");
}

#[test]
fn a_console_compiles_with_no_other_file() {
    let scratch = Scratch::with("DECIMAL");
    scratch.call("build p -o built --console", "").prints("");
    let typed = format!("echo '{HOT}' | env -i TMPDIR=/nowhere ./built");
    scratch.shell(&typed).prints(SUM);
}

#[test]
fn a_program_that_cannot_start_its_compiler_says_so_and_goes_on() {
    let scratch = Scratch::with("DECIMAL");
    scratch.call("build p -o built --console", "").prints("");
    let outcome = scratch.shell(&format!("echo '{HOT}' | (ulimit -f 64; ./built)"));
    outcome.says(
        0,
        &["new words will be interpreted, as the compiler cannot run"],
    );
    assert_eq!(outcome.out, SUM);
}

#[test]
fn a_freestanding_object_cannot_carry_the_compiler_or_machine_code() {
    let scratch = Scratch::with("( dialect: ace ) CODE POP 9 DEC, 9 DEC, NEXT : F 1+ ; : G POP ;");
    let build = |flags: &str| scratch.call(&format!("build p --emit obj {flags}"), "");
    build("--export F --with-compiler").says(1, &["cannot carry the compiler"]);
    build("--export G").says(1, &["calls machine code"]);
}

#[test]
fn words_whose_addresses_depend_on_input_are_noted() {
    let scratch = Scratch::with(format!("KEY ALLOT {HOT}"));
    let needles = ["input decides where `HOT` lies", "--with-compiler"];
    scratch.call("build p -o built", "").says(0, &needles);
    scratch
        .call("build p -o able --with-compiler", "")
        .prints("");
    for built in ["built", "able"] {
        scratch.shell(&format!("printf x | ./{built}")).prints(SUM);
    }
}
