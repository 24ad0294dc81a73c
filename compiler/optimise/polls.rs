//! Removing the poll from an innermost loop that is sure to end. It ends within 65,536 passes,
//! which is as long as the machine ever waits between two looks.

use super::counted::Counter;
use super::interval::Interval;
use super::ranges::Ranges;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Function, Op, Target, Value};

fn is_poll(function: &Function, value: Value) -> bool {
    matches!(&function[value], Op::Call(call) if call.target == Target::Poll)
}

pub(super) fn drop_needless(function: &mut Function) {
    if !function
        .instructions()
        .any(|value| is_poll(function, value))
    {
        return;
    }
    let flow = Flow::of(function);
    let (loops, ranges) = (Loops::of(function, &flow), Ranges::of(function, &flow));
    for (which, found) in loops
        .all
        .iter()
        .enumerate()
        .filter(|(_, found)| !found.has_children)
    {
        let is_bounded = |index| {
            [Interval::CELL, Interval::ADDRESS]
                .iter()
                .any(|&all| ranges.made(index).is_within(all))
        };
        let counter = Counter::of(function, &flow, &loops, which);
        let calls =
            |&value: &Value| matches!(function[value], Op::Call(_)) && !is_poll(function, value);
        let is_quick = !found
            .blocks
            .iter()
            .any(|&block| function[block].body.iter().any(calls));
        if is_quick && counter.is_some_and(|counter| counter.step != 0 && is_bounded(counter.index))
        {
            let mut body = std::mem::take(&mut function[found.header].body);
            body.retain(|&value| !is_poll(function, value));
            function[found.header].body = body;
        }
    }
}
