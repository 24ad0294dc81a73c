//! Screens written in another container.

use super::*;

fn convert(bytes: impl Into<Vec<u8>>, to: Format) -> Result<Vec<u8>, String> {
    source::convert(&[parse(bytes)], to, 0, None)
        .map(|conversion| conversion.bytes)
        .map_err(|error| error.to_string())
}

#[test]
fn any_two_steps_lead_back_to_the_image() {
    for first in FORMATS {
        for second in FORMATS {
            let bytes = convert(convert(image(), first).unwrap(), second).unwrap();
            assert_eq!(parse(bytes.clone()).start, [1]);
            assert_eq!(
                convert(bytes, Format::Image).unwrap(),
                image(),
                "{first}, {second}"
            );
        }
    }
}

#[test]
fn plain_text_is_chained_over_screens() {
    let text = format!("( open\n.\" ( \"\n{:>64}\n{}", "A", ": B ;\n".repeat(20));
    let document = parse(convert(text, Format::Image).unwrap());
    let first = rows(screen(&document, 1));
    assert_eq!(
        [&first[0], &first[1], &first[3], first[15].trim()],
        ["( open )", ".\" ( \"", "", "-->"]
    );
    assert_eq!(rows(screen(&document, 2)).concat(), ": B ;".repeat(9));
}

#[test]
fn what_does_not_fit_is_an_error() {
    let data = [image(), vec![1; 1024]].concat();
    assert!(
        convert(data, Format::Listing)
            .unwrap_err()
            .contains("screen 4 holds binary data")
    );
    assert!(
        convert(block(&["", ".\" ~\""]), Format::Upload)
            .unwrap_err()
            .contains("screen 0, line 1")
    );
    assert!(
        convert(format!("\n{}", "A ".repeat(40)), Format::Image)
            .unwrap_err()
            .starts_with("f:2: the line has 79 columns")
    );
}
