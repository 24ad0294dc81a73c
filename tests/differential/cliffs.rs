//! Being right is not enough: a trick must not leave a hot loop to the interpreter, and a program
//! of an extreme shape must still be compiled.

use forthc::dialect::Dialect;

use crate::engines::{Run, Way};
use crate::writer::Text;

const STEPS: u64 = 50_000_000;
const PASSES: u64 = 500;
/// The steps that a pass would take if `MAIN` were interpreted, beside those of its trick.
const BALLAST: u64 = 200;

/// Does nothing, at such length that a word with it is not inlined.
const BULK: &str = "0 VARIABLE B0 : B1 0 B0 ! 0 B0 ! ; : B2 B1 B1 B1 B1 B1 ; : BULK B2 B2 B2 B2 B2 B2 B2 B2 B2 B2 ;";

/// Definitions, and a phrase `( n -- n )` that runs without the interpreter.
const FREE: &[(&str, &str)] = &[
    (": X R> DROP ; : W DUP 1 AND IF X THEN 1+ ;", "W"),
    (": X BULK R> R> 2DROP ; : Y X 1+ ; : W Y 2* ;", "W"),
    (": W 9 0 DO DUP I = IF R> R> 2DROP ;S THEN LOOP ;", "W"),
    (": X R> DUP 2+ >R @ ;", "X [ 7 , ] +"),
    (": X BULK R> DUP 2+ >R @ ;", "X [ 7 , ] +"),
    (": CO R> R> SWAP >R >R ; : G 1+ CO 2* ; : W G 3 + ;", "W"),
    (": X R> R> 1+ >R >R ;", "9 0 DO I + X LOOP"),
    ("", "9 0 DO RP@ @ + LOOP"),
    (": X DUP @ 1+ SWAP ! ;", "I SP@ 2+ X +"),
    ("", "S0 @ 2 - @ +"),
    (": W 7 AND 0 DO I LOOP ;", "I W DEPTH 1 DO + LOOP"),
    ("CODE W 9 LDN, 1 XRI, 9 STR, NEXT END-CODE", "W"),
    ("5 CONSTANT K", "K + I ' K !"),
    (": W 1000 + ;", "W I ' W 2+ !"),
    (": W 1000 + ; ' W 2+ VARIABLE AT", "W I AT @ !"),
    (
        ": A 1+ ; : B 2* ; : W A ;",
        "W I 1 AND IF ' A ELSE ' B THEN CFA ' W !",
    ),
    (
        ": A 1+ ; ' A CFA VARIABLE T ' 2* CFA ,",
        "I 1 AND 2* T + @ EXECUTE",
    ),
];

/// The same, for phrases that visit the interpreter each time.
const BRIEF: &[(&str, &str)] = &[
    (": X 3 AND 2* R> + >R ;", "I X 1+ 1+ 1+"),
    (": CALL >R ; : TWICE R@ CALL ; : W TWICE 1+ ;", "W"),
    (": X BULK DUP @ 1+ SWAP ! ;", "SP@ X"),
    ("0 VARIABLE V", "SP@ V 2 CMOVE"),
    ("", "DROP SP! I"),
    ("", "DROP 44000 S0 ! SP! I"),
    ("", "I I 1 AND 1+ ROLL +"),
    (
        "0 VARIABLE H : THROW R0 @ H @ R0 ! RP! R0 ! ; : CATCH RP@ H ! THROW ;",
        "CATCH",
    ),
    ("CODE W 9 GLO, 9 STR, NEXT END-CODE", "W"),
    ("", "I 0 C!"),
    (
        "",
        "[ ' ABS CFA @ ] LITERAL 30000 ! [ ' ;S CFA ] LITERAL 30002 ! 30000 EXECUTE",
    ),
    (
        "",
        "HERE >R [ ' ABS CFA @ ] LITERAL , COMPILE 1+ COMPILE ;S R> EXECUTE",
    ),
];

fn text(source: String, entry: &str) -> Text {
    Text {
        dialect: Dialect::Fig,
        polls: false,
        surprises: false,
        way: Way::Once,
        source,
        entry: entry.to_owned(),
    }
}

