//! Telling a person about a machine: why it has stopped, and what a word is.

mod advice;
mod excerpt;
mod explain;
pub(crate) mod see;

pub use advice::Adviser;
pub use excerpt::Excerpt;

/// `items` without those whose `key` has come before.
fn distinct<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        if kept.iter().all(|old| key(old) != key(&item)) {
            kept.push(item);
        }
        kept
    })
}
