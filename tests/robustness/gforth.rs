//! Block files pass between `forthc` and Gforth, both ways.

use super::*;

/// Runs `text` on the block file `d`, or says that the test is skipped.
fn gforth(scratch: &Scratch, text: &str) -> Option<Outcome> {
    if !tools::has("gforth") {
        return None;
    }
    let text = format!("s\" ./d\" open-blocks {text} bye");
    Some(Outcome::of(scratch.command("gforth").args(["-e", &text])))
}

#[test]
fn gforth_reads_what_forthc_wrote() {
    let scratch = Scratch::with(image(&["", ": SQUARE DUP * ;"]));
    let entry = ": BYTES 1024 0 DO I 5 BLOCK I + C! UPDATE LOOP ; BYTES";
    scratch.call("run p --blocks d", entry).prints("");
    let text = "1 load 7 square . 3 block c@ . 5 block 10 + c@ . 5 block 1023 + c@ .";
    gforth(&scratch, text).inspect(|outcome| outcome.prints("49 32 10 255 "));
}

#[test]
fn forthc_reads_what_gforth_wrote() {
    let scratch = Scratch::with(": MAIN 4 LOAD 2 LOAD 6 BLOCK 1023 + C@ . ;");
    let text = "4 block 1024 blank s\" 6 7 * .\" 4 block swap move update \
                6 block 1024 200 fill update flush";
    if let Some(outcome) = gforth(&scratch, text) {
        outcome.prints("");
        scratch.call("run p --blocks d", "MAIN").prints("42 200 ");
        scratch.call("run d --load 4", "").prints("42 ");
    }
}

/// Where Debian's package has Gforth's tests.
const TESTS: &str = "/usr/share/gforth/0.7.3/test";

/// The others need floating point, Gforth's own words, three buffers for `S"`, or a postponed `ABORT"`
/// that compiles while interpreting.
#[test]
fn gforths_tests_of_the_standard_pass() {
    if !tools::has("gforth") || !fs::exists(TESTS).unwrap() {
        return;
    }
    let scratch = Scratch::with(include_str!("tester.fth"));
    let text = |name| fs::read_to_string(format!("{TESTS}/{name}.fs")).unwrap();
    // The later ones use words that the first defines.
    let all = ["coretest", "coreext", "dbltest", "deferred"]
        .map(text)
        .join("\nhex\n");
    let lines = all.lines().filter(|line| !line.starts_with("require "));
    scratch.write("tests.fs", Vec::from_iter(lines).join("\n"));
    for engine in ENGINES {
        let run =
            format!("echo typed | $F run p tests.fs --dialect forth2012 {engine} --entry report");
        let outcome = scratch.shell(&run);
        let printed = &outcome.says(0, &[]).out;
        assert!(!printed.contains("FAILED"), "{printed}");
        assert!(printed.ends_with("passed: 738 "), "{printed}");
    }
}
