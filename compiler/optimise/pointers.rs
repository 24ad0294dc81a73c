//! Shortening the way from loading an address to using it, which is all that a walk of a linked
//! structure waits for.

use cranelift_codegen::entity::{EntitySet, SecondaryMap};
use forthc_runtime::vm::memory::{MEMORY_BYTES, SEAM_BYTES};

use super::interval::Interval;
use super::ranges::Ranges;
use super::rewrite::Aliases;
use crate::graph::flow::Flow;
use crate::graph::{Access, Binary, End, Extension, Function, Op, Type, Value, Width};

/// Holds a cell zero-extended if it is loaded to be an address, and nothing compares it by its sign.
///
/// Each load or parameter that changes gives way to a sign extension of its new self, which ranges
/// and demands then remove.
pub(super) fn load_unsigned(function: &mut Function) {
    let flow = Flow::of(function);
    let chosen = addresses(function, &flow);
    for &from in &flow.order {
        if let End::Jump(to, arguments) = function[from].end.clone() {
            for (index, argument) in arguments.into_iter().enumerate() {
                if chosen.contains(function[to].params[index]) {
                    function.arguments_mut(from)[index] =
                        function.append(from, Op::Extend(Extension::UNSIGNED, argument));
                }
            }
        }
    }
    let mut aliases = Aliases::default();
    for &block in &flow.order {
        let body = std::mem::take(&mut function[block].body);
        for (index, param) in function[block].params.clone().into_iter().enumerate() {
            if chosen.contains(param) {
                let unsigned = function.make(Op::Param(Type::Integer));
                function[block].params[index] = unsigned;
                aliases.set(
                    param,
                    function.append(block, Op::Extend(Extension::CELL, unsigned)),
                );
            }
        }
        for value in body {
            function.origin = function.origin_of(value);
            match function[value] {
                Op::Load(access, addr) if chosen.contains(value) => {
                    let unsigned = function.append(
                        block,
                        Op::Load(
                            Access {
                                unsigned: true,
                                ..access
                            },
                            addr,
                        ),
                    );
                    aliases.set(
                        value,
                        function.append(block, Op::Extend(Extension::CELL, unsigned)),
                    );
                }
                _ => function[block].body.push(value),
            }
        }
    }
    aliases.apply(function);
}

/// The loads and parameters to change. Those that flow into one another form a *web*, and change
/// together.
fn addresses(function: &Function, flow: &Flow) -> EntitySet<Value> {
    let is_load =
        |value| matches!(function[value], Op::Load(access, _) if access.width != Width::Byte);
    let uses = |value| match function[value] {
        Op::Extend(Extension::UNSIGNED, cell) => Some(function.as_sum(cell).0),
        _ => None,
    };
    let mut work: Vec<Value> = function.instructions().filter_map(uses).collect();
    let mut chosen = EntitySet::new();
    if work.is_empty() || !function.instructions().any(is_load) {
        return chosen;
    }
    let mut neighbours = SecondaryMap::<Value, Vec<Value>>::new();
    for &block in &flow.order[1..] {
        for (index, &param) in function[block].params.iter().enumerate() {
            for argument in flow.predecessors[block]
                .iter()
                .map(|&from| function.arguments(from)[index])
            {
                if is_load(argument) || matches!(function[argument], Op::Param(_)) {
                    neighbours[param].push(argument);
                    neighbours[argument].push(param);
                }
            }
        }
    }
    let mut signed = EntitySet::new();
    for value in function.instructions() {
        if let Op::Binary(
            Binary::Less
            | Binary::AtMost
            | Binary::ShiftRight
            | Binary::Divide(_)
            | Binary::Remainder(_),
            a,
            b,
        ) = function[value]
        {
            signed.extend([a, b]);
        }
    }
    let (ranges, mut seen) = (Ranges::of(function, flow), EntitySet::new());
    while let Some(first) = work.pop() {
        let mut web = Vec::from_iter(seen.insert(first).then_some(first));
        let mut walked = 0;
        while let Some(&member) = web.get(walked) {
            web.extend(neighbours[member].iter().filter(|&&next| seen.insert(next)));
            walked += 1;
        }
        let suits = |&member: &Value| {
            !signed.contains(member) && ranges.made(member).is_within(Interval::CELL)
        };
        if web.iter().any(|&member| is_load(member)) && web.iter().all(suits) {
            chosen.extend(
                web.into_iter()
                    .filter(|member| !function[Function::ENTRY].params.contains(member)),
            );
        }
    }
    chosen
}

/// Lets an address run a little past FFFF, into the copy of the first bytes that follows memory,
/// so that a field's offset can be a displacement. After this, ranges do not tell accesses apart.
pub(super) fn cross_seam(function: &mut Function) {
    let wrapped = |function: &Function, value| match function[value] {
        Op::Load(_, addr) | Op::Store(_, addr, _) | Op::Watched(.., addr) => match function[addr] {
            Op::Extend(Extension::UNSIGNED, sum) if function.as_sum(sum).1 > 0 => Some(sum),
            _ => None,
        },
        _ => None,
    };
    if !function
        .instructions()
        .any(|value| wrapped(function, value).is_some())
    {
        return;
    }
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    let mirrored = Interval::new(0, (MEMORY_BYTES + SEAM_BYTES - 2) as i64);
    for value in Vec::from_iter(function.instructions()) {
        // The range is the sum's own, so that a store and its guard agree.
        let sum = wrapped(function, value).filter(|&sum| ranges.made(sum).is_within(mirrored));
        if let (Some(sum), Op::Load(_, addr) | Op::Store(_, addr, _) | Op::Watched(.., addr)) =
            (sum, &mut function[value])
        {
            *addr = sum;
        }
    }
}
