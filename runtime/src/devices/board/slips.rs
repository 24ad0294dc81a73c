//! CODE words that leave a stack's register a byte out.
//!
//! A real board runs on after that. Some words even rely on it, as X is 9 there when the text
//! interpreter calls them, and then the slip in R2 mends the one in R9. Here each register goes to
//! the cell boundary that is nearer to where it began, which is what such a word meant.

use serde::{Deserialize, Serialize};

use super::Wired;
use super::bridge::{DATA_POINTER, RETURN_POINTER};
use super::bus::StackView;
use crate::Xt;
use crate::report::{Report, Severity};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Slips {
    /// Each word is spoken of once.
    words: Vec<Xt>,
    /// What a machine that has no terminal yet has to say.
    untold: Vec<String>,
}

impl Wired<'_> {
    /// Mends the registers that `word` has left, if the machine is a board.
    pub(super) fn mend_slips(&mut self, word: Xt, view: StackView, name: impl Fn() -> String) {
        if self.board.model.is_none() {
            return;
        }
        let core = &mut *self.core;
        let mut slipped = 0;
        for (number, bit, began) in [
            (DATA_POINTER, 1, view.reflect_top(core.data.top)),
            (RETURN_POINTER, 2, core.returns.top - 1),
        ] {
            let register = &mut core.cpu.r[number];
            let moved = register.wrapping_sub(began.0) as i16;
            if moved % 2 != 0 {
                *register = register.wrapping_add_signed(-moved.signum());
                slipped |= bit;
            }
        }
        if slipped != 0 && !self.board.slips.words.contains(&word) {
            self.board.slips.words.push(word);
            let (word, slipped) = (name(), ["R9", "R2", "R9 and R2"][slipped - 1]);
            let message = format!(
                "{word} leaves {slipped} in the middle of a cell: the odd byte is taken back"
            );
            self.board.slips.untold.push(message);
            if !self.limits.is_sandboxed {
                self.tell_slips();
            }
        }
    }

    pub(super) fn tell_slips(&mut self) {
        for message in self.board.slips.untold.drain(..) {
            self.console.tell(&Report::new(Severity::Warning, message));
        }
    }
}
