//! What is guessed of the whole program, so that it pays only for the tricks that it uses.
//!
//! A wrong guess costs speed alone, with one exception: where [`Feature::ReadsStacks`] is missed, a
//! fetch may not see a stack cell that is in a register.

use std::collections::BTreeSet;

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::MEMORY_BYTES;
use forthc_runtime::{Addr, Machine, Primitive};

use super::Input;
use crate::graph::{Feature, Features, Function};
use crate::threads::definition_end;

mod escapes;
mod features;
mod prescan;
mod private;
mod profile;
mod references;
mod tokens;

use escapes::escaping_constants;
pub(super) use features::{STACK_BASES, features_of};
pub(super) use prescan::Prescan;
pub(super) use private::private_variables;
pub use profile::ProfilingRun;
pub(super) use tokens::{Source, Targets};

/// The guesses that lifting can correct.
#[derive(Clone)]
pub(super) struct Facts {
    pub features: Features,
    /// Any word may run, and any data may change.
    pub is_open: bool,
    /// Loops count their passes.
    pub polls: bool,
    /// For each byte, whether code must read it when it runs rather than be compiled from it.
    patched: Vec<bool>,
    /// For each byte of data, whether its address gets to where stores cannot be followed.
    escaped: Vec<bool>,
    /// For each byte, whether it is in a thread, a code field or a constant.
    is_code: Vec<bool>,
    /// For each address in the program's definitions, where that definition ends.
    ends: Vec<Addr>,
}

/// What one round of lifting has shown.
#[derive(Default)]
pub(super) struct Evidence {
    pub features: Features,
    /// Bytes that code has been compiled from.
    pub assumed: BTreeSet<Addr>,
    /// Bytes that are stored to by a constant address.
    pub stored: BTreeSet<Addr>,
    /// Constants that may be written through, or are handed on.
    escaped: BTreeSet<Addr>,
}

impl Evidence {
    pub fn note_escapes(&mut self, function: &Function) {
        self.escaped.extend(escaping_constants(function));
    }
}

impl Facts {
    pub fn at_first_sight(input: &Input, prescan: &Prescan) -> Self {
        let machine = input.machine;
        let mut facts = Self {
            features: Features::default(),
            is_open: input.is_open || prescan.has_much_unread,
            polls: input.polls,
            patched: vec![false; MEMORY_BYTES],
            escaped: vec![false; MEMORY_BYTES],
            is_code: vec![false; MEMORY_BYTES],
            ends: vec![Addr(0); MEMORY_BYTES],
        };
        facts.adopt(&features::at_first_sight(machine, prescan));
        for addr in &input.profile.changes {
            facts.patched[addr.index()] = true;
        }
        facts.map_definitions(machine, prescan);
        facts
    }

    fn map_definitions(&mut self, machine: &Machine, prescan: &Prescan) {
        for span in machine.provenance().threads() {
            self.is_code[span.start.index()..span.end.index()].fill(true);
        }
        // A literal whose own address is kept is there to be changed.
        for &literal in &prescan.references.literals {
            if prescan.references.is_scalar(literal) {
                (literal.span(CELL)).for_each(|addr| self.patched[addr.index()] = true);
            }
        }
        for definition in machine.provenance().own_definitions() {
            let (xt, end) = (definition.xt, definition_end(machine, definition.start));
            let is_constant = machine.cell(xt.0) == Primitive::Constant.code();
            let code = xt.0.span(if is_constant { 2 * CELL } else { CELL });
            code.for_each(|addr| self.is_code[addr.index()] = true);
            if is_constant && prescan.references.is_kept(xt.body()) {
                (xt.body().span(CELL)).for_each(|addr| self.patched[addr.index()] = true);
            }
            (xt.0.0..end.0).for_each(|addr| self.ends[usize::from(addr)] = end);
        }
    }

    /// Takes in `features`, and says whether any is new.
    fn adopt(&mut self, features: &Features) -> bool {
        self.is_open |= features.has(Feature::FindsWords);
        self.polls |= features.has(Feature::NeedsCleanUp);
        self.features.note_all(features)
    }

    pub fn is_patched(&self, addr: Addr) -> bool {
        self.patched[addr.index()]
    }

    pub fn escapes(&self, addr: Addr) -> bool {
        self.escaped[addr.index()]
    }

    /// The bytes of threads, code fields and constants that the program changes.
    pub fn patched_code(&self) -> impl Iterator<Item = Addr> {
        let all = (0..=u16::MAX).map(Addr);
        all.filter(|&addr| self.is_patched(addr) && self.is_code[addr.index()])
    }

    /// These facts as `evidence` corrects them, unless code that rests on them can stand.
    pub fn revised(&self, evidence: Evidence) -> Option<Self> {
        let mut revised = self.clone();
        let mut is_outdated = revised.adopt(&evidence.features);
        for addr in evidence.stored.intersection(&evidence.assumed) {
            is_outdated |= !std::mem::replace(&mut revised.patched[addr.index()], true);
        }
        // An index may be added to an address, and lead anywhere after it in its definition.
        let mut marked = Addr(0);
        for &first in &evidence.escaped {
            let end = self.ends[first.index()].max(marked).max(first);
            for addr in (first.max(marked).0..end.0).map(Addr) {
                let is_new = !std::mem::replace(&mut revised.escaped[addr.index()], true);
                let is_folded = !self.is_code[addr.index()] && evidence.assumed.contains(&addr);
                is_outdated |= is_new && is_folded;
            }
            marked = end;
        }
        is_outdated.then_some(revised)
    }
}
