//! One open file, which is buffered in both directions.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

const BUFFER_BYTES: usize = 8 << 10;

pub(crate) struct FileStream {
    pub name: PathBuf,
    file: BufReader<File>,
    may_write: bool,
    /// What the file has yet to be given. While there is any, nothing has been read ahead.
    unwritten: Vec<u8>,
}

impl FileStream {
    pub fn new(file: File, name: &Path, may_write: bool, empties: bool) -> io::Result<Self> {
        let kind = file.metadata()?.file_type();
        if kind.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        } else if empties && kind.is_file() {
            file.set_len(0)?;
        }
        Ok(Self {
            name: name.to_owned(),
            file: BufReader::with_capacity(BUFFER_BYTES, file),
            may_write,
            unwritten: Vec::new(),
        })
    }

    /// Hands the file what has been written. What it refuses is reported once, and dropped.
    pub fn drain(&mut self) -> io::Result<()> {
        let written = self.file.get_mut().write_all(&self.unwritten);
        self.unwritten.clear();
        written
    }

    /// Takes the next bytes, as many as `count` finds among those that are at hand.
    fn take(&mut self, into: &mut Vec<u8>, count: impl Fn(&[u8]) -> usize) -> io::Result<usize> {
        let ahead = self.file.fill_buf()?;
        let count = count(ahead).min(ahead.len());
        into.extend(&ahead[..count]);
        self.file.consume(count);
        Ok(count)
    }

    pub fn read(&mut self, most: usize) -> io::Result<Vec<u8>> {
        self.drain()?;
        let (mut bytes, mut left) = (Vec::new(), most);
        while left > 0 && self.take(&mut bytes, |_| left)? > 0 {
            left = most - bytes.len();
        }
        Ok(bytes)
    }

    /// The next line without its end, or `None` at the end of the file. One that has `most` bytes
    /// has not ended yet, and the next call goes on with it.
    pub fn read_line(&mut self, most: usize) -> io::Result<Option<Vec<u8>>> {
        self.drain()?;
        if self.file.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let (mut line, mut end) = (Vec::new(), Vec::new());
        while line.len() < most {
            let left = most - line.len();
            let is_text = |byte: &&u8| !matches!(byte, b'\r' | b'\n');
            if self.take(&mut line, |ahead| {
                ahead.iter().take(left).take_while(is_text).count()
            })? == 0
            {
                self.take(&mut end, |_| 1)?;
                if end == b"\r" {
                    self.take(&mut end, |ahead| ahead.starts_with(b"\n").into())?;
                }
                break;
            }
        }
        Ok(Some(line))
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.may_write {
            return Err(io::Error::other("it is open only for reading"));
        }
        if !self.file.buffer().is_empty() {
            let position = self.position()?;
            self.seek(position)?;
        }
        self.unwritten.extend(bytes);
        match self.unwritten.len() {
            ..BUFFER_BYTES => Ok(()),
            _ => self.drain(),
        }
    }

    pub fn sync(&mut self) -> io::Result<()> {
        self.drain()?;
        match self.file.get_ref().sync_data() {
            // A pipe or a terminal has nothing to keep.
            Err(error) if error.kind() == ErrorKind::InvalidInput => Ok(()),
            synced => synced,
        }
    }

    pub fn position(&mut self) -> io::Result<u64> {
        self.drain().and_then(|()| self.file.stream_position())
    }

    pub fn seek(&mut self, position: u64) -> io::Result<()> {
        self.drain()?;
        self.file.seek(SeekFrom::Start(position)).map(drop)
    }

    pub fn size(&mut self) -> io::Result<u64> {
        self.drain()?;
        Ok(self.file.get_ref().metadata()?.len())
    }

    pub fn resize(&mut self, size: u64) -> io::Result<()> {
        // Seeking forgets what has been read ahead, which may be cut off.
        let position = self.position()?;
        self.seek(position)?;
        self.file.get_ref().set_len(size)
    }
}

impl Drop for FileStream {
    /// For a library's instance that is freed. A process closes its files, and reports a failure.
    fn drop(&mut self) {
        let _ = self.drain();
    }
}
