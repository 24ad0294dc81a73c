//! Calling native code, and answering its requests.

use super::Machine;
use crate::engine::abi::{self, Gate, MOST_OPERANDS, NativeFn, ServeFn};
use crate::engine::core::{Core, RecentBlock};
use crate::engine::limits::SLICE;
use crate::engine::native::NativeCode;
use crate::engine::primitives::Effects;
use crate::engine::primitives::reach::Access;
use crate::sys::thread;
use crate::vm::barrier;
use crate::vm::cell::CELL;
use crate::vm::layout::user;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Primitive, Stop};

/// The stack that whoever runs a machine must have free, besides what its callbacks take.
pub const HOST_STACK_BYTES: usize = 64 << 10;
/// So much of that is kept for services. Native frames have the rest, and all that a thread is
/// known to have besides.
const SERVICE_STACK_BYTES: usize = 32 << 10;
const SURE_STACK_BYTES: usize = HOST_STACK_BYTES - SERVICE_STACK_BYTES;

/// Why native code was told to deoptimise.
#[derive(Default)]
pub(super) struct Handover {
    /// A service has stopped. The interpreter meets the same service next, and takes this instead
    /// of running it again.
    service: Option<Stop>,
    /// Refuelling has stopped.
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
    /// The code must have been compiled by `forthc` from this machine's present memory, and must
    /// stay mapped for as long as the machine runs.
    pub unsafe fn install(&mut self, code: NativeCode) {
        self.installed.replace(&mut self.core, code);
        self.admit_all_stacks();
        self.core.recent = RecentBlock::NONE;
        self.core.refuel = Some(refuel);
        for &service in Primitive::ALL {
            // No mark is added while this code is valid, so a fixed region is looked at only once.
            let reach = service.describe().reach;
            let is_clear = |access: &Access| !access.is_fixed() || self.is_clear(access, &[]);
            let is_callable = reach.is_some_and(|reach| reach.iter().all(is_clear));
            let function = if is_callable {
                function_for(service)
            } else {
                refuse
            };
            self.core.services[service as usize] = Some(function);
        }
    }

