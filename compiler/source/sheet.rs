//! Screens under construction from the lines of a file.
//!
//! A column is a byte. Text beyond ASCII is kept as UTF-8, so it takes more columns than it shows.

use std::collections::BTreeMap;

use forthc_runtime::source::{COLUMNS, LINES, LineOrigin, SCREEN_BYTES, Screen, Screens};

use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};

/// One screen, blank until its rows are set.
pub struct Sheet {
    pub number: Screen,
    /// The line of the file that opened it.
    opened: u32,
    bytes: Vec<u8>,
    origins: [LineOrigin; LINES],
    /// The file's lines that fit only as Latin-1.
    narrowed: Vec<u32>,
}

impl Sheet {
    /// Fills `row` with what `line` holds from `column` on.
    pub fn set(&mut self, row: usize, line: Line, column: usize) -> Result<(), Flaw> {
        let (mut text, margin) = line.text_from(column);
        let columns = text.chars().count();
        if columns > COLUMNS {
            // The writer's tab stops may have been closer than ours.
            let unexpanded: String = line.text.trim_end().chars().skip(margin).collect();
            text = unexpanded.replace('\t', " ");
            if text.chars().count() > COLUMNS {
                return Err(Fault::LongLine(columns).at(line.number));
            }
        }
        let bytes = if text.len() <= COLUMNS {
            text.into_bytes()
        } else {
            self.narrowed.push(line.number);
            let latin: Result<_, _> = text.chars().map(u8::try_from).collect();
            latin.map_err(|_| Fault::WideLine(text.len()).at(line.number))?
        };
        self.put(row, &bytes, line.number, margin);
        Ok(())
    }

    /// Fills `row` with `bytes`, which must fit.
    pub fn put(&mut self, row: usize, bytes: &[u8], line: u32, margin: usize) {
        self.bytes[row * COLUMNS..][..bytes.len()].copy_from_slice(bytes);
        self.origins[row] = LineOrigin {
            line,
            margin: margin.try_into().unwrap_or(u16::MAX),
        };
    }
}

/// The screens of one file, in any order.
#[derive(Default)]
pub struct Sheets(BTreeMap<Screen, Sheet>);

impl Sheets {
    /// Starts screen `number` at `line` of the file.
    pub fn open(&mut self, number: usize, line: u32) -> Result<&mut Sheet, Flaw> {
        let number = Screen::try_from(number).map_err(|_| Fault::NumberTooHigh.at(line))?;
        if let Some(sheet) = self.0.get(&number) {
            return Err(Fault::Repeated {
                screen: number,
                first: sheet.opened,
            }
            .at(line));
        }
        Ok(self.0.entry(number).or_insert(Sheet {
            number,
            opened: line,
            bytes: vec![b' '; SCREEN_BYTES],
            origins: Default::default(),
            narrowed: Vec::new(),
        }))
    }

    pub fn finish(self, warnings: &mut Warnings) -> Screens {
        let (mut screens, mut narrowed) = (Screens::default(), Vec::new());
        for sheet in self.0.into_values() {
            screens.numbers.push(sheet.number);
            screens.bytes.extend(sheet.bytes);
            screens.origins.push(sheet.origins);
            narrowed.extend(sheet.narrowed);
        }
        warnings.add_lines(
            &narrowed,
            "the line is too long for a screen in UTF-8, and is kept as Latin-1",
        );
        screens
    }
}
