//! `EXECUTE`, by guarded devirtualisation: a switch on the token, with a case for each likely word.
//!
//! Where those words agree on what they do to the stack's depth, the caller stays fixed, and any
//! other token deoptimises it. In a general word, any other is called as the interpreter would.

use std::collections::HashSet;

use forthc_runtime::engine::primitives::Sort;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::DICTIONARY;
use forthc_runtime::{Addr, Primitive, Xt};

use crate::graph::{Binary, End, Extension, Feature, Function, Obstacle, Op, StackEffect, Value};
use crate::lift::facts::{Source, Targets};
use crate::lift::image::{Action, Assumptions};
use crate::lift::inlining::affords_cases;
use crate::lift::plan::Lift;
use crate::lift::walk::{Lifter, Next};

/// The most values that are looked at, in search of where a token comes from.
const MOST_TRACED: usize = 64;

impl Lifter<'_, '_> {
    /// Runs the word whose execution token is `xt`.
    pub(super) fn execute(&mut self, xt: Value) -> Lift<Next> {
        // A word beyond the dictionary is one that the program is yet to make.
        let known = self.build.as_cell(xt).map(Xt::from_cell);
        if let Some(xt) = known.filter(|xt| self.image.in_dictionary(xt.0)) {
            return self.perform(xt);
        }
        let targets = self.targets(xt);
        let cases = match self.plan.is_general() {
            true => targets.likely.union(&targets.possible).copied().collect(),
            false => self.agreeing(&targets).ok_or(Obstacle::EXECUTE)?,
        };
        if cases.is_empty() {
            return self.execute_unknown(xt);
        }
        let token = self.build.extend(Extension::UNSIGNED, xt);
        let (before, origin) = (self.build.path.clone(), self.build.function.origin);
        let mut blocks = Vec::new();
        for &case in &cases {
            (self.build.path, self.build.function.origin) = (before.clone(), origin);
            self.build.path.block = self.build.new_block();
            blocks.push((case.cell(), self.build.path.block));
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
        let otherwise = self.build.function.add_block(true);
        (self.build.path, self.build.function.origin) = (before, origin);
        self.build.end(End::Switch(token, blocks, otherwise));
        self.build.path.block = otherwise;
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
        self.suspend(Obstacle::EXECUTE)?;
        self.build.path.block = colon;
        let body = self.build.immediate(Binary::Add, xt, CELL.into());
        let thread = self.build.extend(Extension::UNSIGNED, body);
        // The word may well return past its caller.
        self.summary.returns = true;
        Ok(self.call_general(thread))
    }

    fn targets(&mut self, xt: Value) -> Targets {
        let sources = self.sources(xt);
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
            Action::MachineCode | Action::Unknown | Action::Nonsense => return None,
        };
        Some(StackEffect { inputs, outputs })
    }

    /// Where the token `xt` may come from, give or take a step to its code field.
    fn sources(&self, xt: Value) -> Vec<Source> {
        let function = &self.build.function;
        let (mut sources, mut seen, mut work) = (Vec::new(), HashSet::new(), vec![xt]);
        while let Some(value) = work.pop() {
            match function[value] {
                _ if !seen.insert(value) => {}
                _ if seen.len() > MOST_TRACED => return vec![Source::Unknown],
                Op::Const(0) => {}
                Op::Const(number) => sources.push(Source::Constant(Xt::from_cell(number as u16))),
                Op::Extend(_, inner) => work.push(inner),
                Op::Binary(Binary::Add, inner, step) if function.as_constant(step).is_some() => {
                    work.push(inner);
                }
                Op::Select(_, a, b) => work.extend([a, b]),
                Op::Load(access, addr) if !access.on_stack => sources.push(self.source_at(addr)),
                Op::Param(_) if let Some(given) = given_for(function, value) => work.extend(given),
                _ => sources.push(Source::Unknown),
            }
        }
        sources
    }

    fn source_at(&self, addr: Value) -> Source {
        let function = &self.build.function;
        let part = Addr(self.build.constant_part(addr));
        if function.as_constant(addr).is_some() {
            return Source::Cell(part);
        } else if part >= DICTIONARY {
            return Source::Table(part);
        }
        let mut base = addr;
        while let Op::Extend(_, inner) = function[base] {
            base = function.as_sum(inner).0;
        }
        // Without an offset it may be a pointer that steps through a table, unless a record has it.
        match function[base] {
            Op::Load(_, holder) if function.as_constant(holder).is_none() => Source::Field(part.0),
            Op::Load(..) | Op::Param(_) | Op::Result(..) if part.0 != 0 => Source::Field(part.0),
            _ => Source::Unknown,
        }
    }
}

/// What the jumps that have been made so far give for `param`, unless it is the function's own.
fn given_for(function: &Function, param: Value) -> Option<Vec<Value>> {
    let (block, index) = function
        .blocks
        .iter()
        .find_map(|(block, data)| Some((block, data.params.iter().position(|&it| it == param)?)))?;
    let given = function.blocks.values().filter_map(|from| match &from.end {
        End::Jump(to, arguments) if *to == block => Some(arguments[index]),
        _ => None,
    });
    Some(Vec::from_iter(given)).filter(|given| !given.is_empty())
}
