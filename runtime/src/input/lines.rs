//! Going back among the lines of a text, for loops that read it again.
//!
//! On a screen, `BLK` and `>IN` are the whole position. A text passes through the terminal buffer
//! a line at a time, so its position is also a *mark*: which file, and how many lines have been read.

use super::Input;
use crate::provenance::Origin;
use crate::{Cell, Fault, Machine, Stop};

impl Input {
    /// Both wrap, which is harmless: only the distance between two marks counts.
    fn mark(&self) -> [Cell; 2] {
        [self.step as Cell, (self.line + self.typed_read) as Cell]
    }

    /// Takes the last `count` lines as unread, and gives the one before them.
    fn unread(&mut self, count: Cell) -> Option<Origin> {
        let (earlier, lines_read) = match self.origin? {
            Origin::Line { file, line } => {
                let line = line.checked_sub(count.into())?;
                (Origin::Line { file, line }, &mut self.line)
            }
            Origin::Typed(line) => {
                let line = line.checked_sub(count.into())?;
                (Origin::Typed(line), &mut self.typed_read)
            }
            _ => return None,
        };
        *lines_read = lines_read.checked_sub(count.into())?;
        Some(earlier)
    }
}

pub(crate) fn mark(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 2], Stop> {
    Ok(machine.input.mark())
}

pub(crate) fn go_back(machine: &mut Machine, [text, line]: [Cell; 2]) -> Result<[Cell; 0], Stop> {
    const ELSEWHERE: &str = "a loop must end in the file, or the run of screens, that it starts in";
    let [this_text, this_line] = machine.input.mark();
    let earlier = match this_line.wrapping_sub(line) {
        _ if text != this_text => None,
        0 => return Ok([]),
        count => machine.input.unread(count),
    };
    machine.enter_line(earlier.ok_or_else(|| Fault::Abort(ELSEWHERE.into()))?)?;
    Ok([])
}
