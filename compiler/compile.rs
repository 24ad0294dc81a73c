//! The driver: from a loaded program to an optimised word graph, and into the machine itself.

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Addr, Machine};
use target_lexicon::Triple;

use crate::codegen::{CodegenError, portable, target};
use crate::forecast::{Forecast, Horizon};
use crate::graph::{Feature, Obstacle, Program, Word};
use crate::lift::{self, Lifted, ProfilingRun, Wanted};
use crate::load::{Loaded, load};
use crate::optimise::optimise;
use crate::skim;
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
    /// Set for a machine that is in the middle of its program.
    pub wanted: Option<Wanted<'a>>,
    /// Whether the code must be ready for any patch, as no compiler will be at hand.
    pub has_fallbacks: bool,
    pub scope: Scope,
    /// Whether the code must notice Ctrl-C and step limits, even if the program has no need of it.
    pub polls: bool,
    /// The same for Ctrl-C alone, which costs less.
    pub heeds_interrupts: bool,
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

/// The program in `machine` as it is lifted.
pub(crate) fn lift(machine: &mut Machine, profile: &ProfilingRun, options: Options) -> Lifted {
    let mut unread = skim::unread_words(machine);
    let entry = options.entry.into_iter().flat_map(str::split_whitespace);
    unread.extend(entry.map(|word| word.as_bytes().to_vec()));
    unread.sort_unstable();
    unread.dedup();
    for &stacks in &profile.stacks {
        machine.foresee_stacks(stacks);
    }
    lift::lift(lift::Input {
        machine,
        unread: &unread,
        profile,
        roots: options.roots,
        wanted: options.wanted,
        has_fallbacks: options.has_fallbacks,
        is_open: options.scope != Scope::Closed || (unread.is_empty() && options.wanted.is_none()),
        polls: options.polls || options.heeds_interrupts,
        counts_steps: options.polls,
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
    let lifted = lift(machine, &ProfilingRun::default(), options);
    // SAFETY: the program has just been compiled from this machine.
    unsafe { portable::install(&optimised(lifted.program, options), machine) }
}

impl Loaded {
    /// The program as it is lifted, before any optimisation.
    pub fn lift(&mut self, options: Options) -> Lifted {
        let forecast = Forecast::of(self, options.entry, Horizon::Dictionary);
        lift(&mut self.machine, &forecast.profile, options)
    }

    pub fn compile(&mut self, options: Options) -> Program {
        optimised(self.lift(options).program, options)
    }

    /// Becomes the last of the dictionaries that the rest of the text is likely to make and that
    /// `is_wanted`, if there is one.
    pub fn look_ahead(&mut self, entry: Option<&str>, is_wanted: impl Fn(&Machine) -> bool) {
        let mut sequels = Forecast::of(self, entry, Horizon::Text).sequels.into_iter();
        if let Some(sequel) = sequels.rfind(|sequel| is_wanted(&sequel.machine)) {
            *self = load(sequel.machine);
        }
    }

    /// The machine, with native code for the program in this process's memory.
    pub fn into_native(mut self, options: Options) -> Result<Machine, CodegenError> {
        let program = self.compile(Options {
            target: None,
            ..options
        });
        // SAFETY: the program has just been compiled from this machine.
        unsafe { portable::install(&program, &mut self.machine) }?;
        Ok(self.machine)
    }

    /// The same program, and one for each dictionary that the rest of the text is likely to make.
    /// `severity` is that of a word that is left to the interpreter.
    pub fn compile_ahead(&mut self, options: Options, severity: Severity) -> Compilation {
        let forecast = Forecast::of(self, options.entry, Horizon::Text);
        let mut first = optimised(
            lift(&mut self.machine, &forecast.profile, options).program,
            options,
        );
        let mut shortfalls = left_to_interpreter(&self.machine, &first, severity);
        let mut hint = hint_of_compiler(&self.machine, &first);
        // Whether Ctrl-C is looked for is settled when the program starts.
        let heeds_interrupts = options.heeds_interrupts || (first.polls && !first.words.is_empty());
        let mut later: Vec<Program> = Vec::new();
        for mut sequel in forecast.sequels {
            let options = Options {
                heeds_interrupts,
                ..options
            };
            let program = optimised(
                lift(&mut sequel.machine, &sequel.profile, options).program,
                options,
            );
            let more = left_to_interpreter(&sequel.machine, &program, severity).into_iter();
            let more = Vec::from_iter(more.filter(|new| !shortfalls.contains(new)));
            // What the entry may define is no part of the program's text.
            if !self.unread_definitions.is_empty() {
                shortfalls.extend(more);
            }
            hint = hint.or_else(|| hint_of_compiler(&sequel.machine, &program));
            later.push(program);
        }
        if first.words.is_empty() {
            first.polls = later.iter().all(|program| program.polls);
        }
        let is_missed = |name: &skim::Token| {
            let is_defined = |it: &String| name.text.to_uppercase().starts_with(&it.to_uppercase());
            name.context.choices == 0 && !forecast.defined.iter().any(is_defined)
        };
        let missed = self.unread_definitions.iter().find(|name| is_missed(name));
        let fate = "are left to the interpreter";
        shortfalls.extend(missed.map(|name| self.definitions_from(name, severity, fate)));
        Compilation {
            programs: [first].into_iter().chain(later).collect(),
            shortfalls,
            hint,
        }
    }
}

/// All the code of an executable or a library.
pub struct Compilation {
    /// That of the machine as it is frozen comes first.
    pub programs: Vec<Program>,
    /// The words that are left to the interpreter.
    pub shortfalls: Vec<Report>,
    /// Why the program would gain from carrying the compiler, if it would.
    pub hint: Option<Report>,
}

/// A report for each of the words in `machine` that `program` leaves to the interpreter.
pub fn left_to_interpreter(
    machine: &Machine,
    program: &Program,
    severity: Severity,
) -> Vec<Report> {
    let name = |thread| name_of(machine, thread);
    let report = |&(thread, obstacle): &(Addr, Obstacle)| {
        let (word, reason) = (name(thread), obstacle.explain(name));
        let message = format!("`{word}` is left to the interpreter: it {reason}");
        let mut report = Report::new(severity, message);
        let definition = machine.provenance().definition_at(thread);
        report.quote(machine, definition.and_then(|it| it.place), "defined here");
        report
    };
    program.interpreted.iter().map(report).collect()
}

fn hint_of_compiler(machine: &Machine, program: &Program) -> Option<Report> {
    let reads_text = |&(feature, at): &(Feature, Addr)| {
        let is_at_run_time = |word: &Word| word.is_live && word.assumed_bytes().any(|it| it == at);
        feature == Feature::ReadsText
            && machine.provenance().is_own(at)
            && program.words.values().any(is_at_run_time)
    };
    let (_, cause) = program.features.iter().find(reads_text)?;
    let message = "words that this program defines while it runs are interpreted, \
        unless it is built with `--with-compiler`";
    let mut report = Report::new(Severity::Notice, message);
    let span = machine.provenance().span_at(cause);
    report.quote(
        machine,
        span.and_then(|it| it.place),
        "this interprets text",
    );
    Some(report)
}
