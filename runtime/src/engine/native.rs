//! Where the interpreter and native code meet.
//!
//! Native code is installed as *entries*: at an address with an entry, the machine may call that
//! function instead of interpreting the thread. The function runs as far as it can and gives back
//! the address at which to go on. It never calls the interpreter. Instead it can *leave*:
//!
//! 1. It reaches something that it was not compiled for: a fault, a store into code, a word of
//!    unknown effect. Each native frame, innermost first, appends a *record* of the cells that it
//!    holds in registers to `Core::spill`, and returns.
//! 2. The machine pushes those cells. The stacks are now exactly what interpreting would have made
//!    of them, and the interpreter does the awkward thing itself.
//! 3. At the next address with an entry, it is native again.
//!
//! So native code needs no idea of faults, tasks or patching, and no native frame is alive when
//! code is retired or a task gives up its turn.
//!
//! A record is data cells, return cells, and then the count of each. Both lists are deepest first.
//! The last return cell is where that frame goes on. Recursion that has been made into a loop
//! leaves a record of another kind too: a return address, how many copies of it, and [`RUN`].

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::machine::SLICE;
use crate::source::SCREEN_BYTES;
use crate::vm::cell::CELL;
use crate::vm::layout::RETURN_THREAD;
use crate::vm::memory::{Core, MEMORY_BYTES, RETURN_ORDER, SERVICE_CELLS, watch};
use crate::{Addr, Cell, Machine, Primitive, Stop, Xt};

/// A compiled thread. It has the compiler's own calling convention: only a [`Gate`] can call it.
pub type NativeFn = unsafe extern "C" fn();
/// Calls `entry` for the thread at `ip`, on the stacks in `core`. Gives the next address or [`LEFT`].
pub type Gate = unsafe extern "C" fn(core: *mut Core, entry: NativeFn, ip: u64) -> u64;
/// Runs the service with this code on `Core::exchange`. Gives 0, or 1 if native code must leave.
pub type ServeFn = unsafe extern "C" fn(machine: usize, code: u64) -> u64;

/// In place of an address: native code has left, and there are records to push.
pub const LEFT: u64 = 0x1_0000;
/// In place of a record's count of return cells.
pub const RUN: Cell = Cell::MAX;
/// In place of a service's code: `Core::fuel` has run out.
pub const REFUEL: u64 = 0;

/// What the machine must know about one compiled definition.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Unit {
    /// The addresses at which its function can be entered.
    pub entries: Vec<Addr>,
    /// The bytes that it was compiled from, as starts and counts.
    pub assumes: Vec<(Addr, u16)>,
    /// The units that call this one directly, and so go when it goes.
    pub callers: Vec<u32>,
}

/// What the machine must know about a compiled program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Manifest {
    pub units: Vec<Unit>,
    /// Where the code allows for a stack to be.
    pub stack_areas: Vec<Range<usize>>,
    /// Whether the code counts its steps in `Core::fuel`.
    pub polls: bool,
}

/// A compiled program, ready to be installed.
pub struct NativeCode {
    pub gate: Gate,
    /// One for each of the manifest's units.
    pub functions: Vec<NativeFn>,
    pub manifest: Manifest,
    /// Whatever keeps the code in memory, unless the linker put it there.
    pub mapping: Option<Box<dyn Send>>,
}

#[derive(Default)]
pub(crate) struct Installed {
    gate: Option<Gate>,
    _mapping: Option<Box<dyn Send>>,
    /// `None` once retired.
    units: Vec<Option<Unit>>,
    /// Whether code has been retired since native code last asked for a service.
    outdated: bool,
    /// The outcome of a service that made native code leave. The interpreter meets the same
    /// service next, and takes this instead of running it again.
    pub(crate) served: Option<Result<[Cell; SERVICE_CELLS], Stop>>,
    /// Why refuelling made native code leave.
    halted: Option<Stop>,
}

