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
    /// The terminal's text is as long as `#TIB` says. Otherwise a null ends it.
    pub counts_input: bool,
    /// A fault goes to the innermost `CATCH`.
    pub catches: bool,
    pub layout: Layout,
    /// The registers that machine code expects, if it is the Z80's and not the 1802's.
    pub z80: Option<Convention>,
}

/// Whose use of the Z80's registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Convention {
    Fig,
    Terse,
}

impl Settings {
    /// FORTH-79's, from which each other dialect differs a little.
    pub const PLAIN: Self = Self {
        byte_order: ByteOrder::LowFirst,
        growth: Growth::Down,
        branches: BranchForm::Offset,
        loops: LoopRule::Signed {
            falling_runs_limit: true,
        },
        address_unit: 1,
        counts_input: false,
        catches: false,
        layout: Layout::ROOMY,
        z80: None,
    };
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

/// When a `DO` loop ends, and what it keeps on the return stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LoopRule {
    /// The index and the limit are compared as signed numbers, and a step that would wrap the index
    /// has passed any limit.
    Signed {
        /// A falling loop makes a pass with its index at the limit.
        falling_runs_limit: bool,
    },
    /// They are compared by the sign of their 16-bit difference, so a loop may cross 32767.
    Circular,
    /// The loop ends when its index crosses between the limit and the number below that. Its exit's
    /// address follows `(DO)` in the thread, and lies under the limit, for `LEAVE` to jump to.
    Crossing,
}

impl LoopRule {
    /// Whether a loop goes round again, when `step` is added to its `index`.
    #[inline(always)]
    pub fn repeats(self, index: Cell, limit: Cell, step: Cell) -> bool {
        let [wide_index, wide_limit, wide_step] =
            [index, limit, step].map(|it| i32::from(it as i16));
        let (next, rises) = (wide_index + wide_step, wide_step >= 0);
        let precedes = |a: i32, b: i32| ((a - b) as i16) < 0;
        match self {
            Self::Signed { .. } if rises => next < wide_limit,
            Self::Signed { falling_runs_limit } => {
                next + i32::from(falling_runs_limit) > wide_limit
            }
            Self::Circular if rises => precedes(next, wide_limit),
            Self::Circular => precedes(wide_limit, next),
            Self::Crossing => index
                .wrapping_sub(limit)
                .checked_add_signed(step as i16)
                .is_some(),
        }
    }

    /// The cells of the return stack that a loop takes.
    #[inline(always)]
    pub fn cells(self) -> u16 {
        2 + u16::from(self == Self::Crossing)
    }
}
