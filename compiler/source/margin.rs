//! Line numbers in the margin of a listing.
//!
//! A line of Forth may start with a number of its own, so no single line shows that there is a
//! margin. The lines of a whole listing vote, and together fix the column where the text starts.

use forthc_runtime::source::LINES;
use forthc_runtime::vm::lexicon::{Defines, Steers};

use super::clues::{is_code, words};
use super::encoding::Line;
use super::header::is_rule;
use crate::dialect::usual;

/// The lines of a screen on a machine whose display has 32 columns.
const NARROW_LINES: usize = 32;
/// So many lines are no slip, but the way of a machine with a narrow display.
pub const TALL: usize = 24;
const BARS: [char; 3] = ['|', '│', '║'];

/// A number that opens a line, and may be its place on the screen.
#[derive(Clone, Copy)]
pub struct Margin<'a> {
    pub line: Line<'a>,
    pub value: usize,
    digits: usize,
    /// Whether this number or one above it on the screen has a hex digit.
    is_hex: bool,
    /// The mark after the number, as in `3:` or `3 |`.
    mark: Option<char>,
    /// Bytes of the line up to the end of the number, and of its mark.
    ends: [usize; 2],
}

impl<'a> Margin<'a> {
    /// The first hex number, and the first past 16, count only straight after the number before.
    fn parse(line: Line<'a>, previous: Option<Self>) -> Option<Self> {
        let start = line
            .text
            .trim_start_matches(|c: char| c.is_whitespace() || c.is_control());
        let mut rest = start.trim_start_matches(|c: char| c.is_ascii_hexdigit() || is_misread(c));
        let written = &start[..start.len() - rest.len()];
        let number = &written.replace(['l', 'I'], "1").replace('O', "0");
        let follows = |value: &usize| previous.is_some_and(|above| above.value + 1 == *value);
        let was_hex = previous.is_some_and(|above| above.is_hex);
        let hex = usize::from_str_radix(number, 16).ok();
        let hex = hex.filter(|value| follows(value) || (was_hex && *value > LINES));
        let decimal = number.parse().ok();
        let value = if was_hex {
            hex.or(decimal)
        } else {
            decimal.or(hex)
        };
        let is_tall = previous.is_some_and(|above| above.value > LINES);
        let value = value.filter(|&value| {
            value <= LINES || (value <= NARROW_LINES && (is_tall || follows(&value)))
        })?;
        // A scanner's letter for a digit counts only in its place, and never as `I` of the program.
        let is_in_place = previous.is_some_and(|above| {
            follows(&value)
                && above.line.column(above.ends[0]) == line.column(line.text.len() - rest.len())
        });
        if written != number && !(is_in_place && (written != "I" || line.indent() > 0)) {
            return None;
        }
        let number_end = line.text.len() - rest.len();
        if rest.trim_start().starts_with(BARS) {
            rest = rest.trim_start();
        }
        let mark = rest
            .chars()
            .next()
            .filter(|&c| ":>.)".contains(c) || BARS.contains(&c));
        let rest = &rest[mark.map_or(0, char::len_utf8)..];
        let mark = mark.map(|c| if BARS.contains(&c) { '|' } else { c });
        let apart = mark == Some('|') || rest.chars().next().is_none_or(char::is_whitespace);
        let ends = [number_end, line.text.len() - rest.len()];
        apart.then_some(Self {
            line,
            value,
            digits: number.len(),
            is_hex: was_hex || decimal.is_none(),
            mark,
            ends,
        })
    }

    /// The margin of each line of a screen's `body`.
    pub fn all(body: &[Line<'a>]) -> Vec<Option<Self>> {
        let mut previous = None;
        let parse = |&line| Self::parse(line, previous).inspect(|margin| previous = Some(*margin));
        body.iter().map(parse).collect()
    }

    /// What follows the number and its mark.
    pub fn text(self) -> &'a str {
        self.line.text[self.ends[1]..].trim()
    }

    /// Whether a program would not write this number so, or would leave it unused.
    fn is_telling(self) -> bool {
        let start = self.line.text.trim_start();
        let set_out = self.line.indent() > 0
            || self.mark.is_some()
            || (self.digits > 1 && start.starts_with('0'));
        let first = usual(self.text().split_whitespace().next().unwrap_or(""));
        set_out
            || first.takes_text()
            || first.defines() == Some(Defines::Colon)
            || matches!(first.steers, Some(Steers::NextScreen | Steers::EndsText))
    }

    /// Whether the next word takes the number as its argument.
    fn is_argument(self) -> bool {
        let mut words = words(self.text());
        let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
        usual(first).numbers == 1 || usual(second).numbers == 2
    }
}

