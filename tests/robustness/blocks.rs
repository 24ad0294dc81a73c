//! `--blocks FILE`, from the command line.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::Child;

use super::*;

const WORDS: &str = ": PUT ( char n -- ) BLOCK C! UPDATE ;  : GET ( n -- ) BLOCK C@ EMIT ;";

#[test]
fn a_new_file_is_the_sources_screens_and_keeps_changes() {
    for engine in ENGINES {
        let scratch = Scratch::with("SCR # 2\n 0 : PUT BLOCK C! UPDATE ;\nSCR # 4\n 0 four\n");
        let run = format!("run p --blocks d {engine}");
        scratch.call(&run, "65 7 PUT").prints("");
        let screens = ["", "", ": PUT BLOCK C! UPDATE ;", "", "four", "", "", "A"];
        assert_eq!(scratch.read("d"), image(&screens));
        assert_eq!(scratch.names(), ["d", "p"]);
        scratch
            .call(&run, "7 BLOCK C@ . 900 BLOCK C@ .")
            .prints("65 32 ");
        assert_eq!(scratch.read("d"), image(&screens));
    }
}

#[test]
fn the_source_is_loaded_from_the_source_and_all_else_from_the_file() {
    let source = [
        "",
        "2 LOAD BLK @ BLOCK C@ EMIT 1 BLOCK DROP : A ;\n2 BLOCK 3 + C@ EMIT",
        ".\" s\"",
    ];
    for dialect in ["forth79", "fig", "ace"] {
        for engine in ENGINES {
            let scratch = Scratch::with(image(&source));
            scratch.write("d", image(&["", "file", ".\" f\""]));
            let run = format!("run p --blocks d --dialect {dialect} {engine}");
            scratch.call(&run, "1 BLOCK C@ EMIT 2 LOAD").prints("s2fff");
            assert_eq!(scratch.read("p"), image(&source));
        }
    }
}

#[test]
fn an_executable_reads_the_file_that_it_is_given_when_it_runs() {
    let source = [
        "",
        ": GET 2 BLOCK C@ ; GET EMIT GET 1+ 2 BLOCK C! UPDATE",
        "a",
    ];
    let scratch = Scratch::with(image(&source));
    let mut built = scratch.build("");
    fs::remove_file(scratch.path("p")).unwrap();
    assert_eq!(Outcome::of(&mut built).says(0, &["not kept"]).out, "a");
    built.args(["--blocks", "d"]);
    Outcome::of(&mut built).prints("a");
    Outcome::of(&mut built).prints("b");
    assert_eq!(scratch.read("d"), image(&["", source[1], "c"]));
}

#[test]
fn a_fig_program_may_mark_a_buffer_through_prev() {
    let scratch = Scratch::with("65 1 BLOCK C! HEX PREV @ @ 8000 OR PREV @ !");
    scratch
        .call("run p --dialect fig --blocks d", "")
        .prints("");
    assert_eq!(scratch.read("d"), image(&["", "A"]));
}

#[test]
fn a_load_sees_its_own_changes_and_the_files_other_screens() {
    for engine in ENGINES {
        let scratch = Scratch::with(image(&[
            "",
            "55 2 BLOCK C! UPDATE FLUSH EMPTY-BUFFERS 2 LOAD 5 LOAD",
            "1 .",
        ]));
        scratch.write("d", image(&["", "", "1 .", "", "", "5 ."]));
        scratch
            .call(&format!("run p --blocks d {engine}"), "")
            .prints("7 5 ");
    }
}

#[test]
fn without_a_file_one_line_says_that_changes_are_lost() {
    let scratch = Scratch::with(WORDS);
    let outcome = scratch.call("run p", "65 1 PUT FLUSH EMPTY-BUFFERS 1 GET 66 2 PUT");
    outcome.says(0, &["not kept", "--blocks"]);
    assert_eq!((&*outcome.out, outcome.err.lines().count()), ("A", 1));
    scratch
        .call("run p", "65 1 PUT EMPTY-BUFFERS 1 GET")
        .prints(" ");
    assert_eq!(scratch.names(), ["p"]);
}

#[test]
fn updated_buffers_are_saved_however_the_program_ends() {
    for (ending, status) in [("", 0), ("BYE", 0), ("1 0 /", 1), ("NOWHERE", 1)] {
        let scratch = Scratch::with(WORDS);
        let entry = format!("65 1 PUT 66 2 BLOCK C! {ending}");
        scratch.call("run p --blocks d", &entry).says(status, &[]);
        assert_eq!(scratch.read("d"), image(&["", "A"]));
    }
}

#[test]
fn an_error_at_the_console_saves_updated_buffers() {
    let scratch = Scratch::with(WORDS);
    scratch.write("typed", "65 1 PUT NOWHERE\nEMPTY-BUFFERS\n");
    let typed = fs::File::open(scratch.path("typed")).unwrap();
    Outcome::of(scratch.forthc("console p --blocks d", "").stdin(typed)).says(1, &["`NOWHERE`"]);
    assert_eq!(scratch.read("d"), image(&["", "A"]));
}

/// Starts a program that has an updated buffer, and then does `waiting` for ever.
fn start_holder(scratch: &Scratch, engine: &str, waiting: &str) -> Child {
    let entry = format!(": WAIT BEGIN {waiting} AGAIN ; 65 1 PUT CR 1 MS WAIT");
    start(&mut scratch.forthc(&format!("run p --blocks d {engine}"), &entry))
}

