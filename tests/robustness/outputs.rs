//! A file that is written is whole or absent, and is never a source or a block file in use.

use std::fs::File;
use std::os::unix::fs::symlink;

use super::*;

const WORD: &str = ": ADD ( a b -- c ) + ;  1 .";
/// The flags of each kind of build, and what it writes.
const BUILDS: [(&str, &[&str]); 5] = [
    ("-o x", &["x"]),
    ("--emit obj -o x", &["x"]),
    ("--emit obj --export ADD -o x.o", &["x.h", "x.o"]),
    ("--lib --export ADD -o libx.a", &["libx.a", "x.h"]),
    ("--lib --export ADD -o libx.so", &["libx.so", "x.h"]),
];

#[test]
fn a_source_is_refused_as_an_output_under_any_name() {
    for (flags, results) in BUILDS {
        for result in results {
            for link in [fs::hard_link::<PathBuf, PathBuf>, symlink] {
                let scratch = Scratch::with(WORD);
                link(scratch.path("p"), scratch.path(result)).unwrap();
                scratch
                    .call(&format!("build p {flags}"), "")
                    .says(1, &["overwrite the source p"]);
                assert_eq!(scratch.read("p"), WORD.as_bytes());
                assert_eq!(scratch.names().len(), 2);
            }
        }
    }
}

#[test]
fn a_linker_that_fails_midway_leaves_the_old_files() {
    for (flags, results) in BUILDS.into_iter().filter(|build| !build.0.ends_with(".o")) {
        let scratch = Scratch::with(WORD);
        scratch.write(
            "cc",
            r#"while [ "$1" != -o ]; do shift; done; echo half > "$2"; exit 1"#,
        );
        scratch.write(results[0], "old");
        let before = scratch.names();
        let failed = scratch.shell(&format!("CC='sh cc' TMPDIR=. $F build p {flags}"));
        failed.says(1, &["could not link"]);
        assert_eq!(
            (scratch.names(), scratch.read(results[0])),
            (before, b"old".into())
        );
    }
}

#[test]
fn a_write_that_is_cut_short_leaves_nothing() {
    for command in [
        "build p",
        "build p --emit obj --export ADD",
        "screens convert p --to image",
    ] {
        let scratch = Scratch::with(WORD);
        let failed = scratch.shell(&format!("ulimit -f 1; TMPDIR=. $F {command} -o x.o"));
        failed.says(1, &["cannot write", "too large"]);
        assert_eq!(scratch.names(), ["p"]);
    }
}

#[test]
fn a_library_is_not_written_without_its_header() {
    let scratch = Scratch::with(WORD);
    fs::create_dir(scratch.path("x.h")).unwrap();
    scratch
        .call("build p --lib -o libx.a", "")
        .says(1, &["x.h", "folder"]);
    assert_eq!(scratch.names(), ["p", "x.h"]);
}

#[test]
fn a_build_that_is_interrupted_leaves_nothing() {
    let scratch = Scratch::with(WORD);
    scratch.write("cc", "kill -TERM $PPID; exit 1");
    let ended = scratch.shell("CC='sh cc' TMPDIR=. $F build p -o x");
    assert_ne!(ended.status, Some(0));
    assert_eq!(scratch.names(), ["cc", "p"]);
}

#[test]
fn a_link_is_followed_and_a_device_is_not_replaced() {
    let scratch = Scratch::with(WORD);
    symlink("real", scratch.path("x")).unwrap();
    symlink("/dev/null", scratch.path("null")).unwrap();
    scratch
        .shell("$F build p -o null && $F build p -o x && ./real")
        .prints("1 ");
    assert!(scratch.path("x").is_symlink() && !scratch.path("null").is_file());
}

#[test]
fn no_name_is_a_flag_to_the_linker() {
    let scratch = Scratch::with("");
    for name in ["@x", "-x", "a b,c"] {
        scratch.write(&format!("{name}.fth"), WORD);
        scratch.write("x", "other");
        scratch
            .shell(&format!("$F build -- '{name}.fth' && './{name}'"))
            .prints("1 ");
    }
    assert!(!scratch.path("other").exists());
}

#[test]
fn every_writer_honours_the_lock_on_a_block_file() {
    let scratch = Scratch::with(WORD);
    let blocks = image(&["kept"]);
    scratch.write("d", &blocks);
    let held = File::open(scratch.path("d")).unwrap();
    held.lock().unwrap();
    for (arguments, entry) in [
        ("run p --blocks d", ""),
        ("screens convert p --to image --force -o d", ""),
        ("build p -o d", ""),
        ("run p --dialect terse --printer d", ".LIST 2 ."),
    ] {
        scratch.call(arguments, entry).says(1, &["in use"]);
        assert_eq!(scratch.read("d"), blocks);
    }
    let own = scratch.call("run p --dialect terse --blocks e --printer e", ".LIST 2 .");
    own.says(1, &["printer file e", "in use"]);
}

#[test]
fn a_header_compiles_beside_the_c_library() {
    for (name, flags) in [("random", "--lib"), ("time", "--lib"), ("tm", "--emit obj")] {
        let scratch = Scratch::with(WORD);
        scratch.write(name, WORD);
        let built = scratch.call(&format!("build {name} {flags} --export ADD"), "");
        built.says(0, &["warning", &format!("`forth_{name}`")]);
        fs::rename(scratch.path(&format!("{name}.h")), scratch.path("own.h")).unwrap();
        let call = format!("int f(forth_{name} *it) {{ return {name}_add(it, 1, 2, 0); }}");
        scratch.write(
            "m.c",
            format!("#include \"own.h\"\n#include <stdlib.h>\n#include <time.h>\n{call}"),
        );
        scratch.shell("cc -fsyntax-only m.c").prints("");
    }
}
