//! From a fault to its report: the place to blame, and how the program came there.

use super::{Inspector, distinct};
use crate::report::{Quote, Report, Severity};
use crate::source::Place;
use crate::text::Inner;
use crate::vm::cell::CELL;
use crate::vm::provenance::Definition;
use crate::{Addr, Fault, Primitive, Xt};

/// Callers whose lines are quoted.
const CALLERS_QUOTED: usize = 3;
/// Callers, beyond those, that are named.
const CALLERS_NAMED: usize = 8;
/// `LOAD`s whose lines are quoted.
const LOADS_QUOTED: usize = 8;

/// One of the program's definitions, running.
struct Frame<'m> {
    definition: &'m Definition,
    /// The word of it that is running.
    place: Option<Place>,
}

impl Inspector<'_> {
    /// Explains the `fault` that the machine has just stopped with.
    pub fn report(&self, fault: &Fault) -> Report {
        let mut report = Report::new(Severity::Error, fault.to_string());
        let frames = self.frames();
        match frames.split_first() {
            Some((innermost, callers)) if !fault.is_in_text() => {
                report.message += &format!(", in `{}`", innermost.definition.name);
                report.quote(&self.text, innermost.place, "");
                self.name_callers(&mut report, callers);
                if self.text.input.is_loading_source() && !self.in_background {
                    report.quote(&self.text, self.text.input.place(), "while running this");
                }
            }
            _ => {
                self.blame_text(&mut report, fault);
                self.name_callers(&mut report, &frames);
            }
        }
        self.name_loads(&mut report);
        self.advise(&mut report, fault);
        report
    }

    /// The word that opened the innermost control structure of the definition being compiled.
    fn opener(&self) -> Option<Place> {
        let openers = self.text.provenance.openers.iter().rev();
        openers.copied().flatten().next()
    }

    fn blame_text(&self, report: &mut Report, fault: &Fault) {
        let here = self.text.input.place();
        let opened = self.opener().and_then(|place| self.text.excerpt(place, ""));
        let open_definition = self.text.provenance.own_definitions().last();
        match (fault, opened) {
            (Fault::Unclosed(word), Some(opened)) => {
                report.message = format!("`{}` is not closed before `{word}`", opened.word());
                report.quote(&self.text, self.opener(), "this is still open");
                report.quote(&self.text, here, "the definition ends here");
            }
            (Fault::Unclosed(word), None) => {
                report.message = format!("the stack's depth has changed between `:` and `{word}`");
                report.quote(&self.text, here, "");
            }
            (Fault::Unpaired(word), Some(opened)) => {
                report.message = format!("`{word}` does not pair with `{}`", opened.word());
                report.quote(&self.text, here, "");
                report.quote(&self.text, self.opener(), "this is still open");
            }
            (Fault::Unpaired(word), None) => {
                report.message = format!("`{word}` has no open control structure to pair with");
                report.quote(&self.text, here, "");
            }
            (Fault::ExecuteOnly(_), _) => {
                report.quote(&self.text, here, "");
                let start = open_definition.and_then(|open| open.place);
                report.quote(&self.text, start, "this definition has no `;` yet");
            }
            _ => {
                if !fault.is_in_text() && !self.text.input.word().is_empty() {
                    report.message += &format!(", at `{}`", self.text.input.word());
                }
                report.quote(&self.text, here, "");
            }
        }
    }

    /// Whether the cell at `addr` is a word that runs a thread, and so leaves a return address.
    fn is_call(&self, addr: Addr) -> bool {
        use Primitive::{Builds, Colon, Execute};
        let xt = Xt(self.core.memory.pointer(addr));
        let action = Primitive::from_code(self.core.memory.cell(xt.0));
        self.text.provenance.definition_of(xt).is_some()
            && matches!(action, None | Some(Builds | Colon | Execute))
    }

    /// The program's own definitions that are running, innermost first.
    fn frames(&self) -> Vec<Frame<'_>> {
        let span_before = |next: Addr| {
            let span = self.text.provenance.span_at(next - CELL)?;
            (span.threaded && self.text.provenance.is_own(span.start)).then_some(span)
        };
        // The return stack also holds loop indices and data, which may look like addresses.
        let returns = self.core.return_cells().into_iter().rev().map(Addr);
        let calls = returns.filter_map(|next| {
            span_before(next).filter(|span| self.is_call(span.start) || self.is_call(next - CELL))
        });
        let spans = span_before(self.core.registers.ip).into_iter().chain(calls);
        let frames = spans.filter_map(|span| {
            Some(Frame {
                definition: self.text.provenance.definition_at(span.start)?,
                place: span.place,
            })
        });
        distinct(frames, |frame| frame.definition.xt)
    }

    fn name_callers(&self, report: &mut Report, callers: &[Frame]) {
        let mut named = Vec::new();
        for (index, caller) in callers.iter().enumerate() {
            let name = format!("`{}`", caller.definition.name);
            let place = caller.place.filter(|_| index < CALLERS_QUOTED);
            match place.and_then(|place| self.text.excerpt(place, &format!("called from {name}"))) {
                Some(excerpt) => report.excerpts.push(excerpt),
                None => named.push(name),
            }
        }
        if named.len() > CALLERS_NAMED {
            let others = named.drain(CALLERS_NAMED..).count();
            named.push(format!("{others} more"));
        }
        if !named.is_empty() {
            let note = format!("called from {}", named.join(", from "));
            report.notes.push(note);
        }
    }

    /// Shows the chain of texts that leads to the one being read, innermost first.
    fn name_loads(&self, report: &mut Report) {
        let nests = self.text.input.nests().iter().rev();
        let places = nests.filter_map(|nest| Some((nest.place?, nest.inner)));
        let others = places.filter(|&(place, _)| Some(place) != self.text.input.place());
        let loads = distinct(others, |&(place, _)| place);
        for &(place, inner) in loads.iter().take(LOADS_QUOTED) {
            let label = match inner {
                Inner::Screen => "loaded from here",
                Inner::String => "evaluated from here",
                Inner::File => "included from here",
            };
            report.quote(&self.text, Some(place), label);
        }
        if let others @ 1.. = loads.len().saturating_sub(LOADS_QUOTED) {
            let are_loads = loads.iter().all(|&(_, inner)| inner == Inner::Screen);
            let kind = if are_loads { "`LOAD`s" } else { "texts" };
            (report.notes).push(format!("and through {others} more {kind}"));
        }
    }
}
