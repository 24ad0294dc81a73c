//! Demanded-bits elimination: an extension is skipped where only the bits that it keeps are wanted.
//!
//! ```text
//! s = (a + b) as i16
//! p = (s * c) as i16     =>    cell[SUM] = (a + b) * c
//! cell[SUM] = p
//! ```
//!
//! The low bits of a sum or a product depend only on the low bits of its operands. So a chain of
//! such steps needs wrapping once, at its end, and not at all if it ends in a store. It assumes
//! that frame states and services take 16 bits of each cell. Afterwards a value may have any high
//! bits that nothing looks at, so its range is of little use.

use cranelift_codegen::entity::SecondaryMap;

use crate::graph::flow::{Flow, Loops};
use crate::graph::{
    Binary, Block, End, Extension, FrameState, Function, Lanewise, Op, Target, Value,
};
use crate::optimise::analysis::{Interval, Ranges};

const ALL: u32 = 64;
const CELL: u32 = 16;

/// How many low bits of each value are looked at.
type Demands = SecondaryMap<Value, u32>;

/// Makes each use of a cell outside the loop that computes it extend the cell once more. That
/// changes nothing, but the loop can then leave the cell's high bits as they fall.
fn extend_after_loops(function: &mut Function, flow: &Flow) {
    let loops = Loops::of(function, flow);
    if loops.all.is_empty() {
        return;
    }
    let (ranges, homes) = (Ranges::of(function, flow), function.homes());
    let extended = |function: &mut Function, block: Block, value: Value| {
        let has_left = homes[value]
            .and_then(|home| loops.innermost(home))
            .is_some_and(|index| !loops.contains(index, block));
        let may_wrap = matches!(
            function[value],
            Op::Param(_) | Op::Select(..) | Op::Binary(Binary::Xor | Binary::Or, ..)
        );
        match has_left && may_wrap && ranges.made(value) == Interval::CELL {
            true => function.append(block, Op::Extend(Extension::CELL, value)),
            false => value,
        }
    };
    for &block in &flow.order {
        for value in std::mem::take(&mut function[block].body) {
            let mut op = function[value].clone();
            function.origin = function.origin_of(value);
            op.map(|used| extended(function, block, used));
            function[value] = op;
            function[block].body.push(value);
        }
        let mut end = function[block].end.clone();
        end.map(|used| extended(function, block, used));
        function[block].end = end;
    }
}

pub fn demanded_bits(function: &mut Function) {
    let flow = Flow::of(function);
    extend_after_loops(function, &flow);
    let (order, mut demands) = (flow.order, Demands::new());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in order.iter().rev() {
            let mut ask = |demands: &mut Demands, uses: Vec<Value>, wanted: Vec<u32>| {
                for (used, bits) in uses.into_iter().zip(wanted) {
                    changed |= bits > demands[used];
                    demands[used] = demands[used].max(bits);
                }
            };
            let wanted = wanted_by_end(function, block, &demands);
            ask(&mut demands, function[block].end.uses(), wanted);
            for &value in function[block].body.iter().rev() {
                let wanted = wanted_by(function, value, demands[value]);
                ask(&mut demands, function[value].uses().collect(), wanted);
            }
        }
    }

    for block in order {
        for value in function[block].body.clone() {
            let mut wanted = wanted_by(function, value, demands[value]).into_iter();
            let mut op = function[value].clone();
            op.map(|used| unextended(function, used, wanted.next().unwrap_or(ALL)));
            function[value] = op;
        }
        let mut wanted = wanted_by_end(function, block, &demands).into_iter();
        let mut end = function[block].end.clone();
        end.map(|used| unextended(function, used, wanted.next().unwrap_or(ALL)));
        function[block].end = end;
    }
}

fn unextended(function: &Function, value: Value, bits: u32) -> Value {
    match function[value] {
        Op::Extend(extension, inner) if bits <= extension.bits => unextended(function, inner, bits),
        _ => value,
    }
}

fn wanted_by_state(state: &FrameState) -> Vec<u32> {
    [
        vec![CELL; state.data.len() + state.returns.len() + state.midway.len()],
        vec![ALL; state.pointers.len()],
        [ALL, CELL].repeat(state.deferred.len()),
    ]
    .concat()
}

fn wanted_by_end(function: &Function, block: Block, demands: &Demands) -> Vec<u32> {
    match &function[block].end {
        End::Jump(to, _) => function[*to]
            .params
            .iter()
            .map(|&param| demands[param])
            .collect(),
        End::Deoptimise(state) => wanted_by_state(state),
        end => vec![ALL; end.uses().len()],
    }
}

/// The bits wanted of each of an instruction's uses, if so many `bits` are wanted of it.
fn wanted_by(function: &Function, value: Value, bits: u32) -> Vec<u32> {
    let op = &function[value];
    let mut wanted = match *op {
        Op::Binary(binary, _, b) => {
            let count = function.as_constant(b).map(|count| count as u32 % ALL);
            match (binary, function.as_constant(b)) {
                (Binary::And, Some(mask)) => vec![bits.min(ALL - mask.leading_zeros()), ALL],
                (Binary::Add | Binary::Subtract | Binary::Multiply, _) => vec![bits; 2],
                (Binary::And | Binary::Or | Binary::Xor, _) => vec![bits; 2],
                (Binary::ShiftLeft, _) => vec![bits.saturating_sub(count.unwrap_or(0)), ALL],
                (Binary::ShiftRight, _) => vec![ALL.min(bits + count.unwrap_or(ALL)), ALL],
                (Binary::Precedes | Binary::Above, _) => vec![CELL; 2],
                _ => vec![ALL; 2],
            }
        }
        Op::Extend(extension, _) => vec![bits.min(extension.bits)],
        Op::Select(..) => vec![ALL, bits, bits],
        Op::Vector(Lanewise::Splat, _) => vec![CELL],
        Op::Store(access, ..) => vec![ALL, access.extension().bits],
        Op::Call(ref call) if matches!(call.target, Target::Service(_)) => {
            vec![CELL; call.arguments.len()]
        }
        _ => vec![ALL; op.operands().count()],
    };
    wanted.extend(op.frame_state().map(wanted_by_state).unwrap_or_default());
    wanted
}
