//! The files that the compiler writes: each appears whole or not at all, and harms no other.
//!
//! An [`Output`] is a place that may be written, a [`Draft`] is its new content in a file beside it,
//! and publishing renames the one to the other. Work with several results drafts them all first.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

use forthc_runtime::sys::file;
use tempfile::NamedTempFile;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", .path.display())]
pub struct OutputError {
    path: PathBuf,
    pub cause: io::Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// With the permissions of the file that it replaces.
    Data,
    Executable,
}

/// What was in an output's place when it was claimed.
enum Old {
    Nothing,
    /// Holding the file keeps a program from taking it as its block file meanwhile.
    File(Permissions, #[expect(dead_code)] Option<File>),
    /// A device or a pipe, which is written to and never replaced.
    Stream,
}

pub struct Output {
    /// As the user gave it.
    name: PathBuf,
    /// Where its symbolic links lead.
    path: PathBuf,
    old: Old,
}

impl Output {
    /// Refuses one of `sources` under any name, and the block file of a running program.
    pub fn claim(name: &Path, sources: &[impl AsRef<Path>]) -> Result<Self, OutputError> {
        let path = follow_links(name);
        let old = inspect(name, &path, sources).map_err(|cause| failure(name, cause))?;
        let name = name.to_owned();
        Ok(Self { name, path, old })
    }

    pub fn name(&self) -> &Path {
        &self.name
    }

    pub fn replaces_a_file(&self) -> bool {
        matches!(self.old, Old::File(..))
    }

    pub fn draft(self, bytes: impl Into<Vec<u8>>, mode: Mode) -> Result<Draft, OutputError> {
        let content = match self.old {
            Old::Stream => Ok(Content::Bytes(bytes.into())),
            _ => self.write_beside(&bytes.into(), mode).map(Content::File),
        };
        Ok(Draft {
            content: content.map_err(|cause| failure(&self.name, cause))?,
            output: self,
        })
    }

    fn write_beside(&self, bytes: &[u8], mode: Mode) -> io::Result<NamedTempFile> {
        let bits = match mode {
            Mode::Data => 0o666,
            Mode::Executable => 0o777,
        };
        let mut options = OpenOptions::new();
        options.write(true).create_new(true).mode(bits);
        let mut builder = tempfile::Builder::new();
        let draft = builder
            .prefix(file::DRAFT_PREFIX)
            .make_in(file::folder_of(&self.path), |name| options.open(name))?;
        draft.as_file().write_all(bytes)?;
        if let (Old::File(permissions, _), Mode::Data) = (&self.old, mode) {
            let permissions = Permissions::from_mode(permissions.mode() & 0o777);
            draft.as_file().set_permissions(permissions)?;
        }
        Ok(draft)
    }
}

enum Content {
    File(NamedTempFile),
    Bytes(Vec<u8>),
}

/// Dropping it leaves everything as it was.
pub struct Draft {
    output: Output,
    content: Content,
}

impl Draft {
    /// Puts it on the disk first, for content that cannot be made again after a power cut.
    pub fn synced(self) -> Result<Self, OutputError> {
        if let Content::File(draft) = &self.content {
            let synced = draft.as_file().sync_all();
            synced.map_err(|cause| failure(&self.output.name, cause))?;
        }
        Ok(self)
    }

    pub fn publish(self) -> Result<(), OutputError> {
        let Output { name, path, old } = &self.output;
        let published = match (self.content, old) {
            (Content::Bytes(bytes), _) => fs::write(name, bytes),
            (Content::File(draft), Old::Nothing) => match draft.persist_noclobber(path) {
                // A file has appeared since the claim, and may be locked.
                Err(refusal) if refusal.error.kind() == ErrorKind::AlreadyExists => {
                    hold(path).and_then(|_held| Ok(refusal.file.persist(path).map(drop)?))
                }
                placed => placed.map(drop).map_err(io::Error::from),
            },
            (Content::File(draft), _) => draft.persist(path).map(drop).map_err(io::Error::from),
        };
        published.map_err(|cause| failure(name, cause))
    }
}

fn failure(name: &Path, cause: io::Error) -> OutputError {
    let path = name.to_owned();
    OutputError { path, cause }
}

fn inspect(name: &Path, path: &Path, sources: &[impl AsRef<Path>]) -> io::Result<Old> {
    let old = match fs::metadata(name) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let folder = file::folder_of(path);
            return match folder.is_dir() {
                true => Ok(Old::Nothing),
                false => Err(refusal(format!("there is no folder {}", folder.display()))),
            };
        }
        old => old?,
    };
    if old.is_dir() {
        return Err(refusal("it is a folder".to_owned()));
    }
    if !old.is_file() {
        return Ok(Old::Stream);
    }
    let mut sources = sources.iter().map(AsRef::as_ref);
    if let Some(source) = sources.find(|source| file::is_at(&old, source)) {
        let source = source.display();
        return Err(refusal(format!(
            "that would overwrite the source {source}; name another output"
        )));
    }
    Ok(Old::File(old.permissions(), hold(path)?))
}

fn refusal(cause: String) -> io::Error {
    io::Error::other(cause)
}

/// No program can have as its block file one that cannot be read.
fn hold(path: &Path) -> io::Result<Option<File>> {
    match file::open_locked(path, OpenOptions::new().read(true), file::Lock::Shared) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(None),
        held => held.map(Some),
    }
}

/// The last link may lead to a file that is yet to be made.
fn follow_links(name: &Path) -> PathBuf {
    let follow = |path: &PathBuf| Some(file::folder_of(path).join(fs::read_link(path).ok()?));
    let chain = std::iter::successors(Some(name.to_owned()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}
