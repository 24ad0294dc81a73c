//! Stack comments, as people write them.
//!
//! Nothing makes a comment follow a grammar, so this reader says how sure it is: each [`Item`] has
//! a [`Size`], and a comment that no count of cells can do justice to is *open*.

use std::ops::RangeInclusive;

use forthc_runtime::Machine;
use forthc_runtime::source::COLUMNS;
use forthc_runtime::vm::provenance::{Origin, Place};

use crate::graph::StackEffect;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackComment {
    /// Without its parentheses, and with single blanks.
    pub text: String,
    /// Deepest first, as are the outputs.
    pub inputs: Vec<Item>,
    pub outputs: Vec<Item>,
    /// It shows alternatives, a run of cells, a formula or prose, so its items are not to be counted.
    pub is_open: bool,
    /// It also tells of the return stack.
    pub has_return_part: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub size: Size,
}

/// What a name tells of the cells that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// A name that by custom is one cell: `n`, `addr2`, `flag`.
    Cell,
    /// `d`, `ud`, `d1`.
    Double,
    /// A name of the author's own, such as `total`: one cell, unless it is a double number.
    Named,
    /// `string` may be two cells, `name` may be input text, and `squared` may qualify a name.
    Unsure,
}

#[rustfmt::skip]
const CELL_NAMES: &[&str] = &[
    "addr", "adr", "ad", "address", "a-addr", "c-addr", "flag", "tf", "ff", "true", "false", "char",
    "ch", "byte", "un", "len", "count", "cnt", "xt", "cfa", "pfa", "nfa", "lfa", "blk", "scr",
    "from", "to", "lo", "hi",
];
#[rustfmt::skip]
const UNSURE_NAMES: &[&str] = &[
    "name", "text", "word", "str", "string", "ccc", "cccc", "xxx", "sys", "nothing", "none", "empty",
    "void", "nil", "range", "pair", "point", "xy",
];
/// Nouns that may end a phrase: `start address`, `random number`.
#[rustfmt::skip]
const HEAD_NOUNS: &[&str] = &[
    "address", "addr", "number", "value", "count", "flag", "code", "pointer", "length", "index",
    "root", "#", "no", "byte", "char", "character", "size",
];
/// Words that give a sentence away. Each also counts with an `s` at its end.
#[rustfmt::skip]
const PROSE: &[&str] = &[
    "the", "an", "of", "is", "are", "it", "if", "and", "for", "with", "by", "on", "into", "not",
    "this", "that", "when", "then", "else", "do", "doe", "use", "see", "all", "print", "show",
    "display", "draw", "clear", "reset", "initialise", "initialize", "init", "compute", "calculate",
    "return", "leave", "make", "get", "put", "set", "read", "write", "wait", "convert", "add",
    "store", "fetch", "move", "send", "check", "test", "run", "emit", "output", "skip", "update",
];

impl StackComment {
    /// Reads what stands between a comment's parentheses. `None` if it is no stack comment.
    pub fn parse(text: &str) -> Option<Self> {
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        let spaced = space_dashes(&without_quotes(&text));
        let mut words: Vec<&str> = spaced.split_whitespace().collect();
        let return_part = words.iter().position(|word| starts_return_part(word));
        words.truncate(return_part.unwrap_or(words.len()));
        words.retain(|word| !["S:", "D:"].contains(word));
        let arrow = (words.iter().position(|word| is_dashes(word)))
            .or_else(|| words.iter().position(|word| is_old_arrow(word)))?;
        let (before, after) = (&words[..arrow], &words[arrow + 1..]);
        let is_remark = |word: &&str| [";", ",", ":", ".", "\\"].contains(word);
        let (after, remark) =
            after.split_at(after.iter().position(is_remark).unwrap_or(after.len()));
        let all = || before.iter().chain(after);
        let has_prose = all().any(|word| is_prose(word));
        if has_prose && !is_dashes(words[arrow]) {
            return None;
        }
        let mut comment = Self {
            inputs: items(before),
            outputs: items(after),
            is_open: all().any(|word| opens(word)) || remark.iter().any(|word| is_dashes(word)),
            has_return_part: return_part.is_some(),
            text: text.clone(),
        };
        // A comma may as well part two cells as start a remark, and a lone dash may be a minus.
        comment.is_open |= !after.is_empty() && remark.len() > 1 && remark[0] != ";";
        comment.is_open |= words[arrow] == "-" && before.len() == 1 && after.len() == 1;
        let is_plain = |item: &Item| item.size != Size::Named || item.name.len() <= 4;
        let is_sentence = !is_dashes(words[arrow]) && !comment.items().all(is_plain);
        comment.is_open |= is_sentence || has_prose;
        Some(comment)
    }

