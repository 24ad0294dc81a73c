//! From a comment's text to its two sides, in any of the styles that people use.

use super::StackComment;
use super::items::{Item, Size, items};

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

pub(super) fn starts_return_part(word: &str) -> bool {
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
