//! Calls, as Cranelift IR.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, BlockArg, InstBuilder};
use forthc_runtime::Addr;
use forthc_runtime::engine::abi;

use super::general_signature;
use super::lower::{Lowering, in_core};
use crate::graph::{Call, Target, Value};

impl<'f> Lowering<'f, '_> {
    /// Makes the call `at`, in a block that is `cold` or not, and gives its results.
    pub fn call(&mut self, at: Value, call: &'f Call, cold: bool) -> Vec<ir::Value> {
        let state = || call.state.as_ref().expect("the runtime may refuse");
        match call.target {
            Target::Word(thread) => self.call_word(at, call, thread, cold),
            Target::Service(service) => {
                vec![self.serve(at, (service, &call.arguments), state(), cold)]
            }
            Target::ResumePoint => self.call_resume_point(&call.arguments, cold),
            Target::Poll => {
                self.poll(at, state(), cold);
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
            let state = call
                .state
                .as_ref()
                .expect("a word that may deoptimise is called with a frame state");
            let next = self.new_block(cold);
            self.deoptimise_if(status, at, state, next);
        }
        results
    }

    fn call_resume_point(&mut self, arguments: &[Value], cold: bool) -> Vec<ir::Value> {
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
        let function = self
            .builder
            .ins()
            .load(I64, in_core(), slot, abi::RESUME_POINTS as i32);
        self.builder
            .ins()
            .brif(function, enter, &[], next, &unchanged);

        self.builder.switch_to_block(enter);
        let signature = self.builder.import_signature(general_signature());
        let arguments = [vec![self.core], passed].concat();
        let made = self
            .builder
            .ins()
            .call_indirect(signature, function, &arguments);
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