fn is_misread(c: char) -> bool {
    matches!(c, 'l' | 'I' | 'O')
}

/// The evidence that lines have margin numbers.
#[derive(Clone, Copy, Default)]
pub struct Vote {
    pub numbered: usize,
    pub bare: usize,
    /// The numbers that are one more than the number before.
    steps: usize,
    /// Whether any of the numbers looks like no part of a program.
    telling: bool,
}

impl Vote {
    pub fn of(body: &[Line]) -> Self {
        let (mut vote, mut next, mut prose) = (Self::default(), 0, 0);
        for (line, margin) in body.iter().zip(Margin::all(body)) {
            match margin {
                Some(margin) if margin.value >= next && !margin.is_argument() => {
                    // Prose counts only above a numbered line: below the last, it is a footer.
                    vote.bare += std::mem::take(&mut prose);
                    vote.numbered += 1;
                    vote.steps += usize::from(margin.value == next);
                    vote.telling |= margin.is_telling();
                    next = margin.value + 1;
                }
                _ if line.is_blank() || is_rule(line.text) || next >= LINES => {}
                _ if is_code(line.text) || words(line.text).next().is_none() => vote.bare += 1,
                _ => prose += 1,
            }
        }
        // One number alone is an argument, unless it opens the screen as line 0.
        if vote.numbered == 1 && (next > 1 || prose > 0) {
            vote.bare += 1;
        }
        vote
    }

    pub fn add(self, other: Self) -> Self {
        Self {
            numbered: self.numbered + other.numbered,
            bare: self.bare + other.bare,
            steps: self.steps + other.steps,
            telling: self.telling || other.telling,
        }
    }

    pub fn is_carried(self) -> bool {
        self.numbered > self.bare && (self.telling || self.is_overwhelming())
    }

    /// Whether most of the numbers count up by one.
    pub fn is_counting(self) -> bool {
        self.steps * 2 > self.numbered
    }

    /// Whether the numbers, if any, look like chance.
    pub fn is_against(self) -> bool {
        self.numbered < 3 || !self.is_carried()
    }

    /// Whether chance is ruled out.
    pub fn is_overwhelming(self) -> bool {
        self.numbered >= LINES / 2 && self.numbered > 4 * self.bare
    }
}

/// How the margins of a listing are laid out.
pub struct Layout {
    /// The number of a screen's top line: 0 or 1.
    pub top: usize,
    /// The lines of a screen.
    pub rows: usize,
    /// Whether every number has a mark, which is then no part of the text.
    marked: bool,
    /// Blanks between the margin and the text, after one digit and after more.
    gaps: [usize; 2],
}

impl Layout {
    pub fn of(margins: &[Margin]) -> Self {
        let has = |value| margins.iter().any(|margin| margin.value == value);
        let top = usize::from(!has(0) && has(LINES));
        let highest = margins.iter().map(|margin| margin.value).max();
        let rows = highest.map_or(0, |highest| highest + 1 - top);
        let rows = if rows >= TALL { rows } else { LINES };
        let written = || margins.iter().filter(|margin| !margin.text().is_empty());
        let marked = margins.iter().all(|margin| margin.mark.is_some());
        let least_gap = |wide: bool| {
            let gap = |margin: &Margin| {
                let (line, end) = (margin.line, margin.ends[usize::from(marked)]);
                line.column(line.text.len() - line.text[end..].trim_start().len())
                    - line.column(end)
            };
            written()
                .filter(|margin| (margin.digits > 1) == wide)
                .map(gap)
                .min()
        };
        let (narrow, wide) = (least_gap(false), least_gap(true));
        let indent = |wide: bool| {
            margins
                .iter()
                .find(|margin| (margin.digits > 1) == wide)
                .map(|margin| margin.line.indent())
        };
        let mut gap = narrow.into_iter().chain(wide).min().unwrap_or(1);
        if margins.iter().all(|margin| margin.mark == Some('|')) {
            gap = gap.min(1);
        }
        // Numbers set flush left leave one more blank after a single digit.
        let flush_left = !marked && indent(false) == indent(true);
        let gaps = match narrow {
            Some(narrow) if flush_left && narrow > 1 => [narrow.min(gap + 1), gap.min(narrow - 1)],
            _ => [gap; 2],
        };
        Self {
            top,
            rows,
            marked,
            gaps,
        }
    }

    /// The column where the screen's text starts on this line.
    pub fn text_column(&self, margin: Margin) -> usize {
        margin.line.column(margin.ends[usize::from(self.marked)])
            + self.gaps[usize::from(margin.digits > 1)]
    }
}
