//! Definitions that are added to the dialect before a program is loaded.

use forthc_runtime::embed::Import;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Cell, Fault, Machine, Primitive, Xt};

/// A nameless colon definition that runs one exported word. Through it, the compiler sees a
/// constant, a primitive or a `DOES>` word as it sees any thread.
#[derive(Clone, Copy)]
pub(super) struct Caller(Xt);

impl Caller {
    /// Makes it run `word`, and gives its thread, unless `COLD` has wiped it out.
    pub fn aim(self, machine: &mut Machine, word: Xt) -> Option<Addr> {
        let definition = machine.provenance().definition_of(self.0);
        definition.filter(|caller| caller.place.is_none())?;
        machine.set_cell(self.0.body(), word.cell());
        Some(self.0.body())
    }
}

/// Lays a code field for `primitive`, as not every dialect has a name for it.
fn nameless(machine: &mut Machine, primitive: Primitive) -> Result<Cell, Fault> {
    let xt = machine.here();
    machine.comma(primitive.code()).map(|()| xt.0)
}

/// Defines each of `imports`, and a caller for each of the words `exported`.
pub(super) fn lay<'w>(
    machine: &mut Machine,
    imports: &[Import],
    exported: impl Iterator<Item = &'w str>,
) -> Result<Vec<Caller>, Fault> {
    use Primitive::{Colon, Exit, FromHost, Literal, ToHost};
    let start = machine.here();
    let exit = nameless(machine, Exit)?;
    let literal = nameless(machine, Literal)?;
    let give = nameless(machine, ToHost)?;
    let ask = nameless(machine, Primitive::Import)?;
    let take = nameless(machine, FromHost)?;
    for (number, import) in imports.iter().enumerate() {
        machine.create(import.name.as_bytes(), Colon.code())?;
        let inputs = (0..import.inputs).rev().map(|index| (index, give));
        let outputs = (0..import.outputs).map(|index| (index, take));
        let steps = inputs.chain([(number, ask)]).chain(outputs);
        let thread = steps.flat_map(|(operand, service)| [literal, operand as Cell, service]);
        thread
            .chain([exit])
            .try_for_each(|cell| machine.comma(cell))?;
    }
    let mut callers = Vec::new();
    for word in exported {
        let xt = Xt(machine.here());
        for cell in [Colon.code(), exit, exit] {
            machine.comma(cell)?;
        }
        machine.provenance_mut().define(Definition::bare(word, xt));
        callers.push(Caller(xt));
    }
    // A dialect that counts in cells must find the dictionary's end as it left it, on a cell.
    machine.allot((machine.here() - start) % CELL)?;
    // `EMPTY` goes back to the fence, and must spare these.
    if machine.pointer(user::FENCE) == start {
        machine.set_cell(user::FENCE, machine.here().0);
    }
    machine.provenance_mut().system_end = machine.here();
    Ok(callers)
}
