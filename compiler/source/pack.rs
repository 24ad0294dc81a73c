//! Plain text laid out on screens, so that it loads as it did.

use forthc_runtime::source::{COLUMNS, LINES, Screens};

use super::encoding::{Line, characters};
use super::error::{Flaw, SourceError, Warnings};
use super::scan::leaves_comment_open;
use super::sheet::{Row, Sheet, Sheets};

/// Lays plain texts out on screens from number `next` on, each but the last ending in `-->`.
pub fn pack<'a>(
    texts: &[(&'a str, &[Vec<u8>])],
    mut next: usize,
    messages: &mut Vec<String>,
) -> Result<Vec<(&'a str, Screens)>, SourceError> {
    let mut packed = Vec::new();
    for (index, &(file, lines)) in texts.iter().enumerate() {
        let sheets = pack_text(lines, &mut next, index + 1 == texts.len())
            .map_err(|flaw| flaw.in_file(file))?;
        let mut warnings = Warnings {
            file,
            messages: Vec::new(),
        };
        let pages = sheets.finish(&mut warnings);
        packed.push((file, pages.map_err(|flaw| flaw.in_file(file))?.screens));
        messages.append(&mut warnings.messages);
    }
    Ok(packed)
}

fn pack_text(lines: &[Vec<u8>], next: &mut usize, is_last: bool) -> Result<Sheets, Flaw> {
    let mut rows = Vec::new();
    for (bytes, number) in lines.iter().zip(1..) {
        let mut text = characters(bytes).trim_end().to_owned();
        // A line's end closes a comment in plain text, but not on a screen.
        if leaves_comment_open(&text) {
            text += " )";
        }
        let line = Line {
            number,
            text: &text,
            new_page: false,
        };
        // Column 64 touches the next row.
        let touches = line.width() == COLUMNS || text.len() == COLUMNS;
        rows.push(Row::of(line, 0));
        rows.extend(touches.then(|| Row::new(String::new(), number, 0)));
    }
    let (mut sheets, mut rest) = (Sheets::default(), &rows[..]);
    while let Some(opening) = rest.first() {
        let ends = is_last && rest.len() <= LINES;
        let page;
        (page, rest) = rest.split_at(rest.len().min(if ends { LINES } else { LINES - 1 }));
        let mut sheet = Sheet::open(*next, opening.origin.line)?;
        *next += 1;
        for (index, row) in page.iter().enumerate() {
            sheet.set(index, row)?;
        }
        if !ends {
            sheet.set(LINES - 1, &Row::new(" -->".to_owned(), 0, 0))?;
        }
        sheets.add(sheet);
    }
    Ok(sheets)
}
