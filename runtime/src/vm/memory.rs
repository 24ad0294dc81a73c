//! The part of a machine that native code can see: its memory, and a few registers beside it.
//!
//! Every byte of memory has a byte in the *watch map*. A store into a watched byte is not a plain
//! store, so native code tests the map (where it cannot prove the test needless) and leaves such a
//! store to the interpreter.

use crate::engine::interpreter::Scratch;
use crate::engine::native::{NativeFn, ServeFn};
use crate::vm::settings::ByteOrder;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Machine};

/// Bytes that a program can address.
pub const MEMORY_BYTES: usize = 0x1_0000;
/// So many of the first bytes have a copy after the last, so that a load need not wrap its address.
pub const SEAM_BYTES: usize = 16;
/// The order of a cell's bytes on the return stack, in every dialect.
pub const RETURN_ORDER: ByteOrder = ByteOrder::LowFirst;
/// The most cells that a service takes or gives.
pub const SERVICE_CELLS: usize = 6;
/// Enough for both stacks at their largest, and two records' counts for every frame on them.
const SPILL_CELLS: usize = 0x6000;

/// The bits of the watch map.
pub mod watch {
    /// Native code was compiled on the strength of this byte.
    pub const CODE: u8 = 1;
    /// A stack may keep a cell here, which native code may be holding in a register.
    pub const STACK: u8 = 2;
    /// One of the first bytes of memory, or its copy after the last.
    pub const SEAM: u8 = 4;
    /// A device shows this byte.
    pub const DISPLAY: u8 = 8;
}

/// Generated code addresses these fields by offset. All zeros is a valid value.
#[repr(C)]
pub struct Core {
    pub bytes: [u8; MEMORY_BYTES + SEAM_BYTES],
    pub watch: [u8; MEMORY_BYTES + SEAM_BYTES],
    pub data: Stack,
    pub returns: Stack,
    /// Steps left until the machine next looks up from its work. May go below zero.
    pub fuel: i64,
    pub(crate) scratch: Scratch,
    /// How native code asks for a service, and the machine to hand back with the request.
    pub serve: Option<ServeFn>,
    pub machine: usize,
    /// Set by every such request. An embedded machine clears it when it is ready for another call.
    pub is_busy: bool,
    /// A service's arguments, and then its results, deepest first.
    pub exchange: [Cell; SERVICE_CELLS],
    /// How much of `spill` is in use.
    pub spilled: usize,
    /// What native frames held in registers when they left: see [`crate::engine::native`].
    pub spill: [Cell; SPILL_CELLS],
    /// For each address, native code that does what interpreting the thread from there would do.
    pub entries: [Option<NativeFn>; MEMORY_BYTES],
}

impl Core {
    pub(crate) fn new() -> Box<Self> {
        // SAFETY: every field is an integer, an array of them, a `Scratch` or an optional function
        // pointer, for which zero is `None`. Zeroed pages cost nothing until they are touched.
        let mut core = unsafe { Box::<Self>::new_zeroed().assume_init() };
        core.watch[..SEAM_BYTES].fill(watch::SEAM);
        core.watch[MEMORY_BYTES..].fill(watch::SEAM);
        core
    }

    #[inline(always)]
    pub fn get(&self, addr: Addr, order: ByteOrder) -> Cell {
        order.cell([self.bytes[addr.index()], self.bytes[addr.index() + 1]])
    }

    /// A store that ignores the watch map.
    #[inline(always)]
    pub(crate) fn put(&mut self, addr: Addr, order: ByteOrder, cell: Cell) {
        self.bytes[addr.index()..addr.index() + 2].copy_from_slice(&order.bytes(cell));
    }

    /// The watch bits of `count` bytes from `addr`, which must not pass the seam.
    #[inline(always)]
    pub(crate) fn watched(&self, addr: Addr, count: usize) -> u8 {
        self.watch[addr.index()..addr.index() + count]
            .iter()
            .fold(0, |bits, byte| bits | byte)
    }

    /// The same for bytes that may wrap around.
    pub(crate) fn watched_around(&self, addr: Addr, count: u16) -> u8 {
        let beyond = (addr.index() + usize::from(count)).saturating_sub(MEMORY_BYTES);
        self.watched(addr, usize::from(count) - beyond) | self.watched(Addr(0), beyond)
    }

    /// Puts on the watch map all that `stack` can fill, and says whether any of it is new there.
    pub fn watch_stack(&mut self, stack: &Stack) -> bool {
        let area = &mut self.watch[stack.area()];
        let is_new = area.iter().any(|bits| bits & watch::STACK == 0);
        area.iter_mut().for_each(|bits| *bits |= watch::STACK);
        is_new
    }
}

impl Machine {
    /// All of memory, to read.
    pub fn memory(&self) -> &[u8] {
        &self.core.bytes[..MEMORY_BYTES]
    }

    #[inline]
    pub fn byte(&self, addr: Addr) -> u8 {
        self.core.bytes[addr.index()]
    }

    #[inline]
    pub fn cell(&self, addr: Addr) -> Cell {
        self.core.get(addr, self.settings.byte_order)
    }

    /// The address that the cell at `addr` holds.
    pub fn pointer(&self, addr: Addr) -> Addr {
        Addr(self.cell(addr))
    }

    pub fn bytes(&self, addr: Addr, count: u16) -> Vec<u8> {
        addr.span(count).map(|addr| self.byte(addr)).collect()
    }

    /// The characters of the counted string at `addr`.
    pub fn counted(&self, addr: Addr) -> Vec<u8> {
        self.bytes(addr + 1, self.byte(addr).into())
    }

    /// Stores a byte, and retires the native code that this outdates.
    #[inline]
    pub fn set_byte(&mut self, addr: Addr, byte: u8) {
        let old = std::mem::replace(&mut self.core.bytes[addr.index()], byte);
        let bits = self.core.watch[addr.index()];
        if bits & watch::SEAM != 0 {
            self.core.bytes[MEMORY_BYTES + addr.index()] = byte;
        }
        if bits & watch::CODE != 0 && old != byte {
            self.retire(addr);
        }
        if bits & watch::DISPLAY != 0 {
            self.show_display();
        }
    }

    #[inline]
    pub fn set_cell(&mut self, addr: Addr, cell: Cell) {
        let [first, second] = self.settings.byte_order.bytes(cell);
        self.set_byte(addr, first);
        self.set_byte(addr + 1, second);
    }

    pub fn set_bytes(&mut self, addr: Addr, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.set_byte(addr + offset as u16, byte);
        }
    }
}
