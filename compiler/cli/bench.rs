//! `forthc bench`

use std::time::Duration;

use forthc_runtime::process::program::Status;
use forthc_runtime::report::{Report, Severity};

use super::program::ProgramArgs;
use super::{Failure, print, warn};
use crate::bench;
use crate::compile::{Options, left_to_interpreter};
use crate::load::load;

#[derive(clap::Args)]
pub struct Bench {
    #[command(flatten)]
    program: ProgramArgs,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Also list the words where the steps go, and the 1802 cycles of CODE words
    #[arg(long)]
    profile: bool,
    /// Timed runs on each engine [default: what fits in 3 seconds, from 3 to 30]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    runs: Option<u32>,
    /// Give up on a run that takes longer
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// End each run after this many tics
    #[arg(long, value_name = "N")]
    tics: Option<u64>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().filter(|&seconds| seconds > 0.0);
    time.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds above 0")
}

impl Bench {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let (_, mut machine) = self.program.boot()?;
        machine.keep_blocks_in_memory();
        let mut loaded = load(machine);
        let entry = self.program.entry.as_deref();
        loaded.machine.warnings().iter().for_each(Report::print);
        if let Some(error) = loaded.error().or_else(|| loaded.entry_error(entry?)) {
            return Err(Failure::reported(error));
        }
        if entry.is_none() && crate::skim::unread(&mut loaded.machine).is_empty() {
            return Err(Failure::new(
                "the program only makes definitions; say what to time with --entry",
            ));
        }
        let program = loaded.compile(Options {
            entry,
            ..Options::default()
        });
        let mut shortfalls = left_to_interpreter(&loaded.machine, &program, Severity::Warning);
        let fate = "are compiled while the program runs, and that is timed too";
        shortfalls.extend(loaded.late_definitions(Severity::Warning, fate));
        shortfalls.iter().for_each(Report::print);
        self.program.type_entry(&mut loaded.machine);

        let bench = bench::Bench {
            start: loaded.machine.freeze(),
            program,
            runs: self.runs,
            timeout: self.timeout,
            tics: self.tics,
            profile: self.profile,
        };
        let results = bench.run().map_err(Failure)?;
        print(&match self.json {
            true => serde_json::to_string_pretty(&results)? + "\n",
            false => results.to_string(),
        })?;
        if results.is_too_short_to_trust() {
            warn("the runs are too short to compare the engines; repeat the work in a loop");
        }
        Ok(Status::Success)
    }
}
