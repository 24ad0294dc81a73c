//! Moving constants to the outside of sums, where they merge and become displacements.
//!
//! A constant stays where it is if that part of the sum does not change in the loop, as the part
//! is then worked out once.

use super::rewrite::rewrite;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, Function, Op};

pub(super) fn displace(function: &mut Function) {
    let flow = Flow::of(function);
    let (loops, homes) = (Loops::of(function, &flow), function.homes());
    rewrite(function, &flow.order, |function, block, _, op| {
        if let Some(folded) = function.fold(block, op) {
            return Some(folded);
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
