//! Installing native code, calling it, and taking over where it stops.

mod requests;

use std::ops::Range;

use super::Machine;
use crate::engine::abi::suspension::Suspension;
use crate::engine::abi::{self, Gate, NativeFn};
use crate::engine::core::{Core, RecentBlock};
use crate::engine::limits::SLICE;
use crate::engine::native::NativeCode;
use crate::sys::thread;
use crate::vm::barrier;
use crate::vm::cell::CELL;
use crate::vm::layout::user;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Stop, Xt};

/// The stack that whoever runs a machine must have free, besides what its callbacks take.
pub const HOST_STACK_BYTES: usize = 64 << 10;
/// So much of that is kept for services. Native frames have the rest, and all that a thread is
/// known to have besides.
const SERVICE_STACK_BYTES: usize = 32 << 10;
const SURE_STACK_BYTES: usize = HOST_STACK_BYTES - SERVICE_STACK_BYTES;

/// What native code has left for the machine to do.
pub(super) enum Handback {
    /// There is no code for the next address.
    Nothing,
    /// The next word is the interpreter's.
    Deoptimised,
    /// To run a word that is not the interpreter's either, or else to pass the turn.
    Word(Option<Xt>),
}

/// Why native code was told to deoptimise.
#[derive(Default)]
pub(super) struct Handover {
    /// A service has stopped. The interpreter meets the same service next, and takes this instead
    /// of running it again.
    service: Option<Stop>,
    /// Refuelling or the emulator has stopped.
    fuel: Option<Stop>,
}

impl Handover {
    /// The stop of the service that the interpreter has come to, if native code has run it.
    pub fn take(&mut self) -> Option<Stop> {
        self.service.take()
    }
}

impl Machine {
    /// Installs native code, in place of any that the machine has.
    ///
    /// # Safety
    /// The code must be as `forthc` made it, for a machine with these settings, and must stay mapped
    /// for as long as it is installed.
    pub unsafe fn install(&mut self, code: NativeCode) {
        self.installed.replace(&mut self.core, code);
        self.admit_all_stacks();
        self.core.recent = RecentBlock::NONE;
        self.core.interrupt = self.limits.interrupt.as_ptr().expose_provenance();
        self.offer_services();
    }

    pub(super) fn admit_all_stacks(&mut self) {
        for stacks in self.tasks.resting_stacks().chain([self.stacks()]) {
            self.installed.admit_stacks(&mut self.core, stacks);
        }
    }

    /// Notes that the program will have `stacks`, so that code that is compiled next allows for them.
    pub fn foresee_stacks(&mut self, stacks: [Stack; 2]) {
        self.installed.admit_stacks(&mut self.core, stacks);
    }

    /// The same for an `area` that a stack has filled.
    pub fn foresee_stack_area(&mut self, area: Range<usize>) {
        assert!(!self.has_native_code(), "no code has allowed for it");
        self.core.memory.barrier.mark(area, barrier::STACK);
    }

    pub fn has_native_code(&self) -> bool {
        self.installed
            .manifest()
            .is_some_and(|it| !it.units.is_empty())
    }

    /// Whether the thread at `ip` would run as native code.
    pub fn is_native(&self, ip: Addr) -> bool {
        self.core.resume_point(ip).is_some()
    }

    /// Runs native code for as long as there is some for the next address.
    #[inline]
    pub(super) fn run_native(&mut self) -> Result<Handback, Stop> {
        while let Some(entry) = self.core.take_entry(self.tasks.current())
            && let Some(gate) = self.installed.gate()
            && let cells @ 1.. = self.native_return_cells()
        {
            let next = self.call(gate, entry, cells);
            if next == abi::DEOPTIMISED {
                self.core.rebuild_stacks();
                return self.finish_deoptimising().map(|()| Handback::Deoptimised);
            }
            self.core.registers.ip = Addr(next as Cell);
            // A suspension skips the check of the room that it had, so the limit must not change.
            if self.fits_all(cells) {
                self.core.suspensions[self.tasks.current().index()] = next;
            }
            if let Some(Suspension { word, .. }) = Suspension::decode(next) {
                return Ok(Handback::Word(word));
            } else if self.core.fuel < 0 {
                self.refuel()?;
            }
        }
        Ok(Handback::Nothing)
    }

