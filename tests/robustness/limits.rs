//! Each limit that the manual states can be reached, and is refused when passed.

use forthc::source::MAX_FILE_BYTES;

use super::*;

#[test]
fn the_size_of_a_file() {
    let scratch = Scratch::with("");
    let file = fs::File::create(scratch.path("p")).unwrap();
    file.set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    scratch.call("run p", "").says(1, &["64 MiB"]);
}

#[test]
fn the_length_of_a_line() {
    let run = |bytes: usize| {
        Scratch::with(format!("1\n{:>bytes$}\n", ".")).call("run p --format text", "")
    };
    run(1024).prints("1 ");
    run(1025).says(1, &["at most 1024 bytes", "1025", "p:2"]);
    Scratch::with("1")
        .call("run p", &" ".repeat(1025))
        .says(1, &["at most 1024 bytes"]);
}

#[test]
fn the_length_of_a_string() {
    let run =
        |count| Scratch::with(format!(": A .\" {}\" ;", "x".repeat(count))).call("run p", "A");
    run(255).prints(&"x".repeat(255));
    run(256).says(1, &["at most 255"]);
}

#[test]
fn the_nesting_of_loads() {
    let run = |deepest: usize| {
        let loads: Vec<_> = (1..=deepest).map(|next| format!("{next} LOAD")).collect();
        let screens: Vec<_> = loads.iter().map(String::as_str).chain(["BLK ?"]).collect();
        Scratch::with(image(&screens)).call("run p", "")
    };
    run(64).prints("64 ");
    run(65).says(1, &["more than 64 deep", "more `LOAD`s"]);
}

#[test]
fn the_depth_of_the_stacks() {
    let scratch = Scratch::with(": PILE 0 DO I LOOP ;  : DIVE ?DUP IF 1- RECURSE 0 DROP THEN ;");
    for engine in ENGINES {
        let run = |entry| scratch.call(&format!("run p {engine}"), entry);
        run("2000 PILE DEPTH .").prints("2000 ");
        run("2049 PILE").says(1, &["stack overflow", "holds 2048 cells"]);
        run("2500 DIVE").prints("");
        run("2560 DIVE").says(1, &["return stack overflow", "holds 2560 cells"]);
    }
}

#[test]
fn the_work_and_the_output_of_a_load() {
    for work in ["", "0 30000 TYPE", "PAD PAD 1+ 20000 CMOVE"] {
        let scratch = Scratch::with(format!(": TOIL BEGIN {work} AGAIN ; TOIL : LATE ;"));
        scratch
            .call("check p", "")
            .says(0, &["from `LATE` on are not checked"]);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly_and_saves_its_blocks() {
    let scratch = Scratch::with(": MAIN 65 0 BLOCK C! UPDATE BEGIN 1 . AGAIN ;");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    Outcome::of(scratch.forthc("run p --blocks d", "MAIN").stdout(writer)).prints("");
    assert_eq!(scratch.read("d"), image(&["A"]));
}
