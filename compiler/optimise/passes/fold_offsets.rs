//! Address-mode folding: a field's offset becomes a displacement. The address may then run a little
//! past FFFF, into the wrap-around mirror of the first bytes.
//!
//! ```text
//! a = p + 2     ; 0 <= p <= FFFF
//! b = a as u16                       =>    x = cell[p + 2]
//! x = cell[b]
//! ```
//!
//! It assumes that the mirror is marked in the write-barrier map, and that a store and its guard
//! share an address. Afterwards a byte has two addresses, so ranges do not tell accesses apart.

use forthc_runtime::vm::memory::{MEMORY_BYTES, MIRROR_BYTES};

use crate::graph::flow::Flow;
use crate::graph::{Extension, Function, Op};
use crate::optimise::analysis::{Interval, Ranges};

pub fn fold_offsets(function: &mut Function) {
    let wrapped = |function: &Function, value| match function[value] {
        Op::Load(_, addr) | Op::Store(_, addr, _) | Op::Marks(.., addr) => match function[addr] {
            Op::Extend(Extension::UNSIGNED, sum) if function.as_sum(sum).1 > 0 => Some(sum),
            _ => None,
        },
        _ => None,
    };
    if !function
        .instructions()
        .any(|value| wrapped(function, value).is_some())
    {
        return;
    }
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    let mirrored = Interval::new(0, (MEMORY_BYTES + MIRROR_BYTES - 2) as i64);
    for value in Vec::from_iter(function.instructions()) {
        // The range is the sum's own, so that a store and its guard agree.
        let sum = wrapped(function, value).filter(|&sum| ranges.made(sum).is_within(mirrored));
        if let (Some(sum), Op::Load(_, addr) | Op::Store(_, addr, _) | Op::Marks(.., addr)) =
            (sum, &mut function[value])
        {
            *addr = sum;
        }
    }
}
