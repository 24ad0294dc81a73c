//! The lifter's stacks, and the exits that rebuild them.
//!
//! A word does all that can make it leave before it pops its operands, so that an exit shows the
//! stacks as they were before the word. The interpreter then runs the word, and raises the fault.
//!
//! A general word keeps this true: above each stack pointer there is room for its whole reach.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::RETURN_ORDER;
use forthc_runtime::vm::settings::Growth;
use forthc_runtime::{Addr, Cell};

use super::library::Setback;
use super::path::{Known, Slot};
use super::walk::{Lift, Lifter};
use crate::graph::{
    Access, Binary, Block, Call, End, Extension, FrameState, Obstacle, Op, Side, Target, Value,
    Width,
};

/// The most cells of one stack that are held as values. Each exit has to store them all.
pub(super) const MAX_HELD: usize = 32;

impl Lifter<'_, '_> {
    pub fn emit(&mut self, op: Op) -> Value {
        self.function.emit(self.path.block, op)
    }

    pub fn binary(&mut self, binary: Binary, a: Value, b: Value) -> Value {
        self.function.binary(self.path.block, binary, a, b)
    }

    pub fn immediate(&mut self, binary: Binary, a: Value, number: i64) -> Value {
        self.function.immediate(self.path.block, binary, a, number)
    }

    pub fn extend(&mut self, extension: Extension, value: Value) -> Value {
        self.function.extend(self.path.block, extension, value)
    }

    pub fn cell(&mut self, cell: Cell) -> Value {
        self.function.constant((cell as i16).into())
    }

    pub fn as_cell(&self, value: Value) -> Option<Cell> {
        self.function
            .as_constant(value)
            .map(|number| number as Cell)
    }

    pub fn pin(&mut self, addr: Addr) -> Slot {
        Slot {
            value: self.cell(addr.0),
            known: Known::Pin(addr),
        }
    }

    /// Whether a cell is known to be zero or known not to be.
    pub fn truth(&self, slot: Slot) -> Option<bool> {
        let constant = self.as_cell(slot.value).map(|cell| cell != 0);
        constant.or((slot.known == Known::NonZero).then_some(true))
    }

    pub fn end(&mut self, end: End) {
        self.function[self.path.block].end = end;
    }

    /// Ends the block with a branch, and gives the blocks for true and false.
    pub fn fork(&mut self, flag: Value) -> [Block; 2] {
        let cold = self.function[self.path.block].cold;
        let [then, otherwise] = [(); 2].map(|()| self.function.add_block(cold));
        self.end(End::Branch(flag, then, otherwise));
        [then, otherwise]
    }

    pub fn push_slot(&mut self, side: Side, slot: Slot) {
        self.path[side].slots.push(slot);
        self.stretch(side, 0);
    }

    pub fn push(&mut self, value: Value) {
        self.push_slot(Side::Data, Slot::plain(value));
    }

    /// Notes that there may be so many `more` cells on a stack than are held now.
    pub fn stretch(&mut self, side: Side, more: usize) {
        let reach = &mut self.reach[side as usize];
        *reach = (*reach).max(self.path[side].slots.len() + more);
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

    /// Sees to it that the top `count` cells of a stack are held as values.
    pub fn need(&mut self, side: Side, count: usize) -> Lift {
        let missing = count.saturating_sub(self.path[side].slots.len());
        let pointer = match (self.path[side].pointer, side) {
            _ if missing == 0 => return Ok(()),
            (Some(pointer), _) => pointer,
            (None, Side::Data) => return Err(Setback::Inputs(self.plan.inputs + missing)),
            (None, Side::Return) => return Err(Obstacle::CallersReturn.into()),
        };
        let stored = self.stored_bytes(side);
        let underflows = self.immediate(Binary::Less, stored, missing as i64 * i64::from(CELL));
        self.guard(underflows);
        for above in 0..missing as i64 {
            let addr = self.slot_address(side, pointer, -above);
            let cell = self.emit(Op::Load(self.stack_access(side), addr));
            self.path[side].slots.insert(0, Slot::plain(cell));
        }
        self.path[side].pointer = Some(self.slot_address(side, pointer, -(missing as i64)));
        self.stretch(side, self.taken.len());
        Ok(())
    }

    fn growth(&self, side: Side) -> Growth {
        match side {
            Side::Data => self.code.machine.settings.growth,
            Side::Return => Growth::Down,
        }
    }

    pub fn stack_access(&self, side: Side) -> Access {
        let order = match side {
            Side::Data => self.code.machine.settings.byte_order,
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

    /// The bytes from a place in a stack to one that is `higher` on it.
    fn distance(&mut self, side: Side, lower: Value, higher: Value) -> Value {
        match self.growth(side) {
            Growth::Up => self.binary(Binary::Subtract, higher, lower),
            Growth::Down => self.binary(Binary::Subtract, lower, higher),
        }
    }

    /// The size of the part of a stack that is in memory.
    pub fn stored_bytes(&mut self, side: Side) -> Value {
        let base = self.emit(Op::Base(side));
        self.distance(side, base, self.pointer(side))
    }

    /// The bytes that are free above the part of a stack that is in memory.
    pub fn free_bytes(&mut self, side: Side) -> Value {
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
        let flushed: Vec<Slot> = self.path[side].slots.drain(..count).collect();
        self.path[side].pointer = Some(self.slot_address(side, self.pointer(side), count as i64));
        self.path.has_grown = true;
        if side == Side::Return {
            for pin in flushed.iter().filter_map(|slot| slot.pin()) {
                self.entry(pin);
            }
        }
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

    pub fn check_room(&mut self) {
        if !std::mem::take(&mut self.path.has_grown) {
            return;
        }
        // The result is negative if either difference is.
        let [data, returns] = Side::BOTH.map(|side| {
            let free = self.free_bytes(side);
            let reach = self.immediate(Binary::Multiply, self.final_reach[side as usize], 2);
            self.binary(Binary::Subtract, free, reach)
        });
        let either = self.binary(Binary::Or, data, returns);
        let short = self.immediate(Binary::Less, either, 0);
        self.guard(short);
    }

    /// The stacks as they are held, to go on at `ip`.
    pub fn exit_to(&mut self, ip: Addr) -> FrameState {
        let held = |side| Vec::from_iter(self.path[side].slots.iter().map(|slot| slot.value));
        let [data, mut returns] = Side::BOTH.map(held);
        returns.push(self.cell(ip.0));
        FrameState {
            elided: self.count_runs(&mut returns),
            data,
            returns,
            pointers: self
                .path
                .piles
                .iter()
                .filter_map(|pile| pile.pointer)
                .collect(),
        }
    }

    /// The stacks as they were before the word that is running.
    pub fn exit(&mut self) -> FrameState {
        let mut exit = self.exit_to(self.at);
        exit.data.extend(self.taken.iter().rev());
        exit
    }

    /// Leaves the running word to the interpreter if `flag` is not zero.
    pub fn guard(&mut self, flag: Value) {
        if self.function.as_constant(flag) != Some(0) {
            let exit = self.exit();
            self.emit(Op::Guard(flag, Box::new(exit)));
        }
    }

    /// Makes a call, and gives so many results.
    pub fn call(&mut self, call: Call, results: usize) -> Vec<Value> {
        let call = self.emit(Op::Call(Box::new(call)));
        (0..results)
            .map(|index| self.emit(Op::Result(call, index)))
            .collect()
    }

    pub fn poll(&mut self) {
        if self.code.habits.polls {
            let call = Call {
                target: Target::Poll,
                arguments: Vec::new(),
                state: Some(self.exit()),
            };
            self.call(call, 0);
        }
    }
}
