//! Passing the turn from task to task.

use super::{Context, TaskId, TaskSet, Wait};
use crate::{Machine, Stop};

impl Machine {
    /// Gives the other tasks their turns, if there are any.
    #[inline]
    pub(crate) fn pause(&mut self) -> Result<(), Stop> {
        match self.tasks.take_turns() {
            false => Ok(()),
            true => self.pass_to_first_of(self.tasks.current.later()),
        }
    }

    /// Gives the turn to the first of `rest` that is ready, or else begins a new round.
    #[inline]
    fn pass_to_first_of(&mut self, rest: TaskSet) -> Result<(), Stop> {
        if self.sealed {
            self.tasks.unfinished_round = Some(rest);
            return Err(Stop::Outside);
        }
        let mut ready = self.tasks.ready() & rest;
        if ready == 0 {
            if self.tasks.end_round() {
                self.switch_to(TaskId::MAIN);
                self.tasks.unfinished_round = Some(0);
                self.attend_to_world()?;
                self.tasks.unfinished_round = None;
            }
            ready = self.tasks.ready();
        }
        self.switch_to(TaskId(ready.trailing_zeros() as u8));
        Ok(())
    }

    #[inline]
    fn switch_to(&mut self, next: TaskId) {
        let tasks = &mut self.tasks;
        tasks.contexts[tasks.current.index()] = Context {
            registers: self.registers,
            data: self.core.data,
            returns: self.core.returns,
        };
        tasks.current = next;
        let context = &tasks.contexts[next.index()];
        self.registers = context.registers;
        (self.core.data, self.core.returns) = (context.data, context.returns);
    }

    /// Runs whichever task has the turn, from where the machine last stopped, until it is `done`.
    #[inline]
    pub(crate) fn run_until(&mut self, done: impl Fn(&Self) -> bool) -> Result<(), Stop> {
        self.tasks.cut_short = None;
        self.finish_round()?;
        while !done(self) {
            if let Err(stop) = self.advance() {
                self.settle(stop)?;
            }
        }
        Ok(())
    }

    fn finish_round(&mut self) -> Result<(), Stop> {
        match self.tasks.unfinished_round.take() {
            Some(rest) => self.pass_to_first_of(rest),
            None => Ok(()),
        }
    }

    /// Deals with a stop that concerns only the current task, and hands on any other.
    #[cold]
    fn settle(&mut self, stop: Stop) -> Result<(), Stop> {
        let task = self.tasks.current;
        match stop {
            Stop::Waiting => self.pause(),
            stop if task == TaskId::MAIN => Err(stop),
            Stop::Returned => {
                self.end_current_task();
                self.finish_round()
            }
            Stop::Fault(fault) => {
                let mut report = self.report(&fault);
                report.notes.push(format!("{task} is halted"));
                self.end_current_task();
                Err(Stop::TaskFailed(Box::new(report)))
            }
            stop => {
                self.switch_to(TaskId::MAIN);
                self.tasks.unfinished_round = Some(task.bit() | task.later());
                self.tasks.cut_short = Some(task);
                Err(stop)
            }
        }
    }

    fn end_current_task(&mut self) {
        let task = self.tasks.current;
        self.switch_to(TaskId::MAIN);
        self.rewind(task);
        self.tasks.unfinished_round = Some(task.later());
    }

    /// Runs the background tasks until it is the main task's turn again.
    fn stand_by(&mut self, wait: Option<Wait>) -> Result<(), Stop> {
        self.tasks.running |= TaskId::MAIN.bit();
        self.tasks.set_wait(TaskId::MAIN, wait);
        let round = &mut self.tasks.unfinished_round;
        round.get_or_insert(TaskId::MAIN.later());
        self.run_until(|machine| !machine.tasks.in_background())
    }

    /// Gives each background task that is ready one turn, and counts a tic if one is due.
    /// It never waits. After a stop, the next call goes on with the same round.
    pub fn give_round(&mut self) -> Result<(), Stop> {
        self.tasks.ask_for_look();
        self.stand_by(None)
    }

    /// Runs the background tasks until none is left to run. After a stop it can be called again.
    pub fn finish_tasks(&mut self) -> Result<(), Stop> {
        self.stand_by(Some(Wait::Others))
    }

    /// Runs the background tasks until the terminal has input, which they may not take.
    pub fn await_command(&mut self) -> Result<(), Stop> {
        self.tasks.ask_for_look();
        self.stand_by(Some(Wait::Command))
    }
}
