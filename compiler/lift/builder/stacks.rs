//! Pushing and popping, and moving cells between values and memory.
//!
//! Between words, a general word keeps this true: above each stack pointer there is room for the
//! most that it ever holds.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::RETURN_ORDER;
use forthc_runtime::vm::settings::Growth;

use super::{Builder, Slot};
use crate::graph::{Access, Binary, Obstacle, Op, Side, Value, Width};
use crate::lift::plan::{Lift, Retry};

/// The most cells of one stack that are held as values. Each frame state has to store them all.
pub const MAX_HELD: usize = 48;

impl Builder {
    pub fn push_slot(&mut self, side: Side, slot: Slot) {
        self.path[side].slots.push(slot);
        self.stretch(side, 0);
    }

    pub fn push(&mut self, value: Value) {
        self.push_slot(Side::Data, Slot::plain(value));
    }

    /// Notes that there may be so many `more` cells on a stack than are held now.
    pub fn stretch(&mut self, side: Side, more: usize) {
        let depth = &mut self.max_depth[side as usize];
        *depth = (*depth).max(self.path[side].slots.len() + more);
    }

    /// The top `N` cells, deepest first.
    pub fn peek<const N: usize>(&mut self, side: Side) -> Lift<[Slot; N]> {
        self.need(side, N)?;
        Ok(*self.path[side].slots.last_chunk().expect("they are held"))
    }

    /// Pops cells that are held, deepest first.
    pub fn drop(&mut self, side: Side, count: usize) -> Vec<Slot> {
        let slots = &mut self.path[side].slots;
        slots.split_off(slots.len() - count)
    }

    pub fn pop<const N: usize>(&mut self, side: Side) -> Lift<[Slot; N]> {
        let slots = self.peek(side)?;
        self.drop(side, N);
        Ok(slots)
    }

    /// Pops a cell that the running word's frame states will still put back.
    pub fn take(&mut self) -> Lift<Value> {
        let [slot] = self.pop(Side::Data)?;
        self.path.taken.push(slot.value);
        Ok(slot.value)
    }

    /// Sees to it that the top `count` cells of a stack are held as values.
    pub fn need(&mut self, side: Side, count: usize) -> Lift {
        let missing = count.saturating_sub(self.path[side].slots.len());
        let pointer = match (self.path[side].pointer, side) {
            _ if missing == 0 => return Ok(()),
            (Some(pointer), _) => pointer,
            (None, Side::Data) => return Err(Retry::Inputs(self.plan.inputs + missing)),
            (None, Side::Return) => return Err(Obstacle::CallersReturn.into()),
        };
        if self.path[side].stored < missing {
            let base = self.emit(Op::Base(side));
            let least = self.slot_address(side, base, missing as i64);
            let underflows = self.is_below(side, pointer, least);
            self.guard(underflows);
        }
        for above in 0..missing as i64 {
            let addr = self.slot_address(side, pointer, -above);
            let cell = self.emit(Op::Load(self.stack_access(side), addr));
            self.path[side].slots.insert(0, Slot::plain(cell));
        }
        self.path[side].pointer = Some(self.slot_address(side, pointer, -(missing as i64)));
        let stack = &mut self.path[side];
        stack.stored = stack.stored.saturating_sub(missing);
        stack.slack = stack.slack.map(|slack| slack + missing);
        self.stretch(side, self.path.taken.len());
        Ok(())
    }

    fn growth(&self, side: Side) -> Growth {
        match side {
            Side::Data => self.settings.growth,
            Side::Return => Growth::Down,
        }
    }

    pub fn stack_access(&self, side: Side) -> Access {
        let order = match side {
            Side::Data => self.settings.byte_order,
            Side::Return => RETURN_ORDER,
        };
        Access {
            width: Width::Cell(order),
            on_stack: true,
            unsigned: false,
        }
    }

    /// What a push adds to a stack's pointer.
    pub fn step_of(&self, side: Side) -> i64 {
        self.growth(side).step().into()
    }

    /// Where a stack's pointer would be after so many `pushes`.
    pub fn slot_address(&mut self, side: Side, pointer: Value, pushes: i64) -> Value {
        self.immediate(Binary::Add, pointer, pushes * self.step_of(side))
    }

    pub fn pointer(&self, side: Side) -> Value {
        self.path[side].pointer.expect("the word is general")
    }

    /// Whether a stack holds less with its pointer at `a` than at `b`.
    fn is_below(&mut self, side: Side, a: Value, b: Value) -> Value {
        match self.growth(side) {
            Growth::Up => self.binary(Binary::Less, a, b),
            Growth::Down => self.binary(Binary::Less, b, a),
        }
    }

    /// The cells from a place in a stack to one that is `higher` on it.
    fn distance(&mut self, side: Side, lower: Value, higher: Value) -> Value {
        let bytes = match self.growth(side) {
            Growth::Up => self.binary(Binary::Subtract, higher, lower),
            Growth::Down => self.binary(Binary::Subtract, lower, higher),
        };
        self.immediate(Binary::ShiftRight, bytes, CELL.ilog2().into())
    }

    /// The cells of a stack that are in memory.
    pub fn stored_cells(&mut self, side: Side) -> Value {
        let base = self.emit(Op::Base(side));
        self.distance(side, base, self.pointer(side))
    }

    /// The cells that are free above those.
    pub fn free_cells(&mut self, side: Side) -> Value {
        let limit = self.emit(Op::Limit(side));
        self.distance(side, self.pointer(side), limit)
    }

    /// Copies the deepest `count` held cells to where they belong in memory.
    pub fn write_back(&mut self, side: Side, count: usize) {
        for index in 0..count {
            let addr = self.slot_address(side, self.pointer(side), index as i64 + 1);
            let cell = self.path[side].slots[index].value;
            self.emit(Op::Store(self.stack_access(side), addr, cell));
        }
    }

    /// Moves all but `kept` of the held cells to memory.
    pub fn flush(&mut self, side: Side, kept: usize) {
        let count = self.path[side].slots.len().saturating_sub(kept);
        if count == 0 {
            return;
        }
        self.write_back(side, count);
        self.path[side].pointer = Some(self.slot_address(side, self.pointer(side), count as i64));
        let (cold, stack) = (self.path.cold, &mut self.path[side]);
        stack.stored += count;
        stack.slack = stack.slack.and_then(|slack| slack.checked_sub(count));
        let flushed = stack.slots.drain(..count).filter_map(Slot::return_address);
        let returns = flushed.filter(|_| side == Side::Return);
        self.flushed_returns
            .extend(returns.map(|addr| (addr, cold)));
    }

    pub fn flush_all(&mut self) {
        Side::BOTH.into_iter().for_each(|side| self.flush(side, 0));
    }

    /// Holds just so many cells of each stack.
    pub fn reshape(&mut self, depths: [usize; 2]) -> Lift {
        for (side, depth) in Side::BOTH.into_iter().zip(depths) {
            self.flush(side, depth);
            self.need(side, depth)?;
        }
        self.check_room();
        Ok(())
    }

    /// Checks the room above each stack pointer that may have come too near its limit.
    pub fn check_room(&mut self) {
        for side in Side::BOTH {
            if let (Some(pointer), None) = (self.path[side].pointer, self.path[side].slack) {
                let depth = self.final_depth[side as usize];
                let bytes = self.immediate(Binary::Multiply, depth, -self.step_of(side));
                let limit = self.emit(Op::Limit(side));
                let most = self.binary(Binary::Add, limit, bytes);
                let is_short = self.is_below(side, most, pointer);
                self.guard(is_short);
                self.path[side].slack = Some(0);
            }
        }
    }
}
