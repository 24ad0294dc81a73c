//! Tail duplication: each case of a dispatch loop gets its own copy of the loop's closing test, and
//! so goes round in one jump and not two.
//!
//! ```text
//! b2: ...  goto b4                   b2: ...  if more goto b1
//! b3: ...  goto b4             =>    b3: ...  if more goto b1
//! b4: if more goto b1
//! ```
//!
//! It gives a loop many latches, so no pass that looks for a counter can follow it.

use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Block, End, Function};
use crate::optimise::edit::clone_blocks;

/// With fewer cases, one of them falls through to the test often enough.
const FEWEST_CASES: usize = 4;
const MOST_CASES: usize = 256;
const MOST_INSTRUCTIONS: usize = 5;

pub fn duplicate_latch(function: &mut Function) {
    let mut done = Vec::new();
    loop {
        let flow = Flow::of(function);
        let loops = Loops::of(function, &flow);
        let untried = loops.all.iter().filter(|it| !done.contains(&it.header));
        let mut tails = untried.filter_map(|it| Some((it.header, tail(function, &flow, it)?)));
        let Some((header, tail)) = tails.next() else {
            return;
        };
        done.push(header);
        let is_hot = |from: &Block| !function[*from].cold;
        let cases = Vec::from_iter(flow.predecessors[tail[0]].iter().copied().filter(is_hot));
        clone_blocks(function, &tail, cases.len(), |function, copies| {
            for (&case, copy) in cases.iter().zip(copies) {
                function[case].end.map_blocks(|to| copy.block(to));
            }
        });
    }
}

/// The block in which a loop's cases meet and its test is made, and then its latch.
fn tail(function: &Function, flow: &Flow, found: &Loop) -> Option<[Block; 2]> {
    let &[latch] = found.latches.as_slice() else {
        return None;
    };
    let &[test] = flow.predecessors[latch].as_slice() else {
        return None;
    };
    let mut instructions = [test, latch].into_iter().flat_map(|it| &function[it].body);
    let is_small = instructions.clone().count() <= MOST_INSTRUCTIONS
        && instructions.all(|&value| function[value].is_pure() || function[value].is_poll());
    let switches = |block: Block| matches!(function[block].end, End::Switch(..));
    let is_join = (FEWEST_CASES..=MOST_CASES).contains(&flow.predecessors[test].len());
    (is_small && is_join && switches(flow.dominator(test)?)).then_some([test, latch])
}
