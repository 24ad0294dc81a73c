//! `forthc screens`: look at source files, and move them between containers.

use std::collections::HashSet;
use std::fmt::{self, Write};
use std::path::PathBuf;

use forthc_runtime::process::program::Status;
use forthc_runtime::source::{Body, SCREEN_BYTES, Screen, Screens};
use forthc_runtime::sys::{signals, stream::Stream, visible};

use super::{Failure, print, print_bytes, warn};
use crate::output::{Mode, Output};
use crate::source::{self, Document, Format, ReadOptions, ScreenRange, SourceError};

#[derive(Debug, clap::Subcommand)]
pub enum ScreensCommand {
    /// Print the first line of each screen, or whole screens
    List {
        #[command(flatten)]
        input: Input,
        /// Print whole screens
        #[arg(long, short, visible_alias = "all")]
        full: bool,
    },
    /// Write the screens in another format
    Convert {
        #[command(flatten)]
        input: Input,
        /// The format to write
        #[arg(long, value_enum, value_name = "FORMAT")]
        to: Format,
        /// The file to write [default: standard output]
        #[arg(long, short, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Replace the output file if it exists
        #[arg(long)]
        force: bool,
    },
}

#[derive(Debug, clap::Args)]
pub struct Input {
    /// Source files, in any format
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How the files hold their text [default: told from the content]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The number of the first block of an image, read or written [default: 0]
    #[arg(long, value_name = "N")]
    first_screen: Option<Screen>,
    /// Take only these screens [default: all]
    #[arg(long, alias = "load", value_name = "N[-M]")]
    screens: Option<ScreenRange>,
}

impl Input {
    /// A damaged screen is an error if it is `needed`, and else a warning.
    fn read(&self, needed: impl Fn(Screen) -> bool) -> Result<Vec<Document>, SourceError> {
        let options = ReadOptions {
            format: self.format,
            first_screen: self.first_screen,
            load: None,
        };
        let mut documents = source::open_all(&self.files, &options)?;
        for document in &mut documents {
            document.check_whole(&needed)?;
        }
        documents
            .iter()
            .flat_map(|document| &document.warnings)
            .for_each(warn);
        Ok(documents)
    }
}

impl ScreensCommand {
    pub(super) fn run(self) -> Result<Status, Failure> {
        match self {
            Self::List { input, full } => {
                let documents = input.read(|_| false)?;
                let first = input.screens.map(|range| range.first);
                source::check_held(&documents, first.into_iter())?;
                let mut listing = String::new();
                list(&mut listing, &documents, input.screens, full)?;
                print(&listing)?;
            }
            Self::Convert {
                input,
                to,
                output,
                force,
            } => convert(&input, to, output, force)?,
        }
        Ok(Status::Success)
    }
}

fn convert(input: &Input, to: Format, output: Option<PathBuf>, force: bool) -> Result<(), Failure> {
    // Before the reading, as a file may be converted in place and must not change meanwhile.
    let output = output.map(|path| Output::claim(&path, &[] as &[PathBuf]));
    let output = output.transpose()?;
    if let Some(old) = output.as_ref().filter(|it| it.replaces_a_file() && !force) {
        let name = old.name().display();
        return Err(Failure::new(format!(
            "{name}: the file exists; give --force to replace it"
        )));
    }
    let first = input.first_screen.unwrap_or(0);
    let is_wanted = |screen| {
        input
            .screens
            .is_none_or(|it| it.screens().contains(&screen))
    };
    let conversion = source::convert(&input.read(is_wanted)?, to, first, input.screens)?;
    match output {
        Some(output) => {
            let _deferral = signals::defer();
            output
                .draft(conversion.bytes, Mode::Data)?
                .synced()?
                .publish()?;
        }
        None if !Stream::Output.is_terminal() => print_bytes(&conversion.bytes)?,
        None if to == Format::Image => {
            return Err(Failure::new(
                "an image is not for a terminal; name a file with -o",
            ));
        }
        None => print(&String::from_utf8_lossy(&conversion.bytes))?,
    }
    conversion.warnings.iter().for_each(warn);
    Ok(())
}

fn list(
    out: &mut String,
    documents: &[Document],
    only: Option<ScreenRange>,
    full: bool,
) -> fmt::Result {
    for document in documents {
        if documents.len() > 1 {
            writeln!(out, "{}:", visible::line(&document.file.name))?;
        }
        match &document.file.body {
            Body::Screens(screens) => list_screens(out, document, screens, only, full)?,
            Body::Text(_) if only.is_some() => {}
            Body::Text(lines) if full => {
                for (line, number) in lines.iter().zip(1..) {
                    let line = format!("{number:5} {}", String::from_utf8_lossy(line));
                    writeln!(out, "{}", line.trim_end())?;
                }
            }
            Body::Text(lines) => {
                let (count, plural) = (lines.len(), if lines.len() == 1 { "" } else { "s" });
                writeln!(out, "plain text of {count} line{plural}, with no screens")?;
            }
        }
    }
    Ok(())
}

/// What a list has to say of a screen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Text,
    Nothing,
    Data,
    Damage,
}

fn list_screens(
    out: &mut String,
    document: &Document,
    screens: &Screens,
    only: Option<ScreenRange>,
    full: bool,
) -> fmt::Result {
    let title = |block| source::rows(block).find(|row| !row.is_empty());
    let damaged: HashSet<_> = document.damaged.iter().map(|it| it.0).collect();
    let holds = |number, block| match block {
        _ if damaged.contains(&number) => Holds::Damage,
        _ if source::is_data(block) => Holds::Data,
        _ if title(block).is_none() => Holds::Nothing,
        _ => Holds::Text,
    };
    let all = screens
        .numbers
        .iter()
        .zip(screens.bytes.chunks(SCREEN_BYTES));
    let wanted: Vec<_> = all
        .filter(|(number, _)| only.is_none_or(|range| range.screens().contains(number)))
        .map(|(&number, block)| (number, block, holds(number, block)))
        .collect();
    let runs = wanted.chunk_by(|a, b| !full && [a.2, b.2] == [Holds::Nothing; 2] && a.0 + 1 == b.0);
    for (index, run) in runs.enumerate() {
        let (number, block, holds) = run[0];
        let gap = if index == 0 { "" } else { "\n" };
        let remark = if holds == Holds::Data {
            "[binary data]"
        } else {
            "[damaged]"
        };
        match (holds, &run[1..]) {
            (Holds::Data | Holds::Damage, _) if full => {
                writeln!(out, "{gap}SCR # {number}  {remark}")?
            }
            (Holds::Data | Holds::Damage, _) => writeln!(out, "{number:5}  {remark}")?,
            _ if full => write!(out, "{gap}{}", source::listed(number, block, ""))?,
            (Holds::Text, _) => writeln!(out, "{number:5}  {}", title(block).unwrap_or_default())?,
            (Holds::Nothing, []) => writeln!(out, "{number:5}")?,
            (Holds::Nothing, [.., (last, ..)]) => writeln!(out, "{number:5}  [blank, to {last}]")?,
        }
    }
    Ok(())
}
