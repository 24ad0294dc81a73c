//! Arithmetic and memory, as Cranelift IR.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, Type};
use forthc_runtime::engine::abi;
use forthc_runtime::vm::settings::ByteOrder;
use forthc_runtime::vm::stack::Stack;

use super::lower::{Lowering, in_core};
use crate::graph::{Access, Binary, Division, Extension, Function, Op, Side, Value, Width};

/// Where a stack's registers lie in `Core`.
pub(super) fn stack_offset(side: Side) -> usize {
    match side {
        Side::Data => abi::DATA_STACK,
        Side::Return => abi::RETURN_STACK,
    }
}

pub(super) fn condition(comparison: Binary) -> IntCC {
    match comparison {
        Binary::Equal => IntCC::Equal,
        Binary::Unequal => IntCC::NotEqual,
        Binary::Less => IntCC::SignedLessThan,
        Binary::AtMost => IntCC::SignedLessThanOrEqual,
        _ => unreachable!("{comparison:?} is no single comparison"),
    }
}

/// A number that has `byte` in each of so many bytes.
pub(super) fn in_each_byte(byte: u8, bytes: u32) -> i64 {
    (u64::from_le_bytes([byte; 8]) >> (64 - 8 * bytes)) as i64
}

/// The `i` and the `n` of a value that is `2 * i + n` as an address.
pub(super) fn doubled_index(function: &Function, value: Value) -> Option<(Value, i64)> {
    let Op::Extend(Extension::UNSIGNED, sum) = function[value] else {
        return None;
    };
    let (double, offset) = function.as_immediate(Binary::Add, sum)?;
    let (index, count) = function.as_immediate(Binary::ShiftLeft, double)?;
    (count == 1).then_some((index, offset))
}

fn narrow_type(extension: Extension) -> Type {
    Type::int(extension.bits as u16).expect("an extension is of a whole type")
}

