//! The part of a machine that both engines work on.

use emu1802::Cpu;
use serde::{Deserialize, Serialize};

use super::abi::suspension::Suspension;
use super::abi::{EmulateFn, NativeFn, OUTPUT_BYTES, RefuelFn, ServeFn, midway};
use super::interpreter::Scratch;
use super::primitives::Primitive;
use super::tasks::{TASKS, TaskId};
use crate::vm::barrier;
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::fault::Fault;
use crate::vm::layout::{self, RETURN_THREAD, user};
use crate::vm::memory::{MEMORY_BYTES, Memory, RETURN_ORDER};
use crate::vm::settings::{Growth, Settings};
use crate::vm::stack::Stack;

/// Enough for both stacks at their largest, and two counts for every frame state on them.
const SPILL_CELLS: usize = 0x6000;

/// Where a machine is in its program.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[repr(C)]
pub(crate) struct Registers {
    /// The next cell of the thread that is running.
    pub ip: Addr,
    /// A word to run before that cell.
    pub pending: Option<Xt>,
}

impl Registers {
    /// About to run `word`, and then to stop.
    pub fn before(word: Option<Xt>) -> Self {
        Self {
            ip: RETURN_THREAD,
            pending: word,
        }
    }
}

/// Memory, stacks and registers, and the tables that generated code reads.
///
/// Generated code addresses the fields by the offsets in [`abi`](super::abi), and uses them
/// unchecked, so none is public. A freestanding object has only those before `spill`.
#[repr(C)]
pub struct Core {
    pub(crate) memory: Memory,
    /// All that either stack can fill is marked [`barrier::STACK`].
    pub(crate) data: Stack,
    pub(crate) returns: Stack,
    /// Steps left until the machine next looks up from its work. May go below zero.
    pub(crate) fuel: i64,
    pub(crate) refuel: Option<RefuelFn>,
    /// The address of the machine, which native code hands back with each request.
    pub(crate) machine: usize,
    /// Set by every such request. An embedded machine clears it when it is ready for another call.
    pub(crate) is_busy: bool,
    /// Where generated code keeps the answer of `refuel`.
    pub(super) is_refused: bool,
    /// How much of `spill` is in use.
    pub(super) spilled: usize,
    /// The frame states of native code that has deoptimised.
    pub(super) spill: [Cell; SPILL_CELLS],
    pub(crate) registers: Registers,
    pub(crate) settings: Settings,
    pub(super) scratch: Scratch,
    pub(crate) recent: RecentBlock,
    /// The processor that runs CODE words. Native code does its work for the words that it has
    /// translated.
    pub(crate) cpu: Cpu,
    pub(crate) midway: [Cell; midway::CELLS],
    /// The address of the machine's tasks, or 0 if the gate is not to pass the turn by itself.
    pub(crate) tasks: usize,
    pub(crate) emulate: Option<EmulateFn>,
    /// The address of the flag that is raised for an interrupt.
    pub(crate) interrupt: usize,
    /// For each task, the encoded suspension by which it goes on, unless it has moved since.
    pub(crate) suspensions: [u64; TASKS],
    pub(crate) output: OutputWindow,
    /// For each service, by its place in the table of primitives, what native code calls.
    pub(crate) services: [Option<ServeFn>; Primitive::ALL.len()],
    /// For each address, native code that does what interpreting the thread from there would do.
    pub(super) resume_points: [Option<NativeFn>; MEMORY_BYTES],
}

/// What lets native code skip a `(BLOCK)` or an `UPDATE` that would change nothing.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct RecentBlock {
    /// The block for which `(BLOCK)` would only give `data`.
    pub number: u32,
    pub data: Addr,
    /// `UPDATE` would do nothing while the cell before `data` has these bytes, taken low first.
    pub updated_label: u32,
}

impl RecentBlock {
    /// Equal to no cell.
    pub const NO_CELL: u32 = u32::MAX;
    pub const NONE: Self = Self {
        number: Self::NO_CELL,
        data: layout::HIGH_MEMORY,
        updated_label: Self::NO_CELL,
    };
}

