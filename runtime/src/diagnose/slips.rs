//! Slips of the hand: what a name that is not defined may have been meant to be.

use super::distinct;
use crate::source::{COLUMNS, Place};
use crate::vm::dictionary::Dictionary;
use crate::vm::lexicon::{Defines, Lexicon, Steers, Usage};
use crate::vm::provenance::Provenance;

const NAMES_OFFERED: usize = 3;

/// A defined name that another may be a slip for.
#[derive(Clone, Copy)]
pub struct Known<'n> {
    pub name: &'n str,
    /// The program defines it, which makes it far likelier to be meant than one of the dialect's.
    pub is_own: bool,
}

/// The names that the text interpreter can find, the newest first. They come from `provenance`, as
/// a header may keep only the first characters of its name.
pub fn known_names<'m>(
    dictionary: Dictionary<'m>,
    provenance: &'m Provenance,
) -> impl Iterator<Item = Known<'m>> {
    dictionary.visible_names().filter_map(move |field| {
        let word = provenance.definition_of(dictionary.code_field(field))?;
        Some(Known {
            name: &word.name,
            is_own: provenance.is_own(word.start),
        })
    })
}

/// How many slips lead from `known` to `typed`, which is in capitals, if that is credible.
///
/// Forth's names are short and differ by a sign or a digit, so `S"`, `D!` and `3DUP` are no slips
/// for `S0`, `D=` and `2DUP`.
fn distance(typed: &str, known: Known) -> Option<usize> {
    let (name, length) = (known.name.to_ascii_uppercase(), typed.chars().count());
    let misread = |name: &str| name.replace('0', "O").replace('1', "I");
    if typed == name || name.len().abs_diff(typed.len()) > 2 {
        return None;
    } else if length > 1 && misread(typed) == misread(&name) {
        return Some(0);
    }
    let parts =
        |name: &str| -> (String, String) { name.chars().partition(char::is_ascii_alphabetic) };
    let ((letters, signs), (its_letters, its_signs)) = (parts(typed), parts(&name));
    let has_same_signs = signs.replace(['-', '_'], "") == its_signs.replace(['-', '_'], "");
    let has_moved_sign = letters == its_letters && signs == its_signs && length > 2;
    let most = match (length, known.is_own) {
        (..=2, _) => 0,
        (_, false) if !has_same_signs || typed.starts_with('-') != name.starts_with('-') => 0,
        // `OUT` is no slip for `PUT`, nor `X!` for `X@`.
        (..=4, false) if name.get(1..) == typed.get(1..) => 0,
        _ if !has_same_signs => usize::from(name.len() != typed.len()),
        (..=5, true) | (..=7, false) => 1,
        _ => 2,
    };
    let slips = strsim::osa_distance(typed, &name);
    (has_moved_sign.then_some(1)).or((slips <= most).then_some(slips))
}

/// Whether one character, wrong, missing, extra or out of turn, is all that parts two names.
pub fn is_one_slip(name: &str, other: &str) -> bool {
    name.len().abs_diff(other.len()) <= 1 && strsim::osa_distance(name, other) == 1
}

/// Offers the first few of the `known` names that the fewest slips lead from.
pub fn near_names<'n>(name: &str, known: impl Iterator<Item = Known<'n>>) -> Option<String> {
    let typed = name.to_ascii_uppercase();
    let near = Vec::from_iter(known.filter_map(|it| Some((distance(&typed, it)?, it.name))));
    let fewest = near.iter().map(|&(slips, _)| slips).min()?;
    let nearest = near.iter().filter(|&&(slips, _)| slips == fewest);
    let mut offered = distinct(nearest.map(|&(_, name)| name), |&name| name);
    offered.truncate(NAMES_OFFERED);
    Some(format!("did you mean `{}`?", offered.join("` or `")))
}

/// Explains a `name` at `place` that has a typeset character, or is two words run together.
pub fn misprint(name: &str, place: Option<Place>, lexicon: &Lexicon) -> Option<String> {
    (lookalike(name).or_else(|| joined_lines(name, place?)))
        .or_else(|| missing_blank(name, lexicon))
}

fn lookalike(name: &str) -> Option<String> {
    name.chars().find_map(|char| {
        let plain = match char {
            '“' | '”' | '„' | '″' => "`\"`",
            '‘' | '’' | '′' | '´' => "`'`",
            '‐'..='―' | '−' => "`-`",
            '×' | '∗' => "`*`",
            '\u{A0}' | '\u{2000}'..='\u{200B}' | '\u{3000}' => "a blank",
            _ => return None,
        };
        Some(format!(
            "it has U+{:04X}, which only looks like {plain}",
            u32::from(char)
        ))
    })
}

fn joined_lines(name: &str, place: Place) -> Option<String> {
    place.origin.screen()?;
    let to_margin = COLUMNS - usize::from(place.offset) % COLUMNS;
    let (first, second) = name
        .split_at_checked(to_margin)
        .filter(|it| !it.1.is_empty())?;
    Some(format!(
        "a line's last column touches the next line: put a blank between `{first}` and `{second}`"
    ))
}

fn missing_blank(name: &str, lexicon: &Lexicon) -> Option<String> {
    let opens = |usage: Usage| usage.takes_text() || usage.defines() == Some(Defines::Colon);
    // A name that is all letters is as likely to be the start of another, and `(FIND)` is a name.
    let opened = (lexicon.names(opens))
        .filter(|opener| !opener.ends_with(char::is_alphabetic))
        .find_map(|opener| Some((opener, name.strip_prefix(opener)?)))
        .filter(|(_, rest)| !rest.ends_with(')') || rest.contains(char::is_lowercase));
    let mut closers = lexicon.names(|usage| usage.steers == Some(Steers::EndsColon));
    let closed = || closers.find_map(|closer| Some((name.strip_suffix(closer)?, closer)));
    let (first, second) = opened.or_else(closed)?;
    // `C;` ends machine code in many Forths.
    (!first.is_empty() && !second.is_empty() && !name.eq_ignore_ascii_case("C;"))
        .then(|| format!("words are set apart by blanks: write `{first} {second}`"))
}
