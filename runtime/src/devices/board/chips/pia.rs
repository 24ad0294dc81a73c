//! The Motorola 6821: two sides of eight pins, each with a strobe.
//!
//! The handshake modes and the interrupt inputs are not wired on the card, and not modelled.

/// In a control register: the side's first register is its data, and not its directions.
const SELECTS_DATA: u8 = 0x04;
/// The strobe is an output, at the level of [`STROBE_LEVEL`].
const DRIVES_STROBE: u8 = 0x30;
const STROBE_LEVEL: u8 = 0x08;
/// The other two bits are flags, which only the chip sets.
const WRITABLE: u8 = 0x3F;

#[derive(Clone, Copy, Default)]
pub(super) struct Side {
    output: u8,
    /// A 1 makes a pin an output.
    directions: u8,
    control: u8,
}

impl Side {
    /// The levels of its pins, given what is put on them from `outside`.
    pub fn pins(self, outside: u8) -> u8 {
        self.output & self.directions | outside & !self.directions
    }

    /// A strobe that is not driven is pulled high.
    pub fn strobe(self) -> bool {
        self.control & (DRIVES_STROBE | STROBE_LEVEL) != DRIVES_STROBE
    }

    pub fn read(self, is_control: bool, outside: u8) -> u8 {
        match (is_control, self.control & SELECTS_DATA) {
            (true, _) => self.control,
            (false, 0) => self.directions,
            (false, _) => self.pins(outside),
        }
    }

    pub fn write(&mut self, is_control: bool, byte: u8) {
        match (is_control, self.control & SELECTS_DATA) {
            (true, _) => self.control = byte & WRITABLE,
            (false, 0) => self.directions = byte,
            (false, _) => self.output = byte,
        }
    }
}

/// The side that an `address` chooses, and whether it chooses that side's control register.
pub(super) fn register_at(address: u16) -> (usize, bool) {
    (usize::from(address >> 1 & 1), address & 1 != 0)
}