impl Machine {
    /// Installs native code, in place of any that the machine has.
    ///
    /// # Safety
    /// The code must have been compiled by `forthc` from this machine's present memory, and must
    /// stay mapped for as long as the machine runs.
    pub unsafe fn install(&mut self, code: NativeCode) {
        if self.has_native_code() {
            self.retire_all();
        }
        let Manifest {
            units,
            stack_areas,
            polls,
        } = code.manifest;
        for index in stack_areas.into_iter().flatten() {
            self.core.watch[index] |= watch::STACK;
        }
        self.native_polls = polls;
        for (unit, function) in units.iter().zip(code.functions) {
            for entry in &unit.entries {
                self.core.entries[entry.index()] = Some(function);
            }
            for addr in unit
                .assumes
                .iter()
                .flat_map(|&(start, count)| start.span(count))
            {
                self.core.watch[addr.index()] |= watch::CODE;
            }
        }
        self.core.serve = Some(serve);
        self.installed = Installed {
            gate: Some(code.gate),
            _mapping: code.mapping,
            units: units.into_iter().map(Some).collect(),
            ..Installed::default()
        };
        self.retire_if_stacks_overlap();
    }

    pub fn has_native_code(&self) -> bool {
        self.installed.gate.is_some()
    }

    /// Whether the thread at `ip` would run as native code.
    pub fn is_native(&self, ip: Addr) -> bool {
        self.core.entries[ip.index()].is_some()
    }

    /// Retires the native code that was compiled from the byte at `changed`.
    #[cold]
    pub(crate) fn retire(&mut self, changed: Addr) {
        self.core.watch[changed.index()] &= !watch::CODE;
        let assumes = |unit: &Unit| {
            unit.assumes
                .iter()
                .any(|&(start, count)| changed - start < count)
        };
        let units = self.installed.units.iter().enumerate();
        let outdated = units.filter(|(_, unit)| unit.as_ref().is_some_and(assumes));
        self.retire_units(outdated.map(|(index, _)| index).collect());
    }

    pub fn retire_all(&mut self) {
        self.retire_units((0..self.installed.units.len()).collect());
        self.core.watch[..MEMORY_BYTES]
            .iter_mut()
            .for_each(|bits| *bits &= !watch::CODE);
    }

    fn retire_units(&mut self, mut doomed: Vec<usize>) {
        while let Some(index) = doomed.pop() {
            let Some(unit) = self.installed.units[index].take() else {
                continue;
            };
            for entry in unit.entries {
                self.core.entries[entry.index()] = None;
            }
            doomed.extend(unit.callers.iter().map(|&caller| caller as usize));
            self.installed.outdated = true;
        }
    }

    /// Runs native code for as long as there is some for the next address.
    pub(crate) fn run_native(&mut self) -> Result<(), Stop> {
        let (Some(gate), None) = (self.installed.gate, self.registers.pending) else {
            return Ok(());
        };
        while let Some(entry) = self.core.entries[self.registers.ip.index()] {
            self.installed.outdated = false;
            let ip = self.registers.ip.0.into();
            let machine: *mut Machine = self;
            // SAFETY: `install` was promised code that fits this machine, and code that a store has
            // outdated has no entry. Nothing else uses the machine until the call returns.
            let next = unsafe {
                let core = &raw mut *(*machine).core;
                (*core).machine = machine.expose_provenance();
                gate(core, entry, ip)
            };
            if next == LEFT {
                self.push_records();
                return self.installed.halted.take().map_or(Ok(()), Err);
            }
            self.registers.ip = Addr(next as Cell);
            self.core.fuel -= 1;
            if self.core.fuel < 0 {
                self.refuel()?;
            }
        }
        Ok(())
    }

    /// Lets a host call a fixed word's native code itself, for as long as the machine stays where
    /// it is. Gives what `Core::fuel` must be at the start of each such call.
    pub(crate) fn await_call(&mut self, step_limit: Option<u64>) -> i64 {
        let fuel = step_limit.map_or(SLICE, |limit| limit.min(SLICE));
        self.limit_steps(step_limit.map(|limit| limit - fuel));
        self.installed.outdated = false;
        self.core.is_busy = false;
        self.core.machine = std::ptr::from_mut(self).expose_provenance();
        fuel as i64
    }

