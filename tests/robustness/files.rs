//! The files of Forth-2012: nothing written is lost, a failure is told, and a build changes none.

use super::*;

fn writer(then: &str) -> Scratch {
    Scratch::with(format!(
        "\\ dialect: forth2012\n\
         s\" log\" w/o create-file throw value log  s\" kept\" log write-line throw  {then}"
    ))
}

#[test]
fn a_file_that_is_left_open_is_saved_at_any_end() {
    for (end, status) in [("", 0), ("bye", 0), ("7 (bye)", 7), ("1 0 /", 1)] {
        for engine in ENGINES {
            let scratch = writer(end);
            let outcome = scratch.call(&format!("run p {engine}"), "");
            outcome.says(status, &[]);
            assert_eq!(scratch.read("log"), b"kept\n", "{end}");
        }
    }
}

#[test]
fn a_build_leaves_the_writing_to_the_executable() {
    let scratch = writer("log close-file .");
    let mut built = scratch.build("");
    scratch.call("check p", "").says(0, &[]);
    assert_eq!(scratch.names(), ["built", "p"]);
    Outcome::of(&mut built).prints("0 ");
    assert_eq!(scratch.read("log"), b"kept\n");
}

#[test]
fn a_write_that_fails_is_an_ior_or_an_error() {
    let run = |then: &str| {
        let scratch = writer(then);
        std::os::unix::fs::symlink("/dev/full", scratch.path("log")).unwrap();
        scratch.call("run p", "")
    };
    run("log close-file .").prints("-37 ");
    run("").says(1, &["log", "No space left"]);
}

#[test]
fn a_thrown_ior_names_the_file_and_the_reason() {
    let scratch = Scratch::with("\\ dialect: forth2012\ns\" absent\" r/o open-file throw");
    let outcome = scratch.call("run p", "");
    outcome.says(1, &["absent", "No such file"]);
}

#[test]
fn a_number_that_is_no_open_file_is_an_ior() {
    writer("log close-file . log close-file . pad 1 12345 read-file . .")
        .call("run p", "")
        .prints("0 -37 -37 0 ");
}
