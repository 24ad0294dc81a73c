//! Filling and moving stretches of memory.
//!
//! Each operation means what its byte-by-byte loop means. It uses the library's routine when no
//! stretch wraps, no store has consequences, and the order of the bytes cannot matter.

use std::ops::Range;

use super::barrier;
use super::cell::Addr;
use super::memory::{MEMORY_BYTES, Memory};

impl Memory {
    /// The indices of a stretch that plain stores will do for. The mirror's marks keep it from
    /// wrapping.
    #[inline(always)]
    fn plain(&self, start: Addr, count: u16) -> Option<Range<usize>> {
        let is_marked = self.barrier.any(start, count, barrier::HAS_CONSEQUENCES);
        (!is_marked).then(|| start.index()..start.index() + usize::from(count))
    }

    #[inline]
    pub(crate) fn set_bytes(&mut self, start: Addr, bytes: &[u8]) {
        let count = u16::try_from(bytes.len()).ok();
        match count.and_then(|count| self.plain(start, count)) {
            Some(range) => self.bytes[range].copy_from_slice(bytes),
            None => self.set_each(start, bytes),
        }
    }

    #[cold]
    pub(super) fn set_each(&mut self, start: Addr, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.set_byte(start + offset as u16, byte);
        }
    }

    #[inline]
    pub(crate) fn fill(&mut self, start: Addr, count: u16, byte: u8) {
        match self.plain(start, count) {
            Some(range) => self.bytes[range].fill(byte),
            None => start.span(count).for_each(|addr| self.set_byte(addr, byte)),
        }
    }

    /// Copies the lowest byte first.
    #[inline]
    pub(crate) fn move_up(&mut self, from: Addr, to: Addr, count: u16) {
        let reads_own_writes = (1..count).contains(&(to - from));
        if reads_own_writes || !self.copied_at_once(from, to, count) {
            self.copy_each(from, to, 0..count);
        }
    }

    /// Copies the highest byte first.
    #[inline]
    pub(crate) fn move_down(&mut self, from: Addr, to: Addr, count: u16) {
        let reads_own_writes = (1..count).contains(&(from - to));
        if reads_own_writes || !self.copied_at_once(from, to, count) {
            self.copy_each(from, to, (0..count).rev());
        }
    }

    /// Copies as if through a buffer, if that can be done at once.
    #[inline(always)]
    fn copied_at_once(&mut self, from: Addr, to: Addr, count: u16) -> bool {
        let source = from.index()..from.index() + usize::from(count);
        let is_plain = source.end <= MEMORY_BYTES && self.plain(to, count).is_some();
        if is_plain {
            self.bytes.copy_within(source, to.index());
        }
        is_plain
    }

    #[inline(never)]
    fn copy_each(&mut self, from: Addr, to: Addr, offsets: impl Iterator<Item = u16>) {
        for offset in offsets {
            self.set_byte(to + offset, self.byte(from + offset));
        }
    }
}
