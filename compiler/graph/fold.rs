//! Algebra: the rewrites that hold for any operands, applied as instructions are made.
//!
//! They leave a constant on the right of a commutative operation, and an address's constant
//! outermost in its sum, where it can become a displacement.

use forthc_runtime::vm::layout::DICTIONARY;

use super::Binary::{self, *};
use super::{Block, Extension, Function, Op, Value};

impl Function {
    /// The value of `op`, for which this appends to `block` whatever is needed.
    pub fn emit(&mut self, block: Block, op: Op) -> Value {
        match self.fold(block, &op) {
            Some(value) => value,
            None => self.append(block, op),
        }
    }

    pub fn binary(&mut self, block: Block, binary: Binary, a: Value, b: Value) -> Value {
        self.emit(block, Op::Binary(binary, a, b))
    }

    /// `binary` with a constant on its right.
    pub fn immediate(&mut self, block: Block, binary: Binary, a: Value, number: i64) -> Value {
        let b = self.constant(number);
        self.binary(block, binary, a, b)
    }

    pub fn extend(&mut self, block: Block, extension: Extension, value: Value) -> Value {
        self.emit(block, Op::Extend(extension, value))
    }

    /// The other operand and the constant, if `value` is `binary` with a constant on its right.
    pub fn as_immediate(&self, binary: Binary, value: Value) -> Option<(Value, i64)> {
        match self[value] {
            Op::Binary(found, a, b) if found == binary => Some((a, self.as_constant(b)?)),
            _ => None,
        }
    }

    /// `value` as some value plus a constant, which may be 0.
    pub fn as_sum(&self, value: Value) -> (Value, i64) {
        self.as_immediate(Add, value).unwrap_or((value, 0))
    }

    /// Whether `value` is 0 or 1 by its very form.
    pub fn is_flag(&self, value: Value) -> bool {
        self.is_flag_within(value, 4)
    }

    fn is_flag_within(&self, value: Value, depth: u32) -> bool {
        match self[value] {
            Op::Const(number) => matches!(number, 0 | 1),
            Op::Binary(And | Or | Xor, a, b) if depth > 0 => {
                self.is_flag_within(a, depth - 1) && self.is_flag_within(b, depth - 1)
            }
            Op::Binary(binary, ..) => binary.compares(),
            _ => false,
        }
    }

    /// All ones where `flag` is 1, and else zero.
    pub fn mask(&mut self, block: Block, flag: Value) -> Value {
        let zero = self.constant(0);
        self.binary(block, Subtract, zero, flag)
    }

    /// The flag that `value` is the [`mask`](Self::mask) of. Logic and tests are done on that flag,
    /// so that a dialect whose true is -1 gets the code of one whose true is 1.
    fn as_mask(&self, value: Value) -> Option<Value> {
        match self[value] {
            Op::Binary(Subtract, zero, flag) if self.as_constant(zero) == Some(0) => {
                self.is_flag(flag).then_some(flag)
            }
            _ => None,
        }
    }

    /// A simpler value that equals `op`, if there is one. It may append to `block` to make it.
    pub fn fold(&mut self, block: Block, op: &Op) -> Option<Value> {
        match *op {
            Op::Const(number) => Some(self.constant(number)),
            Op::Extend(extension, a) => self.fold_extension(block, extension, a),
            Op::Select(flag, a, b) => self.fold_select(block, flag, a, b),
            Op::Binary(binary, a, b) => match (self.as_constant(a), self.as_constant(b)) {
                (Some(a), Some(b)) => Some(self.constant(binary.apply(a, b))),
                (Some(_), None) if binary.commutes() => Some(self.binary(block, binary, b, a)),
                (None, Some(number)) => self.fold_immediate(block, binary, a, number),
                _ => self.fold_binary(block, binary, a, b),
            },
            _ => None,
        }
    }

    fn fold_extension(&mut self, block: Block, outer: Extension, a: Value) -> Option<Value> {
        match self[a] {
            Op::Const(number) => Some(self.constant(outer.apply(number))),
            Op::Extend(inner, _) if outer.min() <= inner.min() && inner.max() <= outer.max() => {
                Some(a)
            }
            Op::Extend(inner, b) if inner.bits >= outer.bits => Some(self.extend(block, outer, b)),
            // An address that has wrapped past 7FFF has no useful range, though its sum has.
            Op::Binary(binary @ (Add | Subtract), b, c)
                if self
                    .address_sum(outer, b)
                    .or(self.address_sum(outer, c))
                    .is_some() =>
            {
                let [b, c] =
                    [b, c].map(|operand| self.address_sum(outer, operand).unwrap_or(operand));
                let sum = self.binary(block, binary, b, c);
                Some(self.extend(block, outer, sum))
            }
            _ if outer.min() < 0 && self.as_mask(a).is_some() => Some(a),
            _ => self.is_flag(a).then_some(a),
        }
    }

    /// Whether `value` is something plus a constant that is as large as an address.
    fn is_address(&self, value: Value) -> bool {
        self.as_sum(value).1.unsigned_abs() >= DICTIONARY.0.into()
    }

