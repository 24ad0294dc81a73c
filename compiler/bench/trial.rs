//! One run of the program.

use std::time::{Duration, Instant};

use forthc_runtime::devices::printer::PrinterFile;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Fault, Machine, Stop};

use super::terminal::{Keys, Recorder, Transcript};
use super::{Activity, Bench, Engine, Outcome, Stage};
use crate::codegen::portable;

pub(super) struct Trial {
    activity: Activity,
    pub time: Duration,
    pub transcript: Transcript,
    /// As the run left it.
    pub machine: Machine,
}

impl Trial {
    pub fn run(bench: &Bench, activity: Activity, keys: &Keys) -> Outcome<Self> {
        let mut machine = bench.start.clone().thaw();
        if activity.engine == Engine::Native {
            // SAFETY: the program was compiled from the machine that was frozen as the start.
            unsafe { portable::install(&bench.program, &mut machine) }
                .map_err(|error| Report::new(Severity::Error, error.to_string()))?;
            crate::compile::jit::attach(&mut machine, false);
        }
        let (recorder, transcript) = Recorder::new(keys.clone());
        machine.console.connect(Some(Box::new(recorder)));
        machine.printer = Box::new(PrinterFile::new(Some("/dev/null".into())));
        machine.tasks.set_clock(Duration::ZERO, bench.tics);
        machine.board_mut().profile.clear();
        if activity.stage == Stage::Profile {
            machine.start_profile();
        }

        let started = Instant::now();
        let stop = match machine.run() {
            Stop::Done => machine.finish_tasks().err(),
            stop => Some(stop),
        };
        let flushed = machine.console.flush();
        let time = started.elapsed();

        let mut failure = match flushed.err().or(stop) {
            Some(Stop::TaskFailed(report)) => report,
            Some(Stop::Fault(fault)) => {
                let mut report = Box::new(machine.report(&fault));
                if fault == Fault::InputEnded {
                    let help =
                        "put the keys in a file: `forthc bench ... < keys` gives them to every run";
                    report.helps = vec![help.into()];
                }
                report
            }
            _ => {
                return Ok(Self {
                    activity,
                    time,
                    transcript: std::mem::take(&mut transcript.lock().expect("the run is over")),
                    machine,
                });
            }
        };
        let note = format!("a program that fails is not timed ({activity})");
        failure.notes.push(note);
        Err(failure)
    }

    /// This run, if it printed what `model` did and left the same stack.
    pub fn agreeing_with(self, model: &Self) -> Outcome<Self> {
        let stack = |trial: &Self| format!("{:?}", trial.machine.stack());
        let (what, shown) = match model.transcript.difference(&self.transcript) {
            Some(lines) => ("print different output", lines),
            None if stack(model) == stack(&self) => return Ok(self),
            None => ("leave different stacks", [stack(model), stack(&self)]),
        };
        let mut report = Report::new(Severity::Error, format!("two runs {what}"));
        let runs = [model.activity, self.activity].into_iter().zip(shown);
        report.notes = runs.map(|(run, text)| format!("{run}: {text}")).collect();
        report.helps.push(
            "the program may depend on real time, or on cells beyond the top of a stack".into(),
        );
        Err(report.into())
    }
}
