//! A program's text as the machine reads it: decoded, and cut into lines or screens.
//!
//! An executable carries this value, so that it can go on with the load and quote the source in
//! its messages. Telling file formats apart is the compiler's work.

use std::ops::RangeInclusive;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

/// The number of a screen or block.
pub type Screen = u16;

/// Characters on a line of a screen.
pub const COLUMNS: usize = 64;
/// Lines on a screen.
pub const LINES: usize = 16;
/// Bytes in a screen or block.
pub const SCREEN_BYTES: usize = COLUMNS * LINES;

/// A line of text or a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Origin {
    /// Both are indices, from 0.
    Line { file: u32, line: u32 },
    /// A screen as the source has it.
    Screen(Screen),
    /// A screen as it was loaded from mass storage, and an index into the texts kept of those.
    Revision { screen: Screen, index: u16 },
    /// An index into the lines typed after the source: the entry text, then the console's.
    Typed(u32),
}

impl Origin {
    pub fn screen(self) -> Option<Screen> {
        match self {
            Self::Screen(screen) | Self::Revision { screen, .. } => Some(screen),
            Self::Line { .. } | Self::Typed(_) => None,
        }
    }
}

/// A word's place in the text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Place {
    pub origin: Origin,
    pub offset: u16,
    pub length: u16,
}

impl Place {
    pub fn new(origin: Origin, offset: usize, length: usize) -> Self {
        Self {
            origin,
            offset: offset as u16,
            length: length as u16,
        }
    }
}

/// Every file of a program, and the order in which their text is read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    pub files: Vec<SourceFile>,
    pub steps: Vec<Step>,
}

/// One stretch of a load.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// Type every line of the text file with this index.
    Type(usize),
    /// `LOAD` a screen, unless an earlier step has already read it.
    Load(Screen),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SourceFile {
    /// The name that messages use.
    pub name: String,
    pub body: Body,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Body {
    /// Lines without their ends. Element `i` is line `i + 1` of the file.
    Text(Vec<Vec<u8>>),
    Screens(Screens),
}

/// The screens of one file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Screens {
    /// Each screen's number, rising.
    pub numbers: Vec<Screen>,
    /// [`SCREEN_BYTES`] for each of `numbers`. Blocks hold data too, so any byte may occur.
    pub bytes: Vec<u8>,
    /// For each of `numbers`, where its lines stand in the file. Empty for a block image.
    pub origins: Vec<[LineOrigin; LINES]>,
}

/// Where a screen's line stands in a file that has lines of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LineOrigin {
    /// The file's line, from 1; 0 if the file leaves this line out.
    pub line: u32,
    /// Characters on that line before the screen's first column.
    pub margin: u16,
}

impl SourceFile {
    /// Blanks the `#!` line of a script, which is for the system that starts it.
    pub fn drop_interpreter_line(&mut self) {
        let Body::Text(lines) = &mut self.body else {
            return;
        };
        let command = |line: &[u8]| Some(line.strip_prefix(b"#!")?.trim_ascii_start().to_vec());
        let first = lines.first_mut();
        if let Some(line) =
            first.filter(|line| command(line).is_some_and(|it| it.starts_with(b"/")))
        {
            line.clear();
        }
    }
}

impl Screens {
    /// The bytes of screen `number`, if this file has it.
    pub fn get(&self, number: Screen) -> Option<&[u8]> {
        let index = self.numbers.binary_search(&number).ok()?;
        self.bytes.chunks_exact(SCREEN_BYTES).nth(index)
    }

    /// Where `line` of screen `number` stands in the file, if that is known.
    pub fn origin(&self, number: Screen, line: usize) -> Option<LineOrigin> {
        let index = self.numbers.binary_search(&number).ok()?;
        let origin = *self.origins.get(index)?.get(line)?;
        (origin.line != 0).then_some(origin)
    }
}

/// `path` without the `.` and `folder/..` that would give one file two names.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        let is_real_folder = || tidy.file_name().is_some() && !tidy.is_symlink();
        match part {
            Component::CurDir => {}
            Component::ParentDir if is_real_folder() => drop(tidy.pop()),
            _ => tidy.push(part),
        }
    }
    tidy
}

impl Source {
    /// A program of one plain text, split at line feeds.
    pub fn from_text(name: &str, text: &str) -> Self {
        let lines = text.lines().map(|line| line.as_bytes().to_vec()).collect();
        Self {
            files: vec![SourceFile {
                name: name.to_owned(),
                body: Body::Text(lines),
            }],
            steps: vec![Step::Type(0)],
        }
    }

