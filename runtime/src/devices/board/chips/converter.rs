//! The ADC0808, as the card wires it to side B of the 6821. Each of its controls is active low.
//!
//! A conversion takes no time, but its result is read only when the output is next enabled.

pub const CHANNELS: usize = 4;
const SELECT: u8 = 0x04;
const OUTPUT_ENABLE: u8 = 0x08;
const START: u8 = 0x10;
const CHANNEL_SHIFT: u8 = 5;

#[derive(Default)]
pub(super) struct Converter {
    pub channels: [u8; CHANNELS],
    result: u8,
}

impl Converter {
    /// The levels of its `controls` may have changed.
    pub fn follow(&mut self, controls: u8) {
        if controls & (SELECT | START) == 0 {
            self.result = self.channels[usize::from(controls >> CHANNEL_SHIFT) % CHANNELS];
        }
    }

    /// What it puts on side A, if anything.
    pub fn output(&self, controls: u8) -> Option<u8> {
        (controls & (SELECT | OUTPUT_ENABLE) == 0).then_some(self.result)
    }
}
