//! A stack comment that disagrees with the inferred effect.

use std::collections::HashSet;

use forthc_runtime::report::Report;
use forthc_runtime::{Addr, Primitive, Xt};

use super::word::{Suspect, cells};
use crate::dialect::usual;
use crate::graph::{Op, StackEffect, Target};

impl Suspect<'_> {
    pub fn disagreement(&self, effect: StackEffect) -> Option<Report> {
        let (comment, outputs) = (self.comment.as_ref()?, effect.outputs?);
        // After `DOES>`, a comment may leave out the address that the word starts with.
        let hidden = effect.inputs.checked_sub(1).filter(|_| self.is_does_part());
        let for_callers = hidden.map(|inputs| StackEffect { inputs, ..effect });
        let is_allowed = |has_pairs| {
            let mut readings = [effect].into_iter().chain(for_callers);
            readings.any(|effect| comment.allows(effect, has_pairs))
        };
        if is_allowed(false) || (is_allowed(true) && self.has_pairs()) || self.defines() {
            return None;
        }

        let message = format!(
            "`{}` does not do what its stack comment says",
            self.word.name
        );
        let mut report = self.report(message, &[]);
        let [taken, given] = comment.cells();
        let said = format!("this takes {} and leaves {}", cells(taken), cells(given));
        report.quote(self.machine, self.comment_place, &said);
        let inputs = hidden.unwrap_or(effect.inputs);
        let mut mark = |cell: Option<Addr>, label: String| {
            report.quote(
                self.machine,
                cell.and_then(|cell| self.place_of(cell)),
                &label,
            );
        };
        match inputs.checked_sub(taken) {
            Some(1..) => mark(
                self.first_shortage(inputs - taken),
                "this needs more cells than that".into(),
            ),
            _ => {
                let left = cells(outputs + taken - inputs);
                mark(self.last_exit(), format!("but it ends with {left}"));
            }
        }
        let found = format!(
            "its code takes {} and leaves {}",
            cells(inputs),
            cells(outputs)
        );
        report.notes.push(found);
        Some(report)
    }

    fn last_exit(&self) -> Option<Addr> {
        let reached = self.trail.footprints.iter().map(|footprint| footprint.at);
        reached
            .filter(|&at| self.primitive_at(at) == Some(Primitive::Exit))
            .max()
    }

    /// The first word that touches one of the `unnamed` deepest inputs.
    fn first_shortage(&self, unnamed: usize) -> Option<Addr> {
        let takes = |cell| match self.thread_at(cell) {
            Some(thread) => {
                let is_colon = self.primitive_at(cell) == Some(Primitive::Colon);
                let inputs = self.trails.get(&thread)?.inputs;
                inputs.checked_sub(usize::from(!is_colon))
            }
            None => Some(self.primitive_at(cell)?.describe().takes.len()),
        };
        let mut footprints = self.trail.footprints.iter();
        let short =
            footprints.find(|it| takes(it.at).is_some_and(|takes| it.depth < unnamed + takes));
        short.map(|footprint| footprint.at)
    }

    /// Whether it, or a word of the program's that it uses, works on double numbers or strings.
    fn has_pairs(&self) -> bool {
        let provenance = &self.machine.provenance();
        let is_double = |text: String| {
            text.starts_with(|char: char| char.is_ascii_digit() || char == '-')
                && text.contains('.')
        };
        let (mut waiting, mut seen) = (vec![self.thread], HashSet::new());
        while let Some(thread) = waiting.pop() {
            let trail = self.trails.get(&thread).filter(|_| seen.insert(thread));
            for cell in trail
                .iter()
                .flat_map(|trail| &trail.footprints)
                .map(|it| it.at)
            {
                let xt = Xt(self.machine.pointer(cell));
                let word = provenance.definition_of(xt);
                if word.is_some_and(|word| {
                    usual(&word.name).has_pairs || self.machine.usage(&word.name).has_pairs
                }) || self.text_of(cell).is_some_and(is_double)
                {
                    return true;
                }
                waiting.extend(self.thread_at(cell).filter(|_| provenance.is_own(xt.0)));
            }
        }
        false
    }

    /// Whether it makes a word, so that its comment may be about that one.
    fn defines(&self) -> bool {
        let header = Target::Service(Primitive::Header);
        let (mut waiting, mut seen) = (vec![self.thread], HashSet::new());
        while let Some(thread) = waiting.pop() {
            let function = &self.program.words[&thread].function;
            let is_header =
                |value| matches!(&function[value], Op::Call(call) if call.target == header);
            if function.instructions().any(is_header) {
                return true;
            }
            waiting.extend(
                function
                    .callees()
                    .into_iter()
                    .filter(|&callee| seen.insert(callee)),
            );
        }
        false
    }
}
