//! The lines under one header of a listing, sorted into the rows of its screen.
//!
//! A line that is not one of those rows is a *stray*. Page furniture is noted and skipped; a stray
//! that may be part of the program, and cannot be put back, spoils the screen.

use forthc_runtime::source::Screen;

use super::clues::{is_code, may_be_code};
use super::encoding::Line;
use super::error::{Fault, Flaw};
use super::header::is_rule;
use super::margin::{Layout, Margin, Vote};
use super::scan::{Kind, pieces};
use super::sheet::Row;

pub fn is_empty(line: &Line) -> bool {
    line.is_blank() || is_rule(line.text)
}

pub fn trim_end<'a>(body: &'a [Line<'a>]) -> &'a [Line<'a>] {
    &body[..body
        .iter()
        .rposition(|line| !is_empty(line))
        .map_or(0, |last| last + 1)]
}

fn note_strays(lines: &[Line], strays: &mut Vec<u32>) {
    let written = lines.iter().filter(|line| !is_empty(line));
    strays.extend(written.map(|line| line.number));
}

/// Each line on the row that its margin names. One that was `wrapped` goes back to the end of its row.
pub fn numbered_rows(
    screen: Screen,
    body: &[Line],
    layout: &Layout,
    strays: &mut Vec<u32>,
    wrapped: &mut Vec<u32>,
) -> Result<Vec<Row>, Flaw> {
    let margins = Margin::all(body);
    let last = margins.iter().rposition(Option::is_some).unwrap_or(0);
    let (mut rows, mut under_text) = (Vec::<Row>::new(), false);
    for (index, (&line, margin)) in body.iter().zip(&margins).enumerate() {
        let row = margin.and_then(|margin| margin.value.checked_sub(layout.top));
        let follows_text = std::mem::take(&mut under_text) && !line.new_page;
        let is_full = rows.len() >= layout.rows;
        let is_its_row = |margin: Margin, row: usize| match is_full {
            true => row == rows.len() && !margin.text().is_empty() && margins[index - 1].is_some(),
            false => (rows.len()..layout.rows).contains(&row),
        };
        match margin.zip(row) {
            Some((margin, row)) if is_its_row(margin, row) => {
                rows.resize(row, Row::default());
                rows.push(Row::of(line, layout.text_column(margin)));
                under_text = !margin.text().is_empty();
            }
            // After a gap, only a run of numbers shows that there is more than a page's foot.
            _ if is_full && is_empty(&line) && Vote::of(&body[index..]).is_against() => {
                note_strays(&body[index..], strays);
                break;
            }
            // A number below the last row is a page's, unless more follow it.
            Some((margin, _))
                if index < last || is_code(margin.text()) || (!is_full && follows_text) =>
            {
                let found = margin.value;
                return Err(Fault::OutOfOrder { screen, found }.at(line.number));
            }
            _ if is_empty(&line) => {}
            _ if follows_text && (is_code(line.text) || (index < last && !is_full)) => {
                let is_program = may_be_code(line.text) || line.text.trim_end().ends_with(')');
                let row = rows
                    .last_mut()
                    .filter(|row| is_program && !is_cut(row, body[index - 1]));
                let row = row.ok_or_else(|| Fault::Unnumbered(screen).at(line.number))?;
                row.text = format!("{} {}", row.text, line.text.trim());
                wrapped.push(line.number);
            }
            _ => strays.push(line.number),
        }
    }
    Ok(rows)
}

/// Whether the wrap that ends `row` on `line` may be inside a word or a string, where a blank would
/// change the program.
fn is_cut(row: &Row, line: Line) -> bool {
    const PAPER_WIDTHS: [usize; 4] = [40, 64, 72, 80];
    let last = pieces(&row.text).pop();
    let is_open = last.is_some_and(|it| it.kind == Kind::Text && it.text.matches('"').count() == 1);
    is_open || (PAPER_WIDTHS.contains(&line.width()) && !last.is_some_and(|it| it.is_comment()))
}

/// Lines without margins in turn, less `indent` columns, for a screen that has `height` rows.
pub fn bare_rows(body: &[Line], indent: usize, height: usize, strays: &mut Vec<u32>) -> Vec<Row> {
    let body = &body[usize::from(body.first().is_some_and(|line| is_rule(line.text)))..];
    // The screen ends at a page break or at a gap after its last row, if only prose follows.
    let code_end = body
        .iter()
        .rposition(|line| is_code(line.text))
        .map_or(0, |last| last + 1);
    let ends_screen = |index: usize| {
        body[index].new_page
            || (index >= height && (is_empty(&body[index]) || is_empty(&body[index - 1])))
    };
    let end = (code_end..body.len()).find(|&index| ends_screen(index));
    let (rows, below) = body.split_at(end.unwrap_or(body.len()));
    note_strays(below, strays);

    let mut rows = trim_end(rows).to_vec();
    if rows.len() > height {
        // Pasting may have put blank lines under the header, or between all the rows.
        let gap = rows.iter().take_while(|line| line.is_blank()).count();
        rows.drain(..gap.min(rows.len() - height));
        if rows.len() > height && rows.iter().skip(1).step_by(2).all(|line| line.is_blank()) {
            rows = rows.into_iter().step_by(2).collect();
        }
    }
    plain_rows(&rows, indent)
}

/// Every line as it is, less `indent` columns.
pub fn plain_rows(lines: &[Line], indent: usize) -> Vec<Row> {
    let row = |&line: &Line| Row::of(line, indent.min(line.indent()));
    lines.iter().map(row).collect()
}
