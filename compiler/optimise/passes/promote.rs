//! Redundant-load elimination and scalar promotion: variables are kept in registers.
//!
//! ```text
//! b1: x = cell[SUM]                  b1(x):
//!     cell[SUM] = x + i         =>       if more goto b1(x + i)
//!     if more goto b1                    cell[SUM] = x + i
//! ```
//!
//! For each place, the pass finds the blocks where its value is available on every way in. To that
//! end it may load the place before a loop, or on a cold way into a block. A loop that has no use
//! for a place does not carry it. It assumes that ranges tell accesses apart, and that no store by
//! a computed address reaches a private variable. Stores stay, so that memory is right at every
//! frame state, except in a loop where nothing else can see the place. A poll there makes the
//! store if it deoptimises.

use std::collections::HashMap;

use cranelift_codegen::entity::SecondaryMap;

use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Access, Block, End, Function, Op, Value};
use crate::optimise::analysis::{Interval, Ranges, Writers};
use crate::optimise::edit::Aliases;

/// The pass reads the function once for each place, up to so many instructions in all.
const MOST_WORK: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    access: Access,
    addr: Value,
}

/// What an instruction, or a whole block, does to the knowledge of a place.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Effect {
    #[default]
    Keeps,
    Loses,
    Learns,
}

struct Forwarder<'a> {
    flow: &'a Flow,
    loops: Loops,
    ranges: Ranges<'a>,
    homes: SecondaryMap<Value, Option<Block>>,
    writers: &'a Writers<'a>,
    aliases: Aliases,
}

pub fn promote(function: &mut Function, writers: &Writers) {
    let flow = Flow::of(function);
    let (loops, homes) = (Loops::of(function, &flow), function.homes());
    let places = candidates(function, &flow, &loops, &homes);
    if places.is_empty() {
        return;
    }
    let mut forwarder = Forwarder {
        ranges: Ranges::of(function, &flow),
        writers,
        aliases: Aliases::default(),
        flow: &flow,
        loops,
        homes,
    };
    let most = MOST_WORK / (function.instructions().count() + flow.order.len());
    for (place, users) in places.into_iter().take(most) {
        forwarder.forward(function, place, &users);
    }
    forwarder.aliases.apply(function);
}

/// The places that a load may gain from, with the blocks that use them, deepest in loops first.
fn candidates(
    function: &Function,
    flow: &Flow,
    loops: &Loops,
    homes: &SecondaryMap<Value, Option<Block>>,
) -> Vec<(Place, Vec<Block>)> {
    let mut places: HashMap<Place, Vec<Block>> = HashMap::new();
    for &block in &flow.order {
        for &value in &function[block].body {
            if let Op::Load(access, addr) | Op::Store(access, addr, _) = function[value] {
                places
                    .entry(Place { access, addr })
                    .or_default()
                    .push(block);
            }
        }
    }
    let mut ranked = Vec::new();
    for (place, users) in places {
        let made_at = homes[place.addr].map_or(0, |home| loops.depth(home));
        let deepest = users.iter().map(|&block| loops.depth(block)).max();
        if let Some(deepest) = deepest.filter(|&deepest| users.len() > 1 || deepest > made_at) {
            ranked.push((
                (u32::MAX - deepest, place.addr, place.access.width.bytes()),
                place,
                users,
            ));
        }
    }
    ranked.sort_by_key(|&(rank, ..)| rank);
    ranked
        .into_iter()
        .map(|(_, place, users)| (place, users))
        .collect()
}

