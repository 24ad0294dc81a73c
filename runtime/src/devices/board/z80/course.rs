//! Where the program counter may go: through the program's code, or back to Forth.
//!
//! A Z80 takes any bytes for instructions, so code that has gone astray is known only by its place.

use std::ops::Range;

use iz80::{Reg16, Registers};

use super::Mishap;
use super::convention::{fig, origin};
use crate::devices::board::Wired;
use crate::devices::board::bridge::NEXT;
use crate::vm::layout::user;
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::{Addr, Xt};

/// Where the `RST` that starts one of TERSE's colon definitions leads.
const NEST: Addr = Addr(8);
/// So many zeros, outside the dictionary, are memory that nothing has been put in.
const BLANK_BYTES: u16 = 8;

/// How code goes back to Forth.
pub(super) enum Way {
    Next,
    /// By running this word first.
    Word(Xt),
    /// By calling the thread whose address is on the stack.
    Thread,
}

pub(super) struct Course<'p> {
    provenance: &'p Provenance,
    /// The boot area, in fig-FORTH.
    origin: Option<Addr>,
    /// The body of the definition that the program counter was last found in.
    body: Range<Addr>,
}

impl<'p> Course<'p> {
    pub fn new(wired: &Wired, provenance: &'p Provenance) -> Self {
        Self {
            provenance,
            origin: origin(wired),
            body: Addr(0)..Addr(0),
        }
    }

    /// How the code has ended, unless there is an instruction to run.
    pub fn follow(
        &mut self,
        memory: &Memory,
        registers: &mut Registers,
    ) -> Option<Result<Way, Mishap>> {
        let mut pc = Addr(registers.pc());
        if self.body.contains(&pc) {
            return None;
        }
        match self.origin.map(|origin| pc - origin) {
            Some(fig::DPUSH | fig::HPUSH) => return None,
            Some(fig::NEXT) => return Some(Ok(Way::Next)),
            Some(fig::EXECUTE) => {
                return Some(Ok(Way::Word(Xt::from_cell(registers.get16(Reg16::HL)))));
            }
            None if pc == NEXT => return Some(Ok(Way::Next)),
            None if pc == NEST => return Some(Ok(Way::Thread)),
            // TERSE's threading is direct, so a word's address is one to jump to.
            None if self.provenance.definition_of(Xt(pc)).is_some() => {
                if memory.pointer(pc) != Xt(pc).body() {
                    return Some(Ok(Way::Word(Xt(pc))));
                }
                pc = Xt(pc).body();
                registers.set_pc(pc.0);
            }
            _ => {}
        }
        self.enter(memory, pc).err().map(Err)
    }

    fn enter(&mut self, memory: &Memory, pc: Addr) -> Result<(), Mishap> {
        let here = memory.pointer(user::DP);
        if pc == self.body.end && !self.body.is_empty() {
            return Err(Mishap::RunsOff(pc));
        }
        let is_code = match self.provenance.definition_at(pc).filter(|_| pc < here) {
            Some(word) => {
                let end = self.provenance.definition_end(pc).unwrap_or(here);
                self.body = word.xt.body()..end.min(here);
                pc >= self.provenance.system_end && self.body.contains(&pc)
            }
            None => pc.span(BLANK_BYTES).any(|at| memory.byte(at) != 0) && pc < NEXT,
        };
        is_code.then_some(()).ok_or(Mishap::Nowhere(pc))
    }
}
