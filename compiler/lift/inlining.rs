//! Which calls to inline. Sizes are in steps of the abstract interpreter.

use super::plan::Summary;
use crate::graph::{Form, Signature};

/// A word that is no larger than a call of it, or nearly.
const TINY: usize = 16;
const SMALL: usize = 48;
/// A word that is worth a copy in a loop, or one that only its caller can make sense of.
const MEDIUM: usize = 400;
/// A function that has grown to this takes in no more words just for speed.
const BUDGET: usize = 1200;
/// The same for words that are called nowhere else, such as a dispatcher and its cases.
const LARGE_BUDGET: usize = 4000;
/// The steps up to which a recursive word is inlined into itself.
const UNFOLDED_STEPS: usize = 900;
/// A larger word with a loop spends its time there, and needs the registers.
const UNFOLDED_LOOP: usize = 60;

/// What is known of a call, besides the callee's summary.
pub(super) struct CallSite {
    /// The size of the caller so far.
    pub steps: usize,
    /// The caller is to inline as little as it can.
    pub is_minimal: bool,
    /// It is in a loop, or in a recursive word.
    pub is_repeated: bool,
    /// The program has no other call of this word.
    pub is_only_call: bool,
    /// The caller has stored by a constant address.
    pub follows_store: bool,
    /// The cells in the callee's own thread.
    pub callee_cells: usize,
    /// An `EXECUTE` is among them.
    pub callee_executes: bool,
}

impl CallSite {
    pub fn inlines(&self, callee: &Summary) -> bool {
        // What it executes is likely to be far less here than when it stands alone.
        let size = match callee.executes_input {
            true => callee.size().min(2 * self.callee_cells),
            false => callee.size(),
        };
        let fits = |budget| !self.is_minimal && self.steps + size <= budget;
        let largest = match callee.form {
            Form::General(_) if self.is_minimal => 0,
            // It may come back by setting the return stack's pointer, which takes a resume point.
            Form::General(_) if callee.is_erratic && !callee.returns => 0,
            Form::General(_) if callee.suspends && !callee.is_erratic && fits(BUDGET) => MEDIUM,
            Form::General(obstacle) if obstacle.depends_on_caller() && fits(BUDGET) => MEDIUM,
            Form::General(obstacle) if obstacle.depends_on_caller() => SMALL,
            Form::General(_) => TINY,
            Form::Fixed(_) if callee.calls_to_itself > 0 || callee.tail.is_some() => 0,
            Form::Fixed(_) if callee.is_slow => TINY,
            // A loop gains from being inlined only by what is known of its inputs and variables.
            Form::Fixed(Signature { effect, .. }) if callee.has_loop && effect.inputs == 0 => {
                if self.follows_store && fits(BUDGET) {
                    MEDIUM / 2
                } else {
                    0
                }
            }
            Form::Fixed(_) if self.is_only_call && !callee.has_loop && fits(LARGE_BUDGET) => {
                if self.is_repeated { size } else { MEDIUM / 2 }
            }
            Form::Fixed(_) if fits(BUDGET) && (self.is_repeated || callee.executes_input) => MEDIUM,
            Form::Fixed(_) if fits(LARGE_BUDGET) => SMALL,
            Form::Fixed(_) => TINY,
        };
        size <= largest
    }

    /// The same for a word that has no summary yet, because it is waiting for its caller's.
    pub fn inlines_unseen(&self) -> bool {
        !self.is_minimal
            && self.callee_cells
                <= if self.callee_executes {
                    SMALL
                } else {
                    TINY / 2
                }
    }
}

/// Whether a function of so many steps can afford a case for each likely target of an `EXECUTE`.
pub(super) fn affords_cases(steps: usize) -> bool {
    steps < LARGE_BUDGET
}

/// How many levels of its calls of itself a word is to inline.
pub(super) fn levels_of_recursion(word: &Summary) -> usize {
    if word.is_slow || (word.has_loop && word.steps > UNFOLDED_LOOP) {
        return 0;
    }
    let copies = |levels: u32| (0..=levels).map(|level| word.calls_to_itself.saturating_pow(level));
    let fits = |&levels: &u32| word.steps * copies(levels).sum::<usize>() <= UNFOLDED_STEPS;
    (1..=5).take_while(fits).count()
}
