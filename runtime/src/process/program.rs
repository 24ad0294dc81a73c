//! Running a machine as a process: from its first word to its exit status.

use std::time::Duration;

use crate::devices::files::Permission;
use crate::devices::printer::PrinterFile;
use crate::engine::tasks::DEFAULT_TIC_MS;
use crate::process::options::Options;
use crate::process::{StandardStreams, workbench};
use crate::report::{Report, Severity};
use crate::sys::{signals, terminal};
use crate::{Fault, Machine, Stop};

/// How a process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success,
    /// An error in the program or its source.
    Failure,
    /// A wrong command line.
    Usage,
    Interrupted,
    /// What the program has asked for.
    Chosen(u8),
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Failure => 1,
            Self::Usage => 2,
            // Ctrl-C, as shells report it.
            Self::Interrupted => 130,
            Self::Chosen(code) => code,
        }
    }
}

/// Runs the rest of `machine`'s text on the standard streams, and then its tasks to their ends.
pub fn run(machine: &mut Machine, options: &Options) -> Status {
    let Some(mut process) = Process::start(machine, options) else {
        return Status::Failure;
    };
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
    /// Gives `None`, and says why, if the block file cannot be used.
    pub fn start(machine: &'m mut Machine, options: &Options) -> Option<Self> {
        signals::install(machine.is_interruptible().then_some(machine.interrupt()));
        let opened = machine.open_blocks(options.blocks.as_deref());
        opened.inspect_err(Report::print).ok()?;
        machine.take_warnings().iter().for_each(Report::print);
        machine.print_warnings();
        machine
            .console
            .connect(Some(Box::new(StandardStreams::default())));
        machine.printer = Box::new(PrinterFile::new(options.printer.clone()));
        machine.files.permission = Permission::Everything;
        let arguments = options.arguments.iter();
        machine.arguments = Vec::from_iter(arguments.map(|it| it.as_encoded_bytes().to_vec()));
        let period = Duration::from_millis(options.tic_ms.unwrap_or(DEFAULT_TIC_MS).into());
        machine.tasks.set_clock(period, options.tics);
        workbench::connect(options, machine);
        Some(Self {
            machine,
            has_failed: false,
        })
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
                    self.tell(&report)?;
                }
                outcome => return outcome,
            }
        }
    }

    /// Shows a message, after the output so far.
    pub fn tell(&mut self, report: &Report) -> Result<(), Stop> {
        let flushed = self.make_way();
        self.machine.console.tell(report);
        flushed
    }

    /// Shows the output so far, so that a message can follow it.
    pub fn make_way(&mut self) -> Result<(), Stop> {
        let flushed = self.machine.console.flush();
        self.machine.console.end_screen_line();
        flushed
    }

    /// Saves the machine's blocks and files, reports why it stopped, and unties it. If a signal has asked for
    /// the end of the process, that is the end.
    pub fn end(mut self, stop: Stop) -> Status {
        let unwritten = self.machine.files.close_all().err();
        let unwritten = unwritten.map(|error| Report::new(Severity::Error, error.to_string()));
        let unsaved = Vec::from_iter(self.machine.close_blocks().into_iter().chain(unwritten));
        self.has_failed |= unsaved.iter().any(|it| it.severity == Severity::Error);
        let flushed = self.make_way();
        let machine = self.machine;
        machine.console.connect(None);
        machine.devices = None;
        terminal::restore();
        machine.supply_mut().note().iter().for_each(Report::print);
        let status = match (stop, flushed) {
            // A terminal that has hung up fails every read and write, which is no news.
            (Stop::Interrupted | Stop::Fault(Fault::Io(_)), _) if signals::is_ending() => {
                Status::Interrupted
            }
            (Stop::Fault(fault), _) | (_, Err(Stop::Fault(fault))) => {
                machine.report(&fault).print();
                Status::Failure
            }
            (Stop::Bye, _) if machine.exit_status != 0 => Status::Chosen(machine.exit_status),
            _ if self.has_failed => Status::Failure,
            (Stop::Interrupted, _) | (_, Err(Stop::Interrupted)) => Status::Interrupted,
            _ => Status::Success,
        };
        unsaved.iter().for_each(Report::print);
        signals::obey();
        status
    }
}
