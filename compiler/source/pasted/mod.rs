//! Text that was pasted from a web page, a word processor, a mail or Markdown.
//!
//! Each step acts only on a sign that no program could have been read with, keeps the numbers of the
//! lines, and says what it has done.

mod html;
mod markdown;
mod typeset;

use super::error::{Flaw, Warnings};
use super::vocabulary::{Role, Vocabulary};

pub use markdown::unfence;

/// `text` with the characters that its author typed.
pub fn restore(text: String, warnings: &mut Warnings) -> Result<String, Flaw> {
    let text = html::read(unquote(text, warnings), warnings)?;
    Ok(typeset::straighten(unwiki(text, warnings), warnings))
}

/// Drops the `>` that quotes every line of a reply.
fn unquote(text: String, warnings: &mut Warnings) -> String {
    let is_quoted = |line: &str| line.starts_with("> ") || matches!(line.trim_end(), ">" | "");
    if !text.lines().all(is_quoted) || !text.contains("> ") {
        return text;
    }
    warnings.add("the `>` that opens each line is read as quoting it");
    let unquoted = |line: &str| line.get(2..).unwrap_or_default().to_owned() + "\n";
    text.lines().map(unquoted).collect()
}

/// Some wikis put a `~` before each bracket that is no link.
fn unwiki(text: String, warnings: &mut Warnings) -> String {
    let is_escaped =
        |word: &str, vocabulary: &Vocabulary| word.starts_with("~[") && vocabulary.has(&word[1..]);
    // In an upload, a tilde opens a transfer.
    let Some(line) = (text.contains("~[")
        && text.matches('~').count() < 2 * text.matches("~[").count())
    .then(|| first_foreign_word(&text, is_escaped))
    .flatten() else {
        return text;
    };
    warnings.add_lines(&[line], "a wiki's `~[` is read as `[`, here and elsewhere");
    text.replace("~[", "[")
}

/// The first line with a word that is `foreign`, and that the text neither defines nor takes as text.
fn first_foreign_word(text: &str, foreign: impl Fn(&str, &Vocabulary) -> bool) -> Option<u32> {
    let lines: Vec<_> = text.lines().collect();
    let vocabulary = Vocabulary::of(lines.iter().copied());
    let token = vocabulary.tokens.iter().find(|token| {
        let word = &lines[token.line][token.start..token.end];
        token.role != Role::Taken && foreign(word, &vocabulary) && !vocabulary.defines(word)
    })?;
    Some(token.line as u32 + 1)
}
