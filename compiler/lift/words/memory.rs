//! Loads and stores.
//!
//! A store by a computed address is guarded by the write barrier, so it never lands unnoticed in
//! code, in a private variable, or in a stack whose cells are in registers. The optimiser removes
//! the guards that it can prove needless. A load is guarded only in a program that is known to hold
//! addresses in the stacks.

use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Cell, Primitive};

use crate::graph::{Access, Binary, Extension, Feature, Obstacle, Op, Side, Value, Width};
use crate::lift::facts::STACK_BASES;
use crate::lift::plan::{Lift, Role};
use crate::lift::walk::{Lifter, Next};

fn anywhere(width: Width) -> Access {
    Access {
        width,
        on_stack: false,
        unsigned: false,
    }
}

impl Lifter<'_, '_> {
    pub(super) fn load(&mut self, width: Width, addr: Value) -> Value {
        let addr = self.build.extend(Extension::UNSIGNED, addr);
        self.build.emit(Op::Load(anywhere(width), addr))
    }

    /// Reads a cell of the dictionary when the code runs.
    pub(super) fn read_cell(&mut self, addr: Addr) -> Value {
        let addr = self.build.cell(addr.0);
        self.load(self.image.cell_width(), addr)
    }

    fn may_meet(&self, marks: u8, width: Width, addr: Value) -> u8 {
        (self.image).may_meet(marks, width, self.build.as_cell(addr).map(Addr))
    }

    fn guard_marks(&mut self, marks: u8, width: Width, addr: Value) {
        if marks != 0 {
            let met = self.build.emit(Op::Marks(width.bytes() as u8, marks, addr));
            self.build.guard(met);
        }
    }

    /// In a word that has taken a stack's address, makes memory show the cells that are held.
    pub(super) fn show_stacks(&mut self) {
        if self.plan.exposed {
            for side in Side::BOTH {
                (self.build).write_back(side, self.build.path[side].slots.len());
            }
        }
    }

    pub(super) fn fetch(&mut self, width: Width) -> Lift {
        let [addr] = self.build.peek(Side::Data)?;
        let constant = self.build.as_cell(addr.value).map(Addr);
        if constant.is_some_and(|addr| self.holds_stack_base(addr)) {
            self.note_feature(Feature::ReadsStacks);
        }
        let stack = self.may_meet(barrier::STACK, width, addr.value);
        let is_likely = constant.is_some() || self.image.facts.features.has(Feature::ReadsStacks);
        match self.plan.exposed {
            true if stack != 0 => self.show_stacks(),
            false if is_likely => {
                let addr = self.build.extend(Extension::UNSIGNED, addr.value);
                self.guard_marks(stack, width, addr);
            }
            _ => {}
        }
        let is_inline = addr.return_address().is_some();
        let steady = constant.filter(|_| stack == 0 && self.plan.role != Role::Fallback);
        let value = match steady.and_then(|addr| self.read_now(width, addr, is_inline)) {
            Some(cell) => self.build.cell(cell),
            None => self.load(width, addr.value),
        };
        self.build.drop(Side::Data, 1);
        self.build.push(value);
        Ok(())
    }

    /// What a fetch will find, if it is data in a thread or data that nothing seems to write.
    fn read_now(&mut self, width: Width, addr: Addr, is_inline: bool) -> Option<Cell> {
        let is_steady = is_inline || self.image.is_read_only(addr, self.build.path.at);
        is_steady.then(|| self.image.read(width, addr, &mut self.found.assumptions))?
    }

    /// A dialect may keep a stack's base in more places than `S0` and `R0`, such as its boot area.
    fn holds_stack_base(&self, addr: Addr) -> bool {
        let machine = self.image.machine;
        let bases = machine.stacks().map(|stack| stack.base);
        !STACK_BASES.contains(&addr) && bases.contains(&machine.pointer(addr))
    }

    /// `!`, `C!` or `+!`.
    pub(super) fn store(&mut self, primitive: Primitive, width: Width) -> Lift<Next> {
        let [mut value, addr] = self.build.peek(Side::Data)?.map(|slot| slot.value);
        self.note_stores(addr, width.bytes() as u16);
        let marks = self.may_meet(u8::MAX, width, addr);
        let flushes = self.plan.exposed && marks & barrier::STACK != 0;
        let refused = if flushes {
            marks & !barrier::STACK
        } else {
            marks
        };
        if refused != 0 && self.build.as_cell(addr).is_some() {
            return self.interpret_word(Obstacle::Machine(primitive));
        }
        let addr = self.build.extend(Extension::UNSIGNED, addr);
        self.guard_marks(refused, width, addr);
        self.build.drop(Side::Data, 2);
        if flushes {
            self.build.flush_all();
        }
        if primitive == Primitive::AddStore {
            let old = self.build.emit(Op::Load(anywhere(width), addr));
            value = self.build.binary(Binary::Add, old, value);
        }
        self.build.emit(Op::Store(anywhere(width), addr, value));
        Ok(Next::GoOn)
    }

    /// Code that assumes these bytes will be lifted again without, so the store needs no guard.
    pub(super) fn note_stores(&mut self, addr: Value, count: u16) {
        if let Some(addr) = self.build.as_cell(addr) {
            self.found.has_set_variable = true;
            self.notes.stored.extend(Addr(addr).span(count));
        }
    }
}
