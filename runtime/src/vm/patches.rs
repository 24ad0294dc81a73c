//! Stores into the dialect's own words.
//!
//! A program that was written for another system patches words by that system's offsets. The bytes
//! where that cannot be trusted are *guarded*: memory logs each change to one, and the change is then
//! judged. What would wreck the dictionary is undone, and the user hears of all that may not work.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::barrier::SYSTEM;
use super::cell::{Addr, CELL, Cell, Xt};
use super::dictionary::{END_MARK, MAX_NAME};
use super::layout::user;
use super::memory::Memory;
use super::provenance::Provenance;

/// The most guarded bytes that one word may change. Further stores are not made.
const MOST_CHANGES: usize = 64;

/// What a dialect says of its insides.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Insides {
    /// The guarded bytes, as starts and counts.
    pub guarded: Arc<Vec<(Addr, u16)>>,
    /// The word that takes the machine's faults by number, and its thread's first cell as built.
    pub error: Option<(Xt, Cell)>,
}

/// The guarded bytes that have changed, and what each held. All zeros is a valid value.
pub(crate) struct Log {
    count: usize,
    changes: [(Addr, u8); MOST_CHANGES],
}

/// What a code field says of the bytes after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Code {
    /// It uses no body.
    Primitive,
    /// It runs or reads its body.
    WithBody,
    /// It leads to machine code, or to a `DOES>` part.
    Elsewhere,
    Nonsense,
}

/// Why a patch may not work.
struct Objection {
    is_undone: bool,
    text: String,
}

impl Log {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Notes that the `old` byte at `addr` is to change, unless there is no room to.
    pub(super) fn admit(&mut self, addr: Addr, old: u8) -> bool {
        let free = self.changes.get_mut(self.count);
        let has_room = free.map(|free| *free = (addr, old)).is_some();
        self.count += usize::from(has_room);
        has_room
    }

    pub(super) fn take(&mut self) -> Vec<(Addr, u8)> {
        self.changes[..std::mem::take(&mut self.count)].to_vec()
    }
}

impl Insides {
    /// Marks the guarded bytes, unless the program has put words of its own among them.
    pub(crate) fn guard(&self, memory: &mut Memory, provenance: &Provenance) {
        let last = provenance.definition_at(provenance.system_end - 1);
        let is_whole = last.is_some_and(|word| word.place.is_none());
        if is_whole && memory.pointer(user::DP) >= provenance.system_end {
            for &(start, count) in self.guarded.iter() {
                let bytes = start.index()..start.index() + usize::from(count);
                memory.barrier.mark(bytes, SYSTEM);
            }
        }
    }
}

/// Weighs the changes in a memory's log.
pub(crate) struct Judge<'m> {
    pub memory: &'m mut Memory,
    pub provenance: &'m Provenance,
    /// Reads the code field of a word.
    pub code: fn(&Memory, Xt) -> Code,
    /// Whether a word returns from a thread.
    pub is_exit: fn(&Memory, Xt) -> bool,
}

impl Judge<'_> {
    /// Undoes the logged changes if they would do damage, and gives the warning that they call for.
    pub fn rule(&mut self) -> Option<String> {
        let changes = self.memory.take_patches();
        let objections = (changes.iter()).filter_map(|&(addr, old)| self.objection(addr, old));
        let Objection { is_undone, text } = objections.min_by_key(|it| !it.is_undone)?;
        if !is_undone && changes.len() < MOST_CHANGES {
            return Some(text);
        }
        for &(addr, old) in changes.iter().rev() {
            self.memory.set_byte(addr, old);
            self.memory.take_patches();
        }
        Some(format!("{text}, so the store is not made"))
    }

    fn objection(&self, addr: Addr, old: u8) -> Option<Objection> {
        let word = self.provenance.definition_at(addr)?;
        let (name, xt, new) = (&word.name, word.xt, self.memory.byte(addr));
        let doubt = |text| {
            let is_undone = false;
            Some(Objection { is_undone, text })
        };
        let is_primitive = |xt| (self.code)(self.memory, xt) == Code::Primitive;
        let no_thread = |name| format!("`{name}` is a primitive and cannot be patched");
        if addr >= xt.body() {
            let offset = addr - xt.body();
            return match offset {
                _ if is_primitive(xt) => doubt(no_thread(name)),
                0..CELL => doubt(format!(
                    "the system does not go through `{name}`, so a patch to it affects only \
                     the words that name it"
                )),
                2..4 if (self.is_exit)(self.memory, Xt(self.memory.pointer(xt.body() + CELL))) => {
                    None
                }
                _ => doubt(format!(
                    "`{name}` has no patch point at offset {offset}: its thread here is not \
                     another system's, so the patch may not work (`SEE {name}` shows it)"
                )),
            };
        }
        let is_sound = if addr >= xt.0 {
            let has_body = self.provenance.is_threaded(xt.body());
            self.is_sound_code(xt, has_body)
        } else if addr >= xt.0 - CELL {
            self.is_sound_link(self.memory.pointer(xt.0 - CELL))
        } else if addr == word.start {
            (old ^ new) & (END_MARK | MAX_NAME) == 0
        } else if (old ^ new) & END_MARK == 0 && (new & !END_MARK).is_ascii_graphic() {
            return doubt(format!("this store changes the name of `{name}`"));
        } else {
            false
        };
        let before = self.provenance.definition_at(word.start - 1);
        let cause = match before.filter(|_| addr < xt.0) {
            Some(it) if is_primitive(it.xt) => format!("{}: ", no_thread(&it.name)),
            Some(it) => format!("`{}` ends before {addr}: ", it.name),
            None => String::new(),
        };
        (!is_sound).then(|| Objection {
            is_undone: true,
            text: format!("{cause}this would wreck the header of `{name}`"),
        })
    }

    fn is_sound_code(&self, xt: Xt, has_body: bool) -> bool {
        match (self.code)(self.memory, xt) {
            Code::Primitive | Code::Elsewhere => true,
            Code::WithBody => {
                let end = self.provenance.definition_end(xt.0);
                has_body || end.is_some_and(|end| end - xt.body() == CELL)
            }
            Code::Nonsense => self.memory.pointer(xt.0) >= self.provenance.system_end,
        }
    }

    /// Whether `link` ends a chain, or leads to a name field or to a vocabulary's blank one.
    fn is_sound_link(&self, link: Addr) -> bool {
        let word = self.provenance.definition_at(link);
        let is_name = link >= self.provenance.system_end
            || word.is_some_and(|word| word.start == link)
            || self.memory.byte(link + 1) == b' ' | END_MARK;
        link.0 == 0 || is_name && self.memory.byte(link) & END_MARK != 0
    }
}
