//! Everything outside the chip.
//!
//! The processor is generic over its bus, so a line that a board leaves at its default costs
//! nothing: the test for it is compiled away.

use crate::Cycles;

/// The board that the processor is plugged into. Only memory is required; the rest defaults to
/// nothing being connected.
///
/// `now` is the number of the machine cycle in which the event falls, and never decreases.
/// For the active-low pins (EF, interrupt and DMA), `true` or `Some` means asserted.
#[allow(unused_variables)]
pub trait Bus {
    /// Reads memory, for a fetch, an operand or DMA.
    fn read(&mut self, address: u16) -> u8;

    /// Writes memory.
    fn write(&mut self, address: u16, byte: u8);

    /// Supplies the byte for `INP`.
    fn input(&mut self, port: Port, now: Cycles) -> u8 {
        0
    }

    /// Takes the byte from `OUT`.
    fn output(&mut self, port: Port, byte: u8, now: Cycles) {}

    /// As [`input`](Self::input), for a device that also decodes the address lines. They carry R(X).
    #[inline]
    fn input_at(&mut self, port: Port, address: u16, now: Cycles) -> u8 {
        self.input(port, now)
    }

    /// The same for [`output`](Self::output). The address is R(X) before it advances.
    #[inline]
    fn output_at(&mut self, port: Port, address: u16, byte: u8, now: Cycles) {
        self.output(port, byte, now);
    }

    /// Q has gone to `level`. Setting Q to the level that it already has is not reported.
    fn q_changed(&mut self, level: bool, now: Cycles) {}

    /// Whether `flag` is asserted, so that `B1` to `B4` branch. Only those and `BN1` to `BN4` ask.
    fn flag(&mut self, flag: Flag, now: Cycles) -> bool {
        false
    }

    /// Whether the interrupt line is asserted. It is a level, and the chip does not latch it.
    /// Asked between instructions while IE is set; `true` makes `now` the interrupt cycle.
    #[inline]
    fn interrupt(&mut self, now: Cycles) -> bool {
        false
    }

    /// The processor is entering the interrupt (state code S3).
    fn acknowledge_interrupt(&mut self, now: Cycles) {}

    /// The transfer that is requested, if any; `Some` makes `now` a DMA cycle. Asked between
    /// instructions and after each transfer. With both lines asserted, the chip takes [`Dma::In`].
    #[inline]
    fn dma(&mut self, now: Cycles) -> Option<Dma> {
        None
    }

    /// Supplies the byte that DMA stores at R0.
    fn dma_in(&mut self, now: Cycles) -> u8 {
        0
    }

    /// Takes the byte that DMA read at R0.
    fn dma_out(&mut self, byte: u8, now: Cycles) {}

    /// The first cycle after `now` in which [`interrupt`](Self::interrupt) may be true, or `None`
    /// if none is coming. An idle [`run`](crate::Cpu::run) skips ahead to it. Too early an answer
    /// is harmless, so a board that cannot tell answers `now + 1`.
    fn next_interrupt(&mut self, now: Cycles) -> Option<Cycles> {
        None
    }

    /// As [`next_interrupt`](Self::next_interrupt), for [`dma`](Self::dma).
    fn next_dma(&mut self, now: Cycles) -> Option<Cycles> {
        None
    }
}

/// A device number on the three N lines: 1 to 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Port(u8);

impl Port {
    /// The port with this number, if the N lines can select it.
    pub const fn new(number: u8) -> Option<Self> {
        match number {
            1..=7 => Some(Self(number)),
            _ => None,
        }
    }

    /// The value on the N lines.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// The port of an `INP` or `OUT` opcode.
    pub(crate) const fn of(opcode: u8) -> Self {
        Self(opcode & 7)
    }
}

/// One of the four external flags that a short branch can test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Flag {
    Ef1 = 1,
    Ef2,
    Ef3,
    Ef4,
}

impl Flag {
    /// The pin's number: 1 to 4.
    pub const fn number(self) -> u8 {
        self as u8
    }
}

/// The direction of a DMA transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dma {
    /// From a device into memory.
    In,
    /// From memory to a device.
    Out,
}

/// The simplest board: 64 KiB of RAM and no devices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ram(pub Box<[u8; 0x10000]>);

impl Ram {
    /// Memory that is all zero.
    pub fn new() -> Self {
        Self(Box::new([0; 0x10000]))
    }

    /// Copies `bytes` in from `address` upwards, wrapping at the top of memory.
    pub fn load(&mut self, mut address: u16, bytes: &[u8]) {
        for &byte in bytes {
            self.write(address, byte);
            address = address.wrapping_add(1);
        }
    }
}

impl Default for Ram {
    fn default() -> Self {
        Self::new()
    }
}

impl Bus for Ram {
    #[inline]
    fn read(&mut self, address: u16) -> u8 {
        self.0[usize::from(address)]
    }

    #[inline]
    fn write(&mut self, address: u16, byte: u8) {
        self.0[usize::from(address)] = byte;
    }
}
