//! Machine code that was not written for the 1802.
//!
//! Programs lay such code with `C,` or with an assembler of their own, so only its bytes can tell.
//! The 1802 would run them as nonsense, and stop at some instruction that the author never wrote.

use std::fmt;

use crate::devices::board::processor::is_z80;
use crate::engine::primitives::Primitive;
use crate::vm::layout::user;
use crate::vm::memory::Memory;
use crate::vm::provenance::{Definition, Provenance};

/// `SEP C`, by which 1802 code goes back to Forth.
const RETURN: u8 = 0xDC;

/// A word whose machine code never goes back to Forth as 1802 code does.
pub struct ForeignCode<'m> {
    pub word: &'m Definition,
    /// The processor whose jump to `NEXT` it ends with.
    pub processor: Option<&'static str>,
}

impl<'m> ForeignCode<'m> {
    pub fn of(word: &'m Definition, memory: &Memory, provenance: &Provenance) -> Option<Self> {
        let start = memory.pointer(word.xt.0);
        let here = memory.pointer(user::DP);
        let is_code = Primitive::from_code(start.0).is_none()
            && !is_z80(memory)
            && provenance.is_own(start)
            && start < here
            && !provenance.is_threaded(start);
        let end = provenance.definition_end(start).unwrap_or(here).min(here);
        let length = end.0.checked_sub(start.0).filter(|_| is_code)?;
        let mut bytes = Vec::from_iter(start.span(length).map(|at| memory.byte(at)));
        // The next `CODE` word may have skipped to a new page.
        let skipped = provenance.span_at(end).map_or(0, |next| end - next.start);
        bytes.truncate(length.saturating_sub(skipped).into());
        let (processor, before) = match &bytes[..] {
            [before @ .., 0xC3, _, _] => (Some("an 8080 or a Z80"), before),
            [before @ .., 0x4C, _, _] => (Some("a 6502"), before),
            [before @ .., 0x7E, _, _] => (Some("a 6800 or a 6809"), before),
            [before @ .., 0xDD | 0xFD, 0xE9] => (Some("a Z80"), before),
            [before @ .., 0xE9, _, _] => (Some("an 8086"), before),
            // `LBR` may lead to the code of another word.
            [.., 0xC0, _, _] | [] => return None,
            all => (None, all),
        };
        let returns = before.contains(&RETURN) || bytes.last() == Some(&RETURN);
        (!returns).then_some(Self { word, processor })
    }

    pub fn help(&self) -> &'static str {
        match self.processor {
            Some(name) if name.ends_with("Z80") => {
                "machine code runs on an RCA 1802 here: give --cpu z80 in `fig` or `terse`, or rewrite the word in Forth"
            }
            Some(_) => "machine code runs on an RCA 1802 here: rewrite the word in Forth",
            None => "end it with `NEXT`; if it is for another processor, rewrite it in Forth",
        }
    }
}

impl fmt::Display for ForeignCode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.word.name;
        match self.processor {
            Some(processor) => write!(
                f,
                "`{name}` seems to be machine code for another processor, {processor}"
            ),
            None => write!(f, "`{name}` does not return to Forth as RCA 1802 code must"),
        }
    }
}
