//! Running a program on both engines, and comparing all that the promise covers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Duration;

use clap::ValueEnum;
use forthc::codegen::portable;
use forthc::compile::Options;
use forthc::compile::jit::Jit;
use forthc::dialect::Dialect;
use forthc::load::load;
use forthc_runtime::devices::board::{Devices, Flag, Moment, Port};
use forthc_runtime::devices::printer::PrinterFile;
use forthc_runtime::machine::image::Image;
use forthc_runtime::machine::supply::recompiler::Eagerness;
use forthc_runtime::report::Severity;
use forthc_runtime::source::{Body, Source, SourceFile, Step};
use forthc_runtime::vm::layout::user;
use forthc_runtime::vm::settings::Growth;
use forthc_runtime::{Cell, Machine, Stop};

use crate::writer::Text;

/// Where the grammar puts a stack that it moves.
const SPARE_STACKS: Range<usize> = 0x9800..0xC000;
/// The bytes that a data stack may use anywhere else.
const SHALLOW_STACK: usize = 256;
/// The steps after which native code that counts them is stopped for a moment.
const STRIDE: u64 = 23;
/// After so many a run is given up, as a program may have wrecked the text interpreter.
const MOST_ERRORS: usize = 6;

static BOOTED: LazyLock<Vec<Image>> = LazyLock::new(|| {
    let boot = |dialect: &Dialect| dialect.boot(Arc::default()).freeze();
    Dialect::value_variants().iter().map(boot).collect()
});

/// How a machine comes by its native code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// After the load, and never again.
    Once,
    /// As an executable does: with fallbacks, and with code for the definitions that come late.
    Built,
    /// After the load, and again whenever anything is interpreted.
    Again,
    /// Only while it runs.
    Late,
}

impl Way {
    pub const ALL: [Self; 4] = [Self::Once, Self::Built, Self::Again, Self::Late];
}

/// So soon that short programs are compiled in the middle of their loops.
const AT_ONCE: Eagerness = Eagerness {
    interval: 37,
    samples: 2,
    patience: Duration::MAX,
};

/// Pins that read what the cycle count makes of them, and sum up all that happens at them.
#[derive(Clone, Default)]
struct Pins(Arc<Mutex<DefaultHasher>>);

impl Pins {
    fn note(&self, event: impl Hash, at: Moment) -> u64 {
        let mut history = self.0.lock().unwrap();
        (event, at.cycle).hash(&mut *history);
        history.finish()
    }
}

impl Devices for Pins {
    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        self.note(level, at);
        Ok(())
    }

    fn flag(&mut self, flag: Flag, at: Moment) -> Result<bool, Stop> {
        Ok(self.note(flag, at) % 2 == 1)
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        Ok(self.note(port, at) as u8)
    }

    fn output(&mut self, port: Port, byte: u8, at: Moment) -> Result<(), Stop> {
        self.note((port, byte), at);
        Ok(())
    }
}

/// What can be seen of a machine that has stopped.
#[derive(PartialEq)]
struct Sight {
    stop: String,
    output: String,
    data: Vec<Cell>,
    returns: Vec<Cell>,
    /// What outlives a CODE word, and all that has happened at the pins.
    processor: String,
    /// Without the stacks' areas, whose dead cells may differ.
    memory: Vec<u8>,
}

/// A run to the end of the text, with a sight at each error and after each line of the entry text.
pub struct Run {
    sights: Vec<Sight>,
    /// Those of the interpreter, and those of native code that polls.
    pub steps: u64,
    machine: Machine,
}

impl Sight {
    fn of(machine: &mut Machine, stop: &Stop, pins: &Pins) -> Self {
        let mut memory = machine.memory().all().to_vec();
        let (start, end) = machine.settings().layout.stack_area();
        memory[start.index()..end.index()].fill(0);
        memory[SPARE_STACKS].fill(0);
        let base = usize::from(machine.cell(user::S0));
        match machine.settings().growth {
            Growth::Down => memory[base.saturating_sub(SHALLOW_STACK)..base].fill(0),
            Growth::Up => memory[base..]
                .iter_mut()
                .take(SHALLOW_STACK)
                .for_each(|it| *it = 0),
        }
        let output = machine.console.take_output();
        let cpu = machine.cpu();
        let registers = [0, 1, 4, 5, 6, 7, 8, 14, 15].map(|number| cpu.r[number]);
        let history = pins.0.lock().unwrap().finish();
        Self {
            processor: format!(
                "{:?}",
                (
                    registers, cpu.d, cpu.df, cpu.t, cpu.ie, cpu.q, cpu.cycles, history
                )
            ),
            stop: match stop {
                Stop::Fault(fault) => machine.report(fault).render(false),
                Stop::TaskFailed(report) => report.render(false),
                stop => format!("{stop:?}"),
            },
            output: output.escape_ascii().to_string(),
            data: machine.stack(),
            returns: machine.return_stack(),
            memory,
        }
    }

