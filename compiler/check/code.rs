//! Machine code that is for another processor, or that its stack comment disagrees with.

use forthc_runtime::diagnose::ForeignCode;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Machine, Xt};

use super::comment::StackComment;
use super::word::cells;
use crate::graph::{Program, StackEffect};

pub(super) fn warnings(machine: &Machine, program: &Program) -> Vec<Report> {
    let warning = |(&xt, found): (&Xt, &Result<Option<StackEffect>, _>)| {
        let (word, effect) = (machine.provenance().definition_of(xt)?, (*found).ok()??);
        let (comment, place) = StackComment::after(machine, word.place?)?;
        // Machine code does not show which of its cells make a pair.
        if comment.allows(effect, false) || comment.allows(effect, true) {
            return None;
        }
        let message = format!("`{}` does not do what its stack comment says", word.name);
        let mut report = Report::new(Severity::Warning, message);
        let [taken, given] = comment.cells().map(cells);
        report.quote(
            machine,
            Some(place),
            &format!("this takes {taken} and leaves {given}"),
        );
        let [inputs, outputs] = [effect.inputs, effect.outputs?].map(cells);
        (report.notes).push(format!("its code takes {inputs} and leaves {outputs}"));
        Some(report)
    };
    program.code_words.iter().filter_map(warning).collect()
}

/// A warning for each processor, other than the 1802, that words of the program are laid down for.
pub(super) fn foreign_warnings(machine: &Machine) -> Vec<Report> {
    let provenance = machine.provenance();
    let words = provenance.own_definitions().iter();
    let codes = words.filter_map(|word| ForeignCode::of(word, machine.memory(), provenance));
    let mut codes = Vec::from_iter(codes.filter(|code| code.processor.is_some()));
    codes.sort_by_key(|code| code.processor);
    let warning = |codes: &[ForeignCode]| {
        let mut report = Report::new(Severity::Warning, codes[0].to_string());
        report.quote(machine, codes[0].word.place, "");
        let others = Vec::from_iter(codes[1..].iter().map(|code| code.word.name.as_str()));
        if !others.is_empty() {
            report
                .notes
                .push(format!("likewise `{}`", others.join("`, `")));
        }
        report.helps.push(codes[0].help().to_owned());
        report
    };
    let by_processor = codes.chunk_by(|a, b| a.processor == b.processor);
    by_processor.map(warning).collect()
}