    /// How many cells native code may add to a return stack, so that its frames fit on the host's.
    /// Beyond that it deoptimises, which frees them all.
    #[inline]
    fn native_return_cells(&self) -> usize {
        let free = thread::free_stack().map(|free| free.saturating_sub(SERVICE_STACK_BYTES));
        (self.installed).return_cells_within(free.unwrap_or(SURE_STACK_BYTES))
    }

    /// Whether so many `cells` are enough for any task's whole return stack.
    #[inline]
    fn fits_all(&self, cells: usize) -> bool {
        cells >= self.core.settings.layout.return_cells.into()
    }

    #[inline]
    fn call(&mut self, gate: Gate, (function, number): (NativeFn, u64), cells: usize) -> u64 {
        let returns = self.core.returns;
        let is_cramped = cells < usize::from(returns.room());
        if is_cramped {
            self.core.returns.limit = returns.top - cells as u16 * CELL;
        }
        // The gate does not cut short the stack of a task that it passes the turn to.
        let switches = self.fits_all(cells) && !is_cramped && !self.limits.is_sandboxed;
        self.open_window();
        let machine: *mut Machine = self;
        // SAFETY: `install` was promised code that fits this machine, and code that a store has
        // outdated has no resume point. Nothing else uses the machine until the call returns.
        let next = unsafe {
            let core = &raw mut *(*machine).core;
            (*core).machine = machine.expose_provenance();
            (*core).tasks = if switches {
                (*machine).tasks.lend(&*core)
            } else {
                0
            };
            gate(core, function, number)
        };
        self.shut_window();
        if is_cramped {
            self.core.returns.limit = returns.limit;
        }
        next
    }

    /// Whether tasks take turns, though the code was not compiled to give them any.
    #[inline(always)]
    fn needs_turns(&self) -> bool {
        self.tasks.take_turns() && !self.installed.gives_turns()
    }

    /// Lets native code print by itself, and skip a `PAUSE`, for as long as no more is needed.
    #[inline(always)]
    fn open_window(&mut self) {
        let memory = &self.core.memory;
        let marks = memory.barrier.of_cell(memory.locate(user::OUT));
        let is_plain = marks & (barrier::CODE | barrier::STACK) == 0
            && !self.needs_turns()
            && !self.limits.is_sandboxed;
        if is_plain {
            self.core.output.room = self.console.room().min(abi::OUTPUT_BYTES);
        }
    }

    #[inline(always)]
    fn shut_window(&mut self) {
        let window = &mut self.core.output;
        window.room = 0;
        if window.used > 0 {
            (self.console).keep(&window.bytes[..std::mem::take(&mut window.used)]);
        }
    }

    /// Lets a host call a fixed word's native code itself, on any thread, for as long as the machine
    /// stays where it is. Gives the core, the cells that such a call may use on each stack, and the
    /// fuel that it starts with.
    pub(crate) fn await_call(&mut self, step_limit: Option<u64>) -> (*mut Core, [usize; 2], i64) {
        let fuel = step_limit.map_or(SLICE, |limit| limit.min(SLICE));
        self.limit_steps(step_limit.map(|limit| limit - fuel));
        self.core.is_busy = false;
        self.core.machine = std::ptr::from_mut(self).expose_provenance();
        // The return stack also takes the way back to the host.
        let [data, returns] = self.stacks().map(|stack| usize::from(stack.room()));
        let fitting = self.installed.return_cells_within(SURE_STACK_BYTES);
        let room = [data, returns.saturating_sub(1).min(fitting)];
        (&raw mut *self.core, room, fuel as i64)
    }

    /// Makes such a call, which has deoptimised, what [`Machine::begin`] and interpreting would
    /// have made it.
    pub(crate) fn take_over_call(&mut self) -> Result<(), Stop> {
        self.tasks.recall_main();
        self.core.rebuild_stacks_of_call();
        self.finish_deoptimising()
    }

    /// Hands the emulator a CODE word that is under way, and gives the stop that was the cause.
    #[cold]
    fn finish_deoptimising(&mut self) -> Result<(), Stop> {
        // No service comes next in that case, to meet the stop of one.
        let is_midway = self.wired().0.take_over_midway();
        let refusal = self.handover.service.take_if(|_| is_midway);
        self.handover.fuel.take().or(refusal).map_or(Ok(()), Err)
    }
}
