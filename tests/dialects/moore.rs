//! Moore's names, and the example from his paper.

use std::collections::HashMap;

use forthc::dialect::Dialect;

use crate::{project, run, text};

#[test]
fn three_characters_tell_the_main_vocabulary_apart() {
    let mut names = HashMap::new();
    let kept = |name: &str| (name.len(), String::from_iter(name.chars().take(3)));
    let glossary = Dialect::Moore.glossary().into_iter();
    for entry in glossary.filter(|entry| entry.vocabulary == "FORTH") {
        let hidden = names.insert(kept(&entry.name), entry.name.clone());
        assert_eq!(hidden, None, "{} hides it", entry.name);
    }
    for entry in Dialect::Moore.supplied() {
        assert_eq!(
            names.get(&kept(&entry.name)),
            None,
            "it hides {}",
            entry.name
        );
    }
}

/// What the recorder prints, and its trace of the pins.
fn recorder(flags: &str, entry: &str) -> (String, String) {
    let mut flags: Vec<&str> = flags.split_whitespace().collect();
    flags.extend(["--tic-ms", "0", "--entry", entry]);
    let done = run(project(), "examples/recorder.fth".as_ref(), &flags);
    assert!(done.status.success(), "{}", text(&done.stderr));
    (text(&done.stdout), text(&done.stderr))
}

#[test]
fn the_recorder_passes_numbers_from_port_to_port() {
    let flags = "--port 1=255 --port 2=44 --trace-io";
    let (printed, trace) = recorder(flags, "READ . PASS POSITIVE 2 TIMES MANY .S");
    assert_eq!(printed, "-212 <0> ");
    let sent: Vec<&str> = trace
        .lines()
        .filter_map(|line| line.split_once("OUT ")?.1.get(.."3 = FF".len()))
        .collect();
    let (passed, clipped) = (["3 = FF", "4 = 2C"], ["3 = 00", "4 = 00"]);
    assert_eq!(
        sent,
        [&passed, &clipped, &passed.repeat(2 + 32)[..]].concat()
    );
}

#[test]
fn the_recorder_fills_a_block_every_ten_seconds() {
    let flags = "--port 2=7 --port 2=8@1000 --port 1=1@599000";
    let samples = "100 BLOCK 31 + ?  101 BLOCK ?  698 BLOCK ?  699 BLOCK 31 + ?";
    let (printed, _) = recorder(flags, &format!("MONITOR DATA ? {samples}"));
    assert_eq!(printed, "700 7 8 8 264 ");
}
