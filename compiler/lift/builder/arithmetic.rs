//! The lowering of each computed primitive.

use forthc_runtime::{Addr, Primitive};

use super::{Builder, Known, Slot};
use crate::graph::Binary::{self, *};
use crate::graph::{Division, Extension, Op, Side, Value};
use crate::lift::plan::Lift;

fn divides(primitive: Primitive) -> bool {
    use Primitive::*;
    matches!(
        primitive,
        Divide
            | DivideSigned
            | DivideUnsigned
            | Quotient
            | Modulo
            | Scale
            | FloorDivide
            | FloorDivideSigned
            | FloorQuotient
            | FloorModulo
    )
}

/// The primitive that gives 1 where this one gives -1.
fn comparison_of(mask: Primitive) -> Primitive {
    match mask {
        Primitive::MaskEqual => Primitive::Equal,
        Primitive::MaskLess => Primitive::Less,
        Primitive::MaskGreater => Primitive::Greater,
        Primitive::MaskBelow => Primitive::Below,
        Primitive::MaskZero => Primitive::Zero,
        Primitive::MaskNegative => Primitive::Negative,
        _ => unreachable!("{mask:?} has no lowering"),
    }
}

impl Builder {
    pub fn compute(&mut self, primitive: Primitive) -> Lift {
        let description = primitive.describe();
        self.need(Side::Data, description.takes.len())?;
        if divides(primitive) {
            let [divisor] = self.peek(Side::Data)?;
            let is_zero = self.is_zero(divisor);
            self.guard(is_zero);
        }
        let slots = self.drop(Side::Data, description.takes.len());
        let copy = |name| description.takes.iter().position(|taken| taken == name);
        let copies: Option<Vec<usize>> = description.gives.iter().map(copy).collect();
        let results = match copies {
            Some(copies) => copies.into_iter().map(|index| slots[index]).collect(),
            None => self.results(primitive, &slots),
        };
        for result in results {
            self.push_slot(Side::Data, result);
        }
        Ok(())
    }

    fn is_zero(&mut self, slot: Slot) -> Value {
        match self.truth(slot) {
            Some(truth) => self.cell((!truth).into()),
            None => self.immediate(Equal, slot.value, 0),
        }
    }

    /// A cell that a branch has found to be zero is that constant, which makes `?DUP 0 = IF` even.
    fn operand(&mut self, slot: Slot) -> Slot {
        match slot.known {
            Known::Truth(false) => Slot::plain(self.cell(0)),
            _ => slot,
        }
    }

    fn results(&mut self, primitive: Primitive, slots: &[Slot]) -> Vec<Slot> {
        let slots = &Vec::from_iter(slots.iter().map(|&slot| self.operand(slot)));
        let operands: Vec<Value> = slots.iter().map(|slot| slot.value).collect();
        let pair = match (primitive, operands.as_slice()) {
            (Primitive::AddDouble, &[lo1, hi1, lo2, hi2]) => {
                let (a, b) = (self.join_halves(lo1, hi1), self.join_halves(lo2, hi2));
                let sum = self.binary(Add, a, b);
                self.split(sum)
            }
            (Primitive::MultiplySigned, &[a, b]) => {
                let product = self.binary(Multiply, a, b);
                self.split(product)
            }
            (Primitive::MultiplyUnsigned, &[a, b]) => {
                let product = self.unsigned(Multiply, a, b);
                self.split(product)
            }
            (Primitive::Divide, &[a, b]) => self.divide(a, b),
            (Primitive::DivideSigned, &[lo, hi, divisor]) => {
                let dividend = self.join_halves(lo, hi);
                self.divide(dividend, divisor)
            }
            (Primitive::FloorDivide, &[a, b]) => self.divide_down(a, b),
            (Primitive::FloorDivideSigned, &[lo, hi, divisor]) => {
                let dividend = self.join_halves(lo, hi);
                self.divide_down(dividend, divisor)
            }
            (Primitive::DivideUnsigned, &[lo, hi, divisor]) => {
                let double = self.join_halves(lo, hi);
                let dividend = self.extend(Extension::UNSIGNED_DOUBLE, double);
                let divisor = self.extend(Extension::UNSIGNED, divisor);
                self.divide(dividend, divisor)
            }
            _ => return vec![self.single_result(primitive, slots)],
        };
        pair.map(Slot::plain).to_vec()
    }

