//! `forthc screens`: look at source files, and move them between containers.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use forthc_runtime::source::{Body, SCREEN_BYTES, Screen, Screens};

use crate::source::{self, Document, Fault, Format, ReadOptions, ScreenRange, SourceError};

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
    fn read(&self) -> Result<Vec<Document>, SourceError> {
        let options = ReadOptions {
            format: self.format,
            first_screen: self.first_screen,
            load: None,
        };
        let open = |path: &PathBuf| {
            Document::open(path, &options).inspect(|document| warn(&document.warnings))
        };
        self.files.iter().map(open).collect()
    }
}

impl ScreensCommand {
    pub fn run(self) -> Result<(), SourceError> {
        match self {
            Self::List { input, full } => {
                let documents = input.read()?;
                source::check_held(
                    &documents,
                    input.screens.map(|range| range.first).into_iter(),
                )?;
                print(|out| list(out, &documents, input.screens, full))
            }
            Self::Convert {
                input,
                to,
                output,
                force,
            } => {
                let conversion = source::convert(
                    &input.read()?,
                    to,
                    input.first_screen.unwrap_or(0),
                    input.screens,
                )?;
                match output {
                    Some(path) => save(&path, &conversion.bytes, force)
                        .map_err(|error| unwritable(error).in_file(&path.display().to_string()))?,
                    None if to == Format::Image && io::stdout().is_terminal() => {
                        let error =
                            io::Error::other("an image is not for a terminal; name a file with -o");
                        return Err(unwritable(error).in_file(STANDARD_OUTPUT));
                    }
                    None => print(|out| out.write_all(&conversion.bytes))?,
                }
                warn(&conversion.warnings);
                Ok(())
            }
        }
    }
}

const STANDARD_OUTPUT: &str = "standard output";

fn warn(warnings: &[String]) {
    for warning in warnings {
        // With standard error closed, there is nobody left to tell.
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
}

fn unwritable(error: io::Error) -> Fault {
    if error.kind() == io::ErrorKind::AlreadyExists {
        Fault::Exists
    } else {
        Fault::Unwritable(error)
    }
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), SourceError> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(unwritable(error).in_file(STANDARD_OUTPUT))
        }
        _ => Ok(()),
    }
}

fn list(
    out: &mut dyn Write,
    documents: &[Document],
    only: Option<ScreenRange>,
    full: bool,
) -> io::Result<()> {
    for document in documents {
        if documents.len() > 1 {
            writeln!(out, "{}:", document.file.name)?;
        }
        match &document.file.body {
            Body::Screens(screens) => list_screens(out, screens, only, full)?,
            Body::Text(_) if only.is_some() => {}
            Body::Text(lines) if full => {
                for (line, number) in lines.iter().zip(1..) {
                    writeln!(
                        out,
                        "{}",
                        format!("{number:5} {}", String::from_utf8_lossy(line)).trim_end()
                    )?;
                }
            }
            Body::Text(lines) => {
                let plural = if lines.len() == 1 { "" } else { "s" };
                writeln!(
                    out,
                    "plain text of {} line{plural}, with no screens",
                    lines.len()
                )?;
            }
        }
    }
    Ok(())
}

fn list_screens(
    out: &mut dyn Write,
    screens: &Screens,
    only: Option<ScreenRange>,
    full: bool,
) -> io::Result<()> {
    let all = screens
        .numbers
        .iter()
        .zip(screens.bytes.chunks(SCREEN_BYTES));
    let wanted =
        all.filter(|(number, _)| only.is_none_or(|range| range.screens().contains(number)));
    for (index, (&number, block)) in wanted.enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        match (full, source::is_data(block)) {
            (true, true) => writeln!(out, "{gap}SCR # {number}  [binary data]")?,
            (true, false) => write!(out, "{gap}{}", source::listed(number, block, ""))?,
            (false, true) => writeln!(out, "{number:5}  [binary data]")?,
            (false, false) => match source::rows(block).find(|row| !row.is_empty()) {
                Some(title) => writeln!(out, "{number:5}  {title}")?,
                None => writeln!(out, "{number:5}")?,
            },
        }
    }
    Ok(())
}

/// Puts the whole file in place at once, so that a failure leaves an old one as it was.
fn save(path: &Path, bytes: &[u8], replace: bool) -> io::Result<()> {
    let old = path.metadata().ok();
    match &old {
        // A device or a pipe is written to, never replaced.
        Some(old) if !old.is_file() => return std::fs::write(path, bytes),
        Some(_) if !replace => return Err(io::ErrorKind::AlreadyExists.into()),
        _ => {}
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut file =
        tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    let placed = if replace {
        file.persist(&path)
    } else {
        file.persist_noclobber(&path)
    };
    placed.map(drop).map_err(|refusal| refusal.error)
}
