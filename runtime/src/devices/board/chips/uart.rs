//! The CDP1854, whose serial line is the terminal.
//!
//! The line is as fast as the host and never garbles or overruns. So the transmitter is always
//! empty, and the bits for errors stay clear.

use crate::Stop;
use crate::devices::terminal::Console;

const HAS_BYTE: u8 = 0x01;
/// The input on which the card has the clock chip's request for service.
const PERIPHERAL: u8 = 0x20;
const TRANSMITTER_EMPTY: u8 = 0xC0;
const BREAK: u8 = 0x40;
/// A control byte with this bit asks for an interrupt, and leaves the settings alone.
const TRANSMIT_REQUEST: u8 = 0x80;

#[derive(Default)]
pub(super) struct Uart {
    control: u8,
    received: u8,
}

impl Uart {
    pub fn set_control(&mut self, byte: u8) {
        if byte & TRANSMIT_REQUEST == 0 {
            self.control = byte;
        }
    }

    /// The bits of a character, of which there are five to eight.
    fn mask(&self) -> u8 {
        0xFF >> (3 - (self.control >> 3 & 3))
    }

    pub fn status(&self, line: Option<&mut Console>, is_requested: bool) -> Result<u8, Stop> {
        let has_byte = line.map_or(Ok(false), Console::has_key)?;
        let bit = |is_set: bool, bit: u8| u8::from(is_set) * bit;
        Ok(TRANSMITTER_EMPTY | bit(is_requested, PERIPHERAL) | bit(has_byte, HAS_BYTE))
    }

    /// The byte that has come, or else the last one again.
    pub fn receive(&mut self, line: Option<&mut Console>) -> Result<u8, Stop> {
        if let Some(line) = line
            && line.has_key()?
        {
            match line.read_key() {
                Ok(Some(byte)) => self.received = byte & self.mask(),
                Ok(None) | Err(Stop::Waiting) => {}
                Err(stop) => return Err(stop),
            }
        }
        Ok(self.received)
    }

    pub fn send(&self, byte: u8, line: &mut Console) -> Result<(), Stop> {
        match self.control & BREAK {
            0 => line.print(&[byte & self.mask()]),
            _ => Ok(()),
        }
    }
}
