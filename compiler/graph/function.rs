//! A control-flow graph in SSA form, with block parameters in place of phis.
//!
//! Only a [`Jump`](End::Jump) carries arguments. A block that a branch or a switch leads to has no
//! parameters and no other predecessor, so whatever holds on an edge holds in a block.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use cranelift_codegen::entity::{PrimaryMap, SecondaryMap, entity_impl};
use forthc_runtime::{Addr, Cell};

use super::{FrameState, Op, Target, Type};

/// An instruction, and what it computes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Block(u32);
entity_impl!(Block, "b");

#[derive(Clone, Debug, Default)]
pub struct BlockData {
    pub params: Vec<Value>,
    pub body: Vec<Value>,
    pub end: End,
    /// It is there to be right in rare cases, not to be fast.
    pub cold: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum End {
    /// The block is still being filled, or nothing leads to it.
    #[default]
    Open,
    Jump(Block, Vec<Value>),
    /// To the first block if the value is not zero.
    Branch(Value, Block, Block),
    /// To the case that equals the value, as an unsigned number, or else to the last block. Cases
    /// that share a block are neighbours.
    Switch(Value, Vec<(Cell, Block)>, Block),
    Return(Vec<Value>),
    Deoptimise(FrameState),
}

impl End {
    pub fn deoptimises(&self) -> bool {
        matches!(self, Self::Deoptimise(_))
    }

    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Block> {
        let (cases, few): (&[_], _) = match *self {
            Self::Jump(to, _) => (&[], [Some(to), None]),
            Self::Branch(_, then, otherwise) => (&[], [Some(then), Some(otherwise)]),
            Self::Switch(_, ref cases, default) => (cases, [Some(default), None]),
            Self::Open | Self::Return(_) | Self::Deoptimise(_) => (&[], [None; 2]),
        };
        let cases = cases.chunk_by(|a, b| a.1 == b.1).map(|alike| alike[0].1);
        cases.chain(few.into_iter().flatten())
    }

    pub fn map_blocks(&mut self, mut with: impl FnMut(Block) -> Block) {
        let replace = |block: &mut Block| *block = with(*block);
        match self {
            Self::Jump(to, _) => [to].into_iter().for_each(replace),
            Self::Branch(_, then, otherwise) => [then, otherwise].into_iter().for_each(replace),
            Self::Switch(_, cases, default) => {
                let cases = cases.iter_mut().map(|(_, block)| block);
                cases.chain([default]).for_each(replace);
            }
            Self::Open | Self::Return(_) | Self::Deoptimise(_) => {}
        }
    }

    pub fn uses(&self) -> Vec<Value> {
        match self {
            Self::Open => Vec::new(),
            Self::Jump(_, values) | Self::Return(values) => values.clone(),
            Self::Branch(value, ..) | Self::Switch(value, ..) => vec![*value],
            Self::Deoptimise(state) => state.values().collect(),
        }
    }

    /// Replaces every value that it reads.
    pub fn map(&mut self, mut with: impl FnMut(Value) -> Value) {
        let mut replace = |value: &mut Value| *value = with(*value);
        match self {
            Self::Open => {}
            Self::Jump(_, values) | Self::Return(values) => values.iter_mut().for_each(replace),
            Self::Branch(value, ..) | Self::Switch(value, ..) => replace(value),
            Self::Deoptimise(state) => state.values_mut().for_each(replace),
        }
    }
}

#[derive(Clone)]
pub struct Function {
    pub blocks: PrimaryMap<Block, BlockData>,
    /// Each with the cell of threaded code that it came from. One that is in no block is dead.
    values: PrimaryMap<Value, (Op, Addr)>,
    constants: HashMap<i64, Value>,
    /// How many of the entry block's parameters, from the first, are cells.
    pub cell_params: usize,
    /// The origin that new values get.
    pub origin: Addr,
}

impl Function {
    /// Nothing leads to it, and its parameters are the function's.
    pub const ENTRY: Block = Block(0);

    pub fn new(origin: Addr) -> Self {
        Self {
            blocks: [BlockData::default()].into_iter().collect(),
            values: PrimaryMap::new(),
            constants: HashMap::new(),
            cell_params: 0,
            origin,
        }
    }

