//! `forthc bench`

use std::fs::{self, File};
use std::process::Command;

use serde_json::{Value, json};

use crate::printed;
use crate::programs::FORTHC;

const LOOPS: &str = "VARIABLE N  : INNER 100 0 DO 1 N +! LOOP ;  : MAIN 50 0 DO INNER LOOP N ? ;";

/// Hands `check` the command that benchmarks `program`, with `keys` as its input.
fn bench<T>(program: &str, keys: &str, flags: &str, check: impl Fn(&mut Command) -> T) -> T {
    let scratch = tempfile::tempdir().unwrap();
    let [source, input] = ["source", "keys"].map(|name| scratch.path().join(name));
    fs::write(&source, program).unwrap();
    fs::write(&input, keys).unwrap();
    let mut command = Command::new(FORTHC);
    command
        .arg("bench")
        .arg(source)
        .args(flags.split_whitespace());
    check(command.stdin(File::open(input).unwrap()))
}

fn results(program: &str, keys: &str, flags: &str) -> Value {
    let text = bench(program, keys, &format!("--json --runs 2 {flags}"), printed);
    serde_json::from_str(&text).unwrap()
}

#[track_caller]
fn assert_refused(program: &str, flags: &str, needles: &[&str]) {
    let output = bench(program, "", flags, |command| command.output().unwrap());
    let messages = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{messages}");
    assert!(output.stdout.is_empty());
    for needle in needles {
        assert!(messages.contains(needle), "no {needle:?} in:\n{messages}");
    }
}

#[test]
fn every_run_starts_from_the_same_state() {
    let results = results(LOOPS, "", "--entry MAIN");
    assert_eq!(results["output_bytes"], "5000 ".len());
    let best = |engine: &str| {
        assert_eq!(results[engine]["runs"].as_array().unwrap().len(), 2);
        results[engine]["best"].as_f64().unwrap()
    };
    let ratio = best("interpreter") / best("native");
    assert!((results["speedup"].as_f64().unwrap() / ratio - 1.0).abs() < 1e-9);
}

#[test]
fn the_table_names_both_engines_and_the_busiest_word() {
    let table = bench(LOOPS, "", "--entry MAIN --runs 1 --profile", printed);
    for needle in ["\ninterpreter ", "\nnative ", "speed-up: ", "%  INNER\n"] {
        assert!(table.contains(needle), "no {needle:?} in:\n{table}");
    }
}

#[test]
fn a_short_profile_counts_every_step() {
    let profile = &results(LOOPS, "", "--entry MAIN --profile")["profile"];
    assert_eq!(profile["exact"], true);
    // Each call is a step, and so is each of the 99 branches back.
    let inner = json!({"name": "INNER", "dialect": false, "steps": 50 * 100});
    assert_eq!(profile["words"][0], inner);
}

#[test]
fn a_long_profile_keeps_the_shares() {
    let program = ": A 3 0 DO LOOP ;  : B 9 0 DO LOOP ;  : MAIN 30 0 DO 20000 0 DO A B LOOP LOOP ;";
    let profile = &results(program, "", "--entry MAIN --profile")["profile"];
    assert_eq!(profile["exact"], false);
    let busiest = &profile["words"][0];
    assert_eq!(busiest["name"], "B");
    let share = busiest["steps"].as_f64().unwrap() / profile["steps"].as_f64().unwrap();
    assert!((share - 9.0 / 15.0).abs() < 0.01, "{share}");
}

#[test]
fn a_profile_has_the_cycles_of_code_words_without_those_of_the_load() {
    let program = "CODE NOTHING NOP, NEXT  NOTHING  DECIMAL : MAIN 10 0 DO NOTHING LOOP ;";
    let results = results(program, "", "--dialect ace --entry MAIN --profile");
    // NOP takes three cycles, and the SEP of NEXT two.
    let expected = json!([{"name": "NOTHING", "calls": 10, "cycles": 50}]);
    assert_eq!(results["profile"]["code_words"], expected);
}

#[test]
fn every_run_gets_the_same_keys() {
    let program = ": MAIN BEGIN ?TERMINAL WHILE KEY EMIT REPEAT ;";
    assert_eq!(results(program, "abc", "--entry MAIN")["output_bytes"], 3);
    assert_refused(": MAIN KEY . ;", "--entry MAIN", &["< keys"]);
}

#[test]
fn text_after_the_last_definition_needs_no_entry() {
    assert_eq!(results(&format!("{LOOPS} MAIN"), "", "")["output_bytes"], 5);
    assert_refused(LOOPS, "", &["--entry"]);
}

#[test]
fn a_failure_is_reported_and_not_timed() {
    let program = ": MAIN 1 0 / . ;";
    assert_refused(program, "--entry MAIN", &["by zero", "not timed"]);
    assert_refused(program, "--entry MIAN", &["MIAN"]);
}

#[test]
fn an_endless_program_is_given_up() {
    let flags = "--entry MAIN --timeout 0.2";
    assert_refused(
        ": MAIN BEGIN 0 UNTIL ;",
        flags,
        &["has not ended after 0.2 s"],
    );
    let program = ": MAIN BEGIN 42 EMIT 10 TIC 0 UNTIL ;";
    assert_eq!(
        results(program, "", "--entry MAIN --tics 35")["output_bytes"],
        4
    );
}

#[test]
fn engines_that_disagree_are_not_compared() {
    // Native code never stores the dead cell.
    let program = ": MAIN 1 2 12345 DROP 2DROP SP@ 6 - @ . ;";
    assert_refused(program, "--entry MAIN", &["different output", "12345"]);
}

#[test]
fn a_profile_does_not_hurry_the_tics() {
    let program = ": WORK 100 0 DO LOOP ;  : BUSY BEGIN WORK PAUSE 0 UNTIL ;  1 START BUSY  1 RUN";
    let profile = &results(program, "", "--tics 3 --profile")["profile"];
    assert_eq!(profile["words"][0]["name"], "WORK");
    // Tasks that never wait see a tic after some hundreds of rounds.
    assert!(profile["words"][0]["steps"].as_u64().unwrap() > 3 * 100 * 100);
}
