//! Loop vectorisation: eight passes of a counted loop run at once, one in each lane of a vector.
//!
//! ```text
//! b1(i): x = byte[i + XS]            b2(i): x = vector load bytes(i + XS)
//!     byte[i + YS] = x + 1      =>       vector store bytes(i + YS, x + splat(1))
//!     if i + 1 < n goto b1               if i + 16 < n goto b2(i + 8) else b1(i + 8)
//! ```
//!
//! The passes must all take the same way through the body, which may hold loops of its own, and no
//! pass may touch memory that another stores to. It assumes that ranges tell accesses apart. A lane
//! holds the low 16 bits of its value.
//!
//! The vector loop goes before the original, and stops while at least one pass is left. So the
//! original, now a remainder loop, still makes the last pass, and what comes after needs no change.

use std::collections::HashMap;

use super::simplify::simplify;
use crate::graph::flow::{Flow, Loop, Loops};
use crate::graph::{
    Binary, Block, End, Extension, Function, LANES, Lanewise, Op, Type, Value, Width,
};
use crate::optimise::analysis::{Counter, Ranges};

mod plan;

use plan::{Kind, Plan};

/// Each loop costs a new look at the function.
const MOST_LOOPS: usize = 8;

/// Gives the blocks of the remainder loops, which make too few passes to be worth unrolling.
pub fn vectorise(function: &mut Function) -> Vec<Block> {
    let mut remainders: Vec<Block> = Vec::new();
    for _ in 0..MOST_LOOPS {
        let flow = Flow::of(function);
        let loops = Loops::of(function, &flow);
        if loops.all.is_empty() {
            break;
        }
        let ranges = Ranges::of(function, &flow);
        let mut others = (0..loops.all.len())
            .rev()
            .filter(|&which| !remainders.contains(&loops.all[which].header));
        let Some(plan) = others.find_map(|which| Plan::of(function, &flow, &loops, &ranges, which))
        else {
            break;
        };
        let found = &loops.all[plan.which];
        remainders.extend(&found.blocks);
        Vectoriser {
            function,
            plan: &plan,
            values: HashMap::new(),
        }
        .build(found);
        simplify(function);
    }
    remainders
}

struct Vectoriser<'a> {
    function: &'a mut Function,
    plan: &'a Plan,
    /// For each of the loop's values, its vector, or else what it is in the first lane.
    values: HashMap<Value, Value>,
}

