//! A return stack that is out of balance.
//!
//! Old programs jump by `>R ;`, and leave their callers or read inline data by `R>`. So a word is
//! blamed only where the cell can hardly be meant as a place to return to.

use forthc_runtime::report::Report;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive};

use super::word::{Suspect, cells};

/// What a stack comment calls a cell that may be returned to.
const CODE_NAMES: &[&str] = &["a", "ad", "xt", "cfa", "pfa", "ip", "ret", "thread", "code"];

impl Suspect<'_> {
    fn tells_of_return_stack(&self) -> bool {
        let comment = self.comment.as_ref();
        comment.is_some_and(|comment| comment.has_return_part || comment.is_open)
    }

    pub fn cell_left_on_return_stack(&self) -> Option<Report> {
        let (exit, earlier) = self.trail.footprints.split_last()?;
        let is_pusher = |at| {
            matches!(
                self.primitive_at(at),
                Some(Primitive::ToReturn | Primitive::Do)
            )
        };
        let pushed = (earlier.iter().rev())
            .find(|it| it.return_depth < exit.return_depth && is_pusher(it.at))?;
        if self.primitive_at(exit.at) != Some(Primitive::Exit) || self.tells_of_return_stack() {
            return None;
        }
        let in_loop = self.primitive_at(pushed.at) == Some(Primitive::Do);
        if !in_loop && self.may_be_jump(exit.returns[0].map(Addr), pushed.at) {
            return None;
        }
        let left = cells(exit.return_depth);
        let message = format!("`{}` leaves {left} on the return stack", self.word.name);
        let (marks, help) = match in_loop {
            true => (
                [
                    (exit.at, "this returns to the loop's index"),
                    (pushed.at, "the loop starts here"),
                ],
                "end the loop with `LEAVE`, or drop its limit and index with `R> R> 2DROP` first",
            ),
            false => (
                [
                    (pushed.at, "this puts a cell there"),
                    (exit.at, "this takes it for a return address"),
                ],
                "take it back with `R>` on every way out",
            ),
        };
        let mut report = self.report(message, &marks);
        report.helps.push(help.into());
        Some(report)
    }

    /// Whether the cell that the `>R` at `cell` moves, which may be a `constant`, could be code.
    fn may_be_jump(&self, constant: Option<Addr>, cell: Addr) -> bool {
        if let Some(addr) = constant {
            return self.machine.provenance().is_threaded(addr);
        }
        let is_taken_back = |at| self.primitive_at(at) == Some(Primitive::FromReturn);
        if self.cells_after(cell).any(is_taken_back) {
            return false;
        }
        let is_last = self.primitive_at(cell + CELL) == Some(Primitive::Exit);
        let Some(comment) = &self.comment else {
            return is_last;
        };
        let names_code = comment.inputs.iter().any(|item| {
            let name = item.name.to_ascii_lowercase();
            let is_letter = name == "a" && comment.inputs.len() > 1;
            (CODE_NAMES.contains(&&*name) && !is_letter)
                || name.contains("adr")
                || name.contains("addr")
        });
        let is_fetched = self.primitive_at(cell - CELL) == Some(Primitive::Fetch);
        let is_hidden = self.is_does_part() || is_fetched;
        let has_token = comment
            .inputs
            .iter()
            .any(|item| CODE_NAMES[2..].contains(&&*item.name));
        has_token || (is_last && (names_code || is_hidden))
    }

    /// Only a word that has used the return stack for cells of its own is suspected of miscounting.
    pub fn cell_too_many_taken(&self) -> Option<Report> {
        use Primitive::{Drop, FromReturn, ToReturn, TwoDrop};
        let (taker, earlier) = self.trail.footprints.split_last()?;
        let is = |at, primitive| self.primitive_at(at) == Some(primitive);
        if is(taker.at, Primitive::Loop) || is(taker.at, Primitive::PlusLoop) {
            let thief = earlier
                .iter()
                .rfind(|it| it.return_depth == 2 && is(it.at, FromReturn))?;
            let message = format!(
                "a loop in `{}` loses its index from the return stack",
                self.word.name
            );
            let marks = [
                (thief.at, "this takes the index"),
                (taker.at, "this needs it"),
            ];
            return Some(self.report(message, &marks));
        }
        let pushed = earlier.iter().rfind(|it| is(it.at, ToReturn))?;
        let mut after = self.cells_after(taker.at).filter(|&at| !is(at, FromReturn));
        let is_dropped = after
            .next()
            .is_some_and(|at| is(at, Drop) || is(at, TwoDrop));
        let is_put_back = self.cells_after(taker.at).any(|at| is(at, ToReturn));
        if !is(taker.at, FromReturn) || is_dropped || is_put_back || self.tells_of_return_stack() {
            return None;
        }
        let message = format!(
            "`{}` takes more from the return stack than it puts there",
            self.word.name
        );
        let marks = [
            (taker.at, "this takes the word's own return address"),
            (pushed.at, "what this puts there is already gone"),
        ];
        let mut report = self.report(message, &marks);
        report
            .helps
            .push("`R@` copies the cell and leaves it there".into());
        Some(report)
    }
}
