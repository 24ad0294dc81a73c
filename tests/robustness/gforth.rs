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
