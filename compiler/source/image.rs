//! Block images: 1024 bytes to a screen, with no line ends.
//!
//! A block may hold text, a formatter's filler or a program's data. Text and filler are cleaned in
//! place; data must reach `BLOCK` unchanged, so a block in doubt is left alone.

use forthc_runtime::source::{COLUMNS, SCREEN_BYTES, Screen, Screens};

use super::encoding::{STRAYS, is_binary};
use super::error::{Fault, Flaw, Warnings};
use super::parity::{self, Parity};
use super::strays;

/// What CP/M and DOS put after a file's text.
pub const END_OF_FILE: u8 = 0x1A;
/// What formatters and file systems leave in unused space.
const FILLERS: [u8; 3] = [0xE5, 0xF6, END_OF_FILE];

pub fn is_padding(byte: u8) -> bool {
    matches!(byte & 0x7F, 0 | b' ') || FILLERS.contains(&byte)
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// What 1024 bytes of a file of unknown format look like.
#[derive(PartialEq, Eq)]
enum Look {
    Unused,
    /// Text in rows that are padded to 64 columns.
    Screen,
    /// The same, but for a line end or two.
    Marred,
    /// Text with neither padded rows nor line ends.
    Solid,
    Lined,
    Data,
}

fn look(block: &[u8]) -> Look {
    if block.iter().all(|&byte| is_padding(byte)) {
        return Look::Unused;
    }
    if is_binary(block) {
        return Look::Data;
    }
    let mask = if Parity::of(block.iter()).is_some() {
        0x7F
    } else {
        0xFF
    };
    let rows = block.chunks_exact(COLUMNS);
    let padded = rows
        .clone()
        .filter(|row| row[COLUMNS - 2..].iter().all(|&byte| is_padding(byte)))
        .count();
    let ends = block.iter().filter(|&&byte| is_line_end(byte & mask));
    match (ends.count(), padded > 0 && padded * 2 >= rows.len()) {
        (0, true) => Look::Screen,
        (0, false) => Look::Solid,
        (..=STRAYS, true) if block.ends_with(b" ") => Look::Marred,
        _ => Look::Lined,
    }
}

/// Whether `bytes` are an image. No line of a plain text fills a block, so one padded screen
/// settles it, unless more of the file has line ends.
pub fn is_image(bytes: &[u8]) -> bool {
    // An editor may have ended the file with a line end.
    let bytes = &bytes[..bytes.len()
        - bytes
            .iter()
            .rev()
            .take_while(|&&byte| is_line_end(byte))
            .count()];
    if bytes.len() < SCREEN_BYTES {
        return bytes.len() > COLUMNS
            && bytes.len().is_multiple_of(COLUMNS)
            && look(bytes) == Look::Screen;
    }
    let whole = bytes.len().is_multiple_of(SCREEN_BYTES);
    let (mut unused, mut screens, mut solid, mut lined, mut data) = (0, 0, 0, 0, 0);
    for block in bytes.chunks(SCREEN_BYTES) {
        match look(block) {
            Look::Screen if lined == 0 => return true,
            Look::Screen => screens += 1,
            Look::Marred if whole => screens += 1,
            Look::Unused => unused += 1,
            Look::Solid => solid += 1,
            Look::Lined | Look::Marred => lined += 1,
            Look::Data => data += 1,
        }
    }
    if screens > 0 {
        screens + unused + data > lined || (whole && screens >= lined)
    } else {
        lined == 0 && data == 0 && (solid == 0 || (whole && solid + unused > 1))
    }
}

/// Takes `bytes` as the screens from number `first` on, without copying them.
pub fn read(mut bytes: Vec<u8>, first: Screen, warnings: &mut Warnings) -> Result<Screens, Flaw> {
    join_blocks(&mut bytes);
    let parity = bytes
        .chunks(SCREEN_BYTES)
        .filter(|block| !block.is_ascii())
        .find_map(|block| Parity::of(unpadded(block)).filter(|_| look(block) == Look::Screen));
    finish_last_block(&mut bytes, parity, warnings);
    for block in bytes.chunks_exact_mut(SCREEN_BYTES) {
        clean(block, parity);
    }
    let count = bytes.len() / SCREEN_BYTES;
    let numbers: Vec<_> = (first..=Screen::MAX).take(count).collect();
    match numbers.len() {
        0 => Err(Fault::Empty.into()),
        held if held < count => Err(Fault::NumberTooHigh.into()),
        _ => Ok(Screens {
            numbers,
            bytes,
            origins: Vec::new(),
        }),
    }
}

/// Drops the line end that some transfers put after every block.
fn join_blocks(bytes: &mut Vec<u8>) {
    for end in [&b"\r\n"[..], b"\n", b"\r"] {
        let pitch = SCREEN_BYTES + end.len();
        let ended =
            |record: &[u8]| record.len() == SCREEN_BYTES || record.get(SCREEN_BYTES..) == Some(end);
        if bytes.len() > pitch && bytes.chunks(pitch).all(ended) {
            let count = bytes.len().div_ceil(pitch);
            for index in 1..count {
                bytes.copy_within(
                    index * pitch..index * pitch + SCREEN_BYTES,
                    index * SCREEN_BYTES,
                );
            }
            return bytes.truncate(count * SCREEN_BYTES);
        }
    }
}

/// Pads a short last screen, and drops the junk that follows an image's end.
fn finish_last_block(bytes: &mut Vec<u8>, parity: Option<Parity>, warnings: &mut Warnings) {
    let start = bytes.len().saturating_sub(1) / SCREEN_BYTES * SCREEN_BYTES;
    let block = &bytes[start..];
    let mask = if parity.is_some() { 0x7F } else { 0xFF };
    let is_control = |byte: u8| matches!(byte & mask, 1..=8 | 10..=31 | 127);
    let text_rows = block
        .chunks(COLUMNS)
        .take_while(|row| !row_text(row).iter().any(|&byte| is_control(byte)));
    let rows_end: usize = text_rows.map(<[u8]>::len).sum();
    let stop = (rows_end..block.len())
        .find(|&at| is_control(block[at]))
        .unwrap_or(block.len());
    let junk = block[stop..]
        .iter()
        .any(|&byte| !is_padding(byte) && !is_line_end(byte));
    let marked =
        block.get(stop) == Some(&END_OF_FILE) || block[..rows_end].ends_with(&[END_OF_FILE]);
    // Junk may start with bytes that pass for text, but only a mark lets it share a row with the text.
    let text = &block[..if junk && !marked { rows_end } else { stop }];
    let kept = match look(text) {
        Look::Screen => text.len(),
        Look::Solid if !junk => text.len(),
        _ => 0,
    };
    let is_marred = block.ends_with(b"  ") && strays::are_few(block);
    if block.len() == SCREEN_BYTES && (is_marred || !(junk && marked && kept > 0)) {
        return;
    }
    if junk {
        warnings.add(&format!(
            "the last {} bytes are not a screen's text, and are not read",
            block.len() - kept
        ));
    }
    bytes.truncate(start + kept);
    if kept > 0 {
        let filler = bytes
            .last()
            .copied()
            .filter(|byte| FILLERS.contains(byte) && bytes.ends_with(&[*byte; 2]));
        bytes.resize(start + SCREEN_BYTES, filler.unwrap_or(b' '));
    }
}

/// A row without the NULs or the filler that end it. One hex E5 or F6 may be a letter.
fn row_text(row: &[u8]) -> &[u8] {
    let Some(&last) = row
        .last()
        .filter(|&last| *last == 0 || FILLERS.contains(last))
    else {
        return row;
    };
    let run = row.iter().rev().take_while(|&&byte| byte == last).count();
    if matches!(last, 0 | END_OF_FILE) || run > 1 {
        &row[..row.len() - run]
    } else {
        row
    }
}

fn unpadded(block: &[u8]) -> impl Iterator<Item = &u8> + Clone {
    block.chunks(COLUMNS).flat_map(row_text)
}

/// Blanks the filler and strips the parity of a block that holds nothing but those and text.
fn clean(block: &mut [u8], parity: Option<Parity>) {
    let filler = block
        .chunks(COLUMNS)
        .find(|row| row[COLUMNS - 1] != 0 && row_text(row).len() < COLUMNS)
        .map(|row| row[COLUMNS - 1]);
    let marked = parity.is_some_and(|parity| parity.fits(unpadded(block)));
    if !marked && (filler.is_none() || !is_text(block)) {
        return;
    }
    for row in block.chunks_mut(COLUMNS) {
        let mut length = row_text(row).len();
        if !marked && length == COLUMNS && Some(row[COLUMNS - 1]) == filler {
            length -= 1;
        }
        if row[COLUMNS - 1] != 0 {
            row[length..].fill(b' ');
        }
    }
    if marked {
        parity::strip(block);
    }
}

/// Whether the rows of a block, less their filler, are characters with few beyond ASCII.
fn is_text(block: &[u8]) -> bool {
    let text: Vec<u8> = unpadded(block).copied().collect();
    let unused = text.is_empty() && block.iter().all(|byte| FILLERS.contains(byte));
    let beyond = text.iter().filter(|byte| !byte.is_ascii()).count();
    let is_plain = |&byte: &u8| byte == b'\t' || !byte.is_ascii_control();
    unused || (beyond * 4 < text.len() && (text.iter().all(is_plain) || strays::are_few(&text)))
}
