//! Applications in circumstances that should cost nothing, against the same without them.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::Bench;
use crate::process::{self, Cost};
use crate::programs::{BENCHES, FORTHC};

const PROGRAMS: [&str; 4] = ["fft", "parser", "job-shop", "sudoku"];

/// How a program is run. In the text and the keys, `{}` stands for the program.
struct Way {
    name: &'static str,
    is_built: bool,
    text: &'static str,
    keys: &'static str,
}

const fn way(name: &'static str, is_built: bool, text: &'static str, keys: &'static str) -> Way {
    Way {
        name,
        is_built,
        text,
        keys,
    }
}

/// Every `+` of the program comes to hold a literal that the key changes.
const PATCHED: &str =
    "VARIABLE SPOT : NUDGE [ HERE 2+ SPOT ! ] 1000 DROP ; : + NUDGE + ;\n{}\nKEY SPOT @ ! MAIN";
/// The same, for a key that no guess has and an address that the program does not keep.
const SURPRISED: &str = ": NUDGE 1000 DROP ; : + NUDGE + ; FIND NUDGE 77 XOR CONSTANT NEAR\n\
    : POKE DUP 120 = IF NEAR OVER 43 - XOR 2+ 2+ ! ELSE DROP THEN ;\n{}\nKEY POKE MAIN";

const CIRCUMSTANCES: [Way; 8] = [
    way("Built, after a key", true, "KEY DROP\n{}\nMAIN", "x"),
    way("Built, after a block", true, "900 BLOCK DROP\n{}\nMAIN", ""),
    way(
        "Built, as an overlay",
        true,
        ": OLD ; : ASK KEY DROP ; ASK FORGET OLD\n{}\nMAIN",
        "x",
    ),
    way("Built, and patched", true, PATCHED, "x"),
    way("Typed at the console", false, "", "{}\nMAIN\n"),
    way("Typed at an executable's console", true, "", "{}\nMAIN\n"),
    way(
        "Run, with a patch that nothing foretells",
        false,
        SURPRISED,
        "x",
    ),
    way("Built, with that patch", true, SURPRISED, "x"),
];

/// Readies `program` to be run in this `way`, and gives what runs it once.
fn prepare(
    bench: &Bench,
    way: &Way,
    program: &str,
    name: &str,
) -> impl Fn() -> (Cost, String) + use<> {
    let source = bench.source(
        name,
        &format!("DECIMAL {}\n", way.text.replace("{}", program)),
    );
    let (keys, executable) = (source.with_extension("keys"), bench.path(name));
    fs::write(&keys, way.keys.replace("{}", program)).unwrap();
    let (console, is_built) = (way.text.is_empty().then_some("--console"), way.is_built);
    if is_built {
        let mut build = Command::new(FORTHC);
        process::run(
            build
                .args(["build", "-o"])
                .args([&executable, &source])
                .args(console),
        );
    }
    move || {
        let mut command = Command::new(if is_built {
            &executable
        } else {
            Path::new(FORTHC)
        });
        if !is_built {
            command.arg("run").arg(&source).args(console);
        }
        process::feed(&mut command, File::open(&keys).unwrap().into())
    }
}

/// The program without its lines for other Forths, which a console cannot skip.
fn text_of(name: &str) -> String {
    let text = fs::read_to_string(format!("{BENCHES}/applications/{name}.fth")).unwrap();
    match (text.find("0 IFTRUE"), text.find("IFEND")) {
        (Some(start), Some(end)) => text[..start].to_owned() + &text[end + "IFEND".len()..],
        _ => text,
    }
}

pub fn table(bench: &Bench) -> String {
    let mut table = format!(
        "| Circumstance | {} |\n|---|{}\n",
        PROGRAMS.join(" | "),
        "--:|".repeat(PROGRAMS.len())
    );
    for circumstance in &CIRCUMSTANCES {
        table += &format!("| {} |", circumstance.name);
        // A console is held to `forthc run`, which also compiles.
        let is_built = circumstance.is_built && !circumstance.text.is_empty();
        for program in PROGRAMS.map(text_of) {
            let plain = prepare(bench, &way("", is_built, "{}\nMAIN", ""), &program, "plain");
            let odd = prepare(bench, circumstance, &program, "odd");
            let [(mut base, expected), (mut cost, printed)] = [plain(), odd()];
            assert!(
                printed == expected,
                "{}: the output differs",
                circumstance.name
            );
            for _ in 1..bench.runs {
                base.include(plain().0);
                cost.include(odd().0);
            }
            table += &format!(" {:.2} |", cost.seconds / base.seconds);
        }
        table += "\n";
    }
    table
}
