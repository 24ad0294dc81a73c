//! A first look at the dictionary, for guesses that steer the lifter. A wrong one costs only speed.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use forthc_runtime::engine::primitives::DOES_MARK;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::MEMORY_BYTES;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

/// In bytes. A larger one holds so many numbers that some will look like anything.
const SMALL_TABLE: u16 = 32;

pub(super) struct Survey {
    /// The threads that the program's own words run.
    pub threads: BTreeSet<Addr>,
    /// Every number that the program keeps in a literal.
    pub literals: BTreeSet<Addr>,
    /// Every number that it keeps in a variable, a constant or a small table.
    pub scalars: BTreeSet<Addr>,
    /// Every number that it keeps in any data cell.
    pub data: BTreeSet<Addr>,
    /// The words among its literals, which it probably means to `EXECUTE`.
    pub ticked: BTreeSet<Xt>,
    /// The words in each data definition, by the definition's start.
    tables: BTreeMap<Addr, Vec<Xt>>,
    loop_heads: Vec<bool>,
    in_loop: Vec<bool>,
}

/// The primitive that the cell at `addr` would run.
pub fn primitive_at(machine: &Machine, addr: Addr) -> Option<Primitive> {
    Primitive::from_code(machine.cell(machine.pointer(addr)))
}

/// The thread that `xt` runs, if it runs one.
pub fn thread_of(machine: &Machine, xt: Xt) -> Option<Addr> {
    let code = machine.pointer(xt.0);
    match Primitive::from_code(code.0) {
        Some(Primitive::Colon) => Some(xt.body()),
        Some(Primitive::Builds) => Some(machine.pointer(xt.body())),
        Some(_) => None,
        None => (machine.byte(code) == DOES_MARK && code != xt.body()).then_some(code + 1),
    }
}

/// The name of the definition that holds `thread`.
pub fn name_of(machine: &Machine, thread: Addr) -> String {
    match machine.provenance.definition_at(thread) {
        Some(definition) if definition.xt.body() == thread => definition.name.clone(),
        Some(definition) => format!("{} DOES>", definition.name),
        None => thread.to_string(),
    }
}

/// Where the definition that holds `addr` ends.
pub fn definition_end(machine: &Machine, addr: Addr) -> Addr {
    let definitions = &machine.provenance.definitions;
    let next = definitions.get(definitions.partition_point(|old| old.start <= addr));
    next.map_or(machine.here(), |next| next.start)
}

fn word_at(machine: &Machine, addr: Addr) -> Option<Xt> {
    machine
        .provenance
        .definition_of(Xt(addr))
        .map(|word| word.xt)
}

/// The word whose code field or parameter field is at `addr`.
fn word_near(machine: &Machine, addr: Addr) -> Option<Xt> {
    let runs_thread = |&xt: &Xt| machine.cell(xt.0) == Primitive::Colon.code();
    word_at(machine, addr).or_else(|| word_at(machine, addr - CELL).filter(runs_thread))
}

impl Survey {
    pub fn of(machine: &Machine, ahead: &Machine) -> Self {
        let mut survey = Self {
            threads: BTreeSet::new(),
            literals: BTreeSet::new(),
            scalars: BTreeSet::new(),
            data: BTreeSet::new(),
            ticked: BTreeSet::new(),
            tables: BTreeMap::new(),
            loop_heads: vec![false; MEMORY_BYTES],
            in_loop: vec![false; MEMORY_BYTES],
        };
        for span in machine.provenance.spans.iter().filter(|span| span.threaded) {
            for addr in span.start.span(span.end - span.start) {
                survey.look_at_thread(machine, addr);
            }
        }
        let own = machine.provenance.system_end..machine.here();
        for definition in machine.provenance.own_definitions() {
            let thread = thread_of(machine, definition.xt);
            survey
                .threads
                .extend(thread.filter(|thread| own.contains(thread)));
            if machine.cell(definition.xt.0) != Primitive::Colon.code() {
                survey.look_at_data([machine, ahead], definition);
            }
        }
        survey
    }

    /// Inline data hides where a thread's cells begin, so every address is tried as one.
    fn look_at_thread(&mut self, machine: &Machine, addr: Addr) {
        let operand = addr + CELL;
        match primitive_at(machine, addr) {
            Some(
                Primitive::Branch | Primitive::BranchIfZero | Primitive::Loop | Primitive::PlusLoop,
            ) => {
                let target = machine
                    .settings
                    .branches
                    .target(operand, machine.cell(operand));
                let start = machine
                    .provenance
                    .definition_at(addr)
                    .map(|word| word.start);
                if target <= addr && start.is_some_and(|start| start < target) {
                    self.loop_heads[target.index()] = true;
                    self.in_loop[target.index()..addr.index() + 2].fill(true);
                }
            }
            Some(Primitive::Literal) if addr >= machine.provenance.system_end => {
                let literal = machine.pointer(operand);
                self.literals.insert(literal);
                self.ticked.extend(word_near(machine, literal));
            }
            _ => {}
        }
    }

    fn look_at_data(&mut self, machines: [&Machine; 2], definition: &Definition) {
        let (body, end) = (
            definition.xt.body(),
            definition_end(machines[0], definition.start),
        );
        let mut table = BTreeSet::new();
        for addr in (body.0..end.0).step_by(CELL.into()).map(Addr) {
            for cell in machines.map(|machine| machine.pointer(addr)) {
                self.data.insert(cell);
                self.scalars
                    .extend((end - body <= SMALL_TABLE).then_some(cell));
                table.extend(word_near(machines[0], cell));
            }
        }
        self.tables.insert(definition.start, Vec::from_iter(table));
    }

    /// Whether a branch leads back to `addr`.
    pub fn is_loop_head(&self, addr: Addr) -> bool {
        self.loop_heads[addr.index()]
    }

    pub fn in_loop(&self, addr: Addr) -> bool {
        self.in_loop[addr.index()]
    }

    /// The words that are kept in the same definition as `addr`.
    pub fn table_at(&self, machine: &Machine, addr: Addr) -> &[Xt] {
        let definition = machine.provenance.definition_at(addr);
        let table = definition.and_then(|definition| self.tables.get(&definition.start));
        table.map_or(&[], Vec::as_slice)
    }

    /// The data of the program's definition that holds `addr`, if it is more than a variable.
    pub fn array_at(&self, machine: &Machine, addr: Addr) -> Option<Range<Addr>> {
        let definition = machine.provenance.definition_at(addr)?;
        let builds = machine.cell(definition.xt.0) == Primitive::Builds.code();
        let start = definition.xt.body() + if builds { CELL } else { 0 };
        let end = definition_end(machine, definition.start);
        let is_data = self.tables.contains_key(&definition.start);
        (is_data && addr < end && start + 2 * CELL < end).then_some(start..end)
    }

    /// The addresses that belong to the thread that starts at `thread`.
    pub fn extent(&self, machine: &Machine, thread: Addr) -> Range<Addr> {
        let next = self.threads.range(thread + 1..).next();
        let end = definition_end(machine, thread).max(thread);
        thread..next.map_or(end, |&next| next.min(end))
    }
}
