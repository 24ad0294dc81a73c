//! Getting from one word to the next. Nothing here changes what a program does.
//!
//! [`Inner::walk`] is the plain way, a `match` in a loop. It serves for a single word, and where
//! the stacks overlap, so that a push on one may change the top of the other.
//!
//! Otherwise each primitive has a *handler*: [`Inner::perform`] for that primitive alone, and then a
//! call of the next word's handler. The optimiser makes that call a jump, and the processor predicts
//! a jump for each primitive much better than a single one for all. Rust does not promise the jump,
//! so only an optimised build has handlers, and a *chain* of them returns every few steps.

use std::hint::cold_path;

use super::{Event, Inner, Step};
use crate::engine::core::{Core, Registers};
use crate::engine::primitives::{Primitive, number_of};
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::settings::{ByteOrder, Growth};

/// The most steps in a chain.
const CHAIN: i64 = 256;
/// The numbers below this have handlers of their own.
const HANDLED: usize = 79;
const _: () = assert!(
    Primitive::BEFORE_SERVICES < HANDLED,
    "every primitive but the services needs a handler"
);

/// The words that are most likely to follow the one with this `number`. Its handler has a copy of
/// each, so that the pair costs one indirect jump: a superinstruction that needs no change to a thread.
const fn successor(number: Cell, index: usize) -> Option<Primitive> {
    use Primitive::*;
    let likely: &[Primitive] = match Primitive::from_number(number) {
        Some(Variable | User) => &[Fetch, Add, Store],
        Some(Literal) => &[And, Add],
        Some(Constant | CopyReturn | Multiply | Fetch) => &[Add],
        Some(Equal | Less | Greater | Below | Zero | Negative | Dup) => &[BranchIfZero],
        Some(MaskEqual | MaskLess | MaskGreater | MaskZero) => &[BranchIfZero],
        Some(And | Subtract) => &[BranchIfZero, Exit],
        Some(Add) => &[Exit, FetchByte],
        Some(Double | Store | AddStore | StoreByte | Drop | FetchByte) => &[Exit],
        Some(Swap | Decrement) => &[Colon],
        Some(Colon) => &[Dup, Double],
        None => &[Swap, Fetch],
        _ => &[],
    };
    if index < likely.len() {
        Some(likely[index])
    } else {
        None
    }
}

/// Takes the core, the word to run, and `ip`, `sp`, `top` and `rp`: all that x86-64 passes in
/// registers.
type Handler = fn(&mut Core, Xt, Addr, Addr, Cell, Addr);

/// How a chain has ended. This lies in the [`Core`], as a result would keep its last call a call.
/// All zeros is a valid value.
pub(crate) struct Scratch {
    ip: Addr,
    end: Event,
}

/// Runs the pending word, or the thread's next, and then goes on until an event. If native code has
/// just left that word to the interpreter, it `is_lent`, and may be ready to go on right after it.
pub(crate) fn interpret(core: &mut Core, is_lent: bool) -> Event {
    let Registers { mut ip, pending } = core.registers;
    let xt = pending.unwrap_or_else(|| {
        ip += CELL;
        Xt(core.memory.pointer(ip - CELL))
    });
    // Handlers go into every executable, so only the dialects' two kinds of machine have them.
    let is_free = cfg!(optimised) && !is_lent && !core.data.overlaps(&core.returns);
    let run = match (core.settings.byte_order, core.settings.growth) {
        (ByteOrder::LowFirst, Growth::Down) if is_free => Chain::<false, false>::run,
        (ByteOrder::HighFirst, Growth::Up) if is_free => Chain::<true, true>::run,
        (ByteOrder::LowFirst, Growth::Down) => Inner::<false, false>::walk,
        (ByteOrder::LowFirst, Growth::Up) => Inner::<false, true>::walk,
        (ByteOrder::HighFirst, Growth::Down) => Inner::<true, false>::walk,
        (ByteOrder::HighFirst, Growth::Up) => Inner::<true, true>::walk,
    };
    let event = run(core, &mut ip, xt, is_lent);
    core.registers = Registers { ip, pending: None };
    event
}

