//! Dropping the polls that a function with suspensions does not need.
//!
//! Its loops are broken wherever it suspends, and the machine counts a step there. A poll is kept
//! only if there is a way round through it that meets no other.

use cranelift_codegen::entity::EntitySet;

use crate::graph::{Block, Function};

/// The poll in `start` stays, as it is the one for recursion.
pub(super) fn drop_needless_polls(function: &mut Function, start: Block) {
    for block in Vec::from_iter(function.blocks.keys().filter(|&block| block != start)) {
        if polls(function, block) && !closes_a_cycle(function, block) {
            let mut body = std::mem::take(&mut function[block].body);
            body.retain(|&value| !function[value].is_poll());
            function[block].body = body;
        }
    }
}

fn polls(function: &Function, block: Block) -> bool {
    (function[block].body.iter()).any(|&value| function[value].is_poll())
}

fn closes_a_cycle(function: &Function, block: Block) -> bool {
    let (mut seen, mut work) = (
        EntitySet::new(),
        Vec::from_iter(function[block].end.successors()),
    );
    while let Some(next) = work.pop() {
        if next == block {
            return true;
        } else if seen.insert(next) && !polls(function, next) {
            work.extend(function[next].end.successors());
        }
    }
    false
}
