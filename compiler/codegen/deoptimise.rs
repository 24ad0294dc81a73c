//! The ways out of a function, as Cranelift IR.

use cranelift_codegen::ir::types::{I16, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use forthc_runtime::Cell;
use forthc_runtime::engine::abi;

use super::lower::{Lowering, in_core};
use crate::graph::{FrameState, Value};

#[derive(Clone, Copy)]
enum Spilled {
    Value(Value),
    Number(Cell),
}

/// What `state` leaves in the spill area: a record for each stretch of its cells, innermost first,
/// and one for each group of elided frames between two stretches.
fn spilled(state: &FrameState) -> Vec<Spilled> {
    let stretch = |data: &[Value], returns: &[Value]| {
        let cells = data.iter().chain(returns).copied().map(Spilled::Value);
        let counts = [data.len(), returns.len()].map(|count| Spilled::Number(count as Cell));
        Vec::from_iter(cells.chain(counts).filter(|_| !returns.is_empty()))
    };
    let (mut cells, mut data, mut returns) = (Vec::new(), &state.data[..], &state.returns[..]);
    for &(place, addr) in state.elided.iter().rev() {
        cells.extend(stretch(data, &returns[place + 1..]));
        let count = Spilled::Value(returns[place]);
        cells.extend([Spilled::Number(addr.0), count, Spilled::Number(abi::ELIDED)]);
        (data, returns) = (&[], &returns[..place]);
    }
    cells.extend(stretch(data, returns));
    cells
}

impl<'f> Lowering<'f, '_> {
    /// Returns `results`, and then `status` as often as the signature wants.
    pub fn give(&mut self, mut results: Vec<ir::Value>, status: i64) {
        let status = self.number(status);
        results.resize(self.builder.func.signature.returns.len(), status);
        self.builder.ins().return_(&results);
    }

    /// Deoptimises at the instruction `at` if `flag` is not zero, and else goes on to `next`.
    pub fn deoptimise_if(
        &mut self,
        flag: ir::Value,
        at: Value,
        state: &'f FrameState,
        next: ir::Block,
    ) {
        let out = self.new_block(true);
        self.side_exits.push((out, state, self.location(at)));
        self.builder.ins().brif(flag, out, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    /// Writes out what the function holds of the stacks, and returns.
    pub fn deoptimise(&mut self, state: &FrameState) {
        for &(width, [addr, value]) in &state.deferred {
            self.store(width, addr, value);
        }
        let cells = spilled(state);
        if !cells.is_empty() {
            let used = self.field(I64, abi::SPILLED);
            let bytes = self.builder.ins().ishl_imm_u(used, 1);
            let record = self.builder.ins().iadd(self.core, bytes);
            for (&cell, at) in cells.iter().zip((abi::SPILL as i32..).step_by(2)) {
                let cell = match cell {
                    Spilled::Value(value) => self.narrowed(I16, value),
                    Spilled::Number(number) => self.builder.ins().iconst(I16, i64::from(number)),
                };
                self.builder.ins().store(in_core(), cell, record, at);
            }
            let used = self.builder.ins().iadd_imm_s(used, cells.len() as i64);
            self.set_field(abi::SPILLED, used);
        }
        for (&cell, at) in state.midway.iter().zip((abi::MIDWAY..).step_by(2)) {
            let cell = self.narrowed(I16, cell);
            self.set_field(at, cell);
        }
        let results = match state.pointers.as_slice() {
            [] => Vec::new(),
            pointers => [
                vec![self.number(abi::DEOPTIMISED as i64)],
                self.all(pointers),
            ]
            .concat(),
        };
        self.give(results, 1);
        self.forget_recomputed();
    }
}
