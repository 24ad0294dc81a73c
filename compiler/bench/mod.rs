//! Timing a program on both engines.
//!
//! Every run thaws the same frozen machine and is given the same keys, so every run must print the
//! same. Only the run is timed: not the load, the compilation or the thaw.

use std::fmt;
use std::time::Duration;

use forthc_runtime::machine::image::Image;
use forthc_runtime::report::Report;

use crate::graph::Program;

mod profile;
mod progress;
mod results;
mod terminal;
mod trial;

use profile::Breakdown;
use progress::{Activity, Stage};
pub use results::Results;
use results::Times;
use terminal::Keys;
use trial::Trial;

/// Unless a number is asked for, rounds go on for this long, within these bounds.
const ENOUGH: Duration = Duration::from_secs(3);
const FEWEST_ROUNDS: u32 = 3;
const MOST_ROUNDS: u32 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Engine {
    Interpreter,
    Native,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Interpreter => "interpreter",
            Self::Native => "native",
        })
    }
}

/// A program, and how to measure it.
pub struct Bench {
    /// The machine that `program` was lifted from, with its entry text typed.
    pub start: Image,
    pub program: Program,
    /// Timed runs on each engine. `None` suits the number to the program.
    pub runs: Option<u32>,
    /// The longest that one run may take.
    pub timeout: Duration,
    /// The tic that ends a run.
    pub tics: Option<u64>,
    pub profile: bool,
}

type Outcome<T> = Result<T, Box<Report>>;

impl Bench {
    /// Shows its progress on standard error. Native code cannot be stopped, so after a timeout a
    /// thread is still running the program, and the process should end.
    pub fn run(self) -> Outcome<Results> {
        let keys = Keys::default();
        progress::supervise(self.timeout, keys.clone(), move |announce| {
            self.measure(&keys, announce)
        })
    }

    fn measure(&self, keys: &Keys, announce: &dyn Fn(Activity)) -> Outcome<Results> {
        let run = |engine, stage| {
            let activity = Activity { engine, stage };
            announce(activity);
            Trial::run(self, activity, keys)
        };
        // The interpreter goes first: it defines what the program does, failures included.
        let model = run(Engine::Interpreter, Stage::WarmUp)?;
        model.machine.warnings().iter().for_each(Report::print);
        let checked = |engine, stage| run(engine, stage)?.agreeing_with(&model);
        let round = model.time + checked(Engine::Native, Stage::WarmUp)?.time;

        let affordable = ENOUGH.div_duration_f64(round) as u32;
        let of = self
            .runs
            .unwrap_or(affordable.clamp(FEWEST_ROUNDS, MOST_ROUNDS));
        let (mut interpreter, mut native) = (Vec::new(), Vec::new());
        for number in 1..=of {
            interpreter.push(checked(Engine::Interpreter, Stage::Timed { number, of })?.time);
            native.push(checked(Engine::Native, Stage::Timed { number, of })?.time);
        }
        let profiled = self
            .profile
            .then(|| run(Engine::Interpreter, Stage::Profile));
        let profile = profiled
            .transpose()?
            .map(|trial| Breakdown::of(&trial.machine));
        Ok(Results::new(
            Times::of(&interpreter),
            Times::of(&native),
            model.transcript.length,
            profile,
        ))
    }
}