impl<const HIGH_FIRST: bool, const RISING: bool> Inner<'_, HIGH_FIRST, RISING> {
    /// Runs `xt` and then the thread at `ip`. It reads `top` afresh before each word.
    fn walk(core: &mut Core, ip: &mut Addr, mut xt: Xt, is_lent: bool) -> Event {
        let mut inner = Inner::<HIGH_FIRST, RISING> {
            ip: *ip,
            sp: core.data.top,
            rp: core.returns.top,
            top: 0,
            core,
        };
        let event = loop {
            inner.top = inner.cell(inner.sp);
            match inner.execute(Primitive::from_code(inner.cell(xt.0)), xt) {
                Ok(Some(next)) => xt = next,
                Ok(None) if is_lent => break Event::Native,
                Ok(None) => xt = Xt::from_cell(inner.operand()),
                Err(event) => break event,
            }
        };
        (*ip, inner.core.data.top, inner.core.returns.top) = (inner.ip, inner.sp, inner.rp);
        event
    }

    /// Runs `xt`, and gives the word to run next.
    #[inline(always)]
    fn advance(&mut self, primitive: Option<Primitive>, xt: Xt) -> Step<Xt> {
        let executed = self.execute(primitive, xt)?;
        Ok(executed.unwrap_or_else(|| Xt::from_cell(self.operand())))
    }

    #[inline(always)]
    fn execute(&mut self, primitive: Option<Primitive>, xt: Xt) -> Step<Option<Xt>> {
        match primitive {
            Some(primitive) => self.perform(primitive, xt),
            None => self.enter(xt).map(|()| None),
        }
    }
}

struct Chain<const HIGH_FIRST: bool, const RISING: bool>;

macro_rules! handlers {
    ($($code:literal)*) => { [$(Self::handle::<$code>),*] };
}

impl<const HIGH_FIRST: bool, const RISING: bool> Chain<HIGH_FIRST, RISING> {
    const HANDLERS: &[Handler; HANDLED] = &handlers!(
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
        32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63
        64 65 66 67 68 69 70 71 72 73 74 75 76 77 78
    );

    /// Runs `xt` and then the thread at `ip`.
    fn run(core: &mut Core, ip: &mut Addr, mut xt: Xt, _: bool) -> Event {
        let order = Inner::<HIGH_FIRST, RISING>::ORDER;
        loop {
            let kept = (core.fuel - CHAIN).max(0);
            core.fuel -= kept;
            let (sp, rp) = (core.data.top, core.returns.top);
            Self::dispatch(core, xt, *ip, sp, core.memory.get(sp, order), rp);
            core.fuel += kept;
            *ip = core.scratch.ip;
            match core.scratch.end {
                Event::OutOfFuel if kept > 0 && core.resume_points[ip.index()].is_some() => {
                    return Event::Native;
                }
                Event::OutOfFuel if kept > 0 => xt = Xt::from_cell(core.memory.get(*ip, order)),
                event => return event,
            }
            *ip += CELL;
        }
    }

    #[inline(always)]
    fn dispatch(core: &mut Core, xt: Xt, ip: Addr, sp: Addr, top: Cell, rp: Addr) {
        let code = core.memory.get(xt.0, Inner::<HIGH_FIRST, RISING>::ORDER);
        match Self::HANDLERS.get(usize::from(number_of(code))) {
            Some(handler) => handler(core, xt, ip, sp, top, rp),
            None => {
                cold_path();
                Self::handle::<0>(core, xt, ip, sp, top, rp)
            }
        }
    }

    /// The handler for the primitive with this `NUMBER`. That for 0 takes all other code fields.
    #[inline(never)]
    fn handle<const NUMBER: Cell>(
        core: &mut Core,
        xt: Xt,
        ip: Addr,
        sp: Addr,
        top: Cell,
        rp: Addr,
    ) {
        let mut inner = Inner::<HIGH_FIRST, RISING> {
            core,
            ip,
            sp,
            rp,
            top,
        };
        let next = inner.advance(const { Primitive::from_number(NUMBER) }, xt);
        if let Ok(xt) = next {
            let code = inner.cell(xt.0);
            macro_rules! try_successors {
                ($($index:literal)*) => {$(
                    if let Some(likely) = const { successor(NUMBER, $index) }
                        && code == likely.code()
                    {
                        let next = inner.advance(Some(likely), xt);
                        return Self::go_on(inner, next);
                    }
                )*};
            }
            try_successors!(0 1 2);
        }
        Self::go_on(inner, next);
    }

    #[inline(always)]
    fn go_on(inner: Inner<HIGH_FIRST, RISING>, next: Step<Xt>) {
        match next {
            Ok(xt) => Self::dispatch(inner.core, xt, inner.ip, inner.sp, inner.top, inner.rp),
            Err(event) => {
                cold_path();
                (inner.core.data.top, inner.core.returns.top) = (inner.sp, inner.rp);
                (inner.core.scratch.ip, inner.core.scratch.end) = (inner.ip, event);
            }
        }
    }
}
