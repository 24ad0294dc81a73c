//! Programs of tasks and of CODE words, against C.

use std::process::Command;

use crate::{Bench, process, programs};

pub fn table(bench: &Bench) -> String {
    let mut table =
        "| Program | C, in ms | Native ÷ C | Interpreter ÷ C |\n|---|--:|--:|--:|\n".to_owned();
    let (sources, mut logs) = (programs::benchmarks("machine"), [0.0; 2]);
    for source in &sources {
        let (twin, executable) = (bench.path("twin"), bench.path("native"));
        process::run(&mut programs::build_twin(source, &twin));
        process::run(&mut programs::build(source, &executable));
        let [mut twin, mut native] = [twin, executable].map(Command::new);
        let (interpreted, printed) = process::run(&mut programs::interpret(source));
        for command in [&mut twin, &mut native] {
            assert!(process::run(command).1 == printed, "{command:?} disagrees");
        }
        let [c, native] = process::compare(bench.runs, [&mut twin, &mut native]);
        let ratios @ [native, interpreted] = [native, interpreted].map(|it| it.seconds / c.seconds);
        logs = [0, 1].map(|column| logs[column] + ratios[column].ln());
        let (name, c) = (programs::name(source), c.seconds * 1e3);
        table += &format!("| {name} | {c:.0} | {native:.2} | {interpreted:.1} |\n");
    }
    let [native, interpreted] = logs.map(|sum| (sum / sources.len() as f64).exp());
    table + &format!("| **geometric mean** | | **{native:.2}** | **{interpreted:.1}** |\n")
}
