//! A short run of the entry text on a copy of the machine, to see which code it patches and
//! where it moves its stacks.
//!
//! No analysis can tell where a computed address leads, and a patch that comes as a surprise costs
//! the native code of the word and of its callers.

use std::collections::BTreeSet;

use forthc_runtime::vm::layout::DICTIONARY;
use forthc_runtime::vm::stack::Stack;
use forthc_runtime::{Addr, Machine, Stop};

/// A patch may be undone again, so the dictionary is compared after each of several scenes.
const SCENES: u64 = 16;
/// The steps of the first scene. Each has one more, so as not to keep time with a loop.
const STEPS: u64 = 15_000;

/// What a program has been seen to do after its last definition.
#[derive(Default)]
pub struct Rehearsal {
    /// The bytes of the dictionary that it has changed.
    pub(super) changes: BTreeSet<Addr>,
    /// Its stacks, wherever it has put them.
    pub stacks: Vec<Stack>,
}

impl Rehearsal {
    /// Compares `machine` with its later self `ahead`, and with that as it goes on to run `entry`.
    pub fn of(machine: &Machine, ahead: &Machine, entry: Option<&str>) -> Self {
        let mut rehearsal = Self::default();
        rehearsal.compare(machine, ahead);
        let Some(entry) = entry else {
            return rehearsal;
        };
        let mut copy = ahead.freeze().thaw();
        copy.sealed = true;
        for line in entry.lines() {
            copy.type_line(line.as_bytes());
        }
        for scene in 0..SCENES {
            copy.limit_steps(Some(STEPS + scene));
            let stop = copy.run();
            rehearsal.compare(machine, &copy);
            if stop != Stop::OutOfSteps {
                break;
            }
        }
        rehearsal
    }

    fn compare(&mut self, machine: &Machine, later: &Machine) {
        self.changes.extend(differences(machine, later));
        self.stacks.extend([later.core.data, later.core.returns]);
    }
}

/// Beyond the definitions that both still hold, a difference comes of `FORGET`, and is no patch.
fn differences(machine: &Machine, later: &Machine) -> impl Iterator<Item = Addr> {
    let mut kept = later.provenance.definitions.iter();
    let gone = machine.provenance.definitions.iter().find(|old| {
        kept.next()
            .is_none_or(|new| (new.start, &new.name) != (old.start, &old.name))
    });
    let end = gone.map_or(machine.here(), |gone| gone.start);
    let shared = (DICTIONARY.0..end.0).map(Addr);
    shared.filter(|&addr| machine.byte(addr) != later.byte(addr))
}
