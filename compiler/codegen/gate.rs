//! The one function through which the runtime calls generated code.
//!
//! It is a trampoline. It calls one function after another for as long as there is one for the next
//! address, and in the usual case it also passes the turn from task to task, by the scheduler's
//! [rota](forthc_runtime::engine::tasks::rota). So a switch goes from native code to native code.
//! It has the emulator run a word without leaving, too. It leaves the machine all that is not usual,
//! such as a look at the clock.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, Type};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};
use forthc_runtime::engine::abi::{self, suspension};
use forthc_runtime::engine::tasks::rota as tasks;
use forthc_runtime::vm::stack::Stack;

use super::instructions::stack_offset;
use super::lower::in_core;
use super::stub::arguments;
use super::{CodegenError, Generator, general_signature, signature};
use crate::graph::Side;

const TOP: usize = offset_of!(Stack, top);
const _: () = assert!(TOP == 4, "a stack's base and limit are its first 32 bits");

struct Gate<'a, 'b> {
    builder: &'a mut FunctionBuilder<'b>,
    core: ir::Value,
    /// Takes a function, and the number and the two stack pointers to call it with.
    call: ir::Block,
    /// Hands the machine what the last function gave.
    leave: ir::Block,
}

impl<M: Module> Generator<'_, M> {
    /// Defines a [`Gate`](abi::Gate).
    pub fn define_gate(&mut self) -> Result<FuncId, CodegenError> {
        let gate = signature(self.module.isa().default_call_conv(), 3, 1);
        self.define_by_hand("forthc.gate", Linkage::Local, gate, |_, builder, params| {
            let [call, leave] = [(); 2].map(|()| builder.create_block());
            builder.set_cold_block(leave);
            let core = params[0];
            Gate {
                builder,
                core,
                call,
                leave,
            }
            .fill(params[1], params[2]);
        })
    }
}

impl Gate<'_, '_> {
    fn fill(&mut self, first: ir::Value, number: ir::Value) {
        let [data, returns] = self.tops();
        self.go(first, [number, data, returns]);

        self.builder.switch_to_block(self.call);
        let [function, passed @ ..] =
            [(); 4].map(|()| self.builder.append_block_param(self.call, I64));
        let general = self.builder.import_signature(general_signature());
        let passed = [&[self.core], &passed[..]].concat();
        let made = self.builder.ins().call_indirect(general, function, &passed);
        let results: [ir::Value; 3] =
            (self.builder.inst_results(made).try_into()).expect("it gives three");

        let fuel = self.load(I64, self.core, abi::FUEL);
        let fuel = self.builder.ins().iadd_imm_s(fuel, -1);
        self.store(I64, fuel, self.core, abi::FUEL);
        self.leave_if(IntCC::SignedLessThan, fuel, 0);
        let [address, other] = [(); 2].map(|()| self.builder.create_block());
        let is_address = (self.builder.ins()).icmp_imm_u(
            IntCC::UnsignedLessThan,
            results[0],
            abi::DEOPTIMISED as i64,
        );
        self.builder
            .ins()
            .brif(is_address, address, &[], other, &[]);
        self.builder.switch_to_block(address);
        let function = self.function_at(results[0]);
        self.go(function, results);
        self.builder.switch_to_block(other);
        let [pause, word] = [(); 2].map(|()| self.builder.create_block());
        let has_word = self
            .builder
            .ins()
            .band_imm_u(results[0], suspension::WORD as i64);
        self.builder.ins().brif(has_word, word, &[], pause, &[]);
        self.builder.switch_to_block(pause);
        self.pass_turn(results);
        self.builder.switch_to_block(word);
        self.emulate(results);

        self.builder.switch_to_block(self.leave);
        self.set_tops([results[1], results[2]]);
        self.builder.ins().return_(&results[..1]);
    }

    fn tops(&mut self) -> [ir::Value; 2] {
        Side::BOTH.map(|side| self.load(I16, self.core, stack_offset(side) + TOP))
    }

    fn set_tops(&mut self, pointers: [ir::Value; 2]) {
        for (side, pointer) in Side::BOTH.into_iter().zip(pointers) {
            self.store(I16, pointer, self.core, stack_offset(side) + TOP);
        }
    }

    /// Offers a suspension's word to the [`EmulateFn`](abi::EmulateFn).
    fn emulate(&mut self, [number, pointers @ ..]: [ir::Value; 3]) {
        self.set_tops(pointers);
        let [function, machine] =
            [abi::EMULATE, abi::MACHINE].map(|at| self.load(I64, self.core, at));
        let request = signature(self.builder.func.signature.call_conv, 2, 1);
        let request = self.builder.import_signature(request);
        let made = self
            .builder
            .ins()
            .call_indirect(request, function, &[machine, number]);
        let answer = self.builder.inst_results(made)[0];
        let [again, done] = [(); 2].map(|()| self.builder.create_block());
        let goes_on = self
            .builder
            .ins()
            .icmp_imm_u(IntCC::Equal, answer, abi::GO_ON as i64);
        self.builder.ins().brif(goes_on, again, &[], done, &[]);
        self.builder.switch_to_block(done);
        self.builder.ins().return_(&[answer]);

        self.builder.switch_to_block(again);
        let point = (self.builder.ins()).ushr_imm_u(number, i64::from(suspension::FUNCTION_SHIFT));
        let slot = self.slot(point);
        let (function, [data, returns]) = (self.load(I64, slot, abi::RESUME_POINTS), self.tops());
        self.go(function, [number, data, returns]);
    }

