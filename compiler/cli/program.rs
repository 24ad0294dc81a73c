//! The arguments that name a program, which most commands share.

use std::path::PathBuf;

use forthc_runtime::Machine;
use forthc_runtime::report::{Report, Severity};

use super::Failure;
use crate::detect::Setup;
use crate::dialect::{Board, Dialect};
use crate::embed::Declaration;
use crate::source::{self, ReadOptions};

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// Plain text, block images or listings, read in this order
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The Forth that the files are written in
    /// [default: the one that a `( dialect: NAME )` comment at the top names, else told from the content]
    #[arg(long)]
    pub dialect: Option<Dialect>,
    /// Supply no word from a later Forth
    #[arg(long)]
    pub strict: bool,
    /// Be this board of ACE1802FORTH's, in the dialect `ace`: elf, membership or card
    #[arg(long, value_name = "NAME")]
    pub board: Option<Board>,
    /// Forth text to run after the load, as if typed
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadOptions,
}

impl ProgramArgs {
    /// Reads the files, and boots a machine that is about to load them.
    pub(super) fn boot(&self) -> Result<(Dialect, Machine), Failure> {
        self.boot_with(&[], |report| report.print())
    }

    /// Does the same for a program whose host defines `imports`, and hands what is to be said of
    /// the files and their dialect to `tell`.
    pub(super) fn boot_with(
        &self,
        imports: &[Declaration],
        mut tell: impl FnMut(Report),
    ) -> Result<(Dialect, Machine), Failure> {
        let reading = source::read(&self.files, &self.reading)?;
        for message in reading.warnings {
            tell(Report::new(Severity::Warning, message));
        }
        let setup = Setup {
            dialect: self.dialect,
            board: self.board,
            named: reading.dialect.as_deref(),
            is_strict: self.strict,
            imports: &Vec::from_iter(imports.iter().map(Declaration::word)),
        };
        let booted = setup.boot(reading.source).map_err(Failure::new)?;
        booted.remark.into_iter().for_each(tell);
        Ok((booted.dialect, booted.machine))
    }

    /// Queues the entry text, to be read once the load is over.
    pub(super) fn type_entry(&self, machine: &mut Machine) {
        for line in self.entry.iter().flat_map(|entry| entry.lines()) {
            machine.type_line(line.as_bytes());
        }
    }
}
