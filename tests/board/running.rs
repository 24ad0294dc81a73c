//! Running `forthc`, and what it builds.

use std::io::{Seek, Write};
use std::process::Command;

pub struct Outcome {
    pub status: Option<i32>,
    pub output: String,
    pub messages: String,
}

pub fn outcome(command: &mut Command, input: &str) -> Outcome {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let done = command.stdin(file).output().unwrap();
    Outcome {
        status: done.status.code(),
        output: String::from_utf8(done.stdout).unwrap(),
        messages: String::from_utf8(done.stderr).unwrap(),
    }
}

pub fn forthc(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forthc"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command.args(arguments.split_whitespace());
    command
}

/// Runs `text` in the ace dialect, with tics that never wait.
pub fn ace(text: &str, flags: &str, input: &str) -> Outcome {
    let source = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&source, text).unwrap();
    let mut command = forthc(&format!("run --dialect ace --tic-ms 0 {flags}"));
    outcome(command.arg(source.path()), input)
}

/// Builds `text` in the ace dialect, and runs the executable with tics that never wait.
pub fn built(text: &str, flags: &str) -> Outcome {
    built_with("", text, flags)
}

pub fn built_with(building: &str, text: &str, flags: &str) -> Outcome {
    let scratch = tempfile::tempdir().unwrap();
    let [source, executable] = ["program.fth", "program"].map(|name| scratch.path().join(name));
    std::fs::write(&source, text).unwrap();
    let mut build = forthc(&format!(
        "build --dialect ace {building} --require-native -o"
    ));
    let build = outcome(build.args([&executable, &source]), "");
    assert_eq!(build.status, Some(0), "{}", build.messages);
    let mut command = Command::new(executable);
    let flags = flags.split_whitespace();
    outcome(command.args(["--tic-ms", "0"]).args(flags), "")
}

/// Runs `text` on `board` in each of the three ways, which must agree on both streams.
pub fn on_board(board: &str, text: &str, flags: &str) -> Outcome {
    let board = format!("--board {board}");
    let interpreted = ace(text, &format!("{board} {flags} --engine interp"), "");
    let native = ace(text, &format!("{board} {flags}"), "");
    for other in [native, built_with(&board, text, flags)] {
        assert_eq!(other.status, interpreted.status, "{}", other.messages);
        assert_eq!(other.output, interpreted.output);
        assert_eq!(other.messages, interpreted.messages);
    }
    interpreted
}
