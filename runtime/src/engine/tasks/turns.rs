//! Passing the turn from task to task.

use super::{Context, TaskId, TaskSet, Tasks, Wait, World};
use crate::engine::core::Core;
use crate::engine::limits::Limits;
use crate::vm::fault::Stop;

impl Tasks {
    /// Gives the other tasks their turns, if there are any. With [`Stop::Waiting`] it asks for a
    /// board's interrupts to be served, and then for [`Self::finish_round`].
    #[inline]
    pub(crate) fn pause(
        &mut self,
        core: &mut Core,
        world: &mut dyn World,
        limits: &Limits,
    ) -> Result<(), Stop> {
        match self.take_turns() {
            false => Ok(()),
            true => self.pass_to_first_of(self.current.later(), core, world, limits),
        }
    }

    /// Goes on with the round in which the machine stopped, if it stopped in one.
    pub(crate) fn finish_round(
        &mut self,
        core: &mut Core,
        world: &mut dyn World,
        limits: &Limits,
    ) -> Result<(), Stop> {
        self.cut_short = None;
        match self.unfinished_round.take() {
            Some(rest) => self.pass_to_first_of(rest, core, world, limits),
            None => Ok(()),
        }
    }

    /// Gives the turn to the first of `rest` that is ready, or else begins a new round.
    #[inline]
    fn pass_to_first_of(
        &mut self,
        rest: TaskSet,
        core: &mut Core,
        world: &mut dyn World,
        limits: &Limits,
    ) -> Result<(), Stop> {
        if limits.is_sandboxed {
            self.unfinished_round = Some(rest);
            return Err(Stop::Outside);
        }
        let mut ready = self.ready() & rest;
        if ready == 0 {
            if self.end_round() {
                self.switch_to(TaskId::MAIN, core);
                self.unfinished_round = Some(0);
                self.sense(&core.cpu);
                self.attend_to_world(world, limits)?;
                self.unfinished_round = None;
            }
            ready = self.ready();
        }
        self.switch_to(TaskId(ready.trailing_zeros() as u8), core);
        Ok(())
    }

    #[inline]
    fn switch_to(&mut self, next: TaskId, core: &mut Core) {
        self.contexts[self.current.index()] = Context::of(core);
        self.current = next;
        let context = &self.contexts[next.index()];
        core.registers = context.registers;
        (core.data, core.returns) = (context.data, context.returns);
    }

    /// Ends the background task that has the turn, and gives its number. The round can go on.
    pub(crate) fn end_current(&mut self, core: &mut Core) -> TaskId {
        let task = self.current;
        self.switch_to(TaskId::MAIN, core);
        self.rewind(task, &core.settings);
        self.unfinished_round = Some(task.later());
        task
    }

    /// Puts aside the background task that has the turn, so that the round goes on with it.
    pub(crate) fn suspend_current(&mut self, core: &mut Core) {
        let task = self.current;
        self.switch_to(TaskId::MAIN, core);
        self.unfinished_round = Some(task.bit() | task.later());
        self.cut_short = Some(task);
    }

    /// Ends the main task's turn, until `wait` is over.
    pub(crate) fn stand_by(&mut self, wait: Option<Wait>) {
        if wait != Some(Wait::Others) {
            self.ask_for_look();
        }
        self.running |= TaskId::MAIN.bit();
        self.set_wait(TaskId::MAIN, wait);
        self.unfinished_round.get_or_insert(TaskId::MAIN.later());
    }
}
