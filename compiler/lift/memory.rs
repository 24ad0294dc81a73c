//! Loads and stores.
//!
//! A store is guarded by the watch map, so it never lands unnoticed in code or in a stack whose
//! cells are in registers. The optimiser removes the guards that it can prove needless. A load is
//! guarded only in a program that is known to hold addresses in the stacks.

use std::ops::Range;

use forthc_runtime::vm::memory::watch;
use forthc_runtime::{Addr, Cell, Primitive};

use super::habits::STACK_BASES;
use super::walk::{Lift, Lifter, Next};
use crate::graph::{Access, Binary, End, Extension, Obstacle, Op, Side, Value, Width};

fn anywhere(width: Width) -> Access {
    Access {
        width,
        on_stack: false,
        unsigned: false,
    }
}

impl Lifter<'_, '_> {
    pub fn load(&mut self, width: Width, addr: Value) -> Value {
        let addr = self.extend(Extension::UNSIGNED, addr);
        self.emit(Op::Load(anywhere(width), addr))
    }

    /// Reads a cell of the dictionary when the code runs.
    pub fn read_cell(&mut self, addr: Addr) -> Value {
        let addr = self.cell(addr.0);
        self.load(Width::Cell(self.code.machine.settings.byte_order), addr)
    }

    /// Which of the watch `bits` an access may meet. One with a constant address meets no code.
    fn may_meet(&self, bits: u8, width: Width, addr: Value) -> u8 {
        let Some(addr) = self.as_cell(addr).map(usize::from) else {
            return bits;
        };
        let watched = &self.code.machine.core.watch[addr..addr + width.bytes() as usize];
        watched.iter().fold(0, |met, byte| met | byte) & bits & !watch::CODE
    }

    fn guard_watched(&mut self, bits: u8, width: Width, addr: Value) {
        if bits != 0 {
            let watched = self.emit(Op::Watched(width, bits, addr));
            self.guard(watched);
        }
    }

    /// In a word that has taken a stack's address, makes memory show the cells that are held.
    pub fn show_stacks(&mut self) {
        if self.plan.exposed {
            for side in Side::BOTH {
                self.write_back(side, self.path[side].slots.len());
            }
        }
    }

    pub fn fetch(&mut self, width: Width) -> Lift {
        let [addr] = self.peek(Side::Data)?;
        let inline = addr.pin().and_then(|pin| match width {
            Width::Byte => self.code.byte(pin, &mut self.assumptions).map(Cell::from),
            Width::Cell(_) => self.code.cell(pin, &mut self.assumptions),
        });
        self.note_fetch(addr.value);
        let stack = self.may_meet(watch::STACK, width, addr.value);
        let is_likely = self.code.habits.reads_stacks || self.as_cell(addr.value).is_some();
        match self.plan.exposed {
            true if stack != 0 => self.show_stacks(),
            false if is_likely => {
                let addr = self.extend(Extension::UNSIGNED, addr.value);
                self.guard_watched(stack, width, addr);
            }
            _ => {}
        }
        let value = match inline {
            Some(cell) => self.cell(cell),
            None => self.load(width, addr.value),
        };
        self.drop(Side::Data, 1);
        self.push(value);
        Ok(())
    }

    /// `!`, `C!` or `+!`.
    pub fn store(&mut self, primitive: Primitive, width: Width) -> Lift<Next> {
        let [value, addr] = self.peek(Side::Data)?.map(|slot| slot.value);
        self.note_stores(addr, width.bytes() as u16);
        let bits = self.may_meet(u8::MAX, width, addr);
        let flushes = self.plan.exposed && bits & watch::STACK != 0;
        let refused = if flushes { bits & !watch::STACK } else { bits };
        if refused != 0 && self.as_cell(addr).is_some() {
            return self.suspend(Obstacle::Machine(primitive));
        }
        let adds = primitive == Primitive::AddStore;
        if let Some(array) = self.likely_array(addr).filter(|_| !flushes) {
            self.store_in_array(array, width, adds, refused);
            self.drop(Side::Data, 2);
            return Ok(Next::GoOn);
        }
        let addr = self.extend(Extension::UNSIGNED, addr);
        self.guard_watched(refused, width, addr);
        self.drop(Side::Data, 2);
        if flushes {
            self.flush_all();
        }
        self.write(width, adds, addr, value);
        Ok(Next::GoOn)
    }

