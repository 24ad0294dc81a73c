//! The quotes, dashes and hidden hyphens that typesetting puts in place of a program's characters.
//! In comments, in strings and in a program's own names they may be meant, and stay.

use crate::source::clues::{is_any, quotes_next};
use crate::source::error::Warnings;
use crate::source::scan::{Kind, pieces};
use crate::source::vocabulary::{Role, Vocabulary, is_number};

const DOUBLE_QUOTES: [char; 4] = ['“', '”', '„', '″'];
const STRING_WORDS: [&str; 5] = [".\"", ",\"", "S\"", "C\"", "ABORT\""];
const LONGEST_LINE: usize = 4096;

fn typed(c: char) -> Option<&'static str> {
    Some(match c {
        _ if DOUBLE_QUOTES.contains(&c) => "\"",
        '‘' | '’' | '′' => "'",
        '‐' | '‑' | '–' | '—' | '−' => "-",
        '\u{AD}' | '\x7F' => "",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ => return None,
    })
}

fn is_typeset(c: char) -> bool {
    typed(c).is_some()
}

pub fn straighten(text: String, warnings: &mut Warnings) -> String {
    if !text.contains(is_typeset) {
        return text;
    }
    let vocabulary = Vocabulary::of(text.lines());
    let (mut plain, mut changed, mut example) = (String::new(), Vec::new(), None);
    for (index, line) in text.lines().enumerate() {
        let mut line = line.to_owned();
        // A word of the program's own may print the rest of its line.
        let has_reader = vocabulary.tokens_on(index).iter().any(|token| {
            let word = &line[token.start..token.end];
            token.role == Role::Plain && vocabulary.defines(word) && vocabulary.reads(word)
        });
        // A mended quote opens or closes a string, so the line is cut afresh after each.
        while !has_reader
            && line.len() <= LONGEST_LINE
            && let Some((place, typed)) = first_typeset(&line, &vocabulary)
        {
            example = example.or(line[place.clone()].chars().find(|&c| is_typeset(c)));
            line.replace_range(place, &typed);
            changed.push(index as u32 + 1);
        }
        plain += &(line + "\n");
    }
    changed.dedup();
    if let Some(code) = example.map(u32::from) {
        let remark = format!(
            "typeset quotes, dashes and hidden characters, such as U+{code:04X}, are read as typed"
        );
        warnings.add_lines(&changed, &remark);
    }
    plain
}

/// The first word that means something only as typed, or the first quote that ends a string which
/// nothing else does; and what was typed there.
fn first_typeset(line: &str, vocabulary: &Vocabulary) -> Option<(std::ops::Range<usize>, String)> {
    let (mut end, mut last_word) = (0, "");
    for piece in pieces(line) {
        let start = end;
        end += piece.text.len();
        match piece.kind {
            Kind::Blank => continue,
            Kind::Word | Kind::Name if !quotes_next(last_word) => {
                if let Some(word) = typed_word(piece.text, vocabulary) {
                    return Some((start..end, word));
                }
            }
            Kind::Text if is_unclosed(piece.text) => {
                if let Some((at, c)) = closing_quote(piece.text) {
                    return Some((start + at..start + at + c.len_utf8(), "\"".to_owned()));
                }
            }
            _ => {}
        }
        last_word = piece.text;
    }
    None
}

fn typed_word(word: &str, vocabulary: &Vocabulary) -> Option<String> {
    if !word.contains(is_typeset) {
        return None;
    }
    let plain: String = match word {
        "–>" | "—>" => "-->".to_owned(),
        _ => word
            .chars()
            .map(|c| typed(c).map_or(c.to_string(), str::to_owned))
            .collect(),
    };
    let is_meant = if vocabulary.defines(word) {
        vocabulary.uses(word) == 1 && vocabulary.uses(&plain) > 0 && !vocabulary.has(&plain)
    } else {
        plain.is_empty()
            || is_number(&plain)
            || is_any(&plain, &STRING_WORDS)
            || vocabulary.uses(&plain) > 0
            || vocabulary.has(&plain)
    };
    is_meant.then_some(plain)
}

/// Whether a string has no end, or only the quote of the next `."` for one.
fn is_unclosed(string: &str) -> bool {
    !string.starts_with(".(") && (string.matches('"').count() < 2 || string.ends_with(" .\""))
}

/// The first typeset quote that is not one of a pair inside the string.
fn closing_quote(string: &str) -> Option<(usize, char)> {
    let mut is_quoting = false;
    string.char_indices().find(|&(at, c)| {
        if !DOUBLE_QUOTES.contains(&c) {
            return false;
        }
        let opens = string[at + c.len_utf8()..].starts_with(char::is_alphanumeric);
        !std::mem::replace(&mut is_quoting, opens) && !opens
    })
}
