//! The input stream: stepping through a program's text, and cutting words from it.
//!
//! As in any Forth, the stream is the terminal buffer up to its first null if `BLK` is 0, and
//! otherwise that block; `>IN` is the position. Lines of a text file pass through the terminal
//! buffer as if they were typed. The loop that interprets them is the dialect's, in Forth.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::source::{Origin, Place, Screen, Source, Step};
use crate::vm::provenance::Provenance;
use crate::{Addr, Cell};

mod excerpt;
mod nesting;
pub mod numeral;
mod reader;
mod reading_on;
mod steps;
pub mod supplement;
mod typed;
mod warnings;
mod words;

pub(crate) use excerpt::Text;
pub use nesting::{Inner, Nest};
pub(crate) use reader::Reader;
use typed::Typed;
pub use words::cut;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Input {
    /// The step of the source that comes next or is being typed, and its next line.
    step: usize,
    line: usize,
    /// Lines to read after the source, and how many of them have been read.
    typed: Typed,
    typed_read: usize,
    /// What was last put in the terminal buffer.
    origin: Option<Origin>,
    /// The screens that text has been read from.
    reached: BTreeSet<Screen>,
    /// Each text that a screen was loaded with, where that was not the source's.
    revisions: Vec<(Screen, Vec<u8>)>,
    /// The length of the string that is being read, if one is.
    string: Option<Cell>,
    /// The texts that wait for an inner one, outermost first.
    nests: Vec<Nest>,
    /// Each file that has been included and not forgotten, with `HERE` at the time.
    included: Vec<(u32, Addr)>,
    /// The last word read, and its place if it came from the program's own text.
    word: Vec<u8>,
    place: Option<Place>,
    watch: warnings::Watch,
    pub(crate) supply: supplement::Supply,
    /// Whether a screen on the RAM disk runs on into the next.
    reads_on: bool,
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
    /// Goes back to before the first word of a text, with the same words to supply.
    pub(crate) fn rewind(&mut self) {
        *self = Self {
            supply: std::mem::take(&mut self.supply),
            ..Self::default()
        };
    }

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
        self.typed.resize(kept.max(1));
        self.skip_rest(source);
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
                let places = self.nests.iter().map(|nest| nest.place).chain([self.place]);
                let is_before = |place: Place| matches!(place.origin, Origin::Line { file: open, line: at } if open == file && at < line);
                match step {
                    Some(step) => (step, line as usize) < (self.step, self.line),
                    None => self.has_included(file) && !places.flatten().any(is_before),
                }
            }
            Origin::Screen(screen) => self.reached.contains(&screen),
            Origin::Revision { .. } | Origin::Typed(_) => true,
        }
    }

    /// The place of the last word read, if it came from the program's own text.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// The texts that wait for an inner one, outermost first.
    pub fn nests(&self) -> &[Nest] {
        &self.nests
    }

    /// Whether the source's `file` has been included, and not forgotten since.
    pub fn has_included(&self, file: u32) -> bool {
        self.included.iter().any(|included| included.0 == file)
    }

    /// The file that the innermost text from a file is in.
    pub(crate) fn file(&self, source: &Source) -> Option<usize> {
        let outer = self
            .nests
            .iter()
            .rev()
            .map(|nest| nest.place.map(|it| it.origin));
        let mut origins = [self.place.map(|it| it.origin), self.origin]
            .into_iter()
            .chain(outer);
        origins.find_map(|origin| source.file_of(origin?))
    }

    /// How many lines have been queued to be read after the source.
    pub(crate) fn typed_lines(&self) -> usize {
        self.typed.len()
    }

    /// Queues a line, and forgets old ones that nothing in `provenance` came from.
    pub(crate) fn type_line(&mut self, line: &[u8], provenance: &Provenance) {
        if self.typed.push(line) {
            let places = provenance
                .places()
                .chain(self.nests.iter().filter_map(|nest| nest.place));
            self.typed.prune(self.typed_read, places);
            let is_kept = |place: Place| match place.origin {
                Origin::Typed(index) => self.typed.get(index).is_some(),
                _ => true,
            };
            self.watch.mentioned.retain(|it| it.is_none_or(is_kept));
        }
    }

    /// Goes straight to a `place` in the typed lines.
    pub(crate) fn skip_to_typed(&mut self, place: Place) {
        self.typed_read = self.typed.len();
        self.nests.clear();
        self.place = Some(place);
    }

    pub(crate) fn pause_at_word(&mut self, count: u64) {
        self.pause_at = Some(count);
    }

    /// The program's text at `origin`, as it was given.
    pub(crate) fn text_at<'a>(&'a self, source: &'a Source, origin: Origin) -> Option<&'a [u8]> {
        match origin {
            Origin::Line { .. } | Origin::Screen(_) => source.text_at(origin),
            Origin::Revision { index, .. } => Some(&self.revisions.get(usize::from(index))?.1),
            Origin::Typed(index) => self.typed.get(index),
        }
    }
}
