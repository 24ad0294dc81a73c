//! Tasks, the keyboard and the console, through pipes and through a real pseudo-terminal.

use std::ffi::OsStr;
use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use nix::sys::signal::{SigHandler, SigSet, Signal, signal};
use tempfile::TempDir;

mod console;
mod keyboard;
mod panel;
mod pty;
mod signals;
mod tasks;

/// A scratch folder that holds one program, and the console's history.
struct Program(TempDir);

impl Program {
    fn new(text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("program.fth"), text).unwrap();
        Self(folder)
    }

    /// `forthc` with these blank-separated arguments, in the folder.
    fn forthc(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_forthc"), arguments)
    }

    /// It starts with no signal ignored or blocked, however the tests were started.
    fn command(&self, program: impl AsRef<OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env("XDG_STATE_HOME", self.0.path())
            .env("TERM", "xterm")
            .env("NO_COLOR", "1");
        // SAFETY: both calls are async-signal-safe, and install no code.
        unsafe {
            command.pre_exec(|| {
                // Two of them cannot be changed.
                for each in Signal::iterator() {
                    let _ = signal(each, SigHandler::SigDfl);
                }
                Ok(SigSet::empty().thread_set_mask()?)
            })
        };
        command
    }

    fn spawn(&self, arguments: &str) -> Child {
        let mut forthc = self.forthc(arguments);
        let piped = forthc.stdin(Stdio::piped()).stdout(Stdio::piped());
        piped.stderr(Stdio::piped()).spawn().unwrap()
    }

    fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ended {
        let mut child = self.spawn(arguments);
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        drop(stdin);
        Ended::of(child)
    }
}

#[derive(Debug)]
struct Ended {
    status: Option<i32>,
    output: String,
    messages: String,
}

impl Ended {
    fn of(child: Child) -> Self {
        let done = child.wait_with_output().unwrap();
        Self {
            status: done.status.code(),
            output: String::from_utf8_lossy(&done.stdout).into_owned(),
            messages: String::from_utf8_lossy(&done.stderr).into_owned(),
        }
    }

    /// Asserts that the program printed just `output`, and ended well without a message.
    #[track_caller]
    fn is_quietly(&self, output: &str) {
        let ended = (self.status, &*self.output, &*self.messages);
        assert_eq!(ended, (Some(0), output, ""));
    }
}
