//! The printer, which is a file. Like paper, it only ever grows.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use crate::sys::{file, stream};
use crate::{Cell, Fault, Machine, Stop};

const DEFAULT_PATH: &str = "printer.txt";

#[derive(Debug, Default)]
pub struct Printer {
    path: Option<PathBuf>,
    /// Opened by the first character, so that a program that prints nothing makes no file.
    file: Option<File>,
}

impl Printer {
    /// A printer that adds to the file at `path`, or else to the default one.
    pub fn new(path: Option<PathBuf>) -> Self {
        Self { path, file: None }
    }

    fn path(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new(DEFAULT_PATH))
    }

    fn put(&mut self, char: u8) -> io::Result<()> {
        let file = match self.file.take() {
            Some(file) => file,
            None => file::open_to_append(self.path())?,
        };
        stream::write_all(self.file.insert(file).as_fd(), &[char])
    }
}

pub(crate) fn print(machine: &mut Machine, [char]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    if let Some(hosted) = &machine.hosted {
        return hosted.print(char as u8).map(|()| []);
    }
    let printer = &mut machine.printer;
    printer.put(char as u8).map_err(|error| {
        let path = printer.path().display();
        match error.kind() {
            ErrorKind::Interrupted => Stop::Interrupted,
            _ => Fault::Io(format!("cannot write the printer file {path}: {error}")).into(),
        }
    })?;
    Ok([])
}
