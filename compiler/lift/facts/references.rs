//! Which words the program's threads name, and which numbers it keeps.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::Range;

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::prescan::{data_of, threaded_bytes};
use crate::lift::Input;
use crate::threads::{primitive_at, thread_of};

/// In bytes. A larger one holds so many numbers that some will look like anything.
const SMALL_TABLE: u16 = 32;

#[derive(Default)]
pub struct References {
    /// The operands of the program's literals.
    pub literals: Vec<Addr>,
    /// Each cell of the program's data, with each number that it has been seen to hold.
    pub data: Vec<(Addr, Addr)>,
    /// The numbers in literals, variables, constants and small tables, each with a cell that has it.
    scalars: BTreeMap<Addr, Addr>,
    /// The numbers that data holds after the load.
    in_data: Vec<Addr>,
    /// Those, and the scalars.
    kept: BTreeSet<Addr>,
    /// For each cell that names a thread, that thread and the start of the cell's definition.
    calls: BTreeMap<Addr, (Addr, Addr)>,
    /// How many of those cells name each thread.
    callers: HashMap<Addr, usize>,
    /// The words whose names are ever followed by anything but a fetch.
    used_freely: HashSet<Xt>,
}

impl References {
    /// `unread` are the words that the rest of the text names.
    pub fn of(input: &Input, unread: &[Xt]) -> Self {
        let (machine, mut references) = (input.machine, Self::default());
        for addr in threaded_bytes(machine) {
            references.look_at_thread(machine, addr);
        }
        let variables = unread
            .iter()
            .filter(|&&xt| thread_of(machine, xt).is_none());
        references.used_freely.extend(variables);
        for definition in machine.provenance().own_definitions() {
            let Some(data) = data_of(machine, definition) else {
                continue;
            };
            let is_small = data.end - data.start <= SMALL_TABLE;
            for addr in (data.start.0..data.end.0).step_by(CELL.into()).map(Addr) {
                references.keep(machine.pointer(addr), addr, is_small);
                references.in_data.push(machine.pointer(addr));
                references.data.push((addr, machine.pointer(addr)));
                for number in input.profile.later_values(addr).map(Addr) {
                    // What a variable holds for a moment is more likely a count than an address.
                    if is_small && !input.profile.varies(addr) {
                        references.keep(number, addr, true);
                    }
                    references.data.push((addr, number));
                }
            }
        }
        references
    }

    fn keep(&mut self, number: Addr, cell: Addr, is_scalar: bool) {
        self.kept.insert(number);
        if is_scalar {
            self.scalars.entry(number).or_insert(cell);
        }
    }

    fn look_at_thread(&mut self, machine: &Machine, addr: Addr) {
        let (xt, next) = (Xt(machine.pointer(addr)), addr + CELL);
        let provenance = &machine.provenance();
        let (Some(_), Some(holder)) =
            (provenance.definition_of(xt), provenance.definition_at(addr))
        else {
            return;
        };
        if let Some(thread) = thread_of(machine, xt) {
            self.calls.insert(addr, (thread, holder.start));
            *self.callers.entry(thread).or_default() += 1;
        } else if primitive_at(machine, addr) == Some(Primitive::Literal) {
            if provenance.is_own(addr) {
                self.literals.push(next);
                self.keep(machine.pointer(next), addr, true);
            }
        } else if !matches!(
            primitive_at(machine, next),
            Some(Primitive::Fetch | Primitive::FetchByte)
        ) {
            self.used_freely.insert(xt);
        }
    }

    /// The numbers in literals, variables, constants and small tables, each with a cell that has it.
    pub fn scalars(&self) -> impl Iterator<Item = (Addr, Addr)> {
        self.scalars.iter().map(|(&number, &cell)| (number, cell))
    }

    pub fn in_data(&self) -> impl Iterator<Item = Addr> {
        self.in_data.iter().copied()
    }

    /// Whether a literal, a cell of data or the text that is yet to be read may lead into `data`.
    pub fn may_lead_into(&self, data: Range<Addr>, unread: &[Xt]) -> bool {
        let is_inside = |addr| (data.start - 2 * CELL..data.end).contains(&addr);
        unread.iter().any(|xt| is_inside(xt.0))
            || self.is_kept(data.start)
            || self.scalars.keys().copied().any(is_inside)
    }

    /// Whether a literal or a cell of data holds `number`.
    pub fn is_kept(&self, number: Addr) -> bool {
        self.kept.contains(&number)
    }

    /// Whether a literal, a variable, a constant or a small table does.
    pub fn is_scalar(&self, number: Addr) -> bool {
        self.scalars.contains_key(&number)
    }

    /// How many cells name `thread`.
    pub fn callers(&self, thread: Addr) -> usize {
        self.callers.get(&thread).copied().unwrap_or(0)
    }

    /// The threads that are named from `thread` to the end of its definition.
    pub fn threads_named_by(&self, thread: Addr) -> impl Iterator<Item = Addr> {
        let later = self.calls.range(thread..).map(|(_, &call)| call);
        let own = later.take_while(move |&(_, holder)| holder < thread);
        own.map(|(callee, _)| callee)
    }

    /// Whether the data at `addr`, which the cell `at` fetches, seems to be read and nothing else.
    /// It is a variable that is always followed by a fetch, or what a word's own `DOES>` part reads.
    pub fn only_read(&self, machine: &Machine, addr: Addr, at: Addr) -> bool {
        let provenance = &machine.provenance();
        let word = provenance
            .definition_at(addr)
            .filter(|_| provenance.is_own(addr));
        let Some((word, data)) = word.and_then(|word| Some((word, data_of(machine, word)?))) else {
            return false;
        };
        let is_private = match thread_of(machine, word.xt) {
            Some(thread) => {
                let definer = |addr| provenance.definition_at(addr).map(|it| it.start);
                definer(thread) == definer(at)
            }
            None => data.end - data.start <= CELL && !self.used_freely.contains(&word.xt),
        };
        // Literals are exact. Data holds so many numbers that only a few cells can be trusted.
        let is_pointed_at = || self.scalars.range(word.xt.0..=addr).next().is_some();
        is_private && data.contains(&addr) && !is_pointed_at() && !self.is_kept(data.start)
    }
}
