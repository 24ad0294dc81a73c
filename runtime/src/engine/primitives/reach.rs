//! A service's *reach*: the memory that it may read and write.
//!
//! Native code holds stack cells in registers, so it may call a service only if that keeps clear of
//! the stacks and writes no code. The runtime checks that at the call. The compiler reads the same
//! declaration to learn which variables a call leaves alone.

use std::ops::{Range, RangeInclusive};

use crate::vm::barrier;
use crate::vm::cell::{Addr, CELL, Cell};
use crate::vm::dictionary::Dictionary;
use crate::vm::layout::{Layout, Location, User};
use crate::vm::memory::{MEMORY_BYTES, Memory};

/// An address or a count, as it stands when the service is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// This number.
    Number(Cell),
    /// The operand with this index, from the deepest.
    Operand(usize),
    /// That operand, or 0 if it is negative, plus a number.
    Positive(usize, Cell),
    /// The address of this variable.
    Address(User),
    /// What this variable holds.
    Variable(User),
    /// What the cell holds that this variable points at.
    Indirect(User),
}

/// Some bytes of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// A start and a count. They may wrap around.
    Span(Term, Term),
    /// The block buffers and the RAM disk.
    Blocks,
    /// The headers that are linked from a name field on.
    Headers(Term),
}

/// One region of a reach. The cells that its terms are read from count as read too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    /// Where it is.
    pub region: Region,
    /// Whether the service may write there, besides reading.
    pub writes: bool,
}

/// What a compiler knows of a call's operands: the least and the greatest value of each, unsigned.
pub type Bounds = [RangeInclusive<Cell>];

const EVERYWHERE: Range<usize> = 0..MEMORY_BYTES;

impl Term {
    /// Its value, unless that is read from a cell that native code may be holding.
    #[inline(always)]
    fn value(self, memory: &Memory, operands: &[Cell]) -> Option<Cell> {
        let read = |at| (memory.barrier.of_cell(at) & barrier::STACK == 0).then(|| memory.cell(at));
        match self {
            Self::Number(number) => Some(number),
            Self::Operand(index) => Some(operands[index]),
            Self::Positive(index, more) => Some((operands[index] as i16).max(0) as Cell + more),
            Self::Address(variable) => Some(memory.locate(variable).0),
            Self::Variable(variable) => read(memory.locate(variable)),
            Self::Indirect(variable) => read(Addr(read(memory.locate(variable))?)),
        }
    }

    fn bounds(self, layout: &Layout, operands: &Bounds) -> RangeInclusive<Cell> {
        match self {
            Self::Address(variable) => variable.within(layout).0..=variable.within(layout).0,
            Self::Number(number) => number..=number,
            Self::Operand(index) => operands[index].clone(),
            Self::Positive(index, more) => 0..=*operands[index].end().min(&0x7FFF) + more,
            Self::Variable(_) | Self::Indirect(_) => 0..=Cell::MAX,
        }
    }
}

impl Access {
    /// Whether its region is the same at every call.
    #[inline(always)]
    pub const fn is_fixed(&self) -> bool {
        matches!(
            self.region,
            Region::Blocks | Region::Span(Term::Number(_) | Term::Address(_), Term::Number(_))
        )
    }

    /// Whether it keeps clear of stack cells, and writes no byte that code was compiled from.
    /// Only a fixed region may include a private variable that it writes.
    #[inline(always)]
    pub(crate) fn is_clear(&self, memory: &Memory, layout: &Layout, operands: &[Cell]) -> bool {
        let marks = match (self.writes, self.is_fixed()) {
            (false, _) => barrier::STACK,
            (true, true) => barrier::STACK | barrier::SYSTEM | barrier::CODE,
            (true, false) => barrier::STACK | barrier::SYSTEM | barrier::OF_NATIVE_CODE,
        };
        let is_clear = |start, count| !memory.barrier.any(start, count, marks);
        match self.region {
            Region::Span(start, count) => {
                match (start.value(memory, operands), count.value(memory, operands)) {
                    (Some(start), Some(count)) => is_clear(Addr(start), count),
                    _ => false,
                }
            }
            Region::Blocks => {
                let mut areas = layout.block_areas().into_iter();
                areas.all(|area| is_clear(area.start, area.end - area.start))
            }
            Region::Headers(first) => first.value(memory, operands).is_some_and(|first| {
                let dictionary = Dictionary::of(memory);
                let mut names = dictionary.names_from(Addr(first));
                names.all(|name| is_clear(name.0, dictionary.code_field(name).0 - name.0))
            }),
        }
    }

    /// Bytes that include its region, at every call whose `operands` are within their bounds.
    pub fn extent(&self, layout: &Layout, operands: &Bounds) -> Range<usize> {
        match self.region {
            Region::Span(start, count) => {
                let [start, count] = [start, count].map(|it| it.bounds(layout, operands));
                match usize::from(*start.end()) + usize::from(*count.end()) {
                    end @ ..=MEMORY_BYTES => usize::from(*start.start())..end,
                    _ => EVERYWHERE,
                }
            }
            Region::Blocks => {
                let [ram_disk, buffers] = layout.block_areas();
                ram_disk.start.index()..buffers.end.index()
            }
            Region::Headers(_) => EVERYWHERE,
        }
    }
}

// The rest is the language in which the table declares a reach.

pub(super) const fn reads(region: Region) -> Access {
    Access {
        region,
        writes: false,
    }
}

pub(super) const fn writes(region: Region) -> Access {
    Access {
        region,
        writes: true,
    }
}

pub(super) const fn span(start: Term, count: Term) -> Region {
    Region::Span(start, count)
}

pub(super) const fn cell(variable: User) -> Region {
    span(Term::Address(variable), Term::Number(CELL))
}

pub(super) const fn positive(operand: Term, more: Cell) -> Term {
    match operand {
        Term::Operand(index) => Term::Positive(index, more),
        _ => panic!("only an operand can be negative"),
    }
}
