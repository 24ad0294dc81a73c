//! Measures `forthc` against gcc and Gforth, and prints the tables of `docs/performance.md`.
//!
//! ```text
//! cargo bench --bench suite                  everything
//! cargo bench --bench suite -- sort costs    the programs whose names hold `sort`, and the costs
//! cargo bench --bench suite -- --write       everything, and rewrites the page and its chart
//! ```

mod chart;
mod costs;
mod process;
mod programs;
mod race;

use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;

use costs::{Costs, STARTS};
use race::{BUILDS, INTERPRETED_EVERY, ROUNDS, Race};

const GFORTH: &str = "gforth-fast";

#[derive(Parser)]
struct Arguments {
    /// Run only the programs whose names hold one of these; `costs` names the second table
    filters: Vec<String>,
    /// Rewrite the tables of docs/performance.md, and docs/speed.svg
    #[arg(long, conflicts_with = "filters")]
    write: bool,
    /// Cargo gives this to every benchmark, except under `cargo test`.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Arguments {
    fn select(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

fn conditions(gforth: Option<&str>) -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!(
        "Measured on {cores} cores of {} ({}, {}), with gcc {} and {}.\n\
         A time is the best of {ROUNDS} runs for compiled code, {} for an interpreter, \
         {BUILDS} for a build and {STARTS} for a start.\n",
        model.map_or("an unnamed processor", |(_, name)| name),
        std::env::consts::ARCH,
        std::env::consts::OS,
        process::version("gcc", "-dumpfullversion").expect("the C twins need gcc"),
        gforth.unwrap_or("no Gforth"),
        ROUNDS.div_ceil(INTERPRETED_EVERY),
    )
}

/// Replaces what stands between `<!-- name -->` and `<!-- end -->`.
fn splice(page: &str, name: &str, text: &str) -> String {
    let mark = format!("<!-- {name} -->\n");
    let (before, rest) = page.split_once(&mark).expect("the page has the mark");
    let after = &rest[rest.find("<!-- end -->").expect("the mark has an end")..];
    format!("{before}{mark}\n{text}\n{after}")
}

fn main() {
    let arguments = Arguments::parse();
    if !arguments.bench {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let scratch = folder.path();
    let gforth = process::version(GFORTH, "--version");
    let with_gforth = gforth.is_some();
    let conditions = conditions(gforth.as_deref());
    println!("{conditions}");

    let mut costs = String::new();
    if arguments.select("costs") {
        costs = Costs {
            scratch,
            with_gforth,
        }
        .table();
        println!("{costs}");
    }

    let mut sources = programs::GROUPS.map(programs::benchmarks).concat();
    sources.retain(|path| arguments.select(&path.file_stem().unwrap().to_string_lossy()));
    if sources.is_empty() {
        return;
    }
    let mut times = String::new();
    let mut add = |row: &str| {
        println!("{row}");
        times += &format!("{row}\n");
    };
    add(Race::HEADING);
    let run = |source: &PathBuf| Race::run(source, scratch, with_gforth);
    let races: Vec<_> = sources
        .iter()
        .map(run)
        .inspect(|race| add(&race.row("")))
        .collect();
    let mean = Race::geometric_mean(&races);
    add(&mean.row("**"));

    if arguments.write {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
        let page = docs.join("performance.md");
        let parts = [
            ("times", times),
            ("costs", costs),
            ("conditions", conditions),
        ];
        let old = fs::read_to_string(&page).unwrap();
        let new = parts
            .iter()
            .fold(old, |page, (name, text)| splice(&page, name, text));
        fs::write(page, new).unwrap();
        fs::write(docs.join("speed.svg"), chart::draw(&races, &mean)).unwrap();
    }
}
