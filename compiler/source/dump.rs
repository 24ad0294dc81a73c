//! Dumps: under each header, sixteen rows of 64 characters, a bar, and the same bytes in hex.
//!
//! The characters are only a picture of the bytes, so the hex is what is read.

use forthc_runtime::source::{COLUMNS, LINES, LineOrigin};

use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};
use super::header::{Header, Radix};
use super::section::is_empty;
use super::sheet::{Pages, Sheet, Sheets};

/// The bytes after the last bar of a line.
fn row(line: &Line) -> Option<Vec<u8>> {
    let (_, hex) = line.text.rsplit_once('|')?;
    let byte = |digits: &str| {
        u8::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 2)
    };
    let bytes: Vec<_> = hex.split_whitespace().map(byte).collect::<Option<_>>()?;
    (bytes.len() == COLUMNS).then_some(bytes)
}

fn header(line: &Line) -> Option<Header> {
    Header::parse(line.text, Radix::Decimal).filter(|it| it.is_certain() && row(line).is_none())
}

/// Whether a row with its hex follows the first header.
pub fn is_dump(lines: &[Line]) -> bool {
    let mut body = lines.iter().skip_while(|line| header(line).is_none());
    body.next();
    body.find(|line| !is_empty(line)).and_then(row).is_some()
}

pub fn read(lines: &[Line], warnings: &mut Warnings) -> Result<Pages, Flaw> {
    let (mut sheets, mut strays, mut short) = (Sheets::default(), Vec::new(), Vec::new());
    for section in lines.chunk_by(|_, next| header(next).is_none()) {
        let (top, body) = (&section[0], &section[1..]);
        let Some(header) = header(top) else {
            continue;
        };
        let mut sheet = Sheet::open(header.number as usize, top.number)?;
        let mut rows = Vec::new();
        for line in body.iter().filter(|line| !is_empty(line)) {
            match row(line) {
                Some(bytes) if rows.len() < LINES => rows.push((line.number, bytes)),
                _ => strays.push(line.number),
            }
        }
        // Below a row that cannot be read, the others would be out of place.
        if rows.len() < LINES && strays.last().is_some_and(|&line| line > top.number) {
            let (screen, rows) = (sheet.number, rows.len());
            sheets.add_damaged(sheet, Fault::BrokenDump { screen, rows }.at(top.number));
            continue;
        }
        short.extend((rows.len() < LINES).then_some(top.number));
        for (index, (line, bytes)) in rows.into_iter().enumerate() {
            sheet.put(index, &bytes, LineOrigin { line, margin: 0 });
        }
        sheets.add(sheet);
    }
    warnings.add_lines(&strays, "this line is no row of a block, and is not read");
    warnings.add_lines(
        &short,
        "this block has under 16 rows, and is filled up with blanks",
    );
    sheets.finish(warnings)
}
