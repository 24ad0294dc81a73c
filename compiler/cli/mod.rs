//! The command line: one file for each command.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::process::ExitCode;

use clap::Parser;
#[cfg(target_os = "linux")]
use forthc_runtime::machine::supply::helper;
use forthc_runtime::process::program::Status;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::sys::stream::Stream;
use forthc_runtime::sys::{self, visible};

mod bench;
mod build;
mod check;
mod console;
mod explain;
mod program;
mod run;
mod running;
mod screens;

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
    /// Show what the compiler makes of a program, or of one word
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

/// Writes text to standard output. It may quote a source, whose escapes are not for the terminal.
fn print(text: &str) -> io::Result<()> {
    print_bytes(visible::lines(text).as_bytes())
}

/// The reader is free to stop reading, as `head` does.
fn print_bytes(bytes: &[u8]) -> io::Result<()> {
    match Stream::Output.write(bytes) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(io::Error::other(format!(
            "cannot write the standard output: {error}"
        ))),
        _ => Ok(()),
    }
}

/// Prints help, the version or what is wrong with the command line, which it may quote.
fn answer(reply: &clap::Error, arguments: &[OsString]) -> Status {
    let (stream, status) = match reply.use_stderr() {
        true => (Stream::Errors, Status::Usage),
        false => (Stream::Output, Status::Success),
    };
    let is_plain = |argument: &OsString| !argument.to_string_lossy().contains(visible::is_hidden);
    let text = match stream.takes_colour() && arguments.iter().all(is_plain) {
        true => reply.render().ansi().to_string(),
        false => visible::lines(&reply.render().to_string()).into_owned(),
    };
    // Help that nobody reads is no failure.
    let _ = stream.write(text.as_bytes());
    status
}

/// What the copy of `forthc` does that a program carries.
#[cfg(target_os = "linux")]
fn compile_for_a_running_program() -> ExitCode {
    let mut job = Vec::new();
    let read = io::Read::read_to_end(&mut io::stdin(), &mut job);
    let sent = read.and_then(|_| print_bytes(&helper::answer(&crate::compile::jit::Jit, &job)));
    sent.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Does what the process's arguments ask.
pub fn main() -> ExitCode {
    sys::prepare_process();
    let mut arguments: Vec<_> = std::env::args_os().collect();
    #[cfg(target_os = "linux")]
    if arguments
        .get(1)
        .is_some_and(|first| first == helper::COMMAND)
    {
        return compile_for_a_running_program();
    }
    let is_consoles_flag =
        |flag: &str| flag.starts_with("--") && !["--help", "--version"].contains(&flag);
    if arguments
        .get(1)
        .is_none_or(|first| first.to_str().is_some_and(is_consoles_flag))
    {
        arguments.insert(arguments.len().min(1), "console".into());
    }
    let command = match Command::try_parse_from(&arguments) {
        Ok(command) => command,
        Err(reply) => return ExitCode::from(answer(&reply, &arguments) as u8),
    };
    let outcome = match command {
        Command::Console(command) => command.run(),
        Command::Build(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Bench(command) => command.run(),
        Command::Screens(command) => command.run(),
    };
    let status = outcome.unwrap_or_else(|Failure(report)| {
        report.print();
        Status::Failure
    });
    ExitCode::from(status as u8)
}
