//! Making copies of a loop or of a part of one, without changing what it does.

use std::collections::{HashMap, HashSet};

use crate::graph::flow::{Flow, Loop};
use crate::graph::{Block, End, Function, Op, Value};

/// One copy of a loop's body, as the counterparts of the original's blocks and values.
#[derive(Default)]
pub struct Copy {
    blocks: HashMap<Block, Block>,
    values: HashMap<Value, Value>,
}

impl Copy {
    pub fn block(&self, original: Block) -> Block {
        self.blocks.get(&original).copied().unwrap_or(original)
    }

    fn value(&self, original: Value) -> Value {
        self.values.get(&original).copied().unwrap_or(original)
    }

    /// `blocks` are in an order in which each comes after its dominators.
    fn of(function: &mut Function, blocks: &[Block]) -> Self {
        let mut copy = Self::default();
        for &block in blocks {
            copy.blocks
                .insert(block, function.add_block(function[block].cold));
        }
        for &block in blocks {
            let (mut data, twin) = (function[block].clone(), copy.block(block));
            for param in data.params {
                let of_type = function.type_of(param);
                copy.values
                    .insert(param, function.add_typed_param(twin, of_type));
            }
            for value in data.body {
                let mut op = function[value].clone();
                op.map(|operand| copy.value(operand));
                function.origin = function.origin_of(value);
                copy.values.insert(value, function.append(twin, op));
            }
            data.end.map(|operand| copy.value(operand));
            data.end.map_blocks(|to| copy.block(to));
            function[twin].end = data.end;
        }
        copy
    }
}

/// Makes each pass of `found` run its body so many `times`, with every test kept. Gives the copies
/// in the order in which they run. The first is the original.
pub fn repeat_body(function: &mut Function, found: &Loop, times: usize) -> Vec<Copy> {
    clone_blocks(function, &found.blocks, times, |function, copies| {
        for (copy, next) in copies.iter().zip(copies.iter().cycle().skip(1)) {
            for &latch in &found.latches {
                (function[copy.block(latch)].end).map_blocks(|_| next.block(found.header));
            }
        }
    })
}

/// Gives some blocks so many `times`, of which the first is the `original`. `connect` must see to it
/// that control can reach each. What follows them then gets its values from whichever has run.
pub fn clone_blocks(
    function: &mut Function,
    original: &[Block],
    times: usize,
    connect: impl FnOnce(&mut Function, &[Copy]),
) -> Vec<Copy> {
    // The blocks on the ways out are copied too, so that each copy has ways out of its own.
    let mut blocks = original.to_vec();
    let inside: HashSet<Block> = blocks.iter().copied().collect();
    let mut ways_out = Vec::new();
    for &block in original {
        let mut end = function[block].end.clone();
        let mut arguments = function.arguments(block).to_vec();
        end.map_blocks(|to| {
            if inside.contains(&to) {
                return to;
            }
            let way = function.add_block(function[to].cold);
            function[way].end = End::Jump(to, std::mem::take(&mut arguments));
            ways_out.push(way);
            way
        });
        if let End::Jump(_, given) = &mut end {
            *given = arguments;
        }
        function[block].end = end;
    }
    blocks.extend(&ways_out);
    remake_comparisons(function, &inside);
    let escaping = used_outside(function, &blocks);

    let mut copies = vec![Copy::default()];
    copies.extend((1..times).map(|_| Copy::of(function, &blocks)));
    connect(function, &copies);

    let flow = Flow::of(function);
    for (value, users) in escaping {
        let versions = copies.iter().flat_map(|copy| {
            ways_out
                .iter()
                .map(move |&way| (copy.block(way), copy.value(value)))
        });
        reconcile(function, &flow, value, &users, versions.collect());
    }
    copies
}

/// Gives each branch outside a loop a comparison of its own, where it shared one with the loop. That
/// would have to become a number, to be carried out of the copies.
fn remake_comparisons(function: &mut Function, inside: &HashSet<Block>) {
    let homes = function.homes();
    for block in Vec::from_iter(
        function
            .blocks
            .keys()
            .filter(|block| !inside.contains(block)),
    ) {
        if let End::Branch(flag, then, otherwise) = function[block].end
            && homes[flag].is_some_and(|home| inside.contains(&home))
            && let test @ Op::Binary(binary, ..) = function[flag].clone()
            && binary.compares()
        {
            function.origin = function.origin_of(flag);
            function[block].end = End::Branch(function.append(block, test), then, otherwise);
        }
    }
}

/// The values of `blocks` that other blocks use, and those blocks.
fn used_outside(function: &Function, blocks: &[Block]) -> Vec<(Value, Vec<Block>)> {
    let made = blocks
        .iter()
        .flat_map(|&block| function[block].params.iter().chain(&function[block].body));
    let mut users: HashMap<Value, Vec<Block>> = made.map(|&value| (value, Vec::new())).collect();
    for (block, data) in function
        .blocks
        .iter()
        .filter(|(block, _)| !blocks.contains(block))
    {
        for used in data
            .body
            .iter()
            .flat_map(|&value| function[value].uses())
            .chain(data.end.uses())
        {
            users.entry(used).and_modify(|users| users.push(block));
        }
    }
    let mut escaping: Vec<_> = users
        .into_iter()
        .filter(|(_, users)| !users.is_empty())
        .collect();
    escaping.sort_unstable();
    escaping
}

/// Makes each of `users` use whichever version of `value` has reached it. Every way to one of them
/// leads through a block that `versions` has an entry for.
fn reconcile(
    function: &mut Function,
    flow: &Flow,
    value: Value,
    users: &[Block],
    mut versions: HashMap<Block, Value>,
) {
    let (mut between, mut work) = (HashSet::new(), users.to_vec());
    while let Some(block) = work.pop() {
        if !versions.contains_key(&block) && between.insert(block) {
            work.extend(&flow.predecessors[block]);
        }
    }
    let mut merges = Vec::new();
    for &block in flow.order.iter().filter(|block| between.contains(block)) {
        let version = match flow.predecessors[block].as_slice() {
            [only] => versions[only],
            _ => {
                merges.push(block);
                function.add_typed_param(block, function.type_of(value))
            }
        };
        versions.insert(block, version);
        let current = |used| if used == value { version } else { used };
        for instruction in function[block].body.clone() {
            function[instruction].map(current);
        }
        function[block].end.map(current);
    }
    for from in merges.iter().flat_map(|&block| &flow.predecessors[block]) {
        function.arguments_mut(*from).push(versions[from]);
    }
}
