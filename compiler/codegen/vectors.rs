//! Vectors of eight cells, as Cranelift IR.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I16, I16X8, I64, I64X2};
use cranelift_codegen::ir::{self, Endianness, InstBuilder, MemFlagsData};
use forthc_runtime::vm::settings::ByteOrder;

use super::instructions::condition;
use super::lower::{Lowering, in_core};
use crate::graph::{Binary, LANES, Lanewise, Op, Value, Width};

impl Lowering<'_, '_> {
    pub fn lanewise(&mut self, lanewise: Lanewise, operands: &[Value]) -> Option<ir::Value> {
        Some(match (lanewise, operands) {
            (Lanewise::Splat, &[a]) if let Some(number) = self.function.as_constant(a) => {
                self.lanes(|_| number)
            }
            (Lanewise::Splat, &[a]) => {
                let cell = self.narrowed(I16, a);
                self.builder.ins().splat(I16X8, cell)
            }
            (Lanewise::Steps(step), _) => self.lanes(|lane| lane.wrapping_mul(step)),
            (Lanewise::Binary(binary), &[a, b]) if binary.compares() => {
                let mask = self.compare_lanes(binary, a, b);
                self.builder.ins().ushr_imm_u(mask, 15)
            }
            (Lanewise::Binary(binary), &[a, b]) => self.arithmetic(binary, a, b),
            (Lanewise::ShiftLeft(count), &[a]) => {
                let a = self.value(a);
                self.builder.ins().ishl_imm_u(a, i64::from(count))
            }
            (Lanewise::ShiftRight(count, is_unsigned), &[a]) => {
                match (self.value(a), is_unsigned) {
                    (a, true) => self.builder.ins().ushr_imm_u(a, i64::from(count)),
                    (a, false) => self.builder.ins().sshr_imm_u(a, i64::from(count)),
                }
            }
            (Lanewise::Select, &[flag, a, b]) => {
                let (mask, a, b) = (self.mask(flag), self.value(a), self.value(b));
                self.builder.ins().bitselect(mask, a, b)
            }
            (Lanewise::Total, &[a]) => self.total(a),
            (Lanewise::Load(width), &[addr]) => self.load_lanes(width, addr),
            (Lanewise::Store(width), &[addr, stored]) => {
                self.store_lanes(width, addr, stored);
                return None;
            }
            _ => unreachable!("{lanewise:?} takes other operands"),
        })
    }

    fn lanes(&mut self, cell: impl Fn(i64) -> i64) -> ir::Value {
        let bytes: Vec<u8> = (0..LANES)
            .flat_map(|lane| (cell(lane) as u16).to_le_bytes())
            .collect();
        let constant = self.builder.func.dfg.constants.insert(bytes.into());
        self.builder.ins().vconst(I16X8, constant)
    }

    fn compare_lanes(&mut self, binary: Binary, a: Value, b: Value) -> ir::Value {
        let (a, b) = (self.value(a), self.value(b));
        self.builder.ins().icmp(condition(binary), a, b)
    }

    /// All ones in each lane where `flag` is not zero.
    fn mask(&mut self, flag: Value) -> ir::Value {
        match self.function[flag] {
            Op::Vector(Lanewise::Binary(binary), ref operands) if binary.compares() => {
                self.compare_lanes(binary, operands[0], operands[1])
            }
            _ => {
                let (flag, zero) = (self.value(flag), self.lanes(|_| 0));
                self.builder.ins().icmp(IntCC::NotEqual, flag, zero)
            }
        }
    }

    fn total(&mut self, vector: Value) -> ir::Value {
        let vector = self.value(vector);
        let mut total = self.builder.ins().extractlane(vector, 0);
        for lane in 1..LANES as u8 {
            let cell = self.builder.ins().extractlane(vector, lane);
            total = self.builder.ins().iadd(total, cell);
        }
        self.builder.ins().sextend(I64, total)
    }

    fn in_order(&mut self, order: ByteOrder, cells: ir::Value) -> ir::Value {
        if order == ByteOrder::LowFirst {
            return cells;
        }
        let (high, low) = (
            self.builder.ins().ishl_imm_u(cells, 8),
            self.builder.ins().ushr_imm_u(cells, 8),
        );
        self.builder.ins().bor(high, low)
    }

    fn load_lanes(&mut self, width: Width, addr: Value) -> ir::Value {
        let (base, at) = self.address(addr);
        let Width::Cell(order) = width else {
            return self.builder.ins().uload8x8(in_core(), base, at);
        };
        let cells = self.builder.ins().load(I16X8, in_core(), base, at);
        self.in_order(order, cells)
    }

    fn store_lanes(&mut self, width: Width, addr: Value, stored: Value) {
        let cells = self.value(stored);
        let stored = match width {
            Width::Cell(order) => self.in_order(order, cells),
            Width::Byte => {
                let twice = self.builder.ins().unarrow(cells, cells);
                let little = MemFlagsData::new().with_endianness(Endianness::Little);
                let halves = self.builder.ins().bitcast(I64X2, little, twice);
                self.builder.ins().extractlane(halves, 0)
            }
        };
        let (base, at) = self.address(addr);
        self.builder.ins().store(in_core(), stored, base, at);
    }
}
