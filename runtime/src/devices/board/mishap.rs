//! The ways in which machine code can go wrong.

use super::bridge::RETURN_POINTER;
use crate::Addr;
use crate::vm::fault::CodeFault;

#[derive(Clone, Copy)]
pub(super) enum Mishap {
    Idle(Addr),
    UndefinedOpcode(Addr),
    /// The code has returned with this register out of place in its stack.
    Misplaced(usize, Misplacement),
}

/// Where a stack's pointer cannot be: below its stack, above it, or between two cells.
#[derive(Clone, Copy)]
pub(super) enum Misplacement {
    Underflow,
    Overflow,
    HalfCell,
}

impl Misplacement {
    /// What that is called, and where the pointer is.
    pub fn words(self) -> [&'static str; 2] {
        match self {
            Self::Underflow => ["underflow", "before the stack's start"],
            Self::Overflow => ["overflow", "past the stack's end"],
            Self::HalfCell => ["out of step", "in the middle of a cell"],
        }
    }
}

impl Mishap {
    /// As a fault of `word`: a name in backquotes, or else an address.
    pub fn of(self, word: &str) -> CodeFault {
        CodeFault(match self {
            Self::Idle(at) => format!("{word} idles (IDL) at {at} with no interrupt to wake it"),
            Self::UndefinedOpcode(at) => format!("{word} runs the undefined opcode 68 at {at}"),
            Self::Misplaced(register, how) => {
                let stack = match register {
                    RETURN_POINTER => "return stack",
                    _ => "stack",
                };
                let [trouble, place] = how.words();
                format!("{stack} {trouble}: {word} leaves R{register:X} {place}")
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
