//! Headers in memory, in each of their [forms](Headers).
//!
//! A *name field* is a count byte, and up to `WIDTH` characters with bit 7 set on the last.
//!
//! | Form | A header | A link leads to | A vocabulary |
//! |---|---|---|---|
//! | fig-FORTH's | name field, link, code field | a name field | the newest name field, then a link to the vocabulary before |
//! | F83's | screen, link, name field, code field | a link | the newest link of each of four chains, then that link |

use serde::{Deserialize, Serialize};

use super::cell::{Addr, CELL, Cell, Xt};
use super::fault::Fault;
use super::layout::{DICTIONARY, Headers, user};
use super::memory::{MEMORY_BYTES, Memory};
use super::provenance::{Definition, Provenance};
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
/// The most vocabularies in a search order.
pub const MAX_ORDER: u16 = 16;

/// The address of a header's count byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NameField(pub Addr);

/// Takes `bytes` more for the dictionary, or gives some back.
pub(crate) fn allot(
    memory: &mut Memory,
    provenance: &Provenance,
    bytes: Cell,
) -> Result<(), Fault> {
    let old = memory.pointer(user::DP);
    let new = old + bytes;
    // A negative count gives memory back, unless it is really a large unsigned one.
    let floor = match bytes as i16 {
        0.. => old,
        _ => provenance.system_end.min(old).max(DICTIONARY),
    };
    if new < floor || new > provenance.dictionary_limit(memory).max(old) {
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

    let (start, is_hashed) = (
        memory.pointer(user::DP),
        memory.layout().headers == Headers::Hashed,
    );
    let cells = 2 + u16::from(is_hashed);
    allot(memory, provenance, field.len() as Cell + cells * CELL)?;
    let header = NameField(if is_hashed { start + 2 * CELL } else { start });
    if is_hashed {
        memory.set_cell(start, memory.cell(user::BLK));
    }
    memory.set_bytes(header.0, &field);
    let dictionary = Dictionary::of(memory);
    let head = dictionary.head(memory.pointer(user::CURRENT), name[0]);
    let (link, xt) = (dictionary.link_field(header), dictionary.code_field(header));
    memory.set_cell(link, memory.cell(head));
    memory.set_cell(xt.0, code);
    memory.set_cell(head, if is_hashed { link } else { header.0 }.0);
    provenance.define(Definition {
        name: String::from_utf8_lossy(name).into_owned(),
        start,
        header: Some(header),
        xt,
        place,
    });
    Ok(xt)
}

/// Stops compiling, and takes back the space of a definition that has no `;`.
pub(crate) fn discard_open_definition(memory: &mut Memory, provenance: &Provenance) {
    let dictionary = Dictionary::of(memory);
    let open = provenance.own_definitions().last();
    if let Some(open) = open.filter(|it| dictionary.is_compiling() && it.has(SMUDGE, memory))
        && let Some(name) = open.header
        && let head = dictionary.head(memory.pointer(user::CURRENT), memory.byte(name.0 + 1))
        && dictionary.names_from(memory.pointer(head)).next() == Some(name)
    {
        memory.set_cell(head, memory.cell(dictionary.link_field(name)));
        memory.set_cell(user::DP, open.start.0);
    }
    memory.set_cell(user::STATE, 0);
}

/// A memory, read as headers.
#[derive(Clone, Copy)]
pub struct Dictionary<'m> {
    memory: &'m Memory,
    form: Headers,
}

impl<'m> Dictionary<'m> {
    /// The dictionary in `memory`.
    pub fn of(memory: &'m Memory) -> Self {
        let form = memory.layout().headers;
        Self { memory, form }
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
        let end = name.0 + 1 + self.name_bytes(name).count() as u16;
        Xt(if self.form == Headers::Hashed {
            end
        } else {
            end + CELL
        })
    }

    /// The cell that leads to the header before this one.
    pub fn link_field(self, name: NameField) -> Addr {
        match self.form {
            Headers::Hashed => name.0 - CELL,
            _ => self.code_field(name).0 - CELL,
        }
    }

    /// How many chains of headers a vocabulary has.
    pub fn chains(self) -> u16 {
        if self.form == Headers::Hashed { 4 } else { 1 }
    }

    /// The cell of a `vocabulary` that leads to its newest name with this `initial`.
    pub fn head(self, vocabulary: Addr, initial: u8) -> Addr {
        vocabulary + u16::from(initial) % self.chains() * CELL
    }

    /// The variable that holds the vocabulary that is searched first.
    pub fn context(self) -> Addr {
        match self.form {
            Headers::Fig => self.memory.locate(user::CONTEXT),
            _ => user::ORDER,
        }
    }

    /// The headers that a `link` leads to. A program can bend the links into a circle, so the
    /// walk is cut off where it must have seen every header.
    pub fn names_from(self, link: Addr) -> impl Iterator<Item = NameField> {
        let offset = if self.form == Headers::Hashed {
            CELL
        } else {
            0
        };
        let linked = move |addr: Addr| (addr.0 != 0).then_some(NameField(addr + offset));
        let next = move |&name: &NameField| linked(self.memory.pointer(self.link_field(name)));
        std::iter::successors(linked(link), next).take(MEMORY_BYTES / 4)
    }

    fn names_in(self, vocabulary: Addr) -> impl Iterator<Item = NameField> {
        let heads = (0..self.chains()).map(move |chain| vocabulary + chain * CELL);
        heads.flat_map(move |head| self.names_from(self.memory.pointer(head)))
    }

    /// The vocabularies that the text interpreter searches.
    fn order(self) -> Vec<Addr> {
        let order = (0..MAX_ORDER).map(|index| self.memory.pointer(user::ORDER + index * CELL));
        match self.form {
            Headers::Fig => [user::CONTEXT, user::CURRENT]
                .map(|it| self.memory.pointer(it))
                .into(),
            _ => order.take_while(|vocabulary| vocabulary.0 != 0).collect(),
        }
    }

    /// The headers that the text interpreter can see, in the order in which it tries them.
    pub fn visible_names(self) -> impl Iterator<Item = NameField> {
        let names = self
            .order()
            .into_iter()
            .flat_map(move |it| self.names_in(it));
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

    /// The first header that the link `first` leads to that is named by the counted string at `text`.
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
        let as_typed = (self.form != Headers::Wordlists).then(|| search(false));
        (as_typed.flatten().or_else(|| search(true))).map(|name| self.code_field(name))
    }

    /// A vocabulary that has a word for `text`, searched or not, and that word.
    pub fn find_anywhere(self, text: &str) -> Option<(Addr, Xt)> {
        let linked = |cell: Addr| Some(self.memory.pointer(cell)).filter(|link| link.0 != 0);
        let links = std::iter::successors(linked(self.memory.locate(user::VOC_LINK)), |&link| {
            linked(link)
        });
        links.take(MAX_VOCABULARIES).find_map(|link| {
            let vocabulary = link - self.chains() * CELL;
            let mut names = self.names_in(vocabulary);
            let name = names.find(|&name| self.is_named(name, text.as_bytes(), true))?;
            Some((vocabulary, self.code_field(name)))
        })
    }
}
