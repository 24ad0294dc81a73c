//! The devices on the board itself, which answer the processor before the outside world does.
//!
//! The rest of the runtime knows them only as [`Chips`], so an executable carries the models only
//! if it names a board.

use std::fmt;
use std::time::Duration;

use super::{Flag, Model, Moment, Port};
use crate::Stop;
use crate::devices::terminal::Console;

mod card;
mod converter;
mod digits;
mod lcd;
mod membership;
mod pia;
mod rtc;
mod uart;

pub use card::Card;
pub(crate) use card::PIA_PORT;
pub(crate) use converter::CHANNELS;
pub(crate) use digits::{DIGITS, glyph_of};
pub(crate) use lcd::COLUMNS as LCD_COLUMNS;

/// One or more devices on the bus. Each method defaults to taking no notice.
#[allow(unused_variables)]
pub trait Chips: Send + Sync {
    /// The byte that they put on the bus, if `port` is theirs. `line` is the terminal, unless
    /// somebody else has its input.
    fn read(
        &mut self,
        port: Port,
        at: Moment,
        line: Option<&mut Console>,
    ) -> Result<Option<u8>, Stop> {
        Ok(None)
    }

    /// Offers them a byte, and says whether it was meant for them.
    fn write(
        &mut self,
        port: Port,
        byte: u8,
        at: Moment,
        line: &mut Console,
    ) -> Result<bool, Stop> {
        Ok(false)
    }

    /// The level that they give `flag`, if it is theirs.
    fn flag(&mut self, flag: Flag, at: Moment) -> Result<Option<bool>, Stop> {
        Ok(None)
    }

    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        Ok(())
    }

    /// The processor is entering an interrupt.
    fn acknowledge(&mut self) {}

    /// If they are the source of tics: how often they interrupt, if at all.
    fn period(&self) -> Option<Option<Duration>> {
        None
    }

    fn as_card(&mut self) -> Option<&mut Card> {
        None
    }
}

/// The chips that `model` has, as they are at power-on.
pub fn of(model: Model) -> Option<Box<dyn Chips>> {
    match model {
        Model::Elf => None,
        Model::Membership => Some(Box::<membership::Display>::default()),
        Model::Card => Some(Box::<Card>::default()),
    }
}

/// The chips that are plugged in, the first to answer first. They are among a machine's ties to the
/// world, so a copy of the machine has none.
#[derive(Default)]
pub(super) struct Sockets(pub Vec<Box<dyn Chips>>);

impl Sockets {
    /// Asks each in turn, until one answers.
    pub fn ask<T>(
        &mut self,
        mut question: impl FnMut(&mut dyn Chips) -> Result<Option<T>, Stop>,
    ) -> Result<Option<T>, Stop> {
        let mut answers = self.0.iter_mut();
        let first = answers.find_map(|chips| question(chips.as_mut()).transpose());
        first.transpose()
    }

    pub fn card(&mut self) -> Option<&mut Card> {
        self.0.iter_mut().find_map(|chips| chips.as_card())
    }
}

impl Clone for Sockets {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl fmt::Debug for Sockets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Sockets")
    }
}
