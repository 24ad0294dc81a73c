//! Q, the EF flags and the ports, which machine code and Forth words share.
//!
//! Whatever happens at a pin goes to the board's own [chips](super::chips) first, and then to the
//! [`Devices`] of the world outside, which have the last word.

use emu1802::{Cycles, Flag, Port};
use serde::{Deserialize, Serialize};

use super::{Card, Wired};
use crate::vm::layout::DISPLAYED;
use crate::{Cell, Fault, Stop};

pub(crate) const FLAGS: [Flag; 4] = [Flag::Ef1, Flag::Ef2, Flag::Ef3, Flag::Ef4];
/// A program that reads its inputs this often in one tic is waiting for them to change.
const POLLS_PER_LOOK: u32 = 1024;
/// What the address lines carry when no instruction drives them.
pub const FLOATING: u16 = 0xFFFF;

/// When something happens at the pins, and what else is on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub tic: u64,
    /// The tics that a clock has seen, with those that passed while no task waited.
    pub elapsed: u64,
    /// The processor's clock, which runs only in machine code.
    pub cycle: Cycles,
    /// R(X), in an `INP` or an `OUT`. Native code gives an address in a stack only on the ports
    /// that the board [decodes](super::Board::decodes).
    pub address: u16,
    /// The byte or the level that one of the board's own chips gives, or has taken.
    pub on_board: Option<u8>,
}

/// What is wired to the processor. Each method defaults to nothing being connected, and can stop
/// the machine by giving an error.
#[allow(unused_variables)]
pub trait Devices: Send {
    /// Q has changed to `level`.
    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        Ok(())
    }

    /// Whether `flag` is asserted.
    fn flag(&mut self, flag: Flag, at: Moment) -> Result<bool, Stop> {
        Ok(at.on_board == Some(1))
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        Ok(at.on_board.unwrap_or(0))
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        Ok(())
    }

    /// A Z80 reads `port`. By default that is the 1802's port in its low byte, if there is such a one.
    fn z80_input(&mut self, port: u16, at: Moment) -> Result<u8, Stop> {
        Port::new(port as u8).map_or(Ok(0), |port| self.input(port, at))
    }

    /// A Z80 writes to `port`, with the same default.
    fn z80_output(&mut self, port: u16, byte: u8, at: Moment) -> Result<(), Stop> {
        Port::new(port as u8).map_or(Ok(()), |port| self.output(port, byte, at))
    }

    /// The program has stored into the display, which now has these characters.
    fn show(&mut self, display: [u8; DISPLAYED]) {}

    /// A board's interrupts are now masked, or not.
    fn show_mask(&mut self, is_masked: bool) {}

    /// A chance to set the card's inputs and to look at its displays, on each side of an `OUT`.
    fn attend(&mut self, card: &mut Card, at: Moment) {}
}

struct Nothing;

impl Devices for Nothing {}

/// An instruction's work at the pins, kept to be done later.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Signal {
    pub opcode: u8,
    pub byte: u8,
    pub address: u16,
    pub cycle: Cycles,
}

