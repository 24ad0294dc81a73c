//! Screens written out again, in any container.
//!
//! Whatever is written is read back and compared, so a conversion keeps every screen's text or fails.

use std::collections::BTreeMap;
use std::fmt::Write;

use forthc_runtime::source::{Body, COLUMNS, SCREEN_BYTES, Screen};

use super::encoding::characters;
use super::pack::pack;
use super::plan::{check_distinct, check_held};
use super::{Document, Fault, Format, ReadOptions, ScreenRange, SourceError, strays};

/// A screen's lines as text, with blanks for control characters and none at the ends.
pub fn rows(block: &[u8]) -> impl Iterator<Item = String> {
    block.chunks(COLUMNS).map(|row| {
        characters(row)
            .replace(|c: char| c.is_control() || c.is_whitespace(), " ")
            .trim_end()
            .to_owned()
    })
}

/// Whether a block holds bytes that text cannot carry.
pub fn is_data(block: &[u8]) -> bool {
    let controls = !strays::outnumbered(block, strays::is_stray);
    // NULs may pad a row, but a cell's high byte stands between characters.
    let cells = block.chunks(COLUMNS).any(|row| {
        row.windows(2)
            .filter(|pair| pair[0] == 0 && pair[1] > b' ')
            .count()
            > 1
    });
    let beyond = block.iter().filter(|byte| !byte.is_ascii()).count();
    controls || cells || (beyond > SCREEN_BYTES / 4 && str::from_utf8(block).is_err())
}

/// A screen as `LIST` prints it, with `mark` after each line number.
pub fn listed(number: Screen, block: &[u8], mark: &str) -> String {
    let mut text = format!("SCR # {number}\n");
    for (line, row) in rows(block).enumerate() {
        let _ = writeln!(text, "{}", format!("{line:3}{mark} {row}").trim_end());
    }
    text
}

/// A converted file.
pub struct Conversion {
    pub bytes: Vec<u8>,
    /// Flags that the new file needs and the old ones did not.
    pub warnings: Vec<String>,
}

/// A screen's bytes, and the name of the file that they came from.
type Blocks<'a> = BTreeMap<Screen, (&'a [u8], &'a str)>;

/// Writes `documents` as one file. An image or fixed lines start at screen `first`.
pub fn convert(
    documents: &[Document],
    to: Format,
    first: Screen,
    only: Option<ScreenRange>,
) -> Result<Conversion, SourceError> {
    check_distinct(documents)?;
    if let Some(range) = only {
        check_held(documents, [range.first].into_iter())?;
    }
    let texts: Vec<_> = documents
        .iter()
        .filter_map(|document| match &document.file.body {
            Body::Text(lines) if only.is_none() => Some((document.file.name.as_str(), &lines[..])),
            _ => None,
        })
        .collect();
    if to == Format::Text && texts.len() == documents.len() {
        let lines = texts.iter().flat_map(|(_, lines)| *lines);
        let bytes = lines
            .flat_map(|line| line.iter().chain(b"\n"))
            .copied()
            .collect();
        return Ok(Conversion {
            bytes,
            warnings: Vec::new(),
        });
    }

    let held = || {
        documents
            .iter()
            .filter_map(|document| Some((document.file.name.as_str(), document.screens()?)))
    };
    let last = held()
        .filter_map(|(_, screens)| screens.numbers.last())
        .max();
    let mut warnings = Vec::new();
    let packed = pack(
        &texts,
        last.map_or(first.max(1).into(), |&last| usize::from(last) + 1),
        &mut warnings,
    )?;
    let mut blocks = Blocks::new();
    for (name, screens) in held().chain(packed.iter().map(|(name, screens)| (*name, screens))) {
        let numbered = screens
            .numbers
            .iter()
            .zip(screens.bytes.chunks(SCREEN_BYTES));
        let wanted = numbered
            .filter(|(number, _)| only.is_none_or(|range| range.screens().contains(number)));
        blocks.extend(wanted.map(|(&number, block)| (number, (block, name))));
    }
    for (&screen, &(block, name)) in &blocks {
        check_fits(screen, block, to, first).map_err(|fault| fault.in_file(name))?;
        if to != Format::Image && block.iter().any(|&byte| strays::is_stray(byte)) {
            warnings.push(format!(
                "screen {screen} has control characters, which become blanks"
            ));
        }
    }

    let dialect = documents.iter().find_map(|it| it.heading_dialect.as_ref());
    let cpu = documents.iter().find_map(|it| it.heading_cpu.as_ref());
    let mut bytes = Vec::new();
    for (key, name) in [("dialect", dialect), ("cpu", cpu)] {
        match held().next().and(name) {
            Some(name) if matches!(to, Format::Image | Format::Lines) => {
                warnings.push(format!(
                    "the {key} comment is on no screen: give --{key} {name} with the new file"
                ));
            }
            Some(name) => bytes.extend(format!("( {key}: {name} )\n").bytes()),
            None => {}
        }
    }
    bytes.extend(write(&blocks, to, first));

    let new_start = read_back(&bytes, &blocks, to, first)?;
    let old_start = documents
        .iter()
        .find_map(|document| document.start.first())
        .or(blocks.keys().next());
    if let Some(start) =
        old_start.filter(|&start| blocks.contains_key(start) && new_start != Some(*start))
    {
        warnings.push(format!(
            "the program starts at screen {start}: give --load {start} with the new file"
        ));
    }
    Ok(Conversion { bytes, warnings })
}

