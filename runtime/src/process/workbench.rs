//! The devices that a command line can ask for: inputs set by flags, a trace and a panel.

use std::fmt;

use emu1802::{Flag, Port};

use super::options::Options;
use super::panel::Panel;
use crate::devices::board::{Devices, FLAGS, Moment};
use crate::sys::stream::Stream;
use crate::vm::layout::DISPLAYED;
use crate::{Machine, Stop};

/// The port that has eight LEDs on an ELF or a Membership Card.
const LED_PORT: u8 = 4;

/// An input's value from some tic on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting<Pin> {
    pin: Pin,
    value: u8,
    from_tic: u64,
}

fn number(text: &str) -> Option<u64> {
    match ["0x", "0X", "$"]
        .iter()
        .find_map(|hex| text.strip_prefix(hex))
    {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

fn byte(text: &str) -> Option<u8> {
    number(text)?.try_into().ok()
}

/// Splits `PIN[=VALUE][@TIC]`.
fn parts(text: &str) -> Result<(&str, Option<&str>, u64), &'static str> {
    let (setting, tic) = text.split_once('@').unwrap_or((text, "0"));
    let tic = number(tic).ok_or("a number of tics must follow the @")?;
    Ok(match setting.split_once('=') {
        Some((pin, value)) => (pin, Some(value), tic),
        None => (setting, None, tic),
    })
}

impl std::str::FromStr for Setting<Flag> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (pin, level, from_tic) = parts(text)?;
        let pin = FLAGS.into_iter().find(|it| Some(it.number()) == byte(pin));
        let level = byte(level.unwrap_or("1")).filter(|&level| level <= 1);
        Ok(Self {
            pin: pin.ok_or("the flags are numbered 1 to 4")?,
            value: level.ok_or("a flag's level is 0 or 1")?,
            from_tic,
        })
    }
}

impl std::str::FromStr for Setting<Port> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (pin, value, from_tic) = parts(text)?;
        let (pin, value) = (byte(pin).and_then(Port::new), value.and_then(byte));
        Ok(Self {
            pin: pin.ok_or("the ports are numbered 1 to 7")?,
            value: value.ok_or("a byte must follow the port, as in 4=42 or 4=0x2A")?,
            from_tic,
        })
    }
}

/// What `pin` reads: the newest setting that is due, or the later of two for the same tic.
fn value_at<Pin: PartialEq>(settings: &[Setting<Pin>], pin: Pin, at: Moment) -> u8 {
    let due = |it: &&Setting<Pin>| it.pin == pin && it.from_tic <= at.tic;
    let newest = settings.iter().filter(due).max_by_key(|it| it.from_tic);
    newest.map_or(0, |it| it.value)
}

/// Wires `machine` to the devices that `options` ask for, if they ask for any.
pub(super) fn connect(options: &Options, machine: &mut Machine) {
    if !(options.trace_io || options.panel) && options.ef.is_empty() && options.port.is_empty() {
        return;
    }
    let open_panel = || Panel::open(machine.cpu().q, machine.memory().display());
    machine.devices = Some(Box::new(Workbench {
        options: options.clone(),
        panel: options.panel.then(open_panel),
        flags_logged: [None; FLAGS.len()],
    }));
}

struct Workbench {
    options: Options,
    panel: Option<Panel>,
    /// A flag is polled, so it is logged only when it reads otherwise than before.
    flags_logged: [Option<u8>; FLAGS.len()],
}

impl Workbench {
    fn log(&self, at: Moment, event: fmt::Arguments) -> Result<(), Stop> {
        if !self.options.trace_io {
            return Ok(());
        }
        let line = match at.cycle {
            0 => format!("tic {}: {event}\n", at.tic),
            cycle => format!("tic {}: {event} (cycle {cycle})\n", at.tic),
        };
        let written = Stream::Errors.write(line.as_bytes());
        written.map_err(|error| crate::devices::terminal::failed("write the trace", &error))
    }
}

impl Devices for Workbench {
    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        if let Some(panel) = &self.panel {
            panel.change(|lights| lights.q = level);
        }
        self.log(at, format_args!("Q = {}", u8::from(level)))
    }

    fn flag(&mut self, flag: Flag, at: Moment) -> Result<bool, Stop> {
        let (number, level) = (flag.number(), value_at(&self.options.ef, flag, at));
        if self.flags_logged[usize::from(number - 1)].replace(level) != Some(level) {
            self.log(at, format_args!("EF{number} = {level}"))?;
        }
        Ok(level != 0)
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        let byte = value_at(&self.options.port, port, at);
        self.log(at, format_args!("INP {} = {byte:02X}", port.number()))?;
        Ok(byte)
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        if let (Some(panel), LED_PORT) = (&self.panel, port.number()) {
            panel.change(|lights| lights.leds = byte);
        }
        self.log(at, format_args!("OUT {} = {byte:02X}", port.number()))
    }

    fn show(&mut self, display: [u8; DISPLAYED]) {
        if let Some(panel) = &self.panel {
            panel.change(|lights| lights.display = display);
        }
    }
}