    fn parts(&self, other: &Self) -> [(&str, String); 6] {
        let bytes = self.memory.iter().zip(&other.memory).enumerate();
        let unlike = bytes.filter(|(_, (own, other))| own != other).take(8);
        let memory = unlike.map(|(addr, (own, _))| format!("{addr}: {own}; "));
        [
            ("end", self.stop.clone()),
            ("output", self.output.clone()),
            ("data stack", format!("{:?}", self.data)),
            ("return stack", format!("{:?}", self.returns)),
            ("processor", self.processor.clone()),
            ("memory", memory.collect()),
        ]
    }
}

fn boot(text: &Text) -> Machine {
    let lines = text.source.lines().map(|line| line.as_bytes().to_vec());
    let mut machine = BOOTED[text.dialect as usize].clone().thaw();
    machine.set_source(Arc::new(Source {
        files: vec![SourceFile {
            name: "program".to_owned(),
            body: Body::Text(lines.collect()),
        }],
        steps: vec![Step::Type(0)],
    }));
    machine
}

impl Run {
    /// The machine is stopped, and run on, after every `stride` steps.
    fn of(mut machine: Machine, text: &Text, steps: u64, stride: u64) -> Self {
        machine.keep_blocks_in_memory();
        machine.printer = Box::new(PrinterFile::new(Some("/dev/null".into())));
        let pins = Pins::default();
        machine.devices = Some(Box::new(pins.clone()));
        let mut left = steps;
        let (mut sights, mut lines, mut errors) = (Vec::new(), text.entry.lines(), 0);
        while errors < MOST_ERRORS {
            let allowed = left.min(stride);
            machine.limit_steps(Some(allowed));
            let stop = machine.run();
            left -= allowed - machine.steps_left().min(allowed);
            if stop == Stop::OutOfSteps && left > 0 {
                continue;
            }
            sights.push(Sight::of(&mut machine, &stop, &pins));
            errors += usize::from(stop != Stop::Done);
            match stop {
                Stop::Done if let Some(line) = lines.next() => machine.type_line(line.as_bytes()),
                Stop::Fault(_) => machine.restart(),
                Stop::TaskFailed(_) => {}
                _ => break,
            }
        }
        Self {
            sights,
            steps: steps - left,
            machine,
        }
    }

    /// `None` if the program does not end within so many `steps`, or strays into bytes that were not
    /// meant as machine code: those soon read a dead cell of the return stack.
    pub fn interpreted(text: &Text, steps: u64) -> Option<Self> {
        let run = Self::of(boot(text), text, steps, steps);
        let has_strayed = !text.source.contains("CODE") && !run.machine.board().profile.is_empty();
        (run.steps < steps && !has_strayed).then_some(run)
    }

    pub fn native(text: &Text, steps: u64) -> Self {
        let mut loaded = load(boot(text));
        // A `BYE` cuts short the compiler's trial run of the entry text.
        let entry = format!("{} {}", if text.surprises { "BYE" } else { "" }, text.entry);
        let options = Options {
            entry: Some(&entry),
            polls: text.polls,
            has_fallbacks: text.way == Way::Built,
            ..Options::default()
        };
        let mut machine = match text.way {
            Way::Once | Way::Again => loaded.into_native(options).unwrap(),
            Way::Late => boot(text),
            Way::Built => {
                let programs = loaded.compile_ahead(options, Severity::Warning).programs;
                let codes = programs
                    .iter()
                    .map(|it| portable::generate(it).unwrap().map().unwrap());
                // SAFETY: they have just been compiled, for this machine.
                unsafe { loaded.machine.install_in_turn(codes.collect()) };
                loaded.machine
            }
        };
        if matches!(text.way, Way::Again | Way::Late) {
            machine.compile_when_hot(Arc::new(Jit), AT_ONCE, false);
        }
        // Each stop makes a poll deoptimise.
        let stride = if text.polls { STRIDE } else { steps };
        Self::of(machine, text, steps, stride)
    }

    pub fn is_main_native(&self) -> bool {
        let main = self.machine.find("MAIN");
        main.is_some_and(|main| self.machine.is_native(main.body()))
    }

    pub fn errors(&self) -> impl Iterator<Item = &str> {
        let stops = self.sights.iter().map(|sight| sight.stop.as_str());
        stops.filter(|stop| stop.starts_with("error"))
    }

    /// The first way in which a `native` run differs from this one.
    pub fn difference(&self, native: &Self) -> Option<String> {
        let mut pairs = self.sights.iter().zip(&native.sights);
        let (right, wrong) = pairs.find(|(right, wrong)| right != wrong)?;
        let parts = right.parts(wrong).into_iter().zip(wrong.parts(right));
        let unlike = parts.filter(|(right, wrong)| right != wrong);
        let lines = unlike.map(|((part, right), (_, wrong))| {
            format!("\n{part}, interpreted: {right:.800}\n{part}, native: {wrong:.800}\n")
        });
        Some(lines.collect())
    }
}
