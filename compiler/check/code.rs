//! A CODE word whose stack comment disagrees with what its translation does.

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
