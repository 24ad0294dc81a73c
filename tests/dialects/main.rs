//! What the case files cannot show about the dialects: files, pins, and the pages in `docs/glossary`.

use std::path::Path;
use std::process::{Command, Output};

mod moore;
mod pages;
mod terse;

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Runs `source` with `folder` as the working directory.
fn run(folder: &Path, source: &Path, flags: &[&str]) -> Output {
    let mut forthc = Command::new(env!("CARGO_BIN_EXE_forthc"));
    forthc.current_dir(folder).arg("run").arg(source);
    forthc.args(flags).output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
