//! The state of the chip between two instructions.
//!
//! The 1802 has no fixed program counter or data pointer: P and X each select one of sixteen
//! registers for the part. Nothing is hidden, so a copy of a [`Cpu`] is a complete snapshot.

use crate::Bus;
use std::{error, fmt};

/// A number of machine cycles, or a time counted in them.
pub type Cycles = u64;

/// Clock periods in a machine cycle: a 4 MHz chip runs 500,000 cycles a second.
pub const CLOCKS_PER_CYCLE: u64 = 8;

/// The processor's registers, which the caller may change between any two steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Cpu {
    /// R0 to RF. DMA goes through R0; an interrupt runs on R1, with R2 as its stack.
    pub r: [u16; 16],
    /// The accumulator.
    pub d: u8,
    /// The carry. After a subtraction it is set if there was *no* borrow.
    pub df: bool,
    /// Selects the data pointer. Only the low four bits count.
    pub x: u8,
    /// Selects the program counter. Only the low four bits count.
    pub p: u8,
    /// X (high nibble) and P as the last interrupt or `MARK` saved them.
    pub t: u8,
    /// Whether interrupts are enabled.
    pub ie: bool,
    /// The output flip-flop.
    pub q: bool,
    /// Whether the processor is fetching instructions.
    pub state: State,
    /// Machine cycles completed, which is also the number of the next one.
    pub cycles: Cycles,
}

/// What the processor will do next, requests aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// Just reset. The next step cannot be an interrupt, so a program can begin with `DIS`.
    Reset,
    /// Fetching instructions.
    Running,
    /// Waiting in `IDL`, with the program counter just past it.
    Idle,
}

impl Cpu {
    /// A chip just reset. The registers that a reset leaves undefined are zero.
    pub const fn new() -> Self {
        Self {
            r: [0; 16],
            d: 0,
            df: false,
            x: 0,
            p: 0,
            t: 0,
            ie: true,
            q: false,
            state: State::Reset,
            cycles: 0,
        }
    }

    /// Clears X, P, R0 and Q, and sets IE. The other registers and the cycle count are kept.
    pub fn reset(&mut self, bus: &mut impl Bus) {
        self.drive_q(bus, false, self.cycles);
        self.set_xp(0);
        self.r[0] = 0;
        self.ie = true;
        self.state = State::Reset;
    }

    /// R(P): the address of the next instruction.
    #[inline]
    pub const fn pc(&self) -> u16 {
        self.r[(self.p & 0xF) as usize]
    }

    /// Sets R(P).
    #[inline]
    pub const fn set_pc(&mut self, address: u16) {
        self.r[(self.p & 0xF) as usize] = address;
    }

    /// R(X): the address of the memory operand.
    #[inline]
    pub const fn rx(&self) -> u16 {
        self.r[(self.x & 0xF) as usize]
    }

    /// X and P in one byte, as T holds them.
    #[inline]
    pub(crate) const fn xp(&self) -> u8 {
        self.x << 4 | self.p & 0xF
    }

    #[inline]
    pub(crate) const fn set_xp(&mut self, xp: u8) {
        self.x = xp >> 4;
        self.p = xp & 0xF;
    }

    /// Adds `offset` to register `n`, and returns the address that it held before.
    #[inline]
    pub(crate) const fn advance(&mut self, n: u8, offset: i16) -> u16 {
        let register = &mut self.r[(n & 0xF) as usize];
        let address = *register;
        *register = address.wrapping_add_signed(offset);
        address
    }

    #[inline]
    pub(crate) fn drive_q(&mut self, bus: &mut impl Bus, level: bool, now: Cycles) {
        if self.q != level {
            self.q = level;
            bus.q_changed(level, now);
        }
    }
}

impl Default for Cpu {
    fn default() -> Self {
        Self::new()
    }
}

/// Opcode `68`, the only one that the 1802 does not define.
///
/// The processor is left as it was before the fetch. To carry on, replace the byte or move the
/// program counter past it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UndefinedOpcode {
    /// Where the opcode is.
    pub address: u16,
}

impl fmt::Display for UndefinedOpcode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "undefined opcode 68 at {:04X}", self.address)
    }
}

impl error::Error for UndefinedOpcode {}
