//! The loop that runs a machine, and the ways to start and to limit it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::Machine;
use super::native::Handback;
use crate::engine::abi::MOST_OPERANDS;
use crate::engine::core::{RecentBlock, Registers};
use crate::engine::interpreter::{Event, interpret};
use crate::engine::tasks::Wait;
use crate::vm::cell::CELL;
use crate::vm::stack::Stack;
use crate::{Cell, Fault, Primitive, Profile, Stop, Xt};

/// The most samples that one word counts for.
const MOST_SAMPLES: u64 = 64;

const CALL_BYTES: usize = 3 * CELL as usize;

/// The state of a text interpreter that is about to read a word.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    registers: Registers,
    stacks: [Stack; 2],
    /// The top of the return stack: a dialect may read its words a few calls below its loop.
    calls: [u8; CALL_BYTES],
}

impl Machine {
    /// Makes `xt` the next word to run, and [`Stop::Returned`] what follows it.
    pub fn begin(&mut self, xt: Xt) {
        self.tasks.recall_main();
        self.core.registers = Registers::before(Some(xt));
    }

    /// Makes the text interpreter the next word to run.
    pub(crate) fn begin_text(&mut self) {
        self.tasks.recall_main();
        self.core.registers = Registers::before(self.quit);
    }

    /// Empties both stacks and goes back to the text interpreter, as after an error at a terminal.
    pub fn restart(&mut self) {
        self.console.abandon_line();
        self.mask_after_error();
        self.core.data.clear();
        self.core.returns.clear();
        self.begin_text();
    }

    /// Allows so many more steps, or any number. A step is a call, a return or a branch taken.
    /// Native code counts only loop passes and recursive calls, and only if it was built to.
    pub fn limit_steps(&mut self, steps: Option<u64>) {
        self.limits.limit_steps(&mut self.core, steps);
    }

    /// What remains of the limit.
    pub fn steps_left(&self) -> u64 {
        self.limits.steps_left(&self.core)
    }

    /// A report blames the cell before the thread pointer, and a spent limit stops short of one.
    pub(crate) fn blame_next_word(&mut self) {
        if self.core.registers.pending.is_none() {
            self.core.registers.ip += CELL;
        }
    }

    /// A sandboxed machine stops with [`Stop::Outside`] rather than learn anything from the world.
    pub fn set_sandboxed(&mut self, is_sandboxed: bool) {
        (self.limits.is_sandboxed, self.limits.counts_bytes) = (is_sandboxed, is_sandboxed);
        self.core.recent = RecentBlock::NONE;
    }

    /// Makes this a machine that is run only to see what it does. It never sleeps, and its steps bound
    /// its time. Whoever runs it supplies its world.
    pub fn rehearse(&mut self) {
        self.set_sandboxed(false);
        self.limits.counts_bytes = true;
        self.tasks.hurry();
    }

    /// Gives up the word that the text interpreter is running, so that it goes on with the next.
    /// Says whether it was running one.
    pub fn skip_word(&mut self) -> bool {
        let is_under_way =
            |it: &Reading| self.core.returns.top < it.stacks[1].top + CALL_BYTES as u16;
        let Some(reading) = self.reading.filter(is_under_way) else {
            return false;
        };
        self.tasks.recall_main();
        self.core.registers = reading.registers;
        [self.core.data, self.core.returns] = reading.stacks;
        self.set_bytes(self.core.returns.top, &reading.calls);
        true
    }

    /// Raise this, from any thread or a signal handler, for a [`Stop::Interrupted`].
    pub fn interrupt(&self) -> &Arc<AtomicBool> {
        &self.limits.interrupt
    }

    /// Whether raising that flag is sure to stop the machine.
    pub fn is_interruptible(&self) -> bool {
        self.installed.manifest().is_none_or(|it| it.polls)
    }

    /// Starts to note where the interpreter's steps go.
    pub fn start_profile(&mut self) {
        self.limits.profile = Some(Profile::default());
    }

    pub fn profile(&self) -> Option<&Profile> {
        self.limits.profile.as_ref()
    }

    pub fn run(&mut self) -> Stop {
        let outcome = self.run_until(false);
        outcome.expect_err("only a stop ends the run")
    }

    /// Gives each background task that is ready one turn, and counts a tic if one is due.
    /// It never waits. After a stop, the next call goes on with the same round.
    pub fn give_round(&mut self) -> Result<(), Stop> {
        self.stand_by(None)
    }

    /// Runs the background tasks until none is left to run. After a stop it can be called again.
    pub fn finish_tasks(&mut self) -> Result<(), Stop> {
        self.stand_by(Some(Wait::Others))
    }

    /// Runs the background tasks until the terminal has input, which they may not take.
    pub fn await_command(&mut self) -> Result<(), Stop> {
        self.stand_by(Some(Wait::Command))
    }

    fn stand_by(&mut self, wait: Option<Wait>) -> Result<(), Stop> {
        self.tasks.stand_by(wait);
        self.run_until(true)
    }

