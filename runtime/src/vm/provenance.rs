//! Where each part of the dictionary came from.
//!
//! The text interpreter reports each word that it reads. Whatever the dictionary has grown by since
//! the word before is that word's doing, however the program laid it down. Nothing here decides what
//! a program does: it names things in messages, and tells the compiler where to look.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::source::Place;
use crate::vm::dictionary::NameField;
use crate::vm::layout::{SCRATCH_BYTES, user};
use crate::vm::lexicon::Lexicon;
use crate::vm::memory::Memory;
use crate::{Addr, Xt};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    pub name: String,
    /// Its first byte.
    pub start: Addr,
    pub header: Option<NameField>,
    pub xt: Xt,
    pub place: Option<Place>,
}

impl Definition {
    /// One that has no header, and no place in the program's text.
    pub fn bare(name: &str, xt: Xt) -> Self {
        Self {
            name: name.to_owned(),
            start: xt.0,
            header: None,
            xt,
            place: None,
        }
    }

    /// Whether `flag` is set in its header's count byte.
    pub fn has(&self, flag: u8, memory: &Memory) -> bool {
        self.header
            .is_some_and(|name| memory.byte(name.0) & flag != 0)
    }

    /// Whether `other` is the same definition, in another state of the same machine.
    pub fn is(&self, other: &Self) -> bool {
        (self.start, &self.name, self.place) == (other.start, &other.name, other.place)
    }
}

/// The bytes that one word of text laid down.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Span {
    pub start: Addr,
    pub end: Addr,
    /// Whether they were laid while compiling, and so belong to a thread.
    pub threaded: bool,
    pub place: Option<Place>,
}

/// The later words that have been supplied. They lie above the dictionary, each below the last.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Supplied {
    pub(crate) words: Vec<(Definition, Span)>,
}

impl Supplied {
    /// The word that holds `addr`, and its parameter field.
    pub fn at(&self, addr: Addr) -> Option<&(Definition, Span)> {
        let index = self.words.partition_point(|(word, _)| word.start > addr);
        self.words.get(index).filter(|(_, body)| addr < body.end)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Provenance {
    /// In order of address.
    pub definitions: Vec<Definition>,
    /// In order of address, and disjoint.
    pub spans: Vec<Span>,
    /// Where the dialect's words end and the program's begin.
    pub system_end: Addr,
    pub supplied: Supplied,
    /// What the dialect declares of its words.
    pub lexicon: Arc<Lexicon>,
    /// For each cell on the data stack, the word that left it while compiling: an `IF`, a `DO`.
    pub openers: Vec<Option<Place>>,
    /// How many words the text interpreter has read.
    pub words_read: u64,
    /// The first of those words that came after everything now in the dictionary.
    pub settled_at: u64,
    /// The span that the word now running has started.
    open: Option<Span>,
    unsettled: bool,
}

impl Provenance {
    pub fn define(&mut self, definition: Definition) {
        let kept = (self.definitions).partition_point(|old| old.start < definition.start);
        self.definitions.truncate(kept);
        self.definitions.push(definition);
        self.unsettled = true;
    }

    /// Notes that the word before has run, leaving `HERE` and the stack's depth as given.
    pub fn finish_word(&mut self, here: Addr, depth: u16, compiling: bool) {
        if let Some(span) = self.open.take() {
            self.forget_from(span.start.min(here), here);
            if here > span.start {
                self.spans.push(Span { end: here, ..span });
            }
            self.unsettled |= here != span.start;
            self.openers
                .resize(depth.into(), span.place.filter(|_| span.threaded));
        }
        if self.unsettled && !compiling {
            self.unsettled = false;
            self.settled_at = self.words_read;
        }
    }

    /// Notes that the word at `place` is about to run.
    pub fn start_word(&mut self, place: Option<Place>, here: Addr, compiling: bool) {
        self.words_read += 1;
        self.open = Some(Span {
            start: here,
            end: here,
            threaded: compiling,
            place,
        });
    }

    fn forget_from(&mut self, span_start: Addr, here: Addr) {
        self.definitions
            .truncate(self.definitions.partition_point(|old| old.xt.0 < here));
        self.spans
            .truncate(self.spans.partition_point(|span| span.start < span_start));
        if let Some(last) = self.spans.last_mut() {
            last.end = last.end.min(span_start);
        }
    }

    /// Every place in the text that it refers to.
    pub(crate) fn places(&self) -> impl Iterator<Item = Place> {
        let definitions = self.definitions.iter().map(|it| it.place);
        let spans = self.spans.iter().chain(&self.open).map(|it| it.place);
        (definitions.chain(spans).chain(self.openers.iter().copied())).flatten()
    }

    pub fn span_at(&self, addr: Addr) -> Option<&Span> {
        if let Some((_, body)) = self.supplied.at(addr) {
            return (body.start <= addr).then_some(body);
        }
        self.spans
            .get(self.spans.partition_point(|span| span.end <= addr))
            .filter(|span| span.start <= addr)
    }

    /// The definition that `addr` lies in, or after.
    pub fn definition_at(&self, addr: Addr) -> Option<&Definition> {
        if let Some((word, _)) = self.supplied.at(addr) {
            return Some(word);
        }
        self.definitions[..self
            .definitions
            .partition_point(|definition| definition.start <= addr)]
            .last()
    }

    /// The definition whose code field is `xt`.
    pub fn definition_of(&self, xt: Xt) -> Option<&Definition> {
        self.definition_at(xt.0)
            .filter(|definition| definition.xt == xt)
    }

    pub fn is_threaded(&self, addr: Addr) -> bool {
        self.span_at(addr).is_some_and(|span| span.threaded)
    }

    /// Whether the program wrote what is at `addr`, and not the dialect.
    pub fn is_own(&self, addr: Addr) -> bool {
        addr >= self.system_end && self.supplied.at(addr).is_none()
    }

    /// Where the definition after the one that holds `addr` starts.
    pub fn definition_end(&self, addr: Addr) -> Option<Addr> {
        let next = self.definitions.partition_point(|it| it.start <= addr);
        let supplied = self.supplied.at(addr).map(|(_, body)| body.end);
        supplied.or_else(|| Some(self.definitions.get(next)?.start))
    }

    /// The lowest address of what lies above the dictionary.
    pub(crate) fn floor(&self, memory: &Memory) -> Addr {
        let (layout, lowest) = (memory.layout(), self.supplied.words.last());
        let floor = lowest.map_or(layout.ceiling, |(word, _)| word.start);
        match layout.has_heap {
            true => floor.min(memory.pointer(user::FLOOR)),
            false => floor,
        }
    }

    /// The highest `HERE`.
    pub fn dictionary_limit(&self, memory: &Memory) -> Addr {
        Addr(self.floor(memory).0.saturating_sub(SCRATCH_BYTES))
    }

    /// Every span that belongs to a thread, supplied or not.
    pub fn threads(&self) -> impl Iterator<Item = &Span> {
        let supplied = self.supplied.words.iter().map(|(_, body)| body);
        self.spans.iter().chain(supplied).filter(|it| it.threaded)
    }

    /// The program's own definitions, without the dialect's.
    pub fn own_definitions(&self) -> &[Definition] {
        &self.definitions[self
            .definitions
            .partition_point(|definition| definition.start < self.system_end)..]
    }
}
