//! If-conversion: a branch between two short arms becomes a choice between their results.
//!
//! ```text
//! if a < b goto b1 else b2
//! b1: goto b3(b)               =>    m = a < b ? b : a
//! b2: goto b3(a)
//! ```
//!
//! It assumes that ranges have been used, as a choice teaches them nothing. It runs both arms only
//! if neither has an effect or can fault.

use super::simplify::simplify;
use crate::graph::flow::Flow;
use crate::graph::{Block, End, Function, Op, Value};

/// The most instructions that both arms and the choices may come to.
const MOST_WORK: usize = 8;
/// An inner branch must go before the one around it can.
const MOST_LEVELS: usize = 4;

pub fn if_convert(function: &mut Function) {
    for _ in 0..MOST_LEVELS {
        let blocks = Flow::of(function).order.into_iter().rev();
        if blocks
            .filter(|&block| convert(function, block).is_some())
            .count()
            == 0
        {
            break;
        }
        simplify(function);
    }
}

/// Whether an instruction is harmless where it is not wanted.
fn can_speculate(function: &Function, value: Value) -> bool {
    match function[value] {
        Op::Load(_, addr) => function
            .as_constant(addr)
            .is_some_and(|addr| u16::try_from(addr).is_ok()),
        ref op => op.is_pure(),
    }
}

fn convert(function: &mut Function, block: Block) -> Option<()> {
    let End::Branch(flag, then, otherwise) = function[block].end else {
        return None;
    };
    let (mut end, other) = (function[then].end.clone(), &function[otherwise].end);
    let alike = match (&end, other) {
        (End::Jump(a, _), End::Jump(b, _)) => a == b,
        (End::Return(_), End::Return(_)) => true,
        _ => false,
    };
    let pairs: Vec<(Value, Value)> = end.uses().into_iter().zip(other.uses()).collect();
    let arms = [&function[then].body[..], &function[otherwise].body].concat();
    // Most extensions are about to go.
    let work = arms
        .iter()
        .filter(|&&value| !matches!(function[value], Op::Extend(..)))
        .count();
    let choices = pairs.iter().filter(|(a, b)| a != b).count();
    let is_even = function[then].cold == function[otherwise].cold;
    let is_harmless = arms.iter().all(|&value| can_speculate(function, value));
    if !(alike && is_even && is_harmless && work + 2 * choices <= MOST_WORK) {
        return None;
    }
    function[block].body.extend(arms);
    function.origin = function.origin_of(flag);
    let mut pairs = pairs.into_iter();
    end.map(|_| {
        let (a, b) = pairs.next().expect("there is a pair for each use");
        function.emit(block, Op::Select(flag, a, b))
    });
    function[block].end = end;
    Some(())
}
