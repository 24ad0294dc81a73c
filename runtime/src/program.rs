//! Running a machine as a process: from its first word to its exit status.

use crate::options::Options;
use crate::terminal::StandardStreams;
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
}

/// Runs the rest of `machine`'s text on the standard streams.
pub fn run(machine: &mut Machine, _options: &Options) -> Status {
    machine.console.terminal = Some(Box::new(StandardStreams::default()));
    let stop = machine.run();
    let flushed = machine.console.flush();
    machine
        .warnings
        .drain(..)
        .for_each(|warning| warning.print());
    match (stop, flushed) {
        (Stop::Fault(fault), _) | (_, Err(Stop::Fault(fault))) => {
            machine.report(&fault).print();
            Status::Failure
        }
        _ => Status::Success,
    }
}
