//! The function in the making, and the abstract stacks of the path that is moving.
//!
//! A word does all that can deoptimise before it pops its operands, so that a frame state shows the
//! stacks as they were before the word. The interpreter then runs the word, and raises the fault.

use std::collections::HashMap;

use forthc_runtime::{Addr, Cell, Settings};

use super::plan::Plan;
use crate::graph::{
    Binary, Block, Call, End, Extension, FrameState, Function, Op, Side, Target, Type, Value,
};

mod arithmetic;
mod bytes;
mod headroom;
mod path;
mod stacks;

pub(super) use path::{Known, Path, Position, Shape, Slot};
pub(super) use stacks::MAX_HELD;

pub(super) struct Builder {
    pub function: Function,
    pub path: Path,
    /// The most cells held so far, as in a signature.
    pub max_depth: [usize; 2],
    /// The return addresses that have been written to memory, each with whether its path was cold.
    /// Whoever takes them must be ready to go on there.
    pub flushed_returns: Vec<(Addr, bool)>,
    pub settings: Settings,
    plan: Plan,
    polls: bool,
    /// Stand for what `max_depth` will be in the end.
    final_depth: [Value; 2],
    /// A recursive word's last parameter.
    headroom: Option<Value>,
    /// The double number that each pair of halves was split from.
    doubles: HashMap<[Value; 2], Value>,
    bytes: bytes::Bytes,
}

impl Builder {
    pub fn new(settings: Settings, plan: Plan, polls: bool) -> Self {
        let mut function = Function::new(plan.thread);
        Self {
            final_depth: [(); 2].map(|()| function.make(Op::Param(Type::Integer))),
            function,
            path: Path::new(plan.thread, Function::ENTRY, None),
            max_depth: [0; 2],
            flushed_returns: Vec::new(),
            settings,
            plan,
            polls,
            headroom: None,
            doubles: HashMap::new(),
            bytes: bytes::Bytes::default(),
        }
    }

    /// Gives a general function its parameters: an address and the two stack pointers.
    pub fn start_general(&mut self) -> [Value; 3] {
        let params @ [_, data, returns] =
            [(); 3].map(|()| self.function.add_param(Function::ENTRY));
        self.path = Path::new(self.plan.thread, Function::ENTRY, Some([data, returns]));
        params
    }

    /// Gives a fixed function its parameters.
    pub fn start_fixed(&mut self) {
        self.function.cell_params = self.plan.inputs;
        self.add_unknowns(Side::Data, self.plan.inputs);
        if self.plan.recurses {
            self.headroom = Some(self.function.add_param(Function::ENTRY));
            self.check_headroom();
        }
    }

    /// Pushes so many new parameters of the function.
    pub fn add_unknowns(&mut self, side: Side, count: usize) {
        for _ in 0..count {
            let unknown = self.function.add_param(Function::ENTRY);
            self.push_slot(side, Slot::plain(unknown));
        }
    }

    pub fn finish(mut self) -> Function {
        let depths = (self.max_depth).map(|cells| self.function.constant(cells as i64));
        self.function.map_uses(|value| {
            let side = self.final_depth.iter().position(|&it| it == value);
            side.map_or(value, |side| depths[side])
        });
        self.function
    }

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
        (self.function.as_constant(value)).map(|number| number as Cell)
    }

    /// The sum of the constants that are added to make a cell.
    pub fn constant_part(&self, value: Value) -> Cell {
        const MOST_TERMS: u32 = 8;
        self.constant_part_within(value, MOST_TERMS)
    }

    fn constant_part_within(&self, value: Value, depth: u32) -> Cell {
        let deeper = depth.checked_sub(1);
        let part = |operand| deeper.map_or(0, |depth| self.constant_part_within(operand, depth));
        match self.function[value] {
            Op::Const(number) => number as Cell,
            Op::Extend(_, a) | Op::Binary(Binary::Subtract, a, _) => part(a),
            Op::Binary(Binary::Add, a, b) => part(a).wrapping_add(part(b)),
            _ => 0,
        }
    }

    pub fn return_address(&mut self, addr: Addr) -> Slot {
        Slot {
            value: self.cell(addr.0),
            known: Known::ReturnAddress(addr),
        }
    }

    /// Whether a cell is known to be zero or known not to be.
    pub fn truth(&self, slot: Slot) -> Option<bool> {
        match slot.known {
            Known::Truth(truth) => Some(truth),
            _ => self.as_cell(slot.value).map(|cell| cell != 0),
        }
    }

    pub fn end(&mut self, end: End) {
        self.function[self.path.block].end = end;
    }

    /// A new block that is as cold as the path's.
    pub fn new_block(&mut self) -> Block {
        self.function.add_block(self.function[self.path.block].cold)
    }

    /// Ends the block with a branch, and gives the blocks for true and false.
    pub fn fork(&mut self, flag: Value) -> [Block; 2] {
        let [then, otherwise] = [(); 2].map(|()| self.new_block());
        self.end(End::Branch(flag, then, otherwise));
        [then, otherwise]
    }

    /// The stacks as they are held, to go on at `ip`.
    pub fn state_at(&mut self, ip: Addr) -> FrameState {
        let [data, mut returns] = Side::BOTH.map(|side| self.path[side].values());
        returns.push(self.cell(ip.0));
        FrameState {
            elided: self.count_elided(&mut returns),
            data,
            returns,
            pointers: self.path.pointers().collect(),
            ..FrameState::default()
        }
    }

    /// The stacks as they were before the word that is running.
    pub fn state(&mut self) -> FrameState {
        let mut state = self.state_at(self.path.at);
        state.data.extend(self.path.taken.iter().rev());
        state
    }

    /// Leaves the running word to the interpreter if `flag` is not zero.
    pub fn guard(&mut self, flag: Value) {
        if self.function.as_constant(flag) != Some(0) {
            let state = self.state();
            self.emit(Op::Guard(flag, Box::new(state)));
        }
    }

    /// Leaves the running word, and all that follows it, to the interpreter.
    pub fn deoptimise(&mut self) {
        let state = self.state();
        self.end(End::Deoptimise(state));
    }

    /// Makes a call, and gives so many results.
    pub fn call(&mut self, call: Call, results: usize) -> Vec<Value> {
        let call = self.emit(Op::Call(Box::new(call)));
        let result = |index| self.emit(Op::Result(call, index));
        (0..results).map(result).collect()
    }

    pub fn poll(&mut self) {
        if self.polls {
            let state = self.state();
            self.poll_with(state);
        }
    }

    pub fn poll_with(&mut self, state: FrameState) {
        if self.polls {
            let call = Call {
                target: Target::Poll,
                arguments: Vec::new(),
                state: Some(state),
            };
            self.call(call, 0);
        }
    }
}
