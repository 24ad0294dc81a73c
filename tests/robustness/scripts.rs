//! Scripts: their arguments, their status, and the files that they include.

use super::*;

const ECHO: &str = "#!/usr/bin/env forthc\n\\ dialect: forth2012\n\
    : main  argc ? begin next-arg dup while type space repeat 2drop 3 (bye) ;\nmain";

#[track_caller]
fn assert_echoes(outcome: &Outcome, expected: &str) {
    assert_eq!(outcome.says(3, &[]).out, expected);
}

#[test]
fn a_script_has_its_arguments_and_sets_the_status() {
    let scratch = Scratch::with(ECHO);
    assert_echoes(&scratch.shell("$F ./p a 'b c' --help"), "4 a b c --help ");
    assert_echoes(&scratch.shell("$F - a < p"), "2 a ");
    assert_echoes(&scratch.shell("$F run p --engine interp --args a"), "2 a ");
    let by_its_first_line = "chmod +x p && PATH=$(dirname $F):$PATH ./p a";
    assert_echoes(&scratch.shell(by_its_first_line), "2 a ");
}

#[test]
fn an_executable_reads_them_when_it_runs() {
    let scratch = Scratch::with(ECHO);
    assert_echoes(&Outcome::of(scratch.build("").args(["a", "b"])), "3 a b ");
    assert_echoes(&scratch.shell("./built -- --help"), "2 --help ");
}

#[test]
fn a_static_executable_names_no_loader() {
    let scratch = Scratch::with(ECHO);
    assert_echoes(&scratch.shell("$F build p -o s --static && ./s a"), "2 a ");
    scratch.build("");
    let names_loader = |file| {
        scratch.read(file)[..4096]
            .windows(4)
            .any(|it| it == b"/ld-")
    };
    assert!(names_loader("built") && !names_loader("s"));
}

#[test]
fn text_on_the_command_line_is_a_script() {
    let outcome =
        Scratch::with("").shell("$F -e ': cube {: n :} n n * n * ; 3 cube . 1 arg type' x");
    assert_eq!(outcome.says(0, &["forth2012"]).out, "27 x");
}

#[test]
fn every_dialect_has_arguments_and_includes() {
    let scratch = Scratch::with("INCLUDE q  REQUIRE q  1 ARG DROP @ DROP  ARGC @ 1+ (BYE)");
    scratch.write("q", ".\" once\"");
    for dialect in ["forth79", "fig", "ace", "terse", "moore"] {
        let outcome = scratch.call(&format!("run p --dialect {dialect} --args a"), "");
        assert_echoes(&outcome, "once");
    }
}

fn with_library() -> Scratch {
    let scratch = Scratch::with("\\ dialect: forth2012\nkey drop include lib/outer.fs");
    fs::create_dir(scratch.path("lib")).unwrap();
    scratch.write("lib/outer.fs", "include inner.fs  inner .");
    scratch.write("lib/inner.fs", "42 constant inner");
    scratch.write("inner.fs", "0 constant inner");
    scratch
}

#[test]
fn a_file_is_sought_beside_its_includer_first() {
    with_library().shell("echo | $F ./p").prints("42 ");
}

#[test]
fn a_build_freezes_in_the_files_that_it_has_yet_to_read() {
    let scratch = with_library();
    scratch.build("");
    scratch.shell("rm -r lib p; echo | ./built").prints("42 ");
}

#[test]
fn an_error_shows_the_chain_of_includes() {
    let scratch = with_library();
    scratch.write("lib/inner.fs", "\n42 constnat inner");
    let chain = ["`constnat`", "inner.fs:2:4", "outer.fs:1", "p:2"];
    scratch.shell("echo | $F ./p").says(1, &chain);
}

#[test]
fn a_file_that_is_missing_or_includes_itself_is_an_error() {
    let scratch = Scratch::with("\\ dialect: forth2012\ninclude p");
    scratch.call("run p", "").says(1, &["64"]);
    scratch.write("p", "\\ dialect: forth2012\ninclude absent.fs");
    scratch.call("run p", "").says(1, &["absent.fs", "p:2"]);
}
