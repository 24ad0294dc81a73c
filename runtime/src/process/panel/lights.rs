//! What a panel shows, and how it looks where no board is named.

use super::controls::Controls;
use crate::devices::board::chips::{DIGITS, LCD_COLUMNS};
use crate::vm::layout::DISPLAYED;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::process) struct Lights {
    pub q: bool,
    pub leds: u8,
    pub display: [u8; DISPLAYED],
    pub is_masked: bool,
    /// The bytes that the card's digits were sent.
    pub digits: [u8; DIGITS],
    pub lcd: [u8; LCD_COLUMNS],
    pub controls: Controls,
}

impl Lights {
    pub fn new(q: bool, display: [u8; DISPLAYED]) -> Self {
        Self {
            q,
            leds: 0,
            display,
            is_masked: false,
            digits: [0xFF; _],
            lcd: [b' '; _],
            controls: Controls::default(),
        }
    }
}

/// How one board's panel looks.
pub(in crate::process) struct Face {
    /// All its lights, on one line.
    pub(super) line: fn(&Lights, Ink) -> String,
    /// Its rows on a terminal that has room.
    pub(super) rows: fn(&Lights, Ink) -> Vec<String>,
    /// Whether it has the converter's knobs in the place of switches.
    pub(super) has_knobs: bool,
}

/// Whether to use colour.
#[derive(Clone, Copy)]
pub(super) struct Ink(pub bool);

impl Ink {
    pub const RED: &str = "1;31";
    pub const FAINT: &str = "2";
    pub const REVERSED: &str = "7";

    pub fn styled(self, style: &str, text: &str) -> String {
        match self.0 {
            true => format!("\x1b[{style}m{text}\x1b[m"),
            false => text.to_owned(),
        }
    }

    pub fn lamp(self, is_lit: bool) -> String {
        match is_lit {
            true => self.styled(Self::RED, "●"),
            false => "○".to_owned(),
        }
    }

    /// A byte as eight lamps, and in hex.
    pub fn lamps(self, byte: u8) -> String {
        let lamp = |bit: u8| self.lamp(byte >> bit & 1 != 0) + " ";
        format!("{}{byte:02X}", String::from_iter((0..8).rev().map(lamp)))
    }
}

/// Q and the LEDs of port 4.
pub(super) fn front(lights: &Lights, ink: Ink) -> String {
    format!(
        "Q {}   port 4 {}",
        ink.lamp(lights.q),
        ink.lamps(lights.leds)
    )
}

/// Those, and the six characters of the display.
pub(super) fn front_and_display(lights: &Lights, ink: Ink) -> String {
    let glyph = |byte: u8| match byte & 0x7F {
        char @ b'!'..=b'~' => char::from(char),
        _ => ' ',
    };
    let display = ink.styled(Ink::RED, &String::from_iter(lights.display.map(glyph)));
    format!("{}   LEDS [{display}]", front(lights, ink))
}

/// The first row of lights, with the switches under the LEDs and the keys under those.
pub(super) fn with_switches(first: String, lights: &Lights, ink: Ink) -> Vec<String> {
    let controls = &lights.controls;
    let switches = ink.lamps(controls.switches.levels());
    vec![
        first,
        format!("    switches {switches}   {}", controls.flag_lamps(ink)),
        controls.help(
            "A-H switches, 1-4 EF lines, Space IN",
            ", or F1-F3 EF lines, F4 IN, F5-F12 switches",
            ink,
        ),
    ]
}

/// It keeps to one row until a key is used.
pub(in crate::process) static PLAIN: Face = Face {
    line: front_and_display,
    rows: |lights, ink| match (front_and_display(lights, ink), lights.controls.was_used) {
        (line, true) => with_switches(line, lights, ink),
        (line, false) => vec![line + "   " + &lights.controls.help("", "", ink)],
    },
    has_knobs: false,
};
