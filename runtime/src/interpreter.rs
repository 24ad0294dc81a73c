//! The inner interpreter, which defines what threaded code means.
//!
//! It keeps the registers in locals and runs the computed and threaded primitives. For anything
//! else it puts the registers back and hands an [`Event`] to [`Machine::run`].

use crate::cell::CELL;
use crate::layout::USER_AREA;
use crate::memory::{Core, RETURN_ORDER, watch};
use crate::primitives::{DOES_MARK, Operands, Sort};
use crate::settings::{ByteOrder, Growth};
use crate::{Addr, Cell, Fault, Machine, Primitive, Settings, Xt};

/// What the inner interpreter cannot do by itself.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// This word's code field names a service, machine code or nothing at all.
    Foreign(Xt),
    /// A store into watched memory, still to be made.
    StoreCell(Addr, Cell),
    StoreByte(Addr, u8),
    /// There is native code for the thread from here on.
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

impl Machine {
    /// Runs the pending word, or the thread's next, and then goes on until an event.
    pub(crate) fn interpret(&mut self) -> Event {
        let watchful = self.has_native_code();
        match (self.settings.byte_order, self.settings.growth) {
            (ByteOrder::LowFirst, Growth::Down) => self.interpret_as::<false, false>(watchful),
            (ByteOrder::LowFirst, Growth::Up) => self.interpret_as::<false, true>(watchful),
            (ByteOrder::HighFirst, Growth::Down) => self.interpret_as::<true, false>(watchful),
            (ByteOrder::HighFirst, Growth::Up) => self.interpret_as::<true, true>(watchful),
        }
    }

    fn interpret_as<const HIGH_FIRST: bool, const RISING: bool>(
        &mut self,
        watchful: bool,
    ) -> Event {
        match watchful {
            true => Inner::<HIGH_FIRST, RISING>::run::<true>(self),
            false => Inner::<HIGH_FIRST, RISING>::run::<false>(self),
        }
    }
}

struct Inner<'m, const HIGH_FIRST: bool, const RISING: bool> {
    core: &'m mut Core,
    settings: &'m Settings,
    ip: Addr,
    sp: Addr,
    rp: Addr,
    fuel: i64,
}

type Step<T = ()> = Result<T, Event>;

#[cold]
fn trap<T>(trap: Trap) -> Step<T> {
    Err(Event::Trap(trap))
}