    /// Reads a comment that is known to be a stack comment, whatever words it uses for names.
    pub fn parse_declared(text: &str) -> Option<Self> {
        let spaced = space_dashes(text);
        let words: Vec<&str> = spaced.split_whitespace().collect();
        let mut sides = words.split(|word| is_dashes(word));
        let (before, after) = (sides.next()?, sides.next()?);
        let is_vague =
            |word: &&str| *word == "?" || word.contains(['|', ';']) || word.contains("..");
        Some(Self {
            text: words.join(" "),
            inputs: items(before),
            outputs: items(after),
            is_open: sides.next().is_some() || words.iter().any(is_vague),
            has_return_part: false,
        })
    }

    /// The stack comment among the comments that follow the word at `place`, and where it stands.
    pub fn after(machine: &Machine, place: Place) -> Option<(Self, Place)> {
        let mut found: Option<(Self, Place)> = None;
        for Remark {
            comment,
            tells_of_returns,
            place,
        } in comments_after(machine, place)
        {
            match (&mut found, comment) {
                (None, comment) => found = comment.map(|comment| (comment, place)),
                (Some((first, _)), _) if tells_of_returns => first.has_return_part = true,
                // Old glossaries give each outcome a comment of its own.
                (Some((first, _)), other) => first.is_open |= other.is_some(),
            }
        }
        found
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.inputs.iter().chain(&self.outputs)
    }

    /// The cells taken and given, on the plainest reading.
    pub fn cells(&self) -> [usize; 2] {
        let cells = |item: &Item| 1 + usize::from(item.size == Size::Double);
        [&self.inputs, &self.outputs].map(|items| items.iter().map(cells).sum())
    }

    /// Whether some reading of it is true of a word with this effect. It may name cells that the
    /// word leaves alone. With `has_doubles`, any name of the author's own may be a double number.
    pub fn allows(&self, effect: StackEffect, has_doubles: bool) -> bool {
        let Some(outputs) = effect.outputs.filter(|_| !self.is_open) else {
            return true;
        };
        let [taken, given] = [&self.inputs, &self.outputs].map(|items| span(items, has_doubles));
        let mut untouched = taken.filter_map(|taken| taken.checked_sub(effect.inputs));
        untouched.any(|untouched| given.contains(&(untouched + outputs)))
    }
}

impl std::fmt::Display for StackComment {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "( {} )", self.text)
    }
}

/// The fewest and the most cells that `items` can be.
fn span(items: &[Item], has_doubles: bool) -> RangeInclusive<usize> {
    let bounds = items.iter().map(|item| match item.size {
        Size::Cell => (1, 1),
        Size::Named => (1, 1 + usize::from(has_doubles)),
        // `d` may be a digit or a distance.
        Size::Double => (1, 2),
        Size::Unsure => (0, 2),
    });
    let (fewest, most) = bounds.fold((0, 0), |sum, each| (sum.0 + each.0, sum.1 + each.1));
    fewest..=most
}

/// A comment of any kind.
struct Remark {
    comment: Option<StackComment>,
    tells_of_returns: bool,
    place: Place,
}

