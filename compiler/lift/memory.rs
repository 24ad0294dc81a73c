//! Loads and stores.
//!
//! A store is guarded by the watch map, so it never lands unnoticed in code or in a stack whose
//! cells are in registers. The optimiser removes the guards that it can prove needless. A load is
//! guarded only in a program that is known to hold addresses in the stacks.

use forthc_runtime::memory::watch;
use forthc_runtime::{Addr, Cell, Primitive};

use super::habits::STACK_BASES;
use super::walk::{Lift, Lifter, Next};
use crate::graph::{Access, Binary, Extension, Obstacle, Op, Side, Value, Width};

fn anywhere(width: Width) -> Access {
    Access {
        width,
        on_stack: false,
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
            let addr = self.extend(Extension::UNSIGNED, addr);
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
            false if is_likely => self.guard_watched(stack, width, addr.value),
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
        self.guard_watched(refused, width, addr);
        self.drop(Side::Data, 2);
        if flushes {
            self.flush_all();
        }
        let addr = self.extend(Extension::UNSIGNED, addr);
        let value = match primitive == Primitive::AddStore {
            true => {
                let old = self.load(width, addr);
                self.binary(Binary::Add, old, value)
            }
            false => value,
        };
        self.emit(Op::Store(anywhere(width), addr, value));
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

    /// Code that assumes these bytes will be lifted again without, so the store needs no guard.
    pub fn note_stores(&mut self, addr: Value, count: u16) {
        if let Some(addr) = self.as_cell(addr) {
            self.library.sightings.stored.extend(Addr(addr).span(count));
        }
    }
}
