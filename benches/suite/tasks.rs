//! The cost of a `PAUSE`, in programs whose tasks do nothing else.

use std::process::Command;

use crate::{Bench, process, programs};

/// By all the tasks together, in thousands.
const PAUSES: u32 = 8000;

fn program(tasks: u32) -> String {
    let others =
        |phrase: &str| -> String { (1..tasks).map(|n| format!("{n} {phrase} ")).collect() };
    format!(
        ": SPIN BEGIN PAUSE AGAIN ;\n{}\n: MAIN {} {} 0 DO 1000 0 DO PAUSE LOOP LOOP BYE ;\n",
        others("START SPIN"),
        others("RUN"),
        PAUSES / tasks,
    )
}

pub fn table(bench: &Bench) -> String {
    let mut table = "| Tasks | Native, in ns | Interpreter, in ns |\n|--:|--:|--:|\n".to_owned();
    for tasks in [1, 2, 8] {
        let (source, executable) = (bench.source("tasks", &program(tasks)), bench.path("tasks"));
        process::run(&mut programs::build(&source, &executable));
        let engines = [
            &mut Command::new(executable),
            &mut programs::interpret(&source),
        ];
        let each = |cost: process::Cost| cost.seconds * 1e6 / f64::from(PAUSES);
        let [native, interpreter] = process::compare(bench.runs, engines).map(each);
        table += &format!("| {tasks} | {native:.1} | {interpreter:.1} |\n");
    }
    table
}
