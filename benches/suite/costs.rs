//! What a program costs besides its run: start-up, size, and builds at the extremes.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process::{self, Cost};
use crate::programs::{self, FORTHC, HELLO};
use crate::{Bench, GFORTH};

const DICTIONARY_END: u32 = 0xBE00;
const MIB: f64 = (1 << 20) as f64;

/// Bodies of words that take a cell and give one. `#` is a number, and `^` the word before.
const BODIES: [&str; 4] = [
    "8 0 DO DUP I + 255 AND TABLE + C@ + LOOP # XOR ^",
    "DUP # > IF 3 / ELSE TOTAL @ + THEN ^ DUP TOTAL +!",
    "BEGIN DUP # U< 0= WHILE 2/ ABS REPEAT ^ 255 AND DUP TABLE + C@ MAX",
    "^ DUP 0< IF .\" below \" DUP . THEN # 1000 */",
];

/// So many rounds of [`BODIES`], all within reach of `MAIN`.
fn definitions(rounds: u32) -> String {
    let mut text = "VARIABLE TOTAL  CREATE TABLE 256 ALLOT  : W0000 1+ ;\n".to_owned();
    let count = rounds as usize * BODIES.len();
    for (n, body) in (1..=count).zip(BODIES.iter().cycle()) {
        let body = body.replace('#', &(100 + n).to_string());
        text += &format!(
            ": W{n:04} {} ;\n",
            body.replace('^', &format!("W{:04}", n - 1))
        );
    }
    text + &format!(": MAIN TOTAL @ W{count:04} . ;\n")
}

fn forthc_run(source: &Path, entry: &str) -> Command {
    let mut command = Command::new(FORTHC);
    command.args(["run", "--entry", entry]).arg(source);
    command
}

fn row(what: &str, cost: Cost, comparison: &str) -> String {
    let (time, memory) = (cost.seconds * 1e3, cost.peak_bytes / MIB);
    format!("| {what} | {time:.1} | {memory:.1} | {comparison} |\n")
}

pub fn table(bench: &Bench) -> String {
    let heading = "| What | Time, in ms | Peak memory, in MiB | |\n|---|--:|--:|---|\n";
    heading.to_owned() + &one_line(bench) + &long_session(bench) + &large_builds(bench)
}

fn one_line(bench: &Bench) -> String {
    let source = bench.source("hello", HELLO);
    let path = source.with_extension("");
    process::run(&mut programs::build(&source, &path));
    let carrier = source.with_extension("carrier");
    process::run(programs::build(&source, &carrier).arg("--with-compiler"));
    let [size, carrier] = [&path, &carrier].map(|it| fs::metadata(it).unwrap().len() as f64);
    let size = format!(
        "{:.0} KiB on disk, or {:.1} MiB with the compiler",
        size / 1024.0,
        carrier / MIB
    );
    let (mut executable, mut run) = (Command::new(&path), forthc_run(&source, "MAIN"));
    for command in [&mut executable, &mut run] {
        assert_eq!(process::run(command).1, "Hello\n");
    }
    let [executable] = process::compare(bench.starts(), [&mut executable]);
    let (run, comparison) = if bench.gforth.is_some() {
        let mut gforth = Command::new(GFORTH);
        let [run, gforth] =
            process::compare(bench.starts(), [&mut run, gforth.args(["-e", "bye"])]);
        let ratio = run.seconds / gforth.seconds;
        (run, format!("{ratio:.1} times `gforth-fast -e bye`"))
    } else {
        (
            process::compare(bench.starts(), [&mut run])[0],
            String::new(),
        )
    };
    row("A one-line program's executable", executable, &size)
        + &row("`forthc run` on that program", run, &comparison)
}

/// A console that redefines a word again and again, and now and then runs it until it is compiled.
fn long_session(bench: &Bench) -> String {
    let session = |times: u32| {
        let line = |n: u32| {
            let run = if n.is_multiple_of(500) { "W" } else { "" };
            format!(
                "FORGET W : W 0 3000 0 DO 1000 0 DO {} + LOOP LOOP DROP ; {run}\n",
                n % 999
            )
        };
        let keys = bench.source("session", &String::from_iter((0..times).map(line)));
        let mut console = Command::new(programs::FORTHC);
        console.arg("console").arg(bench.source("first", ": W ;"));
        process::feed(&mut console, fs::File::open(keys).unwrap().into()).0
    };
    let [short, long] = [10_000, 100_000].map(session);
    let growth = format!(
        "{:.2} times the memory of 10,000",
        long.peak_bytes / short.peak_bytes
    );
    row(
        "A console that redefines a word 100,000 times",
        long,
        &growth,
    )
}

fn large_builds(bench: &Bench) -> String {
    let here = |rounds| -> u32 {
        let source = bench.source("probe", &definitions(rounds));
        let printed = process::run(&mut forthc_run(&source, "HERE U.")).1;
        printed.trim().parse().unwrap()
    };
    let rounds = (DICTIONARY_END - here(0)) / (here(1) - here(0));
    let tenth = (rounds + 5) / 10;
    let sources = [
        bench.source("tenth", &definitions(tenth)),
        bench.source("full", &definitions(rounds)),
        bench.source("doublings", &programs::doublings()),
    ];
    let mut builds = sources.map(|source| programs::build(&source, &source.with_extension("")));
    let [small, full, doublings] = process::compare(bench.builds(), builds.each_mut());
    let words = |rounds: u32| rounds as usize * BODIES.len();
    let what = format!(
        "Building {} definitions, which fill the dictionary",
        words(rounds)
    );
    let growth = format!("{:.1} times the row above", full.seconds / small.seconds);
    row(&format!("Building {} definitions", words(tenth)), small, "")
        + &row(&what, full, &growth)
        + &row(
            "Building 60 definitions that each call the last twice",
            doublings,
            "",
        )
}
