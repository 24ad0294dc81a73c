//! One file: its bytes fetched, and its text cut into lines or screens.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use forthc_runtime::source::{Body, SCREEN_BYTES, Screen, Screens, SourceFile};
use forthc_runtime::sys::visible;

use super::content::Content;
use super::error::{Fault, SourceError, Warnings};
use super::{Format, ReadOptions, ScreenRange, by_file, records, strays};

/// An image of all 65,536 screens has this size.
pub const MAX_FILE_BYTES: usize = 64 << 20;
/// More than a listing of all the screens has.
pub const MAX_LINES: usize = 2_000_000;

/// A source file, read.
#[derive(Debug)]
pub struct Document {
    pub file: SourceFile,
    pub format: Format,
    /// The screens that are loaded when no flag says which.
    pub start: Vec<Screen>,
    /// The name in the dialect comment above the text or the screens.
    pub heading_dialect: Option<String>,
    /// The same for the processor.
    pub heading_cpu: Option<String>,
    pub warnings: Vec<String>,
    /// The screens that could not be read, which are blank. That is an error once one is wanted.
    pub damaged: Vec<(Screen, SourceError)>,
    /// In a listing by file, whose numbers count within each, the file that each of `start` begins.
    listed_files: Vec<String>,
}

impl Document {
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, SourceError> {
        let name = path.display().to_string();
        let bytes = fetch(path).map_err(|fault| fault.in_file(&name))?;
        Self::parse(&name, bytes, options)
    }

    /// Reads `bytes` as the file that messages call `name`.
    pub fn parse(name: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, SourceError> {
        let mut warnings = Warnings {
            file: name,
            messages: Vec::new(),
        };
        let content =
            Content::of(bytes, options, &mut warnings).map_err(|flaw| flaw.in_file(name))?;
        Ok(Self {
            file: SourceFile {
                name: name.to_owned(),
                body: content.body,
            },
            format: content.format,
            start: content.start,
            heading_dialect: content.heading_dialect,
            heading_cpu: content.heading_cpu,
            warnings: warnings.messages,
            damaged: content
                .damaged
                .into_iter()
                .map(|(screen, flaw)| (screen, flaw.in_file(name)))
                .collect(),
            listed_files: content.listed_files,
        })
    }

    /// Fails if a screen that is `wanted` is damaged, and makes warnings of the other damage.
    pub fn check_whole(&mut self, wanted: impl Fn(Screen) -> bool) -> Result<(), SourceError> {
        if let Some(index) = self.damaged.iter().position(|it| wanted(it.0)) {
            return Err(self.damaged.swap_remove(index).1);
        }
        let warning =
            |(screen, error): &(Screen, _)| format!("{error} (screen {screen} is read as blank)");
        self.warnings.extend(self.damaged.iter().map(warning));
        Ok(())
    }

    /// Mends what would stop a load, but is kept when screens are only shown or converted.
    pub(super) fn prepare_to_load(&mut self) {
        let Body::Screens(screens) = &mut self.file.body else {
            return;
        };
        let mends = [
            (strays::blank_on_screens(screens), strays::REMARK),
            (
                records::part_words(screens),
                "a word in column 64 is read as ending with its 128-byte record, as on CP/M",
            ),
        ];
        let mut warnings = Warnings {
            file: &self.file.name,
            messages: Vec::new(),
        };
        for (numbers, remark) in mends.iter().filter(|(numbers, _)| !numbers.is_empty()) {
            warnings.add(&format!("{}: {remark}", ScreenRange::describe(numbers)));
        }
        self.warnings.append(&mut warnings.messages);
    }

    /// Renumbers a listing by file to follow screen `last`, if it has any number up to that.
    pub(super) fn move_behind(&mut self, last: Screen) -> Result<(), SourceError> {
        let name = &self.file.name;
        if let Body::Screens(screens) = &mut self.file.body
            && !self.listed_files.is_empty()
            && screens.numbers.first().is_some_and(|&first| first <= last)
        {
            let (distance, remark) =
                by_file::move_behind(screens, last).map_err(|it| it.in_file(name))?;
            self.start.iter_mut().for_each(|it| *it += distance);
            self.damaged.iter_mut().for_each(|it| it.0 += distance);
            self.warnings
                .push(format!("{}: {remark}", visible::line(name)));
        }
        Ok(())
    }

    /// Lets `FLOAD` find the files of a listing by file.
    pub(super) fn signpost_files(&mut self) {
        if let Body::Screens(screens) = &mut self.file.body {
            for (&first, name) in self.start.iter().zip(&self.listed_files) {
                by_file::signpost(screens, first, name);
            }
        }
    }

    /// Whether its text has these letters anywhere.
    pub(super) fn mentions(&self, word: &[u8]) -> bool {
        let is_in = |text: &Vec<u8>| text.windows(word.len()).any(|it| it == word);
        match &self.file.body {
            Body::Screens(screens) => is_in(&screens.bytes),
            Body::Text(lines) => lines.iter().any(is_in),
        }
    }

    pub fn screens(&self) -> Option<&Screens> {
        match &self.file.body {
            Body::Screens(screens) => Some(screens),
            Body::Text(_) => None,
        }
    }
}

pub(super) fn fetch(path: &Path) -> Result<Vec<u8>, Fault> {
    let fault = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => Fault::Missing,
        io::ErrorKind::IsADirectory => Fault::Directory,
        _ => Fault::Unreadable(error),
    };
    let file = File::open(path).map_err(fault)?;
    let size = file.metadata().map_err(fault)?.len();
    let size = usize::try_from(size)
        .ok()
        .filter(|&size| size <= MAX_FILE_BYTES)
        .ok_or(Fault::TooLarge)?;
    // With room to pad the last screen, an image never moves. A pipe has no size, hence `take`.
    let mut bytes = Vec::with_capacity(size + SCREEN_BYTES);
    file.take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(fault)?;
    if bytes.len() > MAX_FILE_BYTES {
        Err(Fault::TooLarge)
    } else {
        Ok(bytes)
    }
}
