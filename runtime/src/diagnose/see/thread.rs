//! Reading a thread as a row of steps, each with its operand or its text.

use super::Viewer;
use crate::engine::behaviour::DOES_MARK;
use crate::vm::cell::CELL;
use crate::vm::lexicon::Inline;
use crate::vm::settings::LoopRule;
use crate::{Addr, Primitive, Xt};

pub(super) struct Step {
    pub at: Addr,
    /// Forth that would compile it, whatever surrounds it.
    pub text: String,
    pub primitive: Option<Primitive>,
    /// Where it may branch to.
    pub target: Option<Addr>,
}

impl Viewer<'_> {
    /// The steps from `start` to the end of their definition, and the machine code that follows.
    pub(super) fn thread(self, start: Addr) -> (Vec<Step>, Option<Addr>) {
        let (mut steps, end) = (Vec::new(), self.end_of(start));
        let (mut at, mut furthest) = (start, start);
        while (start..end).contains(&at) {
            let (mut step, next) = self.step(at);
            furthest = furthest.max(step.target.unwrap_or(start));
            let is_marked = self.memory.byte(at + CELL) == DOES_MARK;
            let has_code = self.inline(at) == Some(Inline::Code) && !is_marked;
            let goes_on = next < end && (furthest > at || self.provenance.is_threaded(next));
            if has_code || (step.primitive == Some(Primitive::Exit) && !goes_on) {
                step.text = if has_code { ";CODE" } else { ";" }.into();
                steps.push(step);
                return (steps, has_code.then_some(next));
            }
            steps.push(step);
            at = next;
        }
        (steps, None)
    }

    /// The step at `at`, and the address of the next.
    fn step(self, at: Addr) -> (Step, Addr) {
        let (xt, after) = (Xt::from_cell(self.memory.cell(at)), at + CELL);
        let (name, operand) = (self.name(xt), self.memory.cell(after));
        let primitive = name
            .as_ref()
            .and(Primitive::from_code(self.memory.cell(xt.0)));
        let (mut target, has_loop_exits) = (None, self.settings.loops == LoopRule::Crossing);
        let (text, next) = match (name, primitive) {
            (None, _) => self.data(at),
            (_, Some(Primitive::Literal)) => (self.literal(Addr(operand)), after + CELL),
            (
                Some(name),
                Some(
                    Primitive::Branch
                    | Primitive::BranchIfZero
                    | Primitive::Loop
                    | Primitive::PlusLoop,
                ),
            ) => {
                target = Some(self.settings.branches.target(after, operand));
                (format!("{name} {}", self.data(after).0), after + CELL)
            }
            (Some(name), Some(Primitive::Do | Primitive::DoUnlessEqual)) if has_loop_exits => {
                (name, after + CELL)
            }
            (
                Some(name),
                Some(Primitive::FetchLocal | Primitive::StoreLocal | Primitive::DropLocals),
            ) => (format!("{name} {}", self.data(after).0), after + CELL),
            (Some(name), _) => self.call(at, &name),
        };
        let step = Step {
            at,
            text,
            primitive,
            target,
        };
        (step, next)
    }

    fn call(self, at: Addr, name: &str) -> (String, Addr) {
        let after = at + CELL;
        let string = self.memory.counted(after);
        let after_string = after + 1 + string.len() as u16;
        let quoted = |opener: &str| {
            let text = String::from_utf8_lossy(&string);
            (format!("{opener} {text}\""), after_string)
        };
        match self.inline(at) {
            Some(Inline::String) => quoted(name.trim_matches(['(', ')'])),
            Some(Inline::Double) => {
                let [low, high] = [after, after + CELL].map(|at| self.data(at).0);
                (format!("{name} {low} {high}"), after + 2 * CELL)
            }
            Some(Inline::Does | Inline::Code) if self.memory.byte(after) == DOES_MARK => {
                ("DOES>".into(), after + 1)
            }
            Some(Inline::Word) => {
                let compiled = self.name(Xt::from_cell(self.memory.cell(after)));
                let compiled = compiled.unwrap_or_else(|| self.data(after).0);
                (format!("{name} {compiled}"), after + CELL)
            }
            // One word of the program laid this call and a string, so the call reads the string.
            _ if self.laid_together(at, after_string)
                && string.iter().all(|&char| char >= b' ') =>
            {
                quoted(&format!("{name} \""))
            }
            _ if self.is_immediate(Xt::from_cell(self.memory.cell(at))) => {
                (format!("[COMPILE] {name}"), after)
            }
            _ => (name.to_owned(), after),
        }
    }

    fn literal(self, value: Addr) -> String {
        let mut own = self.provenance.own_definitions().iter();
        match own.find(|word| word.xt.body() == value) {
            Some(word) => format!("' {}", word.name),
            None => self.signed(value.0),
        }
    }

    /// A cell that is no word, or a byte that was laid by itself.
    fn data(self, at: Addr) -> (String, Addr) {
        match self.laid_together(at, at + 1) {
            true => (
                format!("[ {} C, ]", self.signed(self.memory.byte(at).into())),
                at + 1,
            ),
            false => (
                format!("[ {} , ]", self.signed(self.memory.cell(at))),
                at + CELL,
            ),
        }
    }

    fn laid_together(self, start: Addr, end: Addr) -> bool {
        let span = self.provenance.span_at(start);
        span.is_some_and(|span| (span.start, span.end) == (start, end))
    }

    /// What follows the word compiled at `at`, if it is one of the dialect's.
    fn inline(self, at: Addr) -> Option<Inline> {
        let provenance = &self.provenance;
        let word = provenance.definition_of(Xt::from_cell(self.memory.cell(at)))?;
        (provenance.lexicon.usage(&word.name).inline).filter(|_| !provenance.is_own(word.start))
    }
}
