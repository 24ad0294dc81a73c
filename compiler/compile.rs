//! The phases from a loaded program to an optimised word graph, in their order.

use forthc_runtime::Addr;
use forthc_runtime::report::{Report, Severity};

use crate::graph::Program;
use crate::lift::{Rehearsal, Request, lift, name_of};
use crate::load::Loaded;
use crate::optimise::optimise;

/// What a compilation is told besides the program.
#[derive(Clone, Copy, Default)]
pub struct Wishes<'a> {
    /// The text that will run after the load.
    pub entry: Option<&'a str>,
    /// Threads to compile besides the program's own.
    pub roots: &'a [Addr],
    /// Whether the code must notice Ctrl-C and step limits, even if the program has no need of it.
    pub polls: bool,
    /// Whether the target lacks vector instructions.
    pub no_vectors: bool,
    /// Whether a debugger must be able to stop in each of the program's words.
    pub keeps_calls: bool,
}

impl Loaded {
    /// The program as it is lifted, before any optimisation.
    pub fn lift(&mut self, wishes: Wishes) -> Program {
        let mut unread = crate::skim::unread_words(&mut self.machine);
        let entry = wishes.entry.into_iter().flat_map(str::split_whitespace);
        unread.extend(entry.map(|word| word.as_bytes().to_vec()));
        unread.sort_unstable();
        unread.dedup();
        let rehearsal = Rehearsal::of(&self.machine, &self.ahead, wishes.entry);
        for stack in &rehearsal.stacks {
            self.machine.core.watch_stack(stack);
        }
        lift(Request {
            machine: &self.machine,
            ahead: &self.ahead,
            unread: &unread,
            rehearsal: &rehearsal,
            roots: wishes.roots,
            polls: wishes.polls,
            keeps_calls: wishes.keeps_calls,
        })
    }

    pub fn compile(&mut self, wishes: Wishes) -> Program {
        let mut program = self.lift(wishes);
        optimise(&mut program, !wishes.no_vectors);
        program
    }

    /// A report for each of the program's words that `program` leaves to the interpreter.
    pub fn left_to_interpreter(&self, program: &Program, severity: Severity) -> Vec<Report> {
        let name = |thread| name_of(&self.machine, thread);
        let mut reports = Vec::new();
        for &(thread, obstacle) in &program.interpreted {
            let message = format!(
                "`{}` is left to the interpreter: it {}",
                name(thread),
                obstacle.explain(name)
            );
            let mut report = Report::new(severity, message);
            let definition = self.machine.provenance.definition_at(thread);
            report.quote(
                &self.machine,
                definition.and_then(|word| word.place),
                "defined here",
            );
            reports.push(report);
        }
        reports.extend(self.late_definitions(severity, "are left to the interpreter"));
        reports
    }
}
