//! Text from web pages, word processors, mail and Markdown.

use super::texts::lines;
use super::*;

const HELLO: &str = ": HI 1 2 < IF .\" a & b\" THEN ;";

#[test]
fn each_wrapping_is_removed_and_reported() {
    let escaped = HELLO
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('"', "&#34;");
    for (text, line, cause) in [
        (escaped.clone(), 1, "HTML entities"),
        (
            format!("<!DOCTYPE html>\n<p>Say: hi</p>\n<PRE><b>{escaped}</b></PRE>"),
            3,
            "web page",
        ),
        (
            format!("# Hi\n\n```forth\n{HELLO}\n```\n\n```sh\nforthc run\n```"),
            4,
            "Markdown",
        ),
        (
            format!("# Hi\nEnd it with ;\n~~~\n{HELLO}\n~~~"),
            4,
            "Markdown",
        ),
        (
            format!("# Hi\n\n    {HELLO}\n\nThat is all."),
            3,
            "Markdown",
        ),
        (format!("<p>{escaped}<br />"), 1, "without its tags"),
        (format!(">\n> {HELLO}"), 2, "quoting"),
        (HELLO.replace(".\"", ".“").replace('"', "”"), 1, "U+201C"),
        (HELLO.replace("THEN", "TH\u{AD}EN"), 1, "U+00AD"),
    ] {
        let mut read = lines(text.clone());
        assert_eq!(read.remove(line - 1).trim(), HELLO, "{text}");
        assert_eq!(read.concat().trim(), "", "{text}");
        assert!(parse(text.clone()).warnings[0].contains(cause), "{text}");
    }
    assert_eq!(lines("–5 3 – . ( 1–2 )"), ["-5 3 - . ( 1–2 )"]);
    assert_eq!(
        lines(": A ~[COMPILE] IF .\" ~[x]\" ;"),
        [": A [COMPILE] IF .\" [x]\" ;"]
    );
    assert_eq!(lines("#! /usr/bin/env forthc\n1 ."), ["", "1 ."]);
    assert!(refusal("<html><p>Not found</p>").contains("web page"));
}

#[test]
fn a_listing_may_be_spread_over_blocks() {
    let header = |n| format!("```\nSome prose.\n```\nSCR # {n}");
    let text = listing(header, |line, row| Some(format!("{line:3} {row}")));
    assert_program(format!("# Powers\n```\n{text}```\n"), Format::Listing);
}

#[test]
fn a_program_keeps_what_it_means() {
    for text in [
        ".\" “it’s” – &lt;b&gt;\" ( — &amp; )",
        ".\" she said “so”",
        ": – SWAP - ;\n1 2 –",
        ": don’t ;\ndon’t",
        "CHAR – EMIT",
        "kör\n: på ;\nCHAR å EMIT ( å ) .\" å\"",
        ": H 0 WORD COUNT TYPE ;\nH &lt;p&gt; – ~[COMPILE]",
        ": {{{ ;\n{{{\n: A ;",
        "1 2\n> .",
        "\\ ```\n\t: A\t.\" a\tb\" ;",
    ] {
        assert_eq!(lines(text), Vec::from_iter(text.lines()));
        assert_eq!(parse(text).warnings, [""; 0], "{text}");
    }
}
