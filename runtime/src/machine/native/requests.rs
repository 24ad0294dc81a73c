//! What native code asks of the machine while it runs: services, fuel and the emulator.

use crate::engine::abi::suspension::Suspension;
use crate::engine::abi::{self, MOST_OPERANDS, ServeFn};
use crate::engine::primitives::Effects;
use crate::engine::primitives::reach::Access;
use crate::{Cell, Machine, Primitive};

impl Machine {
    /// Fills in the functions that the code just installed may call.
    pub(super) fn offer_services(&mut self) {
        self.core.refuel = Some(refuel);
        self.core.emulate = Some(emulate);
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

    /// An [`EmulateFn`](abi::EmulateFn). No native frame is alive but the gate's.
    #[inline(always)]
    fn emulate_for_gate(&mut self, number: u64) -> u64 {
        let Some(Suspension {
            ip,
            word: Some(word),
            function,
            ..
        }) = Suspension::decode(number)
        else {
            return number;
        };
        // A gate that may switch tasks has the stacks' true limits.
        if self.core.tasks == 0 || Primitive::from_code(self.cell(word.0)).is_some() {
            return number;
        }
        let task = self.tasks.current().index();
        (self.core.registers.ip, self.core.suspensions[task]) = (ip, number);
        self.shut_window();
        let outcome = self.changing(|machine| {
            let (mut wired, provenance) = machine.wired();
            wired.run_machine_code(word, provenance, false)
        });
        if let Err(stop) = outcome {
            self.handover.fuel = Some(stop);
            return abi::DEOPTIMISED;
        }
        let is_current = std::mem::take(&mut self.core.suspensions[task]) == number;
        if !is_current || self.core.registers.ip != ip || self.core.resume_point(function).is_none()
        {
            return self.core.registers.ip.0.into();
        }
        self.tasks.revise_rota();
        self.open_window();
        abi::GO_ON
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
        if service.gives_turn() && self.needs_turns() {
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
                    self.tasks.revise_rota();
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

unsafe extern "C" fn emulate(machine: usize, suspension: u64) -> u64 {
    // SAFETY: only a gate calls this.
    unsafe { machine_at(machine) }.emulate_for_gate(suspension)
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
