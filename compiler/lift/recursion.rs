//! A fixed word that calls itself.
//!
//! Its stacks are in registers and on the host's stack, so it is told its *room*: how many cells
//! are free on the fuller Forth stack. It passes on less, and leaves when that is too little.
//!
//! A call of itself just before `EXIT` becomes a jump. The return addresses that such calls would
//! have pushed still count, and an exit must make them. So each level of a word that has such calls
//! keeps a *run* on the return stack: a slot that holds the room that they have left.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive, Xt};

use super::code::Action;
use super::library::Setback;
use super::path::{Known, Slot};
use super::walk::{Lift, Lifter};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Function, Op, Signature, StackEffect, Value};

/// Branches that are followed from a call, in search of `EXIT`.
const MOST_BRANCHES: usize = 8;

impl Lifter<'_, '_> {
    /// Gives the function its last parameter, and checks it.
    pub fn take_room(&mut self) {
        self.room = Some(self.function.add_param(Function::ENTRY));
        self.check_own_room();
        self.poll();
        self.start_level();
    }

    fn check_own_room(&mut self) {
        let [data, returns] = self.final_reach;
        let deeper = self.binary(Binary::Less, data, returns);
        let reach = self.emit(Op::Select(deeper, returns, data));
        let short = self.binary(Binary::Less, self.own_room().expect("it recurses"), reach);
        self.guard(short);
    }

    fn own_room(&self) -> Option<Value> {
        let run = self.path[Return]
            .slots
            .iter()
            .rfind(|slot| slot.known == Known::Run);
        run.map(|run| run.value).or(self.room)
    }

    /// The cells that are free on the fuller stack, under those that are held.
    pub fn room(&mut self) -> Lift<Value> {
        if self.plan.general.is_none() {
            return self.own_room().ok_or(Setback::Recurses);
        }
        let (data, returns) = (self.free_bytes(Data), self.free_bytes(Return));
        let is_less = self.binary(Binary::Less, data, returns);
        let bytes = self.emit(Op::Select(is_less, data, returns));
        Ok(self.immediate(Binary::ShiftRight, bytes, 1))
    }

    /// Notes that the path is at the start of the word's thread, by a call that is no jump.
    pub fn start_level(&mut self) {
        if let Some(value) = self.own_room().filter(|_| self.plan.tail.is_some()) {
            self.backward.insert(self.plan.thread);
            self.push_slot(
                Return,
                Slot {
                    value,
                    known: Known::Run,
                },
            );
        }
    }

    /// The signature that this word is assumed to have, in a call of itself.
    pub fn own_signature(&self) -> Signature {
        let inputs = self.plan.inputs;
        Signature {
            effect: StackEffect {
                inputs,
                outputs: self
                    .plan
                    .growth
                    .map(|growth| inputs.saturating_add_signed(growth)),
            },
            max_depth: [0; 2],
            recurses: true,
        }
    }

    /// How many calls of itself the path is in.
    pub fn unfolded_levels(&self) -> usize {
        self.path
            .pins()
            .filter(|pin| self.extent.contains(pin))
            .count()
    }

    /// Makes the word's call of itself by a jump, if it can.
    pub fn jump_to_itself(&mut self) -> bool {
        if !self.extent.contains(&self.at) || !self.leads_to_exit(self.path.ip) {
            return false;
        }
        self.summary.tail.get_or_insert(self.path.ip);
        let Some(run) = self.path[Return]
            .slots
            .pop_if(|top| top.known == Known::Run)
        else {
            return false;
        };
        let value = self.immediate(Binary::Subtract, run.value, 1);
        self.push_slot(Return, Slot { value, ..run });
        self.path.ip = self.plan.thread;
        self.begin_word();
        self.check_own_room();
        true
    }

    fn leads_to_exit(&mut self, mut ip: Addr) -> bool {
        for _ in 0..MOST_BRANCHES {
            let xt = self.code.cell(ip, &mut self.assumptions).map(Xt::from_cell);
            match xt.map(|xt| self.code.action(xt, &mut self.assumptions)) {
                Some(Action::Primitive(Primitive::Exit)) => return true,
                Some(Action::Primitive(Primitive::Branch))
                    if let Some(operand) = self.code.cell(ip + CELL, &mut self.assumptions) =>
                {
                    ip = self
                        .code
                        .machine
                        .settings
                        .branches
                        .target(ip + CELL, operand);
                }
                _ => break,
            }
        }
        false
    }

    /// Turns the runs among an exit's return cells into counts, and says where they are.
    pub fn count_runs(&mut self, returns: &mut [Value]) -> Vec<(usize, Addr)> {
        let (Some(mut room), Some(tail)) = (self.room, self.plan.tail) else {
            return Vec::new();
        };
        let mut runs = Vec::new();
        for (index, slot) in self.path[Return].slots.clone().into_iter().enumerate() {
            if slot.known == Known::Run {
                returns[index] = self.binary(Binary::Subtract, room, slot.value);
                room = slot.value;
                runs.push((index, tail));
            }
        }
        runs
    }
}
