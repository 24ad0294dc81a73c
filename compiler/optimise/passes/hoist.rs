//! Loop-invariant code motion: what every pass would compute alike is computed before the loop.
//!
//! ```text
//! b1(i):                        p = x * y
//!     p = x * y           =>    b1(i):
//!     s = p + i                     s = p + i
//! ```
//!
//! It assumes nothing, as it moves only pure instructions. Afterwards every loop has a preheader.

use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Block, End, Function};

/// Gives every loop one way in, which is a block that only jumps to it.
fn add_preheaders(function: &mut Function) {
    let loops = Loops::of(function, &Flow::of(function));
    for Loop {
        header, entering, ..
    } in loops
        .all
        .into_iter()
        .filter(|found| found.entering.len() > 1)
    {
        let preheader = function.add_block(false);
        let params = function[header].params.clone().into_iter();
        let params =
            params.map(|param| function.add_typed_param(preheader, function.type_of(param)));
        let params = params.collect();
        function[preheader].end = End::Jump(header, params);
        for from in entering {
            function[from].end.map_blocks(|_| preheader);
        }
    }
}

pub fn hoist(function: &mut Function) {
    add_preheaders(function);
    let flow = Flow::of(function);
    let (loops, mut homes) = (Loops::of(function, &flow), function.homes());
    for (index, found) in loops.all.iter().enumerate().rev() {
        let &[preheader] = found.entering.as_slice() else {
            continue;
        };
        let each_pass = |&block: &Block| {
            loops.innermost(block) == Some(index)
                && found
                    .latches
                    .iter()
                    .any(|&latch| flow.dominates(block, latch))
        };
        // Across a call a value is likely to wait in memory, which is no quicker than remaking it.
        if found
            .instructions(function)
            .any(|value| function[value].is_costly_call())
        {
            continue;
        }
        for block in Vec::from_iter(found.blocks.iter().copied().filter(each_pass)) {
            for value in std::mem::take(&mut function[block].body) {
                let is_outside =
                    |operand| homes[operand].is_none_or(|home| !loops.contains(index, home));
                let moves = function[value].is_pure() && function[value].operands().all(is_outside);
                let home = if moves { preheader } else { block };
                function[home].body.push(value);
                homes[value] = Some(home);
            }
        }
    }
}
