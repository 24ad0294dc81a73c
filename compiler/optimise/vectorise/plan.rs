//! Whether a loop's passes can run side by side, and how each of its values differs between them.

use std::collections::{HashMap, HashSet};

use crate::graph::Binary::*;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Block, End, Extension, Function, LANES, Op, Value};
use crate::optimise::counted::Counter;
use crate::optimise::interval::Interval;
use crate::optimise::ranges::Ranges;

/// The most instructions in a loop that is worth having twice.
const LARGEST: usize = 120;

/// How a value differs from one pass to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// By exactly this much, which may be nothing.
    Steps(i64),
    Varies,
    /// It is this parameter of the header plus other things, and only ever has more added to it.
    /// Each lane can keep a part of it.
    Sum(Value),
}

const UNIFORM: Kind = Kind::Steps(0);

pub(super) struct Plan {
    pub which: usize,
    pub counter: Counter,
    kinds: HashMap<Value, Kind>,
    /// The right shifts whose operands are unsigned cells.
    unsigned: HashSet<Value>,
}

/// A load or a store in the loop.
struct Touch {
    addr: Value,
    width: i64,
    bytes: Interval,
    stores: bool,
}

impl Plan {
    pub fn of(
        function: &Function,
        flow: &Flow,
        loops: &Loops,
        ranges: &Ranges,
        which: usize,
    ) -> Option<Self> {
        let (found, counter) = (
            &loops.all[which],
            Counter::of(function, flow, loops, which)?,
        );
        let instructions = || found.blocks.iter().flat_map(|&block| &function[block].body);
        let params = || {
            found
                .blocks
                .iter()
                .flat_map(|&block| &function[block].params)
        };
        let nears_limit = matches!(counter.relation, Less | AtMost)
            && counter.step.signum() == [1, -1][usize::from(counter.is_reversed)];
        let is_long = counter
            .passes(function)
            .is_none_or(|passes| i64::from(passes) > 2 * LANES);
        let has_fixed_limit = !instructions()
            .chain(params())
            .any(|&value| value == counter.limit);
        if !(nears_limit && is_long && has_fixed_limit && instructions().count() <= LARGEST) {
            return None;
        }

        let mut plan = Self {
            which,
            counter,
            kinds: HashMap::new(),
            unsigned: HashSet::new(),
        };
        let again = function.arguments(found.latches[0]);
        for (&param, &next) in function[found.header].params.iter().zip(again) {
            let is_cell = ranges.made(param).is_within(Interval::CELL);
            let steps = function
                .difference(next, param)
                .filter(|step| step.unsigned_abs() <= 0xFFFF);
            plan.kinds.insert(
                param,
                steps
                    .map(Kind::Steps)
                    .or(is_cell.then_some(Kind::Sum(param)))?,
            );
        }
        // A kind only ever changes from stepping to varying.
        while plan.sweep(function, flow, ranges, &found.blocks)? {}
        let mut carried = function[found.header].params.iter().zip(again);
        let keeps_kinds = carried.all(|(&param, &next)| plan.kind(param) == plan.kind(next));
        let goes_one_way = found.blocks.iter().all(|&block| match function[block].end {
            End::Branch(flag, then, otherwise) if block != plan.counter.test => {
                plan.kind(flag) == UNIFORM
                    && loops.contains(which, then)
                    && loops.contains(which, otherwise)
            }
            End::Switch(..) => false,
            _ => true,
        });
        (keeps_kinds && goes_one_way && plan.passes_keep_apart(function, loops, ranges))
            .then_some(plan)
    }

    pub fn kind(&self, value: Value) -> Kind {
        self.kinds.get(&value).copied().unwrap_or(UNIFORM)
    }

    pub fn is_unsigned(&self, shift: Value) -> bool {
        self.unsigned.contains(&shift)
    }

    /// Works out each kind once more, and says whether any changed. `None` if there is none.
    fn sweep(
        &mut self,
        function: &Function,
        flow: &Flow,
        ranges: &Ranges,
        blocks: &[Block],
    ) -> Option<bool> {
        let (mut changed, is_first) = (false, self.kinds.len() == function[blocks[0]].params.len());
        for &block in blocks {
            for (index, &param) in function[block]
                .params
                .iter()
                .enumerate()
                .filter(|_| block != blocks[0])
            {
                let seen = flow.predecessors[block]
                    .iter()
                    .filter(|&&from| !is_first || !flow.retreats(from, block));
                let mut kinds = seen.map(|&from| self.kind(function.arguments(from)[index]));
                let first = kinds.next()?;
                let kind = kinds.try_fold(first, either)?;
                changed |= self.kinds.insert(param, kind) != Some(kind);
            }
            for &value in &function[block].body {
                let kind = self.kind_of(function, value, |operand| ranges.at(block, operand))?;
                changed |= self.kinds.insert(value, kind) != Some(kind);
            }
        }
        Some(changed)
    }

