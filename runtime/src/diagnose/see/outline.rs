//! Turning a thread's branches back into control structures, and laying the words out in lines.
//!
//! A branch that fits no structure is shown as it is, with its operand.

use std::ops::Range;

use super::thread::Step;
use crate::Primitive::{self, Branch, BranchIfZero, Do, DoUnlessEqual, Loop, PlusLoop};
use crate::source::COLUMNS;

/// Structures nested deeper than this would be indented off the line.
const DEEPEST: usize = COLUMNS / 2;

/// The words of a structure, each with the steps that it encloses.
struct Structure {
    parts: Vec<(&'static str, Range<usize>)>,
    closer: &'static str,
    /// The first step after it.
    next: usize,
}

pub(super) struct Outline<'s> {
    steps: &'s [Step],
    lines: Vec<String>,
    depth: usize,
}

impl<'s> Outline<'s> {
    pub fn of(heading: String, steps: &'s [Step]) -> String {
        let mut outline = Self {
            steps,
            lines: vec![heading],
            depth: 1,
        };
        if steps.iter().any(|step| step.target.is_some()) {
            outline.break_line();
        }
        outline.block(0..steps.len());
        outline.lines.retain(|line| !line.trim().is_empty());
        outline.lines.join("\n")
    }

    fn block(&mut self, mut range: Range<usize>) {
        while !range.is_empty() {
            let structure = self.structure(range.clone());
            let Some(structure) = structure.filter(|_| self.depth < DEEPEST) else {
                self.write(&self.steps[range.start].text);
                range.start += 1;
                continue;
            };
            for (opener, inside) in structure.parts {
                self.write(opener);
                self.depth += 1;
                self.break_line();
                self.block(inside);
                self.depth -= 1;
                self.break_line();
            }
            self.write(structure.closer);
            range.start = structure.next;
        }
    }

    /// The structure that starts with the first step of `range`, and lies within it.
    fn structure(&self, range: Range<usize>) -> Option<Structure> {
        let (first, end) = (range.start, range.end);
        let last_back_to = |to, kinds: [Primitive; 2]| {
            let mut steps = range.clone().rev();
            steps.find(|&from| kinds.iter().any(|&kind| self.jump(from, kind) == Some(to)))
        };
        let ahead = |from: usize, kind| {
            self.jump(from, kind)
                .filter(|to| (from + 1..=end).contains(to))
        };
        let (parts, closer, next);
        if let Some(back) = last_back_to(first, [Branch, BranchIfZero]) {
            next = back + 1;
            let way_out = (first..back).find(|&test| ahead(test, BranchIfZero) == Some(next));
            (parts, closer) = match (self.steps[back].primitive, way_out) {
                (Some(Branch), Some(test)) => {
                    let parts = vec![("BEGIN", first..test), ("WHILE", test + 1..back)];
                    (parts, "REPEAT")
                }
                (Some(Branch), None) => (vec![("BEGIN", first..back)], "AGAIN"),
                _ => (vec![("BEGIN", first..back)], "UNTIL"),
            };
        } else if let Some(opener @ (Do | DoUnlessEqual)) = self.steps[first].primitive {
            let back = last_back_to(first + 1, [Loop, PlusLoop])?;
            let is_plain = self.steps[back].primitive == Some(Loop);
            closer = if is_plain { "LOOP" } else { "+LOOP" };
            let opener = if opener == Do { "DO" } else { "?DO" };
            (parts, next) = (vec![(opener, first + 1..back)], back + 1);
        } else {
            let other = ahead(first, BranchIfZero)?;
            closer = "THEN";
            (parts, next) = match ahead(other - 1, Branch) {
                Some(join) => (
                    vec![("IF", first + 1..other - 1), ("ELSE", other..join)],
                    join,
                ),
                None => (vec![("IF", first + 1..other)], other),
            };
        }
        Some(Structure {
            parts,
            closer,
            next,
        })
    }

    /// The step that step `from` branches to, if it is a branch of this kind.
    fn jump(&self, from: usize, kind: Primitive) -> Option<usize> {
        let step = &self.steps[from];
        let target = step.target.filter(|_| step.primitive == Some(kind))?;
        self.steps.binary_search_by_key(&target, |to| to.at).ok()
    }

    fn break_line(&mut self) {
        // Each word is written after a blank.
        self.lines.push(" ".repeat(2 * self.depth - 1));
    }

    fn write(&mut self, word: &str) {
        if self
            .lines
            .last()
            .is_some_and(|line| line.len() + word.len() >= COLUMNS)
        {
            self.break_line();
        }
        if let Some(line) = self.lines.last_mut() {
            *line += " ";
            *line += word;
        }
    }
}
