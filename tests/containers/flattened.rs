//! Screens that were written out as plain text, and text that only looks so.

use super::texts::lines;
use super::*;

fn words(text: &str) -> Vec<String> {
    let squeezed = |line: &String| Vec::from_iter(line.split_whitespace()).join(" ");
    lines(text).iter().map(squeezed).collect()
}

#[test]
fn what_runs_over_a_line_end_is_joined() {
    let cut = format!("{:>64}\nAP", ": A SW");
    for (text, expected) in [
        (": A ; --> ( more )\nA", [": A ; ( more )", "A"]),
        (": A 1\t-->\n;", [": A 1", ";"]),
        ("( one\ntwo ) 3", ["( one", "( two ) 3"]),
        ("( one\nsay \"two\") 3", ["( one", "( say \"two\") 3"]),
        (
            "( one\nwritten in 1982 ) 3",
            ["( one", "( written in 1982 ) 3"],
        ),
        ("5 CONSTANT\nFIVE FIVE", ["5 CONSTANT FIVE", "FIVE"]),
        (": A ; :\n  B ;", [": A ; : B", ";"]),
        (": K CREATE , ; 5 K\nX", [": K CREATE , ; 5 K X", ""]),
        (".\" one\ntwo\" CR", [".\" one two\"", "CR"]),
        (&cut, [": A SWAP", ""]),
    ] {
        assert_eq!(words(text), expected, "{text}");
    }
}

#[test]
fn text_that_loads_as_it_stands_is_kept() {
    let touching = format!("{:>64}\nDUP ?DUP", "PAD ?");
    for text in [
        "( open\n: A ;\n( closed )",
        "( open\n: A '( a remark -- ) ;",
        "TESTING a ( on a line\n1 ( one\n: A ( two ) ;",
        ": X) ;\n( open\nX)",
        "( open\nCHAR ) EMIT",
        "( open\n.\" :-)\"",
        "( open\n\\ 1) first",
        ": --> 1 ;\n-->",
        "' -->\n: A [COMPILE] -->\n;",
        "15 P -->",
        ": SAY 0 WORD COUNT TYPE ;\nSAY go -->\nSAY a VARIABLE\nCR",
        ": K CONSTANT\nDUP ;",
        "' VARIABLE\nDROP",
        "VARIABLE\n: A ;",
        "SYNONYM MAKE CREATE\nSYNONYM ROOM ALLOT",
        ": A '\nBECOMES B ;",
        ": FOUND FIND , ;\nFOUND : FOUND CODE\nCR",
        ".\" open\n.\" next\"",
        ".\" open\nCHAR \" EMIT",
        ".\" open\nS\" text\" TYPE",
        &touching,
    ] {
        assert_eq!(lines(text), Vec::from_iter(text.lines()));
    }
}

#[test]
fn a_comment_ends_for_the_nearest_bracket() {
    assert_eq!(
        words("SAY a (\n1 ( one\ntwo )"),
        ["SAY a (", "1 ( one", "( two )"]
    );
}

#[test]
fn code_inside_a_long_comment_is_reported() {
    assert_eq!(parse("( one\ntwo\nthree )").warnings, [""; 0]);
    assert!(parse("( one\n: A ;\n)").warnings[0].starts_with("f:1: the comment that opens here"));
}

#[test]
fn a_trimmed_disk_is_told_by_its_titles() {
    let bytes = image();
    let trimmed = |bytes: &[u8]| rows(bytes).join("\n");
    assert_program(trimmed(&bytes), Format::Lines);
    // Without its screen 0, the file's first lines must be loaded too.
    assert_eq!(parse(trimmed(&bytes[1024..])).format, Format::Text);
}
