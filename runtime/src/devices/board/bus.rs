//! The machine as the processor sees it.

use emu1802::{Bus, Cycles, Flag, Port};

use super::Wired;
use crate::engine::core::Core;
use crate::vm::cell::CELL;
use crate::vm::settings::Growth;
use crate::{Addr, Stop};

/// How the data stack appears on the bus.
///
/// Machine code expects a stack that rises, high byte first. One that falls, low byte first, is
/// the mirror image of that, and is shown reflected. The reflection always lies in the layout's
/// data area, so that it hides nothing of a program that has moved its stack into the dictionary.
#[derive(Clone, Copy, Default)]
pub(super) struct StackView {
    start: Addr,
    /// Zero for a stack that is shown as it is.
    bytes: u16,
    /// The sum of a byte's address and its reflection's.
    axis: Addr,
}

impl StackView {
    pub fn of(core: &Core) -> Self {
        let (stack, start) = (core.data, core.settings.layout.data_area());
        match core.settings.growth {
            Growth::Up => Self::default(),
            Growth::Down => Self {
                start,
                bytes: stack.base - stack.limit,
                axis: start + stack.base.0 - 1,
            },
        }
    }

    /// Turns the machine's stack pointer into the processor's, or back.
    pub fn reflect_top(self, top: Addr) -> Addr {
        match self.bytes {
            0 => top,
            _ => self.axis - top.0 - (CELL - 1),
        }
    }

    #[inline(always)]
    fn locate(self, address: u16) -> Addr {
        match Addr(address) - self.start < self.bytes {
            true => self.axis - address,
            false => Addr(address),
        }
    }
}

/// Whether an instruction drives Q, tests a flag or uses a port.
const fn uses_pins(opcode: u8) -> bool {
    matches!(opcode, 0x34..=0x37 | 0x3C..=0x3F | 0x61..=0x67 | 0x69..=0x6F | 0x7A | 0x7B)
}

pub(super) struct Wiring<'m> {
    machine: Wired<'m>,
    view: StackView,
    /// Why a device wants the machine to stop.
    refusal: Option<Stop>,
    /// Whether the machine is sandboxed or there is a refusal: one test for the usual instruction.
    wary: bool,
}

impl<'m> Wiring<'m> {
    pub fn new(machine: &'m mut Wired, view: StackView) -> Self {
        Self {
            wary: machine.limits.is_sandboxed,
            machine: Wired {
                board: machine.board,
                devices: machine.devices,
                core: machine.core,
                console: machine.console,
                tasks: machine.tasks,
                limits: machine.limits,
            },
            view,
            refusal: None,
        }
    }

    /// Whether the instruction at `pc` needs a world that the machine is kept from.
    pub fn is_barred(&self, pc: u16) -> bool {
        self.machine.limits.is_sandboxed
            && uses_pins(self.machine.core.memory.byte(self.view.locate(pc)))
    }

    #[inline(always)]
    pub fn must_stop(&self, pc: u16) -> bool {
        self.wary && (self.refusal.is_some() || self.is_barred(pc))
    }

    pub fn into_refusal(self) -> Option<Stop> {
        self.refusal
    }

    /// An instruction cannot be stopped half way, so a refusal waits for its end.
    #[inline(never)]
    fn attempt<T: Default>(&mut self, act: impl FnOnce(&mut Wired) -> Result<T, Stop>) -> T {
        act(&mut self.machine).unwrap_or_else(|stop| {
            (self.refusal, self.wary) = (Some(stop), true);
            T::default()
        })
    }
}

impl Bus for Wiring<'_> {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        self.machine.core.memory.byte(self.view.locate(address))
    }

    #[inline]
    fn write(&mut self, address: u16, byte: u8) {
        let memory = &mut self.machine.core.memory;
        memory.set_byte(self.view.locate(address), byte);
        if let Some(display) = memory.take_changed_display() {
            self.machine.show(display);
        }
    }

    fn input_at(&mut self, port: Port, address: u16, now: Cycles) -> u8 {
        self.attempt(|machine| machine.note_poll());
        self.attempt(|machine| machine.read_port(port, address, now))
    }

    fn output_at(&mut self, port: Port, address: u16, byte: u8, now: Cycles) {
        self.attempt(|machine| machine.write_port(port, byte, address, now));
    }

    fn q_changed(&mut self, level: bool, now: Cycles) {
        self.attempt(|machine| machine.announce_q(level, now));
    }

    fn flag(&mut self, flag: Flag, now: Cycles) -> bool {
        self.attempt(|machine| machine.note_poll());
        self.attempt(|machine| machine.read_flag(flag, now))
    }
}
