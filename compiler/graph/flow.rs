//! The shape of a function's control flow: order, predecessors, dominators and loops.

use cranelift_codegen::entity::{EntitySet, SecondaryMap};

use super::{Block, Function, Value};

/// Valid until the function's edges change.
pub struct Flow {
    /// The blocks that can be reached, in reverse postorder.
    pub order: Vec<Block>,
    /// Of each block, those in `order`.
    pub predecessors: SecondaryMap<Block, Vec<Block>>,
    rank: SecondaryMap<Block, u32>,
    dominator: SecondaryMap<Block, Option<Block>>,
    /// Each block's first and last number in a preorder walk of the dominator tree.
    subtree: SecondaryMap<Block, (u32, u32)>,
}

impl Flow {
    pub fn of(function: &Function) -> Self {
        let mut flow = Self {
            order: reverse_postorder(function),
            predecessors: SecondaryMap::new(),
            rank: SecondaryMap::with_default(u32::MAX),
            dominator: SecondaryMap::new(),
            subtree: SecondaryMap::new(),
        };
        for (rank, &block) in flow.order.iter().enumerate() {
            flow.rank[block] = rank as u32;
            for successor in function[block].end.successors() {
                flow.predecessors[successor].push(block);
            }
        }
        flow.find_dominators();
        flow.number_dominator_tree();
        flow
    }

    /// Cooper, Harvey and Kennedy's iteration.
    fn find_dominators(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.order[1..] {
                let seen =
                    |&from: &Block| from == Function::ENTRY || self.dominator[from].is_some();
                let predecessors = self.predecessors[block].iter().copied().filter(seen);
                let common = predecessors.reduce(|a, b| self.common_dominator(a, b));
                changed |= std::mem::replace(&mut self.dominator[block], common) != common;
            }
        }
    }

    fn number_dominator_tree(&mut self) {
        let mut sizes = SecondaryMap::<Block, u32>::with_default(1);
        for &block in self.order.iter().rev() {
            if let Some(parent) = self.dominator[block] {
                sizes[parent] += sizes[block];
            }
        }
        let mut next = SecondaryMap::<Block, u32>::new();
        for &block in &self.order {
            let first = self.dominator[block].map_or(0, |parent| {
                next[parent] += sizes[block];
                next[parent] - sizes[block]
            });
            next[block] = first + 1;
            self.subtree[block] = (first, first + sizes[block] - 1);
        }
    }

    pub fn reaches(&self, block: Block) -> bool {
        self.rank[block] != u32::MAX
    }

    /// Its place in `order`.
    pub fn rank(&self, block: Block) -> u32 {
        self.rank[block]
    }

    /// The nearest block that every way to this one passes through.
    pub fn dominator(&self, block: Block) -> Option<Block> {
        self.dominator[block]
    }

    /// Every block dominates itself.
    pub fn dominates(&self, above: Block, below: Block) -> bool {
        let (first, last) = self.subtree[above];
        (first..=last).contains(&self.subtree[below].0)
    }

    pub fn common_dominator(&self, mut a: Block, mut b: Block) -> Block {
        while a != b {
            let later = if self.rank[a] > self.rank[b] {
                &mut a
            } else {
                &mut b
            };
            *later = self.dominator[*later].expect("the entry comes first");
        }
        a
    }

    /// Whether an edge goes against `order`. Every cycle has such an edge.
    pub fn retreats(&self, from: Block, to: Block) -> bool {
        self.rank[from] >= self.rank[to]
    }
}

/// A branch's first successor comes first, where the graph allows it.
fn reverse_postorder(function: &Function) -> Vec<Block> {
    let successors = |block: Block| function[block].end.successors().rev();
    let (mut order, mut seen) = (Vec::new(), EntitySet::new());
    seen.insert(Function::ENTRY);
    let mut walk = vec![(Function::ENTRY, successors(Function::ENTRY))];
    while let Some((block, rest)) = walk.last_mut() {
        match rest.next() {
            Some(next) if seen.insert(next) => walk.push((next, successors(next))),
            Some(_) => {}
            None => {
                order.push(*block);
                walk.pop();
            }
        }
    }
    order.reverse();
    order
}

/// A cycle of blocks that are not cold, and that can only be entered through its header.
pub struct Loop {
    pub header: Block,
    /// In reverse postorder, so the header is the first.
    pub blocks: Vec<Block>,
    /// The blocks of the loop that jump back to the header.
    pub latches: Vec<Block>,
    /// The other blocks that jump to the header.
    pub entering: Vec<Block>,
    pub parent: Option<usize>,
    pub has_children: bool,
    /// 1 for a loop that is in no other.
    pub depth: u32,
}

impl Loop {
    /// The instructions of its blocks, with those of the loops in it.
    pub fn instructions(&self, function: &Function) -> impl Iterator<Item = Value> {
        self.blocks
            .iter()
            .flat_map(|&block| &function[block].body)
            .copied()
    }
}

pub struct Loops {
    /// Each comes after the loop that it is in.
    pub all: Vec<Loop>,
    innermost: SecondaryMap<Block, Option<usize>>,
}

impl Loops {
    pub fn of(function: &Function, flow: &Flow) -> Self {
        let mut loops = Self {
            all: Vec::new(),
            innermost: SecondaryMap::new(),
        };
        for &header in &flow.order {
            let is_latch = |&from: &Block| flow.dominates(header, from) && !function[from].cold;
            let (latches, entering): (Vec<_>, _) = flow.predecessors[header]
                .iter()
                .partition(|from| is_latch(from));
            if latches.is_empty() {
                continue;
            }
            let blocks = body(flow, header, &latches);
            let parent = loops.innermost[header];
            for &block in &blocks {
                loops.innermost[block] = Some(loops.all.len());
            }
            if let Some(parent) = parent {
                loops.all[parent].has_children = true;
            }
            loops.all.push(Loop {
                header,
                blocks,
                latches,
                entering,
                parent,
                has_children: false,
                depth: parent.map_or(0, |parent| loops.all[parent].depth) + 1,
            });
        }
        loops
    }

    pub fn innermost(&self, block: Block) -> Option<usize> {
        self.innermost[block]
    }

    pub fn depth(&self, block: Block) -> u32 {
        self.innermost[block].map_or(0, |index| self.all[index].depth)
    }

    pub fn contains(&self, index: usize, block: Block) -> bool {
        let outward = |&index: &usize| self.all[index].parent;
        std::iter::successors(self.innermost[block], outward).any(|around| around == index)
    }
}

fn body(flow: &Flow, header: Block, latches: &[Block]) -> Vec<Block> {
    let mut blocks = std::collections::HashSet::from([header]);
    let mut work = latches.to_vec();
    while let Some(block) = work.pop() {
        if blocks.insert(block) {
            work.extend(&flow.predecessors[block]);
        }
    }
    let mut blocks: Vec<Block> = blocks.into_iter().collect();
    blocks.sort_unstable_by_key(|&block| flow.rank(block));
    blocks
}
