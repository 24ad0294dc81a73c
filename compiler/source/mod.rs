//! Source files as people have them, turned into the [`Source`] that the machine reads.
//!
//! A file's *container* is told from its content, never from its name. Each file becomes a
//! [`Document`]; the documents together become one source, with the steps that load it.

mod clues;
mod document;
mod encoding;
mod error;
mod fixed;
mod header;
mod image;
mod listing;
mod margin;
mod pack;
mod parity;
mod plan;
mod range;
mod section;
mod sheet;
mod upload;
mod write;

use std::fmt;
use std::path::PathBuf;

use forthc_runtime::source::{Screen, Source};

pub use document::{Document, MAX_FILE_BYTES, MAX_LINES};
pub use error::{Fault, SourceError};
pub use plan::check_held;
pub use range::ScreenRange;
pub use write::{Conversion, convert, is_data, listed, rows};

/// The container that a file keeps its Forth in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Blocks of 1024 bytes, without line ends
    Image,
    /// Screens under headers such as `SCR # 12`
    Listing,
    /// Sixteen lines to a screen, without headers
    Lines,
    /// Plain text, read a line at a time
    Text,
    /// Screens between tildes, as `>SCR` receives them
    #[value(alias = "tilde")]
    Upload,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Image => "block image",
            Self::Listing => "listing",
            Self::Lines => "file of fixed lines",
            Self::Text => "plain text",
            Self::Upload => "tilde upload",
        })
    }
}

// The flags of every command that reads source. A doc comment would become their `--help` title.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadOptions {
    /// How the files hold their text [default: told from the content]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// The number of an image's first block [default: 0]
    #[arg(long, value_name = "N")]
    pub first_screen: Option<Screen>,
    /// Screens to load [default: screen 1 of an image, the first of a listing]
    #[arg(long, value_name = "N[-M]")]
    pub load: Option<ScreenRange>,
}

/// A program's files, read.
#[derive(Debug)]
pub struct Reading {
    pub source: Source,
    /// The name in a `( dialect: fig )` comment at the top, in lower case. It may name no dialect.
    pub dialect: Option<String>,
    /// What was left out or looks wrong. Each names its file.
    pub warnings: Vec<String>,
}

/// Reads a program's files, to be loaded in the order given.
pub fn read(paths: &[PathBuf], options: &ReadOptions) -> Result<Reading, SourceError> {
    let documents = paths.iter().map(|path| Document::open(path, options));
    Reading::of(documents.collect::<Result<_, _>>()?, options)
}
