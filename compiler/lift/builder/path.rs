//! What the lifter knows on one way through a thread.

use std::ops::{Index, IndexMut};

use forthc_runtime::Addr;

use crate::graph::{Block, Side, Value};

/// A stack cell that is held as a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot {
    pub value: Value,
    pub known: Known,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Nothing,
    /// A branch has shown whether it is other than zero.
    Truth(bool),
    /// It is the return address of an inlined call, or a constant distance from one. Paths that
    /// differ in such an address are kept apart, so it stays a constant.
    ReturnAddress(Addr),
    /// It is a limit that `LEAVE` has set. Its path is kept apart too, and so goes straight out.
    LeftLimit,
    /// It stands for the frames of any number of tail calls, and holds the headroom that they leave.
    ElidedFrames,
}

impl Slot {
    pub fn plain(value: Value) -> Self {
        Self {
            value,
            known: Known::Nothing,
        }
    }

    pub fn return_address(self) -> Option<Addr> {
        match self.known {
            Known::ReturnAddress(addr) => Some(addr),
            _ => None,
        }
    }
}

/// Some cells held as values, on top of those in memory.
#[derive(Clone, Default)]
pub struct AbstractStack {
    /// Deepest first.
    pub slots: Vec<Slot>,
    /// In a general word, the address of the top cell that is in memory.
    pub pointer: Option<Value>,
    /// At least so many cells are in memory.
    pub stored: usize,
    /// Above the pointer there is room for all that the word ever holds, and so many cells more.
    /// `None` if that is yet to be checked.
    pub slack: Option<usize>,
}

impl AbstractStack {
    pub fn values(&self) -> Vec<Value> {
        self.slots.iter().map(|slot| slot.value).collect()
    }
}

#[derive(Clone)]
pub struct Path {
    /// The next word's cell.
    pub ip: Addr,
    /// The cell of the word that is running, at which the interpreter would go on.
    pub at: Addr,
    /// Cells that this word has popped, and that its frame states must put back. Topmost first.
    pub taken: Vec<Value>,
    /// Where its instructions go.
    pub block: Block,
    pub stacks: [AbstractStack; 2],
    /// It comes of a guess that failed, and is not to slow the rest of its loop by merging.
    pub cold: bool,
}

/// What two paths at one address must have in common to become one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Each with its stack, and the number of cells above it.
    return_addresses: Vec<(Side, usize, Addr)>,
    /// The number of cells above the innermost limit that `LEAVE` has set.
    left: Option<usize>,
    /// Not for a general word, which can even them out through memory.
    depths: Option<[usize; 2]>,
}

/// An order in which a path is not followed until all that may join it have caught up: by the
/// calls that are being inlined, outermost first, and then by address.
pub type Position = Vec<u32>;

impl Path {
    /// A path that holds no cells. With `pointers`, it has yet to check the room above them.
    pub fn new(ip: Addr, block: Block, pointers: Option<[Value; 2]>) -> Self {
        Self {
            ip,
            at: ip,
            taken: Vec::new(),
            block,
            stacks: [0, 1].map(|side| AbstractStack {
                pointer: pointers.map(|pointers| pointers[side]),
                ..AbstractStack::default()
            }),
            cold: false,
        }
    }

    /// The return addresses of the calls that are being inlined, outermost first.
    pub fn callers(&self) -> impl DoubleEndedIterator<Item = Addr> {
        let slots = self[Side::Return].slots.iter();
        slots.filter_map(|slot| slot.return_address())
    }

    pub fn position(&self) -> Position {
        // A call comes just before the address to which it returns.
        let calls = self.callers().map(|addr| 2 * u32::from(addr.0));
        calls.chain([2 * u32::from(self.ip.0) + 1]).collect()
    }

    pub fn depths(&self) -> [usize; 2] {
        Side::BOTH.map(|side| self[side].slots.len())
    }

    pub fn shape(&self) -> Shape {
        let addresses = Side::BOTH.into_iter().flat_map(|side| {
            let slots = self[side].slots.iter().rev().enumerate();
            slots.filter_map(move |(above, slot)| Some((side, above, slot.return_address()?)))
        });
        Shape {
            return_addresses: addresses.collect(),
            left: (self[Side::Return].slots.iter().rev())
                .position(|it| it.known == Known::LeftLimit),
            depths: self[Side::Data].pointer.is_none().then(|| self.depths()),
        }
    }

    /// Forgets what keeps paths apart for speed alone: `LEAVE`, and return addresses as data.
    pub fn blur(&mut self) {
        for slot in self
            .slots_mut()
            .filter(|slot| slot.known == Known::LeftLimit)
        {
            slot.known = Known::Nothing;
        }
        for slot in &mut self[Side::Data].slots {
            if slot.return_address().is_some() {
                slot.known = Known::Nothing;
            }
        }
    }

    pub fn slots_mut(&mut self) -> impl Iterator<Item = &mut Slot> {
        self.stacks.iter_mut().flat_map(|stack| &mut stack.slots)
    }

    pub fn pointers(&self) -> impl Iterator<Item = Value> {
        self.stacks.iter().filter_map(|stack| stack.pointer)
    }

    /// Every value that it holds: the cells, and then the pointers.
    pub fn values(&self) -> Vec<Value> {
        let slots = self.stacks.iter().flat_map(|stack| &stack.slots);
        slots
            .map(|slot| slot.value)
            .chain(self.pointers())
            .collect()
    }

    /// Replaces the value that has this place in [`Path::values`], unless it is a return address.
    pub fn replace(&mut self, index: usize, value: Value) {
        if let Some(side) = index.checked_sub(self.depths().iter().sum()) {
            self.stacks[side].pointer = Some(value);
        } else if let Some(slot) = self.slots_mut().nth(index)
            && slot.return_address().is_none()
        {
            slot.value = value;
            if matches!(slot.known, Known::Truth(_)) {
                slot.known = Known::Nothing;
            }
        }
    }

    /// Keeps only what is also known of `other`, which holds as many cells.
    pub fn meet(&mut self, other: &Self) {
        for (ours, theirs) in self.stacks.iter_mut().zip(&other.stacks) {
            ours.stored = ours.stored.min(theirs.stored);
            ours.slack = ours.slack.min(theirs.slack);
            for (slot, other) in ours.slots.iter_mut().zip(&theirs.slots) {
                if slot.known != other.known {
                    slot.known = Known::Nothing;
                }
            }
        }
    }
}

impl Index<Side> for Path {
    type Output = AbstractStack;

    fn index(&self, side: Side) -> &AbstractStack {
        &self.stacks[side as usize]
    }
}

impl IndexMut<Side> for Path {
    fn index_mut(&mut self, side: Side) -> &mut AbstractStack {
        &mut self.stacks[side as usize]
    }
}
