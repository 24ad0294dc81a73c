//! Source files as people have them, turned into the [`Source`] that the machine reads.
//!
//! A file's *container* is told from its content, never from its name. Each file becomes a
//! [`Document`]; the documents together become one source, with the steps that load it.

mod by_file;
mod clues;
mod content;
mod document;
mod dump;
mod encoding;
mod error;
mod fit;
mod fixed;
mod flattened;
mod header;
mod headers;
mod image;
mod listing;
mod margin;
mod micros;
mod pack;
mod page;
mod parity;
mod pasted;
mod plan;
mod program;
mod range;
mod records;
mod scan;
mod section;
mod sheet;
mod strays;
mod upload;
mod vocabulary;
mod write;

use std::fmt;
use std::path::PathBuf;

use forthc_runtime::source::{Body, Screen, Source, SourceFile};

pub use document::{Document, MAX_FILE_BYTES, MAX_LINES};
pub use error::{Fault, SourceError};
pub use plan::check_held;
pub use program::open_all;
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
    /// The same for a `( cpu: z80 )` comment.
    pub cpu: Option<String>,
    /// What was left out or looks wrong. Each names its file.
    pub warnings: Vec<String>,
}

/// Reads a program's files, to be loaded in the order given.
pub fn read(paths: &[PathBuf], options: &ReadOptions) -> Result<Reading, SourceError> {
    Reading::of(open_all(paths, options)?, options)
}

/// Reads `bytes` as a file that a program includes and messages call `name`, and gives the warnings
/// about it. It may be empty. Any of its screens may be loaded, so a damaged one is an error.
pub fn read_file(name: &str, bytes: Vec<u8>) -> Result<(SourceFile, Vec<String>), SourceError> {
    let mut document = match Document::parse(name, bytes, &ReadOptions::default()) {
        Err(error) if matches!(error.fault, Fault::Empty) => {
            let (name, body) = (error.file, Body::Text(Vec::new()));
            return Ok((SourceFile { name, body }, Vec::new()));
        }
        document => document?,
    };
    document.check_whole(|_| true)?;
    document.prepare_to_load();
    Ok((document.file, document.warnings))
}
