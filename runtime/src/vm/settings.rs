//! The few ways in which the dialects' machines differ. Everything else about a dialect is Forth.

use serde::{Deserialize, Serialize};

use super::cell::{Addr, Cell};
use super::layout::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    /// Of cells in memory and on the data stack. The return stack is always low byte first.
    pub byte_order: ByteOrder,
    /// Of the data stack. The return stack always grows down.
    pub growth: Growth,
    pub branches: BranchForm,
    pub loops: LoopRule,
    /// The bytes that one of the program's addresses counts.
    pub address_unit: u16,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[repr(u8)]
pub enum ByteOrder {
    LowFirst,
    HighFirst,
}

impl ByteOrder {
    pub const fn cell(self, bytes: [u8; 2]) -> Cell {
        match self {
            Self::LowFirst => Cell::from_le_bytes(bytes),
            Self::HighFirst => Cell::from_be_bytes(bytes),
        }
    }

    pub const fn bytes(self, cell: Cell) -> [u8; 2] {
        match self {
            Self::LowFirst => cell.to_le_bytes(),
            Self::HighFirst => cell.to_be_bytes(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Growth {
    Down,
    Up,
}

impl Growth {
    /// What a push adds to the stack pointer.
    pub const fn step(self) -> i16 {
        match self {
            Self::Down => -2,
            Self::Up => 2,
        }
    }
}

/// What the cell after a branch holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[repr(u8)]
pub enum BranchForm {
    /// The distance from that cell to the target.
    Offset,
    /// The target itself.
    Address,
}

impl BranchForm {
    /// Where the `operand` stored `at` an address leads.
    pub fn target(self, at: Addr, operand: Cell) -> Addr {
        match self {
            Self::Offset => at + operand,
            Self::Address => Addr(operand),
        }
    }

    /// The operand to store `at` an address so that it leads to `target`.
    pub fn operand(self, at: Addr, target: Addr) -> Cell {
        match self {
            Self::Offset => target - at,
            Self::Address => target.0,
        }
    }
}

/// When a `DO` loop ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LoopRule {
    /// Index and limit are compared by the sign of their 16-bit difference, so that a loop may
    /// cross 32767. Otherwise they are compared as signed numbers.
    pub circular: bool,
    /// A falling loop makes a pass with its index at the limit.
    pub falling_runs_limit: bool,
}

impl LoopRule {
    /// Whether a loop goes round again, now that `step` has brought it to `index`.
    #[inline(always)]
    pub fn repeats(self, index: Cell, limit: Cell, step: Cell) -> bool {
        let precedes = |a: Cell, b: Cell| match self.circular {
            true => (a.wrapping_sub(b) as i16) < 0,
            false => (a as i16) < (b as i16),
        };
        if step as i16 >= 0 {
            precedes(index, limit)
        } else if self.falling_runs_limit {
            !precedes(index, limit)
        } else {
            precedes(limit, index)
        }
    }
}
