//! The ways out of a function, as Cranelift IR.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{I16, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use forthc_runtime::Cell;
use forthc_runtime::engine::native::{LEFT, RUN};
use forthc_runtime::vm::memory::Core;

use super::lower::{Lowering, in_core};
use crate::graph::{FrameState, Value};

#[derive(Clone, Copy)]
enum Spilled {
    Value(Value),
    Number(Cell),
}

/// An exit's records, as [`forthc_runtime::engine::native`] describes them, laid end to end.
fn records(exit: &FrameState) -> Vec<Spilled> {
    let (mut cells, mut data, mut returns) = (Vec::new(), &exit.data[..], &exit.returns[..]);
    for run in exit.elided.iter().rev().map(Some).chain([None]) {
        let (below, above) = returns.split_at(run.map_or(0, |&(place, _)| place + 1));
        if !above.is_empty() {
            cells.extend(data.iter().chain(above).copied().map(Spilled::Value));
            cells.extend([data.len(), above.len()].map(|count| Spilled::Number(count as Cell)));
        }
        if let Some(&(place, addr)) = run {
            cells.extend([
                Spilled::Number(addr.0),
                Spilled::Value(below[place]),
                Spilled::Number(RUN),
            ]);
            (data, returns) = (&[], &below[..place]);
        }
    }
    cells
}

impl<'f> Lowering<'f, '_> {
    /// Returns `results`, and then `status` as often as the signature wants.
    pub fn give(&mut self, mut results: Vec<ir::Value>, status: i64) {
        let status = self.number(status);
        results.resize(self.builder.func.signature.returns.len(), status);
        self.builder.ins().return_(&results);
    }

    /// Takes the `exit` of the instruction `at` if `flag` is not zero, and else goes on to `next`.
    pub fn leave_if(&mut self, flag: ir::Value, at: Value, exit: &'f FrameState, next: ir::Block) {
        let out = self.new_block(true);
        self.exits.push((out, exit, self.location(at)));
        self.builder.ins().brif(flag, out, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    /// Writes out what the function holds of the stacks, and returns.
    pub fn leave(&mut self, exit: &FrameState) {
        let cells = records(exit);
        if !cells.is_empty() {
            let spilled = offset_of!(Core, spilled) as i32;
            let used = self.builder.ins().load(I64, in_core(), self.core, spilled);
            let bytes = self.builder.ins().ishl_imm_u(used, 1);
            let record = self.builder.ins().iadd(self.core, bytes);
            for (&cell, at) in cells
                .iter()
                .zip((offset_of!(Core, spill) as i32..).step_by(2))
            {
                let cell = match cell {
                    Spilled::Value(value) => self.narrowed(I16, value),
                    Spilled::Number(number) => self.builder.ins().iconst(I16, i64::from(number)),
                };
                self.builder.ins().store(in_core(), cell, record, at);
            }
            let used = self.builder.ins().iadd_imm_s(used, cells.len() as i64);
            self.builder
                .ins()
                .store(in_core(), used, self.core, spilled);
        }
        let results = match exit.pointers.as_slice() {
            [] => Vec::new(),
            pointers => [vec![self.number(LEFT as i64)], self.all(pointers)].concat(),
        };
        self.give(results, 1);
        for value in self.recomputed.drain(..) {
            self.values[value] = None;
        }
    }
}
