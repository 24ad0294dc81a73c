//! Screens under construction from the lines of a file.
//!
//! A column is a byte. Text beyond ASCII is kept as UTF-8, so it takes more columns than it shows.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use encoding_rs::WINDOWS_1252;
use forthc_runtime::source::{COLUMNS, LINES, LineOrigin, SCREEN_BYTES, Screen, Screens};

use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};
use super::fit::{self, Flow};

/// The text that one line of a file has for a screen. The default is a line that is left out.
#[derive(Clone, Default)]
pub struct Row {
    pub text: String,
    pub origin: LineOrigin,
}

impl Row {
    pub fn new(text: String, line: u32, margin: usize) -> Self {
        let margin = margin.try_into().unwrap_or(u16::MAX);
        let origin = LineOrigin { line, margin };
        Self { text, origin }
    }

    /// What `line` holds from `column` on.
    pub fn of(line: Line, column: usize) -> Self {
        let (mut text, margin) = line.text_from(column);
        if text.chars().count() > COLUMNS {
            // The writer's tab stops may have been closer than ours.
            let unexpanded = line.text.trim_end().chars().skip(margin);
            text = unexpanded.map(|c| c.max(' ')).collect();
        }
        Self::new(text, line.number, margin)
    }

    /// Its bytes, as Latin-1 if only those fit a screen's line.
    fn bytes(&self) -> Result<Vec<u8>, Fault> {
        let latin = || {
            let (windows, _, is_lossy) = WINDOWS_1252.encode(&self.text);
            let plain = || self.text.chars().map(u8::try_from).collect();
            if is_lossy {
                plain()
            } else {
                Ok(windows.into_owned())
            }
        };
        match (self.text.len(), self.text.chars().count()) {
            (..=COLUMNS, _) => Ok(self.text.clone().into_bytes()),
            (bytes, ..=COLUMNS) => latin().map_err(|_| Fault::WideLine(bytes)),
            (_, columns) => Err(Fault::LongLine(columns)),
        }
    }
}

/// What was done to a line of the file, or to the screen that it opens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mend {
    Narrowed,
    Shortened,
    Packed,
    Repeated,
    Spoilt,
}

impl Mend {
    fn remark(self) -> &'static str {
        match self {
            Self::Narrowed => "the line is too long for a screen in UTF-8, and is kept as Latin-1",
            Self::Shortened => {
                "the line has over 64 columns, so it loses blanks or comment, or runs on into the next"
            }
            Self::Packed => {
                "the screen has over 16 lines, so they are moved together, and may lose comments"
            }
            Self::Spoilt => "this copy of a screen is damaged; the other is read",
            Self::Repeated => {
                "this screen's number was given before, with other text; only the first is read"
            }
        }
    }
}

pub struct Sheet {
    pub number: Screen,
    /// The line of the file that opened it.
    opened: u32,
    bytes: Vec<u8>,
    origins: [LineOrigin; LINES],
    mends: Vec<(Mend, u32)>,
}

impl Sheet {
    /// A blank screen `number`, which starts at `line` of the file.
    pub fn open(number: usize, line: u32) -> Result<Self, Flaw> {
        Ok(Self {
            number: Screen::try_from(number).map_err(|_| Fault::NumberTooHigh.at(line))?,
            opened: line,
            bytes: vec![b' '; SCREEN_BYTES],
            origins: Default::default(),
            mends: Vec::new(),
        })
    }

    /// Puts `row` on the line `index` just as it is, or fails.
    pub fn set(&mut self, index: usize, row: &Row) -> Result<(), Flaw> {
        let bytes = row.bytes().map_err(|fault| fault.at(row.origin.line))?;
        if bytes.len() < row.text.len() {
            self.mends.push((Mend::Narrowed, row.origin.line));
        }
        self.put(index, &bytes, row.origin);
        Ok(())
    }

    /// Fills the line `index` with `bytes`, which must fit.
    pub fn put(&mut self, index: usize, bytes: &[u8], origin: LineOrigin) {
        self.bytes[index * COLUMNS..][..bytes.len()].copy_from_slice(bytes);
        self.origins[index] = origin;
    }

