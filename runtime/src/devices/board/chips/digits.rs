//! The ICM7218 and its eight LED digits.

pub const DIGITS: usize = 8;
const GLYPHS: &[u8; 16] = b"0123456789-EHLP ";
const NO_POINT: u8 = 0x80;

/// The byte that each digit was last sent, from the left.
pub(super) struct Digits(pub [u8; DIGITS]);

impl Default for Digits {
    fn default() -> Self {
        Self([0xFF; DIGITS])
    }
}

impl Digits {
    pub fn latch(&mut self, byte: u8) {
        self.0[DIGITS - 1 - usize::from(byte >> 4 & 7)] = byte;
    }
}

/// What a digit shows for `byte`: a character, and perhaps its point.
pub fn glyph_of(byte: u8) -> (char, bool) {
    (GLYPHS[usize::from(byte & 0xF)].into(), byte & NO_POINT == 0)
}
