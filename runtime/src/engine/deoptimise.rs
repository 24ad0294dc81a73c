//! Deoptimisation: from native frames back to the stacks that the interpreter would have had.
//!
//! 1. Native code reaches something that it was not compiled for: a fault, a store into code, a
//!    word of unknown effect. Each native frame, innermost first, appends its *frame state* to the
//!    core's spill area, and returns.
//! 2. The machine pushes those cells, and the interpreter does the awkward thing itself.
//! 3. At the next resume point, the program is native again.
//!
//! A frame state is the data cells that the frame held in registers, its return cells, and then
//! the count of each. Both lists are deepest first. The last return cell is where that frame goes
//! on. Recursion that has been made into a loop also writes a state for its *elided* frames: a
//! return address, how many copies of it, and [`ELIDED`].

use super::abi::{ELIDED, midway};
use super::core::Core;
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::layout::RETURN_THREAD;
use crate::vm::memory::RETURN_ORDER;

impl Core {
    /// Pushes the frame states. Native code has checked that their cells fit, before it made them.
    pub(crate) fn rebuild_stacks(&mut self) {
        let mut end = std::mem::take(&mut self.spilled);
        while end > 0 {
            if let [.., addr, copies, ELIDED] = self.spill[..end] {
                (0..copies).for_each(|_| self.push_return(addr));
                end -= 3;
                continue;
            }
            let counts = end - 2;
            let returns = counts - usize::from(self.spill[counts + 1]);
            let data = returns - usize::from(self.spill[counts]);
            for index in data..returns {
                let slot = self.data.grow();
                (self.memory).put(slot, self.settings.byte_order, self.spill[index]);
            }
            // The innermost frame's last cell is the thread pointer itself.
            let innermost = data == 0;
            for index in returns..counts - usize::from(innermost) {
                self.push_return(self.spill[index]);
            }
            self.registers.ip = Addr(self.spill[counts - 1]);
            end = data;
        }
    }

    /// The same for a word whose native code a host has called itself, with no frame below it.
    pub(crate) fn rebuild_stacks_of_call(&mut self) {
        self.push_return(RETURN_THREAD.0);
        self.rebuild_stacks();
        if self.midway[midway::WORD] != 0 {
            return;
        }
        // The next word is the interpreter's, even at a resume point.
        self.registers.pending = Some(Xt(self.memory.pointer(self.registers.ip)));
        self.registers.ip += CELL;
    }

    fn push_return(&mut self, cell: Cell) {
        let slot = self.returns.grow();
        self.memory.put(slot, RETURN_ORDER, cell);
    }
}
