//! The cost of a `PAUSE`, in programs whose tasks do nothing else, and of a call of the emulator.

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

/// As many calls of a CODE word of two instructions that cannot be translated.
fn untranslated() -> String {
    format!(
        "( dialect: ace ) CODE WHERE 9 GLO, NEXT FORTH DECIMAL\n\
         : MAIN {PAUSES} 0 DO 1000 0 DO WHERE LOOP LOOP ;\n"
    )
}

pub fn table(bench: &Bench) -> String {
    let mut table = "| What | Native, in ns | Interpreter, in ns |\n|---|--:|--:|\n".to_owned();
    let pauses = [1, 2, 8].map(|tasks| (format!("`PAUSE` among {tasks}"), program(tasks)));
    let call = ("A call of the emulator".to_owned(), untranslated());
    for (what, program) in pauses.into_iter().chain([call]) {
        let (source, executable) = (bench.source("tasks", &program), bench.path("tasks"));
        process::run(&mut programs::build(&source, &executable));
        let engines = [
            &mut Command::new(executable),
            &mut programs::interpret(&source),
        ];
        let each = |cost: process::Cost| cost.seconds * 1e6 / f64::from(PAUSES);
        let [native, interpreter] = process::compare(bench.runs, engines).map(each);
        table += &format!("| {what} | {native:.1} | {interpreter:.1} |\n");
    }
    table
}