    fn pass_turn(&mut self, [number, pointers @ ..]: [ir::Value; 3]) {
        self.leave_if(IntCC::Equal, number, abi::DEOPTIMISED as i64);
        let tasks = self.load(I64, self.core, abi::TASKS);
        self.leave_if(IntCC::Equal, tasks, 0);
        let current = self.load(I8, tasks, tasks::CURRENT);
        // It may be the next itself. The machine notes the same again if the gate is left.
        let (slot, context) = (self.slot(current), self.context_of(tasks, current));
        self.store(I64, number, slot, abi::SUSPENSIONS);
        self.store(I16, number, context, tasks::IP);
        for (stack, pointer) in tasks::STACKS.into_iter().zip(pointers) {
            self.store(I16, pointer, context, stack + TOP);
        }

        let rota = self.builder.ins().iadd(tasks, current);
        let [next, step] = [tasks::NEXT, tasks::EFFORT_STEP].map(|at| self.load(I8, rota, at));
        let effort = self.load(I32, tasks, tasks::EFFORT);
        let effort = self.builder.ins().iadd(effort, step);
        let due = self.load(I32, tasks, tasks::MOST_EFFORT);
        let is_due = self
            .builder
            .ins()
            .icmp(IntCC::UnsignedGreaterThanOrEqual, effort, due);
        self.leave_when(is_due);

        let (slot, context) = (self.slot(next), self.context_of(tasks, next));
        let number = self.load(I64, slot, abi::SUSPENSIONS);
        self.require_pause(number);
        let ip = (self.builder.ins()).load(I16, in_core(), context, tasks::IP as i32);
        let expected = self.builder.ins().ireduce(I16, number);
        let has_moved = self.builder.ins().icmp(IntCC::NotEqual, ip, expected);
        self.leave_when(has_moved);
        let point = (self.builder.ins()).ushr_imm_u(number, i64::from(suspension::FUNCTION_SHIFT));
        let function = self.function_at(point);

        self.store(I8, next, tasks, tasks::CURRENT);
        self.store(I32, effort, tasks, tasks::EFFORT);
        let [data, returns] = Side::BOTH.map(|side| {
            let stack = tasks::STACKS[side as usize];
            let bounds = (self.builder.ins()).load(I32, in_core(), context, stack as i32);
            (self.builder.ins()).store(in_core(), bounds, self.core, stack_offset(side) as i32);
            self.load(I16, context, stack + TOP)
        });
        self.go(function, [number, data, returns]);
    }

    /// Leaves unless `number` is a suspension with no word to run.
    fn require_pause(&mut self, number: ir::Value) {
        let kind =
            (self.builder.ins()).band_imm_u(number, (suspension::FLAG | suspension::WORD) as i64);
        self.leave_if(IntCC::NotEqual, kind, suspension::FLAG as i64);
    }

    /// The base for entry `index` of any of the core's tables of 64-bit entries.
    fn slot(&mut self, index: ir::Value) -> ir::Value {
        let offset = self.builder.ins().ishl_imm_u(index, 3);
        self.builder.ins().iadd(self.core, offset)
    }

    fn context_of(&mut self, tasks: ir::Value, task: ir::Value) -> ir::Value {
        let offset = (self.builder.ins()).ishl_imm_u(task, i64::from(tasks::CONTEXT_BYTES.ilog2()));
        self.builder.ins().iadd(tasks, offset)
    }

    /// The function for a resume point. Leaves if there is none.
    fn function_at(&mut self, point: ir::Value) -> ir::Value {
        let slot = self.slot(point);
        let function = self.load(I64, slot, abi::RESUME_POINTS);
        self.leave_if(IntCC::Equal, function, 0);
        function
    }

    fn go(&mut self, function: ir::Value, passed: [ir::Value; 3]) {
        let passed = arguments(&[&[function], &passed[..]].concat());
        self.builder.ins().jump(self.call, &passed);
    }

    fn leave_if(&mut self, relation: IntCC, value: ir::Value, number: i64) {
        let holds = self.builder.ins().icmp_imm_s(relation, value, number);
        self.leave_when(holds);
    }

    fn leave_when(&mut self, flag: ir::Value) {
        let next = self.builder.create_block();
        self.builder.ins().brif(flag, self.leave, &[], next, &[]);
        self.builder.switch_to_block(next);
    }

    /// Zero-extends a field to 64 bits.
    fn load(&mut self, of_type: Type, base: ir::Value, offset: usize) -> ir::Value {
        let (ins, offset) = (self.builder.ins(), offset as i32);
        match of_type {
            I8 => ins.uload8(I64, in_core(), base, offset),
            I16 => ins.uload16(I64, in_core(), base, offset),
            I32 => ins.uload32(in_core(), base, offset),
            _ => ins.load(I64, in_core(), base, offset),
        }
    }

    fn store(&mut self, of_type: Type, value: ir::Value, base: ir::Value, offset: usize) {
        let field = match of_type {
            I64 => value,
            _ => self.builder.ins().ireduce(of_type, value),
        };
        (self.builder.ins()).store(in_core(), field, base, offset as i32);
    }
}