fn check_fits(screen: Screen, block: &[u8], to: Format, first: Screen) -> Result<(), Fault> {
    if matches!(to, Format::Image | Format::Lines) && screen < first {
        return Err(Fault::BeforeFirst { screen, first });
    }
    if to != Format::Image && is_data(block) {
        return Err(Fault::DataBlock(screen));
    }
    match block.iter().position(|&byte| byte == b'~') {
        Some(at) if to == Format::Upload => Err(Fault::Tilde {
            screen,
            line: at / COLUMNS,
        }),
        _ => Ok(()),
    }
}

fn write(blocks: &Blocks, to: Format, first: Screen) -> Vec<u8> {
    let last = blocks.keys().next_back().copied().unwrap_or(first);
    let disk = (first..=last).map(|number| {
        blocks
            .get(&number)
            .map_or(&[b' '; SCREEN_BYTES][..], |held| held.0)
    });
    let each = |screen: &dyn Fn(Screen, &[u8]) -> String, between: &str| {
        let screens: Vec<_> = blocks
            .iter()
            .map(|(&number, (block, _))| screen(number, block))
            .collect();
        screens.join(between).into_bytes()
    };
    let lines = |block: &[u8]| rows(block).map(|row| row + "\n").collect::<String>();
    match to {
        Format::Image => disk.collect::<Vec<_>>().concat(),
        Format::Lines => disk
            .flat_map(rows)
            .flat_map(|row| format!("{row:COLUMNS$}\n").into_bytes())
            .collect(),
        Format::Listing => {
            // Without a line that starts in column 0, only a mark shows where the margin ends.
            let flush = blocks
                .values()
                .flat_map(|held| held.0.chunks(COLUMNS))
                .any(|row| row[0] > b' ');
            each(
                &|number, block| listed(number, block, if flush { "" } else { "|" }),
                "\n",
            )
        }
        Format::Text => each(
            &|number, block| format!("\\ Block No. {number}\n{}", lines(block)),
            "",
        ),
        Format::Upload => each(
            &|number, block| format!("{number} >SCR\n~{}\n~\n", upload_text(&lines(block))),
            "",
        ),
    }
}

/// The first row shares the tilde's line, as `>SCR` stores from the tilde on. A blank one cannot.
fn upload_text(lines: &str) -> String {
    let gap = if lines.starts_with('\n') { "\n" } else { "" };
    format!("{gap}{}", lines.trim_end())
}

/// Checks that `bytes` hold the text of `blocks`, and tells at which screen they load.
fn read_back(
    bytes: &[u8],
    blocks: &Blocks,
    format: Format,
    first: Screen,
) -> Result<Option<Screen>, SourceError> {
    let options = ReadOptions {
        format: Some(if format == Format::Text {
            Format::Listing
        } else {
            format
        }),
        first_screen: Some(first),
        load: None,
    };
    let document = Document::parse("the converted file", bytes.to_vec(), &options)?;
    for (&screen, &(block, name)) in blocks {
        let copy = document.screens().and_then(|screens| screens.get(screen));
        if !copy.is_some_and(|copy| copy == block || rows(copy).eq(rows(block))) {
            return Err(Fault::Unfaithful { screen, format }.in_file(name));
        }
    }
    Ok(document.start.first().copied())
}
