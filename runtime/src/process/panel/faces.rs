//! How the panel of each board looks.

use super::lights::{Face, Ink, Lights, front, front_and_display, with_switches};
use crate::devices::board::Model;
use crate::devices::board::chips::glyph_of;

const WIDTH: usize = 72;
/// Dark characters on a green ground.
const LIQUID_CRYSTAL: &str = "30;42";
/// Each glyph of the LED digits, in the three rows of its seven segments.
const GLYPHS: &str = "0123456789-EHLP ";
const SEGMENTS: [&str; 3] = [
    " _     _  _     _  _  _  _  _     _        _    ",
    "| |  | _| _||_||_ |_   ||_||_| _ |_ |_||  |_|   ",
    "|_|  ||_  _|  | _||_|  ||_| _|   |_ | ||_ |     ",
];

pub(in crate::process) fn of(model: Model) -> &'static Face {
    match model {
        Model::Elf => &ELF,
        Model::Membership => &MEMBERSHIP,
        Model::Card => &CARD,
    }
}

static ELF: Face = Face {
    line: front,
    rows: |lights, ink| titled("Elf", with_switches(front(lights, ink), lights, ink), ink),
    has_knobs: false,
};

static MEMBERSHIP: Face = Face {
    line: front_and_display,
    rows: |lights, ink| {
        let mut first = front_and_display(lights, ink);
        if lights.is_masked {
            first += &ink.styled(Ink::FAINT, "  no tics until EI");
        }
        titled("Membership Card", with_switches(first, lights, ink), ink)
    },
    has_knobs: false,
};

static CARD: Face = Face {
    line: |lights, ink| {
        let digit = |byte: u8| match glyph_of(byte) {
            (glyph, true) => format!("{glyph}."),
            (glyph, false) => glyph.to_string(),
        };
        let digits = ink.styled(Ink::RED, &String::from_iter(lights.digits.map(digit)));
        format!(
            "Q {}   LED [{digits}]   LCD [{}]",
            ink.lamp(lights.q),
            lcd(lights)
        )
    },
    rows: card,
    has_knobs: true,
};

fn titled(title: &str, mut rows: Vec<String>, ink: Ink) -> Vec<String> {
    let rule = "─".repeat(WIDTH - 4 - title.len());
    rows.insert(0, ink.styled(Ink::FAINT, &format!("── {title} {rule}")));
    rows
}

fn lcd(lights: &Lights) -> String {
    String::from_iter(lights.lcd.map(char::from))
}

/// One of the three rows of the LED digits.
fn segments(lights: &Lights, row: usize, ink: Ink) -> String {
    let digit = |byte: u8| {
        let (glyph, has_point) = glyph_of(byte);
        let at = 3 * GLYPHS.find(glyph).unwrap_or(0);
        let point = if has_point && row == 2 { "." } else { " " };
        [&SEGMENTS[row][at..at + 3], point].concat()
    };
    ink.styled(Ink::RED, &String::from_iter(lights.digits.map(digit)))
}

fn card(lights: &Lights, ink: Ink) -> Vec<String> {
    let controls = &lights.controls;
    let knob = |(channel, level): (usize, u8)| match channel == controls.chosen_channel {
        true => format!("[{channel}:{level:3}]"),
        false => format!(" {channel}:{level:3} "),
    };
    let knobs = String::from_iter(controls.channels().into_iter().enumerate().map(knob));
    let [top, middle, bottom] = [0, 1, 2].map(|row| segments(lights, row, ink));
    let text = ink.styled(LIQUID_CRYSTAL, &format!(" {} ", lcd(lights)));
    let rows = vec![
        format!("{top}     ┌──────────┐"),
        format!("{middle}     │{text}│   Q {}", ink.lamp(lights.q)),
        format!("{bottom}     └──────────┘"),
        format!("A/D {knobs}     {}", controls.flag_lamps(ink)),
        controls.help(
            "A-D channel 0-3, + - its level, 1-4 EF lines, Space IN",
            ", or F1-F3 EF lines, F4 IN",
            ink,
        ),
    ];
    titled("ACE CPU card", rows, ink)
}
