//! Headers in memory, in fig-FORTH's form for every dialect.
//!
//! A header is a count byte, up to `WIDTH` characters with bit 7 set on the last, a link to the
//! name field before it, and the code field. A vocabulary is a cell that holds its newest name field.

use crate::vm::cell::CELL;
use crate::vm::layout::{DICTIONARY, DICTIONARY_LIMIT, user};
use crate::vm::memory::MEMORY_BYTES;
use crate::{Addr, Cell, Fault, Machine, Stop, Xt};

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

impl Machine {
    pub fn here(&self) -> Addr {
        self.pointer(user::DP)
    }

    pub fn allot(&mut self, bytes: Cell) -> Result<(), Fault> {
        let (old, new) = (self.here(), self.here() + bytes);
        // A negative count gives memory back, unless it is really a large unsigned one.
        let floor = match bytes as i16 {
            0.. => old,
            _ => self.provenance.system_end.min(old).max(DICTIONARY),
        };
        if new < floor || new > DICTIONARY_LIMIT.max(old) {
            return Err(Fault::DictionaryFull);
        }
        self.set_cell(user::DP, new.0);
        Ok(())
    }

    /// Appends a cell to the dictionary.
    pub fn comma(&mut self, cell: Cell) -> Result<(), Fault> {
        self.set_cell(self.here(), cell);
        self.allot(CELL)
    }

    /// Appends a header to the `CURRENT` vocabulary, with `code` in its code field.
    pub fn create(&mut self, name: &[u8], code: Cell) -> Result<Xt, Fault> {
        let length = name.len().min(MAX_NAME.into());
        let kept = length.min(self.cell(user::WIDTH).max(1).into());
        let mut field = vec![length as u8 | END_MARK];
        field.extend(name[..kept].iter().map(|char| char & !END_MARK));
        field[kept] |= END_MARK;

        let (start, vocabulary) = (self.here(), self.pointer(user::CURRENT));
        self.allot(field.len() as Cell + 2 * CELL)?;
        let xt = Xt(self.here() - CELL);
        self.set_bytes(start, &field);
        self.set_cell(xt.0 - CELL, self.cell(vocabulary));
        self.set_cell(xt.0, code);
        self.set_cell(vocabulary, start.0);
        self.provenance.define(name, start, xt, self.input.place);
        Ok(xt)
    }

    /// The characters kept in a name field.
    fn name_bytes(&self, name: NameField) -> impl Iterator<Item = u8> {
        let start = name.0 + 1;
        let last = start
            .span(MAX_NAME.into())
            .position(|addr| self.byte(addr) & END_MARK != 0);
        start
            .span(last.map_or(MAX_NAME.into(), |last| last as u16 + 1))
            .map(|addr| self.byte(addr) & !END_MARK)
    }

    pub fn name_text(&self, name: NameField) -> String {
        self.name_bytes(name).map(char::from).collect()
    }

    pub fn code_field(&self, name: NameField) -> Xt {
        Xt(name.0 + 1 + self.name_bytes(name).count() as u16 + CELL)
    }

    /// The headers linked from `first` on. A program can bend the links into a circle, so the
    /// walk is cut off where it must have seen every header.
    pub fn names_from(&self, first: Addr) -> impl Iterator<Item = NameField> {
        let linked = |addr: Addr| (addr.0 != 0).then_some(NameField(addr));
        let next = move |&name: &NameField| linked(self.pointer(self.code_field(name).0 - CELL));
        std::iter::successors(linked(first), next).take(MEMORY_BYTES / 4)
    }

    /// The headers that the text interpreter can see, in the order in which it tries them.
    pub fn visible_names(&self) -> impl Iterator<Item = NameField> {
        let newest = |variable| self.pointer(self.pointer(variable));
        let names = self
            .names_from(newest(user::CONTEXT))
            .chain(self.names_from(newest(user::CURRENT)));
        names.filter(|name| {
            self.byte(name.0) & SMUDGE == 0 && self.byte(name.0 + 1) & !END_MARK > b' '
        })
    }

    pub(crate) fn is_named(&self, name: NameField, text: &[u8], any_case: bool) -> bool {
        let same = |(kept, typed): (u8, &u8)| {
            kept == typed & !END_MARK || (any_case && kept.eq_ignore_ascii_case(typed))
        };
        usize::from(self.byte(name.0) & (SMUDGE | MAX_NAME)) == text.len().min(MAX_NAME.into())
            && self.name_bytes(name).zip(text).all(same)
    }

    /// The word that the text interpreter would find for `text`: as typed, else in any case.
    pub fn find(&self, text: &str) -> Option<Xt> {
        let search = |any_case| {
            self.visible_names()
                .find(|&name| self.is_named(name, text.as_bytes(), any_case))
        };
        search(false)
            .or_else(|| search(true))
            .map(|name| self.code_field(name))
    }

    /// A vocabulary that has a word for `text`, searched or not, and that word.
    pub fn find_anywhere(&self, text: &str) -> Option<(Addr, Xt)> {
        let linked = |cell: Addr| Some(self.pointer(cell)).filter(|link| link.0 != 0);
        let links = std::iter::successors(linked(user::VOC_LINK), |&link| linked(link));
        links.take(MAX_VOCABULARIES).find_map(|link| {
            let mut names = self.names_from(self.pointer(link - CELL));
            let name = names.find(|&name| self.is_named(name, text.as_bytes(), true))?;
            Some((link - CELL, self.code_field(name)))
        })
    }
}

pub(crate) fn allot(machine: &mut Machine, [bytes]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    machine.allot(bytes)?;
    Ok([])
}

pub(crate) fn header(machine: &mut Machine, [code]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    let name = machine.counted(machine.here());
    if name.is_empty() {
        return Err(Fault::NameMissing(machine.input.word()).into());
    }
    machine.notice_redefinition(&name);
    machine.create(&name, code)?;
    Ok([])
}

pub(crate) fn search(
    machine: &mut Machine,
    [text, first, any_case]: [Cell; 3],
) -> Result<[Cell; 1], Stop> {
    let text = machine.counted(Addr(text));
    let found = machine
        .names_from(Addr(first))
        .find(|&name| machine.is_named(name, &text, any_case != 0));
    Ok([found.map_or(0, |name| name.0.0)])
}
