//! `forthc explain`

use forthc_runtime::process::program::Status;

use super::program::ProgramArgs;
use super::{Failure, print};
use crate::explain::{Subject, View, report};
use crate::load::load;
use crate::optimise::Stage;

#[derive(clap::Args)]
pub struct Explain {
    #[command(flatten)]
    program: ProgramArgs,
    /// The word to explain: one of the program's, or of its dialect's. Without it, the report is
    /// of all that was left slow
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    word: Option<String>,
    /// Show the word's code in place of the summary
    #[arg(long, value_name = "VIEW", requires = "word")]
    show: Option<View>,
    /// Show the graph as it is after this pass of the optimiser, or after `lift`
    #[arg(long, value_name = "PASS", requires = "show")]
    after: Option<Stage>,
}

impl Explain {
    pub(super) fn run(self) -> Result<Status, Failure> {
        if self.after.is_some() && matches!(self.show, Some(View::Clif | View::Asm)) {
            let message = "--after goes with --show graph or --show dot\n";
            clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message).exit();
        }
        let (dialect, mut machine) = self.program.boot()?;
        machine.keep_blocks_in_memory();
        let mut loaded = load(machine);
        if let Some(error) = loaded.error() {
            return Err(Failure::reported(error));
        }
        let entry = self.program.entry.as_deref();
        let Some(word) = &self.word else {
            print(&report(&mut loaded, entry))?;
            return Ok(Status::Success);
        };
        let subject =
            Subject::find(&mut loaded, dialect, entry, word, self.after).map_err(Failure)?;
        print(&match self.show {
            None => subject.summary(),
            Some(view) => subject.show(view).map_err(Failure)?,
        })?;
        Ok(Status::Success)
    }
}