    fn single_result(&mut self, primitive: Primitive, slots: &[Slot]) -> Slot {
        let (a, b) = (slots[0].value, slots[slots.len() - 1].value);
        let value = match primitive {
            Primitive::Add => self.wrapping(Add, a, b),
            Primitive::Subtract => self.wrapping(Subtract, a, b),
            Primitive::Multiply => self.wrapping(Multiply, a, b),
            Primitive::Increment => self.stepped(Add, a),
            Primitive::Decrement => self.stepped(Subtract, a),
            Primitive::Double => self.stepped(ShiftLeft, a),
            Primitive::Halve => self.stepped(ShiftRight, a),
            Primitive::Quotient => self.divide(a, b)[1],
            Primitive::Modulo => self.divide(a, b)[0],
            Primitive::FloorQuotient => self.divide_down(a, b)[1],
            Primitive::FloorModulo => self.divide_down(a, b)[0],
            Primitive::Scale => {
                let product = self.binary(Multiply, a, slots[1].value);
                self.divide(product, b)[1]
            }
            Primitive::And => self.binary(And, a, b),
            Primitive::Or => self.binary(Or, a, b),
            Primitive::Xor => self.binary(Xor, a, b),
            Primitive::ShiftLeft => self.shift(ShiftLeft, a, b),
            Primitive::ShiftSigned => self.shift(ShiftRight, a, b),
            Primitive::ShiftRight => {
                let bits = self.extend(Extension::UNSIGNED, a);
                self.shift(ShiftRight, bits, b)
            }
            Primitive::Equal => self.binary(Equal, a, b),
            Primitive::Less => self.binary(Less, a, b),
            Primitive::Greater => self.binary(Less, b, a),
            Primitive::Below => self.unsigned(Less, a, b),
            Primitive::Zero => self.is_zero(slots[0]),
            Primitive::Negative => self.immediate(Less, a, 0),
            _ => {
                let flag = self.single_result(comparison_of(primitive), slots);
                self.function.mask(self.path.block, flag.value)
            }
        };
        let addresses = slots
            .iter()
            .filter(|slot| slot.return_address().is_some())
            .count();
        let moves_address = match primitive {
            Primitive::Add | Primitive::Increment | Primitive::Decrement => addresses == 1,
            Primitive::Subtract => addresses == 1 && slots[0].return_address().is_some(),
            _ => false,
        };
        match self.as_cell(value) {
            Some(cell) if moves_address => self.return_address(Addr(cell)),
            _ => Slot::plain(value),
        }
    }

    fn wrapping(&mut self, binary: Binary, a: Value, b: Value) -> Value {
        let exact = self.binary(binary, a, b);
        self.extend(Extension::CELL, exact)
    }

    /// `binary` by one.
    fn stepped(&mut self, binary: Binary, a: Value) -> Value {
        let one = self.cell(1);
        self.wrapping(binary, a, one)
    }

    fn unsigned(&mut self, binary: Binary, a: Value, b: Value) -> Value {
        let [a, b] = [a, b].map(|cell| self.extend(Extension::UNSIGNED, cell));
        self.binary(binary, a, b)
    }

    /// Any count from 16 up shifts a whole cell out.
    fn shift(&mut self, binary: Binary, a: Value, count: Value) -> Value {
        let (count, whole) = (self.extend(Extension::UNSIGNED, count), self.cell(16));
        let is_less = self.binary(Less, count, whole);
        let count = self.emit(Op::Select(is_less, count, whole));
        self.wrapping(binary, a, count)
    }

    fn divide(&mut self, dividend: Value, divisor: Value) -> [Value; 2] {
        [Remainder, Divide].map(|binary| self.wrapping(binary(Division::Wide), dividend, divisor))
    }

    /// Corrects a division toward zero. Ranges remove that again, where no operand is negative.
    fn divide_down(&mut self, dividend: Value, divisor: Value) -> [Value; 2] {
        let known = self.function.as_constant(divisor).filter(|&it| it > 0);
        if let Some(power) = known.filter(|it| it.count_ones() == 1) {
            let shift = self.cell(power.trailing_zeros() as u16);
            let quot = self.wrapping(ShiftRight, dividend, shift);
            return [self.immediate(And, dividend, power - 1), quot];
        }
        let [rem, quot] = [Remainder, Divide]
            .map(|binary| self.binary(binary(Division::Wide), dividend, divisor));
        // All ones if the remainder's sign is opposed to the divisor's, and else zero.
        let opposed = match known {
            Some(_) => rem,
            None => {
                let (is_negative, zero) = (self.immediate(Less, divisor, 0), self.cell(0));
                let negated = self.binary(Subtract, zero, rem);
                self.emit(Op::Select(is_negative, negated, rem))
            }
        };
        let lacks = self.immediate(ShiftRight, opposed, 16);
        let lack = self.binary(And, lacks, divisor);
        [
            self.wrapping(Add, rem, lack),
            self.wrapping(Add, quot, lacks),
        ]
    }

    fn split(&mut self, double: Value) -> [Value; 2] {
        let high = self.immediate(ShiftRight, double, 16);
        let halves = [double, high].map(|half| self.extend(Extension::CELL, half));
        self.doubles.insert(halves, double);
        halves
    }

    /// The signed double number with these halves.
    fn join_halves(&mut self, low: Value, high: Value) -> Value {
        if let Some(&double) = self.doubles.get(&[low, high]) {
            return self.extend(Extension::DOUBLE, double);
        }
        if let Op::Extend(Extension::CELL, shifted) = self.function[high]
            && self.function.as_immediate(ShiftRight, shifted) == Some((low, 15))
        {
            return low;
        }
        let low = self.extend(Extension::UNSIGNED, low);
        let high = self.immediate(ShiftLeft, high, 16);
        self.binary(Add, high, low)
    }
}
