//! What the task words do.

use std::time::Duration;

use super::{TaskId, TaskSet, Tasks, Wait};
use crate::vm::cell::{Cell, Xt};
use crate::vm::fault::TaskFault;
use crate::vm::settings::Settings;

impl Tasks {
    pub(crate) fn start(
        &mut self,
        number: Cell,
        word: Xt,
        settings: &Settings,
    ) -> Result<(), TaskFault> {
        match TaskId::new(number)? {
            TaskId::MAIN => Err(TaskFault::StartOfMain),
            task if task == self.current => Err(TaskFault::StartOfItself(task.0)),
            task => {
                self.words[task.index()] = Some(word);
                self.rewind(task, settings);
                Ok(())
            }
        }
    }

    pub(crate) fn run(&mut self, number: Cell) -> Result<(), TaskFault> {
        let task = TaskId::new(number)?;
        if task != TaskId::MAIN && self.words[task.index()].is_none() {
            return Err(TaskFault::NotStarted(task.0));
        }
        self.running |= task.bit();
        self.cancel_timer(task);
        Ok(())
    }

    pub(crate) fn halt_numbered(&mut self, number: Cell) -> Result<(), TaskFault> {
        TaskId::new(number).map(|task| self.halt(task))
    }

    pub(crate) fn current_number(&self) -> Cell {
        self.current.0.into()
    }

    pub(crate) fn enable_all(&mut self) {
        self.enabled = TaskSet::MAX;
    }

    pub(crate) fn disable_others(&mut self) {
        self.enabled = self.current.bit();
    }

    pub(crate) fn wait_tics(&mut self, tics: Cell) {
        if tics > 0 {
            self.wait_for(Wait::Tic(self.tic() + u64::from(tics)));
        }
    }

    pub(crate) fn sleep(&mut self, milliseconds: Cell) {
        let due = self.clock.now() + Duration::from_millis(milliseconds.into());
        if !self.clock.is_hurried {
            self.wait_for(Wait::Time(due));
        }
    }
}
