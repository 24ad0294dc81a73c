//! A lifted word, with what its author says of it.

use std::collections::HashMap;
use std::ops::Range;

use forthc_runtime::report::Quote;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::source::Place;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::dictionary::IMMEDIATE;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::comment::StackComment;
use crate::graph::{Form, Obstacle, Program, Word};
use crate::lift::{Footprint, Trail};
use crate::threads::{is_does_part, thread_of};

#[derive(Clone)]
pub(super) struct Suspect<'p> {
    pub machine: &'p Machine,
    pub program: &'p Program,
    pub trails: &'p HashMap<Addr, Trail>,
    pub thread: Addr,
    pub word: &'p Word,
    pub trail: &'p Trail,
    pub comment: Option<StackComment>,
    pub comment_place: Option<Place>,
}

/// A branch that some path has reached.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub at: Addr,
    pub primitive: Primitive,
    pub target: Addr,
}

impl Branch {
    /// The cell after its operand.
    pub fn next(self) -> Addr {
        self.at + 2 * CELL
    }
}

impl Suspect<'_> {
    /// The one warning that the word deserves most, if any.
    pub fn warning(&self) -> Option<Report> {
        match self.word.form {
            Form::General(Obstacle::UnbalancedReturn) => self.cell_left_on_return_stack(),
            Form::General(Obstacle::CallersReturn) => self.cell_too_many_taken(),
            // Its stack holds the state of the compiler, and its comment is of what it compiles.
            _ if self.is_immediate() => None,
            Form::General(Obstacle::UnevenPaths | Obstacle::UnevenLoop) => self.unevenness(),
            Form::General(_) => None,
            Form::Fixed(signature) => self.disagreement(signature.effect),
        }
    }

    /// Whether it is the part of a definition after `DOES>`.
    pub fn is_does_part(&self) -> bool {
        is_does_part(self.machine, self.thread)
    }

    fn is_immediate(&self) -> bool {
        let definition = self.machine.provenance().definition_at(self.thread);
        !self.is_does_part()
            && definition.is_some_and(|word| word.has(IMMEDIATE, self.machine.memory()))
    }

    /// The threads that it runs itself.
    pub fn uses(&self) -> impl Iterator<Item = Addr> {
        let footprints = self.trail.footprints.iter();
        footprints.filter_map(|footprint| self.thread_at(footprint.at))
    }

    pub fn thread_at(&self, cell: Addr) -> Option<Addr> {
        thread_of(self.machine, Xt(self.machine.pointer(cell)))
    }

    pub fn primitive_at(&self, cell: Addr) -> Option<Primitive> {
        crate::threads::primitive_at(self.machine, cell)
    }

    pub fn footprints_at(&self, cell: Addr) -> impl DoubleEndedIterator<Item = &Footprint> {
        let footprints = self.trail.footprints.iter();
        footprints.filter(move |footprint| footprint.at == cell)
    }

    pub fn branch_at(&self, at: Addr) -> Option<Branch> {
        use Primitive::{BranchIfZero, Loop, PlusLoop};
        let primitive = self.primitive_at(at)?;
        let (operand, form) = (at + CELL, self.machine.settings().branches);
        matches!(
            primitive,
            Primitive::Branch | BranchIfZero | Loop | PlusLoop
        )
        .then(|| Branch {
            at,
            primitive,
            target: form.target(operand, self.machine.cell(operand)),
        })
    }

    /// The first cell of each word of its text after the one that laid `cell`, reached or not.
    pub fn cells_after(&self, cell: Addr) -> impl Iterator<Item = Addr> {
        let provenance = &self.machine.provenance();
        let Range { start, end } = cell + 1..crate::threads::definition_end(self.machine, cell);
        let later =
            &provenance.spans[provenance.spans.partition_point(|span| span.start < start)..];
        let own = later.iter().take_while(move |span| span.start < end);
        own.filter(|span| span.threaded).map(|span| span.start)
    }

    pub fn place_of(&self, cell: Addr) -> Option<Place> {
        self.machine.provenance().span_at(cell)?.place
    }

    /// The word of text that laid `cell`.
    pub fn text_of(&self, cell: Addr) -> Option<String> {
        let excerpt = self.machine.excerpt(self.place_of(cell)?, "")?;
        Some(excerpt.word().to_owned())
    }

    /// A warning that marks the words that laid these cells, and blames the first.
    pub fn report(&self, message: String, marks: &[(Addr, &str)]) -> Report {
        let mut report = Report::new(Severity::Warning, message);
        for &(cell, label) in marks {
            report.quote(self.machine, self.place_of(cell), label);
        }
        report
    }
}

pub(super) fn cells(count: usize) -> String {
    match count {
        0 => "no cells".into(),
        1 => "1 cell".into(),
        _ => format!("{count} cells"),
    }
}
