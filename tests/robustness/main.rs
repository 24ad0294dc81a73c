//! No block is lost, every error is explained, and no text can crash the process.

mod blocks;
mod build;
mod check;
mod detection;
mod errors;
mod explain;
mod files;
mod gforth;
mod kill;
mod late;
mod limits;
mod missing;
mod outputs;
mod properties;
mod scripts;
mod stack_warnings;
mod storage;
mod streams;
#[path = "../common/tools.rs"]
mod tools;
mod visible;
mod warnings;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A folder to run `forthc` in.
struct Scratch(TempDir);

/// How a command ended, and what it wrote.
#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Scratch {
    /// A folder whose file `p` holds `program`.
    fn with(program: impl AsRef<[u8]>) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("p", program);
        scratch
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// `forthc` with blank-separated `arguments`, and then `entry` as its entry text, if any.
    fn forthc(&self, arguments: &str, entry: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_forthc"));
        command.args(arguments.split_whitespace());
        if !entry.is_empty() {
            command.args(["--entry", entry]);
        }
        command
    }

    fn call(&self, arguments: &str, entry: &str) -> Outcome {
        Outcome::of(&mut self.forthc(arguments, entry))
    }

    /// A shell's command line, in which `$F` is `forthc`.
    fn shell(&self, line: &str) -> Outcome {
        let mut shell = self.command("sh");
        Outcome::of(
            shell
                .args(["-c", line])
                .env("F", env!("CARGO_BIN_EXE_forthc")),
        )
    }

    /// Builds `p`, and gives a command that runs the executable.
    fn build(&self, entry: &str) -> Command {
        self.call("build p -o built", entry).says(0, &[]);
        self.command(self.path("built"))
    }
}

impl Outcome {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code(),
            out: String::from_utf8_lossy(&output.stdout).into_owned(),
            err: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Asserts a success that prints `expected` and has no messages.
    #[track_caller]
    fn prints(&self, expected: &str) {
        assert_eq!(
            (self.status, &*self.out, &*self.err),
            (Some(0), expected, "")
        );
    }

    /// Asserts the exit status, and that the messages hold each of `needles`, in order.
    #[track_caller]
    fn says(&self, status: i32, needles: &[&str]) -> &Self {
        assert_eq!(self.status, Some(status), "{}", self.err);
        needles.iter().fold(&*self.err, |rest, needle| {
            let found = rest.split_once(needle);
            found
                .unwrap_or_else(|| panic!("no {needle:?} in its turn in:\n{}", self.err))
                .1
        });
        self
    }

    #[track_caller]
    fn never_says(&self, needle: &str) {
        assert!(!self.err.contains(needle), "{}", self.err);
    }
}

/// A block image of these screens, from screen 0. A line feed starts a row.
fn image(screens: &[&str]) -> Vec<u8> {
    let screen = |text: &&str| {
        let rows: String = text.lines().map(|row| format!("{row:64}")).collect();
        format!("{rows:1024}")
    };
    screens.iter().map(screen).collect::<String>().into_bytes()
}

/// The engines that `forthc run` has.
const ENGINES: [&str; 2] = ["--engine interp", "--engine native"];
