//! Q, the EF flags and the ports, which machine code and Forth words share.

use emu1802::{Cycles, Flag, Port};

use super::Wired;
use crate::vm::layout::DISPLAYED;
use crate::{Cell, Fault, Stop};

pub(crate) const FLAGS: [Flag; 4] = [Flag::Ef1, Flag::Ef2, Flag::Ef3, Flag::Ef4];
/// A program that reads its inputs this often in one tic is waiting for them to change.
const POLLS_PER_LOOK: u32 = 1024;

/// When something happens at the pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub tic: u64,
    /// The processor's clock, which runs only in machine code.
    pub cycle: Cycles,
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
        Ok(false)
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        Ok(0)
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        Ok(())
    }

    /// The program has stored into the display, which now has these characters.
    fn show(&mut self, display: [u8; DISPLAYED]) {}
}

impl Wired<'_> {
    #[cold]
    pub fn show(&mut self, display: [u8; DISPLAYED]) {
        if let Some(devices) = self.devices {
            devices.show(display);
        }
    }

    /// Notes that an input is read. Tics are counted between turns, and a loop that polls may
    /// never end its turn, so it must be given them here.
    pub(super) fn note_poll(&mut self) -> Result<(), Stop> {
        let (tic, (polled_at, count)) = (self.tasks.tic(), self.board.polls);
        let count = if polled_at == tic { count + 1 } else { 1 };
        self.board.polls = (tic, count % POLLS_PER_LOOK);
        match count {
            POLLS_PER_LOOK => self.tasks.count_tic_if_due(self.console, self.limits),
            _ => Ok(()),
        }
    }

    /// Does `act` to the devices, if there are any, once all that was printed before is out.
    pub(super) fn with_devices<T: Default>(
        &mut self,
        cycle: Cycles,
        act: impl FnOnce(&mut dyn Devices, Moment) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let at = Moment {
            tic: self.tasks.tic(),
            cycle,
        };
        let Some(devices) = self.devices else {
            return Ok(T::default());
        };
        self.console.flush()?;
        act(devices.as_mut(), at)
    }

    pub fn set_q(&mut self, level: bool) -> Result<(), Stop> {
        if level != self.core.cpu.q {
            self.with_devices(self.core.cpu.cycles, |devices, at| devices.set_q(level, at))?;
            self.core.cpu.q = level;
        }
        Ok(())
    }

    /// Does what the instruction `opcode` does at the pins, in the cycle after its fetch. It may send
    /// `byte`, and gives the byte or the flag that it reads.
    pub fn drive_pins(&mut self, opcode: u8, byte: u8) -> Result<u8, Stop> {
        let (now, level) = (self.core.cpu.cycles + 1, opcode == 0x7B);
        match opcode {
            0x7A | 0x7B if level == self.core.cpu.q => {}
            0x7A | 0x7B => {
                self.with_devices(now, |devices, at| devices.set_q(level, at))?;
                self.core.cpu.q = level;
            }
            0x61..=0x67 => {
                let port = port((opcode & 7).into())?;
                self.with_devices(now, |devices, at| devices.output(port, byte, at))?;
            }
            0x69..=0x6F => {
                let port = port((opcode & 7).into())?;
                self.note_poll()?;
                return self.with_devices(now, |devices, at| devices.input(port, at));
            }
            _ => {
                let flag = FLAGS[usize::from(opcode & 3)];
                self.note_poll()?;
                return Ok(self
                    .with_devices(now, |devices, at| devices.flag(flag, at))?
                    .into());
            }
        }
        Ok(0)
    }

    /// EF1 to EF4, in bits 0 to 3.
    pub fn flags(&mut self) -> Result<Cell, Stop> {
        self.note_poll()?;
        self.with_devices(self.core.cpu.cycles, |devices, at| {
            FLAGS.into_iter().try_fold(0, |bits, flag| {
                Ok(bits | Cell::from(devices.flag(flag, at)?) << (flag.number() - 1))
            })
        })
    }

    pub fn input(&mut self, number: Cell) -> Result<u8, Stop> {
        let port = port(number)?;
        self.note_poll()?;
        self.with_devices(self.core.cpu.cycles, |devices, at| devices.input(port, at))
    }

    pub fn output(&mut self, number: Cell, byte: u8) -> Result<(), Stop> {
        let port = port(number)?;
        self.with_devices(self.core.cpu.cycles, |devices, at| {
            devices.output(port, byte, at)
        })
    }
}

fn port(number: Cell) -> Result<Port, Fault> {
    let port = u8::try_from(number).ok().and_then(Port::new);
    port.ok_or(Fault::NoSuchPort(number as i16))
}
