//! Where each Forth keeps its machine in a Z80. Both have the thread pointer in BC, and the data
//! stack's in SP.

use iz80::{Reg16, Registers};

use super::Mishap;
use crate::devices::board::Wired;
use crate::devices::board::bridge::{NEXT, checked};
use crate::devices::board::mishap::Misplacement;
use crate::engine::core::Core;
use crate::vm::layout::RETURN_THREAD;
use crate::vm::memory::RETURN_ORDER;
use crate::vm::provenance::Provenance;
use crate::vm::settings::Convention;
use crate::{Addr, Fault, Xt};

/// Offsets in fig-FORTH's boot area, which `z80/fig.fth` fills.
pub(super) mod fig {
    pub const RETURN_POINTER: u16 = 0x28;
    pub const DPUSH: u16 = 0x2C;
    pub const HPUSH: u16 = 0x2D;
    pub const NEXT: u16 = 0x2E;
    /// Runs the word whose code field is in HL.
    pub const EXECUTE: u16 = NEXT + 6;
}

/// The boot area, if the registers are fig-FORTH's.
pub(super) fn origin(wired: &Wired) -> Option<Addr> {
    (wired.core.settings.z80 == Some(Convention::Fig)).then_some(wired.board.z80.origin)
}

/// Lays the machine into the registers, for `word` to begin.
pub(super) fn enter(wired: &mut Wired, registers: &mut Registers, word: Xt) {
    let (origin, core) = (origin(wired), &mut *wired.core);
    let code = core.memory.pointer(word.0);
    registers.set_pc(code.0);
    let mut set = |pair, addr: Addr| registers.set16(pair, addr.0);
    set(Reg16::HL, code);
    set(Reg16::BC, core.registers.ip);
    set(Reg16::SP, core.data.top);
    if let Some(origin) = origin {
        set(Reg16::DE, word.0 + 1);
        set(Reg16::IX, origin + fig::NEXT);
        set(Reg16::IY, origin + fig::HPUSH);
        (core.memory).set_cell(origin + fig::RETURN_POINTER, core.returns.top.0);
    } else {
        set(Reg16::IX, core.returns.top);
        set(Reg16::IY, NEXT);
    }
}

/// Reads the machine back, unless the code has left it in no state to go on.
pub(super) fn leave(
    wired: &mut Wired,
    registers: &Registers,
    provenance: &Provenance,
) -> Result<(), Mishap> {
    let (origin, core) = (origin(wired), &mut *wired.core);
    let get = |pair| Addr(registers.get16(pair));
    let (returns, holder) = match origin {
        Some(at) => (core.memory.pointer(at + fig::RETURN_POINTER), "its pointer"),
        None => (get(Reg16::IX), "IX"),
    };
    let misplaced = |stack: &str, holder: &str, how: Misplacement| {
        let [trouble, place] = how.words();
        Mishap::Stack(
            format!("{stack} {trouble}"),
            format!("leaves {holder} {place}"),
        )
    };
    let data = checked(core.data, get(Reg16::SP)).map_err(|how| misplaced("stack", "SP", how))?;
    let returns =
        checked(core.returns, returns).map_err(|how| misplaced("return stack", holder, how))?;
    let ip = get(Reg16::BC);
    let is_thread = || {
        let next = Xt(core.memory.pointer(ip));
        provenance.is_threaded(ip) || provenance.definition_of(next).is_some()
    };
    if ip != core.registers.ip && ip != RETURN_THREAD && !is_thread() {
        return Err(Mishap::LostThread(ip));
    }
    (core.data.top, core.returns.top, core.registers.ip) = (data, returns, ip);
    Ok(())
}

/// Does what TERSE's `RST 8` leads to: calls the thread whose address is on the data stack.
pub(super) fn nest(core: &mut Core) -> Result<(), Fault> {
    if core.returns.room() == 0 {
        return Err(Fault::ReturnOverflow);
    }
    let (thread, slot) = (core.pop()?, core.returns.grow());
    core.memory.put(slot, RETURN_ORDER, core.registers.ip.0);
    core.registers.ip = Addr(thread);
    Ok(())
}
