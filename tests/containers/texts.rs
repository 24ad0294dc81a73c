//! Plain text and uploads.

use super::*;

pub fn lines(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    let Body::Text(lines) = parse(bytes).file.body else {
        panic!("not read as text")
    };
    lines
        .into_iter()
        .map(|line| String::from_utf8(line).unwrap())
        .collect()
}

#[test]
fn lookalikes_stay_text() {
    for text in [
        ": AB 1 2 + . ; \n".repeat(128),
        "1 DROP ".repeat(400),
        format!("{:1023}\n", ": A ; A"),
        format!(": A ;\n{}: B ;\n: C ;\n", " ".repeat(2500)),
        "( screen 3 )\n: A ;\n20 LOAD\n".into(),
        "\\ Screen 3 of the original\n0 CONSTANT A\n1 CONSTANT B\n".into(),
        "\\ Screen 1\n: A ;\n\\ Screen 2\n: B A ;\n".into(),
        "\\ Block 1\n1 2 + .\n3 4 + .\n".into(),
        ": WIPE 3\n  BLOCK 1024 BLANKS\n  4\n  BLOCK 1024 BLANKS ;\n".into(),
        "20\nBLOCK 64 TYPE\n".into(),
        (0..16).map(|n| format!("{n} DUP * .\n")).collect(),
        ": ~ -1 XOR ;\n5\n~ .\n".into(),
    ] {
        assert_eq!(lines(text.clone()), text.lines().collect::<Vec<_>>());
    }
}

#[test]
fn text_becomes_utf_8() {
    for bytes in [
        &b".\" na\xEFve\"\r\x1A\x1A"[..],
        b"\xEF\xBB\xBF.\" na\xC3\xAFve\"\0\0\0",
    ] {
        assert_eq!(lines(bytes), [".\" naïve\""]);
    }
    assert_eq!(
        lines([&b": A ;\r\n"[..], &[0x1A; 4089]].concat()),
        [": A ;"]
    );
}

#[test]
fn a_doubtful_encoding_is_mended_or_reported() {
    assert_eq!(
        lines(*b"( na\xC3\xAFve caf\xC3\xA9 \xEB )"),
        ["( naïve café ë )"]
    );
    let cyrillic = parse(*b": A ;\n( \xD2\xE8\xED\xE5\xF2\xE5 )");
    assert!(cyrillic.warnings[0].starts_with("f:2: read as Latin-1"));
}

#[test]
fn an_upload_fills_rows_and_screens() {
    let document = parse(format!(
        "7 >SCR\n~: A ;\n{}~\n~{}~\nBYE\n",
        ": B ;\n".repeat(16),
        "X".repeat(65)
    ));
    assert_eq!(document.screens().unwrap().numbers, [7, 8, 9]);
    assert_eq!(document.start, [7, 8]);
    assert_eq!(rows(screen(&document, 7))[..2], [": A ;", ": B ;"]);
    assert_eq!(rows(screen(&document, 9))[1], "X");
    assert_eq!(document.warnings.len(), 2);
    assert_eq!(
        refusal("\n~\n: A ;\n"),
        "f:2: no `~` ends the upload that starts here"
    );
}
