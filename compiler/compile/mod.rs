//! The driver: from a loaded program to an optimised word graph, and into the machine itself.
//! `ahead` is for a build, and [`jit`] for a program that is running.

use forthc_runtime::{Addr, Machine};
use target_lexicon::Triple;

use crate::codegen::{CodegenError, portable, target};
use crate::forecast::{Forecast, Horizon};
use crate::graph::Program;
use crate::lift::{self, Lifted, ProfilingRun, Wanted};
use crate::load::{Loaded, load};
use crate::optimise::optimise;
use crate::skim;

mod ahead;
pub mod jit;

pub use ahead::{Compilation, left_to_interpreter};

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

/// The program in `machine`, lifted and optimised.
fn compile(machine: &mut Machine, profile: &ProfilingRun, options: Options) -> Program {
    optimised(lift(machine, profile, options).program, options)
}

/// The program in `machine` as it is lifted.
fn lift(machine: &mut Machine, profile: &ProfilingRun, options: Options) -> Lifted {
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
    let program = compile(machine, &ProfilingRun::default(), options);
    // SAFETY: the program has just been compiled from this machine.
    unsafe { portable::install(&program, machine) }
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
}
