//! A board's `LOAD`, to which the RAM disk is one long text.
//!
//! It reads on from a screen into the next, to `;S`, a null or the end of the RAM disk. `BLK` stays
//! as it is, and `>IN` counts on. A screen is looked at only once the text before it is used up, as
//! a build must stop at one that mass storage may hold.

use std::ops::Range;

use super::{Input, Reader, cut};
use crate::Stop;
use crate::devices::blocks::loading_screen;
use crate::source::{Place, SCREEN_BYTES, Screen};
use crate::vm::layout::user;

impl Input {
    pub(crate) fn read_on_through_ram_disk(&mut self) {
        self.reads_on = true;
    }
}

impl Reader<'_> {
    /// The screens that the stream may run through, if it reads on.
    fn screens_ahead(&self) -> Option<Range<Screen>> {
        let end = self.disk.core.settings.layout.ram_disk_screens;
        let first = loading_screen(self.disk.core).filter(|&it| self.input.reads_on && it < end)?;
        Some(first..end)
    }

    /// The stream, as far as is needed to cut the next text that ends at `delimiter`.
    pub(super) fn stream_to(&mut self, delimiter: u8, skip_leading: bool) -> Result<Vec<u8>, Stop> {
        let mut stream = self.stream()?;
        let Some(screens) = self.screens_ahead() else {
            return Ok(stream);
        };
        let from = self.disk.core.memory.cell(user::IN).into();
        for next in screens.skip(1) {
            if stream.contains(&0) || cut(&stream, from, delimiter, skip_leading).end < stream.len()
            {
                break;
            }
            stream.extend(self.disk.screen_text(next)?);
        }
        stream.truncate(stream.iter().take_while(|&&char| char != 0).count());
        Ok(stream)
    }

    /// The place of the word at `range` of such a `stream`, on the screen where it starts.
    pub(super) fn place_along(&mut self, stream: &[u8], range: Range<usize>) -> Option<Place> {
        let Some(screens) = self.screens_ahead() else {
            return self.place_in(loading_screen(self.disk.core), stream, range);
        };
        let (passed, start) = (range.start / SCREEN_BYTES, range.start % SCREEN_BYTES);
        let screen = screens.start + passed as Screen;
        self.input.reached.extend(screens.start..=screen);
        let text = self.disk.screen_text(screen).ok()?;
        self.place_in(
            Some(screen),
            &text,
            start..SCREEN_BYTES.min(start + range.len()),
        )
    }
}
