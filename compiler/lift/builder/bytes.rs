//! Cells as pairs of bytes. What has been split or joined is remembered, so that a cell that passes
//! from one CODE word to the next is not put together only to be taken apart.

use std::collections::HashMap;

use super::Builder;
use crate::graph::{Binary, Extension, Value};

#[derive(Default)]
pub(super) struct Bytes {
    /// The low and the high byte that each value was joined from.
    halves: HashMap<Value, [Value; 2]>,
    /// The value that each byte was taken from, and which half it is.
    wholes: HashMap<Value, (Value, usize)>,
}

impl Builder {
    /// The low byte of a cell for a `half` of 0, or the high one for 1.
    pub fn byte_of(&mut self, whole: Value, half: usize) -> Value {
        if let Some(halves) = self.bytes.halves.get(&whole) {
            return halves[half];
        }
        let shifted = self.immediate(Binary::ShiftRight, whole, 8 * half as i64);
        let byte = self.immediate(Binary::And, shifted, 0xFF);
        if self.as_cell(byte).is_none() {
            self.bytes.wholes.insert(byte, (whole, half));
        }
        byte
    }

    /// The 16 bits of a low byte and a high one, with this `extension`.
    pub fn join_bytes(&mut self, halves @ [low, high]: [Value; 2], extension: Extension) -> Value {
        if let [Some(&(whole, 0)), Some(&(other, 1))] = halves.map(|it| self.bytes.wholes.get(&it))
            && whole == other
        {
            return self.extend(extension, whole);
        }
        let shifted = self.immediate(Binary::ShiftLeft, high, 8);
        let sum = self.binary(Binary::Add, shifted, low);
        let whole = self.extend(extension, sum);
        if self.as_cell(whole).is_none() {
            self.bytes.halves.insert(whole, halves);
        }
        whole
    }
}
