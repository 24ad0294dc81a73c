//! Short-circuit evaluation: a branch on `a AND b` or `a OR b` tests each half in turn, so that
//! neither has to become a number.
//!
//! ```text
//! f = a < b;  g = c < d              if a < b goto b3 else b2
//! h = f & g                    =>    b3:
//! if h goto b1 else b2               if c < d goto b1 else b2
//! ```
//!
//! It assumes nothing. Afterwards no branch is on a conjunction or a disjunction of flags.

use crate::graph::{Binary, Block, End, Function, Op};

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
