//! Calls: which to inline, and how to make the others.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive, Xt};

use super::library::Summary;
use super::path::Slot;
use super::stacks::MAX_HELD;
use super::walk::{Lift, Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{
    Binary, Call, End, Extension, Form, FrameState, Obstacle, Op, Signature, Target, Value, Width,
};

// Sizes are in steps.
/// A word that is no larger than a call of it, or nearly.
const TINY: usize = 16;
const SMALL: usize = 48;
/// A word that is worth a copy in a loop, or one that only its caller can make sense of.
const MEDIUM: usize = 400;
/// A function that has grown to this takes in no more words just for speed.
const BUDGET: usize = 1200;
/// The most words that one `EXECUTE` is ready for.
const MAX_GUESSES: usize = 64;

impl Lifter<'_, '_> {
    fn inlines(&self, callee: &Summary) -> bool {
        let has_budget = !self.plan.frugal && self.summary.steps + callee.steps <= BUDGET;
        let largest = match callee.form {
            _ if self.path[Return].slots.len() > MAX_HELD / 2 => 0,
            Form::General(_) if self.plan.frugal => 0,
            // It may come back by setting the return stack's pointer, which takes an entry.
            Form::General(_) if callee.strays && !callee.returns => 0,
            Form::General(obstacle) if obstacle.depends_on_caller() && has_budget => MEDIUM,
            Form::General(obstacle) if obstacle.depends_on_caller() => SMALL,
            Form::General(_) => TINY,
            Form::Fixed(_) if callee.calls_to_itself > 0 || callee.tail.is_some() => 0,
            Form::Fixed(_) if callee.is_slow || !has_budget => TINY,
            // A loop gains from being inlined only by what is known of its inputs and variables.
            Form::Fixed(Signature { effect, .. }) if callee.has_loop && effect.inputs == 0 => {
                if self.has_set_variable {
                    MEDIUM / 2
                } else {
                    0
                }
            }
            Form::Fixed(_) if self.plan.recurses || self.in_loop(&self.path) => MEDIUM,
            Form::Fixed(_) => SMALL,
        };
        callee.steps <= largest
    }

    /// Runs `thread`, with the address `pushed` on the stack if there is one.
    pub fn call_thread(&mut self, thread: Addr, pushed: Option<Addr>) -> Lift<Next> {
        let is_recursion = thread == self.plan.thread && self.plan.general.is_none();
        let callee = match is_recursion || !self.code.in_dictionary(thread) {
            true => None,
            false => self.library.summary(thread),
        };
        let signature = match callee.map(|callee| callee.form) {
            Some(Form::Fixed(signature)) => Some(signature),
            _ => is_recursion.then(|| self.own_signature()),
        };
        let is_inlining = |pin: Addr| pin == self.path.ip;
        let is_kept = self.code.habits.keeps_calls && self.code.is_own(thread);
        let inlines = match callee {
            _ if is_kept && signature.is_some() => false,
            Some(callee) => self.inlines(&callee) && !self.path.pins().any(is_inlining),
            None => is_recursion && self.unfolded_levels() < self.plan.unfolds,
        };
        if let Some(Signature { effect, .. }) = signature {
            self.need(Data, effect.inputs.saturating_sub(pushed.iter().len()))?;
        } else if callee.is_some_and(|callee| !(callee.returns || callee.has_loop || callee.strays))
        {
            return Ok(self.abandon());
        }
        if let Some(addr) = pushed {
            let addr = self.cell(addr.0);
            self.push(addr);
        }
        if is_recursion && self.jump_to_itself() {
            return Ok(Next::GoOn);
        }
        if inlines {
            let pin = self.pin(self.path.ip);
            self.push_slot(Return, pin);
            self.path.ip = thread;
            self.inlined.push(thread);
            if is_recursion {
                self.start_level();
            }
            return Ok(Next::GoOn);
        }
        self.needs.push(thread);
        self.summary.is_slow |= callee.is_some_and(|callee| callee.is_slow);
        self.entries.has_stray_callee |= callee.is_some_and(|callee| callee.strays);
        self.summary.calls_to_itself += usize::from(is_recursion);
        let Some(signature) = signature else {
            self.be_general(Obstacle::Calls(thread))?;
            let thread = self.function.constant(thread.0.into());
            return Ok(self.call_general(thread));
        };
        self.show_stacks();
        let arguments = self.drop(Data, signature.effect.inputs);
        let exit = self.exit_to(self.path.ip);
        self.call_fixed(thread, signature, &arguments, exit)
    }

    /// Calls a fixed word on `arguments`, which have been popped. `exit` is the caller's frame.
    pub fn call_fixed(
        &mut self,
        thread: Addr,
        signature: Signature,
        arguments: &[Slot],
        exit: FrameState,
    ) -> Lift<Next> {
        let mut arguments: Vec<Value> = arguments.iter().map(|slot| slot.value).collect();
        let return_address = usize::from(!exit.returns.is_empty());
        self.stretch(Data, signature.max_depth[0]);
        self.stretch(Return, signature.max_depth[1] + return_address);
        if signature.recurses {
            let room = self.room()?;
            let used = exit.data.len().max(exit.returns.len() - exit.elided.len());
            arguments.push(self.immediate(Binary::Subtract, room, used as i64));
        }
        let call = Call {
            target: Target::Word(thread),
            arguments,
            state: Some(exit),
        };
        for result in self.call(call, signature.effect.outputs.unwrap_or(0)) {
            self.push(result);
        }
        Ok(match signature.effect.outputs {
            Some(_) => Next::GoOn,
            None => Next::Ended,
        })
    }

    /// Runs the word whose execution token is `xt`. The likely words are compiled in place.
    pub fn execute(&mut self, xt: Value) -> Lift<Next> {
        // A word beyond the dictionary is one that the program is yet to make.
        let known = self.as_cell(xt).map(Xt::from_cell);
        if let Some(xt) = known.filter(|xt| self.code.in_dictionary(xt.0)) {
            return self.perform(xt);
        }
        self.be_general(Obstacle::Dynamic(Primitive::Execute))?;
        let guesses = self.guesses(xt);
        if guesses.is_empty() {
            return self.execute_unknown(xt);
        }
        let token = self.extend(Extension::UNSIGNED, xt);
        let (before, taken) = (self.path.clone(), self.taken.clone());
        let mut cases = Vec::new();
        for guess in guesses {
            (self.path, self.taken) = (before.clone(), taken.clone());
            self.path.block = self.function.add_block(before.cold);
            cases.push((guess.cell(), self.path.block));
            if self.perform(guess)? == Next::GoOn {
                self.park(self.path.clone());
            }
        }
        let otherwise = self.function.add_block(true);
        self.function[before.block].end = End::Switch(token, cases, otherwise);
        (self.path, self.taken) = (before, taken);
        (self.path.block, self.path.cold) = (otherwise, self.in_loop(&self.path));
        self.execute_unknown(xt)
    }

    /// The words that `xt` is likely to be: those in the table that it was fetched from, and else
    /// those that the program names in literals.
    fn guesses(&self, xt: Value) -> Vec<Xt> {
        let (machine, survey) = (self.code.machine, self.code.survey);
        let mut guesses = match self.source(xt) {
            Some(cell) if machine.provenance.is_threaded(cell) => vec![Xt(machine.pointer(cell))],
            Some(addr) => survey.table_at(machine, addr).to_vec(),
            None => Vec::new(),
        };
        let are_few = guesses.len() <= 1 && survey.ticked.len() <= MAX_GUESSES / 4;
        if are_few && self.code.is_own(self.function.origin) {
            guesses.extend(&survey.ticked);
        }
        guesses.sort_unstable();
        guesses.dedup();
        guesses.retain(|guess| machine.cell(guess.0) != Primitive::Execute.code());
        let affordable = !self.plan.frugal && self.summary.steps < BUDGET;
        guesses.truncate(if affordable { MAX_GUESSES } else { 0 });
        guesses
    }

    /// An address in whatever `xt` was fetched from, give or take a step to its code field.
    fn source(&self, xt: Value) -> Option<Addr> {
        match self.function[xt] {
            Op::Extend(_, inner) | Op::Binary(Binary::Add, inner, _) => self.source(inner),
            Op::Load(_, addr) => Some(Addr(self.constant_part(addr, 8))),
            _ => None,
        }
        .filter(|&addr| self.code.in_dictionary(addr))
    }

    /// Calls a colon definition through the table of entries, and leaves any other word.
    pub fn execute_unknown(&mut self, xt: Value) -> Lift<Next> {
        let code = self.load(Width::Cell(self.code.machine.settings.byte_order), xt);
        let is_colon = self.immediate(Binary::Equal, code, Primitive::Colon.code().into());
        let [colon, other] = self.fork(is_colon);
        self.path.block = other;
        self.suspend(Obstacle::Dynamic(Primitive::Execute))?;
        self.path.block = colon;
        let body = self.immediate(Binary::Add, xt, CELL.into());
        let thread = self.extend(Extension::UNSIGNED, body);
        // The word may well return past its caller.
        self.summary.returns = true;
        Ok(self.call_general(thread))
    }
}
