//! Extension folding: a cell that is loaded to be an address is loaded zero-extended. That shortens
//! the way from one load to the next, which is all that a walk of a linked structure waits for.
//!
//! ```text
//! p = cell[a]
//! q = p as u16       =>    q = unsigned cell[a]
//! x = cell[q]              x = cell[q]
//! ```
//!
//! It assumes that range propagation follows, to remove the extensions that it leaves. A cell that
//! is compared by its sign does not change.

use cranelift_codegen::entity::{EntitySet, SecondaryMap};

use crate::graph::flow::Flow;
use crate::graph::{Access, Binary, End, Extension, Function, Op, Type, Value, Width};
use crate::optimise::analysis::{Interval, Ranges};
use crate::optimise::edit::Aliases;

/// Each load or parameter that changes gives way to a sign extension of its new self, which ranges
/// and demands then remove.
pub fn load_unsigned(function: &mut Function) {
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