    /// Runs whichever task has the turn, from where the machine last stopped, until a stop. If the main
    /// task `stands_by`, its turn is the end too.
    fn run_until(&mut self, stands_by: bool) -> Result<(), Stop> {
        // Since a suspension, the main task's stacks may have been changed, and the host's may be
        // another thread's. Without one, a gate gives no turn to a main task that stands by.
        self.core.suspensions = [0; _];
        self.finish_round()?;
        while !stands_by || self.tasks.in_background() {
            if let Err(stop) = self.advance() {
                self.settle(stop)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn advance(&mut self) -> Result<(), Stop> {
        let has_deoptimised = match self.run_native()? {
            Handback::Nothing => false,
            Handback::Deoptimised => true,
            Handback::Word(word) => return self.run_handed_back(word),
        };
        match interpret(&mut self.core, has_deoptimised) {
            Event::Foreign(xt) => {
                let before = self.limits.slices;
                self.run_foreign(xt)?;
                // The emulator's slices count too: its caller would have the word translated.
                for _ in before..self.limits.slices.min(before + MOST_SAMPLES) {
                    self.ask_suppliers(|supplier, machine| supplier.when_hot(machine));
                }
            }
            Event::StoreCell(addr, cell) => self.set_cell(addr, cell),
            Event::StoreByte(addr, byte) => self.set_bytes(addr, &[byte]),
            Event::Native => {}
            Event::OutOfFuel => {
                self.refuel()?;
                self.ask_suppliers(|supplier, machine| supplier.when_hot(machine));
            }
            Event::Trap(trap) => return Err(Fault::from(trap).into()),
        }
        Ok(())
    }

    /// Runs a word for native code, or else passes the turn.
    #[inline]
    fn run_handed_back(&mut self, word: Option<Xt>) -> Result<(), Stop> {
        match word {
            Some(xt) => self.run_foreign(xt)?,
            None => self.pause()?,
        }
        match self.core.fuel {
            0.. => Ok(()),
            _ => self.refuel(),
        }
    }

    /// Deals with a stop that concerns only the current task, and hands on any other.
    #[cold]
    fn settle(&mut self, stop: Stop) -> Result<(), Stop> {
        match stop {
            Stop::Waiting => self.pause(),
            Stop::Fault(ref fault) if self.catch(fault) => Ok(()),
            Stop::Fault(fault) if !self.tasks.in_background() && self.divert(&fault) => Ok(()),
            stop if !self.tasks.in_background() => Err(stop),
            Stop::Returned => {
                self.tasks.end_current(&mut self.core);
                self.finish_round()
            }
            Stop::Fault(fault) => {
                let mut report = self.report(&fault);
                let task = self.tasks.end_current(&mut self.core);
                report.notes.push(format!("{task} is halted"));
                Err(Stop::TaskFailed(Box::new(report)))
            }
            stop => {
                self.tasks.suspend_current(&mut self.core);
                Err(stop)
            }
        }
    }

    /// Hands `fault` to the running task's innermost `CATCH`, and says whether there is one.
    fn catch(&mut self, fault: &Fault) -> bool {
        let catches = self.core.settings.catches;
        let Some(frame) = catches.then(|| self.core.catch_frame()).flatten() else {
            return false;
        };
        self.changing(|machine| {
            if !machine.tasks.in_background() {
                machine.reader().resume_outside(frame);
            }
            machine.core.unwind(frame, fault.exception() as Cell);
        });
        self.caught = Some(fault.clone());
        true
    }

    pub(super) fn refuel(&mut self) -> Result<(), Stop> {
        self.limits.refuel(&mut self.core, &mut self.tasks)
    }

    #[inline]
    fn pause(&mut self) -> Result<(), Stop> {
        match (self.tasks).pause(&mut self.core, &mut self.console, &self.limits) {
            Err(Stop::Waiting) => self.serve_interrupts(),
            outcome => outcome,
        }
    }

    fn finish_round(&mut self) -> Result<(), Stop> {
        match (self.tasks).finish_round(&mut self.core, &mut self.console, &self.limits) {
            Err(Stop::Waiting) => self.serve_interrupts(),
            outcome => outcome,
        }
    }

    fn run_foreign(&mut self, xt: Xt) -> Result<(), Stop> {
        match Primitive::from_code(self.cell(xt.0)) {
            Some(Primitive::Pause) => self.pause(),
            Some(Primitive::Token) => {
                self.note_reading(xt);
                self.run_service(xt, Primitive::Token)
            }
            Some(service) => self.run_service(xt, service),
            None => self.changing(|machine| {
                let (mut wired, provenance) = machine.wired();
                wired.run_machine_code(xt, provenance, true)
            }),
        }
    }

    fn note_reading(&mut self, token: Xt) {
        self.reading = Some(Reading {
            registers: Registers {
                pending: Some(token),
                ..self.core.registers
            },
            stacks: self.stacks(),
            calls: std::array::from_fn(|at| self.byte(self.core.returns.top + at as u16)),
        });
        if !self.suppliers.is_empty() && !self.is_compiling() {
            self.ask_suppliers(|supplier, machine| supplier.before_word(machine));
        }
    }

    /// Runs a service on the data stack. One that stops is left pending, with its operands in place.
    fn run_service(&mut self, xt: Xt, service: Primitive) -> Result<(), Stop> {
        let (description, before) = (service.describe(), self.core.data);
        let mut operands = [0; MOST_OPERANDS];
        for cell in operands[..description.takes.len()].iter_mut().rev() {
            *cell = self.core.pop()?;
        }
        let outcome = match self.handover.take() {
            Some(stop) => Err(stop),
            None => self.changing(|machine| machine.serve(service, operands)),
        };
        let result: Cell = outcome.inspect_err(|_| {
            self.core.data = before;
            self.core.registers.pending = Some(xt);
        })?;
        if !description.gives.is_empty() {
            self.core.push(result)?;
        }
        match service.gives_turn() {
            true => self.pause(),
            false => Ok(()),
        }
    }
}
