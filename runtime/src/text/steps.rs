//! Stepping through a program's text: its lines and screens, and then what is typed after them.

use super::{Inner, Reader};
use crate::source::Origin;
use crate::source::Step;
use crate::vm::layout::user;
use crate::{Cell, Fault, Stop};

impl Reader<'_> {
    /// Fails if a definition is open, at the end of something that should have closed it.
    fn check_finished(&mut self) -> Result<(), Fault> {
        let Some(open) = self
            .provenance
            .definitions
            .last()
            .filter(|_| self.dictionary().is_compiling())
        else {
            return Ok(());
        };
        self.input.place = open.place;
        Err(Fault::Unfinished(open.name.clone()))
    }

    /// The next line or screen of the source.
    fn next_in_source(&mut self) -> Result<Option<Origin>, Fault> {
        while let Some(&step) = self.disk.source.steps.get(self.input.step) {
            let next = match step {
                Step::Type(file) => Origin::Line {
                    file: file as u32,
                    line: self.input.line as u32,
                },
                Step::Load(screen) => Origin::Screen(screen),
            };
            let is_new =
                !matches!(step, Step::Load(screen) if self.input.reached.contains(&screen));
            if is_new && self.text().at(next).is_some() {
                self.input.line += 1;
                if let Step::Load(screen) = step {
                    self.input.reached.insert(screen);
                }
                return Ok(Some(next));
            }
            (self.input.step, self.input.line) = (self.input.step + 1, 0);
            let goes_on = matches!(
                self.disk.source.steps.get(self.input.step),
                Some(Step::Load(_))
            );
            if !goes_on {
                self.check_finished()?;
            }
            if self.input.step == self.disk.source.steps.len() {
                self.warn_of_empty_load();
            }
        }
        Ok(None)
    }

    /// Puts the next line in the terminal buffer and gives 0, or gives the next block to load.
    pub fn refill(&mut self) -> Result<Cell, Stop> {
        self.abandon_nests();
        self.disk.back_up_ram_disk();
        self.warn_of_leftovers();
        let next = match self.next_in_source()? {
            Some(next) => next,
            None if self.input.typed_read < self.input.typed.len() => {
                self.input.typed_read += 1;
                Origin::Typed(self.input.typed_read as u32 - 1)
            }
            None => return Err(Stop::Done),
        };
        match next {
            // Block 0 stands for the terminal, so that screen is read as one long line.
            Origin::Screen(screen @ 1..) => {
                self.input.place = None;
                Ok(screen.wrapping_sub(self.disk.core.memory.cell(user::OFFSET)))
            }
            line => Ok(self.enter_line(line).map(|()| 0)?),
        }
    }

    /// Goes on to the next line of the text that is being read, if it has lines and one is left.
    pub fn next_line(&mut self) -> Result<bool, Fault> {
        match self.stream_origin() {
            Some(Origin::Line { file, line }) => self.go_to_line(file, line + 1),
            Some(Origin::Typed(_)) if self.input.typed_read < self.input.typed.len() => {
                self.input.typed_read += 1;
                self.enter_line(Origin::Typed(self.input.typed_read as u32 - 1))?;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Says whether `file` has that line.
    fn go_to_line(&mut self, file: u32, line: u32) -> Result<bool, Fault> {
        let origin = Origin::Line { file, line };
        if self.text().at(origin).is_none() {
            return Ok(false);
        }
        if !self.input.nests.iter().any(|it| it.inner == Inner::File) {
            self.input.line = line as usize + 1;
        }
        self.enter_line(origin).map(|()| true)
    }

    /// How many lines have been read. On a screen, `BLK` and `>IN` are the whole position, but a
    /// loop that reads a text again needs this too. It may wrap, as only distances count.
    pub fn mark_line(&self) -> Cell {
        match self.input.origin {
            Some(Origin::Line { line, .. }) => (line + 1) as Cell,
            _ => self.input.line as Cell,
        }
    }

    pub fn reread_line(&mut self, mark: Cell) -> Result<(), Fault> {
        let distance = i32::from(mark.wrapping_sub(self.mark_line()) as i16);
        let is_there = match self.input.origin {
            _ if distance == 0 => true,
            Some(Origin::Line { file, line }) => {
                self.go_to_line(file, line.wrapping_add_signed(distance))?
            }
            _ => false,
        };
        let astray = || Fault::Abort("a loop must end in the text that it starts in".into());
        is_there.then_some(()).ok_or_else(astray)
    }
}
