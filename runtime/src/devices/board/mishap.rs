//! The ways in which machine code can go wrong.

use super::bridge::RETURN_POINTER;
use crate::Addr;
use crate::vm::fault::CodeFault;

#[derive(Clone, Copy)]
pub(super) enum Mishap {
    Idle(Addr),
    UndefinedOpcode(Addr),
    /// The code has returned with this register below its stack, above it, or between two cells.
    Underflow(usize),
    Overflow(usize),
    HalfCell(usize),
}

impl Mishap {
    /// As a fault of `word`: a name in backquotes, or else an address.
    pub fn of(self, word: &str) -> CodeFault {
        let misplaced = |register, trouble, place| {
            let stack = match register {
                RETURN_POINTER => "return stack",
                _ => "stack",
            };
            format!("{stack} {trouble}: {word} leaves R{register:X} {place}")
        };
        CodeFault(match self {
            Self::Idle(at) => format!("{word} idles (IDL) at {at} with no interrupt to wake it"),
            Self::UndefinedOpcode(at) => format!("{word} runs the undefined opcode 68 at {at}"),
            Self::Underflow(register) => {
                misplaced(register, "underflow", "before the stack's start")
            }
            Self::Overflow(register) => misplaced(register, "overflow", "past the stack's end"),
            Self::HalfCell(register) => {
                misplaced(register, "out of step", "in the middle of a cell")
            }
        })
    }
}

impl CodeFault {
    /// Whether it is a fault of the word called `name`.
    pub(crate) fn blames(&self, name: &str) -> bool {
        self.0.contains(&format!("`{name}` "))
    }
}
