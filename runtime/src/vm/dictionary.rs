//! Headers in memory, in fig-FORTH's form for every dialect.
//!
//! A header is a count byte, up to `WIDTH` characters with bit 7 set on the last, a link to the
//! name field before it, and the code field. A vocabulary is a cell that holds its newest name field.

use super::cell::{Addr, CELL, Cell, Xt};
use super::fault::Fault;
use super::layout::{DICTIONARY, user};
use super::memory::{MEMORY_BYTES, Memory};
use super::provenance::Provenance;
use crate::source::Place;

/// Characters of a name that count, and the mask of the count byte's length.
pub const MAX_NAME: u8 = 31;
/// Set in the first and the last byte of a name field.
pub const END_MARK: u8 = 0x80;
pub const IMMEDIATE: u8 = 0x40;
/// Hides a word from searches.
pub const SMUDGE: u8 = 0x20;

/// Where a walk along the list of vocabularies is cut off, in case it is bent into a circle.
const MAX_VOCABULARIES: usize = 256;

/// The address of a header's count byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameField(pub Addr);

/// Takes `bytes` more for the dictionary, or gives some back.
pub(crate) fn allot(
    memory: &mut Memory,
    provenance: &Provenance,
    bytes: Cell,
) -> Result<(), Fault> {
    let old = Dictionary::of(memory).here();
    let new = old + bytes;
    // A negative count gives memory back, unless it is really a large unsigned one.
    let floor = match bytes as i16 {
        0.. => old,
        _ => provenance.system_end.min(old).max(DICTIONARY),
    };
    if new < floor || new > provenance.dictionary_limit().max(old) {
        return Err(Fault::DictionaryFull);
    }
    memory.set_cell(user::DP, new.0);
    Ok(())
}

/// Appends a header to the `CURRENT` vocabulary, with `code` in its code field.
pub(crate) fn create(
    memory: &mut Memory,
    provenance: &mut Provenance,
    name: &[u8],
    code: Cell,
    place: Option<Place>,
) -> Result<Xt, Fault> {
    let length = name.len().min(MAX_NAME.into());
    let kept = length.min(memory.cell(user::WIDTH).max(1).into());
    let mut field = vec![length as u8 | END_MARK];
    field.extend(name[..kept].iter().map(|char| char & !END_MARK));
    field[kept] |= END_MARK;

    let (start, vocabulary) = (memory.pointer(user::DP), memory.pointer(user::CURRENT));
    allot(memory, provenance, field.len() as Cell + 2 * CELL)?;
    let xt = Xt(memory.pointer(user::DP) - CELL);
    memory.set_bytes(start, &field);
    memory.set_cell(xt.0 - CELL, memory.cell(vocabulary));
    memory.set_cell(xt.0, code);
    memory.set_cell(vocabulary, start.0);
    provenance.define(name, start, xt, place);
    Ok(xt)
}

/// Stops compiling, and takes back the space of a definition that has no `;`.
pub(crate) fn discard_open_definition(memory: &mut Memory, provenance: &Provenance) {
    let vocabulary = memory.pointer(user::CURRENT);
    let newest = memory.pointer(vocabulary);
    let is_open = Dictionary::of(memory).is_compiling() && memory.byte(newest) & SMUDGE != 0;
    let last = provenance.own_definitions().last();
    if let Some(open) = last.filter(|last| is_open && last.start == newest) {
        memory.set_cell(vocabulary, memory.cell(open.xt.0 - CELL));
        memory.set_cell(user::DP, newest.0);
    }
    memory.set_cell(user::STATE, 0);
}

/// A memory, read as headers.
#[derive(Clone, Copy)]
pub struct Dictionary<'m> {
    memory: &'m Memory,
}

impl<'m> Dictionary<'m> {
    /// The dictionary in `memory`.
    pub fn of(memory: &'m Memory) -> Self {
        Self { memory }
    }

