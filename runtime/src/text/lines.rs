//! Going back among the lines of a text, for loops that read it again.
//!
//! On a screen, `BLK` and `>IN` are the whole position. A text passes through the terminal buffer
//! a line at a time, so its position is also a *mark*: how many lines have been read. A mark wraps
//! at 16 bits, which is harmless, as only the distance between two of them counts.

use crate::vm::provenance::Origin;
use crate::{Cell, Fault, Machine, Stop};

pub(crate) fn mark(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    Ok([machine.input.line as Cell])
}

pub(crate) fn go_back(machine: &mut Machine, [mark]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    let back = u32::from((machine.input.line as Cell).wrapping_sub(mark));
    match machine.input.origin {
        _ if back == 0 => {}
        Some(Origin::Line { file, line }) if back <= line => {
            let line = line - back;
            machine.input.line = line as usize + 1;
            machine.enter_line(Origin::Line { file, line })?;
        }
        _ => {
            return Err(
                Fault::Abort("a loop must end in the text that it starts in".into()).into(),
            );
        }
    }
    Ok([])
}
