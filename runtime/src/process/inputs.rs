//! The values of the flags that set a board's inputs.

use std::str::FromStr;

use crate::devices::board::chips::CHANNELS;

/// The value that an input of some `KIND` has from a tic on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting<const KIND: usize>(Level);

pub const FLAG: usize = 0;
pub const PORT: usize = 1;
pub const CHANNEL: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Level {
    pin: u16,
    value: u8,
    from_tic: u64,
}

/// What a kind of input takes, and what to say of anything else.
struct Rules {
    pins: (u16, u16, &'static str),
    values: (u16, &'static str),
    default: Option<&'static str>,
}

const RULES: [Rules; 3] = [
    Rules {
        pins: (1, 4, "the flags are numbered 1 to 4"),
        values: (1, "a flag's level is 0 or 1"),
        default: Some("1"),
    },
    Rules {
        pins: (
            0,
            u16::MAX,
            "the ports are numbered 1 to 7, or on a Z80 0 to 0xFFFF",
        ),
        values: (255, "a byte must follow the port, as in 4=42 or 4=0x2A"),
        default: None,
    },
    Rules {
        pins: (0, CHANNELS as u16 - 1, "the channels are numbered 0 to 3"),
        values: (255, "a byte must follow the channel, as in 2=100 or 2=0x64"),
        default: None,
    },
];

fn number(text: &str) -> Option<u64> {
    match ["0x", "0X", "$"]
        .iter()
        .find_map(|hex| text.strip_prefix(hex))
    {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

fn between(first: u16, last: u16, text: &str) -> Option<u16> {
    let number = number(text)?.try_into().ok();
    number.filter(|number| (first..=last).contains(number))
}

/// Reads `PIN[=VALUE][@TIC]`.
fn level(text: &str, rules: &Rules) -> Result<Level, &'static str> {
    let (setting, tic) = text.split_once('@').unwrap_or((text, "0"));
    let from_tic = number(tic).ok_or("a number of tics must follow the @")?;
    let (pin, value) = match setting.split_once('=') {
        Some((pin, value)) => (pin, Some(value)),
        None => (setting, rules.default),
    };
    let value = value.and_then(|value| between(0, rules.values.0, value));
    Ok(Level {
        pin: between(rules.pins.0, rules.pins.1, pin).ok_or(rules.pins.2)?,
        value: value.ok_or(rules.values.1)? as u8,
        from_tic,
    })
}

impl<const KIND: usize> Setting<KIND> {
    pub(super) fn pin(&self) -> u16 {
        self.0.pin
    }
}

impl<const KIND: usize> FromStr for Setting<KIND> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        level(text, &RULES[KIND]).map(Self)
    }
}

/// What `pin` is set to: by the newest setting that is due, or the later of two for the same tic.
pub(super) fn value_at<const KIND: usize>(
    all: &[Setting<KIND>],
    pin: impl Into<u16>,
    tic: u64,
) -> Option<u8> {
    let pin = pin.into();
    let due = all
        .iter()
        .filter(|it| it.0.pin == pin && it.0.from_tic <= tic);
    due.max_by_key(|it| it.0.from_tic).map(|it| it.0.value)
}

/// What the card's clock is set to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    Now,
    /// Perhaps a year, a month and a day, and then hours, minutes and seconds.
    At(Option<(u16, u8, u8)>, [u8; 3]),
}

/// Two or three decimal numbers between `separators`. A missing third is 0.
fn fields(text: &str, separator: char) -> Option<[u64; 3]> {
    let mut numbers = text.split(separator).map(|it| it.parse().ok());
    let fields = [
        numbers.next()??,
        numbers.next()??,
        numbers.next().unwrap_or(Some(0))?,
    ];
    numbers.next().is_none().then_some(fields)
}

fn date(text: &str) -> Option<(u16, u8, u8)> {
    let [year @ ..10_000, month @ 1..=12, day] = fields(text, '-')? else {
        return None;
    };
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = [
        31,
        28 + u64::from(is_leap),
        31,
        30,
        31,
        30,
        31,
        31,
        30,
        31,
        30,
        31,
    ];
    let exists = (1..=days[month as usize - 1]).contains(&day);
    exists.then_some((year as u16, month as u8, day as u8))
}

impl FromStr for Time {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "now" {
            return Ok(Self::Now);
        }
        let (day, time) = match text.split_once('T') {
            Some((day, time)) => (Some(date(day).ok_or("there is no such date")?), time),
            None => (None, text),
        };
        match fields(time, ':') {
            Some(time @ [..24, ..60, ..60]) => Ok(Self::At(day, time.map(|it| it as u8))),
            _ => Err("a time is written as in 23:59, 23:59:30 or 1982-05-01T23:59:30, or is `now`"),
        }
    }
}
