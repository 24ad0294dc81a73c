//! Quoting a place in the program's text.

use std::ops::Range;

use crate::Machine;
use crate::source::{COLUMNS, LINES, Screen};
use crate::vm::provenance::{Origin, Place};

/// One line of source with a word marked on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub file: String,
    /// The line of the file, from 1. A block image counts 16 lines to each of its screens.
    pub line: usize,
    pub text: String,
    /// The bytes of `text` to mark.
    pub marked: Range<usize>,
    /// The screen and its line, from 0, if the text is on one.
    pub screen: Option<(Screen, usize)>,
    pub label: String,
}

impl Excerpt {
    /// The first marked character, from 1.
    pub fn column(&self) -> usize {
        self.text[..self.marked.start].chars().count() + 1
    }

    pub fn word(&self) -> &str {
        &self.text[self.marked.clone()]
    }

    /// The label, and the place on the screen.
    pub(crate) fn caption(&self) -> Option<String> {
        match (self.screen, self.label.as_str()) {
            (None, "") => None,
            (None, label) => Some(label.to_owned()),
            (Some((screen, line)), "") => Some(format!("screen {screen}, line {line}")),
            (Some((screen, line)), label) => {
                Some(format!("{label} (screen {screen}, line {line})"))
            }
        }
    }
}

fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, " ")
}

impl Machine {
    pub fn excerpt(&self, place: Place, label: &str) -> Option<Excerpt> {
        let (mut text, mut offset) = (self.text_at(place.origin)?, usize::from(place.offset));
        let (mut margin, mut screen) = (0, None);
        let (file, line) = match place.origin {
            Origin::Line { file, line } => (
                self.source.files[file as usize].name.clone(),
                line as usize + 1,
            ),
            Origin::Typed(index) => ("<input>".to_owned(), index as usize + 1),
            Origin::Screen(number) | Origin::Revision { screen: number, .. } => {
                let row = offset / COLUMNS;
                (text, offset) = (text.chunks(COLUMNS).nth(row)?, offset % COLUMNS);
                screen = Some((number, row));
                match self
                    .source
                    .holder(number)
                    .filter(|_| place.origin == Origin::Screen(number))
                {
                    Some((file, screens)) => {
                        let in_image =
                            screens.numbers.binary_search(&number).ok()? * LINES + row + 1;
                        let listed = screens.origin(number, row);
                        margin = listed.map_or(0, |at| at.margin.into());
                        (
                            file.name.clone(),
                            listed.map_or(in_image, |at| at.line as usize),
                        )
                    }
                    None => (self.storage_name(), usize::from(number) * LINES + row + 1),
                }
            }
        };
        let (before, rest) = text.split_at_checked(offset)?;
        let (word, after) = rest.split_at(rest.len().min(place.length.into()));
        let (before, word) = (" ".repeat(margin) + &printable(before), printable(word));
        let marked = before.len()..before.len() + word.len();
        let text = before + &word + printable(after).trim_end();
        Some(Excerpt {
            file,
            line,
            text,
            marked,
            screen,
            label: label.to_owned(),
        })
    }
}