/// The comments between the word at `place` and the next word that is none.
fn comments_after(machine: &Machine, place: Place) -> Vec<Remark> {
    let (mut origin, mut at) = (place.origin, usize::from(place.offset + place.length));
    let mut comments = Vec::new();
    while let Some(text) = machine.text_at(origin) {
        let Some(start) = (at..text.len()).find(|&index| text[index] > b' ') else {
            let Origin::Line { file, line } = origin else {
                break;
            };
            let line = line + 1;
            (origin, at) = (Origin::Line { file, line }, 0);
            continue;
        };
        let stands_alone = text.get(start + 1).is_none_or(|&next| next <= b' ');
        let end = match (text[start], origin) {
            _ if !stands_alone => break,
            (b'(', _) => (start..text.len()).find(|&index| text[index] == b')'),
            (b'\\', Origin::Line { .. } | Origin::Typed(_)) => Some(text.len()),
            (b'\\', _) => Some((start + 1).next_multiple_of(COLUMNS).min(text.len())),
            _ => break,
        };
        let Some(end) = end else { break };
        at = end + usize::from(text[start] == b'(');
        let inside = String::from_utf8_lossy(&text[start + 1..end]);
        let length = text[start..at].trim_ascii_end().len();
        let bracketed = inside
            .trim()
            .strip_prefix("( ")
            .filter(|_| text[start] != b'(');
        let inside = bracketed
            .and_then(|rest| rest.split(')').next())
            .unwrap_or(&inside);
        let mut comment = StackComment::parse(inside);
        // What follows a backslash is more often a remark, with or without dashes.
        if let Some(comment) = comment
            .as_mut()
            .filter(|_| text[start] != b'(' && bracketed.is_none())
        {
            let is_wordy = comment.items().any(|item| item.size == Size::Named);
            comment.is_open |= is_wordy;
        }
        let tells_of_returns = inside.split_whitespace().any(starts_return_part);
        comments.push(Remark {
            comment,
            tells_of_returns,
            place: Place::new(origin, start, length),
        });
    }
    comments
}

/// Drops the input text that a word reads: `"name"`, `"<spaces>a b"`.
fn without_quotes(text: &str) -> String {
    match text.matches('"').count() % 2 {
        0 => Vec::from_iter(text.split('"').step_by(2)).join(" "),
        _ => text.to_owned(),
    }
}

/// Sets apart the dashes of `n--n`, and the `;` that starts a remark.
fn space_dashes(text: &str) -> String {
    let spaced = text.split(' ').map(|word| match word.split_once("--") {
        Some((before, after)) if !is_dashes(word) => {
            format!("{before} -- {}", after.trim_start_matches(['-', '>']))
        }
        _ => word.replace(';', " ; "),
    });
    Vec::from_iter(spaced).join(" ")
}

fn is_dashes(word: &str) -> bool {
    let dashes = word.strip_suffix('>').unwrap_or(word);
    dashes.len() > 1 && dashes.bytes().all(|char| char == b'-')
}

fn is_old_arrow(word: &str) -> bool {
    ["-", "->", "=>", "==>", "—", "–", "→"].contains(&word)
}

fn starts_return_part(word: &str) -> bool {
    let word = word.to_ascii_uppercase();
    word.starts_with("R:") || word.starts_with("RS:")
}

fn is_prose(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    PROSE.contains(&&*word) || PROSE.contains(&word.strip_suffix('s').unwrap_or_default())
}

fn opens(word: &str) -> bool {
    let is_sign = !word.contains(char::is_alphanumeric) && word != "#";
    let is_run = ["..", "…", "*x", "i*", "j*"]
        .iter()
        .any(|run| word.contains(run));
    let is_label = word.ends_with([':', '.']);
    let is_plural = [
        "etc", "cells", "items", "values", "numbers", "args", "xn", "xu", "nn",
    ];
    (is_sign || is_run || is_label || word.eq_ignore_ascii_case("or"))
        || word.contains(['|', '[', '{', '('])
        || is_plural.contains(&&*word.to_ascii_lowercase())
}

