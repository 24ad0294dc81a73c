//! Applications in the idiom of Forth-2012, against the same in FORTH-79.

use std::path::Path;
use std::process::Command;

use crate::programs::{self, BENCHES};
use crate::{Bench, process};

pub fn table(bench: &Bench) -> String {
    let mut table =
        "| Program | FORTH-79, in ms | Forth-2012 ÷ FORTH-79 |\n|---|--:|--:|\n".to_owned();
    for source in programs::benchmarks("modern") {
        let name = programs::name(&source);
        let original = Path::new(BENCHES).join(format!("applications/{name}.fth"));
        let [mut old, mut new] = [("old", &original), ("new", &source)].map(|(label, source)| {
            process::run(&mut programs::build(source, &bench.path(label)));
            Command::new(bench.path(label))
        });
        let is_same = process::run(&mut old).1 == process::run(&mut new).1;
        assert!(is_same, "{name}: the two disagree");
        let [old, new] = process::compare(bench.runs, [&mut old, &mut new]);
        let (milliseconds, ratio) = (old.seconds * 1e3, new.seconds / old.seconds);
        table += &format!("| {name} | {milliseconds:.0} | {ratio:.2} |\n");
    }
    table
}
