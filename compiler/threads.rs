//! Questions about a machine's dictionary, which several phases ask.

use std::ops::Range;

use forthc_runtime::engine::behaviour::DOES_MARK;
use forthc_runtime::vm::dictionary::IMMEDIATE;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

/// The primitive that the cell at `addr` would run.
pub fn primitive_at(machine: &Machine, addr: Addr) -> Option<Primitive> {
    Primitive::from_code(machine.cell(machine.pointer(addr)))
}

/// Whether `EXECUTE` seems to be compiled among these `bytes`.
pub fn has_execute(machine: &Machine, bytes: Range<Addr>) -> bool {
    (bytes.start.0..bytes.end.0)
        .any(|at| primitive_at(machine, Addr(at)) == Some(Primitive::Execute))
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

/// Whether `thread` is the part of a definition after `DOES>`.
pub fn is_does_part(machine: &Machine, thread: Addr) -> bool {
    let definition = machine.provenance().definition_at(thread);
    definition.is_none_or(|definition| definition.xt.body() != thread)
}

/// Whether `thread` is that of an immediate word.
pub fn is_immediate(machine: &Machine, thread: Addr) -> bool {
    let definition = machine.provenance().definition_at(thread);
    definition.is_some_and(|word| word.xt.body() == thread && word.has(IMMEDIATE, machine.memory()))
}

/// The name of the definition that holds `thread`.
pub fn name_of(machine: &Machine, thread: Addr) -> String {
    match machine.provenance().definition_at(thread) {
        Some(definition) if definition.xt.body() == thread => definition.name.clone(),
        Some(definition) => format!("{} DOES>", definition.name),
        None => thread.to_string(),
    }
}

/// The same for any address in a definition.
pub fn holder_of(machine: &Machine, addr: Addr) -> String {
    let definition = machine.provenance().definition_at(addr);
    definition.map_or_else(|| addr.to_string(), |it| it.name.clone())
}

/// Where the definition that holds `addr` ends.
pub fn definition_end(machine: &Machine, addr: Addr) -> Addr {
    let end = machine.provenance().definition_end(addr);
    end.unwrap_or(machine.here())
}
