//! Intervals of 64-bit integers, and what each operation makes of them.

use crate::graph::{Binary, Extension};

/// Every number from `low` to `high`. There is none if they are the wrong way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
}

impl Default for Interval {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Interval {
    pub const EMPTY: Self = Self::new(i64::MAX, i64::MIN);
    pub const ALL: Self = Self::new(i64::MIN, i64::MAX);
    pub const FLAG: Self = Self::new(0, 1);
    pub const CELL: Self = Self::of(Extension::CELL);
    pub const ADDRESS: Self = Self::of(Extension::UNSIGNED);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub const fn only(number: i64) -> Self {
        Self::new(number, number)
    }

    pub const fn of(extension: Extension) -> Self {
        Self::new(extension.min(), extension.max())
    }

    /// From the least to the greatest of some exact results. If one would wrap, any number.
    fn around(results: impl IntoIterator<Item = i128>) -> Self {
        let fit = |result| i64::try_from(result).map_or(Self::ALL, Self::only);
        results.into_iter().map(fit).fold(Self::EMPTY, Self::hull)
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn contains(self, number: i64) -> bool {
        (self.low..=self.high).contains(&number)
    }

    /// Whether it has numbers, and all are in `other`.
    pub fn is_within(self, other: Self) -> bool {
        !self.is_empty() && other.low <= self.low && self.high <= other.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn meet(self, other: Self) -> Self {
        let both = Self::new(self.low.max(other.low), self.high.min(other.high));
        if both.is_empty() { Self::EMPTY } else { both }
    }

    /// As far as an interval can do without `number`.
    pub fn without(self, number: i64) -> Self {
        match (self.low == number, self.high == number) {
            (true, true) => Self::EMPTY,
            (true, false) if !self.is_empty() => Self::new(number + 1, self.high),
            (false, true) if !self.is_empty() => Self::new(self.low, number - 1),
            _ => self,
        }
    }

    pub fn plus(self, number: i64) -> Self {
        self.apply(Binary::Add, Self::only(number))
    }

    /// The greatest distance of one of its numbers from zero.
    pub fn magnitude(self) -> u64 {
        self.low.unsigned_abs().max(self.high.unsigned_abs())
    }

    /// What `extension` adds to each of its numbers, if that is the same for all.
    pub fn shift_by(self, extension: Extension) -> Option<i64> {
        let shift = |number| extension.apply(number).checked_sub(number);
        shift(self.low).filter(|_| !self.is_empty() && shift(self.low) == shift(self.high))
    }

    pub fn extended(self, extension: Extension) -> Self {
        match self.shift_by(extension) {
            Some(shift) => self.plus(shift),
            None if self.is_empty() => self,
            None => Self::of(extension),
        }
    }

    /// Whether the circular order of cells is the plain one, between these numbers and those.
    pub fn is_near(self, other: Self) -> bool {
        let difference = self.apply(Binary::Subtract, other);
        difference.is_empty() || difference.is_within(Self::CELL)
    }

    pub fn apply(self, binary: Binary, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        if let Some((a, b)) = self.single().zip(other.single()) {
            return Self::only(binary.apply(a, b));
        }
        let corners = |other: Self, exact: fn(i128, i128) -> i128| {
            let row = |a: i64| [other.low, other.high].map(|b| exact(a.into(), b.into()));
            Self::around([self.low, self.high].into_iter().flat_map(row))
        };
        let counts = if other.is_within(Self::new(0, 63)) {
            other
        } else {
            Self::new(0, 63)
        };
        let decided = |always: bool, never: bool| Self::new(always.into(), (!never).into());
        match binary {
            Binary::Add => corners(other, |a, b| a + b),
            Binary::Subtract => corners(other, |a, b| a - b),
            Binary::Multiply => corners(other, |a, b| a * b),
            Binary::MultiplyHigh => corners(other, |a, b| (a * b) >> 64),
            Binary::ShiftLeft => corners(counts, |a, count| a << count),
            Binary::ShiftRight => corners(counts, |a, count| a >> count),
            Binary::Divide(_) => [Self::new(i64::MIN, -1), Self::new(1, i64::MAX)]
                .into_iter()
                .map(|sign| other.meet(sign))
                .filter(|divisors| !divisors.is_empty())
                .map(|divisors| corners(divisors, |a, b| a / b))
                .fold(
                    if other.single() == Some(0) {
                        other
                    } else {
                        Self::EMPTY
                    },
                    Self::hull,
                ),
            Binary::Remainder(_) => {
                let most = other.magnitude().saturating_sub(1) as i64;
                Self::new(-most, most).meet(self.hull(Self::only(0)))
            }
            Binary::And | Binary::Or | Binary::Xor => self.bitwise(binary, other),
            Binary::Equal => decided(false, self.meet(other).is_empty()),
            Binary::Unequal => decided(self.meet(other).is_empty(), false),
            Binary::Less => decided(self.high < other.low, self.low >= other.high),
            Binary::AtMost => decided(self.high <= other.low, self.low > other.high),
            Binary::Precedes if self.is_near(other) => self.apply(Binary::Less, other),
            Binary::Precedes => Self::FLAG,
            Binary::Above => Self::ADDRESS,
        }
    }

    fn bitwise(self, binary: Binary, other: Self) -> Self {
        let both = self.hull(other);
        let widest = both.high.max(!both.low).max(0);
        let ones = i64::MAX.unbounded_shr(widest.leading_zeros() - 1);
        let naturals = [self, other].into_iter().filter(|operand| operand.low >= 0);
        match naturals.map(|operand| operand.high).min() {
            Some(high) if binary == Binary::And => Self::new(0, high),
            _ => Self::new(if both.low >= 0 { 0 } else { !ones }, ones),
        }
    }

    pub fn squared(self) -> Self {
        match self.apply(Binary::Multiply, self) {
            Self::ALL => Self::ALL,
            product => product.meet(Self::new(0, i64::MAX)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::Division;

    /// An interval, and a number in it.
    fn member() -> impl Strategy<Value = (Interval, i64)> {
        let number = prop_oneof![-5..5_i64, -70_000..70_000_i64, any::<i64>()];
        prop::array::uniform3(number).prop_map(|mut numbers| {
            numbers.sort_unstable();
            (Interval::new(numbers[0], numbers[2]), numbers[1])
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: prop::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn results_lie_in_their_intervals((xs, x) in member(), (ys, y) in member()) {
            use Binary::*;
            for binary in [
                Add, Subtract, Multiply, MultiplyHigh, Divide(Division::Wide), Remainder(Division::Wide), And, Or, Xor, ShiftLeft, ShiftRight,
                Equal, Unequal, Less, AtMost, Precedes, Above,
            ] {
                if y != 0 || !matches!(binary, Divide(_) | Remainder(_)) {
                    prop_assert!(xs.apply(binary, ys).contains(binary.apply(x, y)), "{binary:?}");
                }
            }
            for extension in [Extension::BYTE, Extension::CELL, Extension::UNSIGNED, Extension::DOUBLE] {
                prop_assert!(xs.extended(extension).contains(extension.apply(x)));
            }
            prop_assert!(xs.squared().contains(x.wrapping_mul(x)));
            prop_assert!(x == y || xs.without(y).contains(x));
        }
    }
}
