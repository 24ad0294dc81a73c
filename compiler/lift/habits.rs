//! The tricks that a program is known to use. It pays for no others.

use std::collections::BTreeSet;

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::memory::MEMORY_BYTES;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::Request;
use super::survey::Survey;

/// How near a stack's base a number must be, in bytes, to pass for a pointer into it.
const NEAR_BASE: u16 = 32;
/// The variables that say where the stacks are.
pub(super) const STACK_BASES: [Addr; 2] = [user::S0, user::R0];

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
    /// It will be run in a debugger, which can only stop in a word that is called.
    pub keeps_calls: bool,
    /// Its blocks can change without `UPDATE`.
    has_ram_disk: bool,
}

/// What the lifter has seen the program do.
#[derive(Default)]
pub(super) struct Sightings {
    /// Bytes that it stores to by a constant address.
    pub stored: BTreeSet<Addr>,
    pub reads_stacks: bool,
    pub has_tasks: bool,
    pub polls: bool,
    pub uses_blocks: bool,
}

impl Sightings {
    pub fn note(&mut self, primitive: Primitive) {
        self.has_tasks |= primitive == Primitive::Start;
        // Text that is read at run time may hand any address to any word.
        self.reads_stacks |= matches!(
            primitive,
            Primitive::DataPointer | Primitive::ReturnPointer | Primitive::Token
        );
        self.polls |= matches!(
            primitive,
            Primitive::Start
                | Primitive::Update
                | Primitive::Key
                | Primitive::KeyReady
                | Primitive::Expect
        );
        self.uses_blocks |= primitive == Primitive::Block;
    }
}

impl Habits {
    pub fn at_first_sight(request: &Request, survey: &Survey) -> Self {
        let machine = request.machine;
        let mut patched = vec![false; MEMORY_BYTES];
        for addr in &request.rehearsal.changes {
            patched[addr.index()] = true;
        }
        for definition in machine.provenance.own_definitions() {
            let body = definition.xt.body();
            let is_constant = machine.cell(definition.xt.0) == Primitive::Constant.code();
            if is_constant && (survey.literals.contains(&body) || survey.data.contains(&body)) {
                body.span(CELL)
                    .for_each(|addr| patched[addr.index()] = true);
            }
        }
        Self {
            patched,
            reads_stacks: keeps_stack_address(machine, survey),
            has_tasks: false,
            keeps_calls: request.keeps_calls,
            polls: request.polls,
            has_ram_disk: machine.settings.layout.ram_disk_screens > 0,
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
        more.polls |= seen.polls || (seen.uses_blocks && self.has_ram_disk);
        (more != *self).then_some(more)
    }
}

/// Whether a number that the program keeps leads to a stack: as an address near its base, as a
/// variable that holds such an address, or as a word that gives one.
fn keeps_stack_address(machine: &Machine, survey: &Survey) -> bool {
    let bases = [machine.core.data.base, machine.core.returns.base];
    let is_near_base = |number: Addr| {
        bases
            .iter()
            .any(|base| number.0.abs_diff(base.0) <= NEAR_BASE)
    };
    let gives_address = |xt: Xt| {
        let code = Primitive::from_code(machine.cell(xt.0));
        machine.provenance.definition_of(xt).is_some()
            && matches!(
                code,
                Some(Primitive::DataPointer | Primitive::ReturnPointer)
            )
    };
    survey.literals.union(&survey.scalars).any(|&number| {
        is_near_base(number)
            || STACK_BASES.contains(&number)
            || [number, number - CELL]
                .map(Xt)
                .into_iter()
                .any(gives_address)
    })
}
