//! The programs that are measured, and the commands that build them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const FORTHC: &str = env!("CARGO_BIN_EXE_forthc");

pub const BENCHES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches");
/// The folders of programs that race against C.
pub const GROUPS: [&str; 2] = ["applications", "kernels"];

/// Each has a `MAIN`, and a C twin beside it.
pub fn benchmarks(group: &str) -> Vec<PathBuf> {
    let folder = fs::read_dir(Path::new(BENCHES).join(group));
    let paths = folder.unwrap().map(|entry| entry.unwrap().path());
    let mut sources: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "fth"))
        .collect();
    sources.sort();
    sources
}

pub fn name(source: &Path) -> String {
    source.file_stem().unwrap().to_string_lossy().into_owned()
}

pub fn interpret(source: &Path) -> Command {
    let mut forthc = Command::new(FORTHC);
    forthc.args(["run", "--engine", "interp", "--entry", "MAIN"]);
    forthc.arg(source);
    forthc
}

pub fn build(source: &Path, output: &Path) -> Command {
    let mut forthc = Command::new(FORTHC);
    forthc.args(["build", "--require-native", "--entry", "MAIN", "-o"]);
    forthc.args([output, source]);
    forthc
}

pub fn build_twin(source: &Path, output: &Path) -> Command {
    let mut gcc = Command::new("gcc");
    gcc.args(["-O2", "-I", BENCHES, "-o"]);
    gcc.args([output, &source.with_extension("c")]);
    gcc
}

pub const HELLO: &str = ": MAIN .\" Hello\" CR ;\n";

/// Sixty definitions that each call the last twice. `MAIN` may call any of them, and prints 1024.
pub fn doublings() -> String {
    let words = (1..=60).map(|n| format!(": W{n} W{0} W{0} ;\n", n - 1));
    format!(
        "VARIABLE CALLS  VARIABLE DEEP  : W0 1 CALLS +! ;\n{}\
         : MAIN 0 CALLS !  DEEP @ IF W60 ELSE W10 THEN CALLS ? ;\n",
        words.collect::<String>()
    )
}