    /// Puts all of `rows` on the screen, making them fit if need be. `narrow` is the width of
    /// their lines if they come from a machine whose screens have more and shorter lines.
    pub fn fill(&mut self, rows: &[Row], narrow: Option<usize>) -> Result<(), Flaw> {
        let used = rows.iter().rposition(|row| !row.text.is_empty());
        let is_tall = used.is_some_and(|last| last >= LINES);
        let wide = rows.iter().filter(|row| row.bytes().is_err());
        let mut mends: Vec<_> = wide.map(|row| (Mend::Shortened, row.origin.line)).collect();
        let Flow { bytes, origins } = match narrow.and_then(|width| fit::tile(rows, width)) {
            Some(tiled) => tiled,
            None if !is_tall && mends.is_empty() => {
                let mut rows = rows.iter().take(LINES).enumerate();
                return rows.try_for_each(|(index, row)| self.set(index, row));
            }
            None => {
                mends.extend(is_tall.then_some((Mend::Packed, self.opened)));
                fit::fit(rows).ok_or_else(|| Fault::LongScreen(self.number).at(self.opened))?
            }
        };
        self.origins.copy_from_slice(&origins);
        (self.bytes, self.mends) = (bytes, mends);
        Ok(())
    }

    fn is_blank(&self) -> bool {
        self.words().next().is_none()
    }

    fn words(&self) -> impl Iterator<Item = &[u8]> {
        let words = self.bytes.split(|&byte| byte == b' ');
        words.filter(|word| !word.is_empty())
    }
}

/// The screens of one file, read.
#[derive(Default)]
pub struct Pages {
    pub screens: Screens,
    /// Their numbers in the order of the file.
    pub order: Vec<Screen>,
    /// Those that could not be read, and are blank in `screens`.
    pub damaged: Vec<(Screen, Flaw)>,
}

/// The screens of one file, in any order.
#[derive(Default)]
pub struct Sheets {
    sheets: BTreeMap<Screen, Sheet>,
    order: Vec<Screen>,
    damaged: Vec<(Screen, Flaw)>,
}

impl Sheets {
    /// Of two screens with one number, the first that has any text is kept.
    pub fn add(&mut self, sheet: Sheet) {
        match self.sheets.entry(sheet.number) {
            Entry::Vacant(place) => {
                self.order.push(sheet.number);
                place.insert(sheet);
            }
            Entry::Occupied(mut old) if old.get().is_blank() => drop(old.insert(sheet)),
            Entry::Occupied(mut old) => {
                if !sheet.is_blank() && sheet.words().ne(old.get().words()) {
                    old.get_mut().mends.push((Mend::Repeated, sheet.opened));
                }
            }
        }
    }

    /// Adds a blank `sheet` in place of one that has a `flaw`.
    pub fn add_damaged(&mut self, sheet: Sheet, flaw: Flaw) {
        self.damaged.push((sheet.number, flaw));
        self.add(sheet);
    }

    /// Fails if damage has left no text at all.
    pub fn finish(mut self, warnings: &mut Warnings) -> Result<Pages, Flaw> {
        if !self.damaged.is_empty() && self.sheets.values().all(Sheet::is_blank) {
            return Err(self.damaged.swap_remove(0).1);
        }
        let (mut screens, mut mends, mut damaged) = (Screens::default(), Vec::new(), Vec::new());
        for (number, flaw) in self.damaged {
            match self.sheets[&number].is_blank() {
                true => damaged.push((number, flaw)),
                false => mends.extend(flaw.line.map(|line| (Mend::Spoilt, line))),
            }
        }
        for sheet in self.sheets.into_values() {
            screens.numbers.push(sheet.number);
            screens.bytes.extend(sheet.bytes);
            screens.origins.push(sheet.origins);
            mends.extend(sheet.mends);
        }
        mends.sort_unstable();
        for alike in mends.chunk_by(|a, b| a.0 == b.0) {
            let lines: Vec<_> = alike.iter().map(|&(_, line)| line).collect();
            warnings.add_lines(&lines, alike[0].0.remark());
        }
        Ok(Pages {
            screens,
            order: self.order,
            damaged,
        })
    }
}
