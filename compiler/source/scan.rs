//! A line of Forth cut into words, comments and strings, as nearly as can be done before any dialect
//! is known. The readers use it to mend a file only where no comment or string is concerned.

use forthc_runtime::vm::lexicon::Parses;

use super::clues::takes_as_name;
use crate::dialect::usual;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    Word,
    /// What the word before takes as a name or a character.
    Name,
    /// From `(` to `)`, or the part of that which is on this line.
    Comment,
    /// From `\` to the end of the line.
    Remark,
    /// A word such as `."` with the text that it takes.
    Text,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

impl Piece<'_> {
    pub fn is_code(self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Name)
    }

    pub fn is_comment(self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::Remark)
    }

    pub fn is_open_comment(self) -> bool {
        self.kind == Kind::Comment && !self.text.ends_with(')')
    }
}

fn is_blank(c: char) -> bool {
    c <= ' '
}

/// The pieces of a line, which together are all of it.
pub fn pieces(line: &str) -> Vec<Piece<'_>> {
    pieces_on_screen(line, &mut false)
}

/// The same for a screen's lines in turn, where a comment may be open from the line before.
pub fn pieces_on_screen<'a>(mut rest: &'a str, in_comment: &mut bool) -> Vec<Piece<'a>> {
    let (mut pieces, mut last_word) = (Vec::new(), "");
    while !rest.is_empty() {
        let word = rest.split(is_blank).next().unwrap_or_default();
        let through = |end: char, from: usize| {
            let at = rest[from..].find(end);
            at.map_or(rest.len(), |at| from + at + 1)
        };
        let (kind, length) = match usual(word).parses {
            _ if word.is_empty() => (
                Kind::Blank,
                rest.len() - rest.trim_start_matches(is_blank).len(),
            ),
            _ if *in_comment => (Kind::Comment, through(')', 0)),
            _ if takes_as_name(last_word, word) => (Kind::Name, word.len()),
            Some(Parses::Comment(_)) => (Kind::Comment, through(')', 0)),
            Some(Parses::Line) => (Kind::Remark, rest.len()),
            // A program's own words that take text are named after the standard's.
            _ if word.find('"') == Some(word.len() - 1) => (Kind::Text, through('"', word.len())),
            _ if word.ends_with(".(") => (Kind::Text, through(')', 0)),
            _ => (Kind::Word, word.len()),
        };
        let text;
        (text, rest) = rest.split_at(length);
        let piece = Piece { kind, text };
        if kind != Kind::Blank {
            *in_comment = piece.is_open_comment();
            last_word = if kind == Kind::Word { text } else { "" };
        }
        pieces.push(piece);
    }
    pieces
}

pub fn leaves_comment_open(line: &str) -> bool {
    pieces(line).pop().is_some_and(Piece::is_open_comment)
}
