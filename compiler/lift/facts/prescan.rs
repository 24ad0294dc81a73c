//! A first look at the dictionary, before any thread is followed.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::MEMORY_BYTES;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::references::References;
use super::tokens::Tokens;
use crate::lift::Input;
use crate::lift::image::in_dictionary;
use crate::threads::{definition_end, primitive_at, thread_of};

/// Each unread word costs a search of the dictionary.
const MOST_UNREAD: usize = 500;

pub struct Prescan {
    /// The threads that the program's own words run.
    pub threads: BTreeSet<Addr>,
    /// The words in the text that is yet to be read.
    pub unread: Vec<Xt>,
    /// That text has too many for all to be listed.
    pub has_much_unread: bool,
    /// The threads that may run though no other names them: for that text, or for an `EXECUTE`.
    pub called: BTreeSet<Addr>,
    pub references: References,
    pub tokens: Tokens,
    /// Where each loop ends, by its head.
    loops: BTreeMap<Addr, Addr>,
    loop_heads: Vec<bool>,
    in_loop: Vec<bool>,
}

/// The bytes that a word other than a colon definition keeps for itself.
pub(super) fn data_of(machine: &Machine, definition: &Definition) -> Option<Range<Addr>> {
    let (xt, end) = (definition.xt, definition_end(machine, definition.start));
    match Primitive::from_code(machine.cell(xt.0)) {
        Some(Primitive::Colon) => None,
        Some(Primitive::Builds) => Some(xt.body() + CELL..end),
        _ => Some(xt.body()..end),
    }
}

/// Every address in a thread. Inline data hides where its cells begin, so each is tried as one.
pub(super) fn threaded_bytes(machine: &Machine) -> impl Iterator<Item = Addr> {
    let threads = machine.provenance().threads();
    threads.flat_map(|span| span.start.span(span.end - span.start))
}

impl Prescan {
    pub fn of(input: &Input) -> Self {
        let machine = input.machine;
        let find = |name: &Vec<u8>| machine.find(&String::from_utf8_lossy(name));
        let unread = Vec::from_iter(input.unread.iter().take(MOST_UNREAD).filter_map(find));
        let references = References::of(input, &unread);
        let tokens = Tokens::of(input, &references);

        let thread = |xt: Xt| thread_of(machine, xt).filter(|&it| in_dictionary(machine, it));
        let own = machine.provenance().own_definitions().iter();
        let threads = own.filter_map(|definition| thread(definition.xt));
        let called = (unread.iter().copied().chain(tokens.all())).chain(machine.tasks.words());
        let mut prescan = Self {
            threads: threads
                .filter(|&it| machine.provenance().is_own(it))
                .collect(),
            called: called.filter_map(thread).collect(),
            has_much_unread: input.unread.len() > MOST_UNREAD,
            unread,
            references,
            tokens,
            loops: BTreeMap::new(),
            loop_heads: vec![false; MEMORY_BYTES],
            in_loop: vec![false; MEMORY_BYTES],
        };
        threaded_bytes(machine).for_each(|addr| prescan.look_for_loop(machine, addr));
        prescan
    }

    fn look_for_loop(&mut self, machine: &Machine, addr: Addr) {
        use Primitive::{Branch, BranchIfZero, Loop, PlusLoop};
        if let Some(Branch | BranchIfZero | Loop | PlusLoop) = primitive_at(machine, addr) {
            let operand = addr + CELL;
            let target = (machine.settings().branches).target(operand, machine.cell(operand));
            let word = machine.provenance().definition_at(addr);
            if target <= addr && word.is_some_and(|word| word.start < target) {
                self.loops.insert(target, operand + CELL);
                self.loop_heads[target.index()] = true;
                self.in_loop[target.index()..addr.index() + 2].fill(true);
            }
        }
    }

    /// Whether a branch leads back to `addr`.
    pub fn is_loop_head(&self, addr: Addr) -> bool {
        self.loop_heads[addr.index()]
    }

    /// Where the innermost `DO` loop around `addr` ends.
    pub fn loop_exit(&self, machine: &Machine, addr: Addr) -> Option<Addr> {
        let start = machine.provenance().definition_at(addr)?.start;
        let mut ends = self.loops.range(start..=addr).rev().map(|(_, &end)| end);
        ends.find(|&end| {
            let closer = primitive_at(machine, end - 2 * CELL);
            addr < end && matches!(closer, Some(Primitive::Loop | Primitive::PlusLoop))
        })
    }

    /// The bytes of each loop that starts among these `bytes`.
    pub fn loops_in(&self, bytes: Range<Addr>) -> impl Iterator<Item = Range<Addr>> + use<> {
        Vec::from_iter(self.loops.range(bytes).map(|(&head, &end)| head..end)).into_iter()
    }

    /// The program's own thread that `addr` is in.
    pub fn thread_at(&self, machine: &Machine, addr: Addr) -> Option<Addr> {
        let thread = *self.threads.range(..=addr).next_back()?;
        self.extent(machine, thread)
            .contains(&addr)
            .then_some(thread)
    }

    pub fn in_loop(&self, addr: Addr) -> bool {
        self.in_loop[addr.index()]
    }

    /// The addresses that belong to the thread that starts at `thread`.
    pub fn extent(&self, machine: &Machine, thread: Addr) -> Range<Addr> {
        let next = self.threads.range(thread + 1..).next();
        let end = definition_end(machine, thread).max(thread);
        thread..next.map_or(end, |&next| next.min(end))
    }
}