    /// Makes such a call, which has left, what [`Machine::begin`] and interpreting would have made it.
    pub(crate) fn take_over_call(&mut self) -> Result<(), Stop> {
        let slot = self.core.returns.grow();
        self.core.put(slot, RETURN_ORDER, RETURN_THREAD.0);
        self.tasks.recall_main();
        self.push_records();
        // The next word is the interpreter's, even where native code has an entry.
        self.registers.pending = Some(Xt(self.pointer(self.registers.ip)));
        self.registers.ip += CELL;
        self.installed.halted.take().map_or(Ok(()), Err)
    }

    /// Native code has checked that these cells fit, before it made them.
    fn push_records(&mut self) {
        let (core, order) = (&mut *self.core, self.settings.byte_order);
        let mut end = std::mem::take(&mut core.spilled);
        while end > 0 {
            if let [.., addr, copies, RUN] = core.spill[..end] {
                for _ in 0..copies {
                    let slot = core.returns.grow();
                    core.put(slot, RETURN_ORDER, addr);
                }
                end -= 3;
                continue;
            }
            let counts = end - 2;
            let returns = counts - usize::from(core.spill[counts + 1]);
            let data = returns - usize::from(core.spill[counts]);
            for index in data..returns {
                let slot = core.data.grow();
                core.put(slot, order, core.spill[index]);
            }
            // The innermost frame's last cell is the thread pointer itself.
            let innermost = data == 0;
            for index in returns..counts - usize::from(innermost) {
                let slot = core.returns.grow();
                core.put(slot, RETURN_ORDER, core.spill[index]);
            }
            self.registers.ip = Addr(core.spill[counts - 1]);
            end = data;
        }
    }

    /// Runs a service for native code, and says whether that code may go on.
    fn serve_native(&mut self, code: u64) -> bool {
        let Some(service) = Primitive::from_code(code as Cell) else {
            self.installed.halted = self.refuel().err();
            return self.installed.halted.is_none();
        };
        if (service.gives_turn() && self.tasks.take_turns()) || self.meets_native_state(service) {
            return false;
        }
        let mut cells = self.core.exchange;
        let outcome = self.serve(service, &mut cells);
        if outcome.is_ok() && !self.installed.outdated {
            self.core.exchange = cells;
            return true;
        }
        self.installed.served = Some(outcome.map(|()| cells));
        false
    }

    /// Whether `service` is about to reach stack cells, which native frames may hold in registers,
    /// or to write over code, which may be the very cell that the interpreter must meet it in.
    fn meets_native_state(&self, service: Primitive) -> bool {
        use Primitive::{Expect, Fill, MoveDown, MoveUp, Search, Transfer, Type, Warn};
        let reads = |start, count| self.core.watched_around(Addr(start), count) & watch::STACK != 0;
        let writes = |start, count| {
            self.core.watched_around(Addr(start), count) & (watch::STACK | watch::CODE) != 0
        };
        let positive = |count: Cell| count.cast_signed().max(0).cast_unsigned();
        let [first, second, third, ..] = self.core.exchange;
        match service {
            Fill => writes(first, second),
            MoveUp | MoveDown => reads(first, third) || writes(second, third),
            Type => reads(first, positive(second)),
            Warn => reads(first, second),
            Search => reads(first, 1 + Cell::from(self.byte(Addr(first)))),
            Expect => writes(first, positive(second) + CELL),
            Transfer => writes(first, SCREEN_BYTES as u16),
            _ => false,
        }
    }
}

unsafe extern "C" fn serve(machine: usize, code: u64) -> u64 {
    // SAFETY: native code passes back what `run_native` put in `Core::machine`, and is suspended
    // in this call for as long as the reference lives.
    let machine = unsafe { &mut *std::ptr::with_exposed_provenance_mut::<Machine>(machine) };
    machine.core.is_busy = true;
    u64::from(!machine.serve_native(code))
}
