//! Supplying a later word where the text would otherwise stop at it.
//!
//! A dialect's *supplement* is compiled Forth that lies outside memory, cut into a *piece* for each
//! definition. When a name is neither a word nor a number, its piece and those that it needs are
//! linked into the top of the dictionary's space. No vocabulary leads to them, and `HERE` does not
//! move, so a program that needs none cannot tell that they exist.
//!
//! A dialect may keep words of its own there too, so that a program has the room of those that it
//! does not use. Every search finds those, and the user hears nothing of them.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Reader;
use super::numeral::{Numeral, base};
use crate::report::{Report, Severity};
use crate::vm::cell::CELL;
use crate::vm::dictionary::NameField;
use crate::vm::layout::{SCRATCH_BYTES, user};
use crate::vm::provenance::{Definition, Span};
use crate::{Addr, Fault, Xt};

/// Numbers that the note shows, of however many there were.
const NUMBERS_NAMED: usize = 2;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Supplement {
    pub pieces: Vec<Piece>,
    /// By name, in capitals.
    pub offers: BTreeMap<String, Offer>,
    /// The piece that deals with a number of a later form.
    pub for_numbers: Option<usize>,
    /// Whether the words are the dialect's own, and the later forms of numbers too.
    pub is_own: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Offer {
    pub piece: usize,
    /// An editor's names are so short that they are supplied only as commands, for a listed screen.
    pub edits: bool,
}

/// One definition, which can lie anywhere.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Piece {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Offsets into `bytes`.
    pub name_field: Option<u16>,
    pub code_field: u16,
    pub is_threaded: bool,
    pub relocations: Vec<Relocation>,
}

/// A cell of a piece that must hold the address of a byte of the same or another.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Relocation {
    pub at: u16,
    pub piece: usize,
    pub offset: u16,
}

/// What a machine can be supplied with, and has been.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Supply {
    supplement: Arc<Supplement>,
    /// Whether the user is to hear of it only from the build.
    is_quiet: bool,
    /// Where each piece lies that is in memory.
    laid: BTreeMap<usize, Addr>,
    /// The names and the first few numbers that the text has asked for.
    asked: Vec<String>,
    numbers: usize,
    /// How many of those a note has named.
    told: usize,
}

impl Supply {
    pub fn offer(&mut self, supplement: Supplement) {
        self.supplement = Arc::new(supplement);
    }

    /// Whether its words are the dialect's own.
    pub fn is_own(&self) -> bool {
        self.supplement.is_own
    }

    /// From now on, supplies no later word.
    pub fn refuse(&mut self) {
        if !self.is_own() {
            self.supplement = Arc::default();
        }
    }

    /// From now on, makes no note.
    pub fn silence(&mut self) {
        self.is_quiet = true;
    }

    /// The names that have been supplied, in capitals, and the first few numbers.
    pub fn asked(&self) -> &[String] {
        &self.asked
    }

    /// The names that can be supplied anywhere, in capitals.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let offers = self.supplement.offers.iter();
        offers.filter_map(|(name, offer)| (!offer.edits).then_some(name.as_str()))
    }

    /// Whether `word` is one of those, or a number that needs supplying.
    pub fn covers(&self, word: &str, base: u32) -> bool {
        match self.supplement.offers.get(&word.to_ascii_uppercase()) {
            Some(offer) => !offer.edits,
            None if self.supplement.for_numbers.is_none() && !self.is_own() => false,
            None => Numeral::later(word, base).is_some(),
        }
    }

    /// Counts `word` among those that the next note names.
    fn record(&mut self, word: &str) {
        let word = word.to_ascii_uppercase();
        let is_number = !self.supplement.offers.contains_key(&word);
        if !(self.is_own()
            || self.asked.contains(&word)
            || is_number && self.numbers == NUMBERS_NAMED)
        {
            self.numbers += usize::from(is_number);
            self.asked.push(word);
        }
    }

    /// The note of what has been supplied since the last.
    pub fn note(&mut self) -> Option<Report> {
        let untold = &self.asked[std::mem::replace(&mut self.told, self.asked.len())..];
        (!untold.is_empty() && !self.is_quiet).then(|| {
            let message = format!(
                "supplied from later Forths: {} (--strict turns this off)",
                untold.join(" ")
            );
            Report::new(Severity::Notice, message)
        })
    }

    /// `piece` and all that it needs, but for those that are in memory.
    fn lacking(&self, piece: usize) -> Vec<usize> {
        let (mut waiting, mut lacking) = (vec![piece], Vec::new());
        while let Some(piece) = waiting.pop() {
            if !self.laid.contains_key(&piece) && !lacking.contains(&piece) {
                lacking.push(piece);
                let relocations = &self.supplement.pieces[piece].relocations;
                waiting.extend(relocations.iter().map(|relocation| relocation.piece));
            }
        }
        lacking
    }
}

