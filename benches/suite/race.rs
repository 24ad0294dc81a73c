//! One benchmark, on every contestant.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process::{self, Cost};
use crate::{Bench, GFORTH, GFORTH_CAVEAT, programs};

/// FORTH-79's names in Gforth. They are macros, so that it pays no call for them.
const GFORTH_PRELUDE: &str = "\
: FIND ' ;  : U* POSTPONE UM* ; IMMEDIATE  : U/MOD POSTPONE UM/MOD ; IMMEDIATE";

pub struct Race {
    pub name: String,
    pub c_seconds: f64,
    /// Times, over that of C.
    pub native: f64,
    pub interpreter: f64,
    pub gforth: Option<f64>,
    /// The time of `forthc build`, over that of `gcc -O2`.
    pub build: f64,
}

fn gforth(bench: &Bench, source: &Path) -> Command {
    let text = fs::read_to_string(source).unwrap();
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.contains("( 16-bit only )"))
        .collect();
    let (path, blocks) = (bench.path("gforth.fs"), bench.path("gforth.fb"));
    fs::write(&blocks, "").unwrap();
    let text = format!(
        "WARNINGS OFF {GFORTH_PRELUDE} S\" {}\" OPEN-BLOCKS\n{}\nMAIN BYE\n",
        blocks.display(),
        lines.join("\n")
    );
    fs::write(&path, text).unwrap();
    let mut command = Command::new(GFORTH);
    command.arg(path);
    command
}

impl Race {
    pub fn run(bench: &Bench, source: &Path) -> Self {
        let (twin, executable) = (bench.path("twin"), bench.path("native"));
        let mut build_twin = programs::build_twin(source, &twin);
        let mut build = programs::build(source, &executable);
        let [gcc, forthc] = process::compare(bench.builds(), [&mut build_twin, &mut build]);

        let (mut c, expected) = process::run(&mut Command::new(&twin));
        let run = |mut command: Command| {
            let (cost, printed) = process::run(&mut command);
            assert!(printed == expected, "{command:?} disagrees with the C twin");
            cost
        };
        let mut native = run(Command::new(&executable));
        for _ in 1..bench.runs {
            c.include(run(Command::new(&twin)));
            native.include(run(Command::new(&executable)));
        }
        let over_c = |cost: Cost| cost.seconds / c.seconds;
        Self {
            name: programs::name(source),
            c_seconds: c.seconds,
            native: over_c(native),
            interpreter: over_c(run(programs::interpret(source))),
            gforth: bench
                .gforth
                .is_some()
                .then(|| over_c(run(gforth(bench, source)))),
            build: forthc.seconds / gcc.seconds,
        }
    }

    fn geometric_mean(races: &[Self]) -> Self {
        let mean = |figure: fn(&Self) -> f64| {
            let logs: f64 = races.iter().map(|race| figure(race).ln()).sum();
            (logs / races.len() as f64).exp()
        };
        Self {
            name: "geometric mean".into(),
            c_seconds: mean(|race| race.c_seconds),
            native: mean(|race| race.native),
            interpreter: mean(|race| race.interpreter),
            gforth: races[0].gforth.map(|_| mean(|race| race.gforth.unwrap())),
            build: mean(|race| race.build),
        }
    }

    pub const HEADING: &str = "\
| Program | C, in ms | Native ÷ C | gforth-fast ÷ C | Interpreter ÷ C | Interpreter ÷ gforth-fast | Build ÷ gcc's |
|---|--:|--:|--:|--:|--:|--:|";

    /// A row of the table, with `emphasis` around each cell.
    pub fn row(&self, emphasis: &str) -> String {
        let absent = || "–".to_owned();
        let cells = [
            self.name.clone(),
            format!("{:.0}", self.c_seconds * 1e3),
            format!("{:.2}", self.native),
            self.gforth.map_or_else(absent, |it| format!("{it:.1}")),
            format!("{:.1}", self.interpreter),
            self.gforth
                .map_or_else(absent, |it| format!("{:.2}", self.interpreter / it)),
            format!("{:.1}", self.build),
        ];
        let cells = cells.map(|cell| format!("{emphasis}{cell}{emphasis}"));
        format!("| {} |", cells.join(" | "))
    }
}

pub struct Table {
    pub races: Vec<Race>,
    pub mean: Race,
}

impl Table {
    pub fn of(races: Vec<Race>) -> Self {
        let mean = Race::geometric_mean(&races);
        Self { races, mean }
    }

    /// What follows the programs' rows.
    pub fn foot(&self) -> String {
        let caveat = self.mean.gforth.map(|_| {
            format!("\n{GFORTH_CAVEAT}, so one that is built from source can be faster.\n")
        });
        format!("{}\n{}", self.mean.row("**"), caveat.unwrap_or_default())
    }

    pub fn text(&self) -> String {
        let rows: String = self.races.iter().map(|race| race.row("") + "\n").collect();
        format!("{}\n{rows}{}", Race::HEADING, self.foot())
    }
}
