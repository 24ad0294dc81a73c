//! A stack's registers. Its cells are ordinary memory.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::vm::cell::CELL;
use crate::vm::settings::Growth;
use crate::{Addr, Cell, Fault, Machine, Stop};

/// Native code reads and writes these fields, so their order is fixed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[repr(C)]
pub struct Stack {
    /// The address of the top cell.
    pub top: Addr,
    /// What `top` is when the stack is empty.
    pub base: Addr,
    /// What `top` is when the stack is full. The way from `base` to here never wraps.
    pub limit: Addr,
}

impl Stack {
    /// An empty stack whose `cells` fill the memory from `area` up.
    pub fn new(area: Addr, cells: u16, growth: Growth) -> Self {
        let end = area + cells * CELL;
        let (base, limit) = match growth {
            Growth::Down => (end, area),
            Growth::Up => (area - CELL, end - CELL),
        };
        Self {
            top: base,
            base,
            limit,
        }
    }

    fn step(&self) -> u16 {
        if self.limit > self.base {
            CELL
        } else {
            CELL.wrapping_neg()
        }
    }

    pub fn depth(&self) -> u16 {
        self.top.0.abs_diff(self.base.0) / CELL
    }

    /// Cells that can still be pushed.
    pub fn room(&self) -> u16 {
        self.top.0.abs_diff(self.limit.0) / CELL
    }

    /// The address of the cell that has `above` cells on top of it.
    pub fn slot(&self, above: u16) -> Addr {
        self.top - above.wrapping_mul(self.step())
    }

    /// The bytes that it fills when it is full.
    pub fn area(&self) -> Range<usize> {
        match self.limit > self.base {
            true => (self.base + CELL).index()..(self.limit + CELL).index(),
            false => self.limit.index()..self.base.index(),
        }
    }

    pub fn clear(&mut self) {
        self.top = self.base;
    }

    /// Makes a new top cell and gives its address. The caller has seen to the room.
    pub(crate) fn grow(&mut self) -> Addr {
        self.top += self.step();
        self.top
    }

    /// Gives up the top cell and gives its address. The caller has seen to the depth.
    pub(crate) fn shrink(&mut self) -> Addr {
        let slot = self.top;
        self.top = slot - self.step();
        slot
    }

    fn holds(&self, top: Addr) -> bool {
        (self.base.min(self.limit)..=self.base.max(self.limit)).contains(&top)
    }

    /// An empty stack of this size and direction at another `base`, cut short where it would wrap.
    fn moved(&self, base: Addr) -> Self {
        let bytes = self.base.0.abs_diff(self.limit.0);
        let limit = match self.limit > self.base {
            true => base.0.saturating_add(bytes).min(0xFFFC),
            false => base.0.saturating_sub(bytes).max(CELL),
        };
        Self {
            top: base,
            base,
            limit: Addr(limit),
        }
    }
}

/// Why a program cannot put a stack at `base`, if it cannot.
fn check_base(base: Addr) -> Result<(), Fault> {
    match base.0 {
        0x0100..=0xFF00 => Ok(()),
        _ => Err(Fault::StackPointer(base)),
    }
}

impl Machine {
    pub fn push(&mut self, cell: Cell) -> Result<(), Fault> {
        if self.core.data.room() == 0 {
            return Err(Fault::StackOverflow);
        }
        let slot = self.core.data.grow();
        self.core.put(slot, self.settings.byte_order, cell);
        Ok(())
    }

    pub fn pop(&mut self) -> Result<Cell, Fault> {
        if self.core.data.depth() == 0 {
            return Err(Fault::StackUnderflow);
        }
        let slot = self.core.data.shrink();
        Ok(self.cell(slot))
    }

    /// The data stack, deepest cell first.
    pub fn stack(&self) -> Vec<Cell> {
        let data = &self.core.data;
        (0..data.depth())
            .rev()
            .map(|above| self.cell(data.slot(above)))
            .collect()
    }

    /// The return stack, deepest cell first.
    pub fn return_stack(&self) -> Vec<Cell> {
        let returns = &self.core.returns;
        let cell = |above| {
            self.core
                .get(returns.slot(above), crate::vm::memory::RETURN_ORDER)
        };
        (0..returns.depth()).rev().map(cell).collect()
    }

    /// `stack` with its pointer at `top`. A pointer outside it means that the program is moving
    /// the stack, and native code is only good for stacks that were on the watch map.
    fn repointed(&mut self, stack: Stack, top: Cell) -> Result<Stack, Fault> {
        let top = Addr(top);
        if stack.holds(top) {
            return Ok(Stack { top, ..stack });
        }
        if self.tasks.means_empty(top) {
            return Ok(stack.moved(stack.base));
        }
        check_base(top)?;
        let moved = stack.moved(top);
        if self.core.watch_stack(&moved) {
            self.retire_all();
        }
        Ok(moved)
    }

    /// Native code takes it that a push on one stack changes no cell of the other.
    pub(crate) fn retire_if_stacks_overlap(&mut self) {
        let (data, returns) = (self.core.data.area(), self.core.returns.area());
        if self.has_native_code() && data.start < returns.end && returns.start < data.end {
            self.retire_all();
        }
    }
}

pub(crate) fn set_data_pointer(machine: &mut Machine, [top]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    machine.core.data = machine.repointed(machine.core.data, top)?;
    machine.retire_if_stacks_overlap();
    Ok([])
}

pub(crate) fn set_return_pointer(
    machine: &mut Machine,
    [top]: [Cell; 1],
) -> Result<[Cell; 0], Stop> {
    machine.core.returns = machine.repointed(machine.core.returns, top)?;
    machine.retire_if_stacks_overlap();
    Ok([])
}