impl Reader<'_> {
    /// Supplies the word that is named `at` an address or, `with_numbers`, the one that converts it.
    pub fn supply(&mut self, at: Addr, with_numbers: bool) -> Result<Option<NameField>, Fault> {
        let memory = &self.disk.core.memory;
        let (text, base) = (memory.counted(at), base(memory));
        let text = String::from_utf8_lossy(&text);
        let xt = match with_numbers {
            true if Numeral::plain(&text, base).is_some() => None,
            true if Numeral::later(&text, base).is_some() => {
                let piece = self.input.supply.supplement.for_numbers;
                piece.map(|piece| self.link(piece, &text)).transpose()?
            }
            _ => self.supply_word(&text)?,
        };
        let word = xt.and_then(|xt| self.provenance.definition_of(xt));
        Ok(word.and_then(|word| word.header))
    }

    /// The supplied word called `name`, which is brought into memory if it is not there yet.
    pub fn supply_word(&mut self, name: &str) -> Result<Option<Xt>, Fault> {
        let has_screen = self.disk.core.memory.cell(user::SCR) != 0;
        let is_editing = has_screen && !self.dictionary().is_compiling();
        let offers = &self.input.supply.supplement.offers;
        match offers.get(&name.to_ascii_uppercase()) {
            Some(&Offer { piece, edits }) if is_editing || !edits => {
                self.link(piece, name).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn link(&mut self, wanted: usize, word: &str) -> Result<Xt, Fault> {
        let supplement = Arc::clone(&self.input.supply.supplement);
        let (mut floor, mut places) = (self.provenance.floor(&self.disk.core.memory), Vec::new());
        for index in self.input.supply.lacking(wanted) {
            floor = self.room_for(&supplement.pieces[index], floor)?;
            places.push((index, floor));
        }
        if self.disk.core.settings.layout.has_heap {
            self.disk.core.memory.set_cell(user::FLOOR, floor.0);
        }
        self.input.supply.laid.extend(places.iter().copied());
        for (index, start) in places {
            self.lay(&supplement.pieces[index], start);
        }
        self.input.supply.record(word);
        let start = self.input.supply.laid[&wanted];
        Ok(Xt(start + supplement.pieces[wanted].code_field))
    }

    /// The highest place for `piece` below `floor` in which the program has stored nothing. Its
    /// code field is at an even address, for the dialects whose addresses count cells.
    fn room_for(&self, piece: &Piece, floor: Addr) -> Result<Addr, Fault> {
        let (memory, length) = (&self.disk.core.memory, piece.bytes.len() as u16);
        let lowest = self.dictionary().here().0.saturating_add(SCRATCH_BYTES);
        let starts = (lowest..=floor.0.saturating_sub(length)).rev();
        let mut starts = starts.filter(|start| (start + piece.code_field).is_multiple_of(CELL));
        let is_unused = |&start: &u16| Addr(start).span(length).all(|addr| memory.byte(addr) == 0);
        // Below a heap, nothing is the program's.
        let is_unused = |start: &u16| memory.layout().has_heap || is_unused(start);
        let start = starts.find(is_unused);
        start.map(Addr).ok_or(Fault::DictionaryFull)
    }

    fn lay(&mut self, piece: &Piece, start: Addr) {
        let memory = &mut self.disk.core.memory;
        memory.set_bytes(start, &piece.bytes);
        for relocation in &piece.relocations {
            let target = self.input.supply.laid[&relocation.piece] + relocation.offset;
            memory.set_cell(start + relocation.at, target.0);
        }
        let xt = Xt(start + piece.code_field);
        let definition = Definition {
            name: piece.name.clone(),
            start,
            header: piece.name_field.map(|offset| NameField(start + offset)),
            xt,
            place: None,
        };
        let body = Span {
            start: xt.body(),
            end: start + piece.bytes.len() as u16,
            threaded: piece.is_threaded,
            place: None,
        };
        self.provenance.supplied.words.push((definition, body));
    }
}
