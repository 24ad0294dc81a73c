//! Fixed lines: an image with a line end after each row, and no headers.

use forthc_runtime::source::{COLUMNS, LINES, Screen, Screens};

use super::clues::{continues, loaded_screens};
use super::encoding::Line;
use super::error::{Flaw, Warnings};
use super::sheet::Sheets;

/// Whether the lines are padded to a screen's width. An editor may have disturbed a few, and the
/// line end may have taken the last columns or gained a blank or two.
pub fn is_padded(lines: &[Line]) -> bool {
    let count = lines
        .iter()
        .rposition(|line| !line.text.is_empty())
        .map_or(0, |last| last + 1);
    let padded_to = |width: usize| {
        let fills =
            |line: &&Line| line.text.len() == width || line.column(line.text.len()) == width;
        lines.iter().filter(fills).count() * 10 >= count * 9
    };
    let whole = count.is_multiple_of(LINES);
    count >= LINES && (padded_to(COLUMNS) || (whole && (COLUMNS - 2..=COLUMNS + 3).any(padded_to)))
}

/// Whether a plain text may well be screens whose lines have lost their padding.
pub fn may_be_trimmed(lines: &[Line]) -> bool {
    let held = |screen: Screen| usize::from(screen) * LINES < lines.len();
    let loads = |line: &Line| continues(line.text) || loaded_screens(line.text).any(held);
    lines.len() > LINES
        && lines.len().is_multiple_of(LINES)
        && lines.iter().all(|line| line.width() <= COLUMNS)
        && lines.iter().any(loads)
}

pub fn read(lines: &[Line], first: Screen, warnings: &mut Warnings) -> Result<Screens, Flaw> {
    let mut sheets = Sheets::default();
    for (rows, number) in lines.chunks(LINES).zip(usize::from(first)..) {
        if rows.len() < LINES && rows.iter().all(|line| line.is_blank()) {
            break;
        }
        let sheet = sheets.open(number, rows[0].number)?;
        for (row, &line) in rows.iter().enumerate() {
            sheet.set(row, line, 0)?;
        }
    }
    Ok(sheets.finish(warnings))
}
