//! Calls of words, of entries and of the runtime, as Cranelift IR.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I16, I64};
use cranelift_codegen::ir::{self, BlockArg, InstBuilder};
use forthc_runtime::engine::native::REFUEL;
use forthc_runtime::vm::memory::Core;
use forthc_runtime::{Addr, Primitive};

use super::lower::{Lowering, in_core};
use super::{general_signature, signature};
use crate::graph::{Call, FrameState, Target, Value};

impl<'f> Lowering<'f, '_> {
    /// Makes the call `at`, in a block that is `cold` or not, and gives its results.
    pub fn call(&mut self, at: Value, call: &'f Call, cold: bool) -> Vec<ir::Value> {
        let exit = || call.state.as_ref().expect("the runtime may refuse");
        match call.target {
            Target::Word(thread) => self.call_word(at, call, thread, cold),
            Target::Service(service) => self.call_service(at, call, service, exit(), cold),
            Target::ResumePoint => self.call_entry(&call.arguments, cold),
            Target::Poll => {
                self.poll(at, exit(), cold);
                Vec::new()
            }
        }
    }

    fn call_word(&mut self, at: Value, call: &'f Call, thread: Addr, cold: bool) -> Vec<ir::Value> {
        let (callee, symbols) = self.callees[&thread];
        let arguments = [vec![self.core], self.all(&call.arguments)].concat();
        let made = self.builder.ins().call(callee, &arguments);
        let mut results = self.builder.inst_results(made).to_vec();
        if let Some(status) = results.pop_if(|_| symbols.has_status) {
            let exit = call
                .state
                .as_ref()
                .expect("a word that may leave is called with an exit");
            let next = self.new_block(cold);
            self.leave_if(status, at, exit, next);
        }
        results
    }

    /// Calls `Core::serve`, and gives what it says.
    fn serve(&mut self, code: u64) -> ir::Value {
        let [serve, machine] = [offset_of!(Core, serve), offset_of!(Core, machine)].map(|field| {
            self.builder
                .ins()
                .load(I64, in_core(), self.core, field as i32)
        });
        let code = self.number(code as i64);
        let signature = self
            .builder
            .import_signature(signature(self.c_convention, 2, 1));
        let made = self
            .builder
            .ins()
            .call_indirect(signature, serve, &[machine, code]);
        self.builder.inst_results(made)[0]
    }

    fn call_service(
        &mut self,
        at: Value,
        call: &Call,
        service: Primitive,
        exit: &'f FrameState,
        cold: bool,
    ) -> Vec<ir::Value> {
        let cell = |index: usize| (offset_of!(Core, exchange) + 2 * index) as i32;
        for (index, &argument) in call.arguments.iter().enumerate() {
            let argument = self.narrowed(I16, argument);
            self.builder
                .ins()
                .store(in_core(), argument, self.core, cell(index));
        }
        let (refused, next) = (self.serve(service.code().into()), self.new_block(cold));
        self.leave_if(refused, at, exit, next);
        let result = |index| {
            self.builder
                .ins()
                .sload16(I64, in_core(), self.core, cell(index))
        };
        (0..service.describe().gives.len()).map(result).collect()
    }

    /// Takes `steps` from the fuel, and gives what is left.
    pub fn spend(&mut self, steps: ir::Value) -> ir::Value {
        let field = offset_of!(Core, fuel) as i32;
        let fuel = self.builder.ins().load(I64, in_core(), self.core, field);
        let fuel = self.builder.ins().isub(fuel, steps);
        self.builder.ins().store(in_core(), fuel, self.core, field);
        fuel
    }

    fn poll(&mut self, at: Value, exit: &'f FrameState, cold: bool) {
        let one = self.number(1);
        let fuel = self.spend(one);
        let is_spent = self
            .builder
            .ins()
            .icmp_imm_s(IntCC::SignedLessThan, fuel, 0);
        let (refuel, next) = (self.new_block(true), self.new_block(cold));
        self.builder.ins().brif(is_spent, refuel, &[], next, &[]);
        self.builder.switch_to_block(refuel);
        let refused = self.serve(REFUEL);
        self.leave_if(refused, at, exit, next);
    }

    fn call_entry(&mut self, arguments: &[Value], cold: bool) -> Vec<ir::Value> {
        let passed = self.all(&arguments[..3]);
        let unchanged: Vec<BlockArg> = passed.iter().map(|&value| value.into()).collect();
        let [look, enter, next] = [(); 3].map(|()| self.new_block(cold));
        let results = [(); 3].map(|()| self.builder.append_block_param(next, I64));
        let must_jump = self.test(arguments[3], false);
        self.builder
            .ins()
            .brif(must_jump, next, &unchanged, look, &[]);

        self.builder.switch_to_block(look);
        let offset = self.builder.ins().ishl_imm_u(passed[0], 3);
        let slot = self.builder.ins().iadd(self.core, offset);
        let entry = self
            .builder
            .ins()
            .load(I64, in_core(), slot, offset_of!(Core, entries) as i32);
        self.builder.ins().brif(entry, enter, &[], next, &unchanged);

        self.builder.switch_to_block(enter);
        let signature = self.builder.import_signature(general_signature());
        let arguments = [vec![self.core], passed].concat();
        let made = self
            .builder
            .ins()
            .call_indirect(signature, entry, &arguments);
        let given = self
            .builder
            .inst_results(made)
            .iter()
            .map(|&value| value.into());
        let given: Vec<BlockArg> = given.collect();
        self.builder.ins().jump(next, &given);
        self.builder.switch_to_block(next);
        results.to_vec()
    }
}
