//! The words that move the thread pointer: branches and `EXIT`.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive};

use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, End, Obstacle};
use crate::lift::builder::{Known, Slot};
use crate::lift::plan::{Lift, MAX_ARGUMENTS};
use crate::lift::walk::{Lifter, Next};

impl Lifter<'_, '_> {
    pub(super) fn branch(&mut self, primitive: Primitive) -> Lift<Next> {
        let (operand, form) = (self.build.path.ip, self.image.machine.settings().branches);
        let target = form.target(operand, self.image.machine.cell(operand));
        self.build.path.ip += CELL;
        if target <= self.build.path.at {
            self.note_loop_head(target);
        }
        if self
            .image
            .cell(operand, &mut self.found.assumptions)
            .is_none()
        {
            self.be_general(Obstacle::Patched)?;
            self.resume_point(target, self.build.path.cold);
            return self.interpret_word(Obstacle::Patched);
        }
        match primitive {
            Primitive::Branch => self.build.path.ip = target,
            Primitive::BranchIfZero => self.branch_if_zero(target)?,
            Primitive::Do => self.start_loop(Some(target))?,
            Primitive::DoUnlessEqual => self.start_loop_unless_equal(target)?,
            Primitive::Loop => {
                let one = self.build.cell(1);
                self.repeat(one, target)?;
            }
            _ => {
                let step = self.build.take()?;
                self.repeat(step, target)?;
            }
        }
        Ok(Next::GoOn)
    }

    fn branch_if_zero(&mut self, target: Addr) -> Lift {
        let [flag] = self.build.pop(Data)?;
        if let Some(truth) = self.build.truth(flag) {
            self.build.path.ip = if truth { self.build.path.ip } else { target };
            return Ok(());
        }
        let test = self.build.immediate(Binary::Unequal, flag.value, 0);
        let [then, otherwise] = self.build.fork(test);
        // Copies of the flag are known from here on, which is what makes `?DUP IF` even.
        let mut zero = self.build.path.clone();
        for (path, truth) in [(&mut self.build.path, true), (&mut zero, false)] {
            let copies = path.slots_mut().filter(|slot| slot.value == flag.value);
            copies.for_each(|slot| slot.known = Known::Truth(truth));
        }
        (zero.block, zero.ip, self.build.path.block) = (otherwise, target, then);
        self.park(zero);
        Ok(())
    }

    pub(super) fn exit_thread(&mut self) -> Lift<Next> {
        self.build.pop_elided();
        let top = self.build.path[Return].slots.last().copied();
        if let Some(next) = top.and_then(Slot::return_address) {
            self.build.drop(Return, 1);
            self.build.path.ip = next;
            return Ok(Next::GoOn);
        }
        self.summary.returns = true;
        if self.plan.is_general() {
            self.summary.is_erratic |= top.is_some();
            return self.exit_general();
        }
        let outputs = self.build.path.values();
        let obstacle = match top {
            Some(_) => Obstacle::UnbalancedReturn,
            None if outputs.len() > MAX_ARGUMENTS => Obstacle::TooManyCells,
            None if *self.found.outputs.get_or_insert(outputs.len()) != outputs.len() => {
                Obstacle::UnevenPaths
            }
            None => {
                self.build.end(End::Return(outputs));
                return Ok(Next::Ended);
            }
        };
        Err(obstacle.into())
    }
}
