//! Screens that are too full, given twice or spoilt, and stray bytes.

use super::*;

fn words(block: &[u8]) -> String {
    let text = String::from_utf8_lossy(block);
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn loaded(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Reading, String> {
    Reading::of(vec![parse(bytes)], options).map_err(|error| error.to_string())
}

#[test]
fn a_wide_line_loses_blanks_and_then_comment() {
    let spaced = format!("1{}2 +", " ".repeat(70));
    let commented = format!("3 . ( {} )", "far too long ".repeat(6));
    let document = parse(format!("SCR # 1\n{spaced}\n{commented}\n4 .\n"));
    let rows = rows(screen(&document, 1));
    assert_eq!(words(rows[0].as_bytes()), "1 2 +");
    assert!(rows[1].starts_with("3 . ( far too long") && rows[1].ends_with(" )"));
    assert_eq!(rows[2], "4 .");
    assert!(document.warnings[0].starts_with("f:2: the line has over 64 columns"));
}

#[test]
fn too_much_code_for_its_lines_keeps_every_word_and_string() {
    let wide = format!(".\" a  b\" {}", "DUP DROP ".repeat(9));
    for body in [format!("{wide}\n5 ."), ": A ;\n".repeat(40)] {
        let document = parse(format!("SCR # 1\n{body}\n"));
        assert_eq!(words(screen(&document, 1)), words(body.as_bytes()));
        assert_eq!(document.warnings.len(), 1);
    }
    assert!(screen(&parse(format!("SCR # 1\n{wide}")), 1).starts_with(b".\" a  b\""));
}

#[test]
fn the_first_printing_of_a_screen_is_read() {
    let again = |body: &str| assert_program(fig_listing() + body, Format::Listing).warnings;
    assert_eq!(again(&fig_listing()), [""; 0]);
    let other = again("SCR # 2\n  0 ( something else )\n");
    assert!(other[0].starts_with("f:52: this screen's number was given before"));
}

#[test]
fn scanned_margins_and_wrapped_lines_are_put_right() {
    let scanned = fig_listing()
        .replace("  1 ", "  l ")
        .replace(" 10 ", " 1O ");
    assert_program(scanned.replace("1O 1O", "1O 10"), Format::Listing);
    let wrapped = fig_listing().replace("12 SQUARE", "12\nSQUARE");
    let warnings = assert_program(wrapped, Format::Listing).warnings;
    assert!(warnings[0].starts_with("f:6: this line has no number in the margin"));
}

#[test]
fn a_spoilt_screen_is_an_error_only_where_it_is_wanted() {
    let spoilt = "SCR # 9\n  0 ( nine )\n  5 : A ;\n  2 : B ;\n  6 : C ;\n";
    let error = "f:55: line number 2 is out of order on screen 9";
    let text = fig_listing() + spoilt;
    let reading = loaded(text.clone(), &ReadOptions::default()).unwrap();
    assert!(reading.warnings[0].starts_with(error));
    assert!(
        loaded(text.clone(), &load("9"))
            .unwrap_err()
            .starts_with(error)
    );
    for command in ["9 LOAD", "8 10 THRU"] {
        let text = text.replace("10 2 + DROP", command);
        assert!(
            loaded(text, &ReadOptions::default())
                .unwrap_err()
                .starts_with(error)
        );
    }
    assert!(source::read_file("f", text.into_bytes()).is_err());
    assert!(refusal(spoilt).contains("out of order"));
    let full = format!("SCR # 1\n{}", ": A DUP DROP ;\n".repeat(80));
    assert!(refusal(full).starts_with("f:1: screen 1 has more text than 16 lines can hold"));
    let beyond = fig_listing().replace("SCR # 3", "SCR # 70000");
    assert!(refusal(beyond).starts_with("f:35: the screens run past number 65535"));
}

#[test]
fn a_stray_byte_hides_no_screen() {
    for stray in [0x01, b'\n', 0x1A, 0x1F, 0x7F, 0xE5, 0xF6] {
        let mut bytes = image();
        bytes[1024 + 300] = stray;
        let document = parse(bytes.clone());
        assert_eq!(document.format, Format::Image, "{stray:X}");
        assert!(!source::is_data(screen(&document, 1)), "{stray:X}");
        let source = loaded(bytes, &ReadOptions::default()).unwrap().source;
        assert!(source.screen(1).unwrap()[300] <= b' ', "{stray:X}");
    }
    for stray in ["\x01", "\x1A", "\x7F"] {
        let text = fig_listing().replace("SQUARE DUP", &format!("SQUARE {stray}DUP"));
        assert!(words(screen(&parse(text), 2)).contains(": SQUARE DUP -->"));
    }
}

#[test]
fn filler_between_words_is_a_blank() {
    for filler in [0x7F, 0xE5, 0xFF] {
        for (mut bytes, words) in [
            (image(), "SQUARE DUP"),
            (fig_listing().into_bytes(), "SQUARE DUP"),
            (image(), "SQUARE . ;"),
        ] {
            let at = bytes
                .windows(words.len())
                .position(|it| it == words.as_bytes());
            bytes[at.unwrap() + "SQUARE".len()] = filler;
            let reading = loaded(bytes, &ReadOptions::default()).unwrap();
            for (expected, number) in PROGRAM.iter().zip(1..) {
                assert_eq!(reading.source.screen(number).unwrap(), block(expected));
            }
            assert!(reading.warnings[0].contains("stray filler"));
        }
    }
    for stray in ["\x1A", "\x1B"] {
        assert_program(
            fig_listing().replacen("  3 :", &format!("{stray}  3 :"), 1),
            Format::Listing,
        );
    }
}

#[test]
fn a_word_ends_with_its_record_unless_it_goes_on() {
    let read = |above: &str, below: &str| {
        let screen = block(&[": APPLES 7 ;", &format!("{above:>64}"), below]);
        let reading = loaded([block(&[]), screen].concat(), &ReadOptions::default()).unwrap();
        words(&reading.source.screen(1).unwrap()[64..])
    };
    assert_eq!(read(": A ;", ": B ;"), ": A ; : B ;");
    assert_eq!(read("APPLES", "DROP"), "APPLES DROP");
    let full = format!("{:<58}DUP  .", "DROP");
    assert_eq!(read("APPLES", &full), "APPLES DROP DUP .");
    for (above, below) in [
        ("APP", "LES"),
        ("?", "DUP"),
        ("12", "34"),
        (".\" A", "DUP\""),
    ] {
        assert_eq!(read(above, below), format!("{above}{below}"));
    }
}
