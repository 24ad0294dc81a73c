//! Which blocks go where. Cranelift lays them out in reverse postorder, with a branch's second
//! block straight after it, and moves those that are marked cold to the end.

use cranelift_codegen::entity::{EntitySet, SecondaryMap};

use crate::graph::flow::{Flow, Loops};
use crate::graph::{Binary, Block, End, Function, Op, Value};

pub(super) struct Layout {
    pub flow: Flow,
    loops: Loops,
    aside: SecondaryMap<Block, bool>,
}

impl Layout {
    pub fn of(function: &Function) -> Self {
        let flow = Flow::of(function);
        let mut layout = Self {
            loops: Loops::of(function, &flow),
            aside: SecondaryMap::new(),
            flow,
        };
        // Whether a block, or one that it dominates, makes a call or starts a loop.
        let mut is_heavy = SecondaryMap::<Block, bool>::new();
        layout
            .loops
            .all
            .iter()
            .for_each(|found| is_heavy[found.header] = true);
        for &block in layout.flow.order.iter().rev() {
            let calls = |&value: &Value| matches!(function[value], Op::Call(_));
            is_heavy[block] |= !function[block].cold && function[block].body.iter().any(calls);
            if let Some(above) = layout.flow.dominator(block) {
                is_heavy[above] |= is_heavy[block];
            }
        }
        for &block in &layout.flow.order {
            let above = layout.flow.dominator(block);
            let is_detour = above
                .is_some_and(|above| is_heavy[block] && layout.can_skip(function, above, block));
            layout.aside[block] = is_detour
                || above.is_some_and(|above| layout.aside[above] && !function[above].cold);
        }
        layout
    }

    /// Whether `arm` is one way of a branch in a loop whose other way does nothing and stays in it.
    /// Two jumps more are nothing to a heavy arm, and the passes that skip it then make only one.
    fn can_skip(&self, function: &Function, branch: Block, arm: Block) -> bool {
        let End::Branch(_, then, otherwise) = function[branch].end else {
            return false;
        };
        let is_in_loop = |block| {
            self.loops.depth(branch) > 0
                && self.loops.innermost(block) == self.loops.innermost(branch)
        };
        let other = if arm == then { otherwise } else { then };
        let skips = function[other].body.is_empty() && matches!(function[other].end, End::Jump(..));
        [then, otherwise].contains(&arm) && skips && is_in_loop(other) && is_in_loop(arm)
    }

    /// The sums that are made before a loop, and added to in it.
    pub fn hoisted_sums(&self, function: &Function) -> EntitySet<Value> {
        let (homes, mut sums) = (function.homes(), EntitySet::new());
        for &block in self
            .flow
            .order
            .iter()
            .filter(|&&block| self.loops.depth(block) > 0)
        {
            let is_sum = |&value: &Value| matches!(function[value], Op::Binary(Binary::Add, ..));
            let is_hoisted = |&value: &Value| {
                homes[value].is_some_and(|home| self.loops.depth(home) < self.loops.depth(block))
            };
            let operands = function[block]
                .body
                .iter()
                .filter(|value| is_sum(value))
                .flat_map(|&sum| function[sum].operands());
            sums.extend(operands.filter(is_sum).filter(is_hoisted));
        }
        sums
    }

    /// The values that are made before an innermost loop without calls, and in it are one half
    /// of addresses, as the start of a matrix's row is.
    pub fn rows(&self, function: &Function) -> EntitySet<Value> {
        let (homes, mut rows) = (function.homes(), EntitySet::new());
        for found in self.loops.all.iter().filter(|found| !found.has_children) {
            let values = || found.instructions(function);
            let index = |value: Value| match function[value] {
                Op::Load(_, addr) | Op::Store(_, addr, _) => Some(function.as_sum(addr).0),
                _ => None,
            };
            let is_outside = |&half: &Value| {
                homes[half].is_some_and(|home| self.loops.depth(home) < found.depth)
            };
            if !values().any(|value| matches!(function[value], Op::Call(_))) {
                let sums = values().filter_map(index).filter(|sum| !is_outside(sum));
                let sums = sums.filter(|&sum| matches!(function[sum], Op::Binary(Binary::Add, ..)));
                rows.extend(
                    sums.flat_map(|sum| function[sum].operands())
                        .filter(is_outside),
                );
            }
        }
        rows
    }

    /// Whether a block goes after the main line of the function.
    pub fn is_late(&self, function: &Function, block: Block) -> bool {
        function[block].cold || self.aside[block]
    }

    /// Whether the first of a branch's blocks should follow it. A loop's blocks belong together.
    pub fn follows(&self, then: Block, otherwise: Block) -> bool {
        self.loops.depth(then) >= self.loops.depth(otherwise)
    }
}
