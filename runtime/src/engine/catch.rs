//! The frames that `CATCH` lays on the return stack.
//!
//! No variable points at the innermost frame. A fault looks for it, by a signature that other cells
//! are most unlikely to have. So `CATCH` costs three pushes, each task has frames of its own, and a
//! word that leaves by `R> DROP` cannot leave a stale one behind.

use super::core::Core;
use crate::vm::cell::{Addr, CELL, Cell};
use crate::vm::memory::RETURN_ORDER;

/// A frame's middle cell is its first with these bits flipped, and its top cell is this.
pub const SIGNATURE: Cell = 0xCA7C;
const FRAME_BYTES: u16 = 3 * CELL;

/// The frame for a data stack of so many cells, the execution token among them. Deepest first.
#[inline(always)]
pub(super) fn frame(depth: Cell) -> [Cell; 3] {
    [depth, depth ^ SIGNATURE, SIGNATURE]
}

impl Core {
    /// The top cell of the running task's innermost frame.
    pub(crate) fn catch_frame(&self) -> Option<Addr> {
        let most = self.data.depth() + self.data.room();
        let is_frame = |&top: &Addr| {
            let cells = [2, 1, 0].map(|above| self.memory.get(top + above * CELL, RETURN_ORDER));
            cells == frame(cells[0]) && (1..=most).contains(&cells[0])
        };
        // A return address lies under the frame.
        let tops = 0..self.returns.depth().saturating_sub(FRAME_BYTES / CELL);
        (tops.map(|above| self.returns.top + above * CELL)).find(is_frame)
    }

    /// Returns from the definition that laid `frame`, with `code` in place of the execution token.
    /// Cells that have been popped since come back as zeros, for native code never stored them.
    pub(crate) fn unwind(&mut self, frame: Addr, code: Cell) {
        let depth = self.memory.get(frame + 2 * CELL, RETURN_ORDER) - 1;
        self.registers.ip = Addr(self.memory.get(frame + FRAME_BYTES, RETURN_ORDER));
        self.registers.pending = None;
        self.returns.top = frame + FRAME_BYTES + CELL;
        while self.data.depth() > depth && self.pop().is_ok() {}
        while self.data.depth() < depth && self.push(0).is_ok() {}
        self.push(code).expect("the token had room there");
    }
}
