//! A block file: a plain image, with block n at byte 1024 n, and nothing else in it.
//!
//! It needs no journal. A block goes out in one `pwrite` that lies within one page of the system's
//! cache, and a signal, even `SIGKILL`, does not divide such a write.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Seek, SeekFrom, Write};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use super::storage::{BLANK, Block, Storage, source_block};
use crate::source::{Body, COLUMNS, SCREEN_BYTES, Screen, Source};
use crate::sys::file::{self, DRAFT_PREFIX, Lock};
use crate::sys::stream::Stream;

const BLOCK_BYTES: u64 = SCREEN_BYTES as u64;

/// An open block file, locked for as long as it can be written.
pub struct BlockFile {
    path: PathBuf,
    file: File,
    writable: bool,
    unsynced: bool,
}

impl BlockFile {
    /// Opens the file at `path`. If there is none, it is first made from the screens of `source`.
    pub fn open(path: &Path, source: &Source) -> io::Result<Self> {
        if !path.try_exists()? {
            create(path, source)?;
        }
        let metadata = fs::metadata(path)?;
        check_numbering(&metadata, source)?;
        if Stream::Output.goes_to(&metadata) || Stream::Errors.goes_to(&metadata) {
            return Err(io::Error::other("the program's output is redirected to it"));
        }
        // The superuser could write a file that is marked read-only, and would not mean to.
        let opened = match metadata.permissions().readonly() {
            true => Err(ErrorKind::PermissionDenied.into()),
            false => file::open_locked(
                path,
                OpenOptions::new().read(true).write(true),
                Lock::Exclusive,
            ),
        };
        let (file, writable) = match opened {
            Err(error) if is_read_only(&error) => (File::open(path)?, false),
            opened => (opened?, true),
        };
        let mut this = Self {
            path: path.to_owned(),
            file,
            writable,
            unsynced: false,
        };
        this.check_is_image()?;
        Ok(this)
    }

    fn length(&mut self) -> io::Result<u64> {
        self.file.seek(SeekFrom::End(0))
    }

    /// Reads from `at` as much as the file has, and says how much that was.
    fn read_from(&self, at: u64, bytes: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < bytes.len() {
            match self.file.read_at(&mut bytes[filled..], at + filled as u64) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(filled)
    }

    /// Refuses a text file, which the first block written would ruin. Blocks may hold any bytes,
    /// so only a file that is not made of whole blocks is in doubt.
    fn check_is_image(&mut self) -> io::Result<()> {
        let length = self.length()?;
        let mut head = [0; 2 * SCREEN_BYTES];
        let count = self.read_from(0, &mut head)?;
        let is_marked = [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"]
            .iter()
            .any(|mark| head.starts_with(mark));
        // An editor may have put a line end after an image's last row.
        let rows = (length - length % COLUMNS as u64).max(length.saturating_sub(2));
        let end = if length > COLUMNS as u64 && rows.is_multiple_of(COLUMNS as u64) {
            rows.min(count as u64) as usize
        } else {
            count
        };
        let has_lines = head[..end].iter().any(|byte| b"\r\n".contains(byte));
        if !length.is_multiple_of(BLOCK_BYTES) && (is_marked || has_lines) {
            return Err(io::Error::other(NOT_AN_IMAGE));
        }
        Ok(())
    }

    /// Writes a block at `at`, and blanks over any gap after the file's `length` bytes.
    fn put(&self, length: u64, at: u64, bytes: &Block) -> io::Result<()> {
        let mut end = length;
        while end < at {
            let rest_of_block = &BLANK[(end % BLOCK_BYTES) as usize..];
            self.file.write_all_at(rest_of_block, end)?;
            end += rest_of_block.len() as u64;
        }
        self.file.write_all_at(bytes, at)
    }
}

impl Storage for BlockFile {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn read(&mut self, block: Screen, bytes: &mut Block) -> io::Result<()> {
        self.read_from(u64::from(block) * BLOCK_BYTES, bytes)
            .map(drop)
    }

    fn write(&mut self, block: Screen, bytes: &Block) -> io::Result<()> {
        if !self.writable {
            return Err(io::Error::other("the file is read-only"));
        }
        let (at, length) = (u64::from(block) * BLOCK_BYTES, self.length()?);
        let mut old = BLANK;
        let had = self.read_from(at, &mut old)?;
        self.unsynced = true;
        self.put(length, at, bytes).inspect_err(|_| {
            // Part of the block may have gone out, and what took that part takes the old one back.
            let _ = self.file.write_all_at(&old[..had], at);
            let _ = self.file.set_len(length);
        })
    }

    fn sync(&mut self) -> io::Result<()> {
        if self.unsynced {
            self.file.sync_data()?;
            self.unsynced = false;
        }
        Ok(())
    }
}

const NOT_AN_IMAGE: &str =
    "it is not a block image; `forthc screens convert --to image` makes one from it";

fn is_read_only(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem
    )
}

/// Refuses a file of the source in which screen n is not block n.
fn check_numbering(file: &Metadata, source: &Source) -> io::Result<()> {
    let same = source
        .files
        .iter()
        .find(|given| file::is_at(file, &given.name));
    match same.map(|given| &given.body) {
        None => Ok(()),
        Some(Body::Screens(screens)) if screens.origins.is_empty() => match screens.numbers[..] {
            [first, ..] if first > 0 => Err(io::Error::other(format!(
                "a block file starts at block 0, and --first-screen starts this one at {first}"
            ))),
            _ => Ok(()),
        },
        Some(_) => Err(io::Error::other(NOT_AN_IMAGE)),
    }
}

/// Makes an image of the screens of `source` appear at `path`, complete or not at all.
fn create(path: &Path, source: &Source) -> io::Result<()> {
    let folder = file::folder_of(path);
    let (draft, file) = (0..)
        .map(|attempt| folder.join(format!("{DRAFT_PREFIX}{}-{attempt}", std::process::id())))
        .find_map(|draft| match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => None,
            created => Some(created.map(|file| (draft, file))),
        })
        .expect("the search has no end")?;
    let published = write_image(&file, source).and_then(|()| {
        // Unlike a rename, a link never replaces a file that a rival has just made.
        match fs::hard_link(&draft, path) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => fs::rename(&draft, path),
            _ => Ok(()),
        }
    });
    // It is gone already if it was renamed.
    let _ = fs::remove_file(&draft);
    published?;
    File::open(folder)?.sync_all()
}

fn write_image(file: &File, source: &Source) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    for block in source.extent().into_iter().flat_map(|held| 0..=*held.end()) {
        writer.write_all(source_block(source, block))?;
    }
    writer.flush()?;
    file.sync_all()
}
