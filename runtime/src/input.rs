//! The input stream: stepping through a program's text, and cutting words from it.
//!
//! As in any Forth, the stream is the terminal buffer up to its first null if `BLK` is 0, and
//! otherwise that block; `>IN` is the position. Lines of a text file pass through the terminal
//! buffer as if they were typed. The loop that interprets them is the dialect's, in Forth.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::layout::{TIB_BYTES, user};
use crate::provenance::{Origin, Place};
use crate::source::{Body, COLUMNS, Screen, Source, Step};
use crate::{Cell, Fault, Machine, Stop};

pub const MAX_LOAD_DEPTH: usize = 64;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Input {
    /// The step of the source that comes next or is being typed, and its next line.
    step: usize,
    line: usize,
    /// Lines to read after the source, and how many of them have been read.
    pub typed: Vec<Vec<u8>>,
    typed_read: usize,
    /// What was last put in the terminal buffer.
    origin: Option<Origin>,
    /// The screens that text has been read from.
    reached: BTreeSet<Screen>,
    /// The `LOAD`s in progress, outermost first.
    pub loads: Vec<Option<Place>>,
    /// The last word read, and its place if it came from the program's own text.
    word: Vec<u8>,
    pub place: Option<Place>,
    #[serde(skip)]
    pause_at: Option<u64>,
}

impl Input {
    pub fn word(&self) -> String {
        String::from_utf8_lossy(&self.word).into_owned()
    }

    /// Whether the source is still being read, rather than what was typed after it.
    pub fn is_loading_source(&self) -> bool {
        self.typed_read == 0
    }
}

/// A stretch of the stream, and the delimiter that ended it unless the stream did.
struct Cut {
    text: Vec<u8>,
    offset: usize,
    delimiter: Option<u8>,
}

