//! From a text file's bytes to its lines: encodings, line ends and the padding after the text.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::MAX_LINES;
use super::error::{Fault, Flaw, Warnings};
use super::header::{Header, Radix};
use super::image::{END_OF_FILE, is_padding};
use super::parity::{self, Parity};

const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";
/// So many odd bytes in a text are damage, and do not make it data.
pub const STRAYS: usize = 2;
const TAB_STOP: usize = 8;
const FORM_FEED: char = '\x0C';

/// What a file is, if its first bytes show that it is something else than source.
pub fn foreign(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 9] = [
        (b"\x7FELF", "an executable"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"\x1F\x8B\x08", "a gzip archive"),
        (b"%PDF-", "a PDF document"),
        (b"{\\rtf", "an RTF document"),
        (b"\x89PNG", "a picture"),
        (b"\xFF\xD8\xFF\xE0", "a picture"),
        (b"IMD 1.", "an ImageDisk archive"),
        (b"!<arch>\n", "a static library"),
    ];
    let opens = |signature: &[u8]| {
        bytes
            .get(..signature.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(signature))
    };
    SIGNATURES
        .iter()
        .find(|(signature, _)| opens(signature))
        .map(|&(_, kind)| kind)
}

/// Turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark. Leaves other bytes as they are.
pub fn narrow(mut bytes: Vec<u8>) -> Vec<u8> {
    if is_wide(&bytes, |unit| u16::from_le_bytes(unit).into()) {
        bytes = UTF_16LE.decode(&bytes).0.into_owned().into_bytes();
    } else if is_wide(&bytes, |unit| u16::from_be_bytes(unit).into()) {
        bytes = UTF_16BE.decode(&bytes).0.into_owned().into_bytes();
    } else if let Some(value) = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|&value| is_wide(&bytes, value))
    {
        let characters = bytes
            .as_chunks()
            .0
            .iter()
            .map(|&unit| char::from_u32(value(unit)).unwrap_or(char::REPLACEMENT_CHARACTER));
        bytes = characters.collect::<String>().into_bytes();
    }
    if bytes.starts_with(UTF_8_MARK) {
        bytes.drain(..UTF_8_MARK.len());
    }
    bytes
}

/// Whether `bytes` are text in units of `N` bytes. A mark alone does not prove it: an image may
/// open with the same bytes, or with a table of small cells.
fn is_wide<const N: usize>(bytes: &[u8], value: fn([u8; N]) -> u32) -> bool {
    let mostly_ascii = |units: &[[u8; N]]| {
        let marked = units.first().is_some_and(|&unit| value(unit) == 0xFEFF);
        let ascii = units
            .iter()
            .filter(|&&unit| matches!(value(unit), 9..=13 | 32..=126))
            .count();
        let tenths = if marked { 3 } else { 8 };
        !units.is_empty() && (ascii + usize::from(marked)) * 10 >= units.len() * tenths
    };
    let units = bytes.as_chunks().0;
    let has_nul = || {
        units
            .iter()
            .map(|&unit| value(unit))
            .rev()
            .skip_while(|&unit| unit == 0)
            .any(|unit| unit == 0)
    };
    mostly_ascii(&units[..units.len().min(512)]) && mostly_ascii(units) && !has_nul()
}

/// Whether `bytes` hold more control characters than text would.
pub fn is_binary(bytes: &[u8]) -> bool {
    let controls = bytes
        .iter()
        .filter(|byte| matches!(byte, 1..=6 | 14..=25 | 28..=31 | 127));
    let count = controls.count();
    count * if count > STRAYS { 64 } else { 4 } > bytes.len()
}

/// Bytes as UTF-8 if they are mostly that; the others as Latin-1 with the additions of Windows.
pub fn characters(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let latin = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let invalid: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let beyond_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if invalid * 3 > beyond_ascii {
        return latin(bytes);
    }
    bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().to_owned() + &latin(chunk.invalid()))
        .collect()
}

/// The line on which a file that is not UTF-8 has more accented letters in a row than Latin-1
/// text would.
fn other_code_page(bytes: &[u8]) -> Option<u32> {
    let is_odd = |line: &[u8]| {
        str::from_utf8(line).is_err()
            && line
                .windows(4)
                .any(|run| run.iter().all(|&byte| byte > 0xA0))
    };
    (1..)
        .zip(bytes.split(|&byte| byte == b'\n'))
        .find(|(_, line)| is_odd(line))
        .map(|(number, _)| number)
}

