//! One file: its bytes fetched, its container told, and its text cut into lines or screens.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use forthc_runtime::source::{Body, SCREEN_BYTES, Screen, Screens, SourceFile};

use super::clues::{self, continues, is_code, loaded_screens, words};
use super::encoding::{self, Line};
use super::error::{Fault, Flaw, SourceError, Warnings};
use super::listing::Listing;
use super::write::rows;
use super::{Format, ReadOptions, fixed, image, upload};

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
    pub warnings: Vec<String>,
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
            warnings: warnings.messages,
        })
    }

    pub fn screens(&self) -> Option<&Screens> {
        match &self.file.body {
            Body::Screens(screens) => Some(screens),
            Body::Text(_) => None,
        }
    }
}

fn fetch(path: &Path) -> Result<Vec<u8>, Fault> {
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

struct Content {
    format: Format,
    body: Body,
    start: Vec<Screen>,
    heading_dialect: Option<String>,
}

impl Content {
    fn of(
        mut bytes: Vec<u8>,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Flaw> {
        if options.format.is_none()
            && let Some(kind) = encoding::foreign(&bytes)
        {
            return Err(Fault::Foreign(kind).into());
        }
        if options.format != Some(Format::Image) {
            bytes = encoding::narrow(bytes);
        }
        if options
            .format
            .map_or_else(|| image::is_image(&bytes), |format| format == Format::Image)
        {
            let screens = image::read(bytes, options.first_screen.unwrap_or(0), warnings)?;
            return Ok(Self::disk(Format::Image, screens));
        }
        let text = encoding::decode(bytes, warnings)?;
        let lines = Line::split(&text);
        if text.trim().is_empty() && !fixed::is_padded(&lines) {
            return Err(Fault::Empty.into());
        }
        Self::of_lines(&lines, options, warnings)
    }

    fn of_lines(
        lines: &[Line],
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self, Flaw> {
        let listing = Listing::find(lines);
        let tilde = upload::start(lines);
        let format = options.format.unwrap_or_else(|| match &listing {
            _ if fixed::is_padded(lines) && !listing.as_ref().is_some_and(Listing::breaks_grid) => {
                Format::Lines
            }
            Some(listing)
                if tilde.is_none_or(|tilde| tilde > listing.preamble.len())
                    && listing.is_convincing() =>
            {
                Format::Listing
            }
            _ if tilde.is_some() => Format::Upload,
            _ => Format::Text,
        });
        let (body, start, heading) = match format {
            Format::Image | Format::Lines => {
                let screens = fixed::read(lines, options.first_screen.unwrap_or(0), warnings)?;
                return Ok(Self::disk(format, screens));
            }
            Format::Listing => {
                let listing = listing.ok_or(Fault::NoHeader)?;
                let (screens, order) = listing.read(warnings)?;
                let start = first_of_listing(&screens, &order);
                (Body::Screens(screens), vec![start], listing.preamble)
            }
            Format::Upload => {
                let (screens, mut start) =
                    upload::read(lines, options.first_screen.unwrap_or(1), warnings)?;
                // A first screen that loads others decides what is read. Else the transfer is one text.
                if any_row(&screens, start[0], |row| {
                    continues(row) || loaded_screens(row).next().is_some()
                }) {
                    start.truncate(1);
                }
                if start == [0] {
                    start[0] = first_of_listing(&screens, &screens.numbers);
                }
                (Body::Screens(screens), start, &lines[..tilde.unwrap_or(0)])
            }
            Format::Text => {
                if options.format.is_none() && fixed::may_be_trimmed(lines) {
                    warnings.add(
                        "read as plain text; if every 16 lines are a screen, give --format lines",
                    );
                }
                let bytes = |line: &Line| line.text.replace('\x0C', " ").into_bytes();
                let comments = lines
                    .iter()
                    .take_while(|line| words(line.text).next().is_none())
                    .count();
                (
                    Body::Text(lines.iter().map(bytes).collect()),
                    Vec::new(),
                    &lines[..lines.len().min(comments + 1)],
                )
            }
        };
        let heading_dialect = heading.iter().find_map(|line| clues::dialect(line.text));
        Ok(Self {
            format,
            body,
            start,
            heading_dialect,
        })
    }

    /// A disk starts at screen 1, or at its first if it has no such screen.
    fn disk(format: Format, screens: Screens) -> Self {
        let start = screens
            .get(1)
            .map(|_| 1)
            .or(screens.numbers.first().copied());
        Self {
            format,
            body: Body::Screens(screens),
            start: start.into_iter().collect(),
            heading_dialect: None,
        }
    }
}

/// The listing of a whole disk opens with screen 0, which by custom is a title page.
fn first_of_listing(screens: &Screens, order: &[Screen]) -> Screen {
    match *order {
        [0, second, ..] if !any_row(screens, 0, is_code) => second,
        _ => order[0],
    }
}

fn any_row(screens: &Screens, number: Screen, test: impl Fn(&str) -> bool) -> bool {
    screens
        .get(number)
        .is_some_and(|block| rows(block).any(|row| test(&row)))
}
