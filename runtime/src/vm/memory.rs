//! The 64 KiB that a program can address.
//!
//! A store may outdate native code or change the display. Memory knows of neither: it notes such
//! a store, and whoever owns it takes note before the program goes on.

use std::mem::offset_of;
use std::ops::Range;

use super::barrier::{self, BarrierMap};
use super::cell::{Addr, Cell};
use super::layout::{DISPLAY, DISPLAYED, Layout, Location, user};
use super::patches::Log;
use super::settings::ByteOrder;

/// Bytes that a program can address.
pub const MEMORY_BYTES: usize = 0x1_0000;
/// The size of the *wrap-around mirror*: a copy of the first bytes after the last, so that a load
/// need not wrap its address. No stack may lie on those bytes, and every store to them is slow.
pub const MIRROR_BYTES: usize = 16;
/// The order of a cell's bytes on the return stack, in every dialect.
pub const RETURN_ORDER: ByteOrder = ByteOrder::LowFirst;

/// A machine's memory, with its write-barrier map. All zeros is a valid value.
#[repr(C)]
pub struct Memory {
    pub(super) bytes: [u8; MEMORY_BYTES + MIRROR_BYTES],
    pub(crate) barrier: BarrierMap,
    order: ByteOrder,
    layout: Layout,
    changes: Changes,
}

/// What stores into marked bytes have done.
struct Changes {
    /// Includes every byte that has changed under [`barrier::CODE`], and so lost that mark.
    code: Range<usize>,
    display: bool,
    patches: Log,
}

impl Memory {
    pub(crate) const BYTES_OFFSET: usize = offset_of!(Self, bytes);

    /// Readies a memory that is all zeros.
    pub(crate) fn initialise(&mut self, order: ByteOrder, layout: Layout) {
        (self.order, self.layout) = (order, layout);
        self.barrier.mark(0..MIRROR_BYTES, barrier::MIRROR);
        let display = DISPLAY.index()..DISPLAY.index() + DISPLAYED;
        self.barrier.mark(display, barrier::DISPLAY);
    }

    /// Replaces every byte, in a memory that no native code was compiled from.
    pub(crate) fn restore(&mut self, image: &[u8]) {
        self.bytes[..MEMORY_BYTES].copy_from_slice(image);
        self.bytes.copy_within(..MIRROR_BYTES, MEMORY_BYTES);
    }

    /// Marks as [`barrier::CODE`] those of the `expected` bytes that are there, from `start` on.
    pub(crate) fn mark_as_code(&mut self, start: Addr, expected: &[u8]) {
        let bytes = start.index()..start.index() + expected.len();
        self.barrier.mark(bytes, barrier::CODE);
        for (addr, &byte) in start.span(expected.len() as u16).zip(expected) {
            if self.byte(addr) != byte {
                self.barrier.unmark(addr, barrier::CODE);
            }
        }
    }

    /// Every byte, in order of address.
    pub fn all(&self) -> &[u8] {
        &self.bytes[..MEMORY_BYTES]
    }

    /// The write-barrier map.
    pub fn barrier(&self) -> &BarrierMap {
        &self.barrier
    }

