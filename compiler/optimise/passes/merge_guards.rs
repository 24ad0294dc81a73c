//! Guard widening: one test of the write barrier serves the stores to neighbouring bytes.
//!
//! ```text
//! if marks 2[p] deoptimise           if marks 4[p] deoptimise
//! cell[p] = x                  =>    cell[p] = x
//! if marks 2[p + 2] deoptimise       cell[p + 2] = y
//! ```
//!
//! It assumes that offsets have been folded. To deoptimise early is always right, so the first guard
//! of a block takes on the later ones. It tests no byte beyond the first and the last that they did.

use std::collections::HashMap;

use crate::graph::{Binary, Function, Op, Value};

/// What a guard tests.
#[derive(Clone, Copy)]
struct Test {
    base: Value,
    marks: u8,
    start: i64,
    end: i64,
}

fn test_of(function: &Function, guard: Value) -> Option<Test> {
    let Op::Guard(flag, _) = function[guard] else {
        return None;
    };
    let Op::Marks(bytes, marks, addr) = function[flag] else {
        return None;
    };
    let (base, start) = function.as_sum(addr);
    Some(Test {
        base,
        marks,
        start,
        end: start + i64::from(bytes),
    })
}

pub fn merge_guards(function: &mut Function) {
    for block in Vec::from_iter(function.blocks.keys()) {
        let mut body = std::mem::take(&mut function[block].body);
        let (mut latest, mut widened) = (HashMap::<_, (Value, Test)>::new(), HashMap::new());
        body.retain(|&value| {
            let Some(test) = test_of(function, value) else {
                return true;
            };
            if let Some((first, wide)) = latest.get_mut(&(test.base, test.marks)) {
                let (start, end) = (wide.start.min(test.start), wide.end.max(test.end));
                if matches!(end - start, 2 | 4 | 8) {
                    (wide.start, wide.end) = (start, end);
                    widened.insert(*first, *wide);
                    return false;
                }
            }
            latest.insert((test.base, test.marks), (value, test));
            true
        });
        for value in body {
            if let Some(test) = widened.get(&value) {
                function.origin = function.origin_of(value);
                let addr = function.immediate(block, Binary::Add, test.base, test.start);
                let bytes = (test.end - test.start) as u8;
                let wide = function.append(block, Op::Marks(bytes, test.marks, addr));
                if let Op::Guard(flag, _) = &mut function[value] {
                    *flag = wide;
                }
            }
            function[block].body.push(value);
        }
    }
}
