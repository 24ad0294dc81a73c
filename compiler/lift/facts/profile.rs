//! A short run of the entry text on a copy of the machine, to see which code it patches, which
//! tokens it keeps where, and where it moves its stacks.
//!
//! No analysis can tell where a computed address leads, and a patch that comes as a surprise costs
//! the native code of the word and of its callers.

use std::collections::BTreeSet;

use forthc_runtime::vm::layout::DICTIONARY;
use forthc_runtime::vm::stack::Stack;
use forthc_runtime::{Addr, Cell, Machine, Stop};

/// A patch may be undone again, so the dictionary is compared after each of several slices.
const SLICES: u64 = 16;
/// The steps of the first slice. Each has one more, so as not to keep time with a loop.
const STEPS: u64 = 15_000;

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
    /// Compares `machine` with its later self `ahead`, and with that as it goes on to run `entry`.
    pub fn of(machine: &Machine, ahead: &Machine, entry: Option<&str>) -> Self {
        let mut run = Self::default();
        run.compare(machine, ahead);
        let Some(entry) = entry else {
            return run;
        };
        let mut copy = ahead.freeze().thaw();
        copy.set_sandboxed(true);
        for line in entry.lines() {
            copy.type_line(line.as_bytes());
        }
        for slice in 0..SLICES {
            copy.limit_steps(Some(STEPS + slice));
            let stop = copy.run();
            run.compare(machine, &copy);
            if stop != Stop::OutOfSteps {
                break;
            }
        }
        run
    }

    /// Whether the cell at `addr` has had several other values.
    pub(in crate::lift) fn varies(&self, addr: Addr) -> bool {
        self.later_values(addr).nth(1).is_some()
    }

    pub(in crate::lift) fn later_values(&self, addr: Addr) -> impl Iterator<Item = Cell> {
        let cells = self.later_cells.range((addr, 0)..=(addr, Cell::MAX));
        cells.map(|&(_, cell)| cell)
    }

    fn compare(&mut self, machine: &Machine, later: &Machine) {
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
    let gone = machine.provenance().definitions.iter().find(|old| {
        kept.next()
            .is_none_or(|new| (new.start, &new.name) != (old.start, &old.name))
    });
    let end = gone.map_or(machine.here(), |gone| gone.start);
    let shared = (DICTIONARY.0..end.0).map(Addr);
    shared.filter(|&addr| machine.byte(addr) != later.byte(addr))
}
