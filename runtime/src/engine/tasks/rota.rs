//! The order of turns as a table, so that a gate can pass the turn without knowing the rules.
//!
//! The constants are offsets in [`Tasks`].

use std::mem::offset_of;

use super::{Context, TASKS, TaskId, TaskSet, Tasks};
use crate::engine::core::Core;

/// What a pause of each task leads to, for as long as the same tasks are ready.
#[derive(Clone, Default)]
#[repr(C)]
pub(super) struct Rota {
    next: [TaskId; TASKS],
    /// 1 where that begins a round which counts as effort.
    effort_step: [u8; TASKS],
    /// From this effort on, a pause is for the scheduler.
    most_effort: u32,
    /// The tasks that were ready, and whether they took turns, when it was made.
    basis: Option<(TaskSet, bool)>,
}

/// A byte: the number of the task that has the turn.
pub const CURRENT: usize = offset_of!(Tasks, current);
/// A byte for each task: the one that its pause gives the turn to.
pub const NEXT: usize = offset_of!(Tasks, rota.next);
/// A byte for each task: what its pause adds to [`EFFORT`].
pub const EFFORT_STEP: usize = offset_of!(Tasks, rota.effort_step);
/// 32 bits: the work since the last look at the world.
pub const EFFORT: usize = offset_of!(Tasks, effort);
/// 32 bits: a gate passes no turn that would bring the effort to this.
pub const MOST_EFFORT: usize = offset_of!(Tasks, rota.most_effort);

/// From one task's context to the next.
pub const CONTEXT_BYTES: usize = size_of::<Context>();
const _: () = assert!(CONTEXT_BYTES.is_power_of_two());
const CONTEXTS: usize = offset_of!(Tasks, contexts);
/// 16 bits: the first task's thread pointer.
pub const IP: usize = CONTEXTS + offset_of!(Context, registers.ip);
/// Its data stack and its return stack.
pub const STACKS: [usize; 2] = [
    CONTEXTS + offset_of!(Context, data),
    CONTEXTS + offset_of!(Context, returns),
];

impl Tasks {
    /// Readies a gate to pass the turn by itself, and gives the address by which it finds the tasks.
    /// Of a context it saves only the thread pointer and the stacks' tops.
    #[inline]
    pub(crate) fn lend(&mut self, core: &Core) -> usize {
        self.contexts[self.current.index()] = Context::of(core);
        self.revise_rota();
        std::ptr::from_mut(self).expose_provenance()
    }

    /// Must follow whatever may change which tasks are ready, while a gate has them.
    #[inline]
    pub(crate) fn revise_rota(&mut self) {
        let basis @ (ready, take_turns) = (self.ready(), self.take_turns());
        if self.rota.basis.replace(basis) == Some(basis) {
            return;
        }
        for task in TaskId::all() {
            let later = ready & task.later();
            let first = if later == 0 { ready } else { later }.trailing_zeros();
            self.rota.next[task.index()] = TaskId(first as u8 % TASKS as u8);
            self.rota.effort_step[task.index()] = u8::from(later == 0 && take_turns);
        }
        self.rota.most_effort = match (ready, take_turns) {
            // Only the main task is ready, but another has yet to end its last turn.
            (1, true) if self.in_background() => 0,
            (0, _) => 0,
            (_, true) => self.effort_per_look(),
            (_, false) => u32::MAX,
        };
        if self.rota.most_effort == 0 {
            self.rota.basis = None;
        }
    }
}
