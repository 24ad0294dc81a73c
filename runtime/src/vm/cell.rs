//! The machine's units: cells, addresses and execution tokens.

use std::fmt;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

/// Sixteen bits. Whether they are signed is up to the word that uses them.
pub type Cell = u16;

/// Bytes in a cell.
pub const CELL: u16 = 2;

/// A byte address. Its arithmetic wraps, so it never leaves the 64 KiB.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[repr(transparent)]
pub struct Addr(pub u16);

impl Addr {
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The `count` addresses from this one upward.
    pub fn span(self, count: u16) -> impl DoubleEndedIterator<Item = Addr> + ExactSizeIterator {
        (0..count).map(move |offset| self + offset)
    }
}

impl Add<u16> for Addr {
    type Output = Addr;

    fn add(self, bytes: u16) -> Addr {
        Addr(self.0.wrapping_add(bytes))
    }
}

impl AddAssign<u16> for Addr {
    fn add_assign(&mut self, bytes: u16) {
        *self = *self + bytes;
    }
}

impl Sub<u16> for Addr {
    type Output = Addr;

    fn sub(self, bytes: u16) -> Addr {
        Addr(self.0.wrapping_sub(bytes))
    }
}

impl Sub for Addr {
    type Output = u16;

    fn sub(self, other: Addr) -> u16 {
        self.0.wrapping_sub(other.0)
    }
}

impl fmt::Display for Addr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "${:04X}", self.0)
    }
}

impl fmt::Debug for Addr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An execution token: the address of a word's code field, which is what a thread holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Xt(pub Addr);

impl Xt {
    pub const fn from_cell(cell: Cell) -> Self {
        Self(Addr(cell))
    }

    pub const fn cell(self) -> Cell {
        self.0.0
    }

    /// The parameter field.
    pub fn body(self) -> Addr {
        self.0 + CELL
    }
}

/// The double number whose halves are `low` and `high`.
pub const fn join(low: Cell, high: Cell) -> u32 {
    (high as u32) << 16 | low as u32
}

/// The low and the high half of a double number.
pub const fn split(double: u32) -> (Cell, Cell) {
    (double as Cell, (double >> 16) as Cell)
}
