//! Compiled words serve C and Rust programs, other machines, and debuggers.

mod c;
mod debugging;
mod freestanding;
mod interface;
mod rust;
#[path = "../common/tools.rs"]
mod tools;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// The flags under which a header must give no warning.
const STRICT: &str = "-Wall -Wextra -pedantic -Werror";

/// A folder outside the checkout, to build and run things in.
struct Bench(TempDir);

impl Bench {
    /// One that has copies of these files of the project.
    fn with(files: &[&str]) -> Self {
        let bench = Self(tempfile::tempdir().unwrap());
        for file in files.iter().map(|file| in_project(file)) {
            fs::copy(&file, bench.0.path().join(file.file_name().unwrap())).unwrap();
        }
        bench
    }

    /// One whose file `p.fth` holds `program`.
    fn with_program(program: &str) -> Self {
        let bench = Self::with(&[]);
        bench.write("p.fth", program);
        bench
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell command, in which `forthc` is the one under test.
    fn shell(&self, line: &str) -> Command {
        let mut command = Command::new("sh");
        let script = format!("forthc() {{ \"$FORTHC\" \"$@\"; }}; set -ef; {line}");
        command
            .args(["-c", &script])
            .env("FORTHC", env!("CARGO_BIN_EXE_forthc"));
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// The exit status of a shell command, its output and its messages.
    fn attempt(&self, line: &str) -> (Option<i32>, String, String) {
        let done = self.shell(line).output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        (done.status.code(), text(&done.stdout), text(&done.stderr))
    }

    /// The output of a shell command, which must succeed without a message.
    #[track_caller]
    fn run(&self, line: &str) -> String {
        let (status, output, messages) = self.attempt(line);
        assert!(
            status == Some(0) && messages.is_empty(),
            "{line}\n{status:?}\n{output}{messages}"
        );
        output
    }

    /// Asserts that a shell command ends with `status`, and that its messages have `needle`.
    #[track_caller]
    fn says(&self, line: &str, status: i32, needle: &str) {
        let (actual, _, messages) = self.attempt(line);
        assert!(
            actual == Some(status) && messages.contains(needle),
            "{line}\n{actual:?}\n{messages}"
        );
    }
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// An `--export` flag for each of the blank-separated `words`.
fn exports(words: &str) -> String {
    String::from_iter(
        words
            .split_whitespace()
            .flat_map(|word| [" --export '", word, "'"]),
    )
}

#[track_caller]
fn assert_has(text: &str, needles: &[&str]) {
    for needle in needles {
        assert!(text.contains(needle), "no {needle:?} in:\n{text}");
    }
}