impl Vectoriser<'_> {
    fn build(mut self, found: &Loop) {
        let mut blocks = HashMap::new();
        for &block in &found.blocks {
            blocks.insert(block, self.function.add_block(false));
        }
        let head = self.function.add_block(false);
        for &block in &found.blocks {
            let home = if block == found.header {
                head
            } else {
                blocks[&block]
            };
            for param in self.function[block].params.clone() {
                let of_type = match self.plan.kind(param) {
                    Kind::Steps(_) => Type::Integer,
                    _ => Type::Vector,
                };
                self.values
                    .insert(param, self.function.add_typed_param(home, of_type));
            }
        }
        for &block in &found.blocks {
            let twin = blocks[&block];
            for value in self.function[block].body.clone() {
                self.function.origin = self.function.origin_of(value);
                let widened = self.instruction(twin, value);
                self.values.insert(value, widened);
            }
            self.function[twin].end = match self.function[block].end.clone() {
                _ if block == self.plan.counter.test => {
                    End::Jump(blocks[&self.plan.counter.stay], Vec::new())
                }
                End::Jump(to, arguments) if to == found.header => {
                    End::Jump(head, self.next(twin, to, &arguments))
                }
                End::Jump(to, arguments) => {
                    End::Jump(blocks[&to], self.passed(twin, to, &arguments))
                }
                mut end => {
                    end.map(|flag| self.first(flag));
                    end.map_blocks(|to| blocks[&to]);
                    end
                }
            };
        }
        self.connect(found, head, blocks[&found.header]);
    }

    /// Leads from the loop's entry to `head`, and from there to `body` or on to the original loop.
    fn connect(&mut self, found: &Loop, head: Block, body: Block) {
        let (entry, after) = (found.entering[0], self.function.add_block(false));
        let (mut starts, mut rests) = (self.function.arguments(entry).to_vec(), Vec::new());
        for (start, param) in starts
            .iter_mut()
            .zip(self.function[found.header].params.clone())
        {
            let mut rest = self.values[&param];
            if let Kind::Sum(_) = self.plan.kind(param) {
                let lanes = self.lanewise(after, Lanewise::Total, &[rest]);
                let total = self.function.binary(after, Binary::Add, *start, lanes);
                rest = self.function.extend(after, Extension::CELL, total);
                let zero = self.function.constant(0);
                *start = self.vector(entry, zero);
            }
            rests.push(rest);
        }
        self.function[entry].end = End::Jump(head, starts);
        self.function[after].end = End::Jump(found.header, rests);

        let Counter {
            index,
            step,
            relation,
            offset,
            limit,
            is_reversed,
            ..
        } = self.plan.counter;
        let last = self.function.immediate(
            head,
            Binary::Add,
            self.values[&index],
            offset + (LANES - 1) * step,
        );
        let (a, b) = if is_reversed {
            (limit, last)
        } else {
            (last, limit)
        };
        let all_stay = self.function.binary(head, relation, a, b);
        self.function[head].end = End::Branch(all_stay, body, after);
    }

    /// The arguments with which the vector loop goes round again.
    fn next(&mut self, block: Block, header: Block, arguments: &[Value]) -> Vec<Value> {
        let params = self.function[header].params.clone();
        let next = |(param, &argument)| match self.plan.kind(param) {
            Kind::Steps(step) => {
                self.function
                    .immediate(block, Binary::Add, self.values[&param], LANES * step)
            }
            _ => self.values[&argument],
        };
        params.into_iter().zip(arguments).map(next).collect()
    }

    fn passed(&mut self, block: Block, to: Block, arguments: &[Value]) -> Vec<Value> {
        let params = self.function[to].params.clone();
        let passed = |(param, &argument)| match self.plan.kind(param) {
            Kind::Steps(_) => self.first(argument),
            _ => self.vector(block, argument),
        };
        params.into_iter().zip(arguments).map(passed).collect()
    }

    /// The first lane of a value that is not held as a vector.
    fn first(&self, value: Value) -> Value {
        self.values.get(&value).copied().unwrap_or(value)
    }

    fn vector(&mut self, block: Block, value: Value) -> Value {
        let Kind::Steps(step) = self.plan.kind(value) else {
            return self.values[&value];
        };
        let same = self.lanewise(block, Lanewise::Splat, &[self.first(value)]);
        if step == 0 {
            return same;
        }
        let steps = self.lanewise(block, Lanewise::Steps(step), &[]);
        self.lanewise(block, Lanewise::Binary(Binary::Add), &[same, steps])
    }

    fn lanewise(&mut self, block: Block, lanewise: Lanewise, operands: &[Value]) -> Value {
        self.function
            .append(block, Op::Vector(lanewise, operands.to_vec()))
    }

    fn on_vectors(&mut self, block: Block, lanewise: Lanewise, operands: &[Value]) -> Value {
        let operands: Vec<Value> = operands
            .iter()
            .map(|&operand| self.vector(block, operand))
            .collect();
        self.lanewise(block, lanewise, &operands)
    }

    fn instruction(&mut self, block: Block, value: Value) -> Value {
        match self.function[value].clone() {
            mut op if matches!(self.plan.kind(value), Kind::Steps(_)) => {
                op.map(|operand| self.first(operand));
                self.function.append(block, op)
            }
            Op::Binary(shift @ (Binary::ShiftLeft | Binary::ShiftRight), a, count) => {
                let count =
                    self.function
                        .as_constant(count)
                        .expect("the plan allows only constant counts") as u32;
                let lanewise = match shift {
                    Binary::ShiftLeft => Lanewise::ShiftLeft(count),
                    _ => Lanewise::ShiftRight(count, self.plan.is_unsigned(value)),
                };
                self.on_vectors(block, lanewise, &[a])
            }
            Op::Binary(binary, a, b) => self.on_vectors(block, Lanewise::Binary(binary), &[a, b]),
            Op::Select(flag, a, b) => self.on_vectors(block, Lanewise::Select, &[flag, a, b]),
            Op::Extend(Extension::BYTE, a) => self.low_bytes(block, a),
            Op::Extend(_, a) => self.vector(block, a),
            Op::Load(access, addr) => {
                self.lanewise(block, Lanewise::Load(access.width), &[self.first(addr)])
            }
            Op::Store(access, addr, stored) => {
                let stored = match access.width {
                    Width::Byte => self.low_bytes(block, stored),
                    Width::Cell(_) => self.vector(block, stored),
                };
                self.lanewise(
                    block,
                    Lanewise::Store(access.width),
                    &[self.first(addr), stored],
                )
            }
            op => unreachable!("no plan has {op:?}"),
        }
    }

    fn low_bytes(&mut self, block: Block, value: Value) -> Value {
        let mask = self.function.constant(Extension::BYTE.mask());
        self.on_vectors(block, Lanewise::Binary(Binary::And), &[value, mask])
    }
}
