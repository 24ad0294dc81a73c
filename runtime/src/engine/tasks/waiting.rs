//! What tasks wait for, and the looks at the world between rounds that end their waits.
//!
//! Tics are counted when every task waits, so the order of turns does not depend on how fast the
//! host is. Tasks that never all wait see one tic at most for every [`EFFORT_PER_LOOK`] of work.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::pulse::TicSource;
use super::{TaskId, TaskSet, Tasks};
use crate::engine::limits::Limits;
use crate::vm::fault::{Stop, TaskFault};

/// In rounds. A slice of the machine's steps counts for half of it.
const EFFORT_PER_LOOK: u32 = 1024;
/// On a board that has no timer, so many rounds are a tic.
const ROUNDS_PER_TIC: u32 = 128;
/// A raised interrupt flag wakes nobody, so no sleep is longer than this.
const LONGEST_SLEEP: Duration = Duration::from_millis(200);

/// What the scheduler waits on.
pub(crate) trait World {
    /// Shows the output so far.
    fn flush(&mut self) -> Result<(), Stop>;
    /// Waits no longer than `patience` for a byte or for the end of input, and says if either came.
    fn wait_for_input(&mut self, patience: Duration) -> Result<bool, Stop>;
    fn sleep(&mut self, time: Duration) -> Result<(), Stop>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Wait {
    /// The tic with this number.
    Tic(u64),
    /// This time on the clock.
    Time(Duration),
    Key,
    /// The console's next line. The keyboard is the console's meanwhile.
    Command,
    /// The end of all other tasks.
    Others,
}

impl Tasks {
    /// Makes the current task wait, once it gives up its turn.
    pub(crate) fn wait_for(&mut self, wait: Wait) {
        self.set_wait(self.current, Some(wait));
    }

    pub(super) fn set_wait(&mut self, task: TaskId, wait: Option<Wait>) {
        self.waits[task.index()] = wait;
        self.waiting &= !task.bit();
        self.waiting |= wait.map_or(0, |_| task.bit());
    }

    pub(super) fn cancel_timer(&mut self, task: TaskId) {
        if let Some(Wait::Tic(_) | Wait::Time(_)) = self.waits[task.index()] {
            self.set_wait(task, None);
        }
    }

    pub(crate) fn console_has_keyboard(&self) -> bool {
        self.waits[TaskId::MAIN.index()] == Some(Wait::Command)
    }

    /// Notes that the machine has run a slice of steps. Work done without tasks delays none.
    pub(crate) fn note_slice(&mut self) {
        if self.take_turns() && self.pulse.source != TicSource::Rounds {
            self.effort = self.effort.saturating_add(EFFORT_PER_LOOK / 2);
        }
    }

    #[inline]
    pub(super) fn effort_per_look(&self) -> u32 {
        match self.pulse.source {
            TicSource::Rounds => ROUNDS_PER_TIC,
            _ => EFFORT_PER_LOOK,
        }
    }

    pub(super) fn ask_for_look(&mut self) {
        self.effort = EFFORT_PER_LOOK;
    }

    /// Notes that a round is over, and says whether a look must come before the next.
    #[inline]
    pub(super) fn end_round(&mut self) -> bool {
        self.effort = self.effort.saturating_add(1);
        self.effort >= self.effort_per_look() || self.ready() == 0
    }

    /// The waits that can end, and so make a task ready.
    fn live_waits(&self) -> impl Iterator<Item = Wait> {
        let can_end = |wait: &Wait| self.pulse.timers_run() || !matches!(wait, Wait::Tic(_));
        self.heeded_waits().filter(can_end)
    }

    /// The waits whose ends would make a task ready.
    fn heeded_waits(&self) -> impl Iterator<Item = Wait> {
        TaskId::all().filter_map(|task| {
            let is_live = self.running & self.enabled & task.bit() != 0;
            self.waits[task.index()].filter(|&wait| is_live || wait == Wait::Command)
        })
    }

    /// The next tic at which something happens.
    fn horizon(&self) -> Option<u64> {
        let tics = self.live_waits().filter_map(|wait| match wait {
            Wait::Tic(tic) => Some(tic),
            _ => None,
        });
        let next = tics.chain(self.clock.limit).min();
        // A handler runs at every tic, but tics that take no time pass only for one who waits.
        match self.pulse.interrupts_come() && (next.is_some() || !self.clock.period.is_zero()) {
            true => Some(next.unwrap_or(u64::MAX).min(self.tic() + 1)),
            false => next,
        }
    }

