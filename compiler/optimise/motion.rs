//! Moving pure instructions to where they run less often: out of loops, upward or downward.

use cranelift_codegen::entity::SecondaryMap;

use super::clean::remove_dead;
use super::counted::Counter;
use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Binary, Block, End, Function, Value};

pub(super) fn schedule(function: &mut Function) {
    hoist(function);
    sink(function);
}

/// Gives every loop one way in, which is a block that only jumps to it.
fn join_entries(function: &mut Function) {
    let loops = Loops::of(function, &Flow::of(function));
    for Loop {
        header, entries, ..
    } in loops
        .all
        .into_iter()
        .filter(|found| found.entries.len() > 1)
    {
        let before = function.add_block(false);
        let params = function[header].params.clone().into_iter();
        let params = params.map(|param| function.add_typed_param(before, function.type_of(param)));
        let params = params.collect();
        function[before].end = End::Jump(header, params);
        for from in entries {
            function[from].end.map_blocks(|_| before);
        }
    }
}

/// Computes before a loop what every pass of it would compute alike.
pub(super) fn hoist(function: &mut Function) {
    join_entries(function);
    let flow = Flow::of(function);
    let (loops, mut homes) = (Loops::of(function, &flow), function.homes());
    for (index, found) in loops.all.iter().enumerate().rev() {
        let &[before] = found.entries.as_slice() else {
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
            .any(|value| function[value].calls_out())
        {
            continue;
        }
        for block in Vec::from_iter(found.blocks.iter().copied().filter(each_pass)) {
            for value in std::mem::take(&mut function[block].body) {
                let is_outside =
                    |operand| homes[operand].is_none_or(|home| !loops.contains(index, home));
                let moves = function[value].is_pure() && function[value].operands().all(is_outside);
                let home = if moves { before } else { block };
                function[home].body.push(value);
                homes[value] = Some(home);
            }
        }
    }
}

/// Computes after a loop, or in a cold block, what is only needed there.
fn sink(function: &mut Function) {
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
        let mut kept = Vec::new();
        for value in std::mem::take(&mut function[block].body).into_iter().rev() {
            let is_rarer = |&later: &Block| {
                let is_around = loops
                    .innermost(later)
                    .is_none_or(|index| loops.contains(index, block));
                let cools = function[later].cold && !function[block].cold;
                cools || (is_around && loops.depth(later) < loops.depth(block))
            };
            let later = needed_in[value]
                .filter(|_| function[value].is_pure())
                .filter(is_rarer);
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

/// Steps each loop's index as the last thing in a pass, although an earlier instruction has the same
/// value. The old index and the new can then share a register.
pub(super) fn step_last(function: &mut Function) {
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
