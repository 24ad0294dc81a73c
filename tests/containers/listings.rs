//! Listings: headers, margins, and page furniture.

use super::*;

#[test]
fn every_header_goes_with_every_margin() {
    let headers = [
        "SCR # @",
        "Scr#@",
        "SCREEN 00@",
        "\\ Block No. @",
        "{ BLOCK 000@ }",
        "( Screen @ )",
        "BLOCK @   Powers, 1981",
        "Screen @ not modified",
        "\x0CScr # @    B:POWERS.BLK",
        "----- Screen #@ -----",
        "\n\nscreen: @",
    ];
    let margins: [fn(usize, &str) -> Option<String>; 13] = [
        |_, row| Some(row.to_owned()),
        |line, row| Some(format!("{line:3} {row}")),
        |line, row| Some(format!("{line:02} {row}")),
        |line, row| Some(format!("{line} {row}")),
        |line, row| Some(format!("{line:<4}{row}")),
        |line, row| Some(format!("{line}\t{row}")),
        |line, row| Some(format!("{line:X} {row}")),
        |line, row| Some(format!("{line:2}: {row}")),
        |line, row| Some(format!("{line:2} |{row}")),
        |line, row| Some(format!("{:2} {row}", line + 1)),
        |line, row| Some(format!("{line:12}   {row}\n")),
        |line, row| Some(format!("{line:3} {row}").replace(' ', "\u{A0}")),
        |line, row| (!row.is_empty()).then(|| format!("{line:3} {row}")),
    ];
    for header in headers {
        for margin in margins {
            let text = listing(|n| header.replace('@', &n.to_string()), margin);
            let document = assert_program(
                format!("Powers, from screen 1 on\n\n{text}"),
                Format::Listing,
            );
            assert_eq!(document.warnings, [""; 0], "{text}");
        }
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for end in ["\n", "\r\n", "\r", "\r\r\n", "\n\r"] {
        let text = fig_listing().replace('\n', end);
        for text in [format!("\u{FEFF}{text}"), format!("{text}\x1A\x1A"), text] {
            let units = || text.encode_utf16();
            assert_program(
                units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
                Format::Listing,
            );
            assert_program(
                units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
                Format::Listing,
            );
            assert_program(
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect::<Vec<_>>(),
                Format::Listing,
            );
            let origin = assert_program(text, Format::Listing)
                .screens()
                .unwrap()
                .origin(2, 3);
            assert_eq!(
                origin,
                Some(LineOrigin {
                    line: 22,
                    margin: 4
                })
            );
        }
    }
}

#[test]
fn an_indented_page_loses_its_indent() {
    assert_program(
        listing(
            |n| format!("    SCR # {n}"),
            |_, row| Some(format!("    {row}")),
        ),
        Format::Listing,
    );
}

#[test]
fn numbers_of_the_program_are_no_margin() {
    for body in [
        "0 CONSTANT A\n1 CONSTANT B\n2 CONSTANT C",
        "2 LOAD\n3 LOAD\n4 LOAD",
        "1 2 + .",
        "0 VARIABLE A\n1 VARIABLE B",
        "1 2 + .\n3 4 + .\n5 6 + .",
    ] {
        let document = parse(format!("SCR # 1\n{body}\n"));
        assert_eq!(rows(screen(&document, 1)).join("\n").trim_end(), body);
    }
}

#[test]
fn page_furniture_is_reported_and_skipped() {
    let text = fig_listing().replace("SCR # 3", "\n   7\n\x0CForth Dimensions, page 8\n\nSCR # 3");
    let warnings = assert_program(text, Format::Listing).warnings;
    assert_eq!(
        warnings,
        ["f:36: this line is on no screen, and is not read; likewise line 37"]
    );
}

#[test]
fn a_column_is_a_byte() {
    let short = parse("SCR # 1\n.\" naïve\"\n");
    assert!(screen(&short, 1).starts_with(".\" naïve\" ".as_bytes()));
    let full = parse(format!("SCR # 1\n{:>64}\n", "( naïve )"));
    assert!(screen(&full, 1)[..64].ends_with(b"( na\xEFve )"));
    assert!(full.warnings[0].contains("Latin-1"));
    let greek = parse(format!("SCR # 1\n{:>64}\n", "( λ )"));
    assert!(screen(&greek, 1)[..64].ends_with("( λ )".as_bytes()));
}

#[test]
fn screen_0_is_loaded_only_if_it_is_a_program() {
    assert_eq!(
        parse("SCR # 0\nType 1 LOAD to start\nSCR # 1\n: A ;\n").start,
        [1]
    );
    assert_eq!(parse("SCR # 0\n: A ; -->\nSCR # 1\n: B ;\n").start, [0]);
    assert_eq!(parse("SCR # 9\n3 LOAD\nSCR # 3\n: B ;\n").start, [9]);
}