/// Where the text up to the next `delimiter` lies. For a blank, any control character will do.
fn cut(stream: &[u8], from: usize, delimiter: u8, skip_leading: bool) -> Range<usize> {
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
    /// Makes `source` the program's text, to be read from its start.
    pub fn set_source(&mut self, source: Arc<Source>) {
        self.source = source;
        self.input = Input::default();
    }

    /// Queues a line to be read after everything else.
    pub fn type_line(&mut self, line: &[u8]) {
        self.input.typed.push(line.to_vec());
    }

    /// Asks for a [`Stop::Paused`] when the text interpreter has read `count` words.
    pub fn pause_at_word(&mut self, count: u64) {
        self.input.pause_at = Some(count);
    }

    pub fn is_compiling(&self) -> bool {
        self.cell(user::STATE) != 0
    }

    /// The program's text at `origin`, as it was given.
    pub fn text_at(&self, origin: Origin) -> Option<&[u8]> {
        match origin {
            Origin::Line { file, line } => match &self.source.files.get(file as usize)?.body {
                Body::Text(lines) => lines.get(line as usize).map(Vec::as_slice),
                Body::Screens(_) => None,
            },
            Origin::Screen(number) => self.source.screen(number),
            Origin::Typed(index) => self.input.typed.get(index as usize).map(Vec::as_slice),
        }
    }

    /// The screen being interpreted, if any.
    pub fn loading_screen(&self) -> Option<Screen> {
        let block = self.cell(user::BLK);
        (block != 0).then(|| block.wrapping_add(self.cell(user::OFFSET)))
    }

    fn stream_origin(&self) -> Option<Origin> {
        self.loading_screen()
            .map(Origin::Screen)
            .or(self.input.origin)
    }

    fn is_on_screen(&self) -> bool {
        matches!(self.stream_origin(), Some(Origin::Screen(_)))
    }

    fn stream(&mut self) -> Result<Vec<u8>, Stop> {
        if let Some(screen) = self.loading_screen() {
            self.input.reached.insert(screen);
            return self.screen_text(screen);
        }
        let line = self
            .pointer(user::TIB)
            .span(TIB_BYTES)
            .map(|addr| self.byte(addr));
        Ok(line.take_while(|&char| char != 0).collect())
    }

    fn parse(&mut self, delimiter: Cell, skip_leading: bool) -> Result<Cut, Stop> {
        let stream = self.stream()?;
        let range = cut(
            &stream,
            self.cell(user::IN).into(),
            delimiter as u8,
            skip_leading,
        );
        let delimiter = stream.get(range.end).copied();
        self.set_cell(
            user::IN,
            range.end as Cell + Cell::from(delimiter.is_some()),
        );
        Ok(Cut {
            offset: range.start,
            text: stream[range].to_vec(),
            delimiter,
        })
    }

    /// Reads the next blank-delimited word, which is empty at the end of the stream.
    pub fn parse_word(&mut self) -> Result<Vec<u8>, Stop> {
        let Cut { text, offset, .. } = self.parse(b' '.into(), true)?;
        if !text.is_empty() {
            // A program may have filled the buffer or the block itself.
            let as_given = |&origin: &Origin| {
                self.text_at(origin)
                    .and_then(|given| given.get(offset..))
                    .is_some_and(|given| given.starts_with(&text))
            };
            let (offset, length) = (offset as u16, text.len() as u16);
            self.input.place = self.stream_origin().filter(as_given).map(|origin| Place {
                origin,
                offset,
                length,
            });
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

    /// Puts the text at `origin` in the terminal buffer, and makes that the stream.
    pub fn enter_line(&mut self, origin: Origin) -> Result<(), Fault> {
        let given = self.text_at(origin).unwrap_or_default();
        if given.len() > TIB_BYTES.into() {
            let length = given.len();
            self.input.place = Some(Place {
                origin,
                offset: 0,
                length: 1,
            });
            return Err(Fault::LineTooLong(length));
        }
        let line: Vec<u8> = given
            .iter()
            .map(|&char| if char == 0 { b' ' } else { char })
            .chain([0, 0])
            .collect();
        self.set_bytes(self.pointer(user::TIB), &line);
        self.set_cell(user::IN, 0);
        self.set_cell(user::BLK, 0);
        self.input.origin = Some(origin);
        Ok(())
    }

    /// Fails if a definition is open, at the end of something that should have closed it.
    fn check_finished(&mut self) -> Result<(), Fault> {
        let Some(open) = self
            .provenance
            .definitions
            .last()
            .filter(|_| self.is_compiling())
        else {
            return Ok(());
        };
        self.input.place = open.place;
        Err(Fault::Unfinished(open.name.clone()))
    }

    /// The next line or screen of the source.
    fn next_in_source(&mut self) -> Result<Option<Origin>, Fault> {
        while let Some(&step) = self.source.steps.get(self.input.step) {
            let next = match step {
                Step::Type(file) => Origin::Line {
                    file: file as u32,
                    line: self.input.line as u32,
                },
                Step::Load(screen) => Origin::Screen(screen),
            };
            let is_new =
                !matches!(step, Step::Load(screen) if self.input.reached.contains(&screen));
            if is_new && self.text_at(next).is_some() {
                self.input.line += 1;
                if let Step::Load(screen) = step {
                    self.input.reached.insert(screen);
                }
                return Ok(Some(next));
            }
            (self.input.step, self.input.line) = (self.input.step + 1, 0);
            let goes_on = matches!(self.source.steps.get(self.input.step), Some(Step::Load(_)));
            if !goes_on {
                self.check_finished()?;
            }
        }
        Ok(None)
    }

    /// The words of the source that have not been read yet, as far as that can be told without
    /// reading them: the rest of the stream, and every later line and unread screen.
    pub fn unread_words(&mut self) -> Vec<Vec<u8>> {
        let mut texts = vec![
            self.stream()
                .unwrap_or_default()
                .get(self.cell(user::IN).into()..)
                .unwrap_or_default()
                .to_vec(),
        ];
        for (index, file) in self.source.files.iter().enumerate() {
            let typed_at = self
                .source
                .steps
                .iter()
                .position(|&step| step == Step::Type(index));
            match &file.body {
                Body::Text(lines) if typed_at == Some(self.input.step) => {
                    texts.extend_from_slice(&lines[self.input.line..])
                }
                Body::Text(lines) if typed_at > Some(self.input.step) => {
                    texts.extend_from_slice(lines)
                }
                _ => {}
            }
        }
        let waiting = self.input.loads.iter().flatten().filter_map(|load| {
            self.text_at(load.origin)?
                .get(usize::from(load.offset + load.length)..)
        });
        texts.extend(waiting.map(<[u8]>::to_vec));
        let planned =
            self.source
                .steps
                .iter()
                .skip(self.input.step)
                .filter_map(|step| match step {
                    Step::Load(screen) if !self.input.reached.contains(screen) => {
                        self.source.screen(*screen)
                    }
                    _ => None,
                });
        texts.extend(planned.map(<[u8]>::to_vec));
        let words = texts
            .iter()
            .flat_map(|text| text.split(|&char| char <= b' '));
        words
            .filter(|word| !word.is_empty())
            .map(<[u8]>::to_vec)
            .collect()
    }
}

pub(crate) fn refill(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    // The text is the main task's, so `QUIT` ends any other.
    if machine.tasks.in_background() {
        return Err(Stop::Returned);
    }
    machine.input.loads.clear();
    let next = match machine.next_in_source()? {
        Some(next) => next,
        None if machine.input.typed_read < machine.input.typed.len() => {
            machine.input.typed_read += 1;
            Origin::Typed(machine.input.typed_read as u32 - 1)
        }
        None => return Err(Stop::Done),
    };
    match next {
        // Block 0 stands for the terminal, so that screen is read as one long line.
        Origin::Screen(screen @ 1..) => {
            machine.input.place = None;
            Ok([screen.wrapping_sub(machine.cell(user::OFFSET))])
        }
        line => Ok(machine.enter_line(line).map(|()| [0])?),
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

pub(crate) fn begin_load(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    if machine.input.loads.len() == MAX_LOAD_DEPTH {
        return Err(Fault::LoadTooDeep.into());
    }
    machine.input.loads.push(machine.input.place);
    Ok([])
}

pub(crate) fn end_load(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    machine.input.place = machine.input.loads.pop().flatten();
    Ok([])
}