    /// Its next free address.
    pub fn here(self) -> Addr {
        self.memory.pointer(user::DP)
    }

    /// Whether a definition is being compiled into it.
    pub fn is_compiling(self) -> bool {
        self.memory.cell(user::STATE) != 0
    }

    /// The characters kept in a name field.
    fn name_bytes(self, name: NameField) -> impl Iterator<Item = u8> {
        let start = name.0 + 1;
        let last = start
            .span(MAX_NAME.into())
            .position(|addr| self.memory.byte(addr) & END_MARK != 0);
        start
            .span(last.map_or(MAX_NAME.into(), |last| last as u16 + 1))
            .map(move |addr| self.memory.byte(addr) & !END_MARK)
    }

    /// The characters that a header keeps of its name.
    pub fn name_text(self, name: NameField) -> String {
        self.name_bytes(name).map(char::from).collect()
    }

    /// The word that a header names.
    pub fn code_field(self, name: NameField) -> Xt {
        Xt(name.0 + 1 + self.name_bytes(name).count() as u16 + CELL)
    }

    /// The headers linked from `first` on. A program can bend the links into a circle, so the
    /// walk is cut off where it must have seen every header.
    pub fn names_from(self, first: Addr) -> impl Iterator<Item = NameField> {
        let linked = |addr: Addr| (addr.0 != 0).then_some(NameField(addr));
        let next =
            move |&name: &NameField| linked(self.memory.pointer(self.code_field(name).0 - CELL));
        std::iter::successors(linked(first), next).take(MEMORY_BYTES / 4)
    }

    /// The headers that the text interpreter can see, in the order in which it tries them.
    pub fn visible_names(self) -> impl Iterator<Item = NameField> {
        let newest = |variable| self.memory.pointer(self.memory.pointer(variable));
        let names = self
            .names_from(newest(user::CONTEXT))
            .chain(self.names_from(newest(user::CURRENT)));
        names.filter(move |name| {
            self.memory.byte(name.0) & SMUDGE == 0
                && self.memory.byte(name.0 + 1) & !END_MARK > b' '
        })
    }

    pub(crate) fn is_named(self, name: NameField, text: &[u8], any_case: bool) -> bool {
        let same = |(kept, typed): (u8, &u8)| {
            kept == typed & !END_MARK || (any_case && kept.eq_ignore_ascii_case(typed))
        };
        usize::from(self.memory.byte(name.0) & (SMUDGE | MAX_NAME))
            == text.len().min(MAX_NAME.into())
            && self.name_bytes(name).zip(text).all(same)
    }

    /// The first header from `first` on that is named by the counted string at `text`.
    pub(crate) fn search(self, text: Addr, first: Addr, any_case: bool) -> Option<NameField> {
        let text = self.memory.counted(text);
        self.names_from(first)
            .find(|&name| self.is_named(name, &text, any_case))
    }

    /// The word that the text interpreter would find for `text`: as typed, else in any case.
    pub fn find(self, text: &str) -> Option<Xt> {
        let search = |any_case| {
            self.visible_names()
                .find(|&name| self.is_named(name, text.as_bytes(), any_case))
        };
        search(false)
            .or_else(|| search(true))
            .map(|name| self.code_field(name))
    }

    /// A vocabulary that has a word for `text`, searched or not, and that word.
    pub fn find_anywhere(self, text: &str) -> Option<(Addr, Xt)> {
        let linked = |cell: Addr| Some(self.memory.pointer(cell)).filter(|link| link.0 != 0);
        let links = std::iter::successors(linked(self.memory.locate(user::VOC_LINK)), |&link| {
            linked(link)
        });
        links.take(MAX_VOCABULARIES).find_map(|link| {
            let mut names = self.names_from(self.memory.pointer(link - CELL));
            let name = names.find(|&name| self.is_named(name, text.as_bytes(), true))?;
            Some((link - CELL, self.code_field(name)))
        })
    }
}
