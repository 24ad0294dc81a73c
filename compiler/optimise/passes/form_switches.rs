//! Switch formation: a row of comparisons of one cell with constants, which is what `CASE` compiles,
//! becomes a single choice.
//!
//! ```text
//! if x == 1 goto b1
//! if x == 2 goto b2      =>      switch x as u16: 1 b1, 2 b2, ...
//! ...
//! ```
//!
//! It assumes that nothing stands between the comparisons. A short row is quicker as it is.

use crate::graph::flow::Flow;
use crate::graph::{Binary, Block, End, Extension, Function, Op, Value};
use crate::optimise::analysis::{Interval, Ranges};

const FEWEST_CASES: usize = 6;

/// A block that ends by comparing `tested` with `key`.
struct Link {
    flag: Value,
    tested: Value,
    key: i16,
    equal: Block,
    unequal: Block,
}

impl Link {
    fn of(function: &Function, block: Block) -> Option<Self> {
        let End::Branch(flag, then, otherwise) = function[block].end else {
            return None;
        };
        let (tested, key, equal, unequal) = match function[flag] {
            Op::Binary(Binary::Equal, tested, key) => (tested, key, then, otherwise),
            Op::Binary(Binary::Unequal, tested, key) => (tested, key, otherwise, then),
            _ => return None,
        };
        Some(Self {
            flag,
            tested,
            key: function.as_constant(key)?.try_into().ok()?,
            equal,
            unequal,
        })
    }

    /// The row that starts at `block`, as far as its keys differ.
    fn row(function: &Function, block: Block) -> Vec<Self> {
        let mut row = Vec::from_iter(Self::of(function, block));
        while let Some(last) = row.last()
            && let Some(next) = Self::of(function, last.unequal)
            && function[last.unequal].body == [next.flag]
            && next.tested == last.tested
            && row.iter().all(|link| link.key != next.key)
        {
            row.push(next);
        }
        row
    }
}

pub fn form_switches(function: &mut Function) {
    let flow = Flow::of(function);
    let is_long = |&block: &Block| Link::row(function, block).len() >= FEWEST_CASES;
    let heads = Vec::from_iter(flow.order.iter().copied().filter(is_long));
    if heads.is_empty() {
        return;
    }
    let ranges = Ranges::of(function, &flow);
    for head in heads {
        // A row that has been formed has left its later blocks open.
        let row = Link::row(function, head);
        let [first, .., last] = &row[..] else {
            continue;
        };
        if !ranges.at(head, first.tested).is_within(Interval::CELL) {
            continue;
        }
        for link in &row[..row.len() - 1] {
            // Something later may use the comparison too.
            let emptied = std::mem::take(&mut function[link.unequal]);
            function[head].body.extend(emptied.body);
        }
        function.origin = function.origin_of(first.flag);
        let key = function.extend(head, Extension::UNSIGNED, first.tested);
        let mut cases = Vec::from_iter(row.iter().map(|link| (link.key as u16, link.equal)));
        cases.sort_unstable();
        function[head].end = End::Switch(key, cases, last.unequal);
    }
}
