//! The Membership Card's six digits, which it lights one at a time.
//!
//! It interrupts as it moves on to a digit, and takes that digit's character from port 4.

use super::Chips;
use crate::Stop;
use crate::devices::board::{Flag, Moment, Port};
use crate::devices::terminal::Console;
use crate::vm::layout::DISPLAYED;

const PORT: u8 = 4;

#[derive(Default)]
pub(super) struct Display {
    /// The digit that is lit, from 1, or 0 for the last.
    digit: usize,
    awaits_character: bool,
}

impl Chips for Display {
    fn write(&mut self, port: Port, _: u8, _: Moment, _: &mut Console) -> Result<bool, Stop> {
        Ok(port.number() == PORT && std::mem::take(&mut self.awaits_character))
    }

    fn flag(&mut self, flag: Flag, _: Moment) -> Result<Option<bool>, Stop> {
        Ok((flag == Flag::Ef2).then_some(self.digit != 0))
    }

    fn acknowledge(&mut self) {
        (self.digit, self.awaits_character) = ((self.digit + 1) % DISPLAYED, true);
    }
}
