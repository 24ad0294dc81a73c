//! What the lifter knows on one way through a thread.

use std::ops::{Index, IndexMut};

use forthc_runtime::Addr;

use crate::graph::{Block, Side, Value};

/// A stack cell that is held as a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot {
    pub value: Value,
    pub known: Known,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Nothing,
    NonZero,
    /// It is the return address of an inlined call, or a constant distance from one. Paths that
    /// differ in such a *pin* are kept apart, so it stays a constant.
    Pin(Addr),
    /// It stands for any number of return addresses: see [`super::recursion`].
    Run,
}

impl Slot {
    pub fn plain(value: Value) -> Self {
        Self {
            value,
            known: Known::Nothing,
        }
    }

    pub fn pin(self) -> Option<Addr> {
        match self.known {
            Known::Pin(addr) => Some(addr),
            _ => None,
        }
    }
}

/// A stack: some cells held as values, on top of the rest.
#[derive(Clone, Default)]
pub(super) struct Pile {
    /// Deepest first.
    pub slots: Vec<Slot>,
    /// In a general word, the address of the top cell that is in memory.
    pub pointer: Option<Value>,
}

#[derive(Clone)]
pub(super) struct Path {
    /// The next word's cell.
    pub ip: Addr,
    /// Where its instructions go.
    pub block: Block,
    pub piles: [Pile; 2],
    /// A stack has grown in memory since the room above it was checked.
    pub has_grown: bool,
    /// It comes of a guess that failed, and is not to slow the rest of its loop by merging.
    pub cold: bool,
}

/// What two paths at one address must have in common to become one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    /// Each with its stack, and the number of cells above it.
    pins: Vec<(Side, usize, Addr)>,
    /// Not for a general word, which can even them out through memory.
    depths: Option<[usize; 2]>,
}

/// An order in which a path is not followed until all that may join it have caught up: by the
/// calls that are being inlined, outermost first, and then by address.
pub(super) type Position = Vec<u32>;

impl Path {
    /// A path that holds no cells. With `pointers`, it has yet to check the room above them.
    pub fn new(ip: Addr, block: Block, pointers: Option<[Value; 2]>) -> Self {
        Self {
            ip,
            block,
            piles: [0, 1].map(|side| Pile {
                slots: Vec::new(),
                pointer: pointers.map(|pointers| pointers[side]),
            }),
            has_grown: pointers.is_some(),
            cold: false,
        }
    }

    pub fn pins(&self) -> impl DoubleEndedIterator<Item = Addr> {
        self[Side::Return]
            .slots
            .iter()
            .filter_map(|slot| slot.pin())
    }

    pub fn position(&self) -> Position {
        // A call comes just before the address to which it returns.
        let calls = self.pins().map(|pin| 2 * u32::from(pin.0));
        calls.chain([2 * u32::from(self.ip.0) + 1]).collect()
    }

    pub fn depths(&self) -> [usize; 2] {
        Side::BOTH.map(|side| self[side].slots.len())
    }

    pub fn shape(&self) -> Shape {
        let pins = Side::BOTH.into_iter().flat_map(|side| {
            let slots = self[side].slots.iter().rev().enumerate();
            slots.filter_map(move |(above, slot)| Some((side, above, slot.pin()?)))
        });
        Shape {
            pins: pins.collect(),
            depths: self[Side::Data].pointer.is_none().then(|| self.depths()),
        }
    }

    /// Lets the data stack's pins vary like any other cells.
    pub fn unpin_data(&mut self) {
        for slot in self[Side::Data]
            .slots
            .iter_mut()
            .filter(|slot| slot.pin().is_some())
        {
            slot.known = Known::Nothing;
        }
    }

    pub fn slots_mut(&mut self) -> impl Iterator<Item = &mut Slot> {
        self.piles.iter_mut().flat_map(|pile| &mut pile.slots)
    }

    /// Every value that it holds: the cells, and then the pointers.
    pub fn values(&self) -> Vec<Value> {
        let slots = self.piles.iter().flat_map(|pile| &pile.slots);
        let pointers = self.piles.iter().filter_map(|pile| pile.pointer);
        slots.map(|slot| slot.value).chain(pointers).collect()
    }

    /// Replaces the value that has this place in [`Path::values`], unless it is a pin.
    pub fn replace(&mut self, index: usize, value: Value) {
        if let Some(side) = index.checked_sub(self.depths().iter().sum()) {
            self.piles[side].pointer = Some(value);
        } else if let Some(slot) = self
            .slots_mut()
            .nth(index)
            .filter(|slot| slot.pin().is_none())
        {
            slot.value = value;
            if slot.known == Known::NonZero {
                slot.known = Known::Nothing;
            }
        }
    }
}

impl Index<Side> for Path {
    type Output = Pile;

    fn index(&self, side: Side) -> &Pile {
        &self.piles[side as usize]
    }
}

impl IndexMut<Side> for Path {
    fn index_mut(&mut self, side: Side) -> &mut Pile {
        &mut self.piles[side as usize]
    }
}
