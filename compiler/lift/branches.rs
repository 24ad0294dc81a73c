//! The words that move the thread pointer: branches, the ends of loops, and `EXIT`.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive};

use super::library::MAX_ARGUMENTS;
use super::path::{Known, Slot};
use super::walk::{Lift, Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, End, Extension, Obstacle, Op, Value};

impl Lifter<'_, '_> {
    pub fn branch(&mut self, primitive: Primitive) -> Lift<Next> {
        let (operand, form) = (self.path.ip, self.code.machine.settings.branches);
        let target = form.target(operand, self.code.machine.cell(operand));
        self.path.ip += CELL;
        if target <= self.at {
            self.backward.insert(target);
        }
        if self.code.cell(operand, &mut self.assumptions).is_none() {
            self.be_general(Obstacle::Patched)?;
            self.entry(target);
            return self.suspend(Obstacle::Patched);
        }
        match primitive {
            Primitive::Branch => self.path.ip = target,
            Primitive::BranchIfZero => self.branch_if_zero(target)?,
            Primitive::Loop => {
                let one = self.cell(1);
                self.repeat(one, target)?;
            }
            _ => {
                let step = self.take()?;
                self.repeat(step, target)?;
            }
        }
        Ok(Next::GoOn)
    }

    fn branch_if_zero(&mut self, target: Addr) -> Lift {
        let [flag] = self.pop(Data)?;
        if let Some(truth) = self.truth(flag) {
            self.path.ip = if truth { self.path.ip } else { target };
            return Ok(());
        }
        let test = self.immediate(Binary::Unequal, flag.value, 0);
        let [then, otherwise] = self.fork(test);
        // Copies of the flag are known from here on, which is what makes `?DUP IF` even.
        let (mut zero, nothing) = (self.path.clone(), self.cell(0));
        for slot in zero.slots_mut().filter(|slot| slot.value == flag.value) {
            slot.value = nothing;
        }
        for slot in self
            .path
            .slots_mut()
            .filter(|slot| slot.value == flag.value)
        {
            slot.known = Known::NonZero;
        }
        (zero.block, zero.ip, self.path.block) = (otherwise, target, then);
        self.park(zero);
        Ok(())
    }

    /// Ends a pass of a `DO` loop, as [`LoopRule`](forthc_runtime::vm::settings::LoopRule) says.
    fn repeat(&mut self, step: Value, target: Addr) -> Lift {
        let [limit, index] = self.pop(Return)?;
        let sum = self.binary(Binary::Add, index.value, step);
        let (index, limit) = (self.extend(Extension::CELL, sum), limit.value);
        let rule = self.code.machine.settings.loops;
        let precedes = if rule.circular {
            Binary::Precedes
        } else {
            Binary::Less
        };
        let rising = self.binary(precedes, index, limit);
        let falling = match rule.falling_runs_limit {
            true => self.immediate(Binary::Equal, rising, 0),
            false => self.binary(precedes, limit, index),
        };
        let falls = self.immediate(Binary::Less, step, 0);
        let repeats = self.emit(Op::Select(falls, falling, rising));
        let [again, done] = self.fork(repeats);
        let mut path = self.path.clone();
        path[Return].slots.extend([limit, index].map(Slot::plain));
        (path.block, path.ip, self.path.block) = (again, target, done);
        self.park(path);
        Ok(())
    }

    pub fn exit_thread(&mut self) -> Lift<Next> {
        self.path[Return]
            .slots
            .pop_if(|top| top.known == Known::Run);
        let top = self.path[Return].slots.last().copied();
        if let Some(pin) = top.and_then(Slot::pin) {
            self.drop(Return, 1);
            self.path.ip = pin;
            return Ok(Next::GoOn);
        }
        self.summary.returns = true;
        if self.plan.general.is_some() {
            self.summary.strays |= top.is_some();
            return self.exit_general();
        }
        let outputs = self.path.values();
        let obstacle = match top {
            Some(_) => Obstacle::UnbalancedReturn,
            None if outputs.len() > MAX_ARGUMENTS => Obstacle::TooManyCells,
            None if *self.outputs.get_or_insert(outputs.len()) != outputs.len() => {
                Obstacle::UnevenPaths
            }
            None => {
                self.end(End::Return(outputs));
                return Ok(Next::Ended);
            }
        };
        Err(obstacle.into())
    }
}
