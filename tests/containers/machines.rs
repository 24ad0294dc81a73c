//! The shapes that particular machines and archives gave their sources.

use super::*;

#[test]
fn screens_may_be_numbered_in_hex() {
    for (headers, numbers) in [
        (["9", "A", "B"], [9, 10, 11]),
        (["1F", "20", "21"], [31, 32, 33]),
        (["$10", "$11", "$12"], [16, 17, 18]),
        (["9", "10", "11"], [9, 10, 11]),
    ] {
        let text = listing(
            |n| format!("SCR # {}", headers[n - 1]),
            |_, row| Some(row.to_owned()),
        );
        assert_eq!(parse(text).screens().unwrap().numbers, numbers);
    }
}

#[test]
fn headers_may_be_ruled_with_boxes() {
    let header = |n| format!("════════ SCREEN {n} ════════");
    assert_program(
        listing(header, |line, row| Some(format!("{line:2}│{row}"))),
        Format::Listing,
    );
}

#[test]
fn narrow_rows_follow_without_a_gap() {
    let mut narrow = [""; 32];
    (narrow[0], narrow[1], narrow[31]) =
        (": GREET .\" the row ends in the m", "iddle\" ;", "GREET");
    let expected: String = narrow.iter().map(|row| format!("{row:32}")).collect();
    let margins: [fn(usize) -> String; 2] = [|row| format!("{row:3}"), |row| format!("{row:3X}")];
    for margin in margins {
        let rows = narrow
            .iter()
            .enumerate()
            .map(|(row, text)| format!("{} {text}\n", margin(row)));
        let document = parse(format!("SCR # 1\n{}", rows.collect::<String>()));
        assert_eq!(screen(&document, 1), expected.as_bytes());
    }
}

#[test]
fn atari_and_apple_text_is_ascii() {
    let recoded = |end: u8, high: u8| {
        let byte = |byte| if byte == b'\n' { end } else { byte | high };
        fig_listing().bytes().map(byte).collect::<Vec<_>>()
    };
    assert_program(recoded(0x9B, 0), Format::Listing);
    assert_program(recoded(0x8D, 0x80), Format::Listing);
}

fn dump(blocks: &[Vec<u8>]) -> String {
    let mut text = String::new();
    for (number, block) in blocks.iter().enumerate() {
        text += &format!("{{ BLOCK {number:04} }}\n");
        for row in block.chunks(64) {
            text.extend(
                row.iter()
                    .map(|byte| char::from((byte & 0x7F).clamp(b' ', b'~'))),
            );
            text += " |";
            text.extend(row.iter().map(|byte| format!(" {byte:02x}")));
            text += "\n";
        }
        text += "\n";
    }
    text
}

#[test]
fn a_dump_is_read_from_its_hex() {
    let data: Vec<u8> = (0..=255).cycle().take(1024).collect();
    let text = dump(&[&[data.clone()][..], &PROGRAM.map(block)].concat());
    let document = assert_program(text.clone(), Format::Listing);
    assert_eq!(screen(&document, 0), data);
    assert_eq!(document.warnings, [""; 0]);
    let cut = parse(&text[..text.len() - 30]);
    assert_eq!(
        cut.damaged[0].1.to_string(),
        "f:55: the dump of screen 3 has 15 whole rows, not 16"
    );
}

fn by_file(name: &str, blocks: &[&str]) -> String {
    let mut text = format!("{} bytes\nFILE = {name}\n\n", blocks.len() * 1024);
    for (number, row) in blocks.iter().enumerate() {
        text += &format!(
            "BLOCK = {number:3}\n     +{}\n    0|{row}\n    1|\n\n",
            "....:....,".repeat(6)
        );
    }
    text
}

#[test]
fn files_that_count_from_0_follow_one_another() {
    let files = [
        by_file("WORDS", &[": A 1 . ; -->", ": B 2 . ; -->"]),
        by_file("MAIN", &["A B"]),
    ];
    let folder = tempfile::tempdir().unwrap();
    for texts in [&files[..], &[files.concat()]] {
        let paths = write_files(&folder, texts);
        let reading = source::read(&paths, &ReadOptions::default()).unwrap();
        assert_eq!(reading.source.steps, [Step::Load(0), Step::Load(3)]);
        let title = |number| rows(reading.source.screen(number).unwrap()).concat();
        assert_eq!(
            [0, 1, 2, 3].map(title),
            [": A 1 . ; -->", ": B 2 . ; -->", "", "A B"]
        );
        let [warning] = &reading.warnings[..] else {
            panic!("{:?}", reading.warnings)
        };
        assert!(warning.ends_with("block 0 is screen 3"));
    }
}
