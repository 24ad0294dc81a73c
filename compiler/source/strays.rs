//! The odd bytes that a bad disk or a bad line leaves in text.

use forthc_runtime::source::{COLUMNS, LINES, SCREEN_BYTES, Screen, Screens};

use super::clues::may_be_code;
use super::error::Warnings;
use super::vocabulary::{Role, Vocabulary, is_number};
use super::write::{is_data, rows};

pub const REMARK: &str = "stray filler among the words is read as blanks";
const DELETE: u8 = 0x7F;
/// In one block, or in one text.
const MOST: usize = 8;

/// Whether a control character is neither layout nor padding.
pub fn is_stray(byte: u8) -> bool {
    matches!(byte, 1..=8 | 14..=25 | 27..=31 | DELETE)
}

/// Whether the bytes that are no ASCII text are few, by themselves and beside that text.
pub fn are_few(block: &[u8]) -> bool {
    outnumbered(block, |byte| !matches!(byte, b' '..=b'~' | b'\t'))
}

/// Whether the `odd` bytes of a block are few, by themselves and beside its characters.
pub fn outnumbered(block: &[u8], odd: impl Fn(u8) -> bool) -> bool {
    let count = block.iter().filter(|&&byte| odd(byte)).count();
    let characters = block.iter().filter(|byte| byte.is_ascii_graphic());
    count == 0 || (count <= MOST && count * 3 <= characters.count())
}

/// Whether a character may be what formatters and erased memory hold. Three of these are letters too.
fn is_filler(c: char) -> bool {
    matches!(c, '\x7F' | '\u{E5}' | '\u{F6}' | '\u{FF}')
}

/// A character for a character, with one mark for all filler, so that places agree.
fn sketch(c: char) -> char {
    match c {
        _ if is_filler(c) => char::from(DELETE),
        _ if c.is_ascii() => c.max(' '),
        _ => '?',
    }
}

/// The line and column of each filler in sketched `lines` that stands alone or between known words.
/// In a string, a comment or a name of the program's own, it is a letter.
fn among_words(lines: &[String]) -> Vec<(usize, usize)> {
    let mark = char::from(DELETE);
    let vocabulary = Vocabulary::of(lines.iter().map(String::as_str));
    let is_known =
        |part: &str| is_number(part) || vocabulary.uses(part) > 0 || vocabulary.has(part);
    let mut places = Vec::new();
    for token in &vocabulary.tokens {
        let word = &lines[token.line][token.start..token.end];
        if !word.contains(mark) {
            continue;
        }
        let mut parts = word.split(mark).filter(|part| !part.is_empty());
        let is_stray = if vocabulary.defines(word) {
            let lacks = |name: &str| vocabulary.uses(name) > 0 && !vocabulary.has(name);
            vocabulary.uses(word) == 1 && parts.next().is_some_and(lacks)
        } else {
            let is_letter = word.contains(char::is_lowercase) && word.len() < 5;
            token.role != Role::Taken && !is_letter && parts.all(is_known)
        };
        if is_stray {
            let marks = word.match_indices(mark);
            places.extend(marks.map(|(at, _)| (token.line, token.start + at)));
        }
    }
    places
}

/// Blanks the stray filler on the screens that hold code, and gives those screens.
pub fn blank_on_screens(screens: &mut Screens) -> Vec<Screen> {
    let is_marred = |block: &[u8]| {
        block.iter().any(|&byte| is_filler(byte.into()))
            && are_few(block)
            && rows(block).any(|row| may_be_code(&row))
    };
    let marred: Vec<_> = screens.bytes.chunks(SCREEN_BYTES).map(is_marred).collect();
    if !marred.contains(&true) {
        return Vec::new();
    }
    let sketched = |block| {
        let is_text = !is_data(block);
        let row = move |row: &[u8]| {
            row.iter()
                .filter(|_| is_text)
                .map(|&it| sketch(it.into()))
                .collect()
        };
        block.chunks(COLUMNS).map(row)
    };
    let lines: Vec<String> = screens
        .bytes
        .chunks(SCREEN_BYTES)
        .flat_map(sketched)
        .collect();
    let mut changed = Vec::new();
    for (line, column) in among_words(&lines) {
        if marred[line / LINES] {
            screens.bytes[line * COLUMNS + column] = b' ';
            changed.push(screens.numbers[line / LINES]);
        }
    }
    changed.dedup();
    changed
}

/// The same for a text that has no other letters beyond ASCII, and so no use for these.
pub fn blank_in_text(text: String, warnings: &mut Warnings) -> String {
    let odd = || {
        text.chars()
            .filter(|&c| is_filler(c) || (!c.is_ascii() && c.is_alphabetic()))
    };
    if !(1..=MOST).contains(&odd().count()) || !odd().all(is_filler) {
        return text;
    }
    let sketches: Vec<String> = text
        .lines()
        .map(|line| line.chars().map(sketch).collect())
        .collect();
    let places = among_words(&sketches);
    let mut numbers: Vec<_> = places.iter().map(|&(line, _)| line as u32 + 1).collect();
    numbers.dedup();
    warnings.add_lines(&numbers, REMARK);
    let mut mended = String::new();
    for (index, line) in text.lines().enumerate() {
        let character = |(column, c)| {
            if places.contains(&(index, column)) {
                ' '
            } else {
                c
            }
        };
        mended.extend(line.chars().enumerate().map(character).chain(['\n']));
    }
    mended
}
