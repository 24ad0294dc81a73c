//! Running a machine as a process: from its first word to its exit status.

use std::time::Duration;

use crate::options::Options;
use crate::tasks::DEFAULT_TIC_MS;
use crate::terminal::{StandardStreams, signals};
use crate::{Machine, Stop};

/// How a process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Status {
    Success = 0,
    /// An error in the program or its source.
    Failure = 1,
    /// A wrong command line.
    Usage = 2,
    /// Ctrl-C, as shells report it.
    Interrupted = 130,
}

/// Runs the rest of `machine`'s text on the standard streams, and then its tasks to their ends.
pub fn run(machine: &mut Machine, options: &Options) -> Status {
    let mut process = Process::start(machine, options);
    let stop = match process.run_text() {
        Stop::Done => process.finish_tasks(),
        stop => stop,
    };
    process.end(stop)
}

/// A machine that is tied to the process's streams and signals.
pub(crate) struct Process<'m> {
    pub machine: &'m mut Machine,
    pub has_failed: bool,
}

impl<'m> Process<'m> {
    pub fn start(machine: &'m mut Machine, options: &Options) -> Self {
        machine.console.terminal = Some(Box::new(StandardStreams::default()));
        signals::install(machine);
        let period = Duration::from_millis(options.tic_ms.unwrap_or(DEFAULT_TIC_MS).into());
        machine.tasks.set_clock(period, options.tics);
        Self {
            machine,
            has_failed: false,
        }
    }

    pub fn run_text(&mut self) -> Stop {
        let stop = self.attend(|machine| Err(machine.run()));
        stop.err().unwrap_or(Stop::Done)
    }

    pub fn finish_tasks(&mut self) -> Stop {
        let stop = self.attend(Machine::finish_tasks);
        stop.err().unwrap_or(Stop::Done)
    }

    /// Does `work`, and takes it up again after reporting each background task that fails.
    pub fn attend(&mut self, work: impl Fn(&mut Machine) -> Result<(), Stop>) -> Result<(), Stop> {
        loop {
            match work(self.machine) {
                Err(Stop::TaskFailed(report)) => {
                    self.has_failed = true;
                    let flushed = self.make_way();
                    report.print();
                    flushed?;
                }
                outcome => return outcome,
            }
        }
    }

    /// Shows the output and the warnings so far, so that a message can follow them.
    pub fn make_way(&mut self) -> Result<(), Stop> {
        let flushed = self.machine.console.flush();
        self.machine.console.end_screen_line();
        for warning in self.machine.warnings.drain(..) {
            warning.print();
        }
        flushed
    }

    /// Reports why the machine stopped, and unties it.
    pub fn end(mut self, stop: Stop) -> Status {
        let flushed = self.make_way();
        let machine = self.machine;
        machine.console.terminal = None;
        match (stop, flushed) {
            (Stop::Fault(fault), _) | (_, Err(Stop::Fault(fault))) => {
                machine.report(&fault).print();
                Status::Failure
            }
            _ if self.has_failed => Status::Failure,
            (Stop::Interrupted, _) => Status::Interrupted,
            _ => Status::Success,
        }
    }
}
