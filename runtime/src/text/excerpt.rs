//! Quoting a place in the program's text.

use super::Input;
use crate::devices::blocks::Storage;
use crate::report::{Excerpt, Quote};
use crate::source::{COLUMNS, LINES, Origin, Place, Source};
use crate::vm::provenance::Provenance;

/// All the text that a machine has been given, to be looked at.
#[derive(Clone, Copy)]
pub(crate) struct Text<'m> {
    pub input: &'m Input,
    pub source: &'m Source,
    pub provenance: &'m Provenance,
    pub storage: Option<&'m dyn Storage>,
}

fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, " ")
}

impl<'m> Text<'m> {
    pub fn at(self, origin: Origin) -> Option<&'m [u8]> {
        self.input.text_at(self.source, origin)
    }

    fn storage_name(self) -> String {
        (self.storage).map_or_else(|| "<blocks>".to_owned(), Storage::name)
    }
}

impl Quote for Text<'_> {
    fn excerpt(&self, place: Place, label: &str) -> Option<Excerpt> {
        let (mut text, mut offset) = (self.at(place.origin)?, usize::from(place.offset));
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
