//! What a program has been seen to do that has a price for all of it.

use std::collections::BTreeMap;

use forthc_runtime::Addr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// It holds addresses in the stacks, so any fetch may want a cell that is in a register.
    ReadsStacks,
    /// It looks words up while it runs, so any word may be run, and any data may be changed.
    FindsWords,
    /// It interprets text while it runs, and so may define words.
    ReadsText,
    /// Printing and reading keys give up the turn.
    StartsTasks,
    /// Ctrl-C has something to put in order, so loops must poll.
    NeedsCleanUp,
}

/// Some features, each with the first cell that showed it.
#[derive(Clone, Debug, Default)]
pub struct Features(BTreeMap<Feature, Addr>);

impl Features {
    pub fn note(&mut self, feature: Feature, cause: Addr) {
        self.0.entry(feature).or_insert(cause);
    }

    /// Adds those of `other`, and says whether any is new.
    pub fn note_all(&mut self, other: &Self) -> bool {
        let before = self.0.len();
        for (feature, cause) in other.iter() {
            self.note(feature, cause);
        }
        self.0.len() > before
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.0.contains_key(&feature)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Feature, Addr)> {
        self.0.iter().map(|(&feature, &cause)| (feature, cause))
    }
}
