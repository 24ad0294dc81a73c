//! The RAM disk: the first screens lie side by side in memory, and need no `UPDATE`.
//!
//! A program changes them with plain stores, so a change is found by comparing memory with a copy
//! of what mass storage has.

use super::storage::source_block;
use super::{Block, Disk, Edition};
use crate::source::{SCREEN_BYTES, Screen};
use crate::vm::layout::HIGH_MEMORY;
use crate::{Addr, Stop};

fn home(screen: Screen) -> Addr {
    HIGH_MEMORY + screen * SCREEN_BYTES as u16
}

impl Disk<'_> {
    fn ram_disk_screens(&self) -> std::ops::Range<Screen> {
        0..self.core.settings.layout.ram_disk_screens
    }

    pub(super) fn ram_disk_address(&self, screen: Screen) -> Option<Addr> {
        self.ram_disk_screens()
            .contains(&screen)
            .then(|| home(screen))
    }

    fn saved_screen(&self, screen: Screen) -> &Block {
        &self.blocks.ram_disk.as_chunks().0[usize::from(screen)]
    }

    fn note_saved(&mut self, screen: Screen, bytes: Block) {
        self.blocks.ram_disk.as_chunks_mut().0[usize::from(screen)] = bytes;
    }

    fn is_unsaved(&self, screen: Screen) -> bool {
        self.block_at(home(screen)) != self.saved_screen(screen)
    }

    /// Where the RAM disk has this edition of `screen`, if it has.
    #[inline]
    pub(super) fn on_ram_disk(
        &self,
        screen: Screen,
        edition: Edition,
    ) -> Result<Option<Addr>, Stop> {
        let Some(data) = self.ram_disk_address(screen) else {
            return Ok(None);
        };
        let has_it = match edition {
            Edition::Stored if self.awaits_storage() => return Err(Stop::Outside),
            Edition::Stored => true,
            Edition::Source => {
                self.is_unsaved(screen) || self.block_at(data) == source_block(self.source, screen)
            }
        };
        Ok(has_it.then_some(data))
    }

    /// Puts the source's screens on the RAM disk.
    pub(crate) fn format_ram_disk(&mut self) {
        for screen in self.ram_disk_screens() {
            let bytes = *source_block(self.source, screen);
            self.core.memory.set_bytes(home(screen), &bytes);
            self.note_saved(screen, bytes);
        }
    }

    /// Puts mass storage's screens on the RAM disk, under the bytes that the program has changed.
    pub(super) fn read_ram_disk(&mut self) -> Result<(), Stop> {
        for screen in self.ram_disk_screens() {
            let stored = self.read_block(screen, Edition::Stored)?;
            let (now, before) = (self.block_at(home(screen)), self.saved_screen(screen));
            let merged: Block = std::array::from_fn(|at| match now[at] == before[at] {
                true => stored[at],
                false => now[at],
            });
            self.core.memory.set_bytes(home(screen), &merged);
            self.note_saved(screen, stored);
        }
        Ok(())
    }

    pub(super) fn write_ram_disk(&mut self) -> Result<(), Stop> {
        for screen in self.ram_disk_screens() {
            if self.is_unsaved(screen) {
                let bytes = *self.block_at(home(screen));
                self.write_block(screen, &bytes)?;
                self.note_saved(screen, bytes);
            }
        }
        Ok(())
    }

    /// Does a battery's work between two lines of text, so that a kill loses one line's changes
    /// at most.
    pub(crate) fn back_up_ram_disk(&mut self) {
        if self.storage.is_some() {
            // What fails stays unsaved, so the next `FLUSH` or the exit reports it.
            let _ = self.write_ram_disk();
        }
    }
}