/// Where native code prints without a call. It is shut, with no room, while any other code runs.
#[repr(C)]
pub(crate) struct OutputWindow {
    pub used: usize,
    /// What `used` may grow to: at most the size of `bytes`.
    pub room: usize,
    pub bytes: [u8; OUTPUT_BYTES],
}

impl Core {
    /// Empty stacks and an empty dictionary.
    pub(crate) fn new(settings: Settings) -> Box<Self> {
        // Zeroed pages cost nothing until they are touched.
        let mut core = Box::<Self>::new_zeroed();
        // SAFETY: the three fields are written in place. Each of the others is made of integers,
        // optional function pointers and types that say that all zeros is a valid value.
        let mut core = unsafe {
            (&raw mut (*core.as_mut_ptr()).registers).write(Registers::before(None));
            (&raw mut (*core.as_mut_ptr()).settings).write(settings);
            (&raw mut (*core.as_mut_ptr()).cpu).write(Cpu::new());
            core.assume_init()
        };
        let shares = settings.layout;
        core.recent = RecentBlock::NONE;
        core.data = Stack::new(shares.data_area(), shares.data_cells, settings.growth);
        core.returns = Stack::new(shares.return_area(), shares.return_cells, Growth::Down);
        core.memory.initialise(settings.byte_order, shares);
        let (start, end) = shares.stack_area();
        (core.memory.barrier).mark(start.index()..end.index(), barrier::STACK);
        let cold = [
            (RETURN_THREAD, (RETURN_THREAD + CELL).0),
            (RETURN_THREAD + CELL, Primitive::Return.code()),
            (user::S0, core.data.base.0),
            (user::R0, core.returns.base.0),
            (core.memory.locate(user::TIB), layout::TIB.0),
            (core.memory.locate(user::DP), layout::DICTIONARY.0),
            (user::WIDTH, crate::vm::dictionary::MAX_NAME.into()),
            (core.memory.locate(user::BASE), 10),
        ];
        for (addr, cell) in cold {
            core.memory.set_cell(addr, cell);
        }
        core
    }

    /// The native code for the thread at `ip`.
    #[inline(always)]
    pub(crate) fn resume_point(&self, ip: Addr) -> Option<NativeFn> {
        self.resume_points[ip.index()]
    }

    /// The function by which `task` goes on, and the number to call it with. This uses up its
    /// suspension, as the interpreter may have the task next.
    #[inline]
    pub(crate) fn take_entry(&mut self, task: TaskId) -> Option<(NativeFn, u64)> {
        let (ip, suspended) = (
            self.registers.ip,
            std::mem::take(&mut self.suspensions[task.index()]),
        );
        let suspension = Suspension::decode(suspended).filter(|it| it.ip == ip);
        match suspension.and_then(|it| self.resume_point(it.function)) {
            _ if self.registers.pending.is_some() => None,
            Some(function) => Some((function, suspended)),
            None => Some((self.resume_point(ip)?, ip.0.into())),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, cell: Cell) -> Result<(), Fault> {
        if self.data.room() == 0 {
            return Err(Fault::StackOverflow);
        }
        let slot = self.data.grow();
        self.memory.put(slot, self.settings.byte_order, cell);
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<Cell, Fault> {
        if self.data.depth() == 0 {
            return Err(Fault::StackUnderflow);
        }
        let slot = self.data.shrink();
        Ok(self.memory.cell(slot))
    }

    /// The data stack, deepest cell first.
    pub(crate) fn data_cells(&self) -> Vec<Cell> {
        let slots = self.data.slots();
        slots.map(|slot| self.memory.cell(slot)).collect()
    }

    /// The return stack, deepest cell first.
    pub(crate) fn return_cells(&self) -> Vec<Cell> {
        let cell = |slot| self.memory.get(slot, RETURN_ORDER);
        self.returns.slots().map(cell).collect()
    }
}
