//! Phi merging: a double number goes from block to block as one parameter, and not as two cells.
//!
//! ```text
//! b1(lo, hi):                          b1(d):
//!     d = (hi << 16) + (lo as u16)  =>     e = d + x
//!     e = d + x; goto b1(e, e >> 16)       goto b1(e as i32)
//! ```
//!
//! It assumes that a join and a split still look as the lifter made them. Afterwards whatever
//! wants a half takes it from the whole, so that only the whole is carried.

use std::collections::HashMap;

use cranelift_codegen::entity::SecondaryMap;

use crate::graph::Binary::{Add, ShiftLeft, ShiftRight};
use crate::graph::flow::Flow;
use crate::graph::{Block, Extension, Function, Op, Value};
use crate::optimise::edit::Aliases;

/// The low and the high cell.
type Halves = [Value; 2];

struct Joiner {
    homes: SecondaryMap<Value, Option<Block>>,
    /// The parameter that has been added for each pair of parameters.
    whole: HashMap<Halves, Value>,
    /// The pairs whose new parameters have no arguments yet, in the order of those parameters.
    waiting: Vec<(Block, Halves)>,
}

pub fn join_doubles(function: &mut Function) {
    let mut joiner = Joiner {
        homes: function.homes(),
        whole: HashMap::new(),
        waiting: Vec::new(),
    };
    let mut aliases = Aliases::default();
    for value in Vec::from_iter(function.instructions()) {
        if let Some(whole) =
            halves_of_join(function, value).and_then(|halves| joiner.param(function, halves))
        {
            aliases.set(value, whole);
        }
    }
    if joiner.waiting.is_empty() {
        return;
    }
    let (flow, mut done) = (Flow::of(function), 0);
    while let Some(&(block, halves)) = joiner.waiting.get(done) {
        let places = halves.map(|half| {
            function[block]
                .params
                .iter()
                .position(|&param| param == half)
        });
        for &from in &flow.predecessors[block] {
            let given =
                places.map(|place| function.arguments(from)[place.expect("it is a parameter")]);
            let whole = joiner.join(function, from, given);
            function.arguments_mut(from).push(whole);
        }
        done += 1;
    }
    // What still wants a half takes it from the whole, so that only the whole is carried.
    for (block, halves) in joiner.waiting {
        let (whole, rest) = (
            joiner.whole[&halves],
            std::mem::take(&mut function[block].body),
        );
        let high = function.immediate(block, ShiftRight, whole, 16);
        for (half, bits) in halves.into_iter().zip([whole, high]) {
            aliases.set(half, function.extend(block, Extension::CELL, bits));
        }
        function[block].body.extend(rest);
    }
    aliases.apply(function);
}

fn halves_of_join(function: &Function, value: Value) -> Option<Halves> {
    match function[value] {
        Op::Binary(Add, high, low) => {
            match (function.as_immediate(ShiftLeft, high)?, &function[low]) {
                ((high, 16), &Op::Extend(Extension::UNSIGNED, low)) => Some([low, high]),
                _ => None,
            }
        }
        _ => None,
    }
}

impl Joiner {
    /// The parameter for both halves, if they are parameters of one block and in no other pair.
    fn param(&mut self, function: &mut Function, halves: Halves) -> Option<Value> {
        if let Some(&whole) = self.whole.get(&halves) {
            return Some(whole);
        }
        let block = self.homes[halves[0]].filter(|&block| block != Function::ENTRY)?;
        let is_free = |half| {
            function[block].params.contains(half)
                && !self.whole.keys().any(|pair| pair.contains(half))
        };
        (halves[0] != halves[1] && halves.iter().all(is_free)).then(|| {
            self.waiting.push((block, halves));
            *self
                .whole
                .entry(halves)
                .or_insert(function.add_param(block))
        })
    }

    /// The double number with these halves, at the end of `block`.
    fn join(
        &mut self,
        function: &mut Function,
        block: Block,
        halves @ [low, high]: Halves,
    ) -> Value {
        if let (&Op::Extend(Extension::CELL, whole), &Op::Extend(Extension::CELL, shifted)) =
            (&function[low], &function[high])
            && function.as_immediate(ShiftRight, shifted) == Some((whole, 16))
        {
            return function.extend(block, Extension::DOUBLE, whole);
        }
        self.param(function, halves).unwrap_or_else(|| {
            let (high, low) = (
                function.immediate(block, ShiftLeft, high, 16),
                function.extend(block, Extension::UNSIGNED, low),
            );
            function.binary(block, Add, high, low)
        })
    }
}
