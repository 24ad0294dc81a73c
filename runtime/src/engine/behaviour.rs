//! What a word's code field makes it do.

use super::primitives::Primitive;
use crate::vm::cell::{Addr, Cell, Xt};
use crate::vm::memory::Memory;

/// A code field that points at this byte, which is no 1802 instruction, runs the thread after it.
pub const DOES_MARK: u8 = 0x68;

/// The three things that a code field can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    /// It holds this primitive's number.
    Primitive(Primitive),
    /// It runs this thread, with the word's parameter field on the stack.
    Does(Addr),
    /// It points at machine code, or else at nonsense.
    MachineCode(Addr),
}

impl Behaviour {
    /// What `xt` does as `memory` now stands.
    pub fn of(memory: &Memory, xt: Xt) -> Self {
        Self::of_code(memory, xt, memory.cell(xt.0))
    }

    /// What `xt` does, given the `code` in its code field.
    #[inline(always)]
    pub(super) fn of_code(memory: &Memory, xt: Xt, code: Cell) -> Self {
        match (Primitive::from_code(code), Addr(code)) {
            (Some(primitive), _) => Self::Primitive(primitive),
            // A word's own parameter field is machine code, whatever byte it starts with.
            (None, at) if memory.byte(at) == DOES_MARK && at != xt.body() => Self::Does(at + 1),
            (None, at) => Self::MachineCode(at),
        }
    }
}