fn items(words: &[&str]) -> Vec<Item> {
    let names = words.iter().flat_map(|word| word.split([',', '\\']));
    let mut items: Vec<Item> = Vec::new();
    for name in names.filter(|name| !name.is_empty()) {
        let before = items.last();
        let ends_phrase = before.is_some_and(|before| before.size == Size::Named)
            && HEAD_NOUNS.contains(&&*name.to_ascii_lowercase());
        let is_letter = before.is_some_and(|before| before.name.eq_ignore_ascii_case("c"))
            && name.eq_ignore_ascii_case("d")
            && items.len() > 2;
        let size = match size_of_name(name) {
            _ if ends_phrase => Size::Unsure,
            _ if is_letter => Size::Cell,
            size => size,
        };
        let name = name.to_owned();
        items.push(Item { name, size });
    }
    items
}

fn size_of_name(name: &str) -> Size {
    let name = name.to_ascii_lowercase();
    let bare = name.trim_start_matches(['+', '-', '|']);
    let stem = bare.trim_end_matches(|char: char| char.is_ascii_digit() || char == '\'');
    // The head of `d1+d2` or `d-sum`.
    let head = bare.split(|char: char| !char.is_alphabetic()).next();
    let is_half = ["lo", "low", "hi", "high"]
        .iter()
        .any(|half| stem.ends_with(half));
    let is_participle = stem.len() > 5 && (stem.ends_with("ed") || stem.ends_with("ing"));
    match stem {
        _ if !is_half && matches!(head, Some("d" | "ud" | "xd" | "dn" | "double" | "dbl")) => {
            Size::Double
        }
        _ if stem.len() <= 1 && !stem.contains(['$', 's']) => Size::Cell,
        _ if CELL_NAMES.contains(&stem) => Size::Cell,
        _ if UNSURE_NAMES.contains(&stem) || is_participle => Size::Unsure,
        _ if name.contains(['$', '"']) || name.starts_with(['<', '\'']) => Size::Unsure,
        _ => Size::Named,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allows(text: &str, inputs: usize, outputs: usize) -> bool {
        let outputs = Some(outputs);
        let comment = StackComment::parse(text).expect(text);
        comment.allows(StackEffect { inputs, outputs }, false)
    }

    #[test]
    fn every_style_is_counted() {
        for text in [
            "a b -- c",
            "n1 n2 --- n3",
            "a b - c",
            "addr n -> flag",
            "n1,n2--sum",
            "a\\b --> c",
            "width height -- area",
            "a b \"name\" -- c",
            "a b -- c ; the sum of both",
            "a b -- c R: x --",
        ] {
            assert!(allows(text, 2, 1), "{text}");
            assert!(!allows(text, 2, 2) && !allows(text, 3, 2), "{text}");
        }
    }

    #[test]
    fn untouched_cells_and_doubles_are_allowed_for() {
        assert!(allows("a b -- a c", 1, 1) && allows("d1 ud2 -- d", 4, 2));
        assert!(!allows("d -- n", 3, 1));
        let cells = |text| StackComment::parse(text).unwrap().cells();
        assert_eq!((cells("d n -- ud"), cells("a b c d --")), ([3, 2], [4, 0]));
    }

    #[test]
    fn alternatives_runs_and_formulas_are_open() {
        for text in [
            "n -- n n | 0",
            "x1 .. xn n --",
            "a -- b or c",
            "a b -- a + b",
            "a - b",
            "n -- prints n stars",
        ] {
            assert!(StackComment::parse(text).unwrap().is_open, "{text}");
        }
    }

    #[test]
    fn prose_is_no_stack_comment() {
        for text in ["the main loop", "helper - do not call", "R: a --"] {
            assert_eq!(StackComment::parse(text), None, "{text}");
        }
    }
}