    /// A dialect may keep a stack's base in more places than `S0` and `R0`, such as its boot area.
    fn note_fetch(&mut self, addr: Value) {
        let machine = self.code.machine;
        let bases = [machine.core.data.base, machine.core.returns.base];
        let copy = self
            .as_cell(addr)
            .map(Addr)
            .filter(|addr| !STACK_BASES.contains(addr));
        self.library.sightings.reads_stacks |=
            copy.is_some_and(|addr| bases.contains(&machine.pointer(addr)));
    }

    fn write(&mut self, width: Width, adds: bool, addr: Value, mut value: Value) {
        if adds {
            let old = self.emit(Op::Load(anywhere(width), addr));
            value = self.binary(Binary::Add, old, value);
        }
        self.emit(Op::Store(anywhere(width), addr, value));
    }

    /// Makes the store in two ways: one for an address in `array`, and a cold one for any other.
    /// The optimiser can tell that the first needs no guard, and misses every variable.
    fn store_in_array(&mut self, array: Range<Addr>, width: Width, adds: bool, bits: u8) {
        let slots = self.path[Side::Data]
            .slots
            .last_chunk()
            .expect("they are held");
        let [value, addr] = slots.map(|slot| slot.value);
        let start = i64::from(array.start.0);
        let distance = self.immediate(Binary::Subtract, addr, start);
        let offset = self.extend(Extension::UNSIGNED, distance);
        let last = i64::from(array.end - array.start) - width.bytes();
        let is_inside = self.immediate(Binary::AtMost, offset, last);
        let after = self.function.add_block(self.function[self.path.block].cold);
        let [inside, outside] = self.fork(is_inside);
        self.function[outside].cold = true;
        for way in [inside, outside] {
            self.path.block = way;
            let addr = match way == inside {
                true => self.immediate(Binary::Add, offset, start),
                false => self.extend(Extension::UNSIGNED, addr),
            };
            self.guard_watched(bits, width, addr);
            self.write(width, adds, addr, value);
            self.end(End::Jump(after, Vec::new()));
        }
        self.path.block = after;
    }

    /// The data that an address is likely to lie in, if that is worth knowing: in a loop
    /// that may keep variables in registers.
    fn likely_array(&self, addr: Value) -> Option<Range<Addr>> {
        let is_repeated = self.in_loop(&self.path) && !self.plan.recurses;
        let base = Addr(self.constant_part(addr, 8));
        let array = self.code.survey.array_at(self.code.machine, base);
        array.filter(|_| is_repeated && self.as_cell(addr).is_none())
    }

    /// The sum of the constants that are added to make a cell, as far as `depth` steps back.
    pub fn constant_part(&self, value: Value, depth: u32) -> Cell {
        let part = |operand| {
            depth
                .checked_sub(1)
                .map_or(0, |depth| self.constant_part(operand, depth))
        };
        match self.function[value] {
            Op::Const(number) => number as Cell,
            Op::Extend(_, a) | Op::Binary(Binary::Subtract, a, _) => part(a),
            Op::Binary(Binary::Add, a, b) => part(a).wrapping_add(part(b)),
            _ => 0,
        }
    }

    /// Code that assumes these bytes will be lifted again without, so the store needs no guard.
    pub fn note_stores(&mut self, addr: Value, count: u16) {
        if let Some(addr) = self.as_cell(addr) {
            self.has_set_variable = true;
            self.library.sightings.stored.extend(Addr(addr).span(count));
        }
    }
}
