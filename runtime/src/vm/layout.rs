//! The memory map.
//!
//! ```text
//! 0000  unused, so that a store through a null pointer does no harm
//! 0100  the dictionary: the dialect's words, all below 4000, then the program's
//!       supplied words, if the program needs any, from C000 down
//! C000  RAM disk, block buffers, task stacks, data stack, return stack: sized by a `Layout`
//! FAE0  terminal input buffer
//! FEF0  the thread that hands control back to Rust
//! FF00  user variables
//! FFE0  the display buffer
//! ```

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::source::SCREEN_BYTES;
use crate::vm::cell::{Addr, CELL};

pub const DICTIONARY: Addr = Addr(0x0100);
/// Old programs store at fixed addresses from here up, so no dialect of their time may reach it.
pub const SYSTEM_LIMIT: Addr = Addr(0x4000);
/// The room above `HERE` in which `WORD` and `PAD` work.
pub const SCRATCH_BYTES: u16 = 0x200;
pub const HIGH_MEMORY: Addr = Addr(0xC000);
pub const TIB: Addr = Addr(0xFAE0);
/// The longest line of text.
pub const TIB_BYTES: u16 = 1024;
pub const RETURN_THREAD: Addr = Addr(0xFEF0);
pub const USER_AREA: Addr = Addr(0xFF00);
pub const DISPLAY: Addr = Addr(0xFFE0);
/// The characters of the display buffer that show.
pub const DISPLAYED: usize = 6;

/// How deep `LOAD`, `EVALUATE` and `INCLUDE` can be nested, all together.
pub const MAX_LOAD_DEPTH: usize = 64;
/// Tasks that have stacks in the task area: all but the first.
pub const BACKGROUND_TASKS: u16 = 7;
/// A block buffer: the block's number, its bytes, and a cell of zero.
pub const BUFFER_BYTES: u16 = CELL + SCREEN_BYTES as u16 + CELL;

/// A user variable, by fig-FORTH's offset. A [`Layout`] says where it lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct User(pub u16);

/// What names a cell of memory: its address, or a user variable.
pub trait Location: Copy {
    fn within(self, layout: &Layout) -> Addr;
}

impl Location for Addr {
    #[inline(always)]
    fn within(self, _: &Layout) -> Addr {
        self
    }
}

impl Location for User {
    #[inline(always)]
    fn within(self, layout: &Layout) -> Addr {
        match self.0 {
            ..user::GAP => USER_AREA + self.0,
            _ => USER_AREA + self.0 + u16::from(layout.has_user_gap) * CELL,
        }
    }
}

/// The user variables that the runtime itself reads.
pub mod user {
    use super::{Addr, USER_AREA, User};

    /// Where a dialect may have a cell that fig-FORTH lacks.
    pub(super) const GAP: u16 = 16;

    const fn at(offset: u16) -> Addr {
        Addr(USER_AREA.0 + offset)
    }

    pub const S0: Addr = at(6);
    pub const R0: Addr = at(8);
    pub const TIB: User = User(10);
    pub const WIDTH: Addr = at(12);
    pub const WARNING: User = User(14);
    pub const FENCE: User = User(16);
    pub const DP: User = User(18);
    pub const VOC_LINK: User = User(20);
    pub const BLK: User = User(22);
    pub const IN: User = User(24);
    pub const OUT: User = User(26);
    pub const SCR: User = User(28);
    pub const OFFSET: User = User(30);
    pub const CONTEXT: User = User(32);
    pub const CURRENT: User = User(34);
    pub const STATE: User = User(36);
    pub const BASE: User = User(38);
    /// `#TIB`, in a dialect that [counts its input](crate::Settings::counts_input).
    pub const TIB_COUNT: Addr = at(2);
    /// The lowest address of the heap and of the supplied words, in a dialect that has a heap.
    pub const FLOOR: Addr = at(4);
    /// The vocabularies of a search order, the first searched first, and then a zero.
    pub const ORDER: Addr = at(64);
}

/// How a dialect keeps and finds names. See [`dictionary`](super::dictionary).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Headers {
    /// fig-FORTH's. `CONTEXT` and then `CURRENT` are searched.
    Fig,
    /// The same headers, and a search order.
    Wordlists,
    /// F83's headers, in four chains to a vocabulary, and a search order.
    Hashed,
}

/// How a dialect lays out its dictionary, and shares out the memory between that and [`TIB`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layout {
    pub headers: Headers,
    /// Where the dictionary's space ends: [`HIGH_MEMORY`], or higher if there is no RAM disk.
    pub ceiling: Addr,
    /// Whether a heap grows down from there, as far as [`user::FLOOR`].
    pub has_heap: bool,
    pub ram_disk_screens: u16,
    /// Bytes below the buffers that are left to the program.
    pub free_bytes: u16,
    pub buffers: u16,
    /// The size of each of a background task's two stacks.
    pub task_cells: u16,
    pub data_cells: u16,
    pub return_cells: u16,
    /// Whether the user variables from `FENCE` on lie a cell higher than fig-FORTH's.
    pub has_user_gap: bool,
}

impl Layout {
    /// No RAM disk, and the deepest stacks that fit.
    pub const ROOMY: Self = Self {
        headers: Headers::Fig,
        ceiling: HIGH_MEMORY,
        has_heap: false,
        ram_disk_screens: 0,
        free_bytes: 0,
        buffers: 3,
        task_cells: 96,
        data_cells: 2048,
        return_cells: 2560,
        has_user_gap: false,
    };

    /// Screens 0 to 8 in memory, and stacks that are still deeper than an 1802 board's.
    pub const RAM_DISK: Self = Self {
        ram_disk_screens: 9,
        buffers: 2,
        task_cells: 64,
        data_cells: 448,
        return_cells: 552,
        has_user_gap: true,
        ..Self::ROOMY
    };

    pub fn buffer_area(&self) -> Addr {
        self.ceiling + self.ram_disk_screens * SCREEN_BYTES as u16 + self.free_bytes
    }

    /// The RAM disk and the block buffers.
    pub fn block_areas(&self) -> [Range<Addr>; 2] {
        let ram_disk = self.ceiling..self.buffer_area() - self.free_bytes;
        [ram_disk, self.buffer_area()..self.task_area()]
    }

    pub fn task_area(&self) -> Addr {
        self.buffer_area() + self.buffers * BUFFER_BYTES
    }

    pub fn data_area(&self) -> Addr {
        self.task_area() + BACKGROUND_TASKS * 2 * self.task_cells * CELL
    }

    pub fn return_area(&self) -> Addr {
        self.data_area() + self.data_cells * CELL
    }

    /// Every address at which a stack may keep a cell, as a start and an end.
    pub fn stack_area(&self) -> (Addr, Addr) {
        let end = self.return_area() + self.return_cells * CELL;
        assert!(end <= TIB, "the layout does not fit below the input buffer");
        (self.task_area(), end)
    }
}
