//! Code sinking: what is only needed after a loop, or in a cold block, is computed there.
//!
//! ```text
//! b1(i): p = i * 3                   b1(i):
//!     if i + 1 < n goto b1      =>       if i + 1 < n goto b1
//!     return p                           p = i * 3; return p
//! ```
//!
//! It assumes nothing, and moves pure instructions, and loads that no effect follows. None moves
//! into a loop.

use cranelift_codegen::entity::SecondaryMap;

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Block, Function, Op, Value};

pub fn sink(function: &mut Function) {
    let flow = Flow::of(function);
    let loops = Loops::of(function, &flow);
    // The nearest block that dominates all the uses of a value that have been seen.
    let mut needed_in = SecondaryMap::<Value, Option<Block>>::new();
    let note = |needed_in: &mut SecondaryMap<_, _>, value, block| {
        let old: Option<Block> = needed_in[value];
        needed_in[value] = Some(old.map_or(block, |old| flow.common_dominator(old, block)));
    };
    for &block in flow.order.iter().rev() {
        for value in function[block].end.uses() {
            note(&mut needed_in, value, block);
        }
        let (mut kept, mut is_memory_final) = (Vec::new(), true);
        for value in std::mem::take(&mut function[block].body).into_iter().rev() {
            let is_rarer = |&later: &Block| {
                let is_around = loops
                    .innermost(later)
                    .is_none_or(|index| loops.contains(index, block));
                let cools = function[later].cold && !function[block].cold;
                cools || (is_around && loops.depth(later) < loops.depth(block))
            };
            let can_move = |&later: &Block| match function[value] {
                Op::Load(..) => is_memory_final && flow.predecessors[later] == [block],
                ref op => op.is_pure(),
            };
            let later = needed_in[value].filter(can_move).filter(is_rarer);
            is_memory_final &= !function[value].has_effect();
            match later {
                Some(later) => function[later].body.insert(0, value),
                None => kept.push(value),
            }
            for used in function[value].uses() {
                note(&mut needed_in, used, later.unwrap_or(block));
            }
        }
        kept.reverse();
        function[block].body = kept;
    }
}