/// Runs natively a program that has no error, and must do what the interpreter does.
pub fn agreed(text: &Text) -> Run {
    let (interpreted, native) = (
        Run::interpreted(text, STEPS).unwrap(),
        Run::native(text, STEPS),
    );
    assert_eq!(interpreted.errors().next(), None);
    assert_eq!(
        interpreted.difference(&native),
        None,
        "{:.2000}",
        text.source
    );
    native
}

fn steps_in_a_pass((definitions, phrase): (&str, &str)) -> u64 {
    let main = format!(": MAIN 0 DO {phrase} {BALLAST} 0 DO I + LOOP LOOP ;");
    let source = format!("{BULK}\n{definitions}\n{main}\n");
    agreed(&text(source, &format!("1 {PASSES} MAIN"))).steps / PASSES
}

#[test]
fn a_loop_around_a_trick_stays_native() {
    for &trick in FREE {
        assert_eq!(steps_in_a_pass(trick), 0, "{trick:?}");
    }
    for &trick in BRIEF {
        let steps = steps_in_a_pass(trick);
        assert!(steps < BALLAST / 10, "{steps} steps for {trick:?}");
    }
}

/// `count` lines, in which `#` is the line's number and `@@` the one before.
fn lines(count: usize, line: &str) -> String {
    let numbered = |n: usize| {
        line.replace('#', &n.to_string())
            .replace("@@", &(n - 1).to_string())
            + "\n"
    };
    (1..=count).map(numbered).collect()
}

/// Each is the text before `MAIN ( n -- n )`, and its body.
fn extreme_shapes() -> Vec<(&'static str, String, String)> {
    let none = String::new;
    let words = |count, body| format!(": W0 1+ ;\n{}", lines(count, &format!(": W# {body} ;")));
    let nested = |count, open, close| lines(count, open) + &lines(count, close);
    let arm = "DUP # = IF DROP @@ ELSE";
    vec![
        ("a long word", none(), lines(1000, "DUP # * XOR")),
        ("many tests", none(), lines(400, "DUP # AND IF 3 + THEN")),
        (
            "many stores",
            none(),
            lines(400, "DUP DUP 255 AND 40000 + +! 1+"),
        ),
        ("many loops", none(), lines(100, "DUP 7 AND 0 DO I + LOOP")),
        ("nested tests", none(), nested(300, arm, "THEN")),
        ("nested loops", none(), nested(40, "1 0 DO I +", "LOOP")),
        (
            "nested loops of unknown length",
            none(),
            nested(40, "DUP 1 AND 0 DO I +", "LOOP"),
        ),
        ("a deep stack", none(), nested(400, "DUP 1+", "+")),
        (
            "a deep return stack",
            none(),
            nested(300, "DUP >R 1+", "R> +"),
        ),
        (
            "uneven paths",
            none(),
            lines(100, "DUP # AND IF DUP THEN") + "DEPTH 1 DO + LOOP",
        ),
        ("a chain of calls", words(300, "W@@ 1+"), "W300".into()),
        (
            "a tree of calls",
            words(60, "DUP 0< IF W@@ W@@ THEN"),
            "W60".into(),
        ),
        (
            "a tree of early exits",
            words(60, "DUP 0< IF W@@ W@@ R> DROP THEN"),
            "W60".into(),
        ),
        (
            "many skips",
            ": X IF R> 2+ >R THEN ;\n".into(),
            lines(150, "DUP # AND X 1+"),
        ),
        (
            "many return addresses",
            ": X R@ ;\n".into(),
            lines(60, "DUP # AND IF X ELSE X THEN SWAP") + "60 0 DO + LOOP",
        ),
        (
            "many unknown words",
            "' 1+ CFA VARIABLE V\n".into(),
            lines(150, "V @ EXECUTE"),
        ),
    ]
}

#[test]
fn extreme_shapes_compile() {
    for (shape, before, body) in extreme_shapes() {
        let native = agreed(&text(format!("{before}: MAIN\n{body} ;\n"), "5 MAIN"));
        assert!(native.is_main_native(), "{shape}");
    }
}
