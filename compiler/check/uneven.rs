//! Branches and loops that leave different depths.
//!
//! The lifter keeps paths of different depths apart, so a cell that has footprints of two depths is
//! at or after the place where they parted. The first such cell that no idiom explains is to blame.

use std::collections::{BTreeSet, HashMap};

use forthc_runtime::report::Report;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{USER_AREA, user};
use forthc_runtime::{Addr, Cell, Primitive, Xt};

use super::comment::StackComment;
use super::word::{Branch, Suspect, cells};
use crate::lift::{Footprint, Trail};

const ALTERNATIVES: &str =
    "if that is meant, show both outcomes in the stack comment: `( n -- a b | c )`";
const RUN: &str = "if that is meant, show a run of cells in the stack comment: `( x1 .. xn n -- )`";

/// Each footprint that is the first to differ in depth from an earlier one at its cell, with its
/// index and that earlier one.
fn splits(trail: &Trail) -> Vec<(usize, Footprint, Footprint)> {
    let (mut firsts, mut split) = (HashMap::new(), BTreeSet::new());
    let footprints = trail.footprints.iter().enumerate();
    let splits = footprints.filter_map(|(index, &later)| {
        let first: Footprint = *firsts.entry(later.at).or_insert(later);
        let differs = (first.depth, first.return_depth) != (later.depth, later.return_depth);
        (differs && split.insert(later.at)).then_some((index, first, later))
    });
    splits.collect()
}

/// Whether the top cell tells a caller which depth it has got, as in `( -- addr true | false )`.
fn flag_tells<'f>(ways: impl Iterator<Item = &'f Footprint>) -> bool {
    let ways = Vec::from_iter(ways);
    let tells = |no: &Footprint, other: &Footprint| {
        no.flag == Some(false)
            && (other.depth > no.depth || (other.depth < no.depth && other.flag == Some(true)))
    };
    ways.iter()
        .any(|no| ways.iter().any(|other| tells(no, other)))
}

/// How `depth` compares with `other`, as in "1 cell more".
fn difference(depth: usize, other: usize) -> String {
    let way = if depth > other { "more" } else { "fewer" };
    format!("{} {way}", cells(depth.abs_diff(other)))
}

