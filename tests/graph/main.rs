//! The word graph between passes: what each pass is for, what is made of a whole program, and that
//! the verifier sees what is broken.

use std::fs;
use std::sync::Arc;

use forthc::Dialect;
use forthc::compile::Options;
use forthc::graph::Program;
use forthc::load::{Loaded, load};
use forthc::source::{self, ReadOptions};

mod golden;
#[path = "../../benches/suite/shapes.rs"]
mod shapes;
mod verifier;
mod whole;

/// Where every program here starts, whatever the size of the dialect.
const ORIGIN: u16 = 20_000;

fn lifted(text: &str, options: Options) -> (Loaded, Program) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("{ORIGIN} HERE - ALLOT\n{text}")).unwrap();
    let source = source::read(&[file.path().to_owned()], &ReadOptions::default());
    let is_modern = text.contains("( dialect: forth2012 )");
    let dialect = if is_modern {
        Dialect::Forth2012
    } else {
        Dialect::Forth79
    };
    let mut loaded = load(dialect.boot(Arc::new(source.unwrap().source)));
    assert!(loaded.error().is_none(), "{text}");
    let program = loaded.lift(options).program;
    (loaded, program)
}
