//! Running a program on both engines, and comparing all that the promise covers.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use clap::ValueEnum;
use forthc::compile::Options;
use forthc::dialect::Dialect;
use forthc::load::load;
use forthc_runtime::devices::printer::PrinterFile;
use forthc_runtime::machine::image::Image;
use forthc_runtime::source::{Body, Source, SourceFile, Step};
use forthc_runtime::vm::layout::user;
use forthc_runtime::{Cell, Machine, Stop};

use crate::writer::Text;

/// Where the grammar puts a stack that it moves.
const SPARE_STACKS: Range<usize> = 0x9800..0xC000;
/// The bytes that a data stack may use anywhere else.
const SHALLOW_STACK: usize = 256;
/// After so many a run is given up, as a program may have wrecked the text interpreter.
const MOST_ERRORS: usize = 6;

static BOOTED: LazyLock<Vec<Image>> = LazyLock::new(|| {
    let boot = |dialect: &Dialect| dialect.boot(Arc::default()).freeze();
    Dialect::value_variants().iter().map(boot).collect()
});

/// What can be seen of a machine that has stopped.
#[derive(PartialEq)]
struct Sight {
    stop: String,
    output: String,
    data: Vec<Cell>,
    returns: Vec<Cell>,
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
    fn of(machine: &mut Machine, stop: &Stop) -> Self {
        let mut memory = machine.memory().all().to_vec();
        let (start, end) = machine.settings().layout.stack_area();
        memory[start.index()..end.index()].fill(0);
        memory[SPARE_STACKS].fill(0);
        let base = usize::from(machine.cell(user::S0));
        memory[base.saturating_sub(SHALLOW_STACK)..base].fill(0);
        let output = machine.console.take_output();
        Self {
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

    fn parts(&self, other: &Self) -> [(&str, String); 5] {
        let bytes = self.memory.iter().zip(&other.memory).enumerate();
        let unlike = bytes.filter(|(_, (own, other))| own != other).take(8);
        let memory = unlike.map(|(addr, (own, _))| format!("{addr}: {own}; "));
        [
            ("end", self.stop.clone()),
            ("output", self.output.clone()),
            ("data stack", format!("{:?}", self.data)),
            ("return stack", format!("{:?}", self.returns)),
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
    fn of(mut machine: Machine, text: &Text, steps: u64) -> Self {
        machine.keep_blocks_in_memory();
        machine.printer = Box::new(PrinterFile::new(Some("/dev/null".into())));
        machine.limit_steps(Some(steps));
        let (mut sights, mut lines, mut errors) = (Vec::new(), text.entry.lines(), 0);
        while errors < MOST_ERRORS {
            let stop = machine.run();
            sights.push(Sight::of(&mut machine, &stop));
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
            steps: steps - machine.steps_left(),
            machine,
        }
    }

    /// `None` if the program does not end within so many `steps`, or strays into bytes that were not
    /// meant as machine code: those soon read a dead cell of the return stack.
    pub fn interpreted(text: &Text, steps: u64) -> Option<Self> {
        let run = Self::of(boot(text), text, steps);
        let has_strayed = !text.source.contains("CODE") && !run.machine.board().profile.is_empty();
        (run.steps < steps && !has_strayed).then_some(run)
    }

    pub fn native(text: &Text, steps: u64) -> Self {
        let loaded = load(boot(text));
        // A `BYE` cuts short the compiler's trial run of the entry text.
        let entry = format!("{} {}", if text.surprises { "BYE" } else { "" }, text.entry);
        let machine = loaded.into_native(Options {
            entry: Some(&entry),
            polls: text.polls,
            ..Options::default()
        });
        Self::of(machine.unwrap(), text, steps)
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
