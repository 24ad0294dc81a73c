//! The devices that a command line can ask for: inputs set by flags, a trace and a panel.

use std::fmt;

use emu1802::{Flag, Port};

use super::inputs::value_at;
use super::options::Options;
use super::panel::{Face, Lights, PLAIN, Panel};
use crate::devices::board::chips::PIA_PORT;
use crate::devices::board::{Card, Devices, FLAGS, Model, Moment};
use crate::sys::stream::Stream;
use crate::vm::layout::DISPLAYED;
use crate::{Machine, Stop};

/// The port that has eight LEDs and eight switches on an Elf or a Membership Card.
const FRONT_PORT: u8 = 4;

/// Wires `machine` to its board's chips, and to the devices that `options` ask for.
pub(super) fn connect(options: &Options, machine: &mut Machine) {
    match options.outfit.zip(machine.board().model()) {
        Some((outfit, model)) => outfit(options, model, machine),
        None => wire(options, &PLAIN, machine),
    }
}

/// Wires it to those devices, if they ask for any. A panel has this `face`.
pub(super) fn wire(options: &Options, face: &'static Face, machine: &mut Machine) {
    let has_inputs = !(options.ef.is_empty() && options.port.is_empty() && options.adc.is_empty());
    if !(options.trace_io || options.panel || has_inputs) {
        return;
    }
    let mut first = Lights::new(machine.cpu().q, machine.memory().display());
    first.is_masked = !machine.cpu().ie;
    show_inputs(options, 0, &mut first);
    machine.devices = Some(Box::new(Workbench {
        options: options.clone(),
        panel: options.panel.then(|| Panel::open(face, first)),
        is_card: machine.board().model() == Some(Model::Card),
        flags_logged: [None; FLAGS.len()],
    }));
}

fn channels(options: &Options, tic: u64) -> [u8; 4] {
    [0_u8, 1, 2, 3].map(|channel| value_at(&options.adc, channel, tic).unwrap_or(0))
}

/// Tells the panel what the flags have set its inputs to by `tic`.
fn show_inputs(options: &Options, tic: u64, lights: &mut Lights) {
    let level = |flag: u8| value_at(&options.ef, flag + 1, tic).unwrap_or(0) << flag;
    let controls = &mut lights.controls;
    controls.flags.preset = (0..4).map(level).sum();
    controls.switches.preset = value_at(&options.port, FRONT_PORT, tic).unwrap_or(0);
    controls.preset_channels = channels(options, tic);
}

struct Workbench {
    options: Options,
    panel: Option<Panel>,
    is_card: bool,
    /// A flag is polled, so it is logged only when it reads otherwise than before.
    flags_logged: [Option<bool>; FLAGS.len()],
}

impl Workbench {
    /// Lets `work` change the panel or read its controls, if there is a panel.
    fn at_panel(&self, tic: Option<u64>, work: &mut dyn FnMut(&mut Lights)) {
        if let Some(panel) = &self.panel {
            panel.change(&mut |lights| {
                tic.inspect(|&tic| show_inputs(&self.options, tic, lights));
                work(lights);
            });
        }
    }

    fn log(&self, at: Moment, port: Option<Port>, event: fmt::Arguments) -> Result<(), Stop> {
        if !self.options.trace_io {
            return Ok(());
        }
        let has_registers = self.is_card && port.is_some_and(|port| port.number() == PIA_PORT);
        let remark = match (at.cycle, has_registers) {
            (cycle, true) => format!(" (cycle {cycle}, register {})", at.address & 3),
            (0, false) => String::new(),
            (cycle, false) => format!(" (cycle {cycle})"),
        };
        let written = Stream::Errors.write(format!("tic {}: {event}{remark}\n", at.tic).as_bytes());
        written.map_err(|error| crate::devices::terminal::failed("write the trace", &error))
    }
}

impl Devices for Workbench {
    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        self.at_panel(Some(at.tic), &mut |lights| lights.q = level);
        self.log(at, None, format_args!("Q = {}", u8::from(level)))
    }

    fn flag(&mut self, flag: Flag, at: Moment) -> Result<bool, Stop> {
        let number = flag.number();
        let set = value_at(&self.options.ef, number, at.tic);
        let mut level = set.or(at.on_board) == Some(1);
        self.at_panel(Some(at.tic), &mut |it| {
            level = it.controls.read_flag(flag, level)
        });
        if self.flags_logged[usize::from(number - 1)].replace(level) != Some(level) {
            self.log(at, None, format_args!("EF{number} = {}", u8::from(level)))?;
        }
        Ok(level)
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        let set = value_at(&self.options.port, port.number(), at.tic);
        let mut byte = set.or(at.on_board).unwrap_or(0);
        if port.number() == FRONT_PORT && at.on_board.is_none() {
            self.at_panel(Some(at.tic), &mut |it| byte = it.controls.switches.levels());
        }
        self.log(
            at,
            Some(port),
            format_args!("INP {} = {byte:02X}", port.number()),
        )?;
        Ok(byte)
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        if port.number() == FRONT_PORT && at.on_board.is_none() {
            self.at_panel(Some(at.tic), &mut |lights| lights.leds = byte);
        }
        self.log(
            at,
            Some(port),
            format_args!("OUT {} = {byte:02X}", port.number()),
        )
    }

    /// `IN A,(n)` puts A in the high byte, so a setting for the low byte alone answers too.
    fn z80_input(&mut self, port: u16, at: Moment) -> Result<u8, Stop> {
        let set = |port| value_at(&self.options.port, port, at.tic);
        let mut byte = set(port).or_else(|| set(port & 0xFF)).unwrap_or(0);
        if port as u8 == FRONT_PORT {
            self.at_panel(Some(at.tic), &mut |it| byte = it.controls.switches.levels());
        }
        self.log(at, None, format_args!("INP {port:04X} = {byte:02X}"))?;
        Ok(byte)
    }

    fn z80_output(&mut self, port: u16, byte: u8, at: Moment) -> Result<(), Stop> {
        if port as u8 == FRONT_PORT {
            self.at_panel(Some(at.tic), &mut |lights| lights.leds = byte);
        }
        self.log(at, None, format_args!("OUT {port:04X} = {byte:02X}"))
    }

    fn show(&mut self, display: [u8; DISPLAYED]) {
        self.at_panel(None, &mut |lights| lights.display = display);
    }

    fn show_mask(&mut self, is_masked: bool) {
        self.at_panel(None, &mut |lights| lights.is_masked = is_masked);
    }

    fn attend(&mut self, card: &mut Card, at: Moment) {
        let mut levels = channels(&self.options, at.tic);
        self.at_panel(Some(at.tic), &mut |lights| {
            (lights.digits, lights.lcd) = card.displays();
            levels = lights.controls.channels();
        });
        card.set_channels(levels);
    }
}
