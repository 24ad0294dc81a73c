//! Strength reduction of division: in 32 bits, once for a quotient and its remainder, or not at all.
//!
//! ```text
//! ; 0 <= x < 256
//! q = x / 10         =>    q = (x * 205) >> 11
//! r = x % 10               r = x - q * 10
//! ```
//!
//! It assumes exact ranges, and afterwards nothing divides by a constant where a product would fit.
//! Let `m` be the least whole number above `2^s / d`, and `e = m·d − 2^s`. While `|x|·e < 2^s`,
//! `x·m >> s` is `x / d` for a natural `x`, and one less than that for a negative one. The range of
//! `x` says how small `s` can be, and whether the sign needs any thought. For a divisor that a
//! loop does not change, `m` is worked out before the loop.

use std::collections::{HashMap, HashSet};

use crate::graph::Binary::*;
use crate::graph::flow::{Flow, Loops};
use crate::graph::{Block, Division, Extension, Function, Op, Value};
use crate::optimise::analysis::{Interval, Ranges};
use crate::optimise::edit::rewrite;

/// The `s` for a divisor that is not a constant. It serves any cell, and any double number.
const SCALE: i64 = 62;

pub fn reduce_division(function: &mut Function) {
    let divides = |value| matches!(function[value], Op::Binary(Divide(_) | Remainder(_), ..));
    if !function.instructions().any(divides) {
        return;
    }
    let operands_of_quotient = |value| match function[value] {
        Op::Binary(Divide(_), a, b) => Some((a, b)),
        _ => None,
    };
    let quotients: HashSet<(Value, Value)> = function
        .instructions()
        .filter_map(operands_of_quotient)
        .collect();
    let flow = Flow::of(function);
    let ranges = Ranges::of(function, &flow);
    let reciprocals = invariant_reciprocals(function, &flow, &ranges);
    rewrite(function, &flow.order, |function, block, value, op| {
        let (&Op::Binary(binary @ (Divide(_) | Remainder(_)), a, b), &Op::Binary(_, old_a, old_b)) =
            (op, &function[value])
        else {
            return None;
        };
        if function.as_constant(a) == Some(1 << SCALE) {
            return None;
        }
        let (dividend, divisor) = (ranges.at(block, old_a), ranges.at(block, old_b));
        let (size, wants_quotient) = (narrowest(dividend, divisor), matches!(binary, Divide(_)));
        let constant = function.as_constant(b).filter(|&constant| constant != 0);
        if let Some(power) =
            constant.filter(|d| d.count_ones() == 1 && dividend.low >= 0 && !wants_quotient)
        {
            return Some(function.immediate(block, And, a, power - 1));
        }
        let by_product = constant.and_then(|d| {
            let quotient = quotient(function, block, a, dividend, d.checked_abs()?)?;
            Some(function.immediate(block, Multiply, quotient, d.signum()))
        });
        let by_product = by_product.or_else(|| {
            let reciprocal = *reciprocals.get(&(block, old_b))?;
            let fits = dividend.magnitude() < 1 << 33;
            fits.then(|| by_reciprocal(function, block, a, reciprocal, dividend.hull(divisor)))
        });
        if by_product.is_none() && !wants_quotient && !quotients.contains(&(old_a, old_b)) {
            return Some(function.binary(block, Remainder(size), a, b));
        }
        let quotient = by_product.unwrap_or_else(|| function.binary(block, Divide(size), a, b));
        let whole = function.binary(block, Multiply, quotient, b);
        Some(if wants_quotient {
            quotient
        } else {
            function.binary(block, Subtract, a, whole)
        })
    });
}

/// Works out, before each innermost loop, the reciprocals of what its every pass divides by. Gives
/// them by the block that divides, and the divisor.
fn invariant_reciprocals(
    function: &mut Function,
    flow: &Flow,
    ranges: &Ranges,
) -> HashMap<(Block, Value), Value> {
    let (loops, homes) = (Loops::of(function, flow), function.homes());
    let mut reciprocals = HashMap::new();
    for (which, found) in loops.all.iter().enumerate() {
        let (&[before], false) = (found.entering.as_slice(), found.has_children) else {
            continue;
        };
        let each_pass =
            |&&block: &&Block| found.latches.iter().all(|&it| flow.dominates(block, it));
        for &block in found.blocks.iter().filter(each_pass) {
            for value in function[block].body.clone() {
                if let Op::Binary(Divide(_) | Remainder(_), _, divisor) = function[value]
                    && homes[divisor].is_some_and(|home| !loops.contains(which, home))
                    && ranges.made(divisor).magnitude() <= 1 << 16
                {
                    function.origin = function.origin_of(value);
                    let made = || reciprocal_of(function, before, divisor);
                    reciprocals.entry((block, divisor)).or_insert_with(made);
                }
            }
        }
    }
    reciprocals
}

/// `m` for an `s` of [`SCALE`], with the sign of `d`. The loop itself deals with a `d` of zero.
fn reciprocal_of(function: &mut Function, block: Block, d: Value) -> Value {
    let is_zero = function.immediate(block, Equal, d, 0);
    let (d, scale) = (
        function.binary(block, Or, d, is_zero),
        function.constant(1 << SCALE),
    );
    let truncated = function.binary(block, Divide(Division::Wide), scale, d);
    let sign = function.immediate(block, ShiftRight, d, 63);
    let away_from_zero = function.immediate(block, Or, sign, 1);
    function.binary(block, Add, truncated, away_from_zero)
}

/// `operands` includes both the dividend `x` and the divisor.
fn by_reciprocal(
    function: &mut Function,
    block: Block,
    x: Value,
    reciprocal: Value,
    operands: Interval,
) -> Value {
    let scaled = function.immediate(block, ShiftLeft, x, 64 - SCALE);
    let floor = function.binary(block, MultiplyHigh, scaled, reciprocal);
    if operands.low >= 0 {
        return floor;
    }
    let sign = function.immediate(block, ShiftRight, floor, 63);
    function.binary(block, Subtract, floor, sign)
}

fn narrowest(dividend: Interval, divisor: Interval) -> Division {
    let both = dividend.hull(divisor);
    if both.is_within(Interval::of(Extension::UNSIGNED_DOUBLE)) {
        Division::Unsigned
    } else if both.magnitude() <= Extension::DOUBLE.max() as u64 {
        Division::Signed
    } else {
        Division::Wide
    }
}

fn quotient(
    function: &mut Function,
    block: Block,
    x: Value,
    range: Interval,
    d: i64,
) -> Option<Value> {
    if d.count_ones() == 1 {
        // A shift rounds down, so a negative number is first moved up.
        let moved = function.immediate(block, Add, x, if range.low < 0 { d - 1 } else { 0 });
        let is_negative = function.immediate(block, Less, x, 0);
        let biased = function.emit(block, Op::Select(is_negative, moved, x));
        return Some(function.immediate(block, ShiftRight, biased, d.ilog2().into()));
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