/// Where the end-of-file mark is. What CP/M leaves after one is less than a record, so a hex 1A in
/// the middle of a line with more lines after it, or between the screens of a listing, is a stray.
fn end_of_text(bytes: &[u8]) -> usize {
    const RECORD: usize = 128;
    const MOST_STRAYS: usize = 64;
    let is_stray = |at: usize| {
        let (before, rest) = (&bytes[..at], &bytes[at + 1..]);
        let is_line_end = |byte: &u8| b"\r\n".contains(byte);
        let is_slack = rest.len() < RECORD && bytes.len().is_multiple_of(RECORD);
        let is_in_line = before.last().is_some_and(|last| !is_line_end(last));
        (is_in_line || (rest.len() >= RECORD && has_header(before) && has_header(rest)))
            && rest.first() != Some(&END_OF_FILE)
            && rest.iter().any(is_line_end)
            && !(is_slack || is_binary(rest))
    };
    let marks = (0..bytes.len()).filter(|&at| bytes[at] == END_OF_FILE);
    let end = marks
        .enumerate()
        .find(|&(count, at)| count == MOST_STRAYS || !is_stray(at));
    end.map_or(bytes.len(), |(_, at)| at)
}

fn has_header(bytes: &[u8]) -> bool {
    let header = |line| Header::parse(&String::from_utf8_lossy(line), Radix::Decimal);
    let mut headers = bytes
        .split(|byte| b"\r\n".contains(byte))
        .filter_map(header);
    headers.any(Header::is_certain)
}

/// The text of a file, with a line feed for each line end and a blank for each kind of space.
pub fn decode(mut bytes: Vec<u8>, warnings: &mut Warnings) -> Result<String, Flaw> {
    let tail = bytes.split_off(end_of_text(&bytes));
    let filler = bytes
        .iter()
        .rev()
        .take_while(|&&byte| byte != b' ' && is_padding(byte))
        .count();
    // One hex E5 at the end is a letter.
    if filler > 1 || bytes.last() == Some(&0) {
        bytes.truncate(bytes.len() - filler);
    }
    let junk = tail
        .iter()
        .any(|&byte| !is_padding(byte) && !byte.is_ascii_whitespace());
    let nuls = bytes.iter().filter(|&&byte| byte == 0).count();
    let mostly_junk = tail.len() > bytes.len().max(128) && is_binary(&tail);
    if is_binary(&bytes) || nuls * 4 > bytes.len() || mostly_junk {
        return Err(Fault::Binary.into());
    }
    if junk {
        warnings.add(&format!(
            "the {} bytes after the end-of-file mark (hex 1A) are not read",
            tail.len() - 1
        ));
    }
    if Parity::of(bytes.iter()).is_some() && str::from_utf8(&bytes).is_err() {
        parity::strip(&mut bytes);
    }
    warnings.add_lines(
        other_code_page(&bytes).as_slice(),
        "read as Latin-1; if this is another code page, save the file as UTF-8",
    );
    let text = plain(&characters(&bytes));
    if text.bytes().filter(|&byte| byte == b'\n').count() > MAX_LINES {
        return Err(Fault::TooManyLines.into());
    }
    Ok(text)
}

fn plain(text: &str) -> String {
    // Some systems end a line with LF CR; a CR LF file converted once more has CR CR LF.
    let reversed = text.split('\n').skip(1).all(|line| line.starts_with('\r'));
    let text = if reversed {
        text.replace("\n\r", "\n")
    } else {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    };
    let character = |c| match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\0' | '\x0B' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => Some(' '),
        '\u{200B}' | '\u{2060}' | '\u{FEFF}' => None,
        _ => Some(c),
    };
    text.chars().filter_map(character).collect()
}

/// A line of a file that is laid out in columns.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: u32,
    /// Without the form feeds at its ends.
    pub text: &'a str,
    /// Whether a form feed stands before the text.
    pub new_page: bool,
}

impl<'a> Line<'a> {
    pub fn split(text: &'a str) -> Vec<Self> {
        let line = |(text, number): (&'a str, u32)| Self {
            number,
            text: text.trim_matches(FORM_FEED),
            new_page: text.starts_with(FORM_FEED),
        };
        text.lines().zip(1..).map(line).collect()
    }

    pub fn is_blank(self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// The column that the first `bytes` of the line reach.
    pub fn column(self, bytes: usize) -> usize {
        self.text[..bytes].chars().fold(0, advance)
    }

    /// The column of the first character that shows.
    pub fn indent(self) -> usize {
        self.column(self.text.len() - self.text.trim_start().len())
    }

    /// The column after the last character that shows.
    pub fn width(self) -> usize {
        self.column(self.text.trim_end().len())
    }

    /// The text from column `start` on, with blanks for tabs, and the characters before it.
    pub fn text_from(self, start: usize) -> (String, usize) {
        let (mut text, mut skipped, mut column) = (String::new(), 0, 0);
        for c in self.text.trim_end().chars() {
            let next = advance(column, c);
            let shown = if c <= ' ' { ' ' } else { c };
            text.extend((column.max(start)..next).map(|_| shown));
            skipped += usize::from(next <= start);
            column = next;
        }
        (text, skipped)
    }
}

fn advance(column: usize, c: char) -> usize {
    if c == '\t' {
        (column + 1).next_multiple_of(TAB_STOP)
    } else {
        column + 1
    }
}
