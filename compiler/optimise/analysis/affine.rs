//! Addresses as sums of multiples, modulo 64 Ki, which shows two to be equal or apart.

use std::collections::BTreeMap;

use forthc_runtime::Cell;

use crate::graph::{Binary, Block, Extension, Function, Op, Value};

/// Deeper operands are taken as terms.
const MOST_DEPTH: u32 = 8;

/// What equals a value in its low 16 bits.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Affine {
    /// Each value with its factor.
    pub terms: BTreeMap<Value, Cell>,
    pub constant: Cell,
}

impl Affine {
    pub fn of(function: &Function, value: Value) -> Self {
        let mut sum = Self::default();
        sum.add(function, value, 1, MOST_DEPTH);
        sum.terms.retain(|_, factor| *factor != 0);
        sum
    }

    fn add(&mut self, function: &Function, value: Value, factor: Cell, depth: u32) {
        let mut add = |value, factor| self.add(function, value, factor, depth - 1);
        let constant = |value| function.as_constant(value);
        match function[value] {
            Op::Const(number) => {
                self.constant = (self.constant).wrapping_add(factor.wrapping_mul(number as Cell));
            }
            Op::Extend(extension, a) if depth > 0 && extension.bits >= Cell::BITS => add(a, factor),
            Op::Binary(binary @ (Binary::Add | Binary::Subtract), a, b) if depth > 0 => {
                add(a, factor);
                add(b, binary.apply(0, factor.into()) as Cell);
            }
            Op::Binary(binary @ (Binary::Multiply | Binary::ShiftLeft), a, b)
                if depth > 0
                    && let Some(number) = constant(b) =>
            {
                add(a, binary.apply(factor.into(), number) as Cell);
            }
            _ => {
                let held = self.terms.entry(value).or_default();
                *held = held.wrapping_add(factor);
            }
        }
    }

    /// `self - other`, if that is a constant.
    pub fn distance(&self, other: &Self) -> Option<i16> {
        (self.terms == other.terms).then(|| self.constant.wrapping_sub(other.constant) as i16)
    }

    /// Appends to `block` what makes this address, with each term replaced `with` another.
    pub fn address(
        &self,
        function: &mut Function,
        block: Block,
        with: impl Fn(Value) -> Value,
    ) -> Value {
        let mut sum = function.constant(self.constant.into());
        for (&term, &factor) in &self.terms {
            let scaled = function.immediate(block, Binary::Multiply, with(term), factor.into());
            sum = function.binary(block, Binary::Add, scaled, sum);
        }
        function.extend(block, Extension::UNSIGNED, sum)
    }
}
