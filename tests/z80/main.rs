//! What the case files cannot show about the Z80: its assembler's bytes, its flags and its size.

use std::sync::Arc;

use forthc::dialect::Dialect;
use forthc::runtime::source::Source;
use forthc::runtime::{Machine, Stop};

mod assembler;
mod running;

fn boot() -> Machine {
    Dialect::Terse82.boot(Arc::new(Source::default()))
}

fn interpret(machine: &mut Machine, line: &str) {
    machine.type_line(line.as_bytes());
    assert_eq!(machine.run(), Stop::Done, "{line}");
}