impl Suspect<'_> {
    pub fn unevenness(&self) -> Option<Report> {
        if self.comment.as_ref().is_some_and(StackComment::may_vary) {
            return None;
        }
        for (index, first, later) in splits(self.trail) {
            let (at, earlier) = (later.at, self.trail.footprints[..index].iter());
            let mut branches = earlier.rev().filter_map(|it| self.branch_at(it.at));
            if let Some(back) = branches.find(|branch| branch.target == at && branch.at >= at) {
                return self.uneven_loop(back, first, later);
            }
            if !self.is_about_to_be_tested(at) {
                // Later passes of a loop would bring the difference back to the branch itself.
                let mut trail = self.trail.clone();
                let pass = trail.footprints[index..]
                    .iter()
                    .take_while(|it| it.at >= at);
                trail.footprints.truncate(index + pass.count());
                let trail = &trail;
                return Suspect {
                    trail,
                    ..self.clone()
                }
                .uneven_branch(at);
            }
        }
        self.uneven_exits()
    }

    /// Whether the paths at `cell` are on their way to an `IF` that tells them apart: `?DUP IF`.
    fn is_about_to_be_tested(&self, cell: Addr) -> bool {
        match self.primitive_at(cell) {
            Some(Primitive::BranchIfZero) => self.footprints_at(cell).any(|it| it.flag.is_some()),
            Some(Primitive::Zero | Primitive::Branch) => flag_tells(self.footprints_at(cell)),
            _ => false,
        }
    }

    fn depths_at(&self, cell: Addr) -> BTreeSet<usize> {
        self.footprints_at(cell).map(|it| it.depth).collect()
    }

    /// The forward branches that were reached, in order of address.
    fn forward_branches(&self) -> Vec<Branch> {
        let reached = BTreeSet::from_iter(self.trail.footprints.iter().map(|it| it.at));
        let branches = reached.into_iter().filter_map(|at| self.branch_at(at));
        branches
            .filter(|branch| branch.target > branch.at)
            .collect()
    }

    fn uneven_branch(&self, join: Addr) -> Option<Report> {
        let (depths, branches) = (self.depths_at(join), self.forward_branches());
        let is_end = self.primitive_at(join) == Some(Primitive::Exit);
        let is_signalled =
            flag_tells(self.footprints_at(join)) && !(is_end && self.comment.is_some());
        // A second test of the same thing may well make up for the first.
        let parts_again = |branch: &Branch| {
            branch.at >= join && self.depths_at(branch.target).len() > depths.len()
        };
        if is_signalled
            || self.is_conditional_by_design()
            || self.follows_uneven_word(join)
            || branches.iter().any(parts_again)
        {
            return None;
        }

        // Each `IF` that ends here, outermost first, with the depth that one of its ways brings.
        let arms = branches
            .iter()
            .filter(|branch| branch.target == join)
            .filter_map(|&into| {
                if into.primitive == Primitive::BranchIfZero {
                    return Some((into, None, self.depth_on_skipping(into)?));
                }
                let test = branches.iter().find(|test| test.target == into.next())?;
                Some((*test, Some(into), *self.depths_at(into.at).first()?))
            });
        let arms = Vec::from_iter(arms);
        let differing = arms.windows(2).find(|pair| pair[0].2 != pair[1].2);
        let &(test, otherwise, known) = differing.map(|pair| &pair[0]).or(arms.last())?;
        let other = match differing {
            Some(pair) => pair[1].2,
            None => *depths.iter().find(|&&depth| depth != known)?,
        };

        let message = format!(
            "the branches in `{}` leave different depths",
            self.word.name
        );
        let mut report = match otherwise {
            Some(otherwise) => {
                let first = format!("this way leaves {}", difference(known, other));
                self.report(
                    message,
                    &[(test.at, &first), (otherwise.at, "than this way")],
                )
            }
            None => {
                let label = format!(
                    "a true flag leaves {} than a false one",
                    difference(other, known)
                );
                self.report(message, &[(test.at, &label)])
            }
        };
        report.helps.push(ALTERNATIVES.into());
        Some(report)
    }

    /// Whether it is of a kind whose effect depends on a flag or a mode, and has no comment to deny
    /// that: `?DROP`, a word that asks `STATE`, or the `DOES>` part of a variable that `TO` stores in.
    fn is_conditional_by_design(&self) -> bool {
        let cells = || self.trail.footprints.iter().map(|it| it.at);
        let is_state = |at| {
            self.primitive_at(at) == Some(Primitive::User)
                && USER_AREA + self.machine.cell(Xt(self.machine.pointer(at)).body())
                    == self.machine.memory().locate(user::STATE)
        };
        let name = &self.word.name;
        let is_named_so = name.len() > 1 && name.starts_with('?');
        cells().any(is_state) || self.comment.is_none() && (is_named_so || self.is_does_part())
    }

    /// The depth with which `test` jumps. After `?DUP` it is reached with two, one for each way.
    fn depth_on_skipping(&self, test: Branch) -> Option<usize> {
        let (mut after_flag, entered) = (self.depths_at(test.at), self.depths_at(test.next()));
        if after_flag.len() > 1 {
            after_flag.retain(|depth| !entered.contains(&depth.wrapping_sub(1)));
        }
        after_flag.first()?.checked_sub(1)
    }

    /// Whether the word just before `cell` may itself leave different depths.
    fn follows_uneven_word(&self, cell: Addr) -> bool {
        let is_reached = self.footprints_at(cell - CELL).next().is_some();
        let callee = self.thread_at(cell - CELL).filter(|_| is_reached);
        callee
            .and_then(|callee| self.trails.get(&callee))
            .is_some_and(|trail| {
                let depths = self.exits(trail).map(|exit| exit.depth);
                BTreeSet::from_iter(depths).len() != 1
            })
    }

    fn exits<'t>(&self, trail: &'t Trail) -> impl Iterator<Item = &'t Footprint> {
        let footprints = trail.footprints.iter();
        footprints.filter(|it| self.primitive_at(it.at) == Some(Primitive::Exit))
    }

    fn uneven_exits(&self) -> Option<Report> {
        let early = self.exits(self.trail).next()?;
        let late = self.exits(self.trail).find(|it| it.depth != early.depth)?;
        if self.comment.is_none() && flag_tells([early, late].into_iter())
            || self.is_conditional_by_design()
        {
            return None;
        }
        let message = format!(
            "the ways out of `{}` leave different depths",
            self.word.name
        );
        let label = format!("this leaves {}", difference(early.depth, late.depth));
        let mut report = self.report(message, &[(early.at, &label), (late.at, "than this")]);
        report.helps.push(ALTERNATIVES.into());
        Some(report)
    }

    /// `first` and `second` are at the start of two passes.
    fn uneven_loop(&self, back: Branch, first: Footprint, second: Footprint) -> Option<Report> {
        let on_return_stack = first.return_depth != second.return_depth;
        let (stack, before, after) = match on_return_stack {
            true => ("return stack", first.return_depth, second.return_depth),
            false => ("stack", first.depth, second.depth),
        };
        let is_meant = match (on_return_stack, after > before) {
            (_, true) if self.has_loop_after(back) => true,
            (false, _) if self.is_counted_run(back, first, after < before) => true,
            (true, _) => self.comment.as_ref().is_some_and(|it| it.has_return_part),
            (false, true) => self.fills_few_cells(back, first, after - before),
            // It has lived on cells that the word was given, or had put there.
            (false, false) => self.trail.inputs <= self.given() || self.eats_to_a_mark(back, first),
        };
        if is_meant {
            return None;
        }
        let message = format!(
            "each pass of a loop in `{}` changes the depth of the {stack}",
            self.word.name
        );
        let label = format!(
            "a pass ends with {} than it began with",
            difference(after, before)
        );
        let mut report = self.report(message, &[(back.at, &label)]);
        if !on_return_stack {
            report.helps.push(RUN.into());
        }
        Some(report)
    }

    /// Whether it is an uncommented `0 DO DROP LOOP`: a loop that takes as many cells as the word's
    /// caller says, or that ends the word by leaving them.
    fn is_counted_run(&self, back: Branch, first: Footprint, takes: bool) -> bool {
        let is_counted = matches!(back.primitive, Primitive::Loop | Primitive::PlusLoop);
        self.comment.is_none()
            && is_counted
            && first.returns.contains(&None)
            && self.trail.inputs > 0
            && (takes || self.primitive_at(back.next()) == Some(Primitive::Exit))
    }

    /// The cells that the word may count on, by its comment.
    fn given(&self) -> usize {
        let named = self.comment.as_ref().map_or(0, |it| it.cells()[0]);
        named + usize::from(self.is_does_part())
    }

    /// Whether it is an uncommented `BEGIN DUP WHILE . REPEAT`, which takes a cell only as the last
    /// thing in a pass. A loop that has lost its counter by mistake goes on to work on it.
    fn eats_to_a_mark(&self, back: Branch, first: Footprint) -> bool {
        let is_while = |branch: &Branch| branch.target == back.next() && branch.at >= back.target;
        let from_head = self
            .trail
            .footprints
            .iter()
            .skip_while(|it| it.at != back.target);
        let mut pass = from_head
            .take_while(|it| it.at != back.at)
            .filter(|it| it.at < back.at);
        self.comment.is_none()
            && self.forward_branches().iter().any(is_while)
            && pass.all(|it| it.depth >= first.depth)
    }

    /// Whether a later loop could take the cells that this one leaves.
    fn has_loop_after(&self, back: Branch) -> bool {
        let mut later = self
            .cells_after(back.at)
            .filter_map(|at| self.branch_at(at));
        later.any(|branch| (back.at..=branch.at).contains(&branch.target))
    }

    /// Whether a `DO` loop's few passes leave no more than the rest of the word takes or gives.
    fn fills_few_cells(&self, back: Branch, first: Footprint, growth: usize) -> bool {
        let ([Some(index), Some(limit)], Primitive::Loop | Primitive::PlusLoop) =
            (first.returns, back.primitive)
        else {
            return false;
        };
        let step = match back.primitive {
            Primitive::Loop => Some(1),
            _ => self.footprints_at(back.at).find_map(|it| it.top),
        };
        let size = |cell: Cell| usize::from((cell as i16).unsigned_abs());
        let passes = size(limit.wrapping_sub(index)).div_ceil(step.map_or(1, size).max(1));
        let outputs = self.comment.as_ref().map_or(0, |it| it.cells()[1]);
        let takers = self.cells_after(back.at).count().saturating_sub(1);
        passes * growth <= outputs + 2 * takers
    }
}
