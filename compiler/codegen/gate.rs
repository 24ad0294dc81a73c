//! The one function through which the runtime calls generated code.

use std::mem::offset_of;

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};
use forthc_runtime::vm::stack::Stack;

use super::dwarf::Frame;
use super::instructions::stack_offset;
use super::lower::in_core;
use super::{CodegenError, Generator, general_signature, signature};
use crate::graph::Side;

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

    /// Defines a [`Gate`](forthc_runtime::engine::abi::Gate).
    pub fn define_gate(&mut self) -> Result<FuncId, CodegenError> {
        let gate = signature(self.module.isa().default_call_conv(), 3, 1);
        self.define_by_hand("forthc.gate", Linkage::Local, gate, |_, builder, params| {
            let [core, function, ip] = [params[0], params[1], params[2]];
            let tops = Side::BOTH.map(|side| (stack_offset(side) + offset_of!(Stack, top)) as i32);
            let [data, returns] = tops.map(|top| builder.ins().uload16(I64, in_core(), core, top));
            let general = builder.import_signature(general_signature());
            let call = builder
                .ins()
                .call_indirect(general, function, &[core, ip, data, returns]);
            let results = builder.inst_results(call).to_vec();
            for (top, &pointer) in tops.into_iter().zip(&results[1..]) {
                builder.ins().istore16(in_core(), pointer, core, top);
            }
            builder.ins().return_(&results[..1]);
        })
    }
}
