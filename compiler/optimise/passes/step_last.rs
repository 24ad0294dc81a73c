//! Rematerialisation of the increment: a loop steps its index last, although an earlier instruction
//! has the same value. The old index and the new can then share a register.
//!
//! ```text
//! j = i + 1                          j = i + 1
//! byte[j] = i                  =>    byte[j] = i;  k = i + 1
//! if j < n goto b1(j)                if k < n goto b1(k)
//! ```
//!
//! It assumes a loop that is tested at its end. Value numbering would undo it.

use super::simplify::remove_dead;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, End, Function};
use crate::optimise::analysis::Counter;

pub fn step_last(function: &mut Function) {
    let flow = Flow::of(function);
    let loops = Loops::of(function, &flow);
    for (which, found) in loops.all.iter().enumerate() {
        let at_end =
            |counter: &Counter| [counter.stay] == *found.latches && counter.offset == counter.step;
        let Some(counter) = Counter::of(function, &flow, &loops, which).filter(at_end) else {
            continue;
        };
        let End::Branch(flag, then, otherwise) = function[counter.test].end else {
            continue;
        };
        function.origin = function.origin_of(flag);
        let next = function.immediate(counter.test, Binary::Add, counter.index, counter.step);
        let renewed = |function: &Function, value| match function.as_sum(value)
            == (counter.index, counter.step)
        {
            true => next,
            false => value,
        };
        let (mut test, mut again) = (function[flag].clone(), function[counter.stay].end.clone());
        test.map(|value| renewed(function, value));
        again.map(|value| renewed(function, value));
        let flag = function.append(counter.test, test);
        (function[counter.test].end, function[counter.stay].end) =
            (End::Branch(flag, then, otherwise), again);
    }
    remove_dead(function, &flow);
}
