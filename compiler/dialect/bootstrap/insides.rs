//! Which bytes of a dialect a program may patch, and which are guarded.
//!
//! Data, and the first cell of a thread, are open to patches. Headers, primitives and the rest of
//! a thread are guarded. A dialect's source may say otherwise:
//!
//! | Directive | Meaning |
//! |---|---|
//! | `PATCH-POINTS name n ...` | The cells at these offsets in that word are open. |
//! | `BYPASSED a b ...` | The system does these words' work without them, so their first cell is guarded. |
//! | `TAKES-FAULTS name` | That word takes the machine's faults by number, in a program that catches errors. |

use std::sync::Arc;

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::patches::Insides;
use forthc_runtime::{Addr, Primitive, Xt};

use super::Bootstrap;

#[derive(Default)]
pub(super) struct Declared {
    /// Cells, and whether each is guarded.
    cells: Vec<(Addr, bool)>,
    error: Option<Xt>,
}

impl Bootstrap {
    pub(super) fn declare_insides(&mut self, directive: &str) {
        let names = self.names();
        let body = |name: &String| self.known(name).xt.body();
        let cells: Vec<_> = match directive {
            "BYPASSED" => names.iter().map(|name| (body(name), true)).collect(),
            "PATCH-POINTS" => (names[1..].iter())
                .map(|offset| (body(&names[0]) + self.must(offset.parse::<u16>()), false))
                .collect(),
            _ => return self.insides.error = Some(self.known(&names[0]).xt),
        };
        self.insides.cells.extend(cells);
    }

    pub(super) fn insides(&self) -> Insides {
        use Primitive::{Builds, Colon, Constant, User, Variable};
        let (machine, provenance) = (&self.machine, self.machine.provenance());
        let mut is_guarded = vec![false; machine.here().index()];
        for word in &provenance.definitions {
            let body = word.xt.body();
            let end = match Primitive::from_code(machine.cell(word.xt.0)) {
                None | Some(Colon | Constant | Variable | User | Builds) => body,
                Some(_) => (provenance.definition_end(word.start)).unwrap_or(machine.here()),
            };
            is_guarded[word.start.index()..end.index()].fill(true);
        }
        for thread in provenance.threads() {
            is_guarded[(thread.start + CELL).index()..thread.end.index()].fill(true);
        }
        for &(cell, guarded) in &self.insides.cells {
            is_guarded[cell.index()..(cell + CELL).index()].fill(guarded);
        }
        let (mut guarded, mut start) = (Vec::new(), Addr(0));
        for run in is_guarded.chunk_by(|a, b| a == b) {
            guarded.extend(run[0].then_some((start, run.len() as u16)));
            start += run.len() as u16;
        }
        Insides {
            guarded: Arc::new(guarded),
            error: (self.insides.error).map(|xt| (xt, machine.cell(xt.body()))),
        }
    }
}
