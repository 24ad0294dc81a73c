//! Whether a loop's passes can run side by side, and how each of its values differs between them.

use std::collections::{HashMap, HashSet};

use crate::graph::Binary::*;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Access, Block, End, Extension, Function, LANES, Op, Value};
use crate::optimise::analysis::{Counter, Interval, Ranges};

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

impl Kind {
    fn is_sum(self) -> bool {
        matches!(self, Self::Sum(_))
    }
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

    /// How an instruction differs between passes. `None` if vectors cannot compute it.
    fn kind_of(
        &mut self,
        function: &Function,
        value: Value,
        range: impl Fn(Value) -> Interval,
    ) -> Option<Kind> {
        let op = &function[value];
        let kinds: Vec<Kind> = op.operands().map(|operand| self.kind(operand)).collect();
        let is_consecutive = |access: Access| kinds[0] == Kind::Steps(access.width.bytes());
        match *op {
            Op::Store(access, ..) => {
                (is_consecutive(access) && !kinds[1].is_sum()).then_some(Kind::Varies)
            }
            Op::Guard(..) | Op::Call(_) | Op::Spend(_) | Op::Elapse(_) | Op::Vector(..) => None,
            _ if kinds.iter().all(|&kind| kind == UNIFORM) => Some(UNIFORM),
            Op::Load(access, _) => is_consecutive(access).then_some(Kind::Varies),
            Op::Select(flag, ..) if kinds[0].is_sum() || !range(flag).is_within(Interval::CELL) => {
                None
            }
            Op::Select(..) => either(kinds[1], kinds[2])
                .map(|kind| if kind.is_sum() { kind } else { Kind::Varies }),
            _ if kinds.iter().any(|kind| kind.is_sum()) => partial_sum(op, &kinds),
            _ => match stride(function, op, &kinds) {
                Some(step) => Some(Kind::Steps(step)),
                None => self
                    .fits_lanes(function, value, range)
                    .then_some(Kind::Varies),
            },
        }
    }

    /// Whether the low 16 bits of an instruction's operands decide those of its result.
    fn fits_lanes(
        &mut self,
        function: &Function,
        value: Value,
        range: impl Fn(Value) -> Interval,
    ) -> bool {
        let is_cell = |operand| range(operand).is_within(Interval::CELL);
        match function[value] {
            Op::Binary(Add | Subtract | Multiply | And | Or | Xor, ..) | Op::Extend(..) => true,
            Op::Binary(ShiftLeft, _, count) => lane_shift(function, count).is_some(),
            Op::Binary(ShiftRight, a, count) => {
                let is_unsigned = range(a).is_within(Interval::ADDRESS);
                self.unsigned.extend(is_unsigned.then_some(value));
                lane_shift(function, count).is_some() && (is_unsigned || is_cell(a))
            }
            Op::Binary(Equal | Unequal | Less | AtMost, a, b) => is_cell(a) && is_cell(b),
            _ => false,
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

/// The kind of `op` where an operand is a running sum, if that may be split among the lanes.
fn partial_sum(op: &Op, kinds: &[Kind]) -> Option<Kind> {
    match (op, kinds) {
        (Op::Binary(Add | Subtract, ..), &[sum, other]) if !other.is_sum() => Some(sum),
        (Op::Binary(Add, ..), &[other, sum]) if !other.is_sum() => Some(sum),
        (Op::Extend(Extension::CELL, _), &[sum]) => Some(sum),
        _ => None,
    }
}

/// How far `op` moves with each pass, if it is linear in operands that move evenly.
fn stride(function: &Function, op: &Op, kinds: &[Kind]) -> Option<i64> {
    use Kind::Steps;
    match (op, kinds) {
        (Op::Binary(Add, ..), &[Steps(a), Steps(b)]) => a.checked_add(b),
        (Op::Binary(Subtract, ..), &[Steps(a), Steps(b)]) => a.checked_sub(b),
        (&Op::Binary(Multiply, _, b), &[Steps(a), _]) => a.checked_mul(function.as_constant(b)?),
        (&Op::Binary(ShiftLeft, _, b), &[Steps(a), _]) => {
            a.checked_mul(1 << lane_shift(function, b)?)
        }
        _ => None,
    }
}

/// The count of a shift, if it is a constant that is less than a lane's width.
fn lane_shift(function: &Function, count: Value) -> Option<i64> {
    let count = function.as_constant(count)?;
    (0..16).contains(&count).then_some(count)
}
