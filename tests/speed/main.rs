//! What is measured is right, and `forthc bench` says what it found. Nothing here is timed.

mod bench;
#[path = "../../benches/suite/programs.rs"]
mod programs;
#[path = "../../benches/suite/shapes.rs"]
mod shapes;

use std::fs;
use std::process::Command;

/// What a command prints, which must succeed.
#[track_caller]
fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {messages}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_benchmark_is_native_and_prints_what_its_twin_prints() {
    let scratch = tempfile::tempdir().unwrap();
    let [native, twin] = ["native", "twin"].map(|name| scratch.path().join(name));
    let sources = programs::GROUPS.map(programs::benchmarks).concat();
    assert!(!sources.is_empty());
    for source in sources {
        printed(&mut programs::build(&source, &native));
        printed(&mut programs::build_twin(&source, &twin));
        let [ours, theirs] = [&native, &twin].map(|path| printed(&mut Command::new(path)));
        assert!(ours == theirs, "{} differs", programs::name(&source));
    }
}

#[test]
fn each_shape_whose_build_is_timed_does_what_the_interpreter_does() {
    let scratch = tempfile::tempdir().unwrap();
    let [source, native] = ["source", "native"].map(|name| scratch.path().join(name));
    let shapes = shapes::SHAPES.map(|(_, _, program)| program(6));
    for program in shapes.iter().map(String::as_str).chain([programs::HELLO]) {
        fs::write(&source, program).unwrap();
        printed(&mut programs::build(&source, &native));
        let expected = printed(&mut programs::interpret(&source));
        assert_ne!(expected, "");
        assert_eq!(printed(&mut Command::new(&native)), expected, "{program}");
    }
}

#[test]
fn sixty_definitions_that_each_call_the_last_twice_build() {
    let scratch = tempfile::tempdir().unwrap();
    let [source, native] = ["source", "native"].map(|name| scratch.path().join(name));
    fs::write(&source, programs::doublings()).unwrap();
    printed(&mut programs::build(&source, &native));
    assert_eq!(printed(&mut Command::new(native)), "1024 ");
}
