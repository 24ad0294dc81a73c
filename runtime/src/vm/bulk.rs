//! Filling and moving stretches of memory.
//!
//! Each service means what its byte-by-byte loop means. It uses the library's routine when the
//! stretches do not wrap, no watched byte is written, and the order of the bytes cannot matter.

use std::ops::Range;

use crate::vm::memory::MEMORY_BYTES;
use crate::{Addr, Cell, Machine, Stop};

fn unwrapped(start: Cell, count: Cell) -> Option<Range<usize>> {
    let range = usize::from(start)..usize::from(start) + usize::from(count);
    (range.end <= MEMORY_BYTES).then_some(range)
}

/// About as many bytes are moved, one by one, in the time of a step.
const BYTES_PER_STEP: Cell = 4;

impl Machine {
    /// Makes a load pay for long stretches, so that its step budget bounds its time.
    fn charge(&mut self, count: Cell) {
        if self.sealed {
            self.core.fuel -= i64::from(count / BYTES_PER_STEP);
        }
    }

    fn plain_target(&self, start: Cell, count: Cell) -> Option<Range<usize>> {
        unwrapped(start, count).filter(|range| self.core.watched(Addr(start), range.len()) == 0)
    }

    /// Copies as if through a buffer, if that can be done at once.
    fn copied_at_once(&mut self, from: Cell, to: Cell, count: Cell) -> bool {
        let ranges = unwrapped(from, count).zip(self.plain_target(to, count));
        ranges
            .map(|(from, to)| self.core.bytes.copy_within(from, to.start))
            .is_some()
    }

    fn copy_each(&mut self, from: Cell, to: Cell, offsets: impl Iterator<Item = u16>) {
        for offset in offsets {
            self.set_byte(Addr(to) + offset, self.byte(Addr(from) + offset));
        }
    }
}

pub(crate) fn fill(
    machine: &mut Machine,
    [start, count, byte]: [Cell; 3],
) -> Result<[Cell; 0], Stop> {
    machine.charge(count);
    match machine.plain_target(start, count) {
        Some(range) => machine.core.bytes[range].fill(byte as u8),
        None => Addr(start)
            .span(count)
            .for_each(|addr| machine.set_byte(addr, byte as u8)),
    }
    Ok([])
}

pub(crate) fn move_up(
    machine: &mut Machine,
    [from, to, count]: [Cell; 3],
) -> Result<[Cell; 0], Stop> {
    machine.charge(count);
    let reads_own_writes = (1..count).contains(&to.wrapping_sub(from));
    if reads_own_writes || !machine.copied_at_once(from, to, count) {
        machine.copy_each(from, to, 0..count);
    }
    Ok([])
}

pub(crate) fn move_down(
    machine: &mut Machine,
    [from, to, count]: [Cell; 3],
) -> Result<[Cell; 0], Stop> {
    machine.charge(count);
    let reads_own_writes = (1..count).contains(&from.wrapping_sub(to));
    if reads_own_writes || !machine.copied_at_once(from, to, count) {
        machine.copy_each(from, to, (0..count).rev());
    }
    Ok([])
}
