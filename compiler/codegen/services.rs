//! Requests to the runtime, as Cranelift IR.
//!
//! The services that inner loops use have a *fast path*: code in place that does all that the
//! service would in the usual case, and calls it in any other.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, Type};
use forthc_runtime::Primitive;
use forthc_runtime::engine::abi;
use forthc_runtime::vm::barrier;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::memory::MIRROR_BYTES;
use forthc_runtime::vm::settings::ByteOrder;

use super::instructions::in_each_byte;
use super::lower::{Lowering, in_core};
use super::signature;
use crate::graph::{FrameState, Value};

/// The most bytes that a fast path moves.
const SHORT: i64 = 16;
const _: () = assert!(SHORT <= MIRROR_BYTES as i64, "a load must not need to wrap");

/// The type and the offsets of at most two accesses that cover so many bytes.
fn chunks(count: i64) -> (Type, Vec<i32>) {
    let bytes = 1 << count.min(8).ilog2();
    let mut offsets = vec![0, (count - bytes) as i32];
    offsets.dedup();
    let bits = Type::int_with_byte_size(bytes as u16);
    (bits.expect("it is a power of two"), offsets)
}

impl<'f> Lowering<'f, '_> {
    /// Runs `service` for the instruction `at`, in a block that is `cold` or not.
    pub fn serve(
        &mut self,
        at: Value,
        (service, arguments): (Primitive, &[Value]),
        state: &'f FrameState,
        cold: bool,
    ) -> ir::Value {
        let operands = self.all(arguments);
        let count = |index: usize| {
            let count = self.function.as_constant(arguments[index]);
            count.filter(|count| (1..=SHORT).contains(count))
        };
        let short = match service {
            Primitive::Fill => count(1),
            Primitive::MoveUp | Primitive::MoveDown => count(2),
            _ => None,
        };
        let (slow, done) = (self.new_block(true), self.new_block(cold));
        let result = self.builder.append_block_param(done, I64);
        let ways = (slow, cold);
        let fast = match (service, short) {
            (Primitive::Emit, _) => Some(self.emit(operands[0], ways)),
            (Primitive::Type, _) => Some(self.type_short(&operands, ways)),
            (Primitive::Block, _) => Some(self.recent_block(operands[0], ways)),
            (Primitive::Pause, _) => Some(self.alone(ways)),
            (Primitive::Update, _) => Some(self.updated(ways)),
            (Primitive::Fill, Some(count)) => Some(self.fill(&operands, count, ways)),
            (_, Some(count)) => Some(self.copy(service, &operands, count, ways)),
            _ => None,
        };
        if let Some(result) = fast {
            self.builder.ins().jump(done, &[result.into()]);
            self.builder.switch_to_block(slow);
        }
        let mut passed = [vec![self.number(service.code().into())], operands].concat();
        passed.resize_with(1 + abi::MOST_OPERANDS, || self.number(0));
        let answer = self.request(abi::service(service), &passed);
        let is_refused = (self.builder.ins()).icmp_imm_s(IntCC::SignedLessThan, answer, 0);
        let served = self.new_block(cold || fast.is_some());
        self.deoptimise_if(is_refused, at, state, served);
        let cell = self.builder.ins().ireduce(I16, answer);
        let cell = self.builder.ins().sextend(I64, cell);
        self.builder.ins().jump(done, &[cell.into()]);
        self.builder.switch_to_block(done);
        result
    }

    /// Takes `steps` from the fuel, and gives what is left.
    pub fn spend(&mut self, steps: ir::Value) -> ir::Value {
        let fuel = self.field(I64, abi::FUEL);
        let fuel = self.builder.ins().isub(fuel, steps);
        self.set_field(abi::FUEL, fuel);
        fuel
    }

    pub fn poll(&mut self, at: Value, state: &'f FrameState, cold: bool) {
        let is_spent = if self.counts_steps {
            let one = self.number(1);
            let fuel = self.spend(one);
            (self.builder.ins()).icmp_imm_s(IntCC::SignedLessThan, fuel, 0)
        } else {
            let flag = self.field(I64, abi::INTERRUPT);
            self.builder.ins().load(I8, in_core(), flag, 0)
        };
        let (refuel, next) = (self.new_block(true), self.new_block(cold));
        self.builder.ins().brif(is_spent, refuel, &[], next, &[]);
        self.builder.switch_to_block(refuel);
        let is_refused = match self.refuel {
            Some(refuel) => {
                self.builder.ins().call(refuel, &[self.core]);
                self.field(I8, abi::IS_REFUSED)
            }
            None => self.request(abi::REFUEL, &[]),
        };
        self.deoptimise_if(is_refused, at, state, next);
    }

    /// Calls the function that the core has at an offset, on the machine and `arguments`.
    fn request(&mut self, function: usize, arguments: &[ir::Value]) -> ir::Value {
        let [function, machine] = [function, abi::MACHINE].map(|at| self.field(I64, at));
        let signature = signature(self.c_convention, 1 + arguments.len(), 1);
        let signature = self.builder.import_signature(signature);
        let passed = [&[machine], arguments].concat();
        let made = self
            .builder
            .ins()
            .call_indirect(signature, function, &passed);
        self.builder.inst_results(made)[0]
    }

    pub fn field(&mut self, of_type: Type, offset: usize) -> ir::Value {
        (self.builder.ins()).load(of_type, in_core(), self.core, offset as i32)
    }

    pub fn set_field(&mut self, offset: usize, value: ir::Value) {
        (self.builder.ins()).store(in_core(), value, self.core, offset as i32);
    }

    /// Goes to the `slow` block if `flag` is not zero.
    fn unless(&mut self, flag: ir::Value, (slow, cold): (ir::Block, bool)) {
        let next = self.new_block(cold);
        self.builder.ins().brif(flag, slow, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    fn unsigned(&mut self, to: Type, cell: ir::Value) -> ir::Value {
        let cell = self.builder.ins().ireduce(I16, cell);
        self.builder.ins().uextend(to, cell)
    }

    fn emit(&mut self, char: ir::Value, ways: (ir::Block, bool)) -> ir::Value {
        let [used, room] = [abi::OUTPUT_USED, abi::OUTPUT_ROOM].map(|at| self.field(I64, at));
        let is_full = (self.builder.ins()).icmp(IntCC::UnsignedGreaterThanOrEqual, used, room);
        self.unless(is_full, ways);
        let place = self.builder.ins().iadd(self.core, used);
        (self.builder.ins()).istore8(in_core(), char, place, abi::OUTPUT as i32);
        let one = self.number(1);
        self.count_output(used, one)
    }

    /// The output window is open only while no task waits for a turn.
    fn alone(&mut self, ways: (ir::Block, bool)) -> ir::Value {
        let room = self.field(I64, abi::OUTPUT_ROOM);
        let is_shut = self.builder.ins().icmp_imm_u(IntCC::Equal, room, 0);
        self.unless(is_shut, ways);
        self.number(0)
    }

    /// Copies [`SHORT`] bytes, and then counts only what is wanted.
    fn type_short(&mut self, operands: &[ir::Value], ways: (ir::Block, bool)) -> ir::Value {
        let (most, count) = (SHORT, self.unsigned(I64, operands[1]));
        let is_long = (self.builder.ins()).icmp_imm_u(IntCC::UnsignedGreaterThan, count, most);
        self.unless(is_long, ways);
        let [used, room] = [abi::OUTPUT_USED, abi::OUTPUT_ROOM].map(|at| self.field(I64, at));
        let end = self.builder.ins().iadd_imm_s(used, most);
        let is_full = self
            .builder
            .ins()
            .icmp(IntCC::UnsignedGreaterThan, end, room);
        self.unless(is_full, ways);
        let from = self.unmarked((operands[0], most), barrier::STACK, ways);
        let place = self.builder.ins().iadd(self.core, used);
        let (chunk, offsets) = chunks(most);
        for offset in offsets {
            let bytes = self.builder.ins().load(chunk, in_core(), from, offset);
            (self.builder.ins()).store(in_core(), bytes, place, abi::OUTPUT as i32 + offset);
        }
        self.count_output(used, count)
    }

    fn count_output(&mut self, used: ir::Value, count: ir::Value) -> ir::Value {
        let used = self.builder.ins().iadd(used, count);
        self.set_field(abi::OUTPUT_USED, used);
        let ordered = |this: &mut Self, cell| match this.byte_order {
            ByteOrder::LowFirst => cell,
            ByteOrder::HighFirst => this.builder.ins().bswap(cell),
        };
        let out = self.field(I16, self.out.index());
        let out = ordered(self, out);
        let count = self.builder.ins().ireduce(I16, count);
        let out = self.builder.ins().iadd(out, count);
        let out = ordered(self, out);
        self.set_field(self.out.index(), out);
        self.number(0)
    }

    fn recent_block(&mut self, block: ir::Value, ways: (ir::Block, bool)) -> ir::Value {
        let (block, recent) = (
            self.unsigned(I32, block),
            self.field(I32, abi::RECENT_BLOCK),
        );
        let is_other = self.builder.ins().icmp(IntCC::NotEqual, block, recent);
        self.unless(is_other, ways);
        let data = self.field(I16, abi::RECENT_DATA);
        self.builder.ins().sextend(I64, data)
    }

    fn updated(&mut self, ways: (ir::Block, bool)) -> ir::Value {
        let data = self.field(I16, abi::RECENT_DATA);
        let data = self.builder.ins().uextend(I64, data);
        let data = self.builder.ins().iadd(self.core, data);
        let label = (self.builder.ins()).uload16(I32, in_core(), data, -i32::from(CELL));
        let updated = self.field(I32, abi::UPDATED_LABEL);
        let is_other = self.builder.ins().icmp(IntCC::NotEqual, label, updated);
        self.unless(is_other, ways);
        self.number(0)
    }

    /// The host's address of `count` bytes that have none of `marks`. A load may run on into the
    /// wrap-around mirror, whose own marks keep a store out.
    fn unmarked(
        &mut self,
        (addr, count): (ir::Value, i64),
        marks: u8,
        ways: (ir::Block, bool),
    ) -> ir::Value {
        let offset = self.unsigned(I64, addr);
        let start = self.builder.ins().iadd(self.core, offset);
        let (chunk, offsets) = chunks(count);
        let mut found = self.builder.ins().iconst(chunk, 0);
        for (index, offset) in offsets.into_iter().enumerate() {
            let at = abi::BARRIER_MAP as i32 + offset;
            let more = self.builder.ins().load(chunk, in_core(), start, at);
            found = if index == 0 {
                more
            } else {
                self.builder.ins().bor(found, more)
            };
        }
        if marks != u8::MAX {
            found = (self.builder.ins()).band_imm_u(found, in_each_byte(marks, chunk.bytes()));
        }
        self.unless(found, ways);
        start
    }

    fn fill(&mut self, operands: &[ir::Value], count: i64, ways: (ir::Block, bool)) -> ir::Value {
        let to = self.unmarked((operands[0], count), u8::MAX, ways);
        let byte = self.builder.ins().band_imm_u(operands[2], 0xFF);
        let mut bytes = self.builder.ins().imul_imm_s(byte, in_each_byte(1, 8));
        let (chunk, offsets) = chunks(count);
        if chunk != I64 {
            bytes = self.builder.ins().ireduce(chunk, bytes);
        }
        for offset in offsets {
            self.builder.ins().store(in_core(), bytes, to, offset);
        }
        self.number(0)
    }

    fn copy(
        &mut self,
        service: Primitive,
        operands: &[ir::Value],
        count: i64,
        ways: (ir::Block, bool),
    ) -> ir::Value {
        let ahead = match service {
            Primitive::MoveUp => self.builder.ins().isub(operands[1], operands[0]),
            _ => self.builder.ins().isub(operands[0], operands[1]),
        };
        let ahead = self.unsigned(I32, ahead);
        let reads_own_writes =
            (self.builder.ins()).icmp_imm_u(IntCC::UnsignedLessThan, ahead, count);
        self.unless(reads_own_writes, ways);
        let from = self.unmarked((operands[0], count), barrier::STACK, ways);
        let to = self.unmarked((operands[1], count), u8::MAX, ways);
        let (chunk, offsets) = chunks(count);
        let load = |&offset: &i32| self.builder.ins().load(chunk, in_core(), from, offset);
        let loaded: Vec<ir::Value> = offsets.iter().map(load).collect();
        for (bytes, offset) in loaded.into_iter().zip(offsets) {
            self.builder.ins().store(in_core(), bytes, to, offset);
        }
        self.number(0)
    }
}
