//! Block images and fixed lines.

use super::*;

fn padded_with(filler: u8, unit: usize) -> Vec<u8> {
    let mut bytes = image();
    for part in bytes.chunks_mut(unit) {
        let length = part.trim_ascii_end().len();
        part[length..].fill(filler);
    }
    bytes
}

#[test]
fn any_padding_reads_as_blanks() {
    for filler in [0, 0xE5, 0x1A, 0xF6] {
        for unit in [64, 1024] {
            let bytes = padded_with(filler, unit);
            assert_program(&bytes[..bytes.len() - 128], Format::Image);
            assert_program(bytes, Format::Image);
        }
    }
}

#[test]
fn parity_is_stripped() {
    let rules: [fn(u8) -> bool; 3] = [
        |_| true,
        |b| b.count_ones() % 2 == 1,
        |b| b.count_ones() % 2 == 0,
    ];
    for rule in rules {
        let mark = |byte: u8| byte | u8::from(rule(byte)) << 7;
        let mut bytes: Vec<_> = image().into_iter().map(mark).collect();
        bytes.extend([0xE5; 1024]);
        assert_eq!(
            screen(&assert_program(bytes, Format::Image), 4),
            [b' '; 1024]
        );
        assert_program(
            fig_listing().bytes().map(mark).collect::<Vec<_>>(),
            Format::Listing,
        );
    }
}

#[test]
fn tails_are_padded_or_reported() {
    let short = image().trim_ascii_end().to_vec();
    let junk: Vec<u8> = (0..=255).rev().collect();
    for (bytes, warnings) in [
        (short.clone(), 0),
        ([&short[..], b"\r\n"].concat(), 0),
        ([&short[..], b"\x1A", &junk[200..]].concat(), 1),
        ([&image()[..], b"\n"].concat(), 0),
        ([&image()[..], &[0x1A; 128]].concat(), 0),
        ([&image()[..], &junk].concat(), 1),
        (
            [&image()[..], b"Downloaded from a BBS\r\nCall again\r\n"].concat(),
            1,
        ),
        (
            image()
                .chunks(1024)
                .flat_map(|block| [block, b"\r\n"].concat())
                .collect(),
            0,
        ),
    ] {
        let document = assert_program(bytes, Format::Image);
        assert_eq!(document.screens().unwrap().numbers, [0, 1, 2, 3]);
        assert_eq!(document.warnings.len(), warnings);
    }
}

#[test]
fn data_blocks_are_unchanged() {
    let sparse = |start: &[u8], fill| [start, &vec![fill; 1024 - start.len()]].concat();
    let cells = (0..512u16)
        .flat_map(|cell| (cell % 90 + 32).to_le_bytes())
        .collect();
    for data in [
        (0..=255).cycle().take(1024).collect(),
        (0xA0..0xFF).cycle().take(1024).collect(),
        cells,
        sparse(&[0xFF, 0xFE, 0xE5], 0),
        sparse(&[1, 2, 3], 0xE5),
        sparse(&[0x1A], 0),
        sparse(&[0xC1], b' '),
        sparse(b"a line\nand another\n", 0),
        sparse(&[], 0xFF),
    ] {
        let document = assert_program([&data[..], &image()[1024..], &data].concat(), Format::Image);
        assert_eq!([screen(&document, 0), screen(&document, 4)], [&data, &data]);
    }
}

#[test]
fn a_large_image_is_not_copied() {
    let bytes = image().repeat(2500);
    let address = bytes.as_ptr();
    let document = parse(bytes);
    let screens = document.screens().unwrap();
    assert_eq!(
        (screens.numbers.len(), screens.bytes.as_ptr()),
        (10_000, address)
    );
}

#[test]
fn a_lone_screen_is_loaded() {
    assert_eq!(parse(block(PROGRAM[0])).start, [0]);
}

#[test]
fn line_ends_may_take_the_last_columns() {
    for (width, end) in [(64, "\n"), (64, "\r\n"), (63, "\n"), (62, "\r\n")] {
        let bytes: Vec<_> = image()
            .chunks(64)
            .flat_map(|row| [&row[..width], end.as_bytes()].concat())
            .collect();
        assert_program(bytes, Format::Lines);
    }
}