impl<const HIGH_FIRST: bool, const RISING: bool> Inner<'_, HIGH_FIRST, RISING> {
    const ORDER: ByteOrder = if HIGH_FIRST {
        ByteOrder::HighFirst
    } else {
        ByteOrder::LowFirst
    };
    const PUSH: u16 = if RISING { CELL } else { CELL.wrapping_neg() };

    /// `WATCHFUL` is whether to look for native code before each word but the first.
    #[inline(never)]
    fn run<const WATCHFUL: bool>(machine: &mut Machine) -> Event {
        let core = &mut *machine.core;
        let mut inner = Inner::<HIGH_FIRST, RISING> {
            ip: machine.registers.ip,
            sp: core.data.top,
            rp: core.returns.top,
            fuel: core.fuel,
            settings: &machine.settings,
            core,
        };
        let mut xt = machine
            .registers
            .pending
            .take()
            .unwrap_or_else(|| Xt::from_cell(inner.operand()));
        let event = loop {
            match inner.execute(xt) {
                Ok(Some(next)) => xt = next,
                Ok(None) if WATCHFUL && inner.core.entries[inner.ip.index()].is_some() => {
                    break Event::Native;
                }
                Ok(None) => xt = Xt::from_cell(inner.operand()),
                Err(event) => break event,
            }
        };
        machine.registers.ip = inner.ip;
        inner.core.data.top = inner.sp;
        inner.core.returns.top = inner.rp;
        inner.core.fuel = inner.fuel;
        event
    }

    /// Runs one word. `EXECUTE` gives the word to run in its place.
    #[inline(always)]
    fn execute(&mut self, xt: Xt) -> Step<Option<Xt>> {
        let code = self.cell(xt.0);
        let Some(primitive) = Primitive::from_code(code) else {
            // A word's own parameter field is machine code, whatever byte it starts with.
            if self.core.bytes[usize::from(code)] != DOES_MARK || code == xt.body().0 {
                return Err(Event::Foreign(xt));
            }
            self.push(xt.body().0)?;
            return self.call(Addr(code) + 1).map(|()| None);
        };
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
                self.push_return(limit)?;
                self.push_return(index)?;
            }
            Primitive::Loop => self.repeat(1)?,
            Primitive::PlusLoop => {
                let [step] = self.pop(0)?;
                self.repeat(step)?;
            }
            Primitive::Leave => {
                self.peek_return(1)?;
                self.core
                    .put(self.rp + CELL, RETURN_ORDER, self.peek_return(0)?);
            }
            Primitive::OuterIndex => self.push(self.peek_return(2)?)?,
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
                self.give([self.core.bytes[usize::from(addr)].into()]);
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
                if self.core.watch[usize::from(addr)] & !watch::STACK != 0 {
                    return Err(Event::StoreByte(Addr(addr), cell as u8));
                }
                self.core.bytes[usize::from(addr)] = cell as u8;
            }
            Primitive::Pick => {
                let above = self.pop_index()?;
                self.give([self.cell(self.slot(above))]);
            }
            Primitive::Roll => {
                let above = self.pop_index()?;
                let rolled = self.cell(self.slot(above));
                for below in (0..above).rev() {
                    self.core.put(
                        self.slot(below + 1),
                        Self::ORDER,
                        self.cell(self.slot(below)),
                    );
                }
                self.core.put(self.sp, Self::ORDER, rolled);
            }
            Primitive::Depth => self.push(self.held() / CELL)?,
            Primitive::DataPointer => self.push(self.sp.0)?,
            Primitive::ReturnPointer => self.push(self.rp.0)?,
            _ => {
                let sp = self.sp;
                if primitive.compute(self).is_none() {
                    self.sp = sp;
                    return Err(Self::refusal(xt, primitive, self.held(), self.free()));
                }
            }
        }
        Ok(None)
    }

    /// Why `primitive` was not computed, on a stack with so many bytes `held` and `free`.
    #[cold]
    fn refusal(xt: Xt, primitive: Primitive, held: u16, free: u16) -> Event {
        let description = primitive.describe();
        let (takes, gives) = (description.takes.len(), description.gives.len());
        match description.sort {
            Sort::Threaded | Sort::Service(_) => Event::Foreign(xt),
            Sort::Computed if usize::from(held / CELL) < takes => Event::Trap(Trap::Underflow),
            Sort::Computed if usize::from(free / CELL) + takes < gives => {
                Event::Trap(Trap::Overflow)
            }
            Sort::Computed => Event::Trap(Trap::DivisionByZero),
        }
    }

    #[inline(always)]
    fn cell(&self, addr: Addr) -> Cell {
        self.core.get(addr, Self::ORDER)
    }

    #[inline(always)]
    fn store(&mut self, addr: Addr, cell: Cell) -> Step {
        if self.core.watched(addr, 2) & !watch::STACK != 0 {
            return Err(Event::StoreCell(addr, cell));
        }
        self.core.put(addr, Self::ORDER, cell);
        Ok(())
    }

    /// Takes the thread's next cell.
    #[inline(always)]
    fn operand(&mut self) -> Cell {
        let cell = self.cell(self.ip);
        self.ip += CELL;
        cell
    }

    /// Every endless computation comes through here, so this is what a step is.
    #[inline(always)]
    fn jump(&mut self, target: Addr) -> Step {
        self.ip = target;
        self.fuel -= 1;
        if self.fuel < 0 {
            Err(Event::OutOfFuel)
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
            return self.jump(self.settings.branches.target(self.ip, self.cell(self.ip)));
        }
        self.ip += CELL;
        Ok(())
    }

    #[inline(always)]
    fn repeat(&mut self, step: Cell) -> Step {
        let limit = self.peek_return(1)?;
        let index = self.core.get(self.rp, RETURN_ORDER).wrapping_add(step);
        let again = self.settings.loops.repeats(index, limit, step);
        if again {
            self.core.put(self.rp, RETURN_ORDER, index);
        } else {
            self.rp += 2 * CELL;
        }
        self.branch(again)
    }

    /// Bytes on the data stack.
    #[inline(always)]
    fn held(&self) -> u16 {
        if RISING {
            self.sp - self.core.data.base
        } else {
            self.core.data.base - self.sp
        }
    }

    /// Bytes of room on the data stack.
    #[inline(always)]
    fn free(&self) -> u16 {
        if RISING {
            self.core.data.limit - self.sp
        } else {
            self.sp - self.core.data.limit
        }
    }

    #[inline(always)]
    fn slot(&self, above: u16) -> Addr {
        self.sp - above.wrapping_mul(Self::PUSH)
    }

    #[inline(always)]
    fn push(&mut self, cell: Cell) -> Step {
        if self.free() < CELL {
            return trap(Trap::Overflow);
        }
        self.give([cell]);
        Ok(())
    }

    /// Pops `N` cells, for a word that gives no more than it takes.
    #[inline(always)]
    fn pop<const N: usize>(&mut self, gives: usize) -> Step<[Cell; N]> {
        self.take(gives).map_or_else(|| trap(Trap::Underflow), Ok)
    }

    /// Pops the operand of `PICK` or `ROLL`, and says how many cells lie above the one it names.
    #[inline(always)]
    fn pop_index(&mut self) -> Step<u16> {
        let [index] = self.pop(0)?;
        match index as i16 {
            index @ ..=0 => trap(Trap::StackIndex(index)),
            _ if index > self.held() / CELL => trap(Trap::Underflow),
            _ => Ok(index - 1),
        }
    }

    #[inline(always)]
    fn push_return(&mut self, cell: Cell) -> Step {
        if self.rp - self.core.returns.limit < CELL {
            return trap(Trap::ReturnOverflow);
        }
        self.rp = self.rp - CELL;
        self.core.put(self.rp, RETURN_ORDER, cell);
        Ok(())
    }

    #[inline(always)]
    fn peek_return(&self, above: u16) -> Step<Cell> {
        if self.core.returns.base - self.rp < (above + 1) * CELL {
            return trap(Trap::ReturnUnderflow);
        }
        Ok(self.core.get(self.rp + above * CELL, RETURN_ORDER))
    }

    #[inline(always)]
    fn pop_return(&mut self) -> Step<Cell> {
        let cell = self.peek_return(0)?;
        self.rp += CELL;
        Ok(cell)
    }
}

impl<const HIGH_FIRST: bool, const RISING: bool> Operands for Inner<'_, HIGH_FIRST, RISING> {
    #[inline(always)]
    fn take<const N: usize>(&mut self, gives: usize) -> Option<[Cell; N]> {
        if self.held() < N as u16 * CELL || self.free() < gives.saturating_sub(N) as u16 * CELL {
            return None;
        }
        let cells = std::array::from_fn(|index| self.cell(self.slot((N - 1 - index) as u16)));
        self.sp = self.slot(N as u16);
        Some(cells)
    }

    #[inline(always)]
    fn give<const N: usize>(&mut self, cells: [Cell; N]) {
        for cell in cells {
            self.sp += Self::PUSH;
            self.core.put(self.sp, Self::ORDER, cell);
        }
    }
}
