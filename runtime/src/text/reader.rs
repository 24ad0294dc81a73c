//! The line or the screen that is being read.

use std::ops::Range;

use super::{Input, Position, Text};
use crate::devices::blocks::{Disk, loading_screen};
use crate::report::Report;
use crate::source::{Origin, Place, Screen};
use crate::vm::dictionary::Dictionary;
use crate::vm::layout::{TIB_BYTES, user};
use crate::vm::provenance::Provenance;
use crate::{Cell, Fault, Stop};

/// Texts of screens beyond the source's that are kept for messages to quote.
const MAX_REVISIONS: usize = 4096;

/// An input stream, with all that reading it works on.
pub(crate) struct Reader<'m> {
    pub input: &'m mut Input,
    pub provenance: &'m mut Provenance,
    pub warnings: &'m mut Vec<Report>,
    pub disk: Disk<'m>,
}

impl Reader<'_> {
    pub(super) fn text(&self) -> Text<'_> {
        Text {
            input: self.input,
            source: self.disk.source,
            provenance: self.provenance,
            storage: self.disk.storage.as_deref(),
        }
    }

    pub(super) fn dictionary(&self) -> Dictionary<'_> {
        Dictionary::of(&self.disk.core.memory)
    }

    pub fn position(&mut self) -> Position {
        Position {
            step: self.input.step,
            line: self.input.line,
            stream: self.stream_origin().zip(self.stream().ok()),
        }
    }

    pub(super) fn stream_origin(&self) -> Option<Origin> {
        loading_screen(self.disk.core)
            .map(Origin::Screen)
            .or(self.input.origin)
    }

    pub fn is_on_screen(&self) -> bool {
        matches!(self.stream_origin(), Some(Origin::Screen(_)))
    }

    pub(super) fn stream(&mut self) -> Result<Vec<u8>, Stop> {
        if let Some(screen) = loading_screen(self.disk.core) {
            let text = self.disk.screen_text(screen)?;
            if self.input.reached.insert(screen) {
                self.warn_if_missing(screen, &text);
            }
            return Ok(text.to_vec());
        }
        let memory = &self.disk.core.memory;
        Ok(memory.bytes(memory.pointer(user::TIB), self.terminal_length()))
    }

    /// The length of the text at `TIB`.
    pub fn terminal_length(&self) -> Cell {
        let memory = &self.disk.core.memory;
        let mut line = memory.pointer(user::TIB).span(TIB_BYTES);
        match self.input.string {
            Some(length) => length,
            None if self.disk.core.settings.counts_input => memory.cell(user::TIB_COUNT),
            None => {
                (line.position(|addr| memory.byte(addr) == 0)).map_or(TIB_BYTES, |it| it as Cell)
            }
        }
    }

    /// The place of the word at `range` of the `stream`, which may be a `screen`, unless the program
    /// has put it in the terminal buffer itself.
    pub(super) fn place_in(
        &mut self,
        screen: Option<Screen>,
        stream: &[u8],
        range: Range<usize>,
    ) -> Option<Place> {
        let origin = match screen {
            Some(screen) if self.disk.source.screen(screen) != Some(stream) => {
                self.revision(screen, stream)?
            }
            _ => screen.map(Origin::Screen).or(self.input.origin)?,
        };
        let is_as_given = self.text().at(origin)?.get(range.clone()) == stream.get(range.clone());
        is_as_given.then(|| Place::new(origin, range.start, range.len()))
    }

    fn revision(&mut self, screen: Screen, text: &[u8]) -> Option<Origin> {
        let revisions = &mut self.input.revisions;
        let known = revisions
            .iter()
            .rposition(|old| old.0 == screen && old.1 == text);
        let index = known.or((revisions.len() < MAX_REVISIONS).then_some(revisions.len()))?;
        if known.is_none() {
            revisions.push((screen, text.to_vec()));
        }
        Some(Origin::Revision {
            screen,
            index: index as u16,
        })
    }

    /// Puts the text at `origin` in the terminal buffer, and makes that the stream.
    pub fn enter_line(&mut self, origin: Origin) -> Result<(), Fault> {
        let given = self.text().at(origin).unwrap_or_default();
        let length = given.len();
        if length > TIB_BYTES.into() {
            self.input.place = Some(Place::new(origin, 0, 1));
            return Err(Fault::LineTooLong(length));
        }
        let line = given
            .iter()
            .map(|&char| if char == 0 { b' ' } else { char });
        let line = Vec::from_iter(line.chain([0, 0]));
        let memory = &mut self.disk.core.memory;
        memory.set_bytes(memory.pointer(user::TIB), &line);
        memory.set_cell(user::IN, 0);
        memory.set_cell(user::BLK, 0);
        if self.disk.core.settings.counts_input {
            memory.set_cell(user::TIB_COUNT, length as Cell);
        }
        (self.input.origin, self.input.string) = (Some(origin), None);
        Ok(())
    }
}