    /// How long it is until a timer runs out.
    fn patience(&self) -> Duration {
        let times = self.live_waits().filter_map(|wait| match wait {
            Wait::Time(time) => Some(time),
            _ => None,
        });
        let next = times.chain(self.horizon().map(|tic| self.clock.time_of(tic)));
        let left = next.map(|time| time.saturating_sub(self.clock.now()));
        left.fold(LONGEST_SLEEP, Duration::min)
    }

    /// Ends the waits that are over.
    fn wake(&mut self, has_input: bool) {
        // A task that halts cannot say `EI`.
        if self.running & self.enabled == 0 {
            self.enabled = TaskSet::MAX;
        }
        let has_key = has_input && !self.console_has_keyboard();
        for task in TaskId::all() {
            match self.waits[task.index()] {
                Some(Wait::Tic(tic)) if tic <= self.clock.count => {}
                Some(Wait::Time(time)) if time <= self.clock.now() => {}
                Some(Wait::Key) if has_key => {}
                Some(Wait::Command) if has_input => self.running |= task.bit(),
                Some(Wait::Others) if self.running & self.enabled & task.later() == 0 => {
                    self.running |= task.bit();
                }
                _ => continue,
            }
            self.set_wait(task, None);
        }
    }

    /// Looks at the world, and sleeps until a task is ready.
    #[cold]
    pub(super) fn attend_to_world(
        &mut self,
        world: &mut dyn World,
        limits: &Limits,
    ) -> Result<(), Stop> {
        let effort = std::mem::take(&mut self.effort);
        match self.pulse.source {
            _ if self.ready() == 0 => {}
            TicSource::Rounds if effort == ROUNDS_PER_TIC => self.await_tic(world, limits)?,
            _ => self.count_tic_if_due(world, limits)?,
        }
        self.clock.drop_backlog();
        self.wake(false);
        while self.ready() == 0 && !self.pulse.has_news() {
            if self.live_waits().all(|wait| wait == Wait::Others) {
                return Err(match self.heeded_waits().next() {
                    Some(_) => self.pulse.stall(),
                    None => TaskFault::AllHalted.into(),
                });
            }
            if self.clock.is_spent() {
                return Err(Stop::Bye);
            }
            self.look(world, limits, self.patience(), self.horizon())?;
        }
        match self.pulse.has_news() {
            true => Err(Stop::Waiting),
            false => Ok(()),
        }
    }

    /// Sleeps until the next tic, and gives no task a turn meanwhile.
    pub(crate) fn await_tic(&mut self, world: &mut dyn World, limits: &Limits) -> Result<(), Stop> {
        let next = self.tic() + 1;
        world.flush()?;
        while self.tic() < next {
            let left = self.clock.time_of(next).saturating_sub(self.clock.now());
            self.look(world, limits, left.min(LONGEST_SLEEP), Some(next))?;
        }
        self.clock.drop_backlog();
        Ok(())
    }

    /// A look for a machine that is too busy to wait.
    pub(crate) fn count_tic_if_due(
        &mut self,
        world: &mut dyn World,
        limits: &Limits,
    ) -> Result<(), Stop> {
        world.flush()?;
        self.look(world, limits, Duration::ZERO, Some(self.tic() + 1))
    }

    /// Waits no longer than `patience` for input, and counts the tics due, up to `horizon`.
    fn look(
        &mut self,
        world: &mut dyn World,
        limits: &Limits,
        patience: Duration,
        horizon: Option<u64>,
    ) -> Result<(), Stop> {
        let wants_input = |wait| matches!(wait, Wait::Key | Wait::Command);
        let has_input = if self.live_waits().any(wants_input) {
            world.wait_for_input(patience)?
        } else {
            world.sleep(patience).map(|()| false)?
        };
        limits.check_interrupt()?;
        if self.clock.is_spent() {
            return Err(Stop::Bye);
        }
        let before = self.tic();
        self.clock.advance(horizon);
        self.note_tics(self.tic() - before);
        self.wake(has_input);
        Ok(())
    }
}
