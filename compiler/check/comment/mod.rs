//! Stack comments, as people write them.
//!
//! Nothing makes a comment follow a grammar, so this reader says how sure it is: each [`Item`] has
//! a [`Size`], and a comment that no count of cells can do justice to is *open*.

use std::ops::RangeInclusive;

use crate::graph::StackEffect;

mod find;
mod items;
mod parse;

pub use items::{Item, Size};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackComment {
    /// Without its parentheses, and with single blanks.
    pub text: String,
    /// Deepest first, as are the outputs.
    pub inputs: Vec<Item>,
    pub outputs: Vec<Item>,
    /// It shows alternatives, a run of cells, a formula or prose, so its items are not to be counted.
    pub is_open: bool,
    /// It also tells of the return stack.
    pub has_return_part: bool,
}

impl StackComment {
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.inputs.iter().chain(&self.outputs)
    }

    /// The cells taken and given, on the plainest reading.
    pub fn cells(&self) -> [usize; 2] {
        let cells = |item: &Item| 1 + usize::from(item.size == Size::Double);
        [&self.inputs, &self.outputs].map(|items| items.iter().map(cells).sum())
    }

    /// Whether some reading of it is true of a word with this effect. It may name cells that the
    /// word leaves alone. With `has_doubles`, any name of the author's own may be a double number.
    pub fn allows(&self, effect: StackEffect, has_doubles: bool) -> bool {
        let Some(outputs) = effect.outputs.filter(|_| !self.is_open) else {
            return true;
        };
        let fits = |has_complex: bool| {
            let [taken, given] = [&self.inputs, &self.outputs].map(|items| {
                sum(items
                    .iter()
                    .map(|item| match has_complex && self.may_be_complex(item) {
                        // `sum` and `z*w` are complex, but `real` and `z.re` are not.
                        true => (
                            2 - usize::from(item.size == Size::Named && !item.is_complex()),
                            if has_doubles { 4 } else { 2 },
                        ),
                        false => bounds(item, has_doubles),
                    }))
            });
            let mut untouched = taken.filter_map(|taken| taken.checked_sub(effect.inputs));
            untouched.any(|untouched| given.contains(&(untouched + outputs)))
        };
        fits(false) || fits(true)
    }

    /// Whether `item` may be a real and an imaginary part. Beside a `z` or a `c1`, so may a `w`,
    /// a `c` or a name of the author's own, but the `z` of `x y z` is a coordinate.
    fn may_be_complex(&self, item: &Item) -> bool {
        let has = |stem: &str| self.items().any(|it| it.stem() == stem);
        let is_sure = |it: &Item| it.is_complex() && !(it.stem() == "z" && has("x") && has("y"));
        let is_companion = ["c", "w"].contains(&&*item.stem()) || item.size == Size::Named;
        is_sure(item) || is_companion && self.items().any(is_sure)
    }

    /// Whether a name in it may stand for any number of cells: `digits`, `list`, `addr?`.
    pub fn may_vary(&self) -> bool {
        self.is_open || self.items().any(Item::may_be_several)
    }
}

impl std::fmt::Display for StackComment {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "( {} )", self.text)
    }
}

/// The fewest and the most cells that `item` can be.
fn bounds(item: &Item, has_doubles: bool) -> (usize, usize) {
    match item.size {
        Size::Cell => (1, 1),
        Size::Named => (1, 1 + usize::from(has_doubles)),
        // `d` may be a digit or a distance.
        Size::Double => (1, 2),
        Size::Unsure => (0, 2),
    }
}

fn sum(bounds: impl Iterator<Item = (usize, usize)>) -> RangeInclusive<usize> {
    let (fewest, most) = bounds.fold((0, 0), |sum, each| (sum.0 + each.0, sum.1 + each.1));
    fewest..=most
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allows(text: &str, inputs: usize, outputs: usize) -> bool {
        let outputs = Some(outputs);
        let comment = StackComment::parse(text).expect(text);
        comment.allows(StackEffect { inputs, outputs }, false)
    }

    #[test]
    fn every_style_is_counted() {
        for text in [
            "a b -- c",
            "n1 n2 --- n3",
            "a b - c",
            "addr n -> flag",
            "n1,n2--sum",
            "a\\b --> c",
            "width height -- area",
            "a b \"name\" -- c",
            "a b -- c ; the sum of both",
            "a b -- c R: x --",
        ] {
            assert!(allows(text, 2, 1), "{text}");
            assert!(!allows(text, 2, 2) && !allows(text, 3, 2), "{text}");
        }
    }

    #[test]
    fn untouched_cells_and_doubles_are_allowed_for() {
        assert!(allows("a b -- a c", 1, 1) && allows("d1 ud2 -- d", 4, 2));
        assert!(!allows("d -- n", 3, 1));
        let cells = |text| StackComment::parse(text).unwrap().cells();
        assert_eq!((cells("d n -- ud"), cells("a b c d --")), ([3, 2], [4, 0]));
    }

    #[test]
    fn alternatives_runs_and_formulas_are_open() {
        for text in [
            "n -- n n | 0",
            "x1 .. xn n --",
            "a -- b or c",
            "a b -- a + b",
            "a - b",
            "n -- prints n stars",
        ] {
            assert!(StackComment::parse(text).unwrap().is_open, "{text}");
        }
    }

    #[test]
    fn prose_is_no_stack_comment() {
        for text in ["the main loop", "helper - do not call", "R: a --"] {
            assert_eq!(StackComment::parse(text), None, "{text}");
        }
    }
}