    /// The file that holds screen `number`, and its screens. No two files hold the same one.
    pub fn holder(&self, number: Screen) -> Option<(&SourceFile, &Screens)> {
        self.files.iter().find_map(|file| match &file.body {
            Body::Screens(screens) if screens.get(number).is_some() => Some((file, screens)),
            _ => None,
        })
    }

    /// The index of the file that has the text at `origin`.
    pub fn file_of(&self, origin: Origin) -> Option<usize> {
        match origin {
            Origin::Line { file, .. } => Some(file as usize),
            _ => {
                let (holder, _) = self.holder(origin.screen()?)?;
                (self.files.iter()).position(|file| std::ptr::eq(file, holder))
            }
        }
    }

    /// The paths at which a file that is included as `name` is sought: beside the file `from` which
    /// it is included, and then in the current folder.
    pub fn paths_of(&self, name: &Path, from: Option<usize>) -> Vec<PathBuf> {
        let folder = from.and_then(|from| Path::new(&self.files[from].name).parent());
        let paths = folder
            .map(|folder| folder.join(name))
            .into_iter()
            .chain([name.to_owned()]);
        let mut paths = Vec::from_iter(paths.map(|path| tidied(&path)));
        paths.dedup();
        paths
    }

    /// The index of the newest file that has one of these.
    pub fn file_at(&self, paths: &[PathBuf]) -> Option<usize> {
        let is_at = |path: &PathBuf, file: &SourceFile| tidied(file.name.as_ref()) == *path;
        (paths.iter()).find_map(|path| self.files.iter().rposition(|file| is_at(path, file)))
    }

    /// The line or the screen at `origin`.
    pub fn text_at(&self, origin: Origin) -> Option<&[u8]> {
        match origin {
            Origin::Line { file, line } => match &self.files.get(file as usize)?.body {
                Body::Text(lines) => lines.get(line as usize).map(Vec::as_slice),
                Body::Screens(_) => None,
            },
            Origin::Screen(number) => self.screen(number),
            Origin::Revision { .. } | Origin::Typed(_) => None,
        }
    }

    /// Every line and screen of every file, loaded or not.
    pub fn origins(&self) -> impl Iterator<Item = Origin> {
        (0..).zip(&self.files).flat_map(|(file, given)| {
            let (lines, screens) = match &given.body {
                Body::Text(lines) => (lines.len() as u32, &[][..]),
                Body::Screens(screens) => (0, &screens.numbers[..]),
            };
            let lines = (0..lines).map(move |line| Origin::Line { file, line });
            lines.chain(screens.iter().copied().map(Origin::Screen))
        })
    }

    /// Every blank-delimited word of those.
    pub fn words(&self) -> impl Iterator<Item = (Place, &[u8])> {
        self.origins().flat_map(|origin| {
            let text = self.text_at(origin).unwrap_or_default();
            let words = text
                .split(|&char| char <= b' ')
                .filter(|word| !word.is_empty());
            words.map(move |word| {
                let offset = word.as_ptr().addr() - text.as_ptr().addr();
                (Place::new(origin, offset, word.len()), word)
            })
        })
    }

    /// The screens of each file that has any.
    fn screens(&self) -> impl Iterator<Item = &Screens> {
        self.files.iter().filter_map(|file| match &file.body {
            Body::Screens(screens) => Some(screens),
            Body::Text(_) => None,
        })
    }

    /// From the lowest screen that a file holds to the highest.
    pub fn extent(&self) -> Option<RangeInclusive<Screen>> {
        let numbers = || self.screens().map(|screens| &screens.numbers);
        let first = numbers().filter_map(|held| held.first()).min()?;
        let last = numbers().filter_map(|held| held.last()).max()?;
        Some(*first..=*last)
    }

    /// Whether screen `number` counts as the source's. A listing leaves blank screens out, and
    /// its last may end in `-->`.
    pub fn spans(&self, number: Screen) -> bool {
        self.extent()
            .is_some_and(|held| (*held.start()..=held.end().saturating_add(1)).contains(&number))
    }

    /// The bytes of screen `number`.
    pub fn screen(&self, number: Screen) -> Option<&[u8]> {
        self.holder(number)?.1.get(number)
    }
}