impl Wired<'_> {
    fn outside(&mut self) -> &mut dyn Devices {
        match self.devices {
            Some(devices) => devices.as_mut(),
            // It has no size, so nothing is allocated.
            None => Box::leak(Box::new(Nothing)),
        }
    }

    #[cold]
    pub fn show(&mut self, display: [u8; DISPLAYED]) {
        self.outside().show(display);
    }

    pub(super) fn show_mask(&mut self) {
        let is_masked = !self.core.cpu.ie;
        self.outside().show_mask(is_masked);
    }

    /// Notes that an input is read. Tics are counted between turns, and a loop that polls may
    /// never end its turn, so it must be given them here.
    pub(super) fn note_poll(&mut self) -> Result<(), Stop> {
        let (tic, (polled_at, count)) = (self.tasks.tic(), self.board.polls);
        let count = if polled_at == tic { count + 1 } else { 1 };
        self.board.polls = (tic, count % POLLS_PER_LOOK);
        if count == POLLS_PER_LOOK {
            self.tasks.sense(&self.core.cpu);
            self.tasks.count_tic_if_due(self.console, self.limits)?;
        }
        Ok(())
    }

    /// The present moment, once all that was printed before it is out.
    fn moment(&mut self, cycle: Cycles, address: u16) -> Result<Moment, Stop> {
        if self.devices.is_some() {
            self.console.flush()?;
        }
        Ok(Moment {
            tic: self.tasks.tic(),
            elapsed: self.tasks.tics_elapsed(),
            cycle,
            address,
            on_board: None,
        })
    }

    pub(super) fn announce_q(&mut self, level: bool, cycle: Cycles) -> Result<(), Stop> {
        let at = self.moment(cycle, FLOATING)?;
        (self.board.sockets).ask(|chips| chips.set_q(level, at).map(|()| None::<()>))?;
        self.outside().set_q(level, at)
    }

    pub(super) fn read_flag(&mut self, flag: Flag, cycle: Cycles) -> Result<bool, Stop> {
        let mut at = self.moment(cycle, FLOATING)?;
        let level = self.board.sockets.ask(|chips| chips.flag(flag, at))?;
        at.on_board = level.map(u8::from);
        self.outside().flag(flag, at)
    }

    pub(super) fn read_port(
        &mut self,
        port: Port,
        address: u16,
        cycle: Cycles,
    ) -> Result<u8, Stop> {
        let mut at = self.moment(cycle, address)?;
        let has_line = !(self.board.is_in_system || self.tasks.console_has_keyboard());
        let read = |chips: &mut dyn super::Chips| {
            chips.read(port, at, has_line.then_some(&mut *self.console))
        };
        let answer = self.board.sockets.ask(read)?;
        at.on_board = answer;
        self.outside().input(port, at)
    }

    pub(super) fn write_port(
        &mut self,
        port: Port,
        byte: u8,
        address: u16,
        cycle: Cycles,
    ) -> Result<(), Stop> {
        let mut at = self.moment(cycle, address)?;
        self.attend_card(at);
        let taken = self.board.sockets.ask(|chips| {
            let is_taken = chips.write(port, byte, at, self.console)?;
            if let Some(period) = chips.period() {
                self.tasks.follow_chip(period);
            }
            Ok(is_taken.then_some(byte))
        })?;
        at.on_board = taken;
        self.attend_card(at);
        self.outside().output(port, byte, at)
    }

    fn attend_card(&mut self, at: Moment) {
        if let (Some(devices), Some(card)) = (&mut self.devices, self.board.sockets.card()) {
            devices.attend(card, at);
        }
    }

    pub fn set_q(&mut self, level: bool) -> Result<(), Stop> {
        self.change_q(level, self.core.cpu.cycles)
    }

    fn change_q(&mut self, level: bool, cycle: Cycles) -> Result<(), Stop> {
        if level != self.core.cpu.q {
            self.announce_q(level, cycle)?;
            self.core.cpu.q = level;
        }
        Ok(())
    }

    /// Does what the instruction `opcode` does at the pins, in the cycle after its fetch. It may send
    /// `byte`, and gives the byte or the flag that it reads.
    pub fn drive_pins(&mut self, opcode: u8, byte: u8, address: u16) -> Result<u8, Stop> {
        let cycle = self.core.cpu.cycles + 1;
        self.drive(Signal {
            opcode,
            byte,
            address,
            cycle,
        })
    }

    pub(super) fn drive(&mut self, signal: Signal) -> Result<u8, Stop> {
        let (lines, address, cycle) = (signal.opcode & 7, signal.address, signal.cycle);
        match signal.opcode {
            0x7A | 0x7B => self.change_q(signal.opcode == 0x7B, cycle)?,
            0x61..=0x67 => self.write_port(port(lines.into())?, signal.byte, address, cycle)?,
            0x69..=0x6F => {
                self.note_poll()?;
                return self.read_port(port(lines.into())?, address, cycle);
            }
            _ => {
                self.note_poll()?;
                return Ok(self.read_flag(FLAGS[usize::from(lines & 3)], cycle)?.into());
            }
        }
        Ok(0)
    }

    /// EF1 to EF4, in bits 0 to 3.
    pub fn flags(&mut self) -> Result<Cell, Stop> {
        self.note_poll()?;
        FLAGS.into_iter().try_fold(0, |bits, flag| {
            let level = self.read_flag(flag, self.core.cpu.cycles)?;
            Ok(bits | Cell::from(level) << (flag.number() - 1))
        })
    }

    pub fn input(&mut self, number: Cell) -> Result<u8, Stop> {
        if self.core.settings.z80.is_some() {
            self.note_poll()?;
            let at = self.moment(self.core.cpu.cycles, number)?;
            return self.outside().z80_input(number, at);
        }
        let port = port(number)?;
        self.note_poll()?;
        self.read_port(port, FLOATING, self.core.cpu.cycles)
    }

    pub fn output(&mut self, number: Cell, byte: u8) -> Result<(), Stop> {
        if self.core.settings.z80.is_some() {
            let at = self.moment(self.core.cpu.cycles, number)?;
            return self.outside().z80_output(number, byte, at);
        }
        self.write_port(port(number)?, byte, FLOATING, self.core.cpu.cycles)
    }
}

fn port(number: Cell) -> Result<Port, Fault> {
    let port = u8::try_from(number).ok().and_then(Port::new);
    port.ok_or(Fault::NoSuchPort(number as i16))
}
