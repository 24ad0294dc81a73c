//! The write-barrier map: a byte of *marks* for each byte of memory.
//!
//! A store into a marked byte is not a plain store. Native code tests the map, where it cannot
//! prove the test needless, and leaves such a store to the interpreter.

use std::ops::Range;

use super::cell::Addr;
use super::memory::{MEMORY_BYTES, MIRROR_BYTES};

/// Native code was compiled on the strength of this byte.
pub const CODE: u8 = 1;
/// A stack may keep a cell here, which native code may be holding in a register.
pub const STACK: u8 = 2;
/// One of the first bytes of memory, or its copy in the wrap-around mirror.
pub const MIRROR: u8 = 4;
/// A device shows this byte.
pub const DISPLAY: u8 = 8;
/// A variable that native code reaches only by a constant address, and may hold in a register.
pub const PRIVATE: u8 = 16;
/// A byte of the dialect's own words, in which a change is [judged](super::patches).
pub const SYSTEM: u8 = 32;
/// The marks that come and go with native code.
pub const OF_NATIVE_CODE: u8 = CODE | PRIVATE;
/// The marks for which the runtime must do more than store. The others concern only native code.
pub const HAS_CONSEQUENCES: u8 = CODE | MIRROR | DISPLAY | SYSTEM;

const PAGE_BYTES: usize = 256;
/// The marks that are looked at in one go.
const NEAR: usize = size_of::<u128>();

#[inline(always)]
fn any_of_first(near: [u8; NEAR], count: usize, marks: u8) -> bool {
    let found = u128::from_le_bytes(near) & u128::from_le_bytes([marks; NEAR]);
    found != 0 && (found.trailing_zeros() as usize) < 8 * count
}

/// The stretches of memory that have `mark`, in a `map` of each byte's marks.
pub fn areas(map: &[u8], mark: u8) -> Vec<Range<usize>> {
    let (mut areas, mut start) = (Vec::new(), 0);
    for run in map[..MEMORY_BYTES].chunk_by(|a, b| (a ^ b) & mark == 0) {
        if run[0] & mark != 0 {
            areas.push(start..start + run.len());
        }
        start += run.len();
    }
    areas
}

/// The marks of all memory. All zeros is a valid value.
#[repr(C)]
pub struct BarrierMap {
    /// The wrap-around mirror has the marks of the bytes that it copies.
    marks: [u8; MEMORY_BYTES + MIRROR_BYTES],
    /// For each page, at least the marks of all its bytes, so that a long scan can skip it.
    pages: [u8; MEMORY_BYTES / PAGE_BYTES],
}

impl BarrierMap {
    /// The marks of each byte of memory, and then of the mirror.
    pub fn all(&self) -> &[u8] {
        &self.marks
    }

    /// The stretches of memory that have `mark`.
    pub fn areas(&self, mark: u8) -> Vec<Range<usize>> {
        areas(&self.marks, mark)
    }

    #[inline(always)]
    pub(crate) fn of_byte(&self, addr: Addr) -> u8 {
        self.marks[addr.index()]
    }

    #[inline(always)]
    pub(crate) fn of_cell(&self, addr: Addr) -> u8 {
        self.marks[addr.index()] | self.marks[addr.index() + 1]
    }

    /// Whether one of `count` bytes from `start`, which may wrap around, has one of `marks`.
    #[inline(always)]
    pub fn any(&self, start: Addr, count: u16, marks: u8) -> bool {
        let count = usize::from(count);
        if count > NEAR {
            return self.any_of_many(start.index(), count, marks);
        }
        self.any_near(start.index(), count, marks)
    }

    #[inline]
    fn any_of_many(&self, start: usize, count: usize, marks: u8) -> bool {
        let end = start + count;
        let pages = start / PAGE_BYTES..end.div_ceil(PAGE_BYTES);
        let near = self.pages[pages.start..].first_chunk();
        if near.is_some_and(|&near| pages.len() <= NEAR && !any_of_first(near, pages.len(), marks))
        {
            return false;
        }
        self.any_in_pages(start..end, marks)
    }

    #[inline(never)]
    fn any_in_pages(&self, Range { start, end }: Range<usize>, marks: u8) -> bool {
        (start / PAGE_BYTES..end.div_ceil(PAGE_BYTES)).any(|page| {
            self.pages[page % self.pages.len()] & marks != 0 && {
                let first = start.max(page * PAGE_BYTES);
                let length = end.min((page + 1) * PAGE_BYTES) - first;
                self.any_in_chunks(first % MEMORY_BYTES, length, marks)
            }
        })
    }

    /// For a stretch that does not wrap around.
    #[inline(always)]
    fn any_in_chunks(&self, start: usize, count: usize, marks: u8) -> bool {
        let (whole, rest) = self.marks[start..][..count].as_chunks::<NEAR>();
        let found = whole
            .iter()
            .fold(0, |all, &chunk| all | u128::from_le_bytes(chunk));
        any_of_first(found.to_le_bytes(), NEAR, marks)
            || self.any_near(start + count - rest.len(), rest.len(), marks)
    }

    #[inline(always)]
    fn any_near(&self, start: usize, count: usize, marks: u8) -> bool {
        let near = self.marks[start..].first_chunk();
        any_of_first(*near.expect("the mirror follows memory"), count, marks)
    }

    /// Puts `mark` on `bytes`, and says whether it is new to any of them.
    pub(crate) fn mark(&mut self, bytes: Range<usize>, mark: u8) -> bool {
        let mut had = mark;
        for marks in &mut self.marks[bytes.clone()] {
            had &= *marks;
            *marks |= mark;
        }
        for page in &mut self.pages[bytes.start / PAGE_BYTES..bytes.end.div_ceil(PAGE_BYTES)] {
            *page |= mark;
        }
        self.marks.copy_within(..MIRROR_BYTES, MEMORY_BYTES);
        had == 0
    }

    pub(super) fn unmark(&mut self, addr: Addr, mark: u8) {
        self.marks[addr.index()] &= !mark;
    }

    pub(crate) fn unmark_all(&mut self, mark: u8) {
        self.marks.iter_mut().for_each(|marks| *marks &= !mark);
        self.pages.iter_mut().for_each(|marks| *marks &= !mark);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_finds_a_mark_exactly_when_its_bytes_include_it() {
        let edges = [
            0_u16, 1, 15, 16, 17, 255, 256, 257, 1024, 0xFF00, 0xFFF0, 0xFFFF,
        ];
        for marked in edges {
            let mut map = BarrierMap {
                marks: [0; _],
                pages: [0; _],
            };
            map.mark(marked.into()..usize::from(marked) + 1, STACK);
            for (start, count) in edges
                .into_iter()
                .flat_map(|at| edges.map(|count| (at, count)))
            {
                let is_inside = marked.wrapping_sub(start) < count;
                assert_eq!(map.any(Addr(start), count, STACK), is_inside);
                assert!(!map.any(Addr(start), count, CODE));
            }
        }
    }
}
