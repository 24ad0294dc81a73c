//! The inner interpreter, which defines what threaded code means.
//!
//! It runs the computed and threaded primitives. For anything else it puts the registers back and
//! hands an [`Event`] to [`Machine::run`](crate::Machine::run). This file says what each word does,
//! [`stacks`] checks every push and pop, and [`dispatch`] gets from one word to the next.

use std::hint::cold_path;

use super::behaviour::Behaviour;
use super::catch;
use super::core::Core;
use super::primitives::{Operands, Primitive, Sort};
use crate::vm::barrier::HAS_CONSEQUENCES;
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::fault::Fault;
use crate::vm::layout::USER_AREA;
use crate::vm::memory::RETURN_ORDER;
use crate::vm::settings::{ByteOrder, LoopRule};

mod dispatch;
mod stacks;

pub(crate) use dispatch::{Scratch, interpret};

/// What the inner interpreter cannot do by itself.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Event {
    /// This word's code field names a service, machine code or nothing at all.
    Foreign(Xt),
    /// A store into marked memory, still to be made.
    StoreCell(Addr, Cell),
    StoreByte(Addr, u8),
    /// There may be native code for the thread from here on.
    Native,
    OutOfFuel,
    Trap(Trap),
}

/// The faults that the inner interpreter raises, in a form that fits a register.
#[derive(Clone, Copy)]
pub(crate) enum Trap {
    Underflow,
    Overflow,
    ReturnUnderflow,
    ReturnOverflow,
    DivisionByZero,
    StackIndex(i16),
}

impl From<Trap> for Fault {
    fn from(trap: Trap) -> Self {
        match trap {
            Trap::Underflow => Self::StackUnderflow,
            Trap::Overflow => Self::StackOverflow,
            Trap::ReturnUnderflow => Self::ReturnUnderflow,
            Trap::ReturnOverflow => Self::ReturnOverflow,
            Trap::DivisionByZero => Self::DivisionByZero,
            Trap::StackIndex(index) => Self::StackIndex(index),
        }
    }
}

/// The machine, with its registers in the processor's. `RISING` is the data stack's direction.
struct Inner<'m, const HIGH_FIRST: bool, const RISING: bool> {
    core: &'m mut Core,
    ip: Addr,
    sp: Addr,
    rp: Addr,
    /// A copy of the cell at `sp`. Memory always has it too, so `SP@` finds the whole stack.
    top: Cell,
}

type Step<T = ()> = Result<T, Event>;

#[inline(always)]
fn raise<T>(event: Event) -> Step<T> {
    cold_path();
    Err(event)
}

#[inline(always)]
fn trap<T>(trap: Trap) -> Step<T> {
    raise(Event::Trap(trap))
}

