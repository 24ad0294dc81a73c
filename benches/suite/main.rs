//! Measures `forthc`, and prints every table of `docs/performance.md`.
//!
//! ```text
//! cargo bench                     everything
//! cargo bench -- sort growth      the programs whose names hold `sort`, and one other table
//! cargo bench -- --write          everything, and rewrites the page, its charts and the README's figures
//! ```

mod calls;
mod chart;
mod cliffs;
mod costs;
mod emulator;
mod growth;
mod machine;
mod manual;
mod modern;
mod process;
mod programs;
mod race;
mod shapes;
mod tasks;

use std::fs;
use std::path::PathBuf;

use clap::Parser;
use tempfile::TempDir;

use manual::PERFORMANCE;
use race::{Race, Table};

const GFORTH: &str = "gforth-fast";
/// Debian's build of it is no measure of Gforth at its best, so this goes with each of its figures.
const GFORTH_CAVEAT: &str = "Debian builds gforth-fast without dynamic code generation";

type Measure = fn(&Bench) -> String;

/// The tables that are not races, by their names on the command line and in the page.
const TABLES: [(&str, Measure); 8] = [
    ("modern", modern::table),
    ("cliffs", cliffs::table),
    ("machine", machine::table),
    ("costs", costs::table),
    ("growth", growth::table),
    ("calls", calls::table),
    ("tasks", tasks::table),
    ("emulator", emulator::table),
];

#[derive(Parser)]
struct Arguments {
    /// Measure only these tables (applications, kernels, modern, cliffs, machine, costs, growth,
    /// calls, tasks, emulator), and the programs whose names hold one of these
    filters: Vec<String>,
    /// Put the tables that were measured whole into the manual
    #[arg(long)]
    write: bool,
    /// Runs of compiled code, of which the best counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Cargo gives this to every benchmark, except under `cargo test`.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Arguments {
    fn has_table(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name == filter)
    }

    fn has_program(&self, name: &str) -> bool {
        self.filters.iter().any(|filter| name.contains(filter))
    }
}

/// What every measurement needs.
struct Bench {
    scratch: TempDir,
    /// Its version, if it is installed.
    gforth: Option<String>,
    runs: u32,
}

impl Bench {
    fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    fn source(&self, name: &str, text: &str) -> PathBuf {
        let path = self.path(name).with_extension("fth");
        fs::write(&path, text).unwrap();
        path
    }

    fn builds(&self) -> u32 {
        self.runs.div_ceil(2)
    }

    fn starts(&self) -> u32 {
        self.runs * 6
    }

    fn conditions(&self) -> String {
        let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = processors
            .lines()
            .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
        format!(
            "Measured on {} cores of {} ({}, {}), with gcc {} and {}.\n\
             A time is the best of {} runs for compiled code, {} for a build and {} for a start. \
             An interpreter, which takes seconds over a program, runs it once.\n",
            std::thread::available_parallelism().map_or(1, usize::from),
            model.map_or("an unnamed processor", |(_, name)| name),
            std::env::consts::ARCH,
            std::env::consts::OS,
            process::version("gcc", "-dumpfullversion").expect("the C twins need gcc"),
            self.gforth.as_deref().unwrap_or("no Gforth"),
            self.runs,
            self.builds(),
            self.starts(),
        )
    }
}

/// Races the chosen programs of a group, and gives the table if that was all of them.
fn race(bench: &Bench, arguments: &Arguments, group: &str) -> Option<Table> {
    let is_whole = arguments.has_table(group);
    let mut sources = programs::benchmarks(group);
    sources.retain(|source| is_whole || arguments.has_program(&programs::name(source)));
    if sources.is_empty() {
        return None;
    }
    println!("{group}\n\n{}", Race::HEADING);
    let races = sources.iter().map(|source| Race::run(bench, source));
    let table = Table::of(races.inspect(|race| println!("{}", race.row(""))).collect());
    println!("{}", table.foot());
    is_whole.then_some(table)
}

fn main() {
    let arguments = Arguments::parse();
    if !arguments.bench {
        return;
    }
    process::limit_processor_time();
    let bench = Bench {
        scratch: tempfile::tempdir().unwrap(),
        gforth: process::version(GFORTH, "--version"),
        runs: arguments.runs,
    };
    println!("{}", bench.conditions());
    let mut parts = Vec::new();
    for (name, measure) in TABLES {
        if arguments.has_table(name) {
            let table = measure(&bench);
            println!("{name}\n\n{table}");
            parts.push((name, table));
        }
    }
    let tables = programs::GROUPS.map(|group| race(&bench, &arguments, group));
    if !arguments.write {
        return;
    }
    for (group, table) in programs::GROUPS.into_iter().zip(&tables) {
        if let Some(table) = table {
            parts.push((group, table.text()));
            manual::write(&format!("docs/{group}.svg"), &chart::draw(group, table));
        }
    }
    if let [Some(applications), Some(kernels)] = &tables {
        parts.push(("conditions", bench.conditions()));
        let headline = manual::headline(applications, kernels);
        manual::splice("README.md", "speed", &headline);
    }
    for (name, text) in parts {
        manual::splice(PERFORMANCE, name, &text);
    }
}
