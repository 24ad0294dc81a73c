//! Seeded random files: no panic, and no text lost.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// Bytes of no pattern, mixed with the pieces that the readers look for.
fn hostile_file() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        prop::collection::vec(any::<u8>(), 0..6),
        "(SCR # |\\\\ Block No\\. |Screen )([0-9]|6553[56]|4294967295)\n"
            .prop_map(String::into_bytes),
        " {0,3}1?[0-9A][ :|\t]{0,2}[ -~éλ\t]{0,66}\n".prop_map(String::into_bytes),
        "~|[0-9] >SCR ~|\r|\n|\x0C|\u{FEFF}|\u{1680}|-->|\\( dialect: |: A ;\n"
            .prop_map(String::into_bytes),
        "```\n|# |<pre>|</pre>|<b |&lt;|&#[0-9]{1,3};|~\\[ |[“”–\u{AD}]|\\.\" |\\( |\\)|VARIABLE\n|FILE = A\nBLOCK = 0\n| {60,64}"
            .prop_map(String::into_bytes),
        (
            prop::sample::select(&b" \0\x1A\xE5\xA0\n"[..]),
            0..1100usize
        )
            .prop_map(|(byte, count)| vec![byte; count]),
    ];
    prop_oneof![
        1 => prop::collection::vec(any::<u8>(), 0..3000),
        4 => prop::collection::vec(piece, 0..24).prop_map(|pieces| pieces.concat()),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(79), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_bytes_give_sound_screens_or_an_error(bytes in hostile_file(), first in prop::sample::select(&[0, 3, Screen::MAX][..])) {
        for format in FORMATS.map(Some).into_iter().chain([None]) {
            let options = ReadOptions { format, first_screen: Some(first), load: None };
            let Ok(document) = Document::parse("f", bytes.clone(), &options) else { continue };
            if let Some(screens) = document.screens() {
                prop_assert!(screens.numbers.is_sorted_by(|a, b| a < b));
                prop_assert_eq!(screens.bytes.len(), screens.numbers.len() * 1024);
                prop_assert!(!document.start.is_empty() && document.start.iter().all(|&number| screens.get(number).is_some()));
            }
            let documents = vec![document];
            if let Ok(conversion) = source::convert(&documents, Format::Listing, first, None) {
                prop_assert_eq!(parse(conversion.bytes).format, Format::Listing);
            }
            let is_whole = documents[0].damaged.is_empty();
            prop_assert!(Reading::of(documents, &options).is_ok() || !is_whole);
        }
    }

    #[test]
    fn any_screen_of_text_survives_a_round_trip(lines in prop::collection::vec("( {0,3}[0-9]{1,2} )?[ -}]{0,58}|[ -}]{64}|", 1..16)) {
        let lines: Vec<_> = lines.iter().map(String::as_str).collect();
        let original = [block(&[]), block(&lines)].concat();
        for format in FORMATS {
            let there = source::convert(&[parse(original.clone())], format, 0, None).unwrap();
            let back = source::convert(&[parse(there.bytes)], Format::Image, 0, None).unwrap();
            prop_assert_eq!(&back.bytes, &original);
        }
    }
}
