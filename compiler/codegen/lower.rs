//! One function's blocks and control flow, as Cranelift IR.

use std::collections::HashMap;

use cranelift_codegen::Context;
use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use cranelift_codegen::ir::types::{I16X8, I64};
use cranelift_codegen::ir::{self, BlockArg, InstBuilder, MemFlagsData, SourceLoc, TrapCode};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Module};
use forthc_runtime::Addr;
use forthc_runtime::vm::layout::{Location, user};
use forthc_runtime::vm::settings::ByteOrder;

use super::instructions::doubled_index;
use super::layout::Layout;
use super::{Generator, Symbols};
use crate::graph::{Binary, Block, End, FrameState, Function, Op, Type, Value};

/// Every access lies in `Core`, so none can fault.
pub(super) fn in_core() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}

pub(super) struct Lowering<'f, 'b> {
    pub function: &'f Function,
    pub builder: FunctionBuilder<'b>,
    /// The address of the machine's `Core`, and so of its memory.
    pub core: ir::Value,
    pub callees: HashMap<Addr, (ir::FuncRef, Symbols)>,
    pub refuel: Option<ir::FuncRef>,
    pub counts_steps: bool,
    pub c_convention: cranelift_codegen::isa::CallConv,
    pub byte_order: ByteOrder,
    /// The address of `OUT`.
    pub out: Addr,
    pub values: SecondaryMap<Value, Option<ir::Value>>,
    /// For some values, the host's address of the byte that they would address.
    pub rows: SecondaryMap<Value, Option<ir::Value>>,
    /// What each call gave.
    pub results: HashMap<Value, Vec<ir::Value>>,
    blocks: SecondaryMap<Block, Option<ir::Block>>,
    /// Ways out that are yet to be filled in.
    pub side_exits: Vec<(ir::Block, &'f FrameState, SourceLoc)>,
    /// Values that have been computed just for the instruction or the side exit in hand.
    pub recomputed: Vec<Value>,
}

impl<M: Module> Generator<'_, M> {
    /// Puts the IR of `function`, which has been declared as `id`, into `context`. The location of
    /// each instruction is the address of the threaded code that it came from.
    pub fn lower(&mut self, function: &Function, id: FuncId, context: &mut Context) {
        context.func.signature = self
            .module
            .declarations()
            .get_function_decl(id)
            .signature
            .clone();
        let mut callees = HashMap::new();
        for thread in function.callees() {
            let symbols = self.symbols[&thread];
            let callee = self
                .module
                .declare_func_in_func(symbols.body, &mut context.func);
            callees.insert(thread, (callee, symbols));
        }
        let polls = function
            .instructions()
            .any(|value| function[value].is_poll());
        let refuel = self.refuel.filter(|_| polls);
        let refuel = refuel.map(|id| self.module.declare_func_in_func(id, &mut context.func));
        let mut builder = FunctionBuilder::new(&mut context.func, &mut self.scratch);
        let entry = builder.create_block();
        let core = builder.append_block_param(entry, I64);
        let mut lowering = Lowering {
            function,
            builder,
            core,
            callees,
            refuel,
            counts_steps: self.program.counts_steps,
            c_convention: self.module.isa().default_call_conv(),
            byte_order: self.program.settings.byte_order,
            out: user::OUT.within(&self.program.settings.layout),
            values: SecondaryMap::new(),
            rows: SecondaryMap::new(),
            results: HashMap::new(),
            blocks: SecondaryMap::new(),
            side_exits: Vec::new(),
            recomputed: Vec::new(),
        };
        lowering.all_blocks(entry);
        lowering.builder.seal_all_blocks();
        lowering.builder.finalize(self.module.target_config());
    }
}

/// What is left of an address once its displacement and its scale are part of an instruction.
fn index_of(function: &Function, addr: Value) -> Value {
    let (scaled, _) = function.as_sum(addr);
    match function.as_immediate(Binary::ShiftLeft, scaled) {
        Some((index, 0..=3)) => index,
        _ => scaled,
    }
}

/// The values that are needed on the way through, and not only by a frame state.
fn needed_on_the_way(function: &Function) -> EntitySet<Value> {
    let ends = function
        .blocks
        .values()
        .filter(|block| !block.end.deoptimises());
    let mut work: Vec<Value> = ends.flat_map(|block| block.end.uses()).collect();
    work.extend(
        function
            .instructions()
            .filter(|&value| !function[value].is_pure()),
    );
    let mut needed = EntitySet::new();
    while let Some(value) = work.pop() {
        if needed.insert(value) {
            let is_folded = |operand| match function[value] {
                Op::Extend(..) => doubled_index(function, value).is_some(),
                ref op => op.address() == Some(operand),
            };
            let needs = |operand| match is_folded(operand) {
                true => index_of(function, operand),
                false => operand,
            };
            work.extend(function[value].operands().map(needs));
        }
    }
    needed
}

