//! What the case files cannot show about the dialects: files, pins, and the pages in `docs/glossary`.

use std::path::Path;
use std::process::{Command, Output};

use forthc::dialect::Dialect;

mod insides;
mod moore;
mod pages;
mod supplied;
mod terse;

/// The dialects from before FORTH-83.
const PERIOD: [Dialect; 5] = [
    Dialect::Forth79,
    Dialect::Fig,
    Dialect::Ace,
    Dialect::Terse,
    Dialect::Moore,
];

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs `source` with `folder` as the working directory.
fn run(folder: &Path, source: &Path, flags: &[&str]) -> Output {
    let mut forthc = Command::new(env!("CARGO_BIN_EXE_forthc"));
    forthc.current_dir(folder).arg("run").arg(source);
    forthc.args(flags).output().unwrap()
}

/// Runs `program` in a folder of its own.
fn run_text(dialect: Dialect, program: &str, flags: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program.fth"), program).unwrap();
    let flags = [&["--dialect", dialect.name()], flags].concat();
    run(folder.path(), "program.fth".as_ref(), &flags)
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
