//! Telling a file's container from its bytes, and handing them to that container's reader.

use forthc_runtime::source::{Body, Screen, Screens};

use super::clues::{self, continues, is_code, loaded_screens, words};
use super::encoding::{self, Line};
use super::error::{Fault, Flaw, Warnings};
use super::listing::Listing;
use super::sheet::Pages;
use super::write::{is_data, rows};
use super::{
    Format, ReadOptions, by_file, dump, fixed, flattened, image, micros, pasted, strays, upload,
};

pub struct Content {
    pub format: Format,
    pub body: Body,
    pub start: Vec<Screen>,
    pub heading_dialect: Option<String>,
    pub heading_cpu: Option<String>,
    pub damaged: Vec<(Screen, Flaw)>,
    pub listed_files: Vec<String>,
}

impl Content {
    pub fn of(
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
            micros::to_ascii(&mut bytes);
        }
        if options
            .format
            .map_or_else(|| image::is_image(&bytes), |format| format == Format::Image)
        {
            let screens = image::read(bytes, options.first_screen.unwrap_or(0), warnings)?;
            return Ok(Self::disk(Format::Image, screens));
        }
        let mut text = encoding::decode(bytes, warnings)?;
        // A script's first line is the system's.
        if text.starts_with("#!/") || text.starts_with("#! ") {
            text.drain(..text.find('\n').unwrap_or(text.len()));
        }
        let may_be_listing = options.format.is_none_or(|it| it == Format::Listing);
        if may_be_listing && dump::is_dump(&Line::split(&text)) {
            let pages = dump::read(&Line::split(&text), warnings)?;
            let start = first_of_dump(&pages);
            return Ok(Self::listing(pages, vec![start], &[]));
        }
        // A format that is named is the way to have a text taken as it stands.
        let lines = match options.format {
            Some(_) => Line::split(&text),
            None => {
                text = pasted::restore(strays::blank_in_text(text, warnings), warnings)?;
                pasted::unfence(Line::split(&text), warnings)
            }
        };
        if lines.iter().all(|line| line.is_blank()) && !fixed::is_padded(&lines) {
            return Err(Fault::Empty.into());
        }
        let files = by_file::starts(&lines);
        if may_be_listing && let Some(&first) = files.first() {
            let (pages, start) = by_file::read(&lines, &files, warnings)?;
            let above = lines[..first].iter().filter(|line| is_code(line.text));
            let above: Vec<_> = above.map(|line| line.number).collect();
            warnings.add_lines(&above, "this line is on no screen, and is not read");
            let listing = Self::listing(pages, start, &lines[..first]);
            return Ok(Self {
                listed_files: by_file::names(&lines, &files),
                ..listing
            });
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
        match format {
            Format::Image | Format::Lines => {
                let screens = fixed::read(lines, options.first_screen.unwrap_or(0), warnings)?;
                Ok(Self::disk(format, screens))
            }
            Format::Listing => {
                let listing = listing.ok_or(Fault::NoHeader)?;
                let pages = listing.read(warnings)?;
                let start = first_of_listing(&pages.screens, &pages.order);
                Ok(Self::listing(pages, vec![start], listing.preamble))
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
                let heading = &lines[..tilde.unwrap_or(0)];
                Ok(Self::new(format, Body::Screens(screens), start).under(heading))
            }
            Format::Text
                if options.format.is_none()
                    && let Some(start) = fixed::start_of_trimmed(lines) =>
            {
                warnings.add(
                    "every 16 lines are read as a screen; if they are not, give --format text",
                );
                let screens = fixed::read(lines, options.first_screen.unwrap_or(0), warnings)?;
                let start = vec![screens.numbers[usize::from(start)]];
                Ok(Self::new(Format::Lines, Body::Screens(screens), start))
            }
            Format::Text => Ok(Self::text(lines, options.format.is_none(), warnings)),
        }
    }

    fn new(format: Format, body: Body, start: Vec<Screen>) -> Self {
        Self {
            format,
            body,
            start,
            heading_dialect: None,
            heading_cpu: None,
            damaged: Vec::new(),
            listed_files: Vec::new(),
        }
    }

    /// The same with the dialect and the processor that a line of `heading` names.
    fn under(mut self, heading: &[Line]) -> Self {
        let named = |key| heading.iter().find_map(|line| clues::named(key, line.text));
        (self.heading_dialect, self.heading_cpu) = (named("dialect"), named("cpu"));
        self
    }

    fn listing(pages: Pages, start: Vec<Screen>, heading: &[Line]) -> Self {
        Self {
            damaged: pages.damaged,
            ..Self::new(Format::Listing, Body::Screens(pages.screens), start).under(heading)
        }
    }

    fn text(lines: &[Line], is_guess: bool, warnings: &mut Warnings) -> Self {
        if is_guess && fixed::may_be_trimmed(lines) {
            warnings.add("read as plain text; if every 16 lines are a screen, give --format lines");
        }
        let mut texts = Vec::new();
        for line in lines {
            texts.resize(line.number as usize - 1, String::new());
            texts.push(line.text.replace('\x0C', " "));
        }
        flattened::mend(&mut texts, warnings);
        let comments = texts.iter().take_while(|text| words(text).next().is_none());
        let heading = texts.iter().take(comments.count() + 1);
        let named = |key| heading.clone().find_map(|text| clues::named(key, text));
        let (heading_dialect, heading_cpu) = (named("dialect"), named("cpu"));
        let body = Body::Text(texts.into_iter().map(String::into_bytes).collect());
        Self {
            heading_dialect,
            heading_cpu,
            ..Self::new(Format::Text, body, Vec::new())
        }
    }

    /// A disk starts at screen 1, or at its first if it has no such screen.
    fn disk(format: Format, screens: Screens) -> Self {
        let start = screens
            .get(1)
            .map(|_| 1)
            .or(screens.numbers.first().copied());
        Self::new(format, Body::Screens(screens), start.into_iter().collect())
    }
}

/// The dump of a whole disk opens with the system's binary blocks.
fn first_of_dump(pages: &Pages) -> Screen {
    let is_text = |&number: &Screen| {
        let block = pages.screens.get(number).unwrap_or_default();
        !is_data(block) && rows(block).any(|row| !row.is_empty())
    };
    let texts: Vec<_> = pages.order.iter().copied().filter(is_text).collect();
    first_of_listing(
        &pages.screens,
        if texts.is_empty() {
            &pages.order
        } else {
            &texts
        },
    )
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
