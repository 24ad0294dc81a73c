//! The cost of calling an exported word from C. `benches/call/main.c` does the timing.

use std::path::Path;
use std::process::Command;

use crate::programs::{BENCHES, FORTHC};
use crate::{Bench, process};

const EXPORTS: [&str; 5] = ["ADD", "M*=mul", "TALLY", "QUOTIENT", "DOT"];

pub fn table(bench: &Bench) -> String {
    let folder = Path::new(BENCHES).join("call");
    let (library, caller) = (bench.path("libwords.a"), bench.path("call"));
    let mut forthc = Command::new(FORTHC);
    forthc.args(["build", "--lib", "-o"]).arg(&library);
    forthc.args(EXPORTS.iter().flat_map(|word| ["--export", word]));
    process::run(forthc.arg(folder.join("words.fth")));
    let mut gcc = Command::new("gcc");
    gcc.args(["-O2", "-I"]).arg(bench.scratch.path());
    process::run(
        gcc.arg(folder.join("main.c"))
            .arg(library)
            .arg("-o")
            .arg(&caller),
    );
    let rows = process::run(&mut Command::new(caller)).1;
    format!("| Callee | A call, in ns | Over a C function's |\n|---|--:|--:|\n{rows}")
}
