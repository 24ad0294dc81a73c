//! What a [forecast](crate::forecast) has seen of one dictionary: which code the program patches,
//! which tokens it keeps where, and where it moves its stacks.
//!
//! No analysis can tell where a computed address leads, and a patch that comes as a surprise costs
//! the native code of the word and of its callers.

use std::collections::BTreeSet;

use forthc_runtime::vm::layout::DICTIONARY;
use forthc_runtime::vm::stack::Stack;
use forthc_runtime::{Addr, Cell, Machine};

/// What a program has been seen to do after its last definition.
#[derive(Default)]
pub struct ProfilingRun {
    /// The bytes of the dictionary that it has changed.
    pub(in crate::lift) changes: BTreeSet<Addr>,
    /// Each address at which it has had another cell, and that cell.
    later_cells: BTreeSet<(Addr, Cell)>,
    /// Its stacks, wherever it has put them.
    pub stacks: Vec<[Stack; 2]>,
}

impl ProfilingRun {
    /// Adds `bytes` that the program is known to change.
    pub fn note_patches(&mut self, bytes: Vec<Addr>) {
        self.changes.extend(bytes);
    }

    /// Adds what another run has seen of the same dictionary.
    pub fn absorb(&mut self, other: Self) {
        self.changes.extend(other.changes);
        self.later_cells.extend(other.later_cells);
        self.stacks.extend(other.stacks);
    }

    /// Whether the cell at `addr` has had several other values.
    pub(in crate::lift) fn varies(&self, addr: Addr) -> bool {
        self.later_values(addr).nth(1).is_some()
    }

    pub(in crate::lift) fn later_values(&self, addr: Addr) -> impl Iterator<Item = Cell> {
        let cells = self.later_cells.range((addr, 0)..=(addr, Cell::MAX));
        cells.map(|&(_, cell)| cell)
    }

    /// Notes how `machine` differs from its `later` self.
    pub fn compare(&mut self, machine: &Machine, later: &Machine) {
        for addr in differences(machine, later) {
            self.changes.insert(addr);
            (self.later_cells).extend([addr - 1, addr].map(|at| (at, later.cell(at))));
        }
        self.stacks.push(later.stacks());
    }
}

/// Beyond the definitions that both still hold, a difference comes of `FORGET`, and is no patch.
fn differences(machine: &Machine, later: &Machine) -> impl Iterator<Item = Addr> {
    let mut kept = later.provenance().definitions.iter();
    let gone = machine
        .provenance()
        .definitions
        .iter()
        .find(|old| kept.next().is_none_or(|new| !new.is(old)));
    let end = gone.map_or(machine.here(), |gone| gone.start);
    let shared = (DICTIONARY.0..end.0).map(Addr);
    shared.filter(|&addr| machine.byte(addr) != later.byte(addr))
}
