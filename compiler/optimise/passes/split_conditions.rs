//! Short-circuit evaluation: a branch on `a AND b` or `a OR b` tests each half in turn, so that
//! neither has to become a number.
//!
//! ```text
//! f = a < b;  g = c < d              if a < b goto b3 else b2
//! h = f & g                    =>    b3:
//! if h goto b1 else b2               if c < d goto b1 else b2
//! ```
//!
//! Two bounds on one cell become a single unsigned test instead. It assumes that cells have all their
//! bits. Afterwards no branch is on a conjunction or a disjunction of flags.

use crate::graph::{Binary, Block, End, Extension, Function, Op, Value};
use crate::optimise::analysis::Interval;

pub fn split_conditions(function: &mut Function) {
    let mut work: Vec<Block> = function.blocks.keys().collect();
    while let Some(block) = work.pop() {
        let End::Branch(flag, then, otherwise) = function[block].end else {
            continue;
        };
        let (binary, first, second) = match function[flag] {
            Op::Binary(binary @ (Binary::And | Binary::Or), a, b) if function.is_flag(flag) => {
                (binary, a, b)
            }
            _ => continue,
        };
        if let Some(test) = range_test(function, block, binary, [first, second]) {
            function[block].end = End::Branch(test, then, otherwise);
            continue;
        }
        // Either test may lead to the shared block, and each way there needs a block of its own.
        let shared = if binary == Binary::And {
            otherwise
        } else {
            then
        };
        let [early, late] = [(); 2].map(|()| {
            let edge = function.add_block(function[shared].cold);
            function[edge].end = End::Jump(shared, Vec::new());
            edge
        });
        let next = function.add_block(function[block].cold);
        (function[block].end, function[next].end) = match binary {
            Binary::And => (
                End::Branch(first, next, early),
                End::Branch(second, then, late),
            ),
            _ => (
                End::Branch(first, early, next),
                End::Branch(second, late, otherwise),
            ),
        };
        work.extend([block, next]);
    }
}

/// The value that a comparison with a constant is about, and where it is if the `truth` is as given.
fn bound(function: &Function, flag: Value, truth: bool) -> Option<(Value, Interval)> {
    let Op::Binary(relation @ (Binary::Less | Binary::AtMost), a, b) = function[flag] else {
        return None;
    };
    let (relation, a, b) = if truth {
        (relation, a, b)
    } else {
        relation.negated(a, b)?
    };
    let gap = i64::from(relation == Binary::Less);
    match (function.as_constant(a), function.as_constant(b)) {
        (Some(low), None) => Some((b, Interval::new(low + gap, i64::MAX))),
        (None, Some(high)) => Some((a, Interval::new(i64::MIN, high - gap))),
        _ => None,
    }
}

/// One comparison for `binary` of two `flags`, if they are the two bounds of a range.
fn range_test(
    function: &mut Function,
    block: Block,
    binary: Binary,
    flags: [Value; 2],
) -> Option<Value> {
    let is_inside = binary == Binary::And;
    let [(value, first), (other, second)] = [
        bound(function, flags[0], is_inside)?,
        bound(function, flags[1], is_inside)?,
    ];
    let range = first.meet(second);
    if value != other || !range.is_within(Interval::CELL) {
        return None;
    }
    function.origin = function.origin_of(flags[0]);
    let distance = function.immediate(block, Binary::Subtract, value, range.low);
    let distance = function.extend(block, Extension::UNSIGNED_DOUBLE, distance);
    let width = function.constant(range.high - range.low);
    Some(match is_inside {
        true => function.binary(block, Binary::AtMost, distance, width),
        false => function.binary(block, Binary::Less, width, distance),
    })
}