/// Starts a program, and waits for its first line of output.
fn start(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.as_mut().unwrap());
    output.read_line(&mut String::new()).unwrap();
    child
}

fn interrupt(mut child: Child) {
    // Waiting would close the input, and that is another way to end.
    let _input = child.stdin.take();
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    assert!(!child.wait().unwrap().success());
}

#[test]
fn ctrl_c_saves_updated_buffers() {
    for engine in ENGINES {
        for waiting in ["KEY DROP", "", "SPIN", "UPDATE FLUSH"] {
            let scratch = Scratch::with(format!("{WORDS} : SPIN BEGIN AGAIN ;"));
            interrupt(start_holder(&scratch, engine, waiting));
            assert_eq!(scratch.read("d"), image(&["", "A"]), "{engine} {waiting}");
        }
    }
}

#[test]
fn ctrl_c_saves_the_changes_of_an_executable() {
    for (dialect, update) in [("forth79", "UPDATE"), ("ace", "")] {
        let scratch = Scratch::with(format!(
            "( dialect: {dialect} )\nDECIMAL : MAIN 65 1 BLOCK C! {update} CR ?TERMINAL DROP BEGIN AGAIN ;"
        ));
        interrupt(start(scratch.build("MAIN").args(["--blocks", "d"])));
        assert_eq!(scratch.read("d"), image(&["", "A"]), "{dialect}");
    }
}

#[test]
fn a_second_writer_is_refused_until_the_first_has_ended() {
    let scratch = Scratch::with(WORDS);
    let first = start_holder(&scratch, "", "KEY DROP");
    let second = scratch.call("run p --blocks d", "66 1 PUT");
    interrupt(first);
    second.says(1, &["d", "in use"]);
    scratch.call("run p --blocks d", "1 GET").prints("A");
}

#[test]
fn a_read_only_file_can_be_read_and_not_written() {
    let scratch = Scratch::with(WORDS);
    scratch.write("d", image(&["", "R"]));
    fs::set_permissions(scratch.path("d"), fs::Permissions::from_mode(0o444)).unwrap();
    scratch.call("run p --blocks d", "1 GET").prints("R");
    for entry in ["65 1 PUT", "65 1 PUT FLUSH"] {
        let outcome = scratch.call("run p --blocks d", entry);
        outcome.says(1, &["cannot write block 1 to d", "read-only"]);
    }
    assert_eq!(scratch.read("d"), image(&["", "R"]));
}

#[test]
fn a_write_that_is_cut_short_leaves_the_file_as_it_was() {
    let run_within_1536_bytes = |scratch: &Scratch, entry: &str| {
        let script = r#"ulimit -f 3; exec "$0" run p --blocks d --entry "$1""#;
        let forthc = env!("CARGO_BIN_EXE_forthc");
        Outcome::of(scratch.command("sh").args(["-c", script, forthc, entry]))
    };
    for screens in [&["zero"][..], &["zero", "one"]] {
        let scratch = Scratch::with(WORDS);
        scratch.write("d", image(screens));
        run_within_1536_bytes(&scratch, "65 1 PUT FLUSH").says(1, &["cannot write block 1"]);
        assert_eq!(scratch.read("d"), image(screens));
    }
    let scratch = Scratch::with(image(&["", WORDS, "two"]));
    run_within_1536_bytes(&scratch, "").says(1, &["cannot use d"]);
    assert_eq!(scratch.names(), ["p"]);
}

#[test]
fn only_an_image_is_taken_as_a_block_file() {
    let scratch = Scratch::with(WORDS);
    scratch.write("listing", "SCR # 1\n 0 text\n");
    scratch.write("image", image(&[WORDS]));
    for (arguments, cause) in [
        ("run p --blocks p", "not a block image"),
        ("run p --blocks listing", "not a block image"),
        ("run p --blocks .", "directory"),
        ("run p --blocks nowhere/d", "No such file"),
        (
            "run image --first-screen 5 --blocks image",
            "--first-screen",
        ),
    ] {
        scratch
            .call(arguments, "65 0 PUT")
            .says(1, &["cannot use", cause]);
    }
    assert_eq!(scratch.read("p"), WORDS.as_bytes());
    assert_eq!(scratch.read("image"), image(&[WORDS]));
}

#[test]
fn an_image_may_be_both_source_and_block_file_and_have_a_short_tail() {
    let scratch = Scratch::with(&image(&["", WORDS, "tail"])[..2048 + 64]);
    scratch
        .call("run p --blocks p", "2 GET 65 3 PUT")
        .prints("t");
    assert_eq!(scratch.read("p"), image(&["", WORDS, "tail", "A"]));
}

#[test]
fn the_ram_disk_is_kept_without_update() {
    for engine in ENGINES {
        // The first store is made before the machine has its file.
        let scratch = Scratch::with("DECIMAL 66 FIRST 2049 + C! : A ;");
        scratch.write("d", image(&["", "", "two"]));
        let run = format!("run p --dialect ace {engine}");
        let entry = "65 1 BLOCK C! 2 BLOCK 3 TYPE";
        scratch
            .call(&format!("{run} --blocks d"), entry)
            .prints("tBo");
        assert_eq!(scratch.read("d"), image(&["", "A", "tBo"]));
        scratch.call(&run, entry).says(0, &["not kept"]);
    }
}
