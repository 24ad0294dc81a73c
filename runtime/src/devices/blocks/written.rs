//! The blocks that a program has written, with their bytes if no storage has taken them.

use serde::{Deserialize, Serialize};

use super::Block;
use crate::source::Screen;

/// By number, as far as the highest. A block that a storage has taken has no bytes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Written(Vec<Option<Vec<u8>>>);

impl Written {
    pub fn contains(&self, block: Screen) -> bool {
        self.0.get(usize::from(block)).is_some_and(Option::is_some)
    }

    pub fn bytes(&self, block: Screen) -> Option<&Block> {
        self.0.get(usize::from(block))?.as_ref()?.first_chunk()
    }

    /// Each block whose bytes are kept here.
    pub fn kept(&self) -> impl Iterator<Item = (Screen, &Block)> {
        let blocks = (0..=Screen::MAX).take(self.0.len());
        blocks.filter_map(|block| Some((block, self.bytes(block)?)))
    }

    pub fn note(&mut self, block: Screen, bytes: Option<&Block>) {
        let index = usize::from(block);
        self.0.resize(self.0.len().max(index + 1), None);
        let kept = self.0[index].get_or_insert_default();
        kept.clear();
        kept.extend_from_slice(bytes.map_or(&[], |bytes| bytes));
    }
}
