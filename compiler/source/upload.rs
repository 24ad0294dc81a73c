//! Tilde uploads: the text that `>SCR` takes from a terminal.
//!
//! Each *transfer* stands between two tildes, perhaps after the `n >SCR` that numbers it. It fills
//! memory: a long line runs on into the next row, and a long transfer into the next screen.

use forthc_runtime::source::{COLUMNS, LINES, Screen, Screens};

use super::clues::{is_any, is_code, words};
use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};
use super::sheet::{Row, Sheet, Sheets};

/// The `n` of `n >SCR`.
fn command(text: &str) -> Option<usize> {
    match words(text).collect::<Vec<_>>()[..] {
        [.., number, word] if is_any(word, &[">SCR"]) => {
            number.parse::<Screen>().ok().map(usize::from)
        }
        _ => None,
    }
}

/// The index of the line that opens the first transfer, unless a program comes before it.
pub fn start(lines: &[Line]) -> Option<usize> {
    let index = lines
        .iter()
        .position(|line| line.text.contains('~') || is_code(line.text))?;
    let (before, after) = lines[index].text.split_once('~')?;
    let opens = before.trim().is_empty() || command(before).is_some();
    (opens && !after.starts_with("~~")).then_some(index)
}

struct Transfer {
    number: Option<usize>,
    opened: u32,
    rows: Vec<Row>,
}

/// The screens, numbered from `first` unless the file says otherwise, and those of the first transfer.
pub fn read(
    lines: &[Line],
    first: Screen,
    warnings: &mut Warnings,
) -> Result<(Screens, Vec<Screen>), Flaw> {
    let (mut sheets, mut opening, mut next) = (Sheets::default(), Vec::new(), usize::from(first));
    for (index, transfer) in transfers(lines, warnings)?.iter().enumerate() {
        next = transfer.number.unwrap_or(next);
        let used = transfer
            .rows
            .iter()
            .rposition(|row| !row.text.is_empty())
            .unwrap_or(0);
        for page in 0..=used / LINES {
            let mut sheet = Sheet::open(next, transfer.opened)?;
            for (index, row) in transfer
                .rows
                .iter()
                .skip(page * LINES)
                .take(LINES)
                .enumerate()
            {
                sheet.set(index, row)?;
            }
            opening.extend((index == 0).then_some(sheet.number));
            sheets.add(sheet);
            next += 1;
        }
    }
    Ok((sheets.finish(warnings)?.screens, opening))
}

fn transfers(lines: &[Line], warnings: &mut Warnings) -> Result<Vec<Transfer>, Flaw> {
    let (mut done, mut strays, mut long) = (Vec::new(), Vec::new(), Vec::new());
    let (mut open, mut number) = (None::<Transfer>, None);
    for &line in lines {
        let whole = !line.text.contains('~');
        let mut margin = 0;
        for (index, text) in line.text.split('~').enumerate() {
            if index > 0 {
                match open.take() {
                    Some(transfer) => done.push(transfer),
                    None => {
                        open = Some(Transfer {
                            number: number.take(),
                            opened: line.number,
                            rows: Vec::new(),
                        })
                    }
                }
            }
            match &mut open {
                // A tilde's own line is not a row.
                Some(_) if !whole && text.trim().is_empty() => {}
                Some(transfer) => {
                    let (row, _) = Line { text, ..line }.text_from(0);
                    long.extend((row.len() > COLUMNS).then_some(line.number));
                    transfer.add(&row, line.number, margin);
                }
                None if command(text).is_some() => number = command(text),
                None => strays.extend(words(text).next().map(|_| line.number)),
            }
            margin += text.chars().count() + 1;
        }
    }
    if let Some(transfer) = open {
        return Err(Fault::OpenTilde.at(transfer.opened));
    }
    if done.is_empty() {
        return Err(Fault::NoTilde.into());
    }
    warnings.add_lines(&strays, "this text is outside the tildes, and is not read");
    warnings.add_lines(
        &long,
        "the line has over 64 columns, and runs on into the screen's next line",
    );
    Ok(done)
}

impl Transfer {
    fn add(&mut self, mut text: &str, line: u32, mut margin: usize) {
        loop {
            let (row, rest) = text.split_at(text.floor_char_boundary(COLUMNS));
            self.rows.push(Row::new(row.to_owned(), line, margin));
            if rest.is_empty() {
                return;
            }
            (text, margin) = (rest, margin + row.chars().count());
        }
    }
}
