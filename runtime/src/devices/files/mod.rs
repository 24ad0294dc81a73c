//! The files that a program has open, and its permission to open them.
//!
//! A machine starts with no such permission. A process gives it all that its user has, and a library's
//! host is asked about each name.

use std::ffi::OsString;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::sys::file::open_for_program;
use crate::{Cell, Fault};

mod stream;

pub(crate) use stream::FileStream;

/// The numbers below this one stand for the standard streams.
const FIRST: Cell = 4;
const MOST_OPEN: usize = 64;
/// The exceptions for a file that does not exist, and for any other failure.
const NO_SUCH_FILE: i16 = -38;
const FAILURE: i16 = -37;

/// Gives the path that a program's name for a file stands for, if the program may read that file or,
/// where the flag is true, change it.
pub type Locate = Box<dyn FnMut(&Path, bool) -> Option<PathBuf> + Send>;

#[derive(Default)]
pub enum Permission {
    #[default]
    Nothing,
    Everything,
    Ask(Locate),
}

#[derive(Default)]
pub struct Files {
    pub permission: Permission,
    /// Whether the user may have edited a source since the program's copy of it was made.
    pub(crate) are_live: bool,
    open: Vec<Option<FileStream>>,
    /// The file that is to be deleted or renamed.
    named: PathBuf,
    /// The last parts of the names of the files that the program has changed.
    changed: Vec<OsString>,
    /// The exception that the last operation has ended with, or 0.
    result: i16,
    /// The last exception that was not 0, and what it stands for.
    failure: Option<(i16, String)>,
}

/// `error`, as the reason why something could not be done to the file `name`.
fn about(doing: &str, name: &Path, error: io::Error) -> io::Error {
    let message = format!("cannot {doing} {}: {error}", name.display());
    io::Error::new(error.kind(), message)
}

impl Files {
    fn locate(&mut self, name: &Path, changes: bool) -> io::Result<PathBuf> {
        let path = match &mut self.permission {
            Permission::Nothing => None,
            Permission::Everything => Some(name.to_owned()),
            Permission::Ask(locate) => locate(name, changes),
        };
        let changed = name
            .file_name()
            .filter(|_| changes && !self.has_changed(name));
        self.changed.extend(changed.map(OsString::from));
        path.ok_or_else(|| {
            io::Error::new(ErrorKind::PermissionDenied, "the host does not allow it")
        })
    }

    /// Whether the program may have changed the file of this name.
    pub(crate) fn has_changed(&self, name: &Path) -> bool {
        (self.changed.iter()).any(|changed| name.file_name() == Some(changed))
    }

    /// Opens a file, by the bits of a `mode`: 1 reads, 2 writes and 4 creates or empties.
    pub(crate) fn stream(&mut self, name: &Path, mode: Cell) -> io::Result<FileStream> {
        let [reads, writes, creates] = [1, 2, 4].map(|bit| mode & bit != 0);
        let mut options = OpenOptions::new();
        options.read(reads).write(writes || creates).create(creates);
        let opened = self.locate(name, writes || creates).and_then(|path| {
            let file = open_for_program(&path, &options, writes || creates)?;
            FileStream::new(file, name, writes, creates)
        });
        opened.map_err(|error| about(if creates { "create" } else { "open" }, name, error))
    }

    pub(crate) fn open(&mut self, name: &Path, mode: Cell) -> io::Result<Cell> {
        let free = self.open.iter().position(Option::is_none);
        let index = free.unwrap_or(self.open.len());
        if index == MOST_OPEN {
            let error = io::Error::other(format!("{MOST_OPEN} files are open already"));
            return Err(about("open", name, error));
        }
        let stream = self.stream(name, mode)?;
        self.open
            .resize_with(self.open.len().max(index + 1), || None);
        self.open[index] = Some(stream);
        Ok(FIRST + index as Cell)
    }

    /// Does `work` on the open `file`.
    pub(crate) fn with<T>(
        &mut self,
        file: Cell,
        doing: &str,
        work: impl FnOnce(&mut FileStream) -> io::Result<T>,
    ) -> io::Result<T> {
        let slot = self.open.get_mut(usize::from(file.wrapping_sub(FIRST)));
        let Some(Some(stream)) = slot else {
            return Err(io::Error::other(format!("{} is no open file", file as i16)));
        };
        work(stream).map_err(|error| about(doing, &stream.name, error))
    }

    pub(crate) fn close(&mut self, file: Cell) -> io::Result<()> {
        let written = self.with(file, "write", FileStream::drain);
        (self.open.get_mut(usize::from(file.wrapping_sub(FIRST)))).map(Option::take);
        written
    }

    /// Closes what the program has left open, and gives the first failure.
    pub(crate) fn close_all(&mut self) -> io::Result<()> {
        let open = (FIRST..).zip(&self.open).filter(|(_, slot)| slot.is_some());
        let open = Vec::from_iter(open.map(|(file, _)| file));
        let outcomes = Vec::from_iter(open.into_iter().map(|file| self.close(file)));
        outcomes.into_iter().collect()
    }

    pub(crate) fn name(&mut self, name: &Path) -> io::Result<()> {
        name.clone_into(&mut self.named);
        let found = self.locate(name, false).and_then(fs::metadata);
        found.map(drop).map_err(|error| about("find", name, error))
    }

    pub(crate) fn delete(&mut self) -> io::Result<()> {
        let name = self.named.clone();
        let deleted = self.locate(&name, true).and_then(fs::remove_file);
        deleted.map_err(|error| about("delete", &name, error))
    }

    pub(crate) fn rename(&mut self, new: &Path) -> io::Result<()> {
        let old = self.named.clone();
        let renamed =
            (self.locate(&old, true)).and_then(|old| fs::rename(old, self.locate(new, true)?));
        renamed.map_err(|error| about("rename", &old, error))
    }

    /// Keeps how an operation has ended, for the program to ask, and gives its value or 0.
    pub(crate) fn conclude(&mut self, outcome: io::Result<Cell>) -> Cell {
        self.result = 0;
        outcome.unwrap_or_else(|error| {
            self.result = exception_of(&error);
            self.failure = Some((self.result, error.to_string()));
            0
        })
    }

    pub(crate) fn result(&self) -> i16 {
        self.result
    }

    /// What a program means by throwing `code`, if a file word has given it that.
    pub(crate) fn fault_of(&self, code: i16) -> Option<Fault> {
        let (_, message) = self.failure.as_ref().filter(|failure| failure.0 == code)?;
        Some(Fault::File(code, message.clone()))
    }
}

pub(crate) fn exception_of(error: &io::Error) -> i16 {
    match error.kind() {
        ErrorKind::NotFound => NO_SUCH_FILE,
        _ => FAILURE,
    }
}
