//! Value-range propagation: it removes wrapping that cannot happen, tests whose answers are known,
//! and write barriers on stores that cannot reach a marked byte.
//!
//! ```text
//! a = (i + XS) as u16    ; 0 <= i < 400
//! if marks 1[a] deoptimise             =>   byte[i + XS] = 1
//! byte[a] = 1
//! ```
//!
//! It assumes that the write-barrier map gains no marks while the code is installed. What it leaves
//! is only right where it stands: an address may be out of range on the other side of the branch
//! that bounds it, so a pass that moves a load must ask [`Ranges`] again.

use crate::graph::Binary::*;
use crate::graph::flow::Flow;
use crate::graph::{Extension, Function, Op};
use crate::optimise::analysis::{Interval, Ranges};
use crate::optimise::edit::rewrite;

pub fn propagate_ranges(function: &mut Function, barrier: &[u8]) {
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    rewrite(function, &flow.order, |function, block, value, op| {
        if let Some(number) = ranges.made(value).single() {
            return Some(function.constant(number));
        }
        let mut operands = function[value]
            .operands()
            .map(|operand| ranges.at(block, operand));
        let [x, y] = [(); 2].map(|()| operands.next().unwrap_or(Interval::ALL));
        drop(operands);
        match *op {
            Op::Extend(extension, a) => {
                let shift = x.shift_by(extension)?;
                Some(function.immediate(block, Add, a, shift))
            }
            Op::Binary(Precedes, a, b) if x.is_near(y) => Some(function.binary(block, Less, a, b)),
            Op::Binary(And, a, _) => {
                let mask = y
                    .single()
                    .filter(|&mask| mask & mask.wrapping_add(1) == 0)?;
                x.is_within(Interval::new(0, mask)).then_some(a)
            }
            // In a test of a cell's bits, the copies of its sign tell nothing new.
            Op::Binary(test @ (Equal | Unequal), a, zero) if y.single() == Some(0) => {
                if let Op::Extend(Extension::CELL, bits) = function[a]
                    && ranges.made(bits).is_within(Interval::ADDRESS)
                {
                    return Some(function.binary(block, test, bits, zero));
                }
                let (cell, mask @ -0x8000..0) = function.as_immediate(And, a)? else {
                    return None;
                };
                ranges.made(cell).is_within(Interval::CELL).then(|| {
                    let bits =
                        function.immediate(block, And, cell, Extension::UNSIGNED.apply(mask));
                    function.binary(block, test, bits, zero)
                })
            }
            Op::Select(_, a, _) if !x.is_empty() && !x.contains(0) => Some(a),
            Op::Marks(width, bits, _) if x.is_within(Interval::ADDRESS) => {
                let bytes = &barrier[x.low as usize..(x.high + i64::from(width)) as usize];
                bytes
                    .iter()
                    .all(|byte| byte & bits == 0)
                    .then(|| function.constant(0))
            }
            _ => None,
        }
    });
}
