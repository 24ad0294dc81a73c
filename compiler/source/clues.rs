//! What can be told about Forth text without running it. These are guesses: they choose between
//! two readings of a file, and never change its text.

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

/// The numbers that stand before `LOAD` or `THRU` on a line.
pub fn loaded_screens(line: &str) -> impl Iterator<Item = Screen> {
    words(line)
        .zip(words(line).skip(1))
        .filter(|(_, word)| matches!(usual(word).steers, Some(Steers::Loads | Steers::LoadsRange)))
        .filter_map(|(number, _)| number.parse().ok())
}

/// Whether a line goes on to the next screen.
pub fn continues(line: &str) -> bool {
    let last = words(line).last();
    last.is_some_and(|word| usual(word).steers == Some(Steers::NextScreen))
}

/// The name in `( dialect: fig )` or `\ dialect: fig`, among the comments that open a line.
pub fn dialect(line: &str) -> Option<String> {
    let mut rest = line.trim_start();
    loop {
        let (comment, after) = match rest.strip_prefix('\\') {
            Some(comment) => (comment, ""),
            None => {
                let comment = rest.strip_prefix('(')?;
                comment.split_once(')').unwrap_or((comment, ""))
            }
        };
        if let Some((key, value)) = comment.split_once(':')
            && is_any(key.trim(), &["dialect"])
            && let [name] = value.split_whitespace().collect::<Vec<_>>()[..]
        {
            return Some(name.to_lowercase());
        }
        rest = after.trim_start();
    }
}
