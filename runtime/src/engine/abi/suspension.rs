//! How a general word hands one word to the machine, and is taken up again just where it was.
//!
//! It puts its cells on the stacks and returns a [`Suspension`] in place of an address. Its callers
//! pass that on, as they do any address that is not theirs. At the task's next turn, the machine
//! calls the same function with the same number, which tells it what it had inlined at that point.

use crate::vm::cell::{Addr, Xt};

/// Set in a number that is a suspension.
pub const FLAG: u64 = 1 << 17;
/// Where [`Suspension::site`] is in that number.
pub const SITE_SHIFT: u32 = 18;
/// The bits of [`Suspension::word`].
pub const WORD: u64 = 0xFFFF << 32;
/// Where [`Suspension::function`] is.
pub const FUNCTION_SHIFT: u32 = 48;
/// How many sites a function may have.
pub const SITES: u16 = 1 << (32 - SITE_SHIFT);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suspension {
    /// Where the interpreter would go on, after the word.
    pub ip: Addr,
    /// The word for the machine to run, or `None` if the task only gives up its turn.
    pub word: Option<Xt>,
    /// A resume point of the function, or 0 if the task is to go on by the one at `ip`.
    pub function: Addr,
    /// Which of the function's suspensions it is.
    pub site: u16,
}

impl Suspension {
    pub fn encode(self) -> u64 {
        let word = self.word.map_or(0, Xt::cell);
        (u64::from(self.ip.0) | FLAG | u64::from(self.site) << SITE_SHIFT)
            | (u64::from(word) << 32 | u64::from(self.function.0) << FUNCTION_SHIFT)
    }

    #[inline(always)]
    pub fn decode(number: u64) -> Option<Self> {
        let word = (number >> 32) as u16;
        (number & FLAG != 0).then_some(Self {
            ip: Addr(number as u16),
            word: (word != 0).then_some(Xt::from_cell(word)),
            function: Addr((number >> FUNCTION_SHIFT) as u16),
            site: (number as u32 >> SITE_SHIFT) as u16,
        })
    }
}
