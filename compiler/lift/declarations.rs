//! The effects of words that call each other: an optimistic fixed point.
//!
//! A word that is called while it is still being lifted is *declared* to have some effect: at first,
//! that it never returns. If the word turns out to have another, the declaration is corrected, and
//! all that relied on it is lifted again. Effects settle within a few rounds, or never.

use std::collections::BTreeMap;

use forthc_runtime::Addr;

use crate::graph::{Form, Signature, StackEffect};

/// After so many corrections of one word, it is called as a general word.
const MOST_CORRECTIONS: u32 = 4;
/// After so many rounds, all are.
const MOST_ROUNDS: u32 = 12;

#[derive(Clone, Copy)]
struct Declaration {
    /// `None` for a word that is to be called as a general one, which is right for any word.
    effect: Option<StackEffect>,
    corrections: u32,
}

#[derive(Default)]
pub(super) struct Declarations {
    words: BTreeMap<Addr, Declaration>,
    rounds: u32,
}

impl Declarations {
    /// How to call `thread`, which is being lifted.
    pub fn declare(&mut self, thread: Addr) -> Option<Signature> {
        if self.rounds >= MOST_ROUNDS {
            return None;
        }
        let effect = StackEffect {
            inputs: 0,
            outputs: None,
        };
        let declaration = self.words.entry(thread).or_insert(Declaration {
            effect: Some(effect),
            corrections: 0,
        });
        declaration.effect.map(Signature::recursive)
    }

    /// Whether `thread` may be called by a declaration, and so must take its headroom.
    pub fn has(&self, thread: Addr) -> bool {
        (self.words.get(&thread)).is_some_and(|declaration| declaration.effect.is_some())
    }

    /// Compares each with the form that its word has got, and says whether any was wrong.
    pub fn correct(&mut self, form_of: impl Fn(Addr) -> Option<Form>) -> bool {
        let mut was_wrong = false;
        for (&thread, declaration) in &mut self.words {
            let found = match form_of(thread) {
                Some(Form::Fixed(signature)) if signature.recurses => Some(signature.effect),
                _ => None,
            };
            if declaration.effect.is_some() && declaration.effect != found {
                was_wrong = true;
                declaration.corrections += 1;
                declaration.effect = found.filter(|_| declaration.corrections <= MOST_CORRECTIONS);
            }
        }
        self.rounds += 1;
        if self.rounds >= MOST_ROUNDS {
            self.words.clear();
        }
        was_wrong
    }
}
