//! Cooperative tasks.
//!
//! A task is a set of registers and two [`Stack`]s. No Rust or native frame belongs to it: native
//! code puts its cells on the stacks and [returns](super::abi::suspension) before a turn passes. So a
//! switch copies a few words, and a machine can be frozen whatever its tasks are doing.
//!
//! Task 0, the *main* task, reads the text. In a *round*, each task that is ready has one turn, in
//! number order. Between rounds [`waiting`] looks at the clock and the keyboard. Whenever the
//! machine stops, its registers and stacks are the main task's.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::core::{Core, Registers};
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::fault::TaskFault;
use crate::vm::layout::BACKGROUND_TASKS;
use crate::vm::settings::{Growth, Settings};
use crate::vm::stack::Stack;

mod clock;
pub mod pulse;
pub mod rota;
mod turns;
mod waiting;
mod words;

use clock::Clock;
pub use clock::DEFAULT_TIC_MS;
pub(crate) use waiting::{Wait, World};

pub(crate) const TASKS: usize = BACKGROUND_TASKS as usize + 1;

/// A task's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[repr(transparent)]
pub struct TaskId(u8);

/// One bit for each task.
type TaskSet = u8;

impl TaskId {
    pub const MAIN: Self = Self(0);

    fn new(number: Cell) -> Result<Self, TaskFault> {
        match number {
            0..=BACKGROUND_TASKS => Ok(Self(number as u8)),
            _ => Err(TaskFault::NoSuchTask(number as i16)),
        }
    }

    fn all() -> impl Iterator<Item = Self> {
        (0..TASKS as u8).map(Self)
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0) % TASKS
    }

    fn bit(self) -> TaskSet {
        1 << self.index()
    }

    /// The tasks whose turns follow this one's in a round.
    fn later(self) -> TaskSet {
        !1 << self.index()
    }
}

impl fmt::Display for TaskId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "task {}", self.0)
    }
}

/// Where a task goes on at its next turn.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[repr(C, align(32))]
struct Context {
    registers: Registers,
    data: Stack,
    returns: Stack,
}

impl Context {
    fn of(core: &Core) -> Self {
        Self {
            registers: core.registers,
            data: core.data,
            returns: core.returns,
        }
    }

    /// A background task that is about to run `word`, on empty stacks.
    fn fresh(settings: &Settings, task: TaskId, word: Xt) -> Self {
        let cells = settings.layout.task_cells;
        let area = settings.layout.task_area() + (u16::from(task.0) - 1) * 2 * cells * CELL;
        Self {
            registers: Registers::before(Some(word)),
            data: Stack::new(area, cells, settings.growth),
            returns: Stack::new(area + cells * CELL, cells, Growth::Down),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[repr(C)]
pub struct Tasks {
    current: TaskId,
    /// Those that have been told to run, and have not halted since.
    running: TaskSet,
    /// Those that have an entry in `waits`.
    waiting: TaskSet,
    /// All, or just the one that said `DI`.
    enabled: TaskSet,
    /// The current task's entry is stale: the machine holds its context.
    contexts: [Context; TASKS],
    words: [Option<Xt>; TASKS],
    waits: [Option<Wait>; TASKS],
    /// If the machine stopped outside the main task's turn, those still to come in that round.
    unfinished_round: Option<TaskSet>,
    /// The background task in whose turn the machine last stopped.
    cut_short: Option<TaskId>,
    /// Work done since the last look at the world, in rounds.
    effort: u32,
    #[serde(skip)]
    rota: rota::Rota,
    clock: Clock,
    pulse: pulse::Pulse,
}

impl Default for Tasks {
    fn default() -> Self {
        Self {
            current: TaskId::MAIN,
            running: TaskId::MAIN.bit(),
            waiting: 0,
            enabled: TaskSet::MAX,
            contexts: Default::default(),
            words: Default::default(),
            waits: Default::default(),
            unfinished_round: None,
            cut_short: None,
            effort: 0,
            rota: rota::Rota::default(),
            clock: Clock::default(),
            pulse: pulse::Pulse::default(),
        }
    }
}

impl Tasks {
    /// Whether giving up the turn can have any effect.
    #[inline]
    pub fn take_turns(&self) -> bool {
        (self.running ^ TaskId::MAIN.bit()) | self.waiting | self.current.0 != 0
            || self.clock.limit.is_some()
    }

    #[inline(always)]
    pub(crate) fn current(&self) -> TaskId {
        self.current
    }

    /// The words that tasks have been given to run.
    pub fn words(&self) -> impl Iterator<Item = Xt> {
        self.words.iter().flatten().copied()
    }

    /// Lets every wait for a tic or a time end at once.
    pub(crate) fn hurry(&mut self) {
        self.set_clock(Duration::ZERO, self.clock.limit);
        self.clock.is_hurried = true;
    }

    #[inline(always)]
    pub(crate) fn in_background(&self) -> bool {
        self.current != TaskId::MAIN
    }

    /// Whether `top` is where one of the main task's stacks starts, and another task is asking.
    /// All tasks share `S0` and `R0`, so that is how `SP!` and `RP!` ask for an empty stack.
    pub(crate) fn means_empty(&self, top: Addr) -> bool {
        let main = &self.contexts[TaskId::MAIN.index()];
        self.in_background() && [main.data.base, main.returns.base].contains(&top)
    }

    /// Sets the length of a tic, and the tic after whose turns the program ends.
    pub fn set_clock(&mut self, period: Duration, limit: Option<u64>) {
        (self.clock.period, self.clock.limit) = (period, limit);
        self.clock.is_real = false;
    }

    /// The background task in whose turn the machine last stopped, if it stopped in one.
    pub fn cut_short(&self) -> Option<TaskId> {
        self.cut_short
    }

    pub fn halt(&mut self, task: TaskId) {
        self.running &= !task.bit();
        self.cancel_timer(task);
    }

    /// Halts the tasks whose words lie at or above `here`, and names those that were running.
    pub fn forget_from(&mut self, here: Addr) -> Vec<TaskId> {
        let mut halted = Vec::new();
        for task in TaskId::all() {
            let word = &mut self.words[task.index()];
            if word.take_if(|word| word.0 >= here).is_some() && self.running & task.bit() != 0 {
                self.halt(task);
                halted.push(task);
            }
        }
        halted
    }

    /// Gives the main task the turn, whatever it was waiting for.
    pub(crate) fn recall_main(&mut self) {
        self.running |= TaskId::MAIN.bit();
        self.set_wait(TaskId::MAIN, None);
        self.unfinished_round = None;
        if self.enabled & TaskId::MAIN.bit() == 0 {
            self.enabled = TaskSet::MAX;
        }
    }

    #[inline]
    fn ready(&self) -> TaskSet {
        self.running & self.enabled & !self.waiting
    }

    /// How many tics have been counted.
    pub fn tic(&self) -> u64 {
        self.clock.count
    }

    /// The stacks of each task that has some, but for the one that has the turn.
    pub(crate) fn resting_stacks(&self) -> impl Iterator<Item = [Stack; 2]> {
        let resting = TaskId::all().filter(|&task| task != self.current);
        let contexts = resting.map(|task| &self.contexts[task.index()]);
        let stacks = contexts.map(|context| [context.data, context.returns]);
        stacks.filter(|[data, _]| *data != Stack::default())
    }

    /// Leaves a background task halted, and about to run its word from the start.
    fn rewind(&mut self, task: TaskId, settings: &Settings) {
        self.halt(task);
        self.set_wait(task, None);
        if let Some(word) = self.words[task.index()] {
            self.contexts[task.index()] = Context::fresh(settings, task, word);
        }
    }
}
