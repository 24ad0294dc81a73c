//! Division by a constant, as a multiplication and a shift.
//!
//! Let `m` be the least whole number above `2^s / d`, and `e = m·d − 2^s`. While `|x|·e < 2^s`,
//! `x·m >> s` is `x / d` for a natural `x`, and one less than that for a negative one. The range of
//! `x` says how small `s` can be, and whether the sign needs any thought.

use super::interval::Interval;
use super::ranges::Ranges;
use super::rewrite::rewrite;
use crate::graph::Binary::*;
use crate::graph::flow::Flow;
use crate::graph::{Block, Function, Op, Value};

pub(super) fn divide_by_constants(function: &mut Function) {
    let divides = |value| {
        [Divide, Remainder]
            .iter()
            .any(|&op| function.as_immediate(op, value).is_some())
    };
    if !function.instructions().any(divides) {
        return;
    }
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    rewrite(function, &flow.order, |function, block, value, op| {
        let Op::Binary(binary @ (Divide | Remainder), dividend, divisor) = *op else {
            return None;
        };
        let divisor = function
            .as_constant(divisor)
            .filter(|&divisor| divisor != 0)?;
        let range = ranges.at(block, function[value].operands().next()?);
        let size = divisor.checked_abs()?;
        if range.low >= 0 && size.count_ones() == 1 && binary == Remainder {
            return Some(function.immediate(block, And, dividend, size - 1));
        }
        let quotient = quotient(function, block, dividend, range, size)?;
        Some(match binary {
            Divide => function.immediate(block, Multiply, quotient, divisor.signum()),
            _ => {
                let whole = function.immediate(block, Multiply, quotient, size);
                function.binary(block, Subtract, dividend, whole)
            }
        })
    });
}

fn quotient(
    function: &mut Function,
    block: Block,
    x: Value,
    range: Interval,
    d: i64,
) -> Option<Value> {
    if range.low >= 0 && d.count_ones() == 1 {
        return Some(function.immediate(block, ShiftRight, x, d.ilog2().into()));
    }
    let (multiplier, shift) = reciprocal(range.magnitude(), d)?;
    let product = function.immediate(block, Multiply, x, multiplier);
    let floor = function.immediate(block, ShiftRight, product, shift);
    if range.low >= 0 {
        return Some(floor);
    }
    let sign = function.immediate(block, ShiftRight, x, 63);
    Some(function.binary(block, Subtract, floor, sign))
}

/// `m` and `s` for dividends up to `largest` in size, if their products fit.
fn reciprocal(largest: u64, d: i64) -> Option<(i64, i64)> {
    let (largest, d) = (i128::from(largest), i128::from(d));
    (0..62).find_map(|shift| {
        let multiplier = (1 << shift) / d + 1;
        let is_exact = largest * (multiplier * d - (1 << shift)) < 1 << shift;
        (is_exact && largest * multiplier <= i64::MAX.into()).then_some((multiplier as i64, shift))
    })
}

#[cfg(test)]
mod tests {
    use super::reciprocal;

    #[test]
    fn reciprocals_are_exact_up_to_their_bounds() {
        for d in (1..=1100).chain([9999, 32767, 32768, 65535]) {
            for largest in [1, 255, 32768, 1 << 30] {
                let (m, s) = reciprocal(largest as u64, d).unwrap();
                let edges = [
                    0,
                    1,
                    d - 1,
                    d,
                    d + 1,
                    largest / d * d - 1,
                    largest / d * d,
                    largest,
                ];
                for x in edges
                    .into_iter()
                    .filter(|x: &i64| x.abs() <= largest)
                    .flat_map(|x| [x, -x])
                {
                    assert_eq!(((x * m) >> s) - (x >> 63), x / d, "{x} / {d}");
                }
            }
        }
    }
}
