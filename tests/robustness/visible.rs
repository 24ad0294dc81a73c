//! What a file is called, and what it holds, cannot give orders to the terminal.

use super::*;

const ESCAPES: [&str; 3] = ["\x1b[2J", "\u{9b}2J", "\u{202e}2J"];

#[test]
fn names_and_text_are_shown_and_not_obeyed() {
    for escape in ESCAPES {
        let name = format!("a{escape}");
        let scratch = Scratch::with(format!("( {escape} ) : W .\" {escape}\" ;"));
        scratch.write(&name, ": W ; : W ; OOPS");
        scratch.write("s", format!("SCR # 1\n( {escape} )\n"));
        scratch.write("t", format!(": W 1 ABORT\" {escape}\" ; W"));
        for arguments in [
            format!("run {name}"),
            format!("run no{name}"),
            format!("run p --dialect {name}"),
            format!("run p --blocks {name}/d"),
            format!("build p -o {name}/x"),
            format!("screens list p {name}"),
            "screens list -f p".to_owned(),
            "screens list s".to_owned(),
            "run t".to_owned(),
        ] {
            let Outcome { out, err, .. } = scratch.call(&arguments, "");
            let shown = out + &err;
            let is_quoted = shown.contains("2J") || arguments.contains("--dialect");
            assert!(
                is_quoted && !shown.contains(escape),
                "{arguments:?}: {shown:?}"
            );
        }
    }
}

#[test]
fn a_name_cannot_start_a_line_of_a_message() {
    let scratch = Scratch::with("");
    scratch.write("a\nerror: b", "OOPS");
    let failed = Outcome::of(scratch.forthc("run", "").arg("a\nerror: b"));
    failed.says(1, &["a␊error: b"]);
}

#[test]
fn a_stack_comment_cannot_end_a_comment_in_the_header() {
    let scratch = Scratch::with(": W ( a*/b c??/ -- /*d\\ ) + ;");
    scratch
        .shell("$F build p --emit obj --export W && cc -std=c99 -Wall -Werror -fsyntax-only p.h")
        .prints("");
}
