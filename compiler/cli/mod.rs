//! The command line: one file for each command.

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use forthc_runtime::process::program::Status;
use forthc_runtime::report::{Report, Severity};

mod bench;
mod build;
mod check;
mod console;
mod explain;
mod program;
mod run;
mod running;
pub mod screens;

/// An ahead-of-time compiler from classic 16-bit Forth to native code
#[derive(Parser)]
#[command(name = "forthc", version)]
enum Command {
    /// Compile a program into a standalone executable, a library or an object file
    Build(build::Build),
    /// Compile a program in memory, or interpret it, and run it
    Run(run::Run),
    /// Load a program and report its errors and stack warnings, without running the entry
    Check(check::Check),
    /// Show what the compiler makes of a word
    Explain(explain::Explain),
    /// Time a program as native code and on the interpreter
    Bench(bench::Bench),
    /// Work at the interactive system; plain `forthc` does this too
    Console(console::Console),
    /// List screens, or convert them to another format
    #[command(subcommand)]
    Screens(screens::ScreensCommand),
}

/// Why a command could not do its work.
struct Failure(Box<Report>);

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error.to_string())
    }
}

impl Failure {
    fn new(message: impl Into<String>) -> Self {
        Self::reported(Report::new(Severity::Error, message))
    }

    fn reported(report: Report) -> Self {
        Self(Box::new(report))
    }
}

fn warn(message: impl Into<String>) {
    Report::new(Severity::Warning, message).print();
}

/// Writes to standard output, whose reader is free to stop reading.
fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Does what the process's arguments ask.
pub fn main() -> ExitCode {
    forthc_runtime::sys::prepare_process();
    let mut arguments: Vec<_> = std::env::args_os().collect();
    let is_consoles_flag =
        |flag: &str| flag.starts_with("--") && !["--help", "--version"].contains(&flag);
    if arguments
        .get(1)
        .is_none_or(|first| first.to_str().is_some_and(is_consoles_flag))
    {
        arguments.insert(arguments.len().min(1), "console".into());
    }
    let outcome = match Command::parse_from(arguments) {
        Command::Console(command) => command.run(),
        Command::Build(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Bench(command) => command.run(),
        Command::Screens(command) => command
            .run()
            .map(|()| Status::Success)
            .map_err(Failure::from),
    };
    let status = outcome.unwrap_or_else(|Failure(report)| {
        report.print();
        Status::Failure
    });
    ExitCode::from(status as u8)
}