    pub fn add_block(&mut self, cold: bool) -> Block {
        self.blocks.push(BlockData {
            cold,
            ..BlockData::default()
        })
    }

    /// A value that is in no block yet.
    pub fn make(&mut self, op: Op) -> Value {
        self.values.push((op, self.origin))
    }

    pub fn add_param(&mut self, block: Block) -> Value {
        self.add_typed_param(block, Type::Integer)
    }

    pub fn add_typed_param(&mut self, block: Block, of_type: Type) -> Value {
        let param = self.make(Op::Param(of_type));
        self[block].params.push(param);
        param
    }

    /// Appends `op` as it stands. [`Function::emit`] simplifies it first.
    pub fn append(&mut self, block: Block, op: Op) -> Value {
        let value = self.make(op);
        self[block].body.push(value);
        value
    }

    pub fn constant(&mut self, number: i64) -> Value {
        let make = || self.values.push((Op::Const(number), Addr(0)));
        *self.constants.entry(number).or_insert_with(make)
    }

    pub fn as_constant(&self, value: Value) -> Option<i64> {
        match self[value] {
            Op::Const(number) => Some(number),
            _ => None,
        }
    }

    /// The type of a parameter, a constant or an instruction that has a result.
    pub fn type_of(&self, value: Value) -> Type {
        self[value].result_type().expect("it has a result")
    }

    pub fn origin_of(&self, value: Value) -> Addr {
        self.values[value].1
    }

    pub fn constants(&self) -> impl Iterator<Item = (i64, Value)> {
        self.constants
            .iter()
            .map(|(&number, &value)| (number, value))
    }

    /// The block that each value is made in. A constant has none.
    pub fn homes(&self) -> SecondaryMap<Value, Option<Block>> {
        let mut homes = SecondaryMap::new();
        for (block, data) in &self.blocks {
            for &value in data.params.iter().chain(&data.body) {
                homes[value] = Some(block);
            }
        }
        homes
    }

    /// Every instruction that is in a block.
    pub fn instructions(&self) -> impl Iterator<Item = Value> {
        self.blocks.values().flat_map(|block| &block.body).copied()
    }

    /// The fixed words that it calls, each named once.
    pub fn callees(&self) -> Vec<Addr> {
        let callee = |value| match &self[value] {
            Op::Call(call) => match call.target {
                Target::Word(thread) => Some(thread),
                _ => None,
            },
            _ => None,
        };
        let mut callees: Vec<Addr> = self.instructions().filter_map(callee).collect();
        callees.sort_unstable();
        callees.dedup();
        callees
    }

    /// Whether it can hand its frame to the interpreter, and not only return.
    pub fn may_deoptimise(&self) -> bool {
        self.blocks.values().any(|block| block.end.deoptimises())
            || self
                .instructions()
                .any(|value| self[value].frame_state().is_some())
    }

    /// Replaces every use of a value, in every block.
    pub fn map_uses(&mut self, mut with: impl FnMut(Value) -> Value) {
        for block in self.blocks.values_mut() {
            for &value in &block.body {
                self.values[value].0.map(&mut with);
            }
            block.end.map(&mut with);
        }
    }

    /// The arguments of the jump that ends `block`.
    pub fn arguments(&self, block: Block) -> &[Value] {
        match &self[block].end {
            End::Jump(_, arguments) => arguments,
            _ => &[],
        }
    }

    pub fn arguments_mut(&mut self, block: Block) -> &mut Vec<Value> {
        match &mut self[block].end {
            End::Jump(_, arguments) => arguments,
            _ => panic!("only a jump leads to a block that may have parameters"),
        }
    }
}

impl Index<Value> for Function {
    type Output = Op;

    fn index(&self, value: Value) -> &Op {
        &self.values[value].0
    }
}

impl IndexMut<Value> for Function {
    fn index_mut(&mut self, value: Value) -> &mut Op {
        &mut self.values[value].0
    }
}

impl Index<Block> for Function {
    type Output = BlockData;

    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}
