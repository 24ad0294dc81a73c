//! Predictive commoning: an element that one pass of a loop stores, and the next loads, is carried
//! between them in a register.
//!
//! ```text
//! b1(i): x = cell[2*i]                   x0 = cell[2*start]
//!        cell[2*i + 2] = f(x)    =>      b1(i, x): cell[2*i + 2] = f(x)
//!        if more goto b1(i + 1)                    if more goto b1(i + 1, f(x))
//! ```
//!
//! It works on innermost loops that make no calls, and assumes that ranges tell accesses apart. The
//! store stays, so memory is right at every frame state.

use cranelift_codegen::entity::SecondaryMap;
use forthc_runtime::Cell;

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Access, Block, Function, Op, Value};
use crate::optimise::analysis::{Affine, Interval, Ranges};
use crate::optimise::edit::Aliases;

/// The pass compares every two accesses of a loop.
const MOST_ACCESSES: usize = 64;

/// A load or a store.
struct Touch {
    at: Value,
    block: Block,
    access: Access,
    address: Affine,
    bytes: Interval,
    stored: Option<Value>,
}

impl Touch {
    fn may_change(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.access.width.bytes(), other.access.width.bytes());
        self.stored.is_some()
            && match self.address.distance(&other.address) {
                Some(apart) => -ours < apart.into() && i64::from(apart) < theirs,
                None => !self.bytes.meet(other.bytes).is_empty(),
            }
    }
}

/// A loop with one way in and one way round.
struct Carrier<'a> {
    flow: &'a Flow,
    homes: &'a SecondaryMap<Value, Option<Block>>,
    header: Block,
    entry: Block,
    latch: Block,
    /// In an order in which each comes after those that may precede it in a pass.
    touches: Vec<Touch>,
}

pub fn carry(function: &mut Function) {
    let flow = Flow::of(function);
    let (loops, homes) = (Loops::of(function, &flow), function.homes());
    let (mut ranges, mut aliases) = (None, Aliases::default());
    for found in loops.all.iter().filter(|found| !found.has_children) {
        let (&[entry], &[latch]) = (found.entering.as_slice(), found.latches.as_slice()) else {
            continue;
        };
        let goes_back = |&from: &Block| {
            let mut successors = function[from].end.successors();
            successors.any(|to| to != found.header && flow.retreats(from, to))
        };
        let calls = (found.instructions(function)).any(|value| function[value].calls_out());
        if calls || found.blocks.iter().any(goes_back) || flow.dominates(found.header, entry) {
            continue;
        }
        let ranges = ranges.get_or_insert_with(|| Ranges::of(function, &flow));
        let carrier = Carrier {
            flow: &flow,
            homes: &homes,
            header: found.header,
            entry,
            latch,
            touches: touches(function, ranges, &found.blocks),
        };
        if carrier.touches.len() <= MOST_ACCESSES {
            (0..carrier.touches.len()).for_each(|load| carrier.carry(function, load, &mut aliases));
        }
    }
    aliases.apply(function);
}

fn touches(function: &Function, ranges: &Ranges, blocks: &[Block]) -> Vec<Touch> {
    let is_in_memory = |addr| {
        function
            .as_constant(addr)
            .is_none_or(|it| it <= Interval::ADDRESS.high)
    };
    let touch = |block, at| {
        let (access, addr, stored) = match function[at] {
            ref op if !op.address().is_some_and(is_in_memory) => return None,
            Op::Load(access, addr) => (access, addr, None),
            Op::Store(access, addr, stored) => (access, addr, Some(stored)),
            _ => return None,
        };
        let first = ranges.at(block, addr);
        let bytes = first.hull(first.plus(access.width.bytes() - 1));
        Some(Touch {
            at,
            block,
            access,
            address: Affine::of(function, addr),
            // A cell at the last address wraps around.
            bytes: match bytes.is_within(Interval::ADDRESS) {
                true => bytes,
                false => Interval::ALL,
            },
            stored,
        })
    };
    let each =
        |&block: &Block| (function[block].body.iter()).filter_map(move |&at| touch(block, at));
    blocks.iter().flat_map(each).collect()
}

impl Carrier<'_> {
    /// What the jump that ends `from` makes of a term: itself, unless it is the header's parameter.
    fn given(&self, function: &Function, from: Block, term: Value) -> Value {
        let mut params = function[self.header].params.iter();
        let place = params.position(|&param| param == term);
        place.map_or(term, |place| function.arguments(from)[place])
    }

    /// `address` as it will be in the next pass, if it moves by a constant.
    fn next(&self, function: &Function, address: &Affine) -> Option<Affine> {
        let mut next = address.clone();
        for (&term, &factor) in &address.terms {
            let is_invariant = self.flow.dominates(self.homes[term]?, self.entry);
            if is_invariant {
                continue;
            }
            function[self.header].params.contains(&term).then_some(())?;
            let given = Affine::of(function, self.given(function, self.latch, term));
            let step = given.distance(&Affine::of(function, term))?;
            next.constant = (next.constant).wrapping_add(factor.wrapping_mul(step as Cell));
        }
        Some(next)
    }

    /// The value that each pass leaves where the next one's touch number `load` looks.
    fn left_for(&self, function: &Function, load: usize) -> Option<Value> {
        let (earlier, load) = (&self.touches[..load], &self.touches[load]);
        if load.stored.is_some()
            || load.address.terms.is_empty()
            || earlier.iter().any(|touch| touch.may_change(load))
        {
            return None;
        }
        let next = self.next(function, &load.address)?;
        let is_source = |touch: &Touch| {
            (touch.stored.is_some() && touch.address == next)
                && touch.access.width == load.access.width
                && self.flow.dominates(touch.block, self.latch)
        };
        let place = self.touches.iter().rposition(is_source)?;
        let (source, later) = self.touches[place..].split_first()?;
        (source.stored).filter(|_| !later.iter().any(|touch| touch.may_change(source)))
    }

    fn carry(&self, function: &mut Function, load: usize, aliases: &mut Aliases) {
        let Some(stored) = self.left_for(function, load) else {
            return;
        };
        let load = &self.touches[load];
        function.origin = function.origin_of(load.at);
        let terms = load.address.terms.keys();
        let starts = Vec::from_iter(terms.map(|&it| (it, self.given(function, self.entry, it))));
        let start = |term| {
            starts
                .iter()
                .find(|it| it.0 == term)
                .map_or(term, |it| it.1)
        };
        let addr = load.address.address(function, self.entry, start);
        let first = function.append(self.entry, Op::Load(load.access, addr));
        let again = function.extend(self.latch, load.access.extension(), stored);
        function.arguments_mut(self.entry).push(first);
        function.arguments_mut(self.latch).push(again);
        aliases.set(load.at, function.add_param(self.header));
    }
}