    /// The sum or the difference of `a` and `b`, with their constants added last.
    pub fn displaced(&mut self, block: Block, binary: Binary, a: Value, b: Value) -> Value {
        let ((x, m), (y, n)) = (self.as_sum(a), self.as_sum(b));
        let inner = self.binary(block, binary, x, y);
        self.immediate(block, Add, inner, binary.apply(m, n))
    }

    /// The sum that `value` wraps, if it looks like an address and `outer` wraps it no less.
    fn address_sum(&self, outer: Extension, value: Value) -> Option<Value> {
        match self[value] {
            Op::Extend(inner, sum) if inner.bits >= outer.bits => {
                self.is_address(sum).then_some(sum)
            }
            _ => None,
        }
    }

    fn fold_select(&mut self, block: Block, flag: Value, a: Value, b: Value) -> Option<Value> {
        if let Some(number) = self.as_constant(flag) {
            return Some(if number != 0 { a } else { b });
        }
        // A choice between neighbours is a flag added to the lesser.
        let (test, lesser) = match self.difference(a, b)? {
            0 => return Some(a),
            1 => (Unequal, b),
            -1 => (Equal, a),
            _ => return None,
        };
        let flag = self.immediate(block, test, flag, 0);
        Some(self.binary(block, Add, lesser, flag))
    }

    /// `a - b`, if that is a constant by their very forms.
    pub fn difference(&self, a: Value, b: Value) -> Option<i64> {
        if let Some((a, b)) = self.as_constant(a).zip(self.as_constant(b)) {
            return Some(a.wrapping_sub(b));
        }
        let ((a, x), (b, y)) = (self.as_sum(a), self.as_sum(b));
        (a == b).then(|| x.wrapping_sub(y))
    }

    fn fold_immediate(&mut self, block: Block, binary: Binary, a: Value, n: i64) -> Option<Value> {
        let nested = self.as_immediate(binary, a);
        Some(match (binary, n) {
            (Add | Subtract | Or | Xor | ShiftLeft | ShiftRight, 0) => a,
            (Multiply | Divide(_), 1) | (And, -1) => a,
            (Multiply | And, 0) | (Remainder(_), 1) => self.constant(0),
            (Subtract, _) => self.immediate(block, Add, a, n.wrapping_neg()),
            (Multiply, 2..) if n.count_ones() == 1 => {
                self.immediate(block, ShiftLeft, a, n.trailing_zeros().into())
            }
            (Add | Multiply | And | Or | Xor, _) if let Some((b, m)) = nested => {
                self.immediate(block, binary, b, binary.apply(m, n))
            }
            (ShiftLeft | ShiftRight, 0..32) if let Some((b, m @ 0..32)) = nested => {
                self.immediate(block, binary, b, m + n)
            }
            (Multiply | ShiftLeft, _) if let Some((b, m)) = self.as_immediate(Add, a) => {
                let scaled = self.immediate(block, binary, b, n);
                self.immediate(block, Add, scaled, binary.apply(m, n))
            }
            (And, 1) | (Unequal, 0) if self.is_flag(a) => a,
            (And, 1) | (Equal | Unequal, 0) if let Some(flag) = self.as_mask(a) => {
                self.immediate(block, binary, flag, n)
            }
            (Xor, -1) if let Some(flag) = self.as_mask(a) => {
                let opposite = self.immediate(block, Equal, flag, 0);
                self.mask(block, opposite)
            }
            (Equal | Unequal, 0) if let Op::Binary(Subtract | Xor, b, c) = self[a] => {
                self.binary(block, binary, b, c)
            }
            (Equal, 0) | (Xor, 1)
                if let Op::Binary(inner, b, c) = self[a]
                    && let Some((negated, b, c)) = inner.negated(b, c) =>
            {
                self.binary(block, negated, b, c)
            }
            // Two cells differ by zero in 16 bits just when their low halves are equal.
            (Equal | Unequal, 0)
                if let Op::Extend(extension, inner) = self[a]
                    && let Op::Binary(Subtract, b, c) = self[inner] =>
            {
                let [b, c] = [b, c].map(|operand| self.extend(block, extension, operand));
                self.binary(block, binary, b, c)
            }
            _ => return None,
        })
    }

    fn fold_binary(&mut self, block: Block, binary: Binary, a: Value, b: Value) -> Option<Value> {
        Some(match binary {
            And | Or if a == b => a,
            Subtract | Xor | Equal | Unequal | Less | AtMost | Precedes if a == b => {
                self.constant(binary.apply(0, 0))
            }
            Precedes
                if let Op::Extend(Extension::CELL, sum) = self[a]
                    && let Some(step) = self.difference(sum, b) =>
            {
                self.constant(binary.apply(step, 0))
            }
            And | Or | Xor if let Some((a, b)) = self.as_mask(a).zip(self.as_mask(b)) => {
                let flag = self.binary(block, binary, a, b);
                self.mask(block, flag)
            }
            Add | Subtract if let Some(flag) = self.as_mask(b) => {
                self.binary(block, if binary == Add { Subtract } else { Add }, a, flag)
            }
            Add if let Some(flag) = self.as_mask(a) => self.binary(block, Subtract, b, flag),
            Add if a == b => self.immediate(block, ShiftLeft, a, 1),
            Add | Subtract if self.is_address(a) || self.is_address(b) => {
                self.displaced(block, binary, a, b)
            }
            _ => return None,
        })
    }
}