impl Forwarder<'_> {
    /// The bytes that an access in `block` may touch.
    fn bytes(&self, block: Option<Block>, place: Place) -> Interval {
        let first = match block {
            _ if place.access.on_stack => return self.writers.stack_area,
            Some(block) => self.ranges.at(block, place.addr),
            None => self.ranges.made(place.addr),
        };
        first.hull(first.plus(place.access.width.bytes() - 1))
    }

    fn effect(&self, function: &Function, block: Block, value: Value, place: Place) -> Effect {
        let accessed = match function[value] {
            Op::Load(access, addr) | Op::Store(access, addr, _)
                if place == Place { access, addr } =>
            {
                return Effect::Learns;
            }
            Op::Store(access, addr, _) if self.is_barred(function, access, addr, place) => {
                return Effect::Keeps;
            }
            Op::Store(access, addr, _) => Place { access, addr },
            Op::Call(ref call) => {
                let operands = call.arguments.iter().map(|&it| self.ranges.at(block, it));
                let bytes = self.bytes(None, place);
                return match self.writers.call_may_write(call.target, operands, bytes) {
                    true => Effect::Loses,
                    false => Effect::Keeps,
                };
            }
            _ => return Effect::Keeps,
        };
        match self.may_overlap(function, block, accessed, place) {
            true => Effect::Loses,
            false => Effect::Keeps,
        }
    }

    /// Whether the write barrier keeps a store to `addr` away from `place`.
    fn is_barred(&self, function: &Function, access: Access, addr: Value, place: Place) -> bool {
        let is_guarded = !access.on_stack && function.as_constant(addr).is_none();
        is_guarded && self.writers.is_private(self.bytes(None, place))
    }

    /// Whether an access of `accessed` in `block` may touch `place`.
    fn may_overlap(
        &self,
        function: &Function,
        block: Block,
        accessed: Place,
        place: Place,
    ) -> bool {
        match function.difference(accessed.addr, place.addr) {
            Some(apart) => {
                -accessed.access.width.bytes() < apart && apart < place.access.width.bytes()
            }
            None => !self
                .bytes(Some(block), accessed)
                .meet(self.bytes(None, place))
                .is_empty(),
        }
    }

    /// Whether a loop stores to `place`, and has nothing that could tell if it did not.
    fn keeps_to_itself(&self, function: &Function, found: &Loop, place: Place) -> bool {
        let mut stores = false;
        let mut is_blind = |block: Block, value: Value| match function[value] {
            Op::Load(access, addr) | Op::Store(access, addr, _) => {
                let other = Place { access, addr };
                stores |= other == place && function[value].has_effect();
                other == place || !self.may_overlap(function, block, other, place)
            }
            Op::Elapse(_) => true,
            ref op => !op.has_effect() || op.is_poll(),
        };
        let mut blocks = found.blocks.iter();
        blocks.all(|&block| {
            function[block]
                .body
                .iter()
                .all(|&value| is_blind(block, value))
        }) && stores
    }

    /// Moves a loop's stores of `place` to its ways out, given its value at the end of each block
    /// and at each poll.
    fn store_afterwards(
        &self,
        function: &mut Function,
        which: usize,
        place: Place,
        at_end: &SecondaryMap<Block, Option<Value>>,
        at_poll: &HashMap<Value, Value>,
    ) {
        for &block in &self.loops.all[which].blocks {
            for value in function[block].body.clone() {
                if let (Op::Call(poll), Some(&held)) = (&mut function[value], at_poll.get(&value)) {
                    // What an inner loop has put off is newer.
                    let state = poll.state.as_mut().expect("a poll may deoptimise");
                    (state.deferred).insert(0, (place.access.width, [place.addr, held]));
                }
            }
            let mut body = std::mem::take(&mut function[block].body);
            body.retain(|&value| {
                !function[value].has_effect()
                    || self.effect(function, block, value, place) != Effect::Learns
            });
            function[block].body = body;
            let held = at_end[block].expect("nothing in the loop loses the value");
            for out in Vec::from_iter(function[block].end.successors()) {
                if !self.loops.contains(which, out) {
                    let store = function.make(Op::Store(place.access, place.addr, held));
                    function[out].body.insert(0, store);
                }
            }
        }
    }

    /// Whether the place can be loaded at the end of `block`, whatever happens next.
    fn can_load(&self, function: &Function, block: Block, place: Place) -> bool {
        matches!(function[block].end, End::Jump(..))
            && self.homes[place.addr].is_none_or(|home| self.flow.dominates(home, block))
            && (function.as_constant(place.addr).is_some()
                || (self.ranges.at(block, place.addr)).is_within(Interval::ADDRESS))
    }

    /// For each block, whether the place's value is available where it starts.
    fn available(
        &self,
        function: &Function,
        place: Place,
        users: &[Block],
    ) -> SecondaryMap<Block, bool> {
        let mut effects = SecondaryMap::<Block, Effect>::new();
        let mut known = SecondaryMap::with_default(true);
        known[Function::ENTRY] = false;
        for &block in &self.flow.order {
            let each = function[block].body.iter().rev();
            let mut each = each.map(|&value| self.effect(function, block, value, place));
            effects[block] = each
                .find(|&effect| effect != Effect::Keeps)
                .unwrap_or_default();
        }
        let mut may_fill = SecondaryMap::<Block, bool>::new();
        for (index, found) in self.loops.all.iter().enumerate() {
            known[found.header] = users.iter().any(|&block| self.loops.contains(index, block));
            found
                .entering
                .iter()
                .for_each(|&from| may_fill[from] = true);
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.flow.order[1..] {
                let gives = |&from: &Block| {
                    let is_cheap = may_fill[from] || (function[from].cold && !function[block].cold);
                    effects[from] == Effect::Learns
                        || (effects[from] == Effect::Keeps && known[from])
                        || (is_cheap && self.can_load(function, from, place))
                };
                if known[block] && !self.flow.predecessors[block].iter().all(gives) {
                    (known[block], changed) = (false, true);
                }
            }
        }
        known
    }

    fn forward(&mut self, function: &mut Function, place: Place, users: &[Block]) {
        let known = self.available(function, place, users);
        let mut at_end = SecondaryMap::<Block, Option<Value>>::new();
        let (mut merges, mut at_poll) = (Vec::new(), HashMap::new());
        for &block in &self.flow.order {
            let mut held = match self.flow.predecessors[block].as_slice() {
                _ if !known[block] => None,
                &[from] => at_end[from]
                    .or_else(|| Some(function.append(from, Op::Load(place.access, place.addr)))),
                _ => {
                    merges.push(block);
                    Some(function.add_param(block))
                }
            };
            for value in std::mem::take(&mut function[block].body) {
                let effect = self.effect(function, block, value, place);
                if let (Effect::Learns, Op::Load(..), Some(held)) = (effect, &function[value], held)
                {
                    self.aliases.set(value, held);
                    continue;
                }
                function[block].body.push(value);
                at_poll.extend(
                    held.filter(|_| function[value].is_poll())
                        .map(|held| (value, held)),
                );
                held = match (effect, &function[value]) {
                    (Effect::Keeps, _) => held,
                    (Effect::Loses, _) => None,
                    (Effect::Learns, &Op::Store(access, _, stored)) => {
                        function.origin = function.origin_of(value);
                        Some(function.append(block, Op::Extend(access.extension(), stored)))
                    }
                    (Effect::Learns, _) => Some(value),
                };
            }
            at_end[block] = held;
        }
        for &from in merges
            .iter()
            .flat_map(|&block| &self.flow.predecessors[block])
        {
            let load = || function.append(from, Op::Load(place.access, place.addr));
            let held = at_end[from].unwrap_or_else(load);
            function.arguments_mut(from).push(held);
        }
        for (which, found) in self.loops.all.iter().enumerate() {
            if found.blocks.iter().all(|&block| known[block])
                && self.keeps_to_itself(function, found, place)
            {
                self.store_afterwards(function, which, place, &at_end, &at_poll);
            }
        }
    }
}
