//! Value-range analysis: the interval that each value lies in, at each place where it is used.
//!
//! A value has the range that its operands give it where it is made. A branch adds *facts* about
//! the values that it compares, and these narrow the range in the blocks that an arm dominates.
//! The parameters of loops start empty and grow, by widening to the bounds that their facts mention.
//! A block counts only once some branch may lead to it, so a test can be shown never to fail even
//! where its failing would have spoilt the ranges that show it.

use cranelift_codegen::entity::SecondaryMap;

use super::interval::Interval;
use crate::graph::flow::Flow;
use crate::graph::{Binary, Block, End, Extension, Function, Op, Target, Value};

/// How often one parameter may widen to a fact's bound, before only the types' bounds are left.
const MOST_WIDENINGS: u32 = 10;
/// The most facts that are kept about one value.
const MOST_FACTS: usize = 64;

/// In the blocks that `block` dominates, `relation` is `truth` of some value and `other`.
#[derive(Clone, Copy)]
struct Fact {
    block: Block,
    relation: Binary,
    truth: bool,
    /// The value is the right operand.
    on_right: bool,
    /// The operand is the value plus this.
    offset: i64,
    /// The operand is the value's low 16 bits.
    unsigned: bool,
    other: Value,
}

impl Fact {
    /// What is left of an operand's `range`, if the other's is `other`.
    fn narrow(&self, range: Interval, other: Interval) -> Interval {
        if other.is_empty() {
            return other;
        }
        let (left, right) = match self.on_right {
            true => (other, range),
            false => (range, other),
        };
        match (self.relation, self.truth) {
            (Binary::Equal, true) | (Binary::Unequal, false) => range.meet(other),
            (Binary::Equal | Binary::Unequal, _) => {
                other.single().map_or(range, |number| range.without(number))
            }
            (Binary::Precedes, _) if !left.is_near(right) => range,
            _ => range.meet(self.beyond(other)),
        }
    }

    /// The numbers that an ordering allows, if the other operand is somewhere in `other`.
    fn beyond(&self, other: Interval) -> Interval {
        // A false `a < b` is `b <= a`, and a false `a <= b` is `b < a`.
        let is_strict = (self.relation == Binary::AtMost) != self.truth;
        let is_the_lesser = self.truth != self.on_right;
        match is_the_lesser {
            true => Interval::new(i64::MIN, other.high.saturating_sub(is_strict.into())),
            false => Interval::new(other.low.saturating_add(is_strict.into()), i64::MAX),
        }
    }

    /// What is left of the value's own `range`.
    fn apply(&self, range: Interval, other: Interval) -> Interval {
        if self.unsigned {
            let bits = self.narrow(range.extended(Extension::UNSIGNED), other);
            let is_plain = bits.is_within(Interval::CELL) && range.is_within(Interval::CELL);
            return if is_plain { range.meet(bits) } else { range };
        }
        match range.plus(self.offset) {
            Interval::ALL if self.offset != 0 => range,
            operand => range.meet(self.narrow(operand, other).plus(self.offset.wrapping_neg())),
        }
    }
}

pub struct Ranges<'a> {
    flow: &'a Flow,
    made: SecondaryMap<Value, Interval>,
    /// Each value that is another plus a constant. Facts are kept about that other.
    sums: SecondaryMap<Value, Option<(Value, i64)>>,
    facts: SecondaryMap<Value, Vec<Fact>>,
    widenings: SecondaryMap<Value, u32>,
    /// The blocks that control may reach, with the values in their ranges.
    reached: SecondaryMap<Block, bool>,
}

impl<'a> Ranges<'a> {
    pub fn of(function: &Function, flow: &'a Flow) -> Self {
        let mut ranges = Self {
            flow,
            made: SecondaryMap::new(),
            sums: SecondaryMap::new(),
            facts: SecondaryMap::new(),
            widenings: SecondaryMap::new(),
            reached: SecondaryMap::new(),
        };
        for (number, constant) in function.constants() {
            ranges.made[constant] = Interval::only(number);
        }
        for (index, &param) in function[Function::ENTRY].params.iter().enumerate() {
            let is_cell = index < function.cell_params;
            ranges.made[param] = if is_cell {
                Interval::CELL
            } else {
                Interval::ALL
            };
        }
        for &block in &flow.order {
            for &value in &function[block].body {
                ranges.sums[value] = function.as_immediate(Binary::Add, value);
            }
            if let End::Branch(flag, then, otherwise) = function[block].end {
                ranges.learn(function, then, flag, true);
                ranges.learn(function, otherwise, flag, false);
            }
        }
        let mut has_loops = false;
        while ranges.sweep(function, true) {
            has_loops = true;
        }
        // Narrowing: what widening has overshot comes back.
        for _ in 0..2 {
            has_loops = has_loops && ranges.sweep(function, false);
        }
        ranges
    }

    fn learn(&mut self, function: &Function, block: Block, flag: Value, truth: bool) {
        let Op::Binary(relation, a, b) = function[flag] else {
            return;
        };
        if relation == if truth { Binary::And } else { Binary::Or } && function.is_flag(flag) {
            self.learn(function, block, a, truth);
            self.learn(function, block, b, truth);
        } else if relation.compares() {
            for (operand, other, on_right) in [(a, b, false), (b, a, true)] {
                let (value, offset) = function.as_sum(operand);
                let fact = Fact {
                    block,
                    relation,
                    truth,
                    on_right,
                    offset,
                    unsigned: false,
                    other,
                };
                self.note(function, value, fact);
                if let Op::Extend(Extension::UNSIGNED, value) = function[operand] {
                    self.note(
                        function,
                        value,
                        Fact {
                            unsigned: true,
                            ..fact
                        },
                    );
                }
            }
        }
    }

