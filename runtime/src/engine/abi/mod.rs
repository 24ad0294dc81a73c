//! What generated code and the runtime agree on: signatures, codes and the offsets of fields.
//!
//! Every native function takes the address of a [`Core`] first, and each offset is from there.

use std::mem::offset_of;

use emu1802::Cpu;

use super::core::{Core, OutputWindow, RecentBlock};
use super::primitives::Primitive;
use crate::vm::cell::{Addr, Cell};
use crate::vm::memory::Memory;

pub mod headroom;
pub mod midway;
pub mod suspension;

/// A compiled thread. It has the compiler's own calling convention: only a [`Gate`] can call it.
pub type NativeFn = unsafe extern "C" fn();
/// Calls `function` for the thread at `ip`, on the stacks in `core`, and then the functions that
/// follow it, of whichever task has the turn. Gives the next address,
/// [`DEOPTIMISED`] or a [`suspension`], which may also be given for `ip`.
pub type Gate = unsafe extern "C" fn(core: *mut Core, function: NativeFn, ip: u64) -> u64;
/// Says that the fuel has run out. Gives 0, or 1 if native code must deoptimise.
pub type RefuelFn = unsafe extern "C" fn(machine: usize) -> u64;
/// Runs the service with this code on its operands, deepest first, of which only the low 16 bits
/// count. Gives its result, if it has one, or else [`REFUSED`].
pub type ServeFn = unsafe extern "C" fn(machine: usize, code: u64, a: u64, b: u64, c: u64) -> i64;

/// Runs the word of an encoded [`suspension`], if that is machine code. Gives [`GO_ON`], or else
/// what the gate is to give.
pub type EmulateFn = unsafe extern "C" fn(machine: usize, suspension: u64) -> u64;

/// The suspension's function is still there, and is to be called with it.
pub const GO_ON: u64 = DEOPTIMISED + 1;
/// The most cells that a service takes. None gives more than one.
pub const MOST_OPERANDS: usize = 3;
/// In place of a service's result, which is never negative: native code must deoptimise.
pub const REFUSED: i64 = -1;
/// In place of an address: native code has deoptimised, and there are frame states to push.
pub const DEOPTIMISED: u64 = 0x1_0000;
/// In place of a frame state's count of return cells: it stands for elided frames.
pub const ELIDED: Cell = Cell::MAX;
/// The size of the output window.
pub const OUTPUT_BYTES: usize = 8192;

/// The bytes of memory, and then the wrap-around mirror.
pub const MEMORY: usize = offset_of!(Core, memory) + Memory::BYTES_OFFSET;
/// The write-barrier map, with a byte for each of those.
pub const BARRIER_MAP: usize = offset_of!(Core, memory.barrier);
/// The data stack's [`Stack`](crate::vm::stack::Stack).
pub const DATA_STACK: usize = offset_of!(Core, data);
/// The return stack's.
pub const RETURN_STACK: usize = offset_of!(Core, returns);
/// 64 bits: the steps that are left. Below zero, the code calls [`REFUEL`].
pub const FUEL: usize = offset_of!(Core, fuel);
/// A [`RefuelFn`].
pub const REFUEL: usize = offset_of!(Core, refuel);
/// An [`EmulateFn`].
pub const EMULATE: usize = offset_of!(Core, emulate);
/// 64 bits: the first argument of a [`RefuelFn`] or a [`ServeFn`].
pub const MACHINE: usize = offset_of!(Core, machine);
/// A byte, which a call of either sets, unless it only moves bytes.
pub const IS_BUSY: usize = offset_of!(Core, is_busy);
/// A byte that generated code may use for the answer of a [`RefuelFn`].
pub const IS_REFUSED: usize = offset_of!(Core, is_refused);
/// 64 bits: where the [tasks](super::tasks::rota) are, or 0 if a [`Gate`] is not to switch them.
pub const TASKS: usize = offset_of!(Core, tasks);
/// 64 bits: the address of a byte. If that is not zero, code that counts no steps calls [`REFUEL`].
pub const INTERRUPT: usize = offset_of!(Core, interrupt);
/// 64 bits for each task: the [`suspension`] by which it goes on, if it is still at that address.
pub const SUSPENSIONS: usize = offset_of!(Core, suspensions);
/// 64 bits: how many cells of [`SPILL`] are in use.
pub const SPILLED: usize = offset_of!(Core, spilled);
/// The cells of the frame states that are being written out.
pub const SPILL: usize = offset_of!(Core, spill);
/// For each address, a [`NativeFn`] or zero.
pub const RESUME_POINTS: usize = offset_of!(Core, resume_points);

/// 32 bits: the block for which `(BLOCK)` would only give [`RECENT_DATA`].
pub const RECENT_BLOCK: usize = offset_of!(Core, recent) + offset_of!(RecentBlock, number);
/// 16 bits: where that block is.
pub const RECENT_DATA: usize = offset_of!(Core, recent) + offset_of!(RecentBlock, data);
/// 32 bits: `UPDATE` would do nothing if the cell before [`RECENT_DATA`], low byte first, is this.
pub const UPDATED_LABEL: usize = offset_of!(Core, recent) + offset_of!(RecentBlock, updated_label);

/// 64 bits: how many bytes of [`OUTPUT`] are in use.
pub const OUTPUT_USED: usize = offset_of!(Core, output) + offset_of!(OutputWindow, used);
/// 64 bits: as far as this, `EMIT` and `TYPE` only append bytes and count them in `OUT`.
pub const OUTPUT_ROOM: usize = offset_of!(Core, output) + offset_of!(OutputWindow, room);
/// The bytes that native code has printed.
pub const OUTPUT: usize = offset_of!(Core, output) + offset_of!(OutputWindow, bytes);

/// The cells of a [`midway`] state.
pub const MIDWAY: usize = offset_of!(Core, midway);
/// 64 bits: the 1802's count of machine cycles.
pub const CYCLES: usize = offset_of!(Core, cpu.cycles);
/// A byte: its Q.
pub const Q: usize = offset_of!(Core, cpu.q);

/// One byte of the 1802's state.
pub const fn processor(place: midway::Place) -> usize {
    use midway::Place::*;
    offset_of!(Core, cpu)
        + match place {
            Low(register) => offset_of!(Cpu, r) + 2 * register as usize,
            High(register) => offset_of!(Cpu, r) + 2 * register as usize + 1,
            D => offset_of!(Cpu, d),
            Carry => offset_of!(Cpu, df),
            T => offset_of!(Cpu, t),
            Interrupts => offset_of!(Cpu, ie),
            X => offset_of!(Cpu, x),
            P => offset_of!(Cpu, p),
        }
}

/// The [`NativeFn`] for the thread at `ip`, or zero.
pub const fn resume_point(ip: Addr) -> usize {
    RESUME_POINTS + size_of::<NativeFn>() * ip.index()
}

/// The [`ServeFn`] for `service`.
pub const fn service(service: Primitive) -> usize {
    offset_of!(Core, services) + size_of::<ServeFn>() * service as usize
}

const _: () = assert!(MEMORY == 0, "a Forth address is an offset from the core");