impl<'f> Lowering<'f, '_> {
    fn all_blocks(&mut self, entry: ir::Block) {
        let (function, layout) = (self.function, Layout::of(self.function));
        let order = &layout.flow.order;
        for &block in order {
            let lowered = match block {
                Function::ENTRY => entry,
                _ => self.new_block(layout.is_late(function, block)),
            };
            for &param in &function[block].params {
                let of_type = match function.type_of(param) {
                    Type::Integer => I64,
                    Type::Vector => I16X8,
                };
                self.values[param] = Some(self.builder.append_block_param(lowered, of_type));
            }
            self.blocks[block] = Some(lowered);
        }
        let (needed, hoisted) = (needed_on_the_way(function), layout.hoisted_sums(function));
        let rows = layout.rows(function);
        for &block in order {
            self.builder.switch_to_block(self.block(block));
            for &value in function[block]
                .body
                .iter()
                .filter(|&&value| needed.contains(value))
            {
                self.builder.set_srcloc(self.location(value));
                self.values[value] = self.instruction(value, layout.is_late(function, block));
                self.forget_recomputed();
                if hoisted.contains(value) {
                    self.values[value] = self.values[value].map(|sum| self.settled(sum));
                }
            }
            let made = function[block].params.iter().chain(&function[block].body);
            for &row in made.filter(|&&value| rows.contains(value) && needed.contains(value)) {
                let offset = self.value(row);
                let start = self.builder.ins().iadd(self.core, offset);
                self.rows[row] = Some(self.settled(start));
            }
            self.end(&function[block].end, &layout);
        }
        for (block, state, location) in std::mem::take(&mut self.side_exits) {
            self.builder.switch_to_block(block);
            self.builder.set_srcloc(location);
            self.deoptimise(state);
        }
    }

    /// The same sum, in a form that Cranelift cannot merge into the instructions of a later loop.
    /// It has no way to ask for that. If it learns to see through this, only speed is lost.
    fn settled(&mut self, sum: ir::Value) -> ir::Value {
        self.builder.ins().bor(sum, sum)
    }

    pub fn location(&self, value: Value) -> SourceLoc {
        SourceLoc::new(self.function.origin_of(value).0.into())
    }

    pub fn block(&self, block: Block) -> ir::Block {
        self.blocks[block].expect("a block that can be reached has been made")
    }

    pub fn new_block(&mut self, cold: bool) -> ir::Block {
        let block = self.builder.create_block();
        if cold {
            self.builder.set_cold_block(block);
        }
        block
    }

    pub fn number(&mut self, number: i64) -> ir::Value {
        self.builder.ins().iconst(I64, number)
    }

    /// A constant is made afresh for each use, and so is a value that is not needed on the way.
    pub fn value(&mut self, value: Value) -> ir::Value {
        if let Op::Const(number) = self.function[value] {
            return self.number(number);
        }
        if self.values[value].is_none() {
            self.values[value] = self.instruction(value, true);
            self.recomputed.push(value);
        }
        self.values[value].expect("only what has a value is used as one")
    }

    /// What has been recomputed need not dominate its next use.
    pub fn forget_recomputed(&mut self) {
        for value in self.recomputed.drain(..) {
            self.values[value] = None;
        }
    }

    pub fn all(&mut self, values: &[Value]) -> Vec<ir::Value> {
        values.iter().map(|&value| self.value(value)).collect()
    }

    fn end(&mut self, end: &'f End, layout: &Layout) {
        match end {
            End::Open => drop(self.builder.ins().trap(TrapCode::unwrap_user(1))),
            End::Jump(to, arguments) => {
                let arguments: Vec<BlockArg> =
                    self.all(arguments).into_iter().map(Into::into).collect();
                let to = self.block(*to);
                self.builder.ins().jump(to, &arguments);
            }
            &End::Branch(flag, then, otherwise) => {
                let is_then_next = layout.follows(then, otherwise);
                let (far, next) = if is_then_next {
                    (otherwise, then)
                } else {
                    (then, otherwise)
                };
                let (flag, far, next) = (
                    self.test(flag, !is_then_next),
                    self.block(far),
                    self.block(next),
                );
                self.builder.ins().brif(flag, far, &[], next, &[]);
            }
            End::Switch(value, cases, default) => self.switch(*value, cases, *default),
            End::Return(results) => {
                let results = self.all(results);
                self.give(results, 0);
            }
            End::Deoptimise(state) => self.deoptimise(state),
        }
    }
}
