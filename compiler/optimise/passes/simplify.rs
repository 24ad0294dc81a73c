//! Constant folding, global value numbering, branch folding and dead-code elimination.
//!
//! ```text
//! v1 = v0 + 2;  v2 = v0 + 2
//! v3 = v1 - v2                  =>   goto b2
//! if v3 goto b1 else b2
//! ```
//!
//! It assumes nothing, and the other passes leave their tidying to it. Afterwards no instruction
//! can be folded or repeats one that dominates it, no branch is on a constant, no parameter always
//! gets the same value, and everything that is left is needed.

use std::collections::HashMap;

use cranelift_codegen::entity::{EntitySet, SecondaryMap};

use crate::graph::flow::Flow;
use crate::graph::{Binary, Block, BlockData, End, Function, Op, Value};
use crate::optimise::edit::{Aliases, rewrite};

/// Each round can open the way for another, but few functions need more than three.
const MOST_ROUNDS: usize = 8;

pub fn simplify(function: &mut Function) {
    for _ in 0..MOST_ROUNDS {
        let flow = prune(function);
        let mut changed = drop_trivial_params(function, &flow);
        changed |= number_values(function, &flow);
        if fold_control(function, &flow) {
            continue;
        }
        changed |= merge_blocks(function, &flow);
        if !changed {
            break;
        }
    }
    let flow = prune(function);
    remove_dead(function, &flow);
}

/// Empties the blocks that cannot be reached.
fn prune(function: &mut Function) -> Flow {
    let flow = Flow::of(function);
    for (block, data) in &mut function.blocks {
        if !flow.reaches(block) {
            *data = BlockData::default();
        }
    }
    flow
}

fn retain_params(
    function: &mut Function,
    flow: &Flow,
    block: Block,
    keeps: impl Fn(Value) -> bool,
) {
    let kept: Vec<bool> = function[block]
        .params
        .iter()
        .map(|&param| keeps(param))
        .collect();
    if kept.contains(&false) {
        let retain = |values: &mut Vec<Value>| {
            let mut kept = kept.iter();
            values.retain(|_| kept.next() == Some(&true));
        };
        retain(&mut function[block].params);
        for &from in &flow.predecessors[block] {
            retain(function.arguments_mut(from));
        }
    }
}

fn drop_trivial_params(function: &mut Function, flow: &Flow) -> bool {
    let mut aliases = Aliases::default();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in &flow.order[1..] {
            for (index, &param) in function[block].params.iter().enumerate() {
                let given = |&from: &Block| aliases.resolve(function.arguments(from)[index]);
                let mut others = flow.predecessors[block]
                    .iter()
                    .map(given)
                    .filter(|&v| v != param);
                let only = others
                    .next()
                    .filter(|&first| others.all(|other| other == first));
                if let Some(only) = only {
                    aliases.set(param, only);
                    changed = true;
                }
            }
            retain_params(function, flow, block, |param| {
                aliases.resolve(param) == param
            });
        }
    }
    aliases.apply(function)
}

/// Folds instructions, and numbers the values of those that read no memory that changes.
fn number_values(function: &mut Function, flow: &Flow) -> bool {
    let mut seen: HashMap<Op, Vec<(Block, Value)>> = HashMap::new();
    let mut passed: HashMap<Value, Vec<(Block, Value)>> = HashMap::new();
    rewrite(function, &flow.order, |function, block, value, op| {
        let earlier = match *op {
            Op::Guard(flag, _) if function.as_constant(flag) == Some(0) => return Some(flag),
            Op::Guard(flag, _) => passed.entry(flag).or_default(),
            Op::Load(..)
            | Op::Store(..)
            | Op::Call(_)
            | Op::Spend(_)
            | Op::Elapse(_)
            | Op::Result(..) => {
                return None;
            }
            Op::Vector(..) if !op.is_pure() => return None,
            _ => match function.fold(block, op) {
                Some(folded) => return Some(folded),
                None => seen.entry(op.clone()).or_default(),
            },
        };
        let same = earlier
            .iter()
            .rfind(|(above, _)| flow.dominates(*above, block));
        same.map(|&(_, same)| same).or_else(|| {
            earlier.push((block, value));
            None
        })
    })
}

/// Decides the branches and guards that are on constants, and turns round those on negations.
fn fold_control(function: &mut Function, flow: &Flow) -> bool {
    let mut changed = false;
    for &block in &flow.order {
        let always_fails = |(index, &value): (usize, &Value)| match &function[value] {
            Op::Guard(flag, state) if function.as_constant(*flag)? != 0 => {
                Some((index, End::Deoptimise((**state).clone())))
            }
            _ => None,
        };
        if let Some((index, end)) = function[block]
            .body
            .iter()
            .enumerate()
            .find_map(always_fails)
        {
            function[block].body.truncate(index);
            function[block].end = end;
            changed = true;
        } else if let Some(to) = decided(function, &function[block].end) {
            function[block].end = End::Jump(to, Vec::new());
            changed = true;
        } else if let End::Branch(flag, then, otherwise) = function[block].end
            && let Some((opposite, 0)) = function.as_immediate(Binary::Equal, flag)
            && function.is_flag(opposite)
        {
            function[block].end = End::Branch(opposite, otherwise, then);
        }
    }
    changed
}

fn decided(function: &Function, end: &End) -> Option<Block> {
    match *end {
        End::Branch(flag, then, otherwise) => Some(if function.as_constant(flag)? != 0 {
            then
        } else {
            otherwise
        }),
        End::Switch(value, ref cases, default) => {
            let number = function.as_constant(value)?;
            let case = cases.iter().find(|&&(key, _)| i64::from(key) == number);
            Some(case.map_or(default, |&(_, to)| to))
        }
        _ => None,
    }
}

/// Appends each block to the one that jumps to it, if no other does.
fn merge_blocks(function: &mut Function, flow: &Flow) -> bool {
    let mut changed = false;
    for &block in &flow.order {
        while let End::Jump(to, ref arguments) = function[block].end
            && arguments.is_empty()
            && flow.predecessors[to].len() == 1
        {
            let absorbed = std::mem::take(&mut function[to]);
            function[block].body.extend(absorbed.body);
            function[block].end = absorbed.end;
            changed = true;
        }
    }
    changed
}

pub fn remove_dead(function: &mut Function, flow: &Flow) {
    let mut homes = SecondaryMap::<Value, Option<(Block, usize)>>::new();
    let mut work = Vec::new();
    for &block in &flow.order {
        let BlockData {
            params, body, end, ..
        } = &function[block];
        for (index, &param) in params.iter().enumerate() {
            homes[param] = Some((block, index));
        }
        work.extend(body.iter().filter(|&&value| function[value].has_effect()));
        if !matches!(end, End::Jump(..)) {
            work.extend(end.uses());
        }
    }
    let mut live = EntitySet::new();
    while let Some(value) = work.pop() {
        if !live.insert(value) {
            continue;
        }
        work.extend(function[value].uses());
        if let Some((block, index)) = homes[value] {
            work.extend(
                flow.predecessors[block]
                    .iter()
                    .map(|&from| function.arguments(from)[index]),
            );
        }
    }
    for &block in &flow.order {
        function[block].body.retain(|&value| live.contains(value));
        if block != Function::ENTRY {
            retain_params(function, flow, block, |param| live.contains(param));
        }
    }
}
