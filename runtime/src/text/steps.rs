//! Stepping through a program's text: its lines and screens, and then what is typed after them.

use super::MAX_LOAD_DEPTH;
use crate::source::Step;
use crate::vm::layout::user;
use crate::vm::provenance::Origin;
use crate::{Cell, Fault, Machine, Stop};

impl Machine {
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
            if self.input.step == self.source.steps.len() {
                self.warn_of_empty_load();
            }
        }
        Ok(None)
    }
}

pub(crate) fn refill(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    // The text is the main task's, so `QUIT` ends any other.
    if machine.tasks.in_background() {
        return Err(Stop::Returned);
    }
    machine.input.loads.clear();
    machine.back_up_ram_disk();
    machine.warn_of_leftovers();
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

pub(crate) fn next_line(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    let Some(Origin::Line { file, line }) = machine.stream_origin() else {
        return Ok([0]);
    };
    let next = Origin::Line {
        file,
        line: line + 1,
    };
    let exists = machine.text_at(next).is_some();
    if exists {
        machine.enter_line(next)?;
        machine.input.line += 1;
    }
    Ok([exists.into()])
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
