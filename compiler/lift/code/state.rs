//! The processor's registers and the stacks' cells, as values.
//!
//! The 1802 counts in 16 bits and computes in 8. So a register or a cell is held whole or as its two
//! bytes, whichever it was last written as, and is converted only when it is read the other way.

use std::collections::BTreeMap;

use forthc_runtime::devices::board::bridge::{self, DATA_POINTER, RETURN_POINTER};
use forthc_runtime::engine::abi::{self, midway::Place};
use forthc_runtime::vm::layout::USER_AREA;
use forthc_runtime::{Addr, Cell};

use super::{Translation, Translator};
use crate::graph::{Access, Block, Extension, Op, Side, Untranslated, Value, Width};
use crate::lift::builder::Builder;

pub(super) const LOW: usize = 0;
pub(super) const HIGH: usize = 1;

/// Something that has a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holder {
    Register(u8),
    /// D, DF, T or IE. It is held whole.
    Single(Place),
    /// A stack's cell, by its height above the top that the word began with.
    Cell(Side, i32),
    /// The machine cycles that have not been counted yet. They are held whole.
    Cycles,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Held {
    /// A cell is sign-extended, and the rest are not negative.
    Whole(Value),
    /// The low byte and the high. One that is missing is as it was before the word.
    Halves([Option<Value>; 2]),
}

/// Which parts of a holder are parameters of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variation {
    Whole,
    Halves([bool; 2]),
}

/// What is known on one way through the code.
#[derive(Clone)]
pub(super) struct State {
    pub block: Block,
    /// R(P). The register's own holder is stale.
    pub pc: Addr,
    pub p: u8,
    pub x: u8,
    /// The bytes that R9 and R2 have moved by.
    pub moved: [i32; 2],
    held: BTreeMap<Holder, Held>,
}

impl State {
    pub fn at_entry(build: &mut Builder, code: Addr, inputs: [usize; 2]) -> Self {
        let mut held = BTreeMap::from([(Holder::Cycles, Held::Whole(build.cell(0)))]);
        for (side, count) in Side::BOTH.into_iter().zip(inputs) {
            for (depth, slot) in (0..).zip(build.path[side].slots.iter().rev().take(count)) {
                held.insert(Holder::Cell(side, -depth), Held::Whole(slot.value));
            }
        }
        Self {
            block: build.path.block,
            pc: code,
            p: bridge::PROGRAM_COUNTER as u8,
            x: RETURN_POINTER as u8,
            moved: [0; 2],
            held,
        }
    }

    pub fn get(&self, holder: Holder) -> Held {
        let untouched = Held::Halves([None; 2]);
        self.held.get(&holder).copied().unwrap_or(untouched)
    }

    pub fn set(&mut self, holder: Holder, held: Held) {
        self.held.insert(holder, held);
    }

    /// All that the word has written, and the cells that it began with.
    pub fn holders(&self) -> Vec<Holder> {
        self.held.keys().copied().collect()
    }
}

/// The stack that `register` points into, if it is one of those two.
pub(super) fn stack_of(register: u8) -> Option<Side> {
    match usize::from(register) {
        DATA_POINTER => Some(Side::Data),
        RETURN_POINTER => Some(Side::Return),
        _ => None,
    }
}

const BYTE: Access = Access {
    width: Width::Byte,
    on_stack: false,
    unsigned: false,
};

impl Translator<'_, '_> {
    /// What every word finds in `register`, unless the register outlives words.
    pub fn preset(&self, register: u8) -> Option<Addr> {
        Some(match usize::from(register) {
            bridge::PROGRAM_COUNTER => self.image.machine.pointer(self.word.0),
            bridge::THREAD_POINTER => self.caller.ip,
            bridge::PARAMETER_FIELD => self.word.body(),
            bridge::INNER_INTERPRETER => bridge::NEXT,
            bridge::USER_POINTER => USER_AREA,
            _ => return None,
        })
    }

    pub fn number(&mut self, number: impl Into<i64>) -> Value {
        self.build.function.constant(number.into())
    }

    /// Loads the byte at `addr`, which is an offset in the core.
    pub fn load(&mut self, addr: Value) -> Value {
        self.build.emit(Op::Load(BYTE, addr))
    }

