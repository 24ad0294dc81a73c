//! Fixed lines: an image with a line end after each row, and no headers.

use forthc_runtime::source::{COLUMNS, LINES, Screen, Screens};

use super::clues::{continues, is_code, loaded_screens, words};
use super::encoding::Line;
use super::error::{Flaw, Warnings};
use super::section::plain_rows;
use super::sheet::{Sheet, Sheets};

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
    let held = |screen| holds(lines, screen);
    let loads = |line: &Line| continues(line.text) || loaded_screens(line.text).any(held);
    lines.len() > LINES
        && lines.len().is_multiple_of(LINES)
        && lines.iter().all(|line| line.width() <= COLUMNS)
        && lines.iter().any(loads)
}

/// Where the load of trimmed lines starts, if they are surely a disk: titles stand 16 lines apart,
/// and there is a `-->`. The first screen must be a title page or load another, or else the file is
/// a run of screens from anywhere, and is best read from top to bottom.
pub fn start_of_trimmed(lines: &[Line]) -> Option<Screen> {
    let written = |rows: &&[Line]| rows.iter().any(|line| !line.is_blank());
    let screens = || lines.chunks(LINES).skip(1).filter(written);
    let is_comment = |line: &Line| !line.is_blank() && words(line.text).next().is_none();
    let titles = screens().filter(|rows| is_comment(&rows[0])).count();
    let comments = || {
        lines
            .iter()
            .skip(LINES)
            .filter(|line| is_comment(line))
            .count()
    };
    let is_disk = titles >= 3
        && titles * 4 >= screens().count() * 3
        && lines.iter().filter(|line| line.width() > COLUMNS).count() * 100 <= lines.len()
        && comments() < titles * 5
        && !lines.iter().skip(1).step_by(2).all(|line| line.is_blank())
        && lines.iter().any(|line| continues(line.text));
    let mut top = lines.iter().take(LINES).map(|line| line.text);
    if !is_disk {
        None
    } else if top
        .clone()
        .flat_map(loaded_screens)
        .any(|it| holds(lines, it))
    {
        Some(0)
    } else {
        top.all(|text| !is_code(text)).then_some(1)
    }
}

fn holds(lines: &[Line], screen: Screen) -> bool {
    usize::from(screen) * LINES < lines.len()
}

pub fn read(lines: &[Line], first: Screen, warnings: &mut Warnings) -> Result<Screens, Flaw> {
    let mut sheets = Sheets::default();
    for (rows, number) in lines.chunks(LINES).zip(usize::from(first)..) {
        if rows.len() < LINES && rows.iter().all(|line| line.is_blank()) {
            break;
        }
        let mut sheet = Sheet::open(number, rows[0].number)?;
        sheet.fill(&plain_rows(rows, 0), None)?;
        sheets.add(sheet);
    }
    Ok(sheets.finish(warnings)?.screens)
}
