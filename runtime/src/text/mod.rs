//! The input stream: stepping through a program's text, and cutting words from it.
//!
//! As in any Forth, the stream is the terminal buffer up to its first null if `BLK` is 0, and
//! otherwise that block; `>IN` is the position. Lines of a text file pass through the terminal
//! buffer as if they were typed. The loop that interprets them is the dialect's, in Forth.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::source::{Screen, Source, Step};
use crate::vm::layout::{TIB_BYTES, user};
use crate::vm::lexicon::Usage;
use crate::vm::provenance::{Origin, Place};
use crate::{Fault, Machine, Stop};

mod steps;
mod warnings;
mod words;

pub(crate) use steps::{begin_load, end_load, next_line, refill};
pub use words::cut;
pub(crate) use words::{comment, name, on_screen, quote, skip_line, token, word};

pub(crate) mod lines;

pub const MAX_LOAD_DEPTH: usize = 64;
/// Texts of screens beyond the source's that are kept for messages to quote.
const MAX_REVISIONS: usize = 4096;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Input {
    /// The step of the source that comes next or is being typed, and its next line.
    step: usize,
    line: usize,
    /// Lines to read after the source, and how many of them have been read.
    pub typed: Vec<Vec<u8>>,
    typed_read: usize,
    /// What was last put in the terminal buffer.
    origin: Option<Origin>,
    /// The screens that text has been read from.
    reached: BTreeSet<Screen>,
    /// Each text that a screen was loaded with, where that was not the source's.
    revisions: Vec<(Screen, Vec<u8>)>,
    /// The `LOAD`s in progress, outermost first.
    pub loads: Vec<Option<Place>>,
    /// The last word read, and its place if it came from the program's own text.
    word: Vec<u8>,
    pub place: Option<Place>,
    watch: warnings::Watch,
    #[serde(skip)]
    pause_at: Option<u64>,
}

/// How far a load has come.
pub struct Position {
    /// The step of the source, and how many of its lines have been read.
    pub step: usize,
    pub line: usize,
    /// The line or the screen that `>IN` points into.
    pub stream: Option<(Origin, Vec<u8>)>,
}

impl Input {
    pub fn word(&self) -> String {
        String::from_utf8_lossy(&self.word).into_owned()
    }

    /// Gives up what is left of `source`, and of the lines typed so far.
    pub(crate) fn skip_rest(&mut self, source: &Source) {
        (self.step, self.typed_read) = (source.steps.len(), self.typed.len());
    }

    /// Gives up all text, and forgets the typed lines after the first `kept`, so that nothing that
    /// runs next is blamed on it.
    pub(crate) fn close(&mut self, source: &Source, kept: usize) {
        // One typed line, if only a blank one, is what says that the source has been read.
        self.typed.resize(kept.max(1), Vec::new());
        self.skip_rest(source);
        self.loads.clear();
        self.word.clear();
        self.place = None;
    }

    /// Whether the source is still being read, rather than what was typed after it.
    pub fn is_loading_source(&self) -> bool {
        self.typed_read == 0
    }

    /// Whether the load has come to the text at `origin`.
    pub fn has_read(&self, source: &Source, origin: Origin) -> bool {
        match origin {
            Origin::Line { file, line } => {
                let mut steps = source.steps.iter();
                let step = steps.position(|&step| step == Step::Type(file as usize));
                (step, line as usize) < (Some(self.step), self.line)
            }
            Origin::Screen(screen) => self.reached.contains(&screen),
            Origin::Revision { .. } | Origin::Typed(_) => true,
        }
    }
}

impl Machine {
    /// Makes `source` the program's text, to be read from its start.
    pub fn set_source(&mut self, source: Arc<Source>) {
        self.source = source;
        self.input = Input::default();
        self.format_ram_disk();
    }

    /// Queues a line to be read after everything else.
    pub fn type_line(&mut self, line: &[u8]) {
        self.input.typed.push(line.to_vec());
    }

    /// Takes the machine straight to a `place` in the lines typed after the source, so that a
    /// report can speak of them before they have run.
    pub fn skip_to_typed(&mut self, place: Place) {
        self.input.typed_read = self.input.typed.len();
        self.input.loads.clear();
        self.input.place = Some(place);
        self.restart();
    }

    /// Asks for a [`Stop::Paused`] when the text interpreter has read `count` words.
    pub fn pause_at_word(&mut self, count: u64) {
        self.input.pause_at = Some(count);
    }

    pub fn position(&mut self) -> Position {
        Position {
            step: self.input.step,
            line: self.input.line,
            stream: self.stream_origin().zip(self.stream().ok()),
        }
    }

    /// What the dialect's word of this name does with the text or the thread after it.
    pub fn usage(&self, name: impl AsRef<[u8]>) -> Usage {
        self.provenance.lexicon.usage(name)
    }

    pub fn is_compiling(&self) -> bool {
        self.cell(user::STATE) != 0
    }

    /// The program's text at `origin`, as it was given.
    pub fn text_at(&self, origin: Origin) -> Option<&[u8]> {
        match origin {
            Origin::Line { .. } | Origin::Screen(_) => self.source.text_at(origin),
            Origin::Revision { index, .. } => {
                Some(&self.input.revisions.get(usize::from(index))?.1)
            }
            Origin::Typed(index) => self.input.typed.get(index as usize).map(Vec::as_slice),
        }
    }

    /// The screen being interpreted, if any.
    pub fn loading_screen(&self) -> Option<Screen> {
        let block = self.cell(user::BLK);
        (block != 0).then(|| block.wrapping_add(self.cell(user::OFFSET)))
    }

    fn stream_origin(&self) -> Option<Origin> {
        self.loading_screen()
            .map(Origin::Screen)
            .or(self.input.origin)
    }

    fn is_on_screen(&self) -> bool {
        matches!(self.stream_origin(), Some(Origin::Screen(_)))
    }

    fn stream(&mut self) -> Result<Vec<u8>, Stop> {
        if let Some(screen) = self.loading_screen() {
            let text = self.screen_text(screen)?;
            if self.input.reached.insert(screen) {
                self.warn_if_missing(screen, &text);
            }
            return Ok(text.to_vec());
        }
        let line = self
            .pointer(user::TIB)
            .span(TIB_BYTES)
            .map(|addr| self.byte(addr));
        Ok(line.take_while(|&char| char != 0).collect())
    }

    /// The place of the word at `range` of the `stream`, unless the program has put it in the
    /// terminal buffer itself.
    fn place_in(&mut self, stream: &[u8], range: Range<usize>) -> Option<Place> {
        let origin = match self.loading_screen() {
            Some(screen) if self.source.screen(screen) != Some(stream) => {
                self.revision(screen, stream)?
            }
            _ => self.stream_origin()?,
        };
        let is_as_given = self.text_at(origin)?.get(range.clone()) == stream.get(range.clone());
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
        let given = self.text_at(origin).unwrap_or_default();
        if given.len() > TIB_BYTES.into() {
            let length = given.len();
            self.input.place = Some(Place::new(origin, 0, 1));
            return Err(Fault::LineTooLong(length));
        }
        let line: Vec<u8> = given
            .iter()
            .map(|&char| if char == 0 { b' ' } else { char })
            .chain([0, 0])
            .collect();
        self.set_bytes(self.pointer(user::TIB), &line);
        self.set_cell(user::IN, 0);
        self.set_cell(user::BLK, 0);
        self.input.origin = Some(origin);
        Ok(())
    }
}
