//! Text that loads, and is likely not read as its author meant.

use super::*;

/// Asserts one warning, from a check and from a run.
#[track_caller]
fn warns(program: impl AsRef<[u8]>, needles: &[&str]) {
    let scratch = Scratch::with(program);
    for command in ["check p", "run p"] {
        let outcome = scratch.call(command, "");
        let count = outcome.says(0, needles).err.matches("warning:").count();
        assert_eq!(count, 1, "{}", outcome.err);
    }
}

#[test]
fn a_number_that_does_not_fit() {
    warns(
        ": A 100000 ;",
        &["`100000` does not fit a cell", "-31072", "p:1:5"],
    );
    warns("-32769 DROP", &["does not fit a cell", "32767"]);
    warns(
        "HEX 1FFFF DROP",
        &["`1FFFF` does not fit a cell in base 16"],
    );
    warns("( dialect: fig ) 65536 DROP", &["does not fit a cell"]);
    warns("4294967296. 2DROP", &["does not fit two cells"]);
    let fitting = ": 100000 ; 100000 65535 -32768 4294967295. HEX FFFF 2 BASE ! 1111111111111111";
    Scratch::with(fitting).call("check p", "").prints("");
}

#[test]
fn a_screen_that_ends_inside_a_definition() {
    let screens = image(&["", "2 3 THRU", ": A 1", "2 ;"]);
    warns(screens, &["screen 2 ends inside the definition of `A`"]);
    let continued = Scratch::with(image(&["", ": A 1 -->", "2 ;"]));
    continued.call("check p", "").prints("");
}

#[test]
fn a_screen_that_ends_inside_a_comment() {
    warns(
        image(&["", ": A ; ( so\n: B ;"]),
        &["comment is never closed"],
    );
    warns(image(&["", ": A ; ( so -->"]), &["comment is never closed"]);
}

#[test]
fn a_semicolon_in_the_last_column_before_a_colon() {
    let rows = |columns: usize| format!("{:>columns$}\n: B 2 ;", ": A 1 ;");
    let joined = Scratch::with(image(&["", &rows(64)]));
    joined
        .call("check p", "")
        .says(1, &["warning", "column 64", "`;:`", "p:17:64"]);
    Scratch::with(image(&["", &rows(63)]))
        .call("check p", "")
        .prints("");
}

#[test]
fn a_load_through_register_zero() {
    warns(
        "CODE A 0 LDN, NEXT END-CODE",
        &["`0 LDN,`", "`IDL`", "p:1:10"],
    );
    let others = Scratch::with("CODE A 9 LDN, 0 LDA, 0 DEC, NEXT END-CODE");
    others.call("check p", "").prints("");
}

#[test]
fn many_first_values_get_few_warnings() {
    let program: String = (0..9).map(|n| format!("0 VARIABLE V{n}\n")).collect();
    let outcome = Scratch::with(program).call("check p", "");
    assert_eq!(outcome.err.matches("warning:").count(), 3);
}
