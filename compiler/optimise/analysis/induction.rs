//! Induction variables: a loop's parameter that moves by a constant step, and whose test ends it.

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, Block, End, Function, Op, Value};

/// No loop over cells makes more passes than this, unless it never ends.
const MOST_PASSES: u32 = 1 << 16;

pub struct Counter {
    /// A parameter of the loop's header.
    pub index: Value,
    pub start: Value,
    pub step: i64,
    /// The block that ends with the test, which every whole pass goes through.
    pub test: Block,
    /// Where the test leads in the loop.
    pub stay: Block,
    /// The loop goes on while this holds of the index plus `offset`, and `limit`.
    pub relation: Binary,
    pub offset: i64,
    pub limit: Value,
    /// The limit is the relation's left operand.
    pub is_reversed: bool,
}

impl Counter {
    /// The counter of loop `which`, if it has one.
    pub fn of(function: &Function, flow: &Flow, loops: &Loops, which: usize) -> Option<Self> {
        let found = &loops.all[which];
        let (&[entry], &[latch]) = (found.entering.as_slice(), found.latches.as_slice()) else {
            return None;
        };
        let each_pass = |&&block: &&Block| {
            loops.innermost(block) == Some(which) && flow.dominates(block, latch)
        };
        found.blocks.iter().filter(each_pass).find_map(|&test| {
            let End::Branch(flag, then, otherwise) = function[test].end else {
                return None;
            };
            let Op::Binary(relation, a, b) = function[flag] else {
                return None;
            };
            let (stay, (relation, a, b)) =
                match [then, otherwise].map(|to| loops.contains(which, to)) {
                    [true, false] if relation.compares() => (then, (relation, a, b)),
                    [false, true] => (otherwise, relation.negated(a, b)?),
                    _ => return None,
                };
            [(a, b, false), (b, a, true)]
                .into_iter()
                .find_map(|(tested, limit, is_reversed)| {
                    let (index, offset) = function.as_sum(tested);
                    let place = function[found.header]
                        .params
                        .iter()
                        .position(|&param| param == index)?;
                    let step = function.difference(function.arguments(latch)[place], index)?;
                    let start = function.arguments(entry)[place];
                    Some(Self {
                        index,
                        start,
                        step,
                        test,
                        stay,
                        relation,
                        offset,
                        limit,
                        is_reversed,
                    })
                })
        })
    }

    /// How often the test is made, if the start and the limit are constants.
    pub fn passes(&self, function: &Function) -> Option<u32> {
        let first = function.as_constant(self.start)?.wrapping_add(self.offset);
        let limit = function.as_constant(self.limit)?;
        let ends = |&pass: &u32| {
            let tested = first.wrapping_add(self.step.wrapping_mul((pass - 1).into()));
            let (a, b) = if self.is_reversed {
                (limit, tested)
            } else {
                (tested, limit)
            };
            self.relation.apply(a, b) == 0
        };
        (1..=MOST_PASSES).find(ends)
    }
}
