//! Reassociation: constants move to the outside of sums, where they merge and become displacements.
//!
//! ```text
//! a = i + 2
//! b = a + j          =>    b = i + j
//! byte[b + 5]              byte[b + 7]
//! ```
//!
//! It assumes that invariant sums have been hoisted: a constant stays in a part of the sum that the
//! loop does not change, as that part is worked out once. In a test for equality it moves to the
//! other side, unless the loop needs the sum for its next pass anyway.

use std::collections::HashSet;

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, Function, Op, Value};
use crate::optimise::edit::rewrite;

pub fn reassociate(function: &mut Function) {
    let flow = Flow::of(function);
    let (loops, homes) = (Loops::of(function, &flow), function.homes());
    let latches = loops.all.iter().flat_map(|found| &found.latches);
    let carried: HashSet<Value> = latches
        .flat_map(|&latch| function.arguments(latch))
        .copied()
        .collect();
    rewrite(function, &flow.order, |function, block, _, op| {
        if let Some(folded) = function.fold(block, op) {
            return Some(folded);
        }
        if let Op::Binary(test @ (Binary::Equal | Binary::Unequal), sum, other) = *op {
            let (base, offset) = function
                .as_immediate(Binary::Add, sum)
                .filter(|_| !carried.contains(&sum))?;
            let wanted = function.as_constant(other)?.wrapping_sub(offset);
            return Some(function.immediate(block, test, base, wanted));
        }
        let Op::Binary(binary @ (Binary::Add | Binary::Subtract), a, b) = *op else {
            return None;
        };
        let moves = |operand| {
            let varies = homes[operand].is_none_or(|home| loops.depth(home) >= loops.depth(block));
            varies && function.as_sum(operand).1 != 0
        };
        (moves(a) || moves(b)).then(|| function.displaced(block, binary, a, b))
    });
}
