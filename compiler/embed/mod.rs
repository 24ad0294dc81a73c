//! Forth words as functions of a C or a Rust program.
//!
//! | Module | Job |
//! |---|---|
//! | `declaration`, `cells` | reading `--export`, `--import` and stack comments |
//! | `stand_ins` | the definitions that are laid for those before the load |
//! | `interface`, `names` | each function's name and parameters |
//! | `library`, `freestanding` | compiling and linking, with the runtime or without |
//! | `header`, `wrapper` | the C and the Rust source that describe the result |
//! | `build`, `forth` | this crate's public interface |

mod build;
mod cells;
mod declaration;
mod forth;
mod freestanding;
mod header;
mod interface;
mod library;
mod names;
mod stand_ins;
mod wrapper;

use std::fmt;

use forthc_runtime::report::{Report, Severity};

use crate::output::OutputError;

pub use build::Build;
pub(crate) use declaration::Declaration;
pub use forth::Forth;
pub(crate) use library::{Library, Product, Request};

/// Why a program could not be loaded, compiled or linked. It displays as `forthc` would print it.
pub struct BuildError(pub(crate) Box<Report>);

impl BuildError {
    fn new(message: impl ToString) -> Self {
        Self::reported(Report::new(Severity::Error, message.to_string()))
    }

    fn reported(report: Report) -> Self {
        Self(Box::new(report))
    }

    fn help(mut self, help: impl Into<String>) -> Self {
        self.0.helps.push(help.into());
        self
    }
}

impl From<OutputError> for BuildError {
    fn from(error: OutputError) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0.render(false);
        f.write_str(text.strip_prefix("error: ").unwrap_or(&text))
    }
}

/// The same as `Display`, because this is what `unwrap` and a failed `main` show.
impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for BuildError {}
