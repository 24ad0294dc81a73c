//! Loop unswitching: a test that a loop does not change is made once, and picks a copy of the loop.
//!
//! ```text
//! b1(i):                             if f goto b1 else b4
//!     if f goto b2 else b3     =>    b1(i): as b2, and again
//! b2: ...  b3: ...                   b4(i): as b3, and again
//! ```
//!
//! It assumes that invariant tests have been hoisted. It copies only small innermost loops.

use super::simplify::simplify;
use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Block, End, Function, Value};
use crate::optimise::edit::clone_blocks;

/// The most instructions in a loop that is copied.
const LARGEST: usize = 120;
/// The most that copies may add to one function.
const BUDGET: usize = 400;
/// Each costs a new look at the function.
const MOST_COPIES: usize = 8;

pub fn unswitch(function: &mut Function) {
    let mut budget = BUDGET;
    for _ in 0..MOST_COPIES {
        let (loops, homes) = (Loops::of(function, &Flow::of(function)), function.homes());
        let candidates = loops.all.iter().enumerate().filter_map(|(which, found)| {
            let size = found.instructions(function).count();
            let calls = found
                .instructions(function)
                .any(|it| function[it].is_costly_call());
            let suits = !found.has_children && !calls && size <= LARGEST.min(budget);
            let &[before] = found.entering.as_slice() else {
                return None;
            };
            let is_invariant =
                |&flag: &Value| homes[flag].is_some_and(|it| !loops.contains(which, it));
            let flag = flags(function, found)
                .find(is_invariant)
                .filter(|_| suits)?;
            Some((found, size, before, flag))
        });
        let Some((found, size, before, flag)) = candidates.max_by_key(|(found, ..)| found.depth)
        else {
            return;
        };
        budget -= size;
        split(function, found, before, flag);
        simplify(function);
    }
}

/// What the branches of a loop test.
fn flags(function: &Function, found: &Loop) -> impl Iterator<Item = Value> {
    found
        .blocks
        .iter()
        .filter_map(|&block| match function[block].end {
            End::Branch(flag, ..) if !function[block].cold => Some(flag),
            _ => None,
        })
}

fn split(function: &mut Function, found: &Loop, before: Block, flag: Value) {
    clone_blocks(function, &found.blocks, 2, |function, copies| {
        let ways_in = [true, false].map(|truth| {
            let (copy, way_in) = (&copies[usize::from(!truth)], function.add_block(false));
            let arguments = function.arguments(before).to_vec();
            function[way_in].end = End::Jump(copy.block(found.header), arguments);
            for block in found.blocks.iter().map(|&block| copy.block(block)) {
                if let End::Branch(tested, then, otherwise) = function[block].end
                    && tested == flag
                {
                    let known = function.constant(truth.into());
                    function[block].end = End::Branch(known, then, otherwise);
                }
            }
            way_in
        });
        function[before].end = End::Branch(flag, ways_in[0], ways_in[1]);
    });
}
