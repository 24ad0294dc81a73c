//! A fixed word's calls of itself: some are inlined, and its last tail call becomes a jump.
//!
//! Only one can, as elided frames are counted and not listed, so all must have one return address.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive, Xt};

use crate::graph::{Signature, StackEffect};
use crate::lift::image::Action;
use crate::lift::walk::Lifter;

/// Branches that are followed from a call, in search of `EXIT`.
const MOST_BRANCHES: usize = 8;

impl Lifter<'_, '_> {
    /// Notes that the path is at the start of the word's thread, by a call that is no jump.
    pub fn start_level(&mut self) {
        if self.plan.tail.is_some() {
            self.note_loop_head(self.plan.thread);
            self.build.start_eliding();
        }
    }

    /// The signature that this word is assumed to have, in a call of itself.
    pub(super) fn own_signature(&self) -> Signature {
        let inputs = self.plan.inputs;
        let outputs = (self.plan.growth).map(|growth| inputs.saturating_add_signed(growth));
        Signature::recursive(StackEffect { inputs, outputs })
    }

    /// Whether the call of itself that the path has come to is to be inlined.
    pub(super) fn unfolds_recursion(&self) -> bool {
        let callers = self.build.path.callers();
        let levels = callers.filter(|next| self.extent.contains(next)).count();
        levels < self.plan.unfolds
    }

    /// Makes that call by a jump, if it can.
    pub(super) fn jump_to_itself(&mut self) -> bool {
        let (at, next) = (self.build.path.at, self.build.path.ip);
        if !self.extent.contains(&at) || !self.leads_to_exit(next) {
            return false;
        }
        self.summary.tail = self.summary.tail.max(Some(next));
        if self.plan.tail != Some(next) || !self.build.elide_frame() {
            return false;
        }
        self.build.path.ip = self.plan.thread;
        self.begin_word();
        self.build.check_headroom();
        true
    }

    fn leads_to_exit(&mut self, mut ip: Addr) -> bool {
        let (image, assumptions) = (self.image, &mut self.found.assumptions);
        for _ in 0..MOST_BRANCHES {
            let xt = image.cell(ip, assumptions).map(Xt::from_cell);
            match xt.map(|xt| image.action(xt, assumptions)) {
                Some(Action::Primitive(Primitive::Exit)) => return true,
                Some(Action::Primitive(Primitive::Branch))
                    if let Some(operand) = image.cell(ip + CELL, assumptions) =>
                {
                    ip = image.machine.settings().branches.target(ip + CELL, operand);
                }
                _ => break,
            }
        }
        false
    }
}
