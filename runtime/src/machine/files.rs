//! The services that work on files: the program's data, and the sources that it includes.

use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Machine;
use crate::devices::files::{FileStream, Permission, exception_of};
use crate::engine::abi::MOST_OPERANDS;
use crate::source::{Body, SourceFile, Step};
use crate::sys::stream::Stream;
use crate::vm::cell::join;
use crate::{Addr, Cell, Fault, Primitive, Stop};

const STANDARD_ERROR: Cell = 3;
/// The most that an included file can hold.
const MOST_SOURCE_BYTES: usize = 16 << 20;

impl Machine {
    /// Takes the files that a `later` state of this machine has included, so as not to need them.
    pub fn adopt_includes(&mut self, later: &Self) {
        self.source = Arc::clone(&later.source);
    }

    /// Runs a service whose failure is an `ior`.
    pub(super) fn serve_file(
        &mut self,
        service: Primitive,
        operands: [Cell; MOST_OPERANDS],
    ) -> Result<Cell, Stop> {
        if let (Primitive::WriteFile, [.., STANDARD_ERROR]) = (service, operands) {
            self.console.flush()?;
        }
        let outcome = self.work_on_file(service, operands);
        Ok(self.files.conclude(outcome))
    }

    fn work_on_file(
        &mut self,
        service: Primitive,
        [a, b, c]: [Cell; MOST_OPERANDS],
    ) -> io::Result<Cell> {
        use Primitive::*;
        let (files, memory) = (&mut self.files, &mut self.core.memory);
        let name = || PathBuf::from(OsString::from_vec(memory.bytes(Addr(a), b)));
        match service {
            OpenFile => return files.open(&name(), c),
            CloseFile => files.close(a)?,
            ReadFile | ReadLine => {
                let read = files.with(c, "read", |file| match service {
                    ReadFile => file.read(b.into()).map(Some),
                    _ => file.read_line(b.into()),
                });
                let Some(bytes) = read? else {
                    return Ok(Cell::MAX);
                };
                memory.set_bytes(Addr(a), &bytes);
                return Ok(bytes.len() as Cell);
            }
            WriteFile
                if c == STANDARD_ERROR && matches!(files.permission, Permission::Everything) =>
            {
                Stream::Errors.write(&memory.bytes(Addr(a), b))?;
            }
            WriteFile => files.with(c, "write", |file| file.write(&memory.bytes(Addr(a), b)))?,
            FlushFile => files.with(a, "write", FileStream::sync)?,
            MeasureFile => {
                return files.with(a, "measure", |file| {
                    let bytes = if b < 2 { file.position() } else { file.size() }?;
                    let bytes = u32::try_from(bytes).map_err(|_| ErrorKind::FileTooLarge)?;
                    Ok((bytes >> (b % 2 * 16)) as Cell)
                });
            }
            SeekFile => files.with(c, "move in", |file| file.seek(join(a, b).into()))?,
            ResizeFile => files.with(c, "resize", |file| file.resize(join(a, b).into()))?,
            NameFile => files.name(&name())?,
            DeleteFile => files.delete()?,
            RenameFile => files.rename(&name())?,
            _ => unreachable!("{service:?} is no service"),
        }
        Ok(0)
    }

    /// Begins to read the file that is named at `name`, and says so, unless it is wanted only `once`
    /// and has been read. A copy that the source has is used, unless the file may have changed.
    pub(super) fn include(&mut self, name: Addr, length: Cell, once: bool) -> Result<bool, Fault> {
        let name = PathBuf::from(OsString::from_vec(self.core.memory.bytes(name, length)));
        let paths = self.source.paths_of(&name, self.input.file(&self.source));
        let known = self.source.file_at(&paths);
        let is_read = |&file: &usize| {
            self.input.has_included(file as u32) || self.source.steps.contains(&Step::Type(file))
        };
        if once && known.as_ref().is_some_and(is_read) {
            return Ok(false);
        }
        let is_stale = self.files.are_live || self.files.has_changed(&name);
        let file = match known {
            Some(file) if !is_stale => file,
            _ => match (self.read_source(&paths), known) {
                (Ok(file), _) => file,
                (Err(_), Some(file)) if !self.files.has_changed(&name) => file,
                (Err(error), _) => return Err(refusal(&error)),
            },
        };
        if let Body::Screens(_) = self.source.files[file].body {
            let reason = "it holds screens, which `LOAD` reads from the files that forthc is given";
            return Err(Fault::Io(format!(
                "cannot include {}: {reason}",
                name.display()
            )));
        }
        self.reader().enter_file(file as u32).map(|()| true)
    }

    /// Begins to read the rest of an open `file`, and closes it.
    pub(super) fn include_file(&mut self, file: Cell) -> Result<(), Fault> {
        let read = self.files.with(file, "read", source_in);
        let text = self.files.close(file).and(read);
        let index = self.keep_source(text.map_err(|error| refusal(&error))?);
        self.reader().enter_file(index as u32)
    }

    /// Adds the first file that there is at one of `paths` to the source.
    fn read_source(&mut self, paths: &[PathBuf]) -> io::Result<usize> {
        let mut open = |path: &Path| self.files.stream(path, 1);
        let (last, others) = paths.split_last().expect("a name is a path");
        let found = others.iter().find_map(|path| open(path).ok());
        let text = source_in(&mut found.map_or_else(|| open(last), Ok)?)?;
        Ok(self.keep_source(text))
    }

    fn keep_source(&mut self, mut text: SourceFile) -> usize {
        text.drop_interpreter_line();
        let is_same = |old: &SourceFile| match (&old.body, &text.body) {
            (Body::Text(old_lines), Body::Text(lines)) => {
                old.name == text.name && old_lines == lines
            }
            _ => false,
        };
        self.source
            .files
            .iter()
            .rposition(is_same)
            .unwrap_or_else(|| {
                Arc::make_mut(&mut self.source).files.push(text);
                self.source.files.len() - 1
            })
    }
}

fn refusal(error: &io::Error) -> Fault {
    Fault::File(exception_of(error), error.to_string())
}

/// The rest of `file`, as plain text.
fn source_in(file: &mut FileStream) -> io::Result<SourceFile> {
    let (mut lines, mut left) = (Vec::new(), MOST_SOURCE_BYTES);
    while let Some(line) = file.read_line(left)? {
        let too_large =
            || io::Error::other(format!("{} is too large to include", file.name.display()));
        left = left.checked_sub(line.len() + 1).ok_or_else(too_large)?;
        lines.push(line);
    }
    if let Some(first) = lines
        .first_mut()
        .filter(|it| it.starts_with(b"\xEF\xBB\xBF"))
    {
        first.drain(..3);
    }
    Ok(SourceFile {
        name: file.name.to_string_lossy().into_owned(),
        body: Body::Text(lines),
    })
}
