//! Stepping through a program's text: its lines and screens, and then what is typed after them.

use super::Reader;
use crate::source::Origin;
use crate::source::Step;
use crate::vm::layout::{MAX_LOAD_DEPTH, TIB, user};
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
        self.input.loads.clear();
        // An error may have cut short a supplied word that had lent the interpreter its own buffer.
        let memory = &mut self.disk.core.memory;
        if (self.provenance.supplied.at(memory.pointer(user::TIB))).is_some() {
            memory.set_cell(user::TIB, TIB.0);
        }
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

    /// Goes on to the next line of the text file that is being read, if there is one.
    pub fn next_line(&mut self) -> Result<bool, Fault> {
        let Some(Origin::Line { file, line }) = self.stream_origin() else {
            return Ok(false);
        };
        let line = line + 1;
        let next = Origin::Line { file, line };
        let exists = self.text().at(next).is_some();
        if exists {
            self.enter_line(next)?;
            self.input.line += 1;
        }
        Ok(exists)
    }

    /// How many lines have been read. On a screen, `BLK` and `>IN` are the whole position, but a
    /// loop that reads a text again needs this too. It may wrap, as only distances count.
    pub fn mark_line(&self) -> Cell {
        self.input.line as Cell
    }

    pub fn reread_line(&mut self, mark: Cell) -> Result<(), Fault> {
        let back = u32::from(self.mark_line().wrapping_sub(mark));
        match self.input.origin {
            _ if back == 0 => Ok(()),
            Some(Origin::Line { file, line }) if back <= line => {
                let line = line - back;
                self.input.line = line as usize + 1;
                self.enter_line(Origin::Line { file, line })
            }
            _ => Err(Fault::Abort(
                "a loop must end in the text that it starts in".into(),
            )),
        }
    }

    pub fn begin_load(&mut self) -> Result<(), Fault> {
        if self.input.loads.len() == MAX_LOAD_DEPTH {
            return Err(Fault::LoadTooDeep);
        }
        self.input.loads.push(self.input.place);
        Ok(())
    }

    pub fn end_load(&mut self) {
        self.input.place = self.input.loads.pop().flatten();
    }
}
