//! Cutting words, strings and comments from the input stream.

use std::ops::Range;

use crate::source::COLUMNS;
use crate::vm::layout::user;
use crate::{Cell, Fault, Machine, Stop};

/// A stretch of the stream, and the delimiter that ended it unless the stream did.
struct Cut {
    text: Vec<u8>,
    offset: usize,
    delimiter: Option<u8>,
}

/// Where the text up to the next `delimiter` lies. For a blank, any control character will do.
pub fn cut(stream: &[u8], from: usize, delimiter: u8, skip_leading: bool) -> Range<usize> {
    let ends = |char: &u8| *char == delimiter || (delimiter == b' ' && *char < b' ');
    let from = from.min(stream.len());
    let start = from
        + if skip_leading {
            stream[from..].iter().take_while(|char| ends(char)).count()
        } else {
            0
        };
    start
        ..start
            + stream[start..]
                .iter()
                .take_while(|char| !ends(char))
                .count()
}

impl Machine {
    /// Cuts the next stretch from `stream`, and moves past it.
    fn take_from(&mut self, stream: &[u8], delimiter: u8, skip_leading: bool) -> Cut {
        let range = cut(stream, self.cell(user::IN).into(), delimiter, skip_leading);
        let delimiter = stream.get(range.end).copied();
        self.set_cell(
            user::IN,
            range.end as Cell + Cell::from(delimiter.is_some()),
        );
        Cut {
            offset: range.start,
            text: stream[range].to_vec(),
            delimiter,
        }
    }

    fn parse(&mut self, delimiter: Cell, skip_leading: bool) -> Result<Cut, Stop> {
        let stream = self.stream()?;
        Ok(self.take_from(&stream, delimiter as u8, skip_leading))
    }

    /// Reads the next blank-delimited word, which is empty at the end of the stream.
    pub fn parse_word(&mut self) -> Result<Vec<u8>, Stop> {
        let stream = self.stream()?;
        let Cut { text, offset, .. } = self.take_from(&stream, b' ', true);
        if !text.is_empty() {
            self.input.place = self.place_in(&stream, offset..offset + text.len());
            self.input.word.clone_from(&text);
        }
        Ok(text)
    }

    /// Reads the text up to `delimiter`, or to the end of the stream.
    pub fn parse_to(&mut self, delimiter: u8) -> Result<Vec<u8>, Stop> {
        Ok(self.parse(delimiter.into(), false)?.text)
    }

    /// Leaves `text` at `HERE` as a counted string, followed by blanks.
    fn deposit(&mut self, text: &[u8]) {
        let text = &text[..text.len().min(u8::MAX.into())];
        self.set_bytes(self.here(), &[&[text.len() as u8], text, b"  "].concat());
    }
}

pub(crate) fn token(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    let (here, compiling) = (machine.here(), machine.is_compiling());
    machine
        .provenance
        .finish_word(here, machine.core.data.depth(), compiling);
    if machine
        .input
        .pause_at
        .take_if(|count| *count <= machine.provenance.words_read)
        .is_some()
    {
        return Err(Stop::Paused);
    }
    let word = machine.parse_word()?;
    machine.deposit(&word);
    machine.watch_word(&word);
    machine
        .provenance
        .start_word(machine.input.place, here, compiling);
    Ok([(!word.is_empty()).into()])
}

pub(crate) fn name(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    let word = machine.parse_word()?;
    if word.is_empty() {
        return Err(Fault::NameMissing(machine.input.word()).into());
    }
    machine.deposit(&word);
    Ok([])
}

pub(crate) fn word(machine: &mut Machine, [delimiter]: [Cell; 1]) -> Result<[Cell; 1], Stop> {
    let from = machine.cell(user::IN);
    let cut = machine.parse(delimiter, true)?;
    if delimiter == b' '.into() {
        machine.set_cell(user::IN, from);
        machine.parse_word()?;
    }
    machine.deposit(&cut.text);
    Ok([cut.delimiter.unwrap_or(0).into()])
}

pub(crate) fn quote(machine: &mut Machine, [delimiter]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    let cut = machine.parse(delimiter, false)?;
    if cut.delimiter.is_none() {
        return Err(Fault::Unterminated(machine.input.word(), char::from(delimiter as u8)).into());
    }
    if cut.text.len() > u8::MAX.into() {
        return Err(Fault::StringTooLong(cut.text.len()).into());
    }
    machine.deposit(&cut.text);
    Ok([])
}

pub(crate) fn comment(machine: &mut Machine, [delimiter]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    let cut = machine.parse(delimiter, false)?;
    let hides_lines = cut
        .text
        .iter()
        .skip(COLUMNS - cut.offset % COLUMNS)
        .any(|&char| char > b' ');
    if machine.is_on_screen() && cut.delimiter.is_none() && hides_lines {
        machine.warn("this comment is never closed, so it hides the rest of the screen");
    }
    Ok([])
}

pub(crate) fn skip_line(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    if machine.is_on_screen() {
        // The word that asks for this ends two columns back, perhaps on the line before.
        let last_column = machine.cell(user::IN).saturating_sub(2) | (COLUMNS as Cell - 1);
        machine.set_cell(user::IN, last_column.saturating_add(1));
    } else {
        machine.parse_to(0)?;
    }
    Ok([])
}

pub(crate) fn on_screen(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    Ok([machine.is_on_screen().into()])
}
