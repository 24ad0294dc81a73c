//! Lines that are too wide or too many for a screen, made to fit it.
//!
//! Words and strings are never changed. Blanks go first and comments next, and lines keep their
//! places for as long as they can, so that `LIST` and messages still agree with the file.

use forthc_runtime::source::{COLUMNS, LINES, LineOrigin, SCREEN_BYTES};

use super::scan::{Kind, Piece, pieces_on_screen};
use super::sheet::Row;

/// The shortest comment that is still closed.
const EMPTY_COMMENT: &str = "( )";

/// A screen's text as it grows, and where each of its lines starts in the file.
#[derive(Default)]
pub struct Flow {
    pub bytes: Vec<u8>,
    pub origins: Vec<LineOrigin>,
}

impl Flow {
    fn add(&mut self, bytes: &[u8], origin: LineOrigin) {
        self.bytes.extend(bytes);
        self.origins
            .resize(self.bytes.len().div_ceil(COLUMNS), origin);
    }

    fn pad_to(&mut self, length: usize, origin: LineOrigin) {
        self.add(&vec![b' '; length.saturating_sub(self.bytes.len())], origin);
    }

    /// The columns that are left on the present line.
    fn room(&self) -> usize {
        COLUMNS - self.bytes.len() % COLUMNS
    }

    fn if_it_fits(mut self) -> Option<Self> {
        let length = self.bytes.trim_ascii_end().len();
        self.bytes.resize(SCREEN_BYTES, b' ');
        self.origins.resize(LINES, LineOrigin::default());
        (length <= SCREEN_BYTES).then_some(self)
    }
}

type Scanned<'a> = (&'a Row, Vec<Piece<'a>>);

fn scan(rows: &[Row]) -> Vec<Scanned<'_>> {
    let mut in_comment = false;
    let scanned = rows
        .iter()
        .map(|row| (row, pieces_on_screen(&row.text, &mut in_comment)));
    scanned.collect()
}

/// The block of a machine with a narrow display, whose lines of `width` follow without a gap.
/// `None` if it has a `\`, which there skipped to the end of a narrow line.
pub fn tile(rows: &[Row], width: usize) -> Option<Flow> {
    let mut flow = Flow::default();
    for (index, (row, pieces)) in scan(rows).iter().enumerate() {
        if row.text.len() > width || pieces.iter().any(|piece| piece.kind == Kind::Remark) {
            return None;
        }
        flow.add(row.text.as_bytes(), row.origin);
        flow.pad_to((index + 1) * width, row.origin);
    }
    flow.if_it_fits()
}

/// `None` if the words and strings alone are more than a screen holds.
pub fn fit(rows: &[Row]) -> Option<Flow> {
    let rows = scan(rows);
    line_by_line(&rows)
        .or_else(|| run_together(&rows, |_| true))
        .or_else(|| run_together(&rows, |piece| piece.kind != Kind::Remark))
        .or_else(|| run_together(&rows, |piece| !piece.is_comment()))
}

/// Each row starts a line. One that stays too wide runs on, at the cost of the last blank rows.
fn line_by_line(rows: &[Scanned]) -> Option<Flow> {
    let texts: Vec<_> = rows
        .iter()
        .map(|(row, pieces)| (shorten(pieces), row.origin))
        .collect();
    let lines = |text: &str| text.len().div_ceil(COLUMNS).max(1);
    let needed: usize = texts.iter().map(|(text, _)| lines(text)).sum();
    let blanks = texts.iter().filter(|(text, _)| text.is_empty()).count();
    let mut blanks_kept = blanks.checked_sub(needed.saturating_sub(LINES))?;
    let mut flow = Flow::default();
    for (text, origin) in texts {
        if text.is_empty() {
            let Some(fewer) = blanks_kept.checked_sub(1) else {
                continue;
            };
            blanks_kept = fewer;
        }
        let end = flow.bytes.len() + lines(&text) * COLUMNS;
        flow.add(text.as_bytes(), origin);
        flow.pad_to(end, origin);
    }
    flow.if_it_fits()
}

/// A line as it is if it fits. Any other loses blanks and then comment until it does, and ends in
/// a blank, as nobody meant its last word to touch the next line.
fn shorten(pieces: &[Piece]) -> String {
    let mut texts: Vec<String> = pieces.iter().map(|piece| piece.text.to_owned()).collect();
    let length: usize = texts.iter().map(String::len).sum();
    if length <= COLUMNS {
        return texts.concat();
    }
    let ends_itself = |last: &Piece| last.kind == Kind::Comment;
    let gap = if pieces.last().is_some_and(ends_itself) {
        ""
    } else {
        " "
    };
    let mut excess = length + gap.len() - COLUMNS;
    for (text, piece) in texts.iter_mut().zip(pieces).rev() {
        while excess > 0
            && piece.kind != Kind::Text
            && let Some(at) = text.rfind("  ")
        {
            text.remove(at);
            excess -= 1;
        }
    }
    for (text, piece) in texts.iter_mut().zip(pieces).rev() {
        if piece.kind == Kind::Remark && text.len() <= excess + 1 {
            excess = excess.saturating_sub(std::mem::take(text).len());
        } else if piece.is_comment() && excess > 0 && text.len() > EMPTY_COMMENT.len() {
            let end = if piece.kind == Kind::Comment && !piece.is_open_comment() {
                " )"
            } else {
                ""
            };
            let kept = text.len().saturating_sub(excess + end.len()).max(2);
            let cut = text[..text.floor_char_boundary(kept)].trim_end().to_owned() + end;
            excess = excess.saturating_sub(text.len().saturating_sub(cut.len()));
            *text = cut;
        }
    }
    texts.concat() + gap
}

/// The pieces that are `wanted`, with one blank between them.
fn run_together(rows: &[Scanned], wanted: impl Fn(Piece) -> bool) -> Option<Flow> {
    let mut flow = Flow::default();
    for (row, pieces) in rows {
        for &piece in pieces
            .iter()
            .filter(|&&it| it.kind != Kind::Blank && wanted(it))
        {
            let text = match piece.is_comment() {
                true => Vec::from_iter(piece.text.split_whitespace()).join(" "),
                false => piece.text.to_owned(),
            };
            if piece.kind != Kind::Remark {
                flow.add((text + " ").as_bytes(), row.origin);
                continue;
            }
            // It must fill its line, and no more.
            if text.len() >= flow.room() {
                flow.pad_to(flow.bytes.len().next_multiple_of(COLUMNS), row.origin);
            }
            flow.add(
                &text.as_bytes()[..text.floor_char_boundary(COLUMNS - 1)],
                row.origin,
            );
            flow.pad_to(flow.bytes.len().next_multiple_of(COLUMNS), row.origin);
        }
    }
    flow.if_it_fits()
}
