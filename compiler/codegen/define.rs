//! Defining a function in the module, and the small one by which code asks for more fuel.

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};
use forthc_runtime::engine::abi;

use super::dwarf::Frame;
use super::lower::in_core;
use super::{CodegenError, Generator, signature};

/// Every target passes at least so many values in registers.
const IN_REGISTERS: usize = 6;

impl<M: Module> Generator<'_, M> {
    /// Compiles the function in `context` as `id`.
    pub(super) fn define(&mut self, id: FuncId, context: &mut Context) -> Result<(), CodegenError> {
        self.module.define_function(id, context)?;
        let layout = (context.compiled_code()).and_then(|code| code.buffer.frame_layout());
        let below_pointer = layout.map_or(0, |layout| layout.frame_to_fp_offset as usize);
        let signature = &context.func.signature;
        let passed = signature.params.len() + signature.returns.len();
        // Besides, there are a return address, a frame pointer, and perhaps a word for each value.
        let bytes = below_pointer + 8 * (2 + passed.saturating_sub(IN_REGISTERS));
        self.frame_bytes = self.frame_bytes.max(bytes.next_multiple_of(16));
        if let Some(frames) = &mut self.frames {
            frames.extend(Frame::of(id, context, self.module.isa()));
        }
        Ok(())
    }

    /// Defines a function whose first block `body` fills in, given the module and the parameters.
    pub fn define_by_hand(
        &mut self,
        name: &str,
        linkage: Linkage,
        signature: ir::Signature,
        body: impl FnOnce(&mut M, &mut FunctionBuilder, &[ir::Value]),
    ) -> Result<FuncId, CodegenError> {
        let id = self.module.declare_function(name, linkage, &signature)?;
        let mut context = self.module.make_context();
        context.func.signature = signature;
        let mut builder = FunctionBuilder::new(&mut context.func, &mut self.scratch);
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let params = builder.block_params(entry).to_vec();
        body(&mut self.module, &mut builder, &params);
        builder.seal_all_blocks();
        builder.finalize(self.module.target_config());
        self.define(id, &mut context)?;
        Ok(id)
    }

    /// The function that calls the core's [`RefuelFn`](abi::RefuelFn), and leaves its answer in
    /// [`abi::IS_REFUSED`]. It saves every register, so a poll costs its loop none.
    pub(super) fn refuel_function(&mut self) -> Result<FuncId, CodegenError> {
        if let Some(id) = self.refuel {
            return Ok(id);
        }
        let (name, own) = ("forthc.poll", signature(CallConv::PreserveAll, 1, 0));
        let (refuel, frame_bytes) = (
            signature(self.module.isa().default_call_conv(), 1, 1),
            self.frame_bytes,
        );
        let id = self.define_by_hand(name, Linkage::Local, own, |_, builder, params| {
            let [function, machine] = [abi::REFUEL, abi::MACHINE]
                .map(|at| builder.ins().load(I64, in_core(), params[0], at as i32));
            let refuel = builder.import_signature(refuel);
            let made = builder.ins().call_indirect(refuel, function, &[machine]);
            let answer = builder.inst_results(made)[0];
            builder
                .ins()
                .istore8(in_core(), answer, params[0], abi::IS_REFUSED as i32);
            builder.ins().return_(&[]);
        })?;
        // Like a service, it is only ever the innermost frame.
        self.frame_bytes = frame_bytes;
        Ok(*self.refuel.insert(id))
    }
}
