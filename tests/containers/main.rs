//! Every container gives the right screens, and what is not a container is not mistaken for one.

mod cases;
mod command;
mod conversions;
mod damage;
mod flattened;
mod images;
mod listings;
mod machines;
mod pasted;
mod programs;
mod properties;
mod texts;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use forthc::source::{self, Document, Format, MAX_FILE_BYTES, ReadOptions, Reading};
use forthc_runtime::source::{Body, LineOrigin, Screen, Step};

const FORMATS: [Format; 5] = [
    Format::Image,
    Format::Listing,
    Format::Lines,
    Format::Text,
    Format::Upload,
];

/// Screens 1 to 3 of a small program. Some lines start with numbers of their own.
const PROGRAM: [&[&str]; 3] = [
    &["( LOAD SCREEN )", "2 LOAD", "", ": MAIN 12 SQUARE . ;"],
    &[
        "( screen 2 )",
        "0 CONSTANT ZERO",
        "1 CONSTANT ONE",
        ": SQUARE DUP",
        "-->",
    ],
    &[
        "( MORE )",
        "  * ;",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "10 2 + DROP",
        "   ( the end )",
    ],
];

fn block(rows: &[&str]) -> Vec<u8> {
    let mut bytes: Vec<_> = rows
        .iter()
        .flat_map(|row| format!("{row:64}").into_bytes())
        .collect();
    bytes.resize(1024, b' ');
    bytes
}

fn image() -> Vec<u8> {
    [block(&["A title."]), PROGRAM.map(block).concat()].concat()
}

/// The program as a listing. `row` gives a line for each of the 16, or none.
fn listing(
    header: impl Fn(usize) -> String,
    row: impl Fn(usize, &str) -> Option<String>,
) -> String {
    let mut text = String::new();
    for (index, rows) in PROGRAM.iter().enumerate() {
        text += &(header(index + 1) + "\n");
        let lines = (0..16).filter_map(|line| row(line, rows.get(line).unwrap_or(&"")));
        text.extend(lines.map(|line| line.trim_end().to_owned() + "\n"));
    }
    text
}

fn fig_listing() -> String {
    listing(
        |n| format!("SCR # {n}"),
        |line, row| Some(format!("{line:3} {row}")),
    )
}

fn parse(bytes: impl Into<Vec<u8>>) -> Document {
    Document::parse("f", bytes.into(), &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    Document::parse("f", bytes.into(), &ReadOptions::default())
        .unwrap_err()
        .to_string()
}

fn screen(document: &Document, number: Screen) -> &[u8] {
    document
        .screens()
        .and_then(|screens| screens.get(number))
        .expect("the screen is held")
}

fn rows(block: &[u8]) -> Vec<String> {
    source::rows(block).collect()
}

#[track_caller]
fn assert_program(bytes: impl Into<Vec<u8>>, format: Format) -> Document {
    let bytes = bytes.into();
    let shown = String::from_utf8_lossy(&bytes).into_owned();
    let document = parse(bytes);
    assert_eq!(
        (document.format, &document.start[..]),
        (format, &[1][..]),
        "{shown}"
    );
    for (expected, number) in PROGRAM.iter().zip(1..) {
        assert_eq!(
            rows(screen(&document, number)),
            rows(&block(expected)),
            "{shown}"
        );
    }
    document
}

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases/forth79/containers")
        .join(name)
}

fn write_files(folder: &tempfile::TempDir, texts: &[String]) -> Vec<PathBuf> {
    let write = |(index, text): (usize, &String)| {
        let path = folder.path().join(index.to_string());
        fs::write(&path, text).unwrap();
        path
    };
    texts.iter().enumerate().map(write).collect()
}

fn load(range: &str) -> ReadOptions {
    ReadOptions {
        load: Some(range.parse().unwrap()),
        ..Default::default()
    }
}