    pub fn store(&mut self, addr: Value, byte: Value) {
        self.build.emit(Op::Store(BYTE, addr, byte));
    }

    pub fn address_of(&mut self, place: Place) -> Value {
        self.number(abi::processor(place) as i64)
    }

    /// One byte of `holder`. `None` if that is a dead byte of a stack.
    pub fn half(&mut self, holder: Holder, half: usize) -> Option<Value> {
        let place = match (self.state.get(holder), holder) {
            (Held::Whole(whole), _) => return Some(self.build.byte_of(whole, half)),
            (Held::Halves(halves), _) if halves[half].is_some() => return halves[half],
            (_, Holder::Register(register)) if let Some(preset) = self.preset(register) => {
                return Some(self.number(preset.0.to_le_bytes()[half]));
            }
            (_, Holder::Register(register)) => [Place::Low, Place::High][half](register),
            _ => return None,
        };
        let addr = self.address_of(place);
        Some(self.load(addr))
    }

    /// All of `holder`, with zero for a dead byte.
    pub fn whole(&mut self, holder: Holder) -> Value {
        let extension = match (self.state.get(holder), holder) {
            (Held::Whole(whole), _) => return whole,
            (_, Holder::Single(place)) => {
                let addr = self.address_of(place);
                return self.load(addr);
            }
            (_, Holder::Cell(..)) => Extension::CELL,
            _ => Extension::UNSIGNED,
        };
        let halves = [LOW, HIGH].map(|half| self.half_or_zero(holder, half));
        self.build.join_bytes(halves, extension)
    }

    pub fn half_or_zero(&mut self, holder: Holder, half: usize) -> Value {
        (self.half(holder, half)).unwrap_or_else(|| self.number(0))
    }

    pub fn set_half(&mut self, holder: Holder, half: usize, byte: Value) {
        let mut halves = match self.state.get(holder) {
            Held::Whole(whole) => [LOW, HIGH].map(|half| Some(self.build.byte_of(whole, half))),
            Held::Halves(halves) => halves,
        };
        halves[half] = Some(byte);
        self.state.set(holder, Held::Halves(halves));
    }

    /// The holder of a register whose value is to be read or written as a number.
    pub fn register(&mut self, register: u8) -> Translation<Holder> {
        let holder = Holder::Register(register);
        if stack_of(register).is_some() {
            return Err(Untranslated::StackAddress);
        }
        if register == self.state.p {
            let pc = self.number(self.state.pc.0);
            self.state.set(holder, Held::Whole(pc));
        }
        Ok(holder)
    }

    /// What `register` holds, if that is a constant. It makes no instruction.
    pub fn constant_in(&self, register: u8) -> Option<Addr> {
        let constant = |value| self.build.as_cell(value);
        let preset = self.preset(register).map(|it| it.0.to_le_bytes());
        let half = |held: Option<Value>, half: usize| match held {
            Some(value) => constant(value),
            None => Some(Cell::from(preset?[half])),
        };
        match self.state.get(Holder::Register(register)) {
            Held::Whole(whole) => constant(whole).map(Addr),
            Held::Halves([low, high]) => Some(Addr(half(high, HIGH)? << 8 | half(low, LOW)?)),
        }
    }

    /// The cell that a stack's register points into, and the half. The bus shows a data stack that
    /// rises with the high byte first. R2 points just under a return stack that falls.
    pub fn byte_on(&mut self, side: Side) -> (Holder, usize) {
        let moved = self.state.moved[side as usize];
        let (height, half) = match side {
            Side::Data => (moved.div_euclid(2), (moved + 1).rem_euclid(2)),
            Side::Return => (-(moved - 1).div_euclid(2), (moved - 1).rem_euclid(2)),
        };
        self.reach_down(side, 1 - height);
        (Holder::Cell(side, height), half as usize)
    }

    /// Notes that the word needs so many of the `cells` that it begins with.
    pub fn reach_down(&mut self, side: Side, cells: i32) {
        let inputs = &mut self.outline.inputs[side as usize];
        *inputs = (*inputs).max(usize::try_from(cells).unwrap_or(0));
    }
}
