//! Running a program's load, and freezing the machine once its definitions are made.
//!
//! Forth cannot be parsed without running it, so the front end is the interpreter. It is sandboxed,
//! until the text ends, the program needs the outside world, or a step budget is spent. Only then
//! is it known which definition was the last. A sandboxed machine does the same thing every time, so
//! it is simply run again from a checkpoint, up to that definition.

use forthc_runtime::machine::image::Image;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Fault, Machine, Stop};

use crate::skim;

/// Steps between checkpoints, and all that one word gets when no definition seems to follow it.
const SLICE: u64 = 1_000_000;
/// The whole budget, in slices.
const SLICES: u32 = 200;

/// A program whose definitions have been made.
pub struct Loaded {
    /// Frozen just after the last definition, and unsealed.
    pub machine: Machine,
    /// The same machine where the load stopped, which hints at what the program will do.
    pub ahead: Machine,
    pub stop: Stop,
    /// The colon definitions that the text seems to hold beyond that stop.
    pub unread_definitions: Vec<skim::Token>,
}

impl Loaded {
    /// The error that keeps the program from being built, if there is one. A fault in running the
    /// text after the last definition is the program's behaviour, and is built like any other.
    pub fn error(&self) -> Option<Report> {
        let Stop::Fault(fault) = &self.stop else {
            return None;
        };
        let in_source = fault.is_in_text()
            || *fault == Fault::DictionaryFull
            || self.ahead.is_compiling()
            || !self.unread_definitions.is_empty();
        in_source.then(|| self.ahead.report(fault))
    }

    /// Whether the text ends with its last definition, having printed nothing and started no task.
    pub fn only_defines(&mut self) -> bool {
        let is_idle = self.ahead.console.output().is_empty() && !self.ahead.tasks.take_turns();
        self.stop == Stop::Done && is_idle && skim::unread(&mut self.machine).is_empty()
    }

    /// The note of the later words that the load has been given. The program makes none of its own.
    pub fn own_up_to_supplies(&mut self) -> Option<Report> {
        self.machine.supply_mut().silence();
        self.ahead.supply_mut().note()
    }

    /// Owns up to definitions that lie beyond the point where the load had to stop.
    pub fn late_definitions(&self, severity: Severity, fate: &str) -> Option<Report> {
        Some(self.definitions_from(self.unread_definitions.first()?, severity, fate))
    }

    /// The same for those from `first` on.
    pub fn definitions_from(&self, first: &skim::Token, severity: Severity, fate: &str) -> Report {
        let first = &first.text;
        let mut report = Report::new(
            severity,
            format!("the definitions from `{first}` on {fate}"),
        );
        let reason = match self.stop {
            Stop::OutOfSteps => "this runs for too long",
            _ => "this needs the outside world",
        };
        report.quote(&self.ahead, self.ahead.input().place(), reason);
        report
    }
}

struct Checkpoint {
    image: Image,
    words_read: u64,
    warnings: usize,
}

impl Checkpoint {
    fn of(machine: &Machine) -> Self {
        Self {
            image: machine.freeze(),
            words_read: machine.provenance().words_read,
            warnings: machine.warnings().len(),
        }
    }
}

/// Loads the source of a freshly booted machine.
pub fn load(machine: Machine) -> Loaded {
    load_within(machine, SLICES)
}

/// The same for a machine that will have a compiler, and so had better not interpret a long word.
pub fn load_briefly(machine: Machine) -> Loaded {
    load_within(machine, 1)
}

/// `patience` is the slices that one word may fill if definitions follow it.
fn load_within(mut ahead: Machine, patience: u32) -> Loaded {
    ahead.set_sandboxed(true);
    let mut checkpoint = Checkpoint::of(&ahead);
    let mut newest: Option<Checkpoint> = None;
    let (mut slices, mut stuck) = (0, 0);
    let stop = loop {
        let words_read = ahead.provenance().words_read;
        ahead.limit_steps(Some(SLICE));
        let stop = ahead.run();
        slices += 1;
        if let Some(passed) =
            newest.take_if(|newest| newest.words_read <= ahead.provenance().settled_at)
        {
            checkpoint = passed;
        }
        let is_stuck = ahead.provenance().words_read == words_read;
        stuck = if is_stuck { stuck + 1 } else { 0 };
        if stop != Stop::OutOfSteps
            || stuck == patience
            || slices == SLICES
            || (is_stuck && skim::unread_definitions(&mut ahead).is_empty())
        {
            break stop;
        }
        newest = Some(Checkpoint::of(&ahead));
    };

    let mut machine = checkpoint.image.thaw();
    machine.adopt_includes(&ahead);
    machine.set_warnings(ahead.warnings()[..checkpoint.warnings].to_vec());
    machine.adviser.clone_from(&ahead.adviser);
    if ahead.provenance().settled_at > 0 {
        machine.set_sandboxed(true);
        machine.pause_at_word(ahead.provenance().settled_at);
        assert_eq!(
            machine.run(),
            Stop::Paused,
            "a sandboxed machine repeats itself"
        );
        machine.set_sandboxed(false);
    }
    let unread_definitions = match stop {
        Stop::Done | Stop::Bye => Vec::new(),
        _ => skim::unread_definitions(&mut ahead),
    };
    Loaded {
        machine,
        ahead,
        stop,
        unread_definitions,
    }
}
