//! Finding a word's stack comment in the program's text.

use forthc_runtime::Machine;
use forthc_runtime::source::COLUMNS;
use forthc_runtime::source::{Origin, Place};
use forthc_runtime::text::cut;
use forthc_runtime::vm::lexicon::Parses;

use super::parse::starts_return_part;
use super::{Size, StackComment};

impl StackComment {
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
        let opener = cut(text, at, b' ', true);
        if opener.is_empty() {
            let Origin::Line { file, line } = origin else {
                break;
            };
            let line = line + 1;
            (origin, at) = (Origin::Line { file, line }, 0);
            continue;
        }
        let start = opener.start;
        let (end, is_closed) = match machine.usage(&text[opener.clone()]).parses {
            Some(Parses::Comment(closer)) => match cut(text, opener.end, closer, false).end {
                end if end < text.len() => (end, true),
                _ => break,
            },
            Some(Parses::Line) if origin.screen().is_some() => {
                (opener.end.next_multiple_of(COLUMNS).min(text.len()), false)
            }
            Some(Parses::Line) => (text.len(), false),
            _ => break,
        };
        at = end + usize::from(is_closed);
        let inside = String::from_utf8_lossy(&text[opener.end..end]);
        let length = text[start..at].trim_ascii_end().len();
        let bracketed = inside.trim().strip_prefix("( ").filter(|_| !is_closed);
        let inside = bracketed
            .and_then(|rest| rest.split(')').next())
            .unwrap_or(&inside);
        let mut comment = StackComment::parse(inside);
        // What follows a backslash is more often a remark, with or without dashes.
        if let Some(comment) = comment
            .as_mut()
            .filter(|_| !is_closed && bracketed.is_none())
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
