//! The lines under one header of a listing, put on their screen.
//!
//! A line that is not one of the screen's rows is a *stray*. Page furniture is noted and skipped;
//! a stray that may be part of the program is an error.

use forthc_runtime::source::LINES;

use super::clues::is_code;
use super::encoding::Line;
use super::error::{Fault, Flaw};
use super::header::is_rule;
use super::margin::{Layout, Margin};
use super::sheet::Sheet;

pub fn is_empty(line: &Line) -> bool {
    line.is_blank() || is_rule(line.text)
}

pub fn trim_end<'a>(body: &'a [Line<'a>]) -> &'a [Line<'a>] {
    &body[..body
        .iter()
        .rposition(|line| !is_empty(line))
        .map_or(0, |last| last + 1)]
}

/// Puts each line on the row that its margin names.
pub fn fill_numbered(
    sheet: &mut Sheet,
    body: &[Line],
    layout: &Layout,
    strays: &mut Vec<u32>,
) -> Result<(), Flaw> {
    let screen = sheet.number;
    let margins = Margin::all(body);
    let last = margins.iter().rposition(Option::is_some).unwrap_or(0);
    let (mut next, mut under_text) = (0, false);
    for (index, (&line, margin)) in body.iter().zip(&margins).enumerate() {
        let row = margin.and_then(|margin| margin.value.checked_sub(layout.top));
        let follows_text = std::mem::take(&mut under_text) && !line.new_page;
        match margin.zip(row) {
            Some((margin, row)) if (next..LINES).contains(&row) => {
                sheet.set(row, line, layout.text_column(margin))?;
                (next, under_text) = (row + 1, !margin.text().is_empty());
            }
            Some((_, LINES)) if next == LINES && follows_text => {
                return Err(Fault::LongScreen(screen).at(line.number));
            }
            // A number below the last row is a page's, unless more follow it.
            Some((margin, _))
                if index < last || is_code(margin.text()) || (next < LINES && follows_text) =>
            {
                return Err(Fault::OutOfOrder {
                    screen,
                    found: margin.value,
                }
                .at(line.number));
            }
            _ if is_empty(&line) => {}
            _ if follows_text && (is_code(line.text) || (index < last && next < LINES)) => {
                return Err(Fault::Unnumbered(screen).at(line.number));
            }
            _ => strays.push(line.number),
        }
    }
    Ok(())
}

/// Puts lines without margins on the rows in turn, less `indent` columns.
pub fn fill_bare(
    sheet: &mut Sheet,
    body: &[Line],
    indent: usize,
    strays: &mut Vec<u32>,
) -> Result<(), Flaw> {
    let body = &body[usize::from(body.first().is_some_and(|line| is_rule(line.text)))..];
    // The screen ends at a page break or at a gap after its last row, if only prose follows.
    let code_end = body
        .iter()
        .rposition(|line| is_code(line.text))
        .map_or(0, |last| last + 1);
    let ends_screen = |index: usize| {
        body[index].new_page
            || (index >= LINES && (is_empty(&body[index]) || is_empty(&body[index - 1])))
    };
    let (rows, below) = body.split_at(
        (code_end..body.len())
            .find(|&index| ends_screen(index))
            .unwrap_or(body.len()),
    );
    strays.extend(
        below
            .iter()
            .filter(|line| !is_empty(line))
            .map(|line| line.number),
    );

    let mut rows = trim_end(rows).to_vec();
    if rows.len() > LINES {
        // Pasting may have put blank lines under the header, or between all the rows.
        let gap = rows.iter().take_while(|line| line.is_blank()).count();
        rows.drain(..gap.min(rows.len() - LINES));
        if rows.len() > LINES && rows.iter().skip(1).step_by(2).all(|line| line.is_blank()) {
            rows = rows.into_iter().step_by(2).collect();
        }
    }
    if let Some(extra) = rows.iter().skip(LINES).find(|line| !line.is_blank()) {
        return Err(Fault::LongScreen(sheet.number).at(extra.number));
    }
    fill_rows(sheet, &rows, indent)
}

/// Puts at most 16 `rows` on the screen as they are, less `indent` columns.
pub fn fill_rows(sheet: &mut Sheet, rows: &[Line], indent: usize) -> Result<(), Flaw> {
    for (row, &line) in rows.iter().enumerate() {
        sheet.set(row, line, indent.min(line.indent()))?;
    }
    Ok(())
}
