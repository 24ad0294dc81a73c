//! Getting from one word to the next. Nothing here changes what a program does.
//!
//! [`Inner::walk`] is the plain way, a `match` in a loop. It serves for a single word, and where
//! the stacks overlap, so that a push on one may change the top of the other.
//!
//! Otherwise each primitive has a *handler*: [`Inner::perform`] for that primitive alone, and then a
//! call of the next word's handler. The optimiser makes that call a jump, and the processor predicts
//! a jump for each primitive much better than a single one for all. Rust does not promise the jump,
//! so a *chain* of handlers returns after as many words as the host's stack could hold as calls.

use std::hint::cold_path;

use super::{Event, Inner, Step};
use crate::engine::core::{Core, Registers};
use crate::engine::primitives::Primitive;
use crate::vm::cell::{Addr, CELL, Cell, Xt};
use crate::vm::settings::{ByteOrder, Growth};

/// The most counted words in a chain. Unoptimised handlers have large frames.
const CHAIN: i32 = if cfg!(debug_assertions) { 64 } else { 1024 };
/// The codes below this have handlers of their own.
const HANDLED: usize = 64;
const _: () = assert!(
    Primitive::BEFORE_SERVICES < HANDLED,
    "every primitive but the services needs a handler"
);

/// Where frames are small, words that deepen the data stack go uncounted. Its size limits them.
const fn is_counted(code: Cell) -> bool {
    match Primitive::from_code(code) {
        Some(primitive) if !cfg!(debug_assertions) => {
            primitive.describe().gives.len() <= primitive.describe().takes.len()
        }
        _ => true,
    }
}

/// Takes the core, the word to run, and `ip`, `sp` and `top`: all that x86-64 passes in registers.
type Handler = fn(&mut Core, Xt, Addr, Addr, Cell, Link);

/// `rp` in the low half. The high half counts the words that are left to the chain.
#[derive(Clone, Copy)]
struct Link(i32);

impl Link {
    fn new(rp: Addr) -> Self {
        Self((CHAIN - 1) << 16 | i32::from(rp.0))
    }

    #[inline(always)]
    fn rp(self) -> Addr {
        Addr(self.0 as Cell)
    }

    #[inline(always)]
    fn next(self, rp: Addr, is_counted: bool) -> Option<Self> {
        let moved = self.0 & !0xFFFF | i32::from(rp.0);
        match is_counted {
            true => Some(Self(moved.wrapping_sub(1 << 16))).filter(|link| link.0 >= 0),
            false => Some(Self(moved)),
        }
    }
}

/// What a chain reads besides its registers, and what it leaves. This lies in the [`Core`], as a
/// handler has no register for another pointer, and a result would keep its last call a call.
/// All zeros is a valid value.
pub(crate) struct Scratch {
    ip: Addr,
    end: End,
}

#[derive(Clone, Copy)]
#[repr(u8)]
enum End {
    /// The next chain starts with this word.
    Before(Xt),
    At(Event),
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
    let is_free = !is_lent && !core.data.overlaps(&core.returns);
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
    );

    /// Runs `xt` and then the thread at `ip`.
    fn run(core: &mut Core, ip: &mut Addr, mut xt: Xt, _: bool) -> Event {
        loop {
            let (sp, link) = (core.data.top, Link::new(core.returns.top));
            let top = core.memory.get(sp, Inner::<HIGH_FIRST, RISING>::ORDER);
            Self::dispatch(core, xt, *ip, sp, top, link);
            *ip = core.scratch.ip;
            match core.scratch.end {
                End::Before(next) => xt = next,
                End::At(event) => return event,
            }
        }
    }

    #[inline(always)]
    fn dispatch(core: &mut Core, xt: Xt, ip: Addr, sp: Addr, top: Cell, link: Link) {
        let code = core.memory.get(xt.0, Inner::<HIGH_FIRST, RISING>::ORDER);
        match Self::HANDLERS.get(usize::from(code)) {
            Some(handler) => handler(core, xt, ip, sp, top, link),
            None => {
                cold_path();
                Self::handle::<0>(core, xt, ip, sp, top, link)
            }
        }
    }

    /// The handler for a code field that holds `CODE`. That for 0 also takes all the high codes.
    #[inline(never)]
    fn handle<const CODE: Cell>(
        core: &mut Core,
        xt: Xt,
        ip: Addr,
        sp: Addr,
        top: Cell,
        link: Link,
    ) {
        let rp = link.rp();
        let mut inner = Inner::<HIGH_FIRST, RISING> {
            core,
            ip,
            sp,
            rp,
            top,
        };
        let done = inner.execute(const { Primitive::from_code(CODE) }, xt);
        let next = done.map(|executed| executed.unwrap_or_else(|| Xt::from_cell(inner.operand())));
        if let (Ok(xt), Some(link)) = (next, link.next(inner.rp, const { is_counted(CODE) })) {
            return Self::dispatch(inner.core, xt, inner.ip, inner.sp, inner.top, link);
        }
        cold_path();
        (inner.core.data.top, inner.core.returns.top) = (inner.sp, inner.rp);
        inner.core.scratch.ip = inner.ip;
        inner.core.scratch.end = next.map_or_else(End::At, End::Before);
    }
}
