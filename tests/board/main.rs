//! The 1802 in a machine: the assembler, CODE words, the pins, and the programs that use them.

use std::sync::Arc;

use forthc::dialect::Dialect;
use forthc_runtime::source::Source;
use forthc_runtime::{Machine, Stop};

mod assembler;
mod bridge;
mod card;
mod command;
mod devices;
mod models;
mod running;

/// A FORTH-79 machine that is about to read `text`.
fn boot(text: &str) -> Machine {
    Dialect::Forth79.boot(Arc::new(Source::from_text("test.fth", text)))
}

/// That machine, once it has read the text.
fn run(text: &str) -> Machine {
    let mut machine = boot(text);
    assert_eq!(machine.run(), Stop::Done, "{text}");
    machine
}

/// Checks that each text is an error, and that the message holds the words beside it.
fn assert_errors(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let Stop::Fault(fault) = boot(text).run() else {
            panic!("{text} is no error")
        };
        assert!(fault.to_string().contains(words), "{text}: {fault}");
    }
}

#[test]
fn the_editor_names_its_errors() {
    let too_long = format!("EDITOR 1 CLEAR 0 P {}", "x".repeat(65));
    assert_errors(&[
        ("EDITOR 1 CLEAR 16 T", "off the current editing screen"),
        ("EDITOR 1 CLEAR -1 S", "off the current editing screen"),
        ("EDITOR 1 CLEAR F it", "not on the rest of the screen"),
        (
            "EDITOR 1 CLEAR 1 P it\nTILL it",
            "not on the rest of the line",
        ),
        (&too_long, "room for 64 characters"),
    ]);
}
