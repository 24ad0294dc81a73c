//! What the lifter saw of the stacks on its way through a word, which warnings need for a place.

use forthc_runtime::{Addr, Cell};

use super::builder::Path;
use super::walk::Lifter;
use crate::graph::Side::{Data, Return};

/// The last attempt to lift a word as a fixed one. If that failed, it ends where the attempt did.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// The cells that the word was taken to start with.
    pub inputs: usize,
    /// In the order in which they were made. The words that it calls leave none.
    pub footprints: Vec<Footprint>,
}

/// The stacks on one path, before the word in one cell runs.
#[derive(Clone, Copy, Debug)]
pub struct Footprint {
    pub at: Addr,
    /// Counting the inputs.
    pub depth: usize,
    /// Not counting the word's own return address.
    pub return_depth: usize,
    /// The top cell, if it is a constant.
    pub top: Option<Cell>,
    /// Whether the top cell is not zero, if that is known.
    pub flag: Option<bool>,
    /// Those of the return stack's top two cells that are constants, topmost first.
    pub returns: [Option<Cell>; 2],
}

impl Lifter<'_, '_> {
    /// Notes a path as it arrives at a cell, before merging or a loop blurs it, and before another
    /// can end the attempt.
    pub fn note_arrival(&mut self, path: &Path) {
        self.note(self.footprint(path));
    }

    pub fn note_step(&mut self) {
        self.note(self.footprint(&self.build.path));
    }

    fn note(&mut self, footprint: Option<Footprint>) {
        if let Some(footprint) = footprint {
            let trail = self.cache.trails.entry(self.plan.thread).or_default();
            trail.footprints.push(footprint);
        }
    }

    fn footprint(&self, path: &Path) -> Option<Footprint> {
        let is_own_cell = self.extent.contains(&path.ip) && path.callers().next().is_none();
        (!self.plan.is_general() && is_own_cell).then(|| {
            let ([depth, return_depth], top) = (path.depths(), path[Data].slots.last());
            let mut returns = path[Return].slots.iter().rev();
            Footprint {
                at: path.ip,
                depth,
                return_depth,
                top: top.and_then(|top| self.build.as_cell(top.value)),
                flag: top.and_then(|&top| self.build.truth(top)),
                returns: [(); 2].map(|()| self.build.as_cell(returns.next()?.value)),
            }
        })
    }

    pub fn start_trail(&mut self) {
        let trail = Trail {
            inputs: self.plan.inputs,
            footprints: Vec::new(),
        };
        self.cache.trails.insert(self.plan.thread, trail);
    }
}
