//! Slips on the command line of a build.

use crate::Scratch;

#[test]
fn an_executable_that_would_do_nothing_gets_a_warning() {
    let scratch = Scratch::with(": HI 1 . ;");
    let idle = scratch.call("build p -o x", "");
    assert_eq!(idle.status, Some(0));
    assert!(idle.err.contains("--entry MAIN"), "{idle:?}");
    assert_eq!(scratch.call("build p -o x", "HI").err, "");
    assert_eq!(
        Scratch::with(": HI 1 . ; HI").call("build p -o x", "").err,
        ""
    );
}

#[test]
fn an_output_that_cannot_be_written_is_refused() {
    let scratch = Scratch::with("1 .");
    for (arguments, cause) in [
        ("build p -o none/x", "no folder none"),
        ("build p", "overwrite the source"),
    ] {
        let refused = scratch.call(arguments, "");
        assert_eq!(refused.status, Some(1));
        assert!(refused.err.contains(cause), "{refused:?}");
    }
    assert_eq!(scratch.read("p"), b"1 .");
}

#[test]
fn flags_without_a_command_are_the_consoles() {
    let console = Scratch::with("").call("--dialect ace", "BASE @ 1- .");
    assert!(console.out.contains("F "), "{console:?}");
}
