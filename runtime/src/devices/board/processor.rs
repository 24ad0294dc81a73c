//! What the machine asks of a processor, whichever it has.

use std::sync::OnceLock;

use super::Wired;
use super::bridge::{NEXT, Rca1802};
use crate::vm::fault::CodeFault;
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::vm::settings::Settings;
use crate::{Addr, Fault, Stop, Xt};

/// The byte at [`NEXT`] in a Z80's system, so that memory alone tells whose code it holds.
pub const Z80_MARK: u8 = 0x76;

/// Empty in a process that does not carry the emulator.
pub(super) static Z80: OnceLock<&'static dyn Processor> = OnceLock::new();

pub(crate) trait Processor: Sync {
    /// Lays the machine into the registers, runs `xt` to `NEXT`, and reads the machine back. After a
    /// [`Stop`] that is no fault, the word that is pending carries on. Its work goes into the profile
    /// if it `is_tallied`.
    fn run(
        &self,
        wired: &mut Wired,
        xt: Xt,
        provenance: &Provenance,
        is_tallied: bool,
    ) -> Result<(), Stop>;

    fn disassemble(&self, memory: &Memory, at: Addr) -> Instruction;
}

/// One instruction, as a listing needs it.
pub(crate) struct Instruction {
    pub text: String,
    pub length: u16,
    /// Whether the next instruction can be reached from it.
    pub goes_on: bool,
    pub target: Option<Addr>,
}

impl Instruction {
    pub(super) fn undefined(length: u16, goes_on: bool) -> Self {
        Self {
            text: "no instruction".into(),
            length,
            goes_on,
            target: None,
        }
    }
}

/// The processor of a machine that has these `settings`.
pub(crate) fn of(settings: &Settings) -> Result<&'static dyn Processor, Fault> {
    let missing = "this executable was built without the Z80, as its source has no machine code: \
                   build it with --console";
    match settings.z80 {
        None => Ok(&Rca1802),
        Some(_) => (Z80.get().copied()).ok_or_else(|| CodeFault(missing.into()).into()),
    }
}

pub(crate) fn is_z80(memory: &Memory) -> bool {
    memory.byte(NEXT) == Z80_MARK
}
