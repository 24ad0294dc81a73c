//! Escape analysis: the addresses that a function may write through, or hand to another.

use cranelift_codegen::entity::EntitySet;
use forthc_runtime::Addr;

use crate::graph::{End, Function, Op};

/// The constants that go into a computed store's address, a stored cell, an argument or a result.
pub fn escaping_constants(function: &Function) -> Vec<Addr> {
    let mut work = Vec::new();
    for value in function.instructions() {
        match function[value] {
            Op::Store(_, addr, stored) if function.as_constant(addr).is_some() => work.push(stored),
            ref op @ (Op::Store(..) | Op::Call(_)) => work.extend(op.operands()),
            _ => {}
        }
    }
    for block in function.blocks.values() {
        if let End::Jump(_, passed) | End::Return(passed) = &block.end {
            work.extend(passed);
        }
    }
    let (mut seen, mut constants) = (EntitySet::new(), Vec::new());
    while let Some(value) = work.pop() {
        match function[value] {
            _ if !seen.insert(value) => {}
            Op::Const(number) => constants.push(Addr(number as u16)),
            Op::Binary(binary, ..) if binary.compares() => {}
            ref op if op.is_pure() => work.extend(op.operands()),
            _ => {}
        }
    }
    constants
}
