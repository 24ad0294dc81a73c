//! One benchmark, on every contestant.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::GFORTH;
use crate::process::{self, Cost};
use crate::programs::{self, FORTHC};

/// Compiled code runs in every round, and the two interpreters in every third.
pub const ROUNDS: u32 = 7;
pub const INTERPRETED_EVERY: u32 = 3;
pub const BUILDS: u32 = 3;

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

fn gforth(source: &Path, scratch: &Path) -> Command {
    let text = fs::read_to_string(source).unwrap();
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.contains("( 16-bit only )"))
        .collect();
    let path = scratch.join("gforth.fs");
    let text = format!(
        "WARNINGS OFF {GFORTH_PRELUDE}\n{}\nMAIN BYE\n",
        lines.join("\n")
    );
    fs::write(&path, text).unwrap();
    let mut command = Command::new(GFORTH);
    command.arg(path);
    command
}

impl Race {
    pub fn run(source: &Path, scratch: &Path, with_gforth: bool) -> Self {
        let (twin, executable) = (scratch.join("twin"), scratch.join("native"));
        let mut build_twin = programs::build_twin(source, &twin);
        let mut build = programs::build(source, &executable);
        let [gcc, forthc] = process::compare(BUILDS, [&mut build_twin, &mut build]);

        let mut interpreter = Command::new(FORTHC);
        interpreter.args(["run", "--engine", "interp", "--entry", "MAIN"]);
        interpreter.arg(source);
        let mut field = vec![
            (Command::new(&twin), 1),
            (Command::new(&executable), 1),
            (interpreter, INTERPRETED_EVERY),
        ];
        field.extend(with_gforth.then(|| (gforth(source, scratch), INTERPRETED_EVERY)));

        let expected = process::run(&mut field[0].0).1;
        let mut costs = vec![Cost::UNKNOWN; field.len()];
        for round in 0..ROUNDS {
            for ((command, every), cost) in field.iter_mut().zip(&mut costs) {
                if round % *every == 0 {
                    let (run, printed) = process::run(command);
                    assert_eq!(printed, expected, "{command:?} disagrees with the C twin");
                    cost.include(run);
                }
            }
        }
        let over_c = |cost: &Cost| cost.seconds / costs[0].seconds;
        Self {
            name: source.file_stem().unwrap().to_string_lossy().into_owned(),
            c_seconds: costs[0].seconds,
            native: over_c(&costs[1]),
            interpreter: over_c(&costs[2]),
            gforth: costs.get(3).map(over_c),
            build: forthc.seconds / gcc.seconds,
        }
    }

    pub fn geometric_mean(races: &[Self]) -> Self {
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
