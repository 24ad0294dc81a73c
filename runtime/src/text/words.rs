//! Cutting words, strings and comments from the input stream.

use std::ops::Range;

use super::Reader;
use crate::source::COLUMNS;
use crate::vm::dictionary;
use crate::vm::layout::user;
use crate::{Cell, Fault, Stop};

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

impl Reader<'_> {
    /// Cuts the next stretch from `stream`, and moves past it.
    fn take_from(&mut self, stream: &[u8], delimiter: u8, skip_leading: bool) -> Cut {
        let range = cut(
            stream,
            self.disk.core.memory.cell(user::IN).into(),
            delimiter,
            skip_leading,
        );
        let delimiter = stream.get(range.end).copied();
        self.disk.core.memory.set_cell(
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
        let stream = self.stream_to(delimiter as u8, skip_leading)?;
        Ok(self.take_from(&stream, delimiter as u8, skip_leading))
    }

    /// Reads the next blank-delimited word, which is empty at the end of the stream.
    pub fn parse_word(&mut self) -> Result<Vec<u8>, Stop> {
        let stream = self.stream_to(b' ', true)?;
        let Cut { text, offset, .. } = self.take_from(&stream, b' ', true);
        if !text.is_empty() {
            self.input.place = self.place_along(&stream, offset..offset + text.len());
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
        self.disk.core.memory.set_bytes(
            self.dictionary().here(),
            &[&[text.len() as u8], text, b"  "].concat(),
        );
    }

    /// Reads to `HERE` the next word for the text interpreter, and says whether there is one.
    pub fn token(&mut self) -> Result<bool, Stop> {
        let (here, compiling) = (self.dictionary().here(), self.dictionary().is_compiling());
        let depth = self.disk.core.data.depth();
        self.provenance.finish_word(here, depth, compiling);
        self.input.included.retain(|&(_, start)| start <= here);
        let words_read = self.provenance.words_read;
        if (self.input.pause_at)
            .take_if(|count| *count <= words_read)
            .is_some()
        {
            return Err(Stop::Paused);
        }
        let word = self.parse_word()?;
        self.deposit(&word);
        self.watch_word(&word);
        self.provenance
            .start_word(self.input.place, here, compiling);
        Ok(!word.is_empty())
    }

    /// Reads to `HERE` a word that must come.
    pub fn name(&mut self) -> Result<(), Stop> {
        let word = self.parse_word()?;
        if word.is_empty() {
            return Err(Fault::NameMissing(self.input.word()).into());
        }
        self.deposit(&word);
        Ok(())
    }

    /// Makes the name at `HERE` a new word.
    pub fn header(&mut self, code: Cell) -> Result<(), Fault> {
        let name = self.disk.core.memory.counted(self.dictionary().here());
        if name.is_empty() {
            return Err(Fault::NameMissing(self.input.word()));
        }
        self.notice_redefinition(&name);
        let memory = &mut self.disk.core.memory;
        dictionary::create(memory, self.provenance, &name, code, self.input.place).map(drop)
    }

    /// Reads to `HERE` the next text between delimiters, and gives the one that ended it, or 0.
    pub fn word(&mut self, delimiter: Cell) -> Result<Cell, Stop> {
        let from = self.disk.core.memory.cell(user::IN);
        let cut = self.parse(delimiter, true)?;
        if delimiter == b' '.into() {
            self.disk.core.memory.set_cell(user::IN, from);
            self.parse_word()?;
        }
        self.deposit(&cut.text);
        Ok(cut.delimiter.unwrap_or(0).into())
    }

    /// Reads to `HERE` the text up to a delimiter that must come.
    pub fn quote(&mut self, delimiter: Cell) -> Result<(), Stop> {
        let cut = self.parse(delimiter, false)?;
        if cut.delimiter.is_none() {
            return Err(Fault::Unterminated(self.input.word(), char::from(delimiter as u8)).into());
        }
        if cut.text.len() > u8::MAX.into() {
            return Err(Fault::StringTooLong(cut.text.len()).into());
        }
        self.deposit(&cut.text);
        Ok(())
    }

    pub fn skip_comment(&mut self, delimiter: Cell) -> Result<(), Stop> {
        let cut = self.parse(delimiter, false)?;
        if self.is_on_screen() && cut.delimiter.is_none() {
            self.warn("this comment is never closed, so it hides the rest of the screen");
        }
        Ok(())
    }

    pub fn skip_line(&mut self) -> Result<(), Stop> {
        if !self.is_on_screen() {
            return self.parse_to(0).map(drop);
        }
        // The word that asks for this ends two columns back, perhaps on the line before.
        let last_column =
            self.disk.core.memory.cell(user::IN).saturating_sub(2) | (COLUMNS as Cell - 1);
        self.disk
            .core
            .memory
            .set_cell(user::IN, last_column.saturating_add(1));
        Ok(())
    }
}
