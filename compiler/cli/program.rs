//! The arguments that name a program, which most commands share.

use std::path::PathBuf;
use std::sync::Arc;

use forthc_runtime::Machine;

use super::{Failure, warn};
use crate::dialect::Dialect;
use crate::source::{self, ReadOptions};

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// Plain text, block images or listings, read in this order
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The Forth that the files are written in
    /// [default: the one that a `( dialect: NAME )` comment at the top names, else forth79]
    #[arg(long)]
    pub dialect: Option<Dialect>,
    /// Forth text to run after the load, as if typed
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadOptions,
}

impl ProgramArgs {
    /// Reads the files, and boots a machine that is about to load them.
    pub(super) fn boot(&self) -> Result<(Dialect, Machine), Failure> {
        self.boot_with(warn)
    }

    /// Does the same, and hands each warning about the files to `warn`.
    pub(super) fn boot_with(
        &self,
        warn: impl FnMut(String),
    ) -> Result<(Dialect, Machine), Failure> {
        let reading = source::read(&self.files, &self.reading)?;
        reading.warnings.into_iter().for_each(warn);
        let dialect = Dialect::choose(self.dialect, reading.dialect.as_deref());
        let dialect = dialect.map_err(Failure::new)?;
        Ok((dialect, dialect.boot(Arc::new(reading.source))))
    }

    /// Queues the entry text, to be read once the load is over.
    pub(super) fn type_entry(&self, machine: &mut Machine) {
        for line in self.entry.iter().flat_map(|entry| entry.lines()) {
            machine.type_line(line.as_bytes());
        }
    }
}
