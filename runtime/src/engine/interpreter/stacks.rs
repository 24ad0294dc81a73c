//! The inner interpreter's two stacks, with their checks.

use std::hint::cold_path;

use super::{Inner, Step, Trap, trap};
use crate::Cell;
use crate::engine::primitives::Operands;
use crate::vm::cell::{Addr, CELL};
use crate::vm::memory::RETURN_ORDER;

impl<const HIGH_FIRST: bool, const RISING: bool> Inner<'_, HIGH_FIRST, RISING> {
    const PUSH: u16 = if RISING { CELL } else { CELL.wrapping_neg() };

    /// Bytes on the data stack.
    #[inline(always)]
    pub(super) fn held(&self) -> u16 {
        if RISING {
            self.sp - self.core.data.base
        } else {
            self.core.data.base - self.sp
        }
    }

    /// Bytes of room on the data stack.
    #[inline(always)]
    pub(super) fn free(&self) -> u16 {
        if RISING {
            self.core.data.limit - self.sp
        } else {
            self.sp - self.core.data.limit
        }
    }

    /// Whether the data stack has a few `cells`. A base is far enough from the ends of memory for
    /// this to be one comparison, of a pointer that a pop needs anyway.
    #[inline(always)]
    fn holds(&self, cells: u16) -> bool {
        let (popped, base) = (self.slot(cells), self.core.data.base);
        cells == 0
            || if RISING {
                popped >= base
            } else {
                popped <= base
            }
    }

    /// The same for room. A limit is at least one cell from the ends.
    #[inline(always)]
    fn has_room(&self, cells: u16) -> bool {
        let (pushed, limit) = (self.sp + Self::PUSH, self.core.data.limit);
        match cells {
            0 => true,
            1 if RISING => pushed <= limit,
            1 => pushed >= limit,
            _ => self.free() >= cells * CELL,
        }
    }

    #[inline(always)]
    pub(super) fn slot(&self, above: u16) -> Addr {
        self.sp - above.wrapping_mul(Self::PUSH)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, cell: Cell) -> Step {
        if !self.has_room(1) {
            return trap(Trap::Overflow);
        }
        self.give([cell]);
        Ok(())
    }

    /// Pops `N` cells, for a word that gives no more than it takes.
    #[inline(always)]
    pub(super) fn pop<const N: usize>(&mut self, gives: usize) -> Step<[Cell; N]> {
        self.take(gives).map_or_else(|| trap(Trap::Underflow), Ok)
    }

    /// Pops the operand of `PICK` or `ROLL`, and says how many cells lie above the one it names.
    #[inline(always)]
    pub(super) fn pop_index(&mut self) -> Step<u16> {
        let [index] = self.pop(0)?;
        match index as i16 {
            index @ ..=0 => trap(Trap::StackIndex(index)),
            _ if index > self.held() / CELL => trap(Trap::Underflow),
            _ => Ok(index - 1),
        }
    }

    #[inline(always)]
    pub(super) fn push_return(&mut self, cell: Cell) -> Step {
        if self.rp - CELL < self.core.returns.limit {
            return trap(Trap::ReturnOverflow);
        }
        self.rp = self.rp - CELL;
        self.core.memory.put(self.rp, RETURN_ORDER, cell);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn peek_return(&self, above: u16) -> Step<Cell> {
        if self.rp.index() + usize::from((above + 1) * CELL) > self.core.returns.base.index() {
            return trap(Trap::ReturnUnderflow);
        }
        Ok(self.core.memory.get(self.rp + above * CELL, RETURN_ORDER))
    }

    #[inline(always)]
    pub(super) fn pop_return(&mut self) -> Step<Cell> {
        let cell = self.peek_return(0)?;
        self.rp += CELL;
        Ok(cell)
    }
}

impl<const HIGH_FIRST: bool, const RISING: bool> Operands for Inner<'_, HIGH_FIRST, RISING> {
    #[inline(always)]
    fn take<const N: usize>(&mut self, gives: usize) -> Option<[Cell; N]> {
        if !self.holds(N as u16) || !self.has_room(gives.saturating_sub(N) as u16) {
            cold_path();
            return None;
        }
        let cells = std::array::from_fn(|index| match N - 1 - index {
            0 => self.top,
            above => self.cell(self.slot(above as u16)),
        });
        self.sp = self.slot(N as u16);
        self.top = self.cell(self.sp);
        Some(cells)
    }

    #[inline(always)]
    fn give<const N: usize>(&mut self, cells: [Cell; N]) {
        for cell in cells {
            self.sp += Self::PUSH;
            self.core.memory.put(self.sp, Self::ORDER, cell);
            self.top = cell;
        }
    }
}