    fn kind_of(
        &mut self,
        function: &Function,
        value: Value,
        range: impl Fn(Value) -> Interval,
    ) -> Option<Kind> {
        use Kind::*;
        let op = &function[value];
        let kinds: Vec<Kind> = op.operands().map(|operand| self.kind(operand)).collect();
        let is_cell = |operand| range(operand).is_within(Interval::CELL);
        let is_part = |kind: Kind| !matches!(kind, Sum(_));
        let count = |count| {
            function
                .as_constant(count)
                .filter(|count| (0..16).contains(count))
        };
        let steps = |step: Option<i64>| Some(step.map_or(Varies, Steps));
        let varies_if = |is_exact: bool| is_exact.then_some(Varies);
        match (op, kinds.as_slice()) {
            (&Op::Store(access, ..), &[addr, stored]) => {
                varies_if(addr == Steps(access.width.bytes()) && is_part(stored))
            }
            (Op::Guard(..) | Op::Call(_) | Op::Spend(_) | Op::Vector(..), _) => None,
            _ if kinds.iter().all(|&kind| kind == UNIFORM) => Some(UNIFORM),
            (&Op::Load(access, _), &[addr]) => varies_if(addr == Steps(access.width.bytes())),

            (Op::Binary(Add | Subtract, ..), &[Sum(sum), other])
            | (Op::Binary(Add, ..), &[other, Sum(sum)]) => is_part(other).then_some(Sum(sum)),
            (Op::Extend(Extension::CELL, _), &[Sum(sum)]) => Some(Sum(sum)),
            (&Op::Select(flag, ..), &[test, a, b]) if is_part(test) && is_cell(flag) => {
                either(a, b).map(|kind| if is_part(kind) { Varies } else { kind })
            }
            _ if !kinds.iter().all(|&kind| is_part(kind)) => None,

            (Op::Binary(Add, ..), &[Steps(a), Steps(b)]) => steps(a.checked_add(b)),
            (Op::Binary(Subtract, ..), &[Steps(a), Steps(b)]) => steps(a.checked_sub(b)),
            (&Op::Binary(Multiply, _, b), &[Steps(a), _]) => {
                steps(function.as_constant(b).and_then(|b| a.checked_mul(b)))
            }
            (&Op::Binary(ShiftLeft, _, b), &[Steps(a), _]) => steps(a.checked_mul(1 << count(b)?)),
            (Op::Binary(Add | Subtract | Multiply | And | Or | Xor, ..) | Op::Extend(..), _) => {
                Some(Varies)
            }
            (&Op::Binary(ShiftLeft, _, b), _) => varies_if(count(b).is_some()),
            (&Op::Binary(ShiftRight, a, b), _) => {
                let is_unsigned = range(a).is_within(Interval::ADDRESS);
                self.unsigned.extend(is_unsigned.then_some(value));
                varies_if(count(b).is_some() && (is_unsigned || is_cell(a)))
            }
            (&Op::Binary(Equal | Unequal | Less | AtMost, a, b), _) => {
                varies_if(is_cell(a) && is_cell(b))
            }
            _ => None,
        }
    }

    /// Whether no pass touches what another stores, and some vector is loaded or stored at all.
    fn passes_keep_apart(&self, function: &Function, loops: &Loops, ranges: &Ranges) -> bool {
        let mut touches = Vec::new();
        for &block in &loops.all[self.which].blocks {
            for &value in &function[block].body {
                if let Op::Load(access, addr) | Op::Store(access, addr, _) = function[value] {
                    let (first, stores) = (ranges.at(block, addr), function[value].has_effect());
                    if stores && loops.innermost(block) != Some(self.which) {
                        return false;
                    }
                    let width = access.width.bytes();
                    touches.push(Touch {
                        addr,
                        width,
                        bytes: first.hull(first.plus(width - 1)),
                        stores,
                    });
                }
            }
        }
        // What comes first in the body may look ahead of a store, as it still comes first.
        let keep_apart = |early: &Touch, late: &Touch| {
            let ahead = function
                .difference(early.addr, late.addr)
                .filter(|_| early.width == late.width);
            !(early.stores || late.stores)
                || early.bytes.meet(late.bytes).is_empty()
                || ahead.is_some_and(|ahead| ahead >= 0)
        };
        let mut numbered = touches.iter().enumerate();
        numbered.all(|(index, late)| touches[..index].iter().all(|early| keep_apart(early, late)))
            && touches.iter().any(|touch| self.kind(touch.addr) != UNIFORM)
    }
}

/// The kind of a value that is one of two, by a choice that is the same in every pass.
fn either(a: Kind, b: Kind) -> Option<Kind> {
    match (a, b) {
        _ if a == b => Some(a),
        (Kind::Sum(_), _) | (_, Kind::Sum(_)) => None,
        _ => Some(Kind::Varies),
    }
}
