//! Loop unrolling, of small innermost loops: in full if they make a few passes, and else in part.
//!
//! ```text
//! b1(i): byte[i] = 0                 b1(i): byte[i] = 0
//!     if i + 1 < 400            =>       byte[i + 1] = 0
//!     goto b1(i + 1)                     if i + 2 < 400 goto b1(i + 2)
//! ```
//!
//! It assumes that a loop holds only what must stay in it, as it goes by size. Where the number of
//! passes is known, only one copy of the body keeps the test. Elsewhere all do, and the gain is in
//! branches that are not taken and in values that stay in their registers.

use super::simplify::simplify;
use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Binary, Block, End, Function, Op};
use crate::optimise::analysis::Counter;
use crate::optimise::edit::repeat_body;

// Sizes are in instructions.
/// The most that a loop may come to when it is written out in full.
const WHOLE: usize = 96;
/// The most that an unrolled pass may come to.
const PASS: usize = 48;
/// Each loop costs a new look at the function.
const MOST_LOOPS: usize = 16;

/// Replaces loops that make a few passes with so many copies of their bodies.
pub fn unroll_fully(function: &mut Function) {
    unroll_each(function, Vec::new(), |size, passes| {
        passes.filter(|&passes| passes <= 16 && passes * size <= WHOLE)
    });
}

/// Makes each pass of a loop do the work of several, unless it is among the `remainders` that
/// vector loops leave.
pub fn unroll(function: &mut Function, remainders: Vec<Block>) {
    unroll_each(function, remainders, |size, passes| {
        let most = if passes.is_some() { 8 } else { 4 };
        let fits = |&times: &usize| times <= most && times * size <= PASS;
        [8, 4, 2].into_iter().find(fits)
    });
}

/// What a pass costs, unless it holds something beside which the loop's own cost is nothing.
fn size(function: &Function, found: &Loop) -> Option<usize> {
    let mut size = 1;
    for &block in &found.blocks {
        size += match function[block].end {
            End::Switch(..) => return None,
            End::Branch(..) => 1,
            _ => 0,
        };
        for &value in &function[block].body {
            size += match function[value] {
                Op::Call(_) | Op::Binary(Binary::Divide(_) | Binary::Remainder(_), ..) => {
                    return None;
                }
                Op::Binary(binary, ..) if binary.compares() => 0,
                // It folds into an address, or into the next such sum.
                _ if function.as_immediate(Binary::Add, value).is_some() => 0,
                // Each copy has a side exit to compile.
                Op::Guard(..) => 3,
                _ => 1,
            };
        }
    }
    Some(size)
}

/// `times` is given a loop's size and its number of passes, and says how many copies to make.
fn unroll_each(
    function: &mut Function,
    mut seen: Vec<Block>,
    times: impl Fn(usize, Option<usize>) -> Option<usize>,
) {
    for _ in 0..MOST_LOOPS {
        let flow = Flow::of(function);
        let loops = Loops::of(function, &flow);
        let mut innermost = loops
            .all
            .iter()
            .enumerate()
            .filter(|(_, found)| !found.has_children);
        let next = innermost.find_map(|(which, found)| {
            if seen.contains(&found.header) {
                return None;
            }
            seen.push(found.header);
            let size = size(function, found)?;
            let counter = Counter::of(function, &flow, &loops, which);
            let counted =
                counter.and_then(|counter| Some((counter.passes(function)? as usize, counter)));
            Some((
                found,
                times(size, counted.as_ref().map(|&(passes, _)| passes))?,
                counted,
            ))
        });
        let Some((found, times, counted)) = next else {
            break;
        };
        let copies = repeat_body(function, found, times);
        if let Some((passes, counter)) = counted {
            for (number, copy) in copies.iter().enumerate() {
                let (test, stay) = (copy.block(counter.test), copy.block(counter.stay));
                let to = match number == (passes - 1) % times {
                    false => Some(stay),
                    true if passes <= times => {
                        function[test].end.successors().find(|&to| to != stay)
                    }
                    true => continue,
                };
                function[test].end = End::Jump(to.expect("a test has two ways"), Vec::new());
            }
        }
        simplify(function);
    }
}
