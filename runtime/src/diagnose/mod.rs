//! Telling a person about a machine: why it has stopped, and what a word is.

use serde::{Deserialize, Serialize};

use crate::engine::core::Core;
use crate::text::Text;
use crate::vm::dictionary::Dictionary;

mod advice;
mod explain;
mod foreign_code;
mod see;
pub mod slips;

pub use advice::Adviser;
pub use foreign_code::ForeignCode;

/// A machine at rest, to be looked at.
#[derive(Clone, Copy)]
pub(crate) struct Inspector<'m> {
    pub core: &'m Core,
    pub text: Text<'m>,
    pub adviser: Option<&'m Adviser>,
    /// A background task has the turn.
    pub in_background: bool,
}

impl<'m> Inspector<'m> {
    fn dictionary(self) -> Dictionary<'m> {
        Dictionary::of(&self.core.memory)
    }
}

/// What a dialect's glossary says of one word.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Topic {
    pub name: String,
    pub text: String,
}

/// `items` without those whose `key` has come before.
fn distinct<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        if kept.iter().all(|old| key(old) != key(&item)) {
            kept.push(item);
        }
        kept
    })
}
