//! The driver: from a loaded program to an optimised word graph, and into the machine itself.

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Addr, Machine};
use target_lexicon::Triple;

use crate::codegen::{CodegenError, jit, target};
use crate::graph::Program;
use crate::lift::{self, Lifted, ProfilingRun};
use crate::load::Loaded;
use crate::optimise::optimise;
use crate::threads::name_of;

/// How much the compiler may bet on. A bet that is lost deoptimises, so it costs only speed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Scope {
    /// Nothing will run but the rest of the program's text, and the entry.
    #[default]
    Closed,
    /// A user or a host may go on to run any word, and to change any data.
    Open,
    /// Nothing is to be bet on: a word's effect must be proved, or no interpreter will be there.
    Exact,
}

impl Scope {
    pub fn open_if(is_open: bool) -> Self {
        if is_open { Self::Open } else { Self::Closed }
    }
}

/// What a compilation is told besides the program.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The text that will run after the load.
    pub entry: Option<&'a str>,
    /// Threads to compile besides the program's own.
    pub roots: &'a [Addr],
    pub scope: Scope,
    /// Whether the code must notice Ctrl-C and step limits, even if the program has no need of it.
    pub polls: bool,
    /// Whether a debugger must be able to stop in each of the program's words.
    pub keeps_calls: bool,
    /// The kind of machine that will run the code, if it is not this one's.
    pub target: Option<&'a Triple>,
}

impl Options<'_> {
    pub fn has_vectors(&self) -> bool {
        target::has_vectors(self.target.unwrap_or(&Triple::host()))
    }
}

/// The program in `machine` as it is lifted. `unread` are the words of the text that is yet to run.
fn lift(
    machine: &mut Machine,
    unread: &[Vec<u8>],
    profile: &ProfilingRun,
    options: Options,
) -> Lifted {
    for &stacks in &profile.stacks {
        machine.foresee_stacks(stacks);
    }
    lift::lift(lift::Input {
        machine,
        unread,
        profile,
        roots: options.roots,
        is_open: options.scope != Scope::Closed || unread.is_empty(),
        polls: options.polls,
        keeps_calls: options.keeps_calls,
        speculates: options.scope != Scope::Exact,
    })
}

/// Optimises a program that has been lifted with the same `options`.
pub fn optimised(mut program: Program, options: Options) -> Program {
    optimise(&mut program, options.has_vectors());
    program
}

/// Gives `machine` native code for its whole dictionary as it now stands, for a host to call.
pub fn recompile(machine: &mut Machine) -> Result<(), CodegenError> {
    let options = Options {
        scope: Scope::Open,
        polls: true,
        ..Options::default()
    };
    let lifted = lift(machine, &[], &ProfilingRun::default(), options);
    // SAFETY: the program has just been compiled from this machine.
    unsafe { jit::install(&optimised(lifted.program, options), machine) }
}

impl Loaded {
    /// The program as it is lifted, before any optimisation.
    pub fn lift(&mut self, options: Options) -> Lifted {
        let mut unread = crate::skim::unread_words(&mut self.machine);
        let entry = options.entry.into_iter().flat_map(str::split_whitespace);
        unread.extend(entry.map(|word| word.as_bytes().to_vec()));
        unread.sort_unstable();
        unread.dedup();
        let profile = ProfilingRun::of(&self.machine, &self.ahead, options.entry);
        lift(&mut self.machine, &unread, &profile, options)
    }

    pub fn compile(&mut self, options: Options) -> Program {
        optimised(self.lift(options).program, options)
    }

    /// The machine, with native code for the program in this process's memory.
    pub fn into_native(mut self, options: Options) -> Result<Machine, CodegenError> {
        let program = self.compile(Options {
            target: None,
            ..options
        });
        // SAFETY: the program has just been compiled from this machine.
        unsafe { jit::install(&program, &mut self.machine) }?;
        Ok(self.machine)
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
            let definition = self.machine.provenance().definition_at(thread);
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