impl<'f> Lowering<'f, '_> {
    /// Lowers an instruction that stands in a `cold` block or not, and gives its value if it has one.
    pub fn instruction(&mut self, at: Value, cold: bool) -> Option<ir::Value> {
        let function: &'f _ = self.function;
        Some(match function[at] {
            Op::Const(_) | Op::Param(_) => unreachable!("it is in no block's body"),
            Op::Binary(binary, ..) if binary.compares() => {
                let flag = self.test(at, true);
                self.builder.ins().uextend(I64, flag)
            }
            Op::Binary(Binary::Divide(division), a, b) => self.divide(division, true, a, b),
            Op::Binary(Binary::Remainder(division), a, b) => self.divide(division, false, a, b),
            // Many processors have this as one instruction, which is quicker than a product.
            Op::Binary(Binary::Multiply, a, b)
                if let Some(factor @ (3 | 5 | 9)) = function.as_constant(b) =>
            {
                let a = self.value(a);
                let scaled = self.builder.ins().ishl_imm_u(a, i64::from(factor.ilog2()));
                self.builder.ins().iadd(a, scaled)
            }
            Op::Binary(binary, a, b) => self.arithmetic(binary, a, b),
            Op::Vector(lanewise, ref operands) => return self.lanewise(lanewise, operands),
            // Many processors can make this sum in one instruction too.
            Op::Extend(..) if let Some((index, offset)) = doubled_index(function, at) => {
                let index = self.value(index);
                let double = self.builder.ins().iadd(index, index);
                let sum = self.builder.ins().iadd_imm_s(double, offset);
                let narrow = self.builder.ins().ireduce(I16, sum);
                self.widened(Extension::UNSIGNED, narrow)
            }
            Op::Extend(extension, a) => {
                let narrow = self.narrowed(narrow_type(extension), a);
                self.widened(extension, narrow)
            }
            Op::Select(flag, a, b) => {
                let (a, b, flag) = (self.value(a), self.value(b), self.test(flag, true));
                self.builder.ins().select(flag, a, b)
            }
            Op::Base(side) => self.register(stack_offset(side) + offset_of!(Stack, base)),
            Op::Limit(side) => self.register(stack_offset(side) + offset_of!(Stack, limit)),
            Op::Marks(width, bits, addr) => self.marks(width, bits, addr),
            Op::Load(access, addr) => self.load(access, addr),
            Op::Result(call, index) => self.results[&call][index],
            Op::Store(access, addr, value) => {
                self.store(access.width, addr, value);
                return None;
            }
            Op::Spend(_) if !self.counts_steps => return None,
            Op::Spend(steps) => {
                let steps = self.value(steps);
                self.spend(steps);
                return None;
            }
            Op::Elapse(cycles) => {
                let (cycles, count) = (self.value(cycles), self.field(I64, abi::CYCLES));
                let count = self.builder.ins().iadd(count, cycles);
                self.set_field(abi::CYCLES, count);
                return None;
            }
            Op::Guard(flag, ref state) => {
                let (flag, next) = (self.test(flag, true), self.new_block(cold));
                self.deoptimise_if(flag, at, state, next);
                return None;
            }
            Op::Call(ref call) => {
                let results = self.call(at, call, cold);
                self.results.insert(at, results);
                return None;
            }
        })
    }

    pub fn narrowed(&mut self, to: Type, value: Value) -> ir::Value {
        if let Some(number) = self.function.as_constant(value) {
            return self
                .builder
                .ins()
                .iconst(to, number & ((1 << to.bits()) - 1));
        }
        let wide = self.value(value);
        self.builder.ins().ireduce(to, wide)
    }

    /// Whether the `truth` of `flag` is as given. A comparison is made where it is used, so that it
    /// can stay in the processor's flags.
    pub fn test(&mut self, flag: Value, truth: bool) -> ir::Value {
        let (condition, a, b) = match self.function[flag] {
            Op::Binary(Binary::Precedes, a, b) => {
                let [a, b] = [a, b].map(|operand| self.narrowed(I16, operand));
                (
                    IntCC::SignedLessThan,
                    self.builder.ins().isub(a, b),
                    self.builder.ins().iconst(I16, 0),
                )
            }
            Op::Binary(binary, a, b) if binary.compares() => {
                (condition(binary), self.value(a), self.value(b))
            }
            _ => (IntCC::NotEqual, self.value(flag), self.number(0)),
        };
        self.builder.ins().icmp(
            if truth {
                condition
            } else {
                condition.complement()
            },
            a,
            b,
        )
    }

    /// On two integers, or on two vectors.
    pub fn arithmetic(&mut self, binary: Binary, a: Value, b: Value) -> ir::Value {
        let (a, b) = (self.value(a), self.value(b));
        let ins = self.builder.ins();
        match binary {
            Binary::Add => ins.iadd(a, b),
            Binary::Subtract => ins.isub(a, b),
            Binary::Multiply => ins.imul(a, b),
            Binary::Above => {
                let difference = ins.isub(a, b);
                let cell = self.builder.ins().ireduce(I16, difference);
                self.builder.ins().uextend(I64, cell)
            }
            Binary::MultiplyHigh => ins.smulhi(a, b),
            Binary::And => ins.band(a, b),
            Binary::Or => ins.bor(a, b),
            Binary::Xor => ins.bxor(a, b),
            Binary::ShiftLeft => ins.ishl(a, b),
            Binary::ShiftRight => ins.sshr(a, b),
            _ => unreachable!("{binary:?} compares or divides"),
        }
    }

    /// The quotient or the remainder.
    fn divide(&mut self, division: Division, is_quotient: bool, a: Value, b: Value) -> ir::Value {
        let [a, b] = [a, b].map(|operand| match division {
            Division::Wide => self.value(operand),
            _ => self.narrowed(I32, operand),
        });
        let result = match (division, is_quotient) {
            (Division::Unsigned, true) => self.builder.ins().udiv(a, b),
            (Division::Unsigned, false) => self.builder.ins().urem(a, b),
            (_, true) => self.builder.ins().sdiv(a, b),
            (_, false) => self.builder.ins().srem(a, b),
        };
        match division {
            Division::Wide => result,
            Division::Signed => self.builder.ins().sextend(I64, result),
            Division::Unsigned => self.builder.ins().uextend(I64, result),
        }
    }

    /// A 16-bit field of `Core`.
    fn register(&mut self, offset: usize) -> ir::Value {
        self.builder
            .ins()
            .uload16(I64, in_core(), self.core, offset as i32)
    }

    /// The host's address for a Forth address, as a value and a displacement.
    pub fn address(&mut self, addr: Value) -> (ir::Value, i32) {
        let small = |number: i64| {
            i32::try_from(number)
                .ok()
                .filter(|number| number.abs() < 1 << 24)
        };
        if let Some(displacement) = self.function.as_constant(addr).and_then(small) {
            return (self.core, displacement);
        }
        let (index, displacement) = self.function.as_sum(addr);
        let (index, displacement) = small(displacement).map_or((addr, 0), |small| (index, small));
        let (base, index) = match self.function[index] {
            Op::Binary(Binary::Add, a, b) if let Some(row) = self.rows[a] => (row, b),
            Op::Binary(Binary::Add, a, b) if let Some(row) = self.rows[b] => (row, a),
            _ => (self.core, index),
        };
        let index = self.value(index);
        (self.builder.ins().iadd(base, index), displacement)
    }

    fn marks(&mut self, bytes: u8, marks: u8, addr: Value) -> ir::Value {
        let (base, at) = self.address(addr);
        let (ins, at) = (self.builder.ins(), at + abi::BARRIER_MAP as i32);
        let found = match bytes {
            1 => ins.uload8(I64, in_core(), base, at),
            2 => ins.uload16(I64, in_core(), base, at),
            4 => ins.uload32(in_core(), base, at),
            _ => ins.load(I64, in_core(), base, at),
        };
        match marks {
            u8::MAX => found,
            _ => self
                .builder
                .ins()
                .band_imm_u(found, in_each_byte(marks, bytes.into())),
        }
    }

    fn load(&mut self, access: Access, addr: Value) -> ir::Value {
        let (base, at) = self.address(addr);
        let loaded = match access.extension() {
            Extension::BYTE => self.builder.ins().uload8(I64, in_core(), base, at),
            Extension::UNSIGNED => self.builder.ins().uload16(I64, in_core(), base, at),
            _ => self.builder.ins().sload16(I64, in_core(), base, at),
        };
        if access.width != Width::Cell(ByteOrder::HighFirst) {
            return loaded;
        }
        let bytes = self.builder.ins().ireduce(I16, loaded);
        let cell = self.builder.ins().bswap(bytes);
        self.widened(access.extension(), cell)
    }

    fn widened(&mut self, extension: Extension, narrow: ir::Value) -> ir::Value {
        match extension.signed {
            true => self.builder.ins().sextend(I64, narrow),
            false => self.builder.ins().uextend(I64, narrow),
        }
    }

    pub fn store(&mut self, width: Width, addr: Value, value: Value) {
        let narrow = if width == Width::Byte { I8 } else { I16 };
        let mut stored = self.narrowed(narrow, value);
        if width == Width::Cell(ByteOrder::HighFirst) {
            stored = self.builder.ins().bswap(stored);
        }
        let (base, at) = self.address(addr);
        self.builder.ins().store(in_core(), stored, base, at);
    }
}
