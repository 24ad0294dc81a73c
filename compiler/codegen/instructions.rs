//! Arithmetic and memory, as Cranelift IR.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::types::{I8, I16, I64};
use cranelift_codegen::ir::{self, InstBuilder, Type};
use forthc_runtime::memory::Core;
use forthc_runtime::settings::ByteOrder;
use forthc_runtime::stack::Stack;

use super::lower::{Lowering, in_core};
use crate::graph::{Binary, Extension, Op, Side, Value, Width};

/// Where a stack's registers lie in `Core`.
pub(super) fn stack_offset(side: Side) -> usize {
    match side {
        Side::Data => offset_of!(Core, data),
        Side::Return => offset_of!(Core, returns),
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

fn narrow_type(extension: Extension) -> Type {
    Type::int(extension.bits as u16).expect("an extension is of a whole type")
}

impl<'f> Lowering<'f, '_> {
    /// Lowers an instruction that stands in a `cold` block or not, and gives its value if it has one.
    pub fn instruction(&mut self, at: Value, cold: bool) -> Option<ir::Value> {
        let function: &'f _ = self.function;
        Some(match function[at] {
            Op::Const(_) | Op::Param => unreachable!("it is in no block's body"),
            Op::Binary(binary, ..) if binary.compares() => {
                let flag = self.test(at, true);
                self.builder.ins().uextend(I64, flag)
            }
            Op::Binary(binary, a, b) => self.arithmetic(binary, a, b),
            Op::Vector(lanewise, ref operands) => return self.lanewise(lanewise, operands),
            Op::Extend(extension, a) => {
                let narrow = self.narrowed(narrow_type(extension), a);
                match extension.signed {
                    true => self.builder.ins().sextend(I64, narrow),
                    false => self.builder.ins().uextend(I64, narrow),
                }
            }
            Op::Select(flag, a, b) => {
                let (a, b, flag) = (self.value(a), self.value(b), self.test(flag, true));
                self.builder.ins().select(flag, a, b)
            }
            Op::Base(side) => self.register(stack_offset(side) + offset_of!(Stack, base)),
            Op::Limit(side) => self.register(stack_offset(side) + offset_of!(Stack, limit)),
            Op::Watched(width, bits, addr) => self.watched(width, bits, addr),
            Op::Load(access, addr) => self.load(access.width, addr),
            Op::Result(call, index) => self.results[&call][index],
            Op::Store(access, addr, value) => {
                self.store(access.width, addr, value);
                return None;
            }
            Op::Guard(flag, ref exit) => {
                let (flag, next) = (self.test(flag, true), self.new_block(cold));
                self.leave_if(flag, at, exit, next);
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
            Binary::Divide => ins.sdiv(a, b),
            Binary::Remainder => ins.srem(a, b),
            Binary::And => ins.band(a, b),
            Binary::Or => ins.bor(a, b),
            Binary::Xor => ins.bxor(a, b),
            Binary::ShiftLeft => ins.ishl(a, b),
            Binary::ShiftRight => ins.sshr(a, b),
            _ => unreachable!("{binary:?} compares"),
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
        let index = self.value(index);
        (self.builder.ins().iadd(self.core, index), displacement)
    }

    fn watched(&mut self, width: Width, bits: u8, addr: Value) -> ir::Value {
        let (base, displacement) = self.address(addr);
        let at = displacement + offset_of!(Core, watch) as i32;
        let (marks, mask) = match width {
            Width::Byte => (self.builder.ins().uload8(I64, in_core(), base, at), 1),
            Width::Cell(_) => (self.builder.ins().uload16(I64, in_core(), base, at), 0x101),
        };
        match bits {
            u8::MAX => marks,
            _ => self.builder.ins().band_imm_u(marks, mask * i64::from(bits)),
        }
    }

    fn load(&mut self, width: Width, addr: Value) -> ir::Value {
        let (base, at) = self.address(addr);
        match width {
            Width::Byte => self.builder.ins().uload8(I64, in_core(), base, at),
            Width::Cell(ByteOrder::LowFirst) => {
                self.builder.ins().sload16(I64, in_core(), base, at)
            }
            Width::Cell(ByteOrder::HighFirst) => {
                let bytes = self.builder.ins().load(I16, in_core(), base, at);
                let cell = self.builder.ins().bswap(bytes);
                self.builder.ins().sextend(I64, cell)
            }
        }
    }

    fn store(&mut self, width: Width, addr: Value, value: Value) {
        let narrow = if width == Width::Byte { I8 } else { I16 };
        let mut stored = self.narrowed(narrow, value);
        if width == Width::Cell(ByteOrder::HighFirst) {
            stored = self.builder.ins().bswap(stored);
        }
        let (base, at) = self.address(addr);
        self.builder.ins().store(in_core(), stored, base, at);
    }
}
