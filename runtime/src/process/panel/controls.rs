//! The panel's inputs, and the keys that work them.
//!
//! Function keys work them at any time. Not every terminal passes those on, so Ctrl-T hands the
//! panel the whole keyboard, and plain keys then do the same.

use std::time::{Duration, Instant};

use emu1802::Flag;

use super::lights::Ink;
use crate::devices::board::chips::CHANNELS;

const CONTROL_T: u8 = 0x14;
const ESCAPE: u8 = 0x1B;
/// A terminal does not say when a key is let go. The IN button stays down for this long,
const SHORTEST_PRESS: Duration = Duration::from_millis(150);
/// and then until the program has seen it, but no longer than this.
const LONGEST_PRESS: Duration = Duration::from_secs(5);
const IN_BUTTON: Flag = Flag::Ef4;

/// The plain key for each of F1 to F12.
const FUNCTIONS: &[u8; 12] = b"123 abcdefgh";
/// The number in `ESC [ n ~` for each of them.
const FUNCTION_NUMBERS: [u8; 12] = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];

/// Inputs that flags set, and that keys turn over.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::process) struct Toggles {
    pub preset: u8,
    flipped: u8,
}

impl Toggles {
    pub fn levels(self) -> u8 {
        self.preset ^ self.flipped
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::process) struct Controls {
    pub flags: Toggles,
    pub switches: Toggles,
    pub preset_channels: [u8; CHANNELS],
    /// How far each channel's knob has been turned from there.
    turns: [i16; CHANNELS],
    pub(super) chosen_channel: usize,
    /// When the IN button was pressed, and whether the program has seen that.
    press: Option<(Instant, bool)>,
    pub(super) has_keys: bool,
    has_keyboard: bool,
    pub(super) was_used: bool,
}

/// How many of the `typed` bytes are the first key's.
fn length_of_key(typed: &[u8]) -> usize {
    match typed {
        [ESCAPE, b'[', b'[', _, ..] => 4,
        [ESCAPE, b'[', rest @ ..] => {
            (rest.iter().position(|&byte| byte >= b'@')).map_or(typed.len(), |last| last + 3)
        }
        [ESCAPE, b'O', _, ..] => 3,
        _ => 1,
    }
}

/// The plain key that does what this function `key` does, if it is one.
fn plain_key_for(key: &[u8]) -> Option<u8> {
    let index = match *key {
        [ESCAPE, b'O', letter @ b'P'..=b'S'] => usize::from(letter - b'P'),
        [ESCAPE, b'[', b'[', letter @ b'A'..=b'E'] => usize::from(letter - b'A'),
        [ESCAPE, b'[', tens @ b'1'..=b'2', units @ b'0'..=b'9', b'~'] => {
            let number = (tens - b'0') * 10 + (units - b'0');
            FUNCTION_NUMBERS.iter().position(|&it| it == number)?
        }
        _ => return None,
    };
    Some(FUNCTIONS[index])
}

impl Controls {
    /// Acts on those of the `typed` keys that are the panel's, and gives the rest.
    pub(super) fn sift(&mut self, mut typed: &[u8], has_knobs: bool) -> Vec<u8> {
        let mut passed = Vec::new();
        while let Some(key) = typed.split_off(..length_of_key(typed)) {
            let function = plain_key_for(key).filter(|it| !(has_knobs && it.is_ascii_lowercase()));
            match (function, key) {
                (Some(plain), _) => self.work(plain, has_knobs),
                (_, [CONTROL_T]) => (self.has_keyboard, self.was_used) = (!self.has_keyboard, true),
                _ if !self.has_keyboard => passed.extend_from_slice(key),
                (_, [ESCAPE | b'\r' | b'\n']) => self.has_keyboard = false,
                (_, &[control @ ..b' ']) => passed.push(control),
                (_, [plain]) => self.work(plain.to_ascii_lowercase(), has_knobs),
                _ => {}
            }
        }
        passed
    }

    fn work(&mut self, key: u8, has_knobs: bool) {
        self.was_used = true;
        match (key, has_knobs) {
            (b'1'..=b'4', _) => self.flags.flipped ^= 1 << (key - b'1'),
            (b' ', _) => self.press = Some((Instant::now(), false)),
            (b'a'..=b'h', false) => self.switches.flipped ^= 0x80 >> (key - b'a'),
            (b'a'..=b'd', true) => self.chosen_channel = usize::from(key - b'a'),
            (b'+' | b'=', true) => self.turn(1),
            (b'-' | b'_', true) => self.turn(-1),
            _ => {}
        }
    }

    fn turn(&mut self, by: i8) {
        let channel = self.chosen_channel;
        let level = self.channels()[channel].saturating_add_signed(by);
        self.turns[channel] = i16::from(level) - i16::from(self.preset_channels[channel]);
    }

    pub fn channels(&self) -> [u8; CHANNELS] {
        let level = |channel: usize| i16::from(self.preset_channels[channel]) + self.turns[channel];
        std::array::from_fn(|channel| level(channel).clamp(0, 255) as u8)
    }

    /// Lets the IN button come up, if it has been down for long enough.
    pub(super) fn release(&mut self) {
        self.press.take_if(|&mut (since, is_seen)| {
            since.elapsed()
                > if is_seen {
                    SHORTEST_PRESS
                } else {
                    LONGEST_PRESS
                }
        });
    }

    /// What the program finds on a `flag` that would be at `level` without the panel.
    pub fn read_flag(&mut self, flag: Flag, level: bool) -> bool {
        self.release();
        if let (Some((_, is_seen)), IN_BUTTON) = (&mut self.press, flag) {
            *is_seen = true;
            return true;
        }
        level ^ (self.flags.flipped >> (flag.number() - 1) & 1 != 0)
    }

    pub(super) fn flag_lamps(&self, ink: Ink) -> String {
        let levels = self.flags.levels() | u8::from(self.press.is_some()) << 3;
        let [one, two, three, four] = [0, 1, 2, 3].map(|bit| ink.lamp(levels >> bit & 1 != 0));
        format!("EF1 {one}  EF2 {two}  EF3 {three}  EF4/IN {four}")
    }

    /// Says who has the keyboard, and which `plain` keys or which `function` keys work the panel.
    pub(super) fn help(&self, plain: &str, function: &str, ink: Ink) -> String {
        match (self.has_keys, self.has_keyboard) {
            (false, _) => String::new(),
            (true, false) => ink.styled(Ink::FAINT, &format!("Ctrl-T: panel keys{function}")),
            (true, true) => ink.styled(Ink::REVERSED, &format!("Panel keys: {plain}, Esc back")),
        }
    }
}
