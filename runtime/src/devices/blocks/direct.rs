//! What fig-FORTH programs do beneath `BLOCK`: rewriting a buffer's label, and moving a block
//! without a buffer.

use super::{Content, Disk, EMPTY, Edition, UPDATED_BIT, label};
use crate::source::Screen;
use crate::vm::cell::CELL;
use crate::{Addr, Stop};

impl Disk<'_> {
    /// Believes each label that the program has changed. A screen is copied that way: its buffer gets
    /// the new number, and is updated. A label of zero empties its buffer.
    pub fn read_labels(&mut self) {
        for index in 0..self.blocks.buffers.len() {
            let buffer = self.blocks.buffers[index];
            let written = self.core.memory.cell(buffer.data - CELL);
            if written == label(buffer.content) {
                continue;
            }
            let old = buffer.content.map(|content| content.block);
            // A label has no room for the top bit of a block's number.
            let same = old.filter(|old| (old ^ written) & !UPDATED_BIT == 0);
            let block = same.unwrap_or(written & !UPDATED_BIT);
            let content = (written != 0 && block != EMPTY).then_some(Content {
                block,
                edition: None,
                updated: written & UPDATED_BIT != 0,
            });
            if let Some((outdated, _)) = content.and(self.blocks.holding(block)) {
                self.set_buffer(outdated, None);
            }
            if self.blocks.latest == old {
                self.blocks.latest = content.map(|content| content.block);
            }
            self.set_buffer(index, content);
        }
    }

    pub fn read_to(&mut self, addr: Addr, block: Screen) -> Result<(), Stop> {
        let bytes = self.read_block(block, Edition::Stored)?;
        self.core.memory.set_bytes(addr, &bytes);
        Ok(())
    }
}
