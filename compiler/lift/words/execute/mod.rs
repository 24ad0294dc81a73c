//! `EXECUTE`, by guarded devirtualisation: a switch on the token, with a case for each likely word.
//!
//! Where those words agree on what they do to the stack's depth, the caller stays fixed, and any
//! other token deoptimises it. In a general word, any other is called as the interpreter would.

use forthc_runtime::engine::primitives::Sort;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Primitive, Xt};

use crate::graph::{Binary, Extension, Feature, Obstacle, StackEffect, Value};
use crate::lift::code;
use crate::lift::facts::{Source, Targets};
use crate::lift::image::{Action, Assumptions};
use crate::lift::inlining::affords_cases;
use crate::lift::plan::Lift;
use crate::lift::walk::{Lifter, Next};

mod dispatch;
mod sources;

impl Lifter<'_, '_> {
    /// Runs the word whose execution token is `xt`.
    pub(super) fn execute(&mut self, xt: Value) -> Lift<Next> {
        // A word beyond the dictionary is one that the program is yet to make.
        let known = self.build.as_cell(xt).map(Xt::from_cell);
        if let Some(xt) = known.filter(|xt| self.image.in_dictionary(xt.0)) {
            return self.perform(xt);
        }
        let targets = self.targets(xt);
        let mut cases: Vec<Xt> = match self.plan.is_general() {
            true => targets.likely.union(&targets.possible).copied().collect(),
            false => self.agreeing(&targets).ok_or(Obstacle::EXECUTE)?,
        };
        if cases.is_empty() {
            return self.execute_unknown(xt);
        }
        let mut dispatch = self.plan_dispatch(xt, &mut cases);
        let (before, origin) = (self.build.path.clone(), self.build.function.origin);
        for &case in &cases {
            (self.build.path, self.build.function.origin) = (before.clone(), origin);
            self.build.path.block = self.build.new_block();
            dispatch.add(case, self.build.path.block);
            let token = self.build.cell(case.cell());
            self.build.path.taken.fill(token);
            let next = match self.image.action(case, &mut self.found.assumptions) {
                Action::Call(thread, pushed) => {
                    self.call_thread(thread, pushed, cases.len() > 1)?
                }
                _ => self.perform(case)?,
            };
            if next == Next::GoOn {
                self.park(self.build.path.clone());
            }
        }
        (self.build.path, self.build.function.origin) = (before, origin);
        dispatch.finish(&mut self.build);
        if !self.plan.is_general() {
            self.found.has_speculated = true;
            return Ok(self.abandon());
        }
        self.build.path.cold = self.in_loop(&self.build.path);
        self.execute_unknown(xt)
    }

    /// Calls a colon definition through its resume point, and leaves any other word to the
    /// interpreter.
    pub(super) fn execute_unknown(&mut self, xt: Value) -> Lift<Next> {
        let code = self.load(self.image.cell_width(), xt);
        let is_colon = (self.build).immediate(Binary::Equal, code, Primitive::Colon.code().into());
        let [colon, other] = self.build.fork(is_colon);
        self.build.path.block = other;
        self.interpret_word(Obstacle::EXECUTE)?;
        self.build.path.block = colon;
        let body = self.build.immediate(Binary::Add, xt, CELL.into());
        let thread = self.build.extend(Extension::UNSIGNED, body);
        // The word may well return past its caller.
        self.summary.returns = true;
        Ok(self.call_general(thread))
    }

    fn targets(&mut self, xt: Value) -> Targets {
        let sources = self.build.sources(xt);
        let is_vague = |source: &Source| matches!(source, Source::Unknown | Source::Field(_));
        self.summary.executes_input |= sources.iter().any(is_vague);
        let is_own = self.image.is_own(self.build.function.origin);
        match is_own && !self.plan.minimal && affords_cases(self.summary.steps) {
            true => (self.image.prescan.tokens).targets(self.image.machine, &sources),
            false => Targets::default(),
        }
    }

    /// The targets that a fixed word can be ready for, if those are likely to be all.
    fn agreeing(&mut self, targets: &Targets) -> Option<Vec<Xt>> {
        let finds_words = self.image.facts.features.has(Feature::FindsWords);
        if !self.image.input.speculates || finds_words || !targets.is_trusted {
            return None;
        }
        let likely = targets.likely.iter().map(|&xt| self.effect_of(xt));
        let likely: Vec<StackEffect> = likely.collect::<Option<_>>()?;
        let inputs = likely.iter().map(|effect| effect.inputs).max()?;
        let growth = likely.iter().find_map(|effect| effect.growth());
        let agrees = |effect: StackEffect| {
            effect.inputs <= inputs && effect.growth().is_none_or(|it| Some(it) == growth)
        };
        if !likely.into_iter().all(agrees) {
            return None;
        }
        let mut cases = Vec::from_iter(targets.likely.iter().copied());
        let possible = targets.possible.iter();
        cases.extend(possible.filter(|&&xt| self.effect_of(xt).is_some_and(agrees)));
        Some(cases)
    }

    /// The effect of the word `xt`, if a fixed word can run it.
    fn effect_of(&mut self, xt: Xt) -> Option<StackEffect> {
        let (inputs, outputs) = match self.image.action(xt, &mut Assumptions::default()) {
            Action::Push(_) | Action::Fetch(_) => (0, Some(1)),
            Action::Call(thread, pushed) => {
                let StackEffect { inputs, outputs } = self.signature_of(thread)?.effect;
                let taken = pushed.iter().len().min(inputs);
                (
                    inputs - taken,
                    outputs.map(|it| it + pushed.iter().len() - taken),
                )
            }
            Action::Primitive(primitive) => {
                use Primitive::{AddStore, Fetch, FetchByte, Store, StoreByte};
                let description = primitive.describe();
                let is_plain = match description.sort {
                    Sort::Computed => true,
                    Sort::Threaded => {
                        matches!(primitive, Fetch | FetchByte | Store | StoreByte | AddStore)
                    }
                    Sort::Service => description.reach.is_some(),
                };
                is_plain.then_some((description.takes.len(), Some(description.gives.len())))?
            }
            Action::MachineCode => return code::effect_of(self.image, xt).ok()?,
            Action::Unknown | Action::Nonsense => return None,
        };
        Some(StackEffect { inputs, outputs })
    }
}