    /// The byte at `addr`.
    #[inline(always)]
    pub fn byte(&self, addr: Addr) -> u8 {
        self.bytes[addr.index()]
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The address that `location` has in this machine.
    #[inline(always)]
    pub fn locate(&self, location: impl Location) -> Addr {
        location.within(&self.layout)
    }

    /// The cell at `addr`, in the dialect's byte order.
    #[inline(always)]
    pub fn cell(&self, addr: impl Location) -> Cell {
        self.get(self.locate(addr), self.order)
    }

    /// The address that the cell at `addr` holds.
    #[inline(always)]
    pub fn pointer(&self, addr: impl Location) -> Addr {
        Addr(self.cell(addr))
    }

    /// The `count` bytes from `addr`: those before the end of memory, and those that wrap around.
    #[inline(always)]
    pub fn slices(&self, addr: Addr, count: u16) -> [&[u8]; 2] {
        let end = addr.index() + usize::from(count);
        let before = &self.bytes[addr.index()..end.min(MEMORY_BYTES)];
        [before, &self.bytes[..end.saturating_sub(MEMORY_BYTES)]]
    }

    /// A copy of the `count` bytes from `addr`.
    pub fn bytes(&self, addr: Addr, count: u16) -> Vec<u8> {
        self.slices(addr, count).concat()
    }

    /// The characters of the counted string at `addr`.
    pub fn counted(&self, addr: Addr) -> Vec<u8> {
        self.bytes(addr + 1, self.byte(addr).into())
    }

    /// The characters that the display shows.
    pub fn display(&self) -> [u8; DISPLAYED] {
        std::array::from_fn(|index| self.byte(DISPLAY + index as u16))
    }

    #[inline(always)]
    pub(crate) fn get(&self, addr: Addr, order: ByteOrder) -> Cell {
        order.cell([self.bytes[addr.index()], self.bytes[addr.index() + 1]])
    }

    /// A store that bypasses the write barrier: of a stack's cell, or after a test of the marks.
    #[inline(always)]
    pub(crate) fn put(&mut self, addr: Addr, order: ByteOrder, cell: Cell) {
        self.bytes[addr.index()..addr.index() + 2].copy_from_slice(&order.bytes(cell));
    }

    /// As [`Self::put`].
    #[inline(always)]
    pub(crate) fn put_byte(&mut self, addr: Addr, byte: u8) {
        self.bytes[addr.index()] = byte;
    }

    #[inline]
    pub(crate) fn set_byte(&mut self, addr: Addr, byte: u8) {
        match self.barrier.of_byte(addr) & barrier::HAS_CONSEQUENCES {
            0 => self.put_byte(addr, byte),
            _ => self.store_marked(addr, byte),
        }
    }

    #[inline]
    pub(crate) fn set_cell(&mut self, addr: impl Location, cell: Cell) {
        let addr = self.locate(addr);
        match self.barrier.of_cell(addr) & barrier::HAS_CONSEQUENCES {
            0 => self.put(addr, self.order, cell),
            _ => self.set_each(addr, &self.order.bytes(cell)),
        }
    }

    #[cold]
    fn store_marked(&mut self, addr: Addr, byte: u8) {
        let (marks, at) = (self.barrier.of_byte(addr), addr.index());
        if marks & barrier::SYSTEM != 0 {
            if addr >= self.pointer(user::DP) {
                // The program has forgotten part of the system, and builds in its place.
                self.barrier.unmark_all(barrier::SYSTEM);
            } else if self.bytes[at] != byte && !self.changes.patches.admit(addr, self.bytes[at]) {
                return;
            }
        }
        if marks & barrier::MIRROR != 0 {
            self.bytes[MEMORY_BYTES + at] = byte;
        }
        if marks & barrier::CODE != 0 && self.bytes[at] != byte {
            self.barrier.unmark(addr, barrier::CODE);
            let code = &mut self.changes.code;
            *code = match code.end {
                0 => at..at + 1,
                end => code.start.min(at)..end.max(at + 1),
            };
        }
        self.changes.display |= marks & barrier::DISPLAY != 0;
        self.put_byte(addr, byte);
    }

    /// Whether a byte under [`barrier::SYSTEM`] has changed since they were last taken.
    #[inline(always)]
    pub(crate) fn has_patches(&self) -> bool {
        !self.changes.patches.is_empty()
    }

    /// Those bytes, each with what it held.
    pub(super) fn take_patches(&mut self) -> Vec<(Addr, u8)> {
        self.changes.patches.take()
    }

    /// A range that includes every byte that has lost [`barrier::CODE`] since the last call.
    #[inline(always)]
    pub(crate) fn take_changed_code(&mut self) -> Option<Range<usize>> {
        (self.changes.code.end != 0).then(|| std::mem::take(&mut self.changes.code))
    }

    /// What the display shows, if it has been stored to since the last call.
    #[inline(always)]
    pub(crate) fn take_changed_display(&mut self) -> Option<[u8; DISPLAYED]> {
        if !self.changes.display {
            return None;
        }
        self.changes.display = false;
        Some(self.display())
    }
}
