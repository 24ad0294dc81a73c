//! The lines that are typed after the source. One is kept for as long as a message may quote it, so
//! a long session needs no more memory than its dictionary does.

use serde::{Deserialize, Serialize};

use crate::source::{Origin, Place};

/// So many of the lines last read are always kept.
const RECENT: usize = 256;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Typed {
    /// Each with its number, in order.
    lines: Vec<(u32, Vec<u8>)>,
    /// How many there have been.
    count: usize,
    /// How many were left when they were last pruned.
    survivors: usize,
}

impl Typed {
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn get(&self, number: u32) -> Option<&[u8]> {
        let place = self.lines.binary_search_by_key(&number, |line| line.0);
        Some(&self.lines[place.ok()?].1)
    }

    /// Adds a line, and says whether it is time to prune.
    pub fn push(&mut self, line: &[u8]) -> bool {
        self.lines.push((self.count as u32, line.to_vec()));
        self.count += 1;
        self.lines.len() > 2 * self.survivors.max(RECENT)
    }

    /// Drops the last lines, or adds blank ones.
    pub fn resize(&mut self, count: usize) {
        while self.count < count {
            self.push(&[]);
        }
        let kept = self.lines.partition_point(|line| (line.0 as usize) < count);
        self.lines.truncate(kept);
        self.count = count;
    }

    /// Drops the lines that are well before the one to be `read` next, and hold none of `places`.
    pub fn prune(&mut self, read: usize, places: impl Iterator<Item = Place>) {
        let mut is_needed = vec![false; self.lines.len()];
        for place in places {
            if let Origin::Typed(number) = place.origin
                && let Ok(index) = self.lines.binary_search_by_key(&number, |line| line.0)
            {
                is_needed[index] = true;
            }
        }
        let mut is_needed = is_needed.into_iter();
        (self.lines)
            .retain(|line| is_needed.next() == Some(true) || line.0 as usize + RECENT >= read);
        self.survivors = self.lines.len();
    }
}
