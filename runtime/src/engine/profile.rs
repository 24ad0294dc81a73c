//! Finding where the interpreter's steps go.
//!
//! The machine already looks up from its work when its fuel runs out. A profile hands out fuel in
//! small portions, and charges each to the address where it ran out, so no word has to count itself.

use crate::Addr;
use crate::vm::memory::MEMORY_BYTES;

/// So many steps are counted one by one. Later portions grow with the run.
const COUNTED: u64 = 1 << 20;
const LARGEST_PORTION: u64 = 1 << 10;

pub struct Profile {
    /// By the address that the steps led to.
    steps: Vec<u64>,
    total: u64,
    /// The fuel that the machine was last given.
    fuel: i64,
}

impl Default for Profile {
    /// For a machine that has no fuel: see [`Machine::limit_steps`](crate::Machine::limit_steps).
    fn default() -> Self {
        Self {
            steps: vec![0; MEMORY_BYTES],
            total: 0,
            fuel: 0,
        }
    }
}

impl Profile {
    /// Charges to `ip` the steps that have left the machine with `fuel`, and gives the next portion.
    #[cold]
    pub(crate) fn sample(&mut self, ip: Addr, fuel: i64) -> u64 {
        let spent = self.fuel.abs_diff(fuel);
        self.steps[ip.index()] += spent;
        self.total += spent;
        // Equal portions could keep time with a loop, and always end at the same place in it.
        let mixed = self.total.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        self.fuel = (mixed % (self.total / COUNTED + 1).min(LARGEST_PORTION)) as i64;
        self.fuel as u64 + 1
    }

    pub fn total(&self) -> u64 {
        self.total
    }

    /// Whether every step was counted, and none estimated.
    pub fn is_exact(&self) -> bool {
        self.total < COUNTED
    }

    /// Each address that steps led to, and how many did.
    pub fn steps(&self) -> impl Iterator<Item = (Addr, u64)> {
        let all = (0..=u16::MAX).map(Addr).zip(self.steps.iter().copied());
        all.filter(|&(_, steps)| steps > 0)
    }
}
