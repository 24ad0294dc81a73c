//! Safepoint elimination: a counted loop that is sure to end soon does not poll.
//!
//! ```text
//! b1(i): ...                         b1(i): ...
//!     if i + 1 < n poll; goto b1  =>     if i + 1 < n goto b1
//!     return                             spend i steps; return
//! ```
//!
//! It assumes that a loop's poll is in its latch or its header. The loop pays for its passes when it ends, and
//! the next poll notices. Short loops inside it go free, as they make a step only a little longer.

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, Block, Function, Op, Value};
use crate::optimise::analysis::{Counter, Ranges};

/// The most passes of a loop that does not poll.
const MOST_PASSES: u64 = 1 << 16;
/// The most passes that the loops inside it may make during one of its own.
const MOST_FREE: u64 = 1 << 8;

pub fn elide_polls(function: &mut Function) {
    if !function
        .instructions()
        .any(|value| function[value].is_poll())
    {
        return;
    }
    let flow = Flow::of(function);
    let (loops, ranges) = (Loops::of(function, &flow), Ranges::of(function, &flow));
    let mut inner = vec![0_u64; loops.all.len()];
    let mut counters: Vec<Option<Counter>> = loops.all.iter().map(|_| None).collect();
    for (which, found) in loops.all.iter().enumerate().rev() {
        let is_slow =
            |value: Value| function[value].calls_out() || matches!(function[value], Op::Spend(_));
        let is_quick = !found.instructions(function).any(is_slow);
        let counter = Counter::of(function, &flow, &loops, which)
            .filter(|_| is_quick && inner[which] <= MOST_FREE);
        // An index that steps one way through a range takes no value twice.
        let passes = counter.as_ref().and_then(|counter| {
            let range = ranges.made(counter.index);
            let passes = range
                .high
                .abs_diff(range.low)
                .checked_div(counter.step.unsigned_abs())?;
            (passes < MOST_PASSES).then(|| (passes + 1) * (inner[which] + 1))
        });
        if let Some(parent) = found.parent {
            inner[parent] = inner[parent].saturating_add(passes.unwrap_or(u64::MAX));
        }
        counters[which] = counter.filter(|_| passes.is_some());
    }
    for (which, found) in loops.all.iter().enumerate() {
        let Some(counter) = &counters[which] else {
            continue;
        };
        let mut polls = 0;
        for block in [found.header, found.latches[0]] {
            let mut body = std::mem::take(&mut function[block].body);
            polls += body.extract_if(.., |it| function[*it].is_poll()).count();
            function[block].body = body;
        }
        if polls == 0 {
            continue;
        }
        if found.parent.is_none_or(|parent| counters[parent].is_none()) {
            let ends = found
                .blocks
                .iter()
                .flat_map(|&block| function[block].end.successors());
            for out in Vec::from_iter(ends.filter(|&to| !loops.contains(which, to))) {
                pay(function, out, counter);
            }
        }
    }
}

/// Spends about one step for each pass that the index shows, at the start of `block`.
fn pay(function: &mut Function, block: Block, counter: &Counter) {
    let rest = std::mem::take(&mut function[block].body);
    let (low, high) = match counter.step > 0 {
        true => (counter.start, counter.index),
        false => (counter.index, counter.start),
    };
    let distance = function.binary(block, Binary::Subtract, high, low);
    let scale = counter.step.unsigned_abs().ilog2().into();
    let passes = function.immediate(block, Binary::ShiftRight, distance, scale);
    function.append(block, Op::Spend(passes));
    function[block].body.extend(rest);
}
