//! Why a source file cannot be read or written.

use std::io;

use forthc_runtime::source::{COLUMNS, LINES, Screen};
use forthc_runtime::sys::visible;

use super::{Format, MAX_FILE_BYTES, MAX_LINES};

/// A fault, and the place that has it.
#[derive(Debug, thiserror::Error)]
#[error("{}{}: {fault}", visible::line(.file), .line.map(|line| format!(":{line}")).unwrap_or_default())]
pub struct SourceError {
    pub file: String,
    /// The file's line, from 1.
    pub line: Option<u32>,
    pub fault: Fault,
}

#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("no such file")]
    Missing,
    #[error("this is a directory; name the source files in it")]
    Directory,
    #[error("cannot read it: {0}")]
    Unreadable(io::Error),
    #[error("the file is empty")]
    Empty,
    #[error("the file is too large: the limit is {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("the file has too many lines: the limit is {MAX_LINES}")]
    TooManyLines,
    #[error("this is {0}, not Forth source")]
    Foreign(&'static str),
    #[error(
        "this is binary data, not Forth text or screens; if it is a block image, give --format image"
    )]
    Binary,
    #[error("the screens run past number {}, the highest there is", Screen::MAX)]
    NumberTooHigh,
    #[error("no screen header, such as `SCR # 1`, was found")]
    NoHeader,
    #[error("the line has {0} columns, but a screen's line holds {COLUMNS}")]
    LongLine(usize),
    #[error("the line takes {0} bytes in UTF-8, but a screen's line holds {COLUMNS}")]
    WideLine(usize),
    #[error(
        "screen {0} has more text than {LINES} lines can hold; if this is plain text, give --format text"
    )]
    LongScreen(Screen),
    #[error("this line of screen {0} has no number in the margin; was a long line wrapped?")]
    Unnumbered(Screen),
    #[error("line number {found} is out of order on screen {screen}; is a header missing?")]
    OutOfOrder { screen: Screen, found: usize },
    #[error("the dump of screen {screen} has {rows} whole rows, not {LINES}")]
    BrokenDump { screen: Screen, rows: usize },
    #[error("screen {screen} is given twice: {other} has it too")]
    Shared { screen: Screen, other: String },
    #[error("no `~` starts an upload")]
    NoTilde,
    #[error("no `~` ends the upload that starts here")]
    OpenTilde,
    #[error("there is no screen {screen}, only {held}")]
    NoSuchScreen { screen: Screen, held: String },
    #[error(
        "there is no screen {0}: this is plain text; for 16 lines to a screen, give --format lines"
    )]
    NoScreens(Screen),
    #[error(
        "screen {0} holds binary data, which only an image can keep; pick others with --screens"
    )]
    DataBlock(Screen),
    #[error("screen {screen}, line {line} holds a `~`, which would end the upload")]
    Tilde { screen: Screen, line: usize },
    #[error("screen {screen} comes before --first-screen {first}")]
    BeforeFirst { screen: Screen, first: Screen },
    #[error("screen {screen} would not read back the same from a {format}")]
    Unfaithful { screen: Screen, format: Format },
}

/// A fault whose file is not yet named.
#[derive(Debug)]
pub(super) struct Flaw {
    pub line: Option<u32>,
    fault: Fault,
}

impl Fault {
    pub(super) fn at(self, line: u32) -> Flaw {
        Flaw {
            line: Some(line),
            fault: self,
        }
    }

    /// This fault, as one of a whole file.
    pub fn in_file(self, file: &str) -> SourceError {
        Flaw::from(self).in_file(file)
    }
}

impl From<Fault> for Flaw {
    fn from(fault: Fault) -> Self {
        Self { line: None, fault }
    }
}

impl Flaw {
    pub fn in_file(self, file: &str) -> SourceError {
        SourceError {
            file: file.to_owned(),
            line: self.line,
            fault: self.fault,
        }
    }
}

/// The warnings about one file.
pub(super) struct Warnings<'a> {
    pub file: &'a str,
    pub messages: Vec<String>,
}

impl Warnings<'_> {
    pub fn add(&mut self, message: &str) {
        self.messages
            .push(format!("{}: {message}", visible::line(self.file)));
    }

    /// One warning for all the `lines` that share a `remark`, since a long file may have thousands.
    pub fn add_lines(&mut self, lines: &[u32], remark: &str) {
        const SHOWN: usize = 8;
        let Some((first, others)) = lines.split_first() else {
            return;
        };
        let mut message = format!("{}:{first}: {remark}", visible::line(self.file));
        if !others.is_empty() {
            let shown: Vec<_> = others.iter().take(SHOWN).map(u32::to_string).collect();
            let plural = if others.len() > 1 { "s" } else { "" };
            message += &format!("; likewise line{plural} {}", shown.join(", "));
        }
        if others.len() > SHOWN {
            message += &format!(" and {} more", others.len() - SHOWN);
        }
        self.messages.push(message);
    }
}
