//! What can be told about Forth text without running it. These are guesses: they choose between
//! two readings of a file, whose dialect is not yet known.

use std::ops::RangeInclusive;

use forthc_runtime::source::Screen;
use forthc_runtime::vm::lexicon::{Defines, Parses, Steers};

use crate::dialect::usual;

/// Whether `word` is one of `names`, in either case.
pub fn is_any(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// The words of a line, outside its comments.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut commented = false;
    line.split_whitespace()
        .filter(move |&word| {
            let hidden = commented || matches!(usual(word).parses, Some(Parses::Comment(_)));
            commented = hidden && !word.contains(')');
            !hidden
        })
        .take_while(|&word| usual(word).parses != Some(Parses::Line))
}

/// Whether a line is surely program text, not a title or prose.
pub fn is_code(line: &str) -> bool {
    let words: Vec<_> = words(line).collect();
    let defines = |word: &str| {
        let usage = usual(word);
        usage.is_common && usage.defines().is_some()
    };
    let starts = |word: &str| match usual(word).defines() {
        Some(Defines::Colon) => true,
        kind => {
            let stands_first = kind == Some(Defines::Other) && usual(word).numbers == 0;
            stands_first && defines(word) && !word.contains(char::is_lowercase)
        }
    };
    let ends = |word: &str| {
        use Steers::{EndsColon, EndsText, NextScreen};
        matches!(usual(word).steers, Some(EndsColon | NextScreen | EndsText))
    };
    match words[..] {
        [first, _, ..] if starts(first) => true,
        [.., last] if ends(last) => true,
        [definer, _] if defines(definer) => true,
        [value, definer, _, ..] if value.parse::<i32>().is_ok() && defines(definer) => true,
        [screen, ..] => screen.parse::<Screen>().is_ok() && loaded_screens(line).next().is_some(),
        [] => false,
    }
}

/// Whether a line that is no sure code still does something that prose would not.
pub fn may_be_code(line: &str) -> bool {
    let acts = |word: &str| {
        let usage = usual(word);
        let is_sign = !word.contains(char::is_alphabetic);
        (is_sign && (usage.numbers > 0 || usage.takes_text()))
            || (matches!(usage.steers, Some(Steers::Base(_))) && word == line.trim())
    };
    is_code(line) || words(line).any(acts)
}

/// Whether `word` takes `next` as a name or a character. Only an immediate word is sure to.
pub fn takes_as_name(word: &str, next: &str) -> bool {
    let usage = usual(word);
    let reads_one = usage.parses.is_some() && !usage.takes_text();
    let is_sure = usage.is_immediate || usage.defines() == Some(Defines::Colon);
    quotes_next(word)
        || (reads_one && (is_sure || (usage.defines().is_some() && !usual(next).takes_text())))
}

/// Whether `word`, in the dialects that have it, takes the next as a character or only names it.
pub fn quotes_next(word: &str) -> bool {
    is_any(
        word,
        &[
            "CHAR",
            "[CHAR]",
            "ASCII",
            "POSTPONE",
            "[']",
            "COMPILE",
            "[DEFINED]",
            "[UNDEFINED]",
        ],
    )
}

/// In capitals only, as prose has these words too.
pub fn starts_machine_code(word: &str) -> bool {
    let usage = usual(word);
    (usage.defines() == Some(Defines::Code) || usage.steers == Some(Steers::StartsCode))
        && !word.contains(char::is_lowercase)
}

/// The numbers that stand before `LOAD` or `THRU` on a line.
pub fn loaded_screens(line: &str) -> impl Iterator<Item = Screen> {
    words(line)
        .zip(words(line).skip(1))
        .filter(|(_, word)| matches!(usual(word).steers, Some(Steers::Loads | Steers::LoadsRange)))
        .filter_map(|(number, _)| number.parse().ok())
}

/// The screens from which a line's `THRU`s load, and up to which.
pub fn loaded_ranges(line: &str) -> Vec<RangeInclusive<Screen>> {
    let range = |[first, last, word]: &[&str; 3]| {
        let is_range = usual(word).steers == Some(Steers::LoadsRange);
        is_range.then_some(first.parse().ok()?..=last.parse().ok()?)
    };
    Vec::from_iter(words(line))
        .array_windows()
        .filter_map(range)
        .collect()
}

/// Whether a line goes on to the next screen.
pub fn continues(line: &str) -> bool {
    let last = words(line).last();
    last.is_some_and(|word| usual(word).steers == Some(Steers::NextScreen))
}

/// The name in `( dialect: fig )` or `\ cpu: z80`, among the comments that open a line.
pub fn named(key: &str, line: &str) -> Option<String> {
    let mut rest = line.trim_start();
    loop {
        let (comment, after) = match rest.strip_prefix('\\') {
            Some(comment) => (comment, ""),
            None => {
                let comment = rest.strip_prefix('(')?;
                comment.split_once(')').unwrap_or((comment, ""))
            }
        };
        let spaced = comment.replace(':', " : ").replace(',', " ");
        let words = Vec::from_iter(spaced.split_whitespace());
        let is_setting =
            |it: &[&str]| matches!(it, [key, ":", _] if is_any(key, &["dialect", "cpu"]));
        if words.chunks(3).all(is_setting)
            && let Some(setting) = words.chunks(3).find(|it| is_any(it[0], &[key]))
        {
            return Some(setting[2].to_lowercase());
        }
        rest = after.trim_start();
    }
}