    #[inline(always)]
    fn is_clear(&self, access: &Access, operands: &[Cell]) -> bool {
        access.is_clear(&self.core.memory, &self.core.settings.layout, operands)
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

    pub fn has_native_code(&self) -> bool {
        !self.installed.is_empty()
    }

    /// Whether the thread at `ip` would run as native code.
    pub fn is_native(&self, ip: Addr) -> bool {
        self.installed.at(&self.core, ip).is_some()
    }

    /// Runs native code for as long as there is some for the next address, and says whether it has
    /// deoptimised.
    #[inline]
    pub(super) fn run_native(&mut self) -> Result<bool, Stop> {
        while self.core.registers.pending.is_none()
            && let Some((gate, function)) = self.installed.at(&self.core, self.core.registers.ip)
            && let Some(limit) = self.native_return_limit()
        {
            let next = self.call(gate, function, limit);
            if next == abi::DEOPTIMISED {
                self.core.rebuild_stacks();
                return self.handover.fuel.take().map_or(Ok(true), Err);
            }
            self.core.registers.ip = Addr(next as Cell);
            self.core.fuel -= 1;
            if self.core.fuel < 0 {
                self.refuel()?;
            }
        }
        Ok(false)
    }

    /// How far native code may fill the return stack, so that its frames fit on the host's. Beyond
    /// that it deoptimises, which frees them all. `None` if not one would fit.
    #[inline]
    fn native_return_limit(&self) -> Option<Addr> {
        let returns = self.core.returns;
        let fitting = |bytes| self.installed.return_cells_within(bytes);
        let mut cells = fitting(SURE_STACK_BYTES);
        if cells < returns.room().into()
            && let Some(free) = thread::free_stack()
        {
            cells = fitting(free.saturating_sub(SERVICE_STACK_BYTES));
        }
        match cells {
            0 => None,
            _ if cells >= returns.room().into() => Some(returns.limit),
            _ => Some(returns.top - cells as u16 * CELL),
        }
    }

    #[inline]
    fn call(&mut self, gate: Gate, function: NativeFn, limit: Addr) -> u64 {
        let true_limit = std::mem::replace(&mut self.core.returns.limit, limit);
        self.open_window();
        let ip = self.core.registers.ip.0.into();
        let machine: *mut Machine = self;
        // SAFETY: `install` was promised code that fits this machine, and code that a store has
        // outdated has no resume point. Nothing else uses the machine until the call returns.
        let next = unsafe {
            let core = &raw mut *(*machine).core;
            (*core).machine = machine.expose_provenance();
            gate(core, function, ip)
        };
        self.shut_window();
        self.core.returns.limit = true_limit;
        next
    }

    /// Lets native code print by itself, for as long as that is all that `EMIT` would do.
    #[inline(always)]
    fn open_window(&mut self) {
        let marks = self.core.memory.barrier.of_cell(user::OUT);
        let is_plain = marks & (barrier::CODE | barrier::STACK) == 0
            && !self.tasks.take_turns()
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
        self.handover.fuel.take().map_or(Ok(()), Err)
    }

    /// Runs a service for native code, if its reach keeps clear of all that native frames may hold
    /// or have been compiled from.
    #[inline(always)]
    fn serve_native(&mut self, service: Primitive, operands: [Cell; MOST_OPERANDS]) -> i64 {
        let description = service.describe();
        for access in description.reach.unwrap_or_default() {
            if !access.is_fixed() && !self.is_clear(access, &operands) {
                return abi::REFUSED;
            }
        }
        if service.gives_turn() && self.tasks.take_turns() {
            return abi::REFUSED;
        }
        let is_bulk = description.effects.includes(Effects::BULK);
        if !is_bulk {
            self.core.is_busy = true;
        }
        // What a device does must come after the output so far.
        let is_quiet = is_bulk
            || (matches!(service, Primitive::Block | Primitive::Update) && self.storage.is_none());
        if !is_quiet {
            self.shut_window();
        }
        match self.changing(|machine| machine.serve(service, operands)) {
            Ok(result) => {
                if !is_quiet {
                    self.open_window();
                }
                result.into()
            }
            Err(stop) => {
                self.handover.service = Some(stop);
                abi::REFUSED
            }
        }
    }
}

/// # Safety
/// `address` must be what native code has read from `Core::machine`. That code is suspended for as
/// long as the reference lives.
unsafe fn machine_at<'m>(address: usize) -> &'m mut Machine {
    // SAFETY: `call` or `await_call` has exposed this address, and the machine has not moved since.
    unsafe { &mut *std::ptr::with_exposed_provenance_mut(address) }
}

unsafe extern "C" fn refuel(machine: usize) -> u64 {
    // SAFETY: only native code calls this.
    let machine = unsafe { machine_at(machine) };
    machine.core.is_busy = true;
    machine.handover.fuel = machine.refuel().err();
    machine.handover.fuel.is_some().into()
}

/// For a service that the interpreter must run.
unsafe extern "C" fn refuse(_: usize, _: u64, _: u64, _: u64, _: u64) -> i64 {
    abi::REFUSED
}

/// The function for the service with the code `CODE`, or with 0 that for any.
unsafe extern "C" fn serve<const CODE: Cell>(
    machine: usize,
    code: u64,
    a: u64,
    b: u64,
    c: u64,
) -> i64 {
    // SAFETY: only native code calls this.
    let machine = unsafe { machine_at(machine) };
    match Primitive::from_code(if CODE == 0 { code as Cell } else { CODE }) {
        Some(service) => machine.serve_native(service, [a, b, c].map(|it| it as Cell)),
        None => abi::REFUSED,
    }
}

/// Each service that inner loops call has a function of its own, in which its reach is a constant.
fn function_for(service: Primitive) -> ServeFn {
    macro_rules! own {
        ($($service:ident)*) => {
            match service {
                $(Primitive::$service => serve::<{ Primitive::$service.code() }>,)*
                _ => serve::<0>,
            }
        };
    }
    own!(Fill MoveUp MoveDown Type Block Update)
}
