//! The lock that every writer of a block file honours.
//!
//! A program holds its block file exclusively. Whoever else would write or replace a file first
//! takes a shared lock on it, so such writers do not hinder one another.

use std::fs::{self, File, Metadata, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::thread;
use std::time::Duration;

use super::signals;

/// How the name of a file starts while it is being made.
pub const DRAFT_PREFIX: &str = ".forthc-";

#[derive(Clone, Copy)]
pub enum Lock {
    Exclusive,
    Shared,
}

pub fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    folder.unwrap_or(Path::new("."))
}

pub fn is_same(one: &Metadata, other: &Metadata) -> bool {
    (one.dev(), one.ino()) == (other.dev(), other.ino())
}

/// Whether `path` leads to `file`, by whatever links.
pub fn is_at(file: &Metadata, path: impl AsRef<Path>) -> bool {
    fs::metadata(path).is_ok_and(|other| is_same(file, &other))
}

/// Opens and locks the file at `path`, or fails at once if it is taken.
pub fn open_locked(path: &Path, options: &OpenOptions, lock: Lock) -> io::Result<File> {
    let in_use = |by: &str| io::Error::other(format!("it is in use {by}"));
    for _ in 0..3 {
        let file = options.open(path)?;
        match lock {
            Lock::Exclusive => match file.try_lock() {
                Err(TryLockError::WouldBlock) => break,
                locked => locked?,
            },
            // Where nothing can be locked, there is no block file to guard.
            Lock::Shared => {
                if let Err(TryLockError::WouldBlock) = file.try_lock_shared() {
                    return Err(in_use("as a running program's block file"));
                }
            }
        }
        // The last holder may have put a new file in its place since it was opened.
        if is_at(&file.metadata()?, path) {
            return Ok(file);
        }
    }
    Err(in_use("by another program"))
}

/// Opens a file for a Forth program, which `changes` no other program's block file.
pub fn open_for_program(path: &Path, options: &OpenOptions, changes: bool) -> io::Result<File> {
    match changes && fs::metadata(path).is_ok_and(|old| old.is_file()) {
        true => open_locked(path, options, Lock::Shared),
        false => options.open(path),
    }
}

/// Opens a file, a device or a named pipe to add to it. A signal ends the wait for a pipe's reader.
pub fn open_to_append(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.append(true).create(true);
    match fs::metadata(path).map(|old| old.file_type()) {
        Ok(kind) if kind.is_fifo() => options.custom_flags(libc::O_NONBLOCK),
        Ok(kind) if !kind.is_file() => return options.open(path),
        _ => return open_locked(path, &options, Lock::Shared),
    };
    loop {
        match options.open(path) {
            Err(error) if error.raw_os_error() == Some(libc::ENXIO) => {}
            opened => return opened,
        }
        if signals::take_interrupt() {
            return Err(ErrorKind::Interrupted.into());
        }
        thread::sleep(Duration::from_millis(50));
    }
}
