//! Primitives whose code field points at their parameter field, as a decompiler expects.
//!
//! A primitive's code is an address at the bottom of the dictionary. A dialect that names its private
//! words lays each primitive's header just before that address, in its *slot*.

use forthc_runtime::engine::primitives::CODE_STRIDE;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::dictionary::{END_MARK, NameField};
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Primitive, Xt};

use super::symbols::Begun;
use super::{Bootstrap, Entry};

/// What a slot has left after a count byte, a link, a code field and a cell of body.
const LONGEST_NAME: usize = (CODE_STRIDE - 1 - 3 * CELL) as usize;

impl Bootstrap {
    /// Lays every primitive in its slot, under its own name, and links none.
    pub(super) fn lay_slots(&mut self) {
        for &primitive in Primitive::ALL {
            let name = primitive.describe().name;
            let word = self.write_slot(&name[..name.len().min(LONGEST_NAME)], primitive);
            self.machine.set_cell(user::DP, primitive.code() + CELL);
            let provenance = self.machine.provenance_mut();
            let name = name.to_owned();
            provenance.define(Definition { name, ..word });
        }
    }

    fn write_slot(&mut self, name: &str, primitive: Primitive) -> Definition {
        let (xt, length) = (Xt(Addr(primitive.code()) - CELL), name.len());
        let mut bytes = vec![0; LONGEST_NAME - length];
        bytes.push(length as u8 | END_MARK);
        bytes.extend(name.bytes());
        bytes[LONGEST_NAME] |= END_MARK;
        let link = xt.0 - CELL;
        self.machine.set_bytes(link - bytes.len() as u16, &bytes);
        self.machine.set_cell(xt.0, primitive.code());
        let start = link - (1 + length as u16);
        Definition {
            name: name.to_owned(),
            start,
            header: Some(NameField(start)),
            xt,
            place: None,
        }
    }

    /// The word in a primitive's slot, as yet private.
    pub(super) fn in_slot(&self, name: &str, primitive: Primitive, entry: Entry) -> Begun {
        let xt = Xt(Addr(primitive.code()) - CELL);
        let word = self.machine.provenance().definition_of(xt);
        let name = name.to_owned();
        Begun {
            start: word.expect("the slots are laid").start,
            symbol: self.symbol(xt, Entry { name, ..entry }),
            header: None,
            skipped: false,
        }
    }

    /// Whether `name`, given to `primitive` now, would go into its slot.
    pub(super) fn takes_slot(&self, name: &str, primitive: Primitive) -> bool {
        let is_first = !self.exposed.contains(&primitive) && !self.later.has_begun();
        let is_plain = !self.next_is_private && self.machine.pointer(user::CURRENT) == self.forth;
        // Assemblers for the 8080 read the body of `;S`, which is longer than a slot's.
        let is_read = primitive == Primitive::Exit && self.machine.settings().z80.is_some();
        self.names_private_words && !is_read && is_first && is_plain && name.len() <= LONGEST_NAME
    }

    /// Renames a primitive's slot, and links it into the main vocabulary by the order of addresses.
    pub(super) fn open_slot(&mut self, name: &str, primitive: Primitive, entry: Entry) -> Begun {
        let word = self.write_slot(name, primitive);
        let mut link = self.forth;
        while self.machine.pointer(link) > word.start {
            let mut names = (self.machine.dictionary()).names_from(self.machine.pointer(link));
            let next = names.next().expect("the link is not zero");
            link = self.machine.dictionary().link_field(next);
        }
        (self.machine).set_cell(word.xt.0 - CELL, self.machine.cell(link));
        self.machine.set_cell(link, word.start.0);
        let header = word.header;
        self.machine.provenance_mut().definitions[primitive as usize] = word;
        Begun {
            header,
            ..self.in_slot(name, primitive, entry)
        }
    }
}
