//! `forthc check`

use serde_json::{Value, json};

use super::*;

#[test]
fn a_sound_program_passes_in_silence_and_nothing_is_run_or_written() {
    let scratch = Scratch::with(".\" hi\" 65 1 BLOCK C! UPDATE FLUSH : MAIN 1 0 / . ;");
    scratch.call("check p", "MAIN").prints("");
    scratch.call("check p --json", "MAIN").prints("[]\n");
    assert_eq!(scratch.names(), ["p"]);
}

#[test]
fn errors_fail_the_check_and_warnings_do_not() {
    Scratch::with("1 BLOCK DROP : A DUPP ;")
        .call("check p", "")
        .says(1, &["`DUPP`", "`DUP`"]);
    Scratch::with(": A 0 / ; 1 A")
        .call("check p", "")
        .says(1, &["zero, in `A`"]);
    Scratch::with("5 VARIABLE X")
        .call("check p", "")
        .says(0, &["--dialect fig"]);
    Scratch::with("KEY : A NOWHERE ;")
        .call("check p", "")
        .says(0, &["from `A` on are not checked"]);
}

#[test]
fn an_undefined_word_in_the_entry_is_an_error() {
    let scratch = Scratch::with(": MAIN KEY . ; : SKIP 32 WORD DROP ;");
    for (entry, name) in [
        ("MIAN", "`MAIN`"),
        ("FACE", "`FACE`"),
        ("3 MAIN .\" a b\" ( c ) MANE", "`MANE`"),
    ] {
        scratch
            .call("check p", entry)
            .says(1, &["undefined word", name]);
    }
    for entry in [
        "-1 2.5 main",
        "HEX FF .",
        "SKIP anything",
        ": NEW ; NEW",
        "ASCII x",
        "\\ remark",
        "BYE now",
    ] {
        scratch.call("check p", entry).prints("");
    }
    let stopping = Scratch::with("KEY CONSTANT LATE");
    stopping.call("check p", "LATE").prints("");
    stopping.call("check p", "NEVER").says(1, &["`NEVER`"]);
}

#[test]
fn json_has_each_finding_with_its_places() {
    let findings = |scratch: Scratch, arguments| {
        let outcome = scratch.call(arguments, "");
        assert_eq!((outcome.status, &*outcome.err), (Some(1), ""));
        serde_json::from_str::<Value>(&outcome.out).unwrap()
    };
    let found = findings(
        Scratch::with(image(&["", ": A ;\n: A SAWP ;"])),
        "check p --json",
    );
    assert_eq!(
        [&found[0]["severity"], &found[1]["severity"]],
        ["note", "error"]
    );
    assert_eq!(found[1]["helps"], json!(["did you mean `SWAP`?"]));
    let place = json!({"file": "p", "line": 18, "column": 5, "word": "SAWP", "screen": 1, "screen_line": 1, "label": ""});
    assert_eq!(found[1]["places"], json!([place]));

    let found = findings(Scratch::with(""), "check missing --json");
    assert_eq!(found[0]["message"], "missing: no such file");
}
