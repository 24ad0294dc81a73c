//! The command line: one file for each command.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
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
#[command(
    override_usage = "forthc <COMMAND>\n       forthc FILE [ARG]...\n       forthc -e TEXT [ARG]..."
)]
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

/// Names the command that a line without one stands for: the console, or the run of a script.
fn spell_out(arguments: &mut Vec<OsString>) {
    let first = arguments.get(1).map(|it| it.to_string_lossy());
    let is_script = |name: &str| {
        let is_command = name == "help" || Command::has_subcommand(name);
        !is_command && (name.contains(['.', '/']) || Path::new(name).is_file())
    };
    let script = match first.as_deref() {
        Some("--help" | "--version") => return,
        Some("-e" | "--evaluate") => 2,
        Some("-") => 1,
        Some(flag) if flag.starts_with("--") => 0,
        Some(name) if !name.starts_with('-') && is_script(name) => 1,
        Some(_) => return,
        None => 0,
    };
    if script > 0 && arguments.len() > 1 + script {
        arguments.insert(1 + script, "--args".into());
    }
    let command = if script > 0 { "run" } else { "console" };
    arguments.insert(arguments.len().min(1), command.into());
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
    spell_out(&mut arguments);
    let command = match Command::try_parse_from(&arguments) {
        Ok(command) => command,
        Err(reply) => return ExitCode::from(answer(&reply, &arguments).code()),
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
    ExitCode::from(status.code())
}
