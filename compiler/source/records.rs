//! The 128-byte records of CP/M. Its Forths read a screen one record at a time, so a word in the
//! last column of every second line ends there, even if the next line starts in the first.

use std::cell::LazyCell;

use forthc_runtime::source::{COLUMNS, SCREEN_BYTES, Screen, Screens};

use super::clues::is_code;
use super::scan::{Kind, Piece, pieces_on_screen};
use super::vocabulary::{Vocabulary, is_number};
use super::write::{is_data, rows};

const RECORD: usize = 2 * COLUMNS;

/// Puts a blank between two words that meet at a record's end, and gives the screens that needed
/// one. On other systems a word may run on, so the two must not make a word together.
pub fn part_words(screens: &mut Screens) -> Vec<Screen> {
    let touches = |block: &[u8], end: usize| block[end - 1..=end].iter().all(u8::is_ascii_graphic);
    let ends = || (RECORD..SCREEN_BYTES).step_by(RECORD);
    let blocks = || screens.bytes.chunks(SCREEN_BYTES);
    let vocabulary = LazyCell::new(|| {
        let text = blocks().filter(|block| !is_data(block)).flat_map(rows);
        Vocabulary::of(text.collect::<Vec<_>>().iter().map(String::as_str))
    });
    let mut mended = Vec::new();
    for (index, block) in blocks().enumerate() {
        if !ends().any(|end| touches(block, end)) || is_data(block) {
            continue;
        }
        let mut text = ascii(block);
        if !rows(block).any(|row| is_code(&row)) {
            continue;
        }
        let (mut new, mut shifted) = (block.to_vec(), Vec::new());
        for end in ends() {
            if touches(&new, end)
                && let Some(gap) = place_to_part(&text, end, &vocabulary)
            {
                new.remove(gap);
                new.insert(if gap < end { end - 1 } else { end }, b' ');
                shifted.extend((gap >= end).then_some(end / COLUMNS));
                text = ascii(&new);
            }
        }
        if new != block {
            mended.push((index, new, shifted));
        }
    }
    drop(vocabulary);
    let apply = |(index, new, shifted): (usize, Vec<u8>, Vec<usize>)| {
        screens.bytes[index * SCREEN_BYTES..][..SCREEN_BYTES].copy_from_slice(&new);
        if let Some(origins) = screens.origins.get_mut(index) {
            for row in shifted {
                origins[row].margin = origins[row].margin.saturating_sub(1);
            }
        }
        screens.numbers[index]
    };
    mended.into_iter().map(apply).collect()
}

/// A character for each byte, so that places agree.
fn ascii(block: &[u8]) -> String {
    let character = |&byte: &u8| char::from(byte.clamp(b' ', 0x7F));
    block.iter().map(character).collect()
}

/// If two words meet at `end`, a blank on one of their lines that can be spared.
fn place_to_part(text: &str, end: usize, vocabulary: &Vocabulary) -> Option<usize> {
    let mut in_comment = false;
    let mut scan = |start: usize| pieces_on_screen(&text[start..][..COLUMNS], &mut in_comment);
    let above = (0..end).step_by(COLUMNS).map(&mut scan).last()?;
    let below = scan(end);
    let left = above.last().filter(|piece| piece.is_code())?.text;
    let right = text[end..].split(' ').next()?;
    let whole = format!("{left}{right}");
    let is_word = |word: &str| is_number(word) || vocabulary.has(word) || vocabulary.uses(word) > 1;
    // A name that is cut in two is used whole, if at all; two numbers run together are too large.
    let is_cut = vocabulary.has(&whole) || vocabulary.uses(&whole) > 0 || is_number(&whole);
    // FORTH-79 has a word `;:`, but this is where one definition ends and the next begins.
    if (is_cut && whole != ";:") || !(is_word(left) && is_word(right)) {
        return None;
    }
    let spare = |pieces: &[Piece], start: usize| {
        let mut at = start;
        let mut found = None;
        for piece in pieces {
            at += piece.text.len();
            let is_loose = matches!(piece.kind, Kind::Blank | Kind::Comment | Kind::Remark);
            let gap = piece.text.rfind("  ").filter(|_| is_loose);
            found = gap.map(|gap| at - piece.text.len() + gap).or(found);
        }
        found
    };
    spare(&below, end).or_else(|| spare(&above, end - COLUMNS))
}