impl<const HIGH_FIRST: bool, const RISING: bool> Inner<'_, HIGH_FIRST, RISING> {
    const ORDER: ByteOrder = if HIGH_FIRST {
        ByteOrder::HighFirst
    } else {
        ByteOrder::LowFirst
    };

    /// Runs a word whose code field holds no number of a computed or threaded primitive.
    #[inline(always)]
    fn enter(&mut self, xt: Xt) -> Step {
        match Behaviour::of_code(&self.core.memory, xt, self.cell(xt.0)) {
            Behaviour::Does(thread) => {
                self.push(xt.body().0)?;
                self.call(thread)
            }
            _ => raise(Event::Foreign(xt)),
        }
    }

    /// Runs a word whose code field names `primitive`. `EXECUTE` gives the word to run in its place.
    #[inline(always)]
    fn perform(&mut self, primitive: Primitive, xt: Xt) -> Step<Option<Xt>> {
        match primitive {
            Primitive::Colon => self.call(xt.body())?,
            Primitive::Constant => self.push(self.cell(xt.body()))?,
            Primitive::Variable => self.push(xt.body().0)?,
            Primitive::User => self.push((USER_AREA + self.cell(xt.body())).0)?,
            Primitive::Builds => {
                self.push((xt.body() + CELL).0)?;
                self.call(Addr(self.cell(xt.body())))?;
            }
            Primitive::Literal => {
                self.push(self.cell(self.ip))?;
                self.ip += CELL;
            }
            Primitive::Branch => self.branch(true)?,
            Primitive::BranchIfZero => {
                let [flag] = self.pop(0)?;
                self.branch(flag == 0)?;
            }
            Primitive::Do => {
                let [limit, index] = self.pop(0)?;
                self.start_loop(limit, index, self.core.settings.loops == LoopRule::Crossing)?;
            }
            Primitive::DoUnlessEqual => match self.pop(0)? {
                [limit, index] if limit == index => self.branch(true)?,
                [limit, index] => self.start_loop(limit, index, true)?,
            },
            Primitive::Loop => self.repeat(1)?,
            Primitive::PlusLoop => {
                let [step] = self.pop(0)?;
                self.repeat(step)?;
            }
            Primitive::Leave if self.core.settings.loops == LoopRule::Crossing => {
                let exit = self.peek_return(2)?;
                self.rp += 3 * CELL;
                self.jump(Addr(exit))?;
            }
            Primitive::Leave => {
                self.peek_return(1)?;
                self.core
                    .memory
                    .put(self.rp + CELL, RETURN_ORDER, self.peek_return(0)?);
            }
            Primitive::OuterIndex => {
                self.push(self.peek_return(self.core.settings.loops.cells())?)?
            }
            Primitive::FetchLocal => {
                self.push(self.peek_return(self.count())?)?;
                self.ip += CELL;
            }
            Primitive::StoreLocal => {
                self.peek_return(self.count())?;
                let ([cell], local) = (self.pop(0)?, self.rp + self.count() * CELL);
                self.core.memory.put(local, RETURN_ORDER, cell);
                self.ip += CELL;
            }
            Primitive::DropLocals => {
                if let Some(above) = self.count().checked_sub(1) {
                    self.peek_return(above)?;
                }
                self.rp += self.count() * CELL;
                self.ip += CELL;
            }
            Primitive::Catch => {
                for cell in catch::frame(self.held() / CELL) {
                    self.push_return(cell)?;
                }
            }
            Primitive::Exit => {
                let target = self.pop_return()?;
                self.jump(Addr(target))?;
            }
            Primitive::Execute => return self.pop(0).map(|[xt]| Some(Xt::from_cell(xt))),
            Primitive::ToReturn => {
                let [cell] = self.pop(0)?;
                self.push_return(cell)?;
            }
            Primitive::FromReturn => {
                let cell = self.pop_return()?;
                self.push(cell)?;
            }
            Primitive::CopyReturn => self.push(self.peek_return(0)?)?,
            Primitive::Fetch => {
                let [addr] = self.pop(1)?;
                self.give([self.cell(Addr(addr))]);
            }
            Primitive::FetchByte => {
                let [addr] = self.pop(1)?;
                self.give([self.core.memory.byte(Addr(addr)).into()]);
            }
            Primitive::Store => {
                let [cell, addr] = self.pop(0)?;
                self.store(Addr(addr), cell)?;
            }
            Primitive::AddStore => {
                let [amount, addr] = self.pop(0)?;
                self.store(Addr(addr), self.cell(Addr(addr)).wrapping_add(amount))?;
            }
            Primitive::StoreByte => {
                let [cell, addr] = self.pop(0)?;
                if self.core.memory.barrier.of_byte(Addr(addr)) & HAS_CONSEQUENCES != 0 {
                    return raise(Event::StoreByte(Addr(addr), cell as u8));
                }
                self.core.memory.put_byte(Addr(addr), cell as u8);
                self.top = self.cell(self.sp);
            }
            Primitive::Pick => {
                let above = self.pop_index()?;
                self.give([self.cell(self.slot(above))]);
            }
            Primitive::Roll => {
                let above = self.pop_index()?;
                let rolled = self.cell(self.slot(above));
                for below in (0..above).rev() {
                    self.core.memory.put(
                        self.slot(below + 1),
                        Self::ORDER,
                        self.cell(self.slot(below)),
                    );
                }
                self.core.memory.put(self.sp, Self::ORDER, rolled);
                self.top = rolled;
            }
            Primitive::Depth => self.push(self.held() / CELL)?,
            Primitive::DataPointer => self.push(self.sp.0)?,
            Primitive::ReturnPointer => self.push(self.rp.0)?,
            _ => {
                let sp = self.sp;
                if primitive.compute(self).is_none() {
                    self.sp = sp;
                    return raise(Self::refusal(xt, primitive, self.held(), self.free()));
                }
            }
        }
        Ok(None)
    }

    /// Why `primitive` was not computed, on a stack with so many bytes `held` and `free`.
    #[inline(always)]
    fn refusal(xt: Xt, primitive: Primitive, held: u16, free: u16) -> Event {
        let description = primitive.describe();
        let (takes, gives) = (description.takes.len(), description.gives.len());
        match description.sort {
            Sort::Threaded | Sort::Service => Event::Foreign(xt),
            Sort::Computed if usize::from(held / CELL) < takes => Event::Trap(Trap::Underflow),
            Sort::Computed if usize::from(free / CELL) + takes < gives => {
                Event::Trap(Trap::Overflow)
            }
            Sort::Computed => Event::Trap(Trap::DivisionByZero),
        }
    }

    #[inline(always)]
    fn cell(&self, addr: Addr) -> Cell {
        self.core.memory.get(addr, Self::ORDER)
    }

    #[inline(always)]
    fn store(&mut self, addr: Addr, cell: Cell) -> Step {
        if self.core.memory.barrier.of_cell(addr) & HAS_CONSEQUENCES != 0 {
            return raise(Event::StoreCell(addr, cell));
        }
        self.core.memory.put(addr, Self::ORDER, cell);
        self.top = self.cell(self.sp);
        Ok(())
    }

    /// Takes the thread's next cell.
    #[inline(always)]
    fn operand(&mut self) -> Cell {
        let cell = self.cell(self.ip);
        self.ip += CELL;
        cell
    }

    /// The thread's next cell, as a count of cells. Only its low byte counts.
    #[inline(always)]
    fn count(&self) -> u16 {
        self.cell(self.ip) & 0xFF
    }

    /// Every endless computation comes through here. So this is what a step is, and here it is
    /// soon enough to look for native code.
    #[inline(always)]
    fn jump(&mut self, target: Addr) -> Step {
        self.ip = target;
        self.core.fuel -= 1;
        if self.core.fuel < 0 {
            raise(Event::OutOfFuel)
        } else if self.core.resume_points[target.index()].is_some() {
            raise(Event::Native)
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn call(&mut self, thread: Addr) -> Step {
        self.push_return(self.ip.0)?;
        self.jump(thread)
    }

    #[inline(always)]
    fn branch(&mut self, taken: bool) -> Step {
        if taken {
            return self.jump(
                self.core
                    .settings
                    .branches
                    .target(self.ip, self.cell(self.ip)),
            );
        }
        self.ip += CELL;
        Ok(())
    }

    #[inline(always)]
    fn start_loop(&mut self, limit: Cell, index: Cell, has_exit: bool) -> Step {
        if has_exit {
            let exit = (self.core.settings.branches).target(self.ip, self.cell(self.ip));
            self.push_return(exit.0)?;
            self.ip += CELL;
        }
        self.push_return(limit)?;
        self.push_return(index)
    }

    #[inline(always)]
    fn repeat(&mut self, step: Cell) -> Step {
        let (rule, limit) = (self.core.settings.loops, self.peek_return(1)?);
        let index = self.core.memory.get(self.rp, RETURN_ORDER);
        let again = rule.repeats(index, limit, step);
        if again {
            (self.core.memory).put(self.rp, RETURN_ORDER, index.wrapping_add(step));
        } else {
            self.peek_return(rule.cells() - 1)?;
            self.rp += rule.cells() * CELL;
        }
        self.branch(again)
    }
}
