//! The tricks that a program is known to use. It pays for no others.

use std::collections::BTreeSet;

use forthc_runtime::cell::CELL;
use forthc_runtime::layout::DICTIONARY;
use forthc_runtime::memory::MEMORY_BYTES;
use forthc_runtime::{Addr, Machine, Primitive};

use super::Request;
use super::survey::Survey;

/// How near the data stack's base a stored number must be, in bytes, to pass for a pointer into it.
const NEAR_BASE: u16 = 32;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Habits {
    /// For each byte, whether code must read it when it runs rather than be compiled from it.
    patched: Vec<bool>,
    /// It holds addresses in the stacks, so any load may want a cell that is in a register.
    pub reads_stacks: bool,
    /// It starts tasks, so printing and reading keys give up the turn.
    pub has_tasks: bool,
    /// Ctrl-C has something to put in order, so the code must notice it.
    pub polls: bool,
}

/// What the lifter has seen the program do.
#[derive(Default)]
pub(super) struct Sightings {
    /// Bytes that it stores to by a constant address.
    pub stored: BTreeSet<Addr>,
    pub reads_stacks: bool,
    pub has_tasks: bool,
    pub polls: bool,
}

impl Sightings {
    pub fn note(&mut self, service: Primitive) {
        self.has_tasks |= service == Primitive::Start;
        self.polls |= matches!(
            service,
            Primitive::Start | Primitive::Update | Primitive::Block
        );
    }
}

impl Habits {
    pub fn at_first_sight(request: &Request, survey: &Survey) -> Self {
        let Request { machine, ahead, .. } = *request;
        let mut patched = vec![false; MEMORY_BYTES];
        // Beyond what both still hold, the difference comes of `FORGET`, which retires the code.
        for addr in (DICTIONARY.0..shared_end(machine, ahead).0).map(Addr) {
            patched[addr.index()] = machine.byte(addr) != ahead.byte(addr);
        }
        for definition in machine.provenance.own_definitions() {
            let body = definition.xt.body();
            let is_constant = machine.cell(definition.xt.0) == Primitive::Constant.code();
            if is_constant && (survey.literals.contains(&body) || survey.data.contains(&body)) {
                body.span(CELL)
                    .for_each(|addr| patched[addr.index()] = true);
            }
        }
        let base = machine.core.data.base;
        let is_near_base = |scalar: &Addr| scalar.0.abs_diff(base.0) <= NEAR_BASE;
        Self {
            patched,
            reads_stacks: survey.scalars.iter().any(is_near_base),
            has_tasks: false,
            polls: request.polls,
        }
    }

    pub fn patches(&self, addr: Addr) -> bool {
        self.patched[addr.index()]
    }

    /// These habits and the ones in `seen`, if that is more.
    pub fn with(&self, seen: &Sightings, assumed: impl Iterator<Item = Addr>) -> Option<Self> {
        let mut more = self.clone();
        for addr in assumed.filter(|addr| seen.stored.contains(addr)) {
            more.patched[addr.index()] = true;
        }
        more.reads_stacks |= seen.reads_stacks;
        more.has_tasks |= seen.has_tasks;
        more.polls |= seen.polls;
        (more != *self).then_some(more)
    }
}

/// The end of the definitions that both machines have.
fn shared_end(machine: &Machine, ahead: &Machine) -> Addr {
    let mut later = ahead.provenance.definitions.iter();
    let gone = machine.provenance.definitions.iter().find(|old| {
        later
            .next()
            .is_none_or(|new| (new.start, &new.name) != (old.start, &old.name))
    });
    gone.map_or(machine.here(), |gone| gone.start)
}
