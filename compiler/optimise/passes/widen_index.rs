//! Induction-variable widening, for the loops that end when their index crosses the limit.
//!
//! Such an index wraps, and its test is on its distance above the limit, which tells the range
//! analysis nothing. But it stays within 65,536 numbers that end at the limit, so it can count
//! through those without wrapping, and be tested as the loops of the other dialects are.
//!
//! ```text
//! b1(i):                                  top = start < n ? n : n + 65536
//!     a = (i above n) + 1            =>   b1(j):
//!     if a <= 65535 goto b1(i + 1)            i = j as i16
//!                                             if j + 1 < top goto b1(j + 1)
//! ```
//!
//! It assumes the tests in the form that the lifter gives them. Where ranges later show that the loop
//! starts below its limit, the choice and the narrowing both go.

use crate::graph::Binary::{Above, Add, AtMost, Less};
use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{Block, End, Extension, Function, Op, Value};

const CELL_NUMBERS: i64 = 1 << 16;

/// A way back to a loop's header.
#[derive(Clone, Copy)]
struct Pass {
    latch: Block,
    /// The block whose branch leads to the latch.
    test: Block,
    index: Value,
    limit: Value,
    step: Value,
    rises: bool,
}

pub fn widen_index(function: &mut Function) {
    let flow = Flow::of(function);
    let (loops, homes) = (Loops::of(function, &flow), function.homes());
    for (which, found) in loops.all.iter().enumerate() {
        let passes = found.latches.iter();
        let passes = passes.map(|&latch| Pass::through(function, &flow, found, latch));
        let Some(passes) = passes.collect::<Option<Vec<_>>>() else {
            continue;
        };
        let (index, limit) = (passes[0].index, passes[0].limit);
        let is_invariant = match place_of(function, found, limit) {
            Some(place) => (passes.iter()).all(|it| function.arguments(it.latch)[place] == limit),
            None => homes[limit].is_none_or(|home| !loops.contains(which, home)),
        };
        if is_invariant && (passes.iter()).all(|it| (it.index, it.limit) == (index, limit)) {
            widen(function, found, &passes);
        }
    }
}

/// Which of the header's parameters `value` is.
fn place_of(function: &Function, found: &Loop, value: Value) -> Option<usize> {
    (function[found.header].params.iter()).position(|&param| param == value)
}

impl Pass {
    fn through(function: &Function, flow: &Flow, found: &Loop, latch: Block) -> Option<Self> {
        let &[test] = flow.predecessors[latch].as_slice() else {
            return None;
        };
        let End::Branch(flag, then, _) = function[test].end else {
            return None;
        };
        let Op::Binary(AtMost, lesser, greater) = function[flag] else {
            return None;
        };
        let (next, rises) = match [lesser, greater].map(|it| function.as_constant(it)) {
            [None, Some(most)] if most == CELL_NUMBERS - 1 => (lesser, true),
            [Some(0), None] => (greater, false),
            _ => return None,
        };
        let Op::Binary(Add, above, step) = function[next] else {
            return None;
        };
        let Op::Binary(Above, index, limit) = function[above] else {
            return None;
        };
        let given = function.arguments(latch)[place_of(function, found, index)?];
        let Op::Extend(Extension::CELL, sum) = function[given] else {
            return None;
        };
        let is_stepped = function[sum] == Op::Binary(Add, index, step);
        (then == latch && is_stepped).then_some(Self {
            latch,
            test,
            index,
            limit,
            step,
            rises,
        })
    }
}

fn widen(function: &mut Function, found: &Loop, passes: &[Pass]) {
    let (header, index, limit) = (found.header, passes[0].index, passes[0].limit);
    let places = [index, limit].map(|value| place_of(function, found, value));
    let [wide, top] = [(); 2].map(|()| function.add_param(header));
    for &block in &found.entering {
        let given = |place: Option<usize>| Some(function.arguments(block)[place?]);
        let [start, limit] = places.map(|place| given(place).unwrap_or(limit));
        let is_below = function.binary(block, Less, start, limit);
        let beyond = function.immediate(block, Add, limit, CELL_NUMBERS);
        let top = function.emit(block, Op::Select(is_below, limit, beyond));
        function.arguments_mut(block).extend([start, top]);
    }
    for pass in passes {
        let End::Branch(flag, then, otherwise) = function[pass.test].end else {
            unreachable!("a branch has led to the latch");
        };
        function.origin = function.origin_of(flag);
        let next = function.binary(pass.test, Add, wide, pass.step);
        let bottom = function.immediate(pass.test, Add, top, -CELL_NUMBERS);
        let repeats = match pass.rises {
            true => function.binary(pass.test, Less, next, top),
            false => function.binary(pass.test, AtMost, bottom, next),
        };
        function[pass.test].end = End::Branch(repeats, then, otherwise);
        function.arguments_mut(pass.latch).extend([next, top]);
    }
    let narrow = function.make(Op::Extend(Extension::CELL, wide));
    function[header].body.insert(0, narrow);
    function.map_uses(|used| if used == index { narrow } else { used });
}
