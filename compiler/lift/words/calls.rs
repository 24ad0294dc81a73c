//! Calls of threads: inlined, direct, or by way of the stacks in memory.

use forthc_runtime::Addr;
use forthc_runtime::vm::cell::CELL;

use crate::graph::Side::{Data, Return};
use crate::graph::{Form, Obstacle, Signature};
use crate::lift::builder::MAX_HELD;
use crate::lift::cache::Callee;
use crate::lift::inlining::CallSite;
use crate::lift::plan::{Lift, Role};
use crate::lift::walk::{Lifter, Next};
use crate::threads::has_execute;

/// The most calls that are inlined inside each other.
const DEEPEST_INLINING: usize = 16;

impl Lifter<'_, '_> {
    /// Whether a call of `thread` is one that a fixed word makes of itself.
    fn is_recursion(&self, thread: Addr) -> bool {
        thread == self.plan.thread && !self.plan.is_general()
    }

    /// How to call `thread` directly, if that can be done.
    pub(super) fn signature_of(&mut self, thread: Addr) -> Option<Signature> {
        // A direct call would tie a fallback to code that a patch invalidates.
        if self.plan.role == Role::Fallback {
            return None;
        }
        if self.is_recursion(thread) {
            return Some(self.own_signature());
        }
        match self.cache.callee(thread, &mut self.notes) {
            Callee::Lifted(summary) => match summary.form {
                Form::Fixed(signature) => Some(signature),
                Form::General(_) => None,
            },
            Callee::Waiting if thread != self.plan.thread => {
                self.cache.declare(thread, &mut self.notes)
            }
            Callee::Waiting | Callee::Opaque => None,
        }
    }

    fn inlines(&self, thread: Addr, callee: Callee, is_one_of_many: bool) -> bool {
        let (path, prescan) = (&self.build.path, self.image.prescan);
        let extent = prescan.extent(self.image.machine, thread);
        let site = CallSite {
            steps: self.summary.size(),
            is_minimal: self.plan.minimal,
            is_repeated: self.plan.recurses || self.in_loop(path),
            is_only_call: prescan.references.callers(thread) <= 1,
            follows_store: self.found.has_set_variable,
            callee_cells: usize::from((extent.end - extent.start) / CELL),
            callee_executes: has_execute(self.image.machine, extent),
        };
        let is_too_deep = path[Return].slots.len() > MAX_HELD * 3 / 4
            || path.callers().count() > DEEPEST_INLINING;
        let is_inlining = path.callers().any(|next| next == path.ip);
        // Each of its cases would have cases of its own.
        let multiplies = is_one_of_many && prescan.tokens.executes(thread);
        let is_kept = self.image.input.keeps_calls && self.image.is_own(thread);
        match callee {
            _ if is_too_deep || is_inlining || multiplies => false,
            _ if self.plan.role == Role::Fallback => false,
            Callee::Lifted(callee) if is_kept && matches!(callee.form, Form::Fixed(_)) => false,
            Callee::Lifted(callee) => site.inlines(&callee),
            Callee::Waiting => !is_kept && thread != self.plan.thread && site.inlines_unseen(),
            Callee::Opaque => false,
        }
    }

    /// Runs `thread`, with the address `pushed` on the stack if there is one. The call may be one of
    /// many that an `EXECUTE` chooses from.
    pub(super) fn call_thread(
        &mut self,
        thread: Addr,
        pushed: Option<Addr>,
        is_one_of_many: bool,
    ) -> Lift<Next> {
        let is_recursion = self.is_recursion(thread);
        let callee = self.cache.callee(thread, &mut self.notes);
        let inlines = match is_recursion {
            true => !is_one_of_many && self.unfolds_recursion(),
            false => self.inlines(thread, callee, is_one_of_many),
        };
        let signature = match callee {
            Callee::Waiting if inlines && !is_recursion => None,
            _ => self.signature_of(thread),
        };
        if let Some(Signature { effect, .. }) = signature {
            (self.build).need(Data, effect.inputs.saturating_sub(pushed.iter().len()))?;
        } else if let Callee::Lifted(callee) = callee
            && !(callee.returns || callee.has_loop || callee.is_erratic)
        {
            return Ok(self.abandon());
        }
        if let Some(addr) = pushed {
            let addr = self.build.cell(addr.0);
            self.build.push(addr);
        }
        if is_recursion && self.jump_to_itself() {
            return Ok(Next::GoOn);
        }
        if inlines {
            let return_address = self.build.return_address(self.build.path.ip);
            self.build.push_slot(Return, return_address);
            self.build.path.ip = thread;
            self.found.inlined.push(thread);
            if let Callee::Lifted(callee) = callee
                && callee.is_idle
            {
                self.summary.idle_steps += callee.size() + 1;
            }
            if is_recursion {
                self.start_level();
            }
            return Ok(Next::GoOn);
        }
        self.notes.needs.push(thread);
        self.summary.calls_to_itself += usize::from(is_recursion);
        if let Callee::Lifted(callee) = callee {
            self.summary.is_slow |= callee.is_slow;
            if callee.is_erratic {
                self.note_erratic_callee();
            }
        }
        match signature {
            Some(signature) => self.call_directly(thread, signature),
            None => {
                self.be_general(Obstacle::Calls(thread))?;
                let thread = self.build.function.constant(thread.0.into());
                Ok(self.call_general(thread))
            }
        }
    }

    fn call_directly(&mut self, thread: Addr, signature: Signature) -> Lift<Next> {
        self.show_stacks();
        let arguments = self.build.drop(Data, signature.effect.inputs);
        let state = self.build.state_at(self.build.path.ip);
        Ok(
            match self
                .build
                .call_fixed(thread, signature, &arguments, state)?
            {
                true => Next::GoOn,
                false => Next::Ended,
            },
        )
    }
}
