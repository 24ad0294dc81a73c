//! Plain text laid out on screens, so that it loads as it did.

use forthc_runtime::source::{COLUMNS, LINES, Screens};
use forthc_runtime::vm::lexicon::Parses;

use super::encoding::{Line, characters};
use super::error::{Flaw, SourceError, Warnings};
use super::sheet::Sheets;
use crate::dialect::usual;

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
        packed.push((file, sheets.finish(&mut warnings)));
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
        rows.push((text, number));
        rows.extend(touches.then_some((String::new(), number)));
    }
    let (mut sheets, mut rest) = (Sheets::default(), &rows[..]);
    while let Some((_, opening)) = rest.first() {
        let ends = is_last && rest.len() <= LINES;
        let page;
        (page, rest) = rest.split_at(rest.len().min(if ends { LINES } else { LINES - 1 }));
        let sheet = sheets.open(*next, *opening)?;
        *next += 1;
        for (row, (text, number)) in page.iter().enumerate() {
            sheet.set(
                row,
                Line {
                    number: *number,
                    text,
                    new_page: false,
                },
                0,
            )?;
        }
        if !ends {
            sheet.put(LINES - 1, b" -->", 0, 0);
        }
    }
    Ok(sheets)
}

fn leaves_comment_open(mut rest: &str) -> bool {
    while !rest.is_empty() {
        let (word, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let usage = usual(word);
        rest = match usage.parses {
            Some(Parses::Line) => return false,
            Some(Parses::Comment(closer)) => match after.split_once(char::from(closer)) {
                Some((_, rest)) => rest,
                None => return true,
            },
            _ if word.len() > 1 && word.ends_with('"') => {
                after.split_once('"').map_or("", |(_, rest)| rest)
            }
            // These take the next word as a name or a character, inside a definition too.
            Some(_) if usage.is_immediate => after
                .trim_start()
                .trim_start_matches(|c: char| !c.is_whitespace()),
            _ => after,
        };
    }
    false
}
