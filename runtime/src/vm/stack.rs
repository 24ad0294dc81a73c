//! A stack's registers. Its cells are ordinary memory.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::cell::{Addr, CELL};
use super::fault::Fault;
use super::settings::Growth;

/// Native code reads and writes these fields, so their order is fixed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[repr(C)]
pub struct Stack {
    /// What `top` is when the stack is empty.
    pub base: Addr,
    /// What `top` is when the stack is full. The way from `base` to here never wraps.
    pub limit: Addr,
    /// The address of the top cell.
    pub top: Addr,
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

    /// The way in which it grows.
    pub fn growth(&self) -> Growth {
        match self.limit > self.base {
            true => Growth::Up,
            false => Growth::Down,
        }
    }

    fn step(&self) -> u16 {
        self.growth().step() as u16
    }

    pub(crate) fn capacity_bytes(&self) -> u16 {
        self.base.0.abs_diff(self.limit.0)
    }

    /// Cells that are on it.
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

    /// The addresses of its cells, deepest first.
    pub fn slots(&self) -> impl Iterator<Item = Addr> {
        (0..self.depth()).rev().map(|above| self.slot(above))
    }

    /// The bytes that it fills when it is full.
    pub fn area(&self) -> Range<usize> {
        match self.growth() {
            Growth::Up => (self.base + CELL).index()..(self.limit + CELL).index(),
            Growth::Down => self.limit.index()..self.base.index(),
        }
    }

    /// Whether a push on one of the two could change a cell of the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.area(), other.area());
        ours.start < theirs.end && theirs.start < ours.end
    }

    /// Empties it.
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

    /// Whether `top` lies between an empty stack's and a full one's.
    pub(crate) fn holds(&self, top: Addr) -> bool {
        (self.base.min(self.limit)..=self.base.max(self.limit)).contains(&top)
    }

    /// An empty stack of this size and direction at another `base`, cut short where it would wrap.
    pub(crate) fn moved(&self, base: Addr) -> Self {
        let bytes = self.capacity_bytes();
        let limit = match self.growth() {
            Growth::Up => base.0.saturating_add(bytes).min(0xFFFC),
            Growth::Down => base.0.saturating_sub(bytes).max(CELL),
        };
        Self {
            top: base,
            base,
            limit: Addr(limit),
        }
    }

    /// This stack with its pointer at `top`. A pointer outside it moves the whole stack there.
    pub(crate) fn repointed(self, top: Addr) -> Result<Self, Fault> {
        match top.0 {
            _ if self.holds(top) => Ok(Self { top, ..self }),
            0x0100..=0xFF00 => Ok(self.moved(top)),
            _ => Err(Fault::StackPointer(top)),
        }
    }
}
