//! The printer, which is a file unless a host supplies it. Like paper, it only ever grows.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use crate::sys::{file, stream};
use crate::{Fault, Stop};

const DEFAULT_PATH: &str = "printer.txt";

/// Takes what a program sends to its printer.
pub trait Printer: Send {
    fn put(&mut self, char: u8) -> Result<(), Stop>;
}

#[derive(Debug, Default)]
pub struct PrinterFile {
    path: Option<PathBuf>,
    /// Opened by the first character, so that a program that prints nothing makes no file.
    file: Option<File>,
}

impl PrinterFile {
    /// A printer that adds to the file at `path`, or else to the default one.
    pub fn new(path: Option<PathBuf>) -> Self {
        Self { path, file: None }
    }

    fn path(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new(DEFAULT_PATH))
    }

    fn append(&mut self, char: u8) -> io::Result<()> {
        let file = match self.file.take() {
            Some(file) => file,
            None => file::open_to_append(self.path())?,
        };
        stream::write_all(self.file.insert(file).as_fd(), &[char])
    }
}

impl Printer for PrinterFile {
    fn put(&mut self, char: u8) -> Result<(), Stop> {
        self.append(char).map_err(|error| {
            let path = self.path().display();
            match error.kind() {
                ErrorKind::Interrupted => Stop::Interrupted,
                _ => Fault::Io(format!("cannot write the printer file {path}: {error}")).into(),
            }
        })
    }
}