    fn note(&mut self, function: &Function, value: Value, fact: Fact) {
        if function.as_constant(value).is_none() && self.facts[value].len() < MOST_FACTS {
            self.facts[value].push(fact);
        }
    }

    /// The range that `value` was given where it is made. It is empty if that is never reached.
    pub fn made(&self, value: Value) -> Interval {
        self.made[value]
    }

    /// The range of `value` in `block`.
    pub fn at(&self, block: Block, value: Value) -> Interval {
        self.narrowed(block, value, true)
    }

    /// Looks at the facts about the other operands too if it `digs`.
    fn narrowed(&self, block: Block, value: Value, digs: bool) -> Interval {
        let mut range = self.made[value];
        if let Some((base, offset)) = self.sums[value] {
            range = range.meet(self.narrowed(block, base, digs).plus(offset));
        }
        for fact in self.facts[value]
            .iter()
            .filter(|fact| self.flow.dominates(fact.block, block))
        {
            let other = match digs {
                true => self.narrowed(block, fact.other, false),
                false => self.made[fact.other],
            };
            range = fact.apply(range, other);
        }
        range
    }

    /// Works out every range once more, and says whether a loop's parameter changed.
    fn sweep(&mut self, function: &Function, grows: bool) -> bool {
        let mut changed = false;
        let flow = self.flow;
        for &block in &flow.order {
            let predecessors = &flow.predecessors[block];
            if !self.reached[block] {
                let leads_here = |&from: &Block| self.may_pass(function, from, block);
                if block != Function::ENTRY && !predecessors.iter().any(leads_here) {
                    continue;
                }
                self.reached[block] = true;
                changed |= function[block]
                    .end
                    .successors()
                    .any(|to| flow.retreats(block, to));
            }
            let params = function[block]
                .params
                .iter()
                .filter(|_| block != Function::ENTRY);
            for (index, &param) in params.enumerate() {
                let given = |back: bool| {
                    let edges = predecessors
                        .iter()
                        .filter(move |&&from| flow.retreats(from, block) == back);
                    edges.map(move |&from| (from, function.arguments(from)[index]))
                };
                let hull = |back| {
                    let ranges = given(back)
                        .filter(|&(from, _)| self.reached[from])
                        .map(|(from, argument)| self.at(from, argument));
                    ranges.fold(Interval::EMPTY, Interval::hull)
                };
                let (old, first, again) = (self.made[param], hull(false), hull(true));
                let is_loop = given(true).next().is_some();
                let new = match is_loop {
                    false => first,
                    true if grows => {
                        let related = given(true).map(|(_, argument)| function.as_sum(argument).0);
                        self.widen(param, old.hull(first), again, related.chain([param]))
                    }
                    true => old.meet(first.hull(again)),
                };
                if is_loop && new != old {
                    self.widenings[param] += 1;
                    changed = true;
                }
                self.made[param] = new;
            }
            for &value in &function[block].body {
                self.made[value] = self.compute(function, block, value);
            }
        }
        changed
    }

    fn may_pass(&self, function: &Function, from: Block, to: Block) -> bool {
        self.reached[from]
            && match function[from].end {
                End::Branch(flag, then, _) if to == then => self.made[flag].single() != Some(0),
                End::Branch(flag, ..) => self.made[flag].contains(0),
                _ => true,
            }
    }

    /// Widens `range` to hold `again`, as far as the next bound in a fact about a `related` value.
    fn widen(
        &self,
        param: Value,
        range: Interval,
        again: Interval,
        related: impl Iterator<Item = Value>,
    ) -> Interval {
        let both = range.hull(again);
        if both == range {
            return range;
        }
        let facts = related.flat_map(|value| &self.facts[value]);
        let others = facts
            .filter(|_| self.widenings[param] < MOST_WIDENINGS)
            .map(|fact| self.made[fact.other]);
        let types = [
            Interval::FLAG,
            Interval::new(-1, 255),
            Interval::CELL,
            Interval::ADDRESS,
        ];
        let bounds: Vec<i64> = others
            .flat_map(|other| {
                [
                    other.low,
                    other.low.saturating_add(1),
                    other.high.saturating_sub(1),
                    other.high,
                ]
            })
            .chain(
                types
                    .into_iter()
                    .flat_map(|bounds| [bounds.low, bounds.high]),
            )
            .collect();
        let below = bounds
            .iter()
            .copied()
            .filter(|&bound| bound <= both.low)
            .max();
        let above = bounds
            .iter()
            .copied()
            .filter(|&bound| bound >= both.high)
            .min();
        Interval::new(
            if both.low < range.low {
                below.unwrap_or(i64::MIN)
            } else {
                range.low
            },
            if both.high > range.high {
                above.unwrap_or(i64::MAX)
            } else {
                range.high
            },
        )
    }

    fn compute(&self, function: &Function, block: Block, value: Value) -> Interval {
        let at = |operand| self.at(block, operand);
        match function[value] {
            Op::Binary(Binary::Multiply, a, b) if a == b => at(a).squared(),
            Op::Binary(binary, a, b) => at(a).apply(binary, at(b)),
            Op::Extend(extension, a) => at(a).extended(extension),
            Op::Select(flag, a, b) => match at(flag) {
                flag if flag.is_empty() => flag,
                flag if !flag.contains(0) => at(a),
                flag if flag.single().is_some() => at(b),
                _ => at(a).hull(at(b)),
            },
            Op::Load(access, _) => Interval::of(access.extension()),
            Op::Base(_) | Op::Limit(_) => Interval::ADDRESS,
            Op::Result(call, _) => match &function[call] {
                Op::Call(call) if call.target != Target::ResumePoint => Interval::CELL,
                _ => Interval::ALL,
            },
            _ => Interval::ALL,
        }
    }
}
