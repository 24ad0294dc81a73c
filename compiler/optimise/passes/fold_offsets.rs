//! Address-mode folding: a field's offset becomes a displacement, and neighbouring fields share one
//! wrapped base. An address may then run a little past FFFF, into the wrap-around mirror.
//!
//! ```text
//! a = (p + 2) as u16                 b = p as u16
//! x = cell[a]                  =>    x = cell[b + 2]
//! ```
//!
//! It assumes that the mirror is marked in the write-barrier map, and that a store and its guard
//! share an address. Afterwards a byte has two addresses, so ranges do not tell accesses apart.

use std::collections::{BTreeSet, HashMap};

use forthc_runtime::vm::memory::MIRROR_BYTES;

use crate::graph::flow::Flow;
use crate::graph::{Binary, Extension, Function, Op, Value};
use crate::optimise::analysis::{Interval, Ranges};

/// The greatest displacement that keeps a cell within the mirror.
const FURTHEST: i64 = MIRROR_BYTES as i64 - 2;

/// The address of an access, as the value and the constant whose sum it wraps.
fn wrapped_sum(function: &Function, access: Value) -> Option<(Value, i64)> {
    match function[function[access].address()?] {
        Op::Extend(Extension::UNSIGNED, sum) => Some(function.as_sum(sum)),
        _ => None,
    }
}

pub fn fold_offsets(function: &mut Function) {
    let mut offsets = HashMap::<Value, BTreeSet<i64>>::new();
    for (base, offset) in (function.instructions()).filter_map(|it| wrapped_sum(function, it)) {
        offsets.entry(base).or_default().insert(offset);
    }
    if offsets.is_empty() {
        return;
    }
    // Of each run of neighbours, only the first is wrapped.
    for offsets in offsets.values_mut() {
        let mut first = None;
        offsets.insert(0);
        offsets.retain(|&offset| {
            let is_first = first.is_none_or(|first| offset - first > FURTHEST);
            first = if is_first { Some(offset) } else { first };
            is_first || offset == 0
        });
    }
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    for &block in &flow.order {
        for value in std::mem::take(&mut function[block].body) {
            if let Some((base, offset)) = wrapped_sum(function, value) {
                let first = offsets[&base].range(..=offset).last().copied();
                let first = first.expect("every offset is in a run");
                function.origin = function.origin_of(value);
                let mut start = function.immediate(block, Binary::Add, base, first);
                // The range is the base's own, so that a store and its guard agree.
                if !ranges.made(base).plus(first).is_within(Interval::ADDRESS) {
                    start = function.append(block, Op::Extend(Extension::UNSIGNED, start));
                }
                let folded = function.immediate(block, Binary::Add, start, offset - first);
                function[value].set_address(folded);
            }
            function[block].body.push(value);
        }
    }
}
