//! What the C function of an exported word does in any object, with or without the runtime.

use cranelift_codegen::ir::types::{I16, I32, I64};
use cranelift_codegen::ir::{self, AbiParam, BlockArg, InstBuilder};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{Linkage, Module};
use cranelift_object::ObjectModule;
use forthc_runtime::embed::Export;
use forthc_runtime::engine::abi::{self, headroom};
use forthc_runtime::{Addr, Cell};

use super::lower::in_core;
use super::{CodegenError, Generator, Symbols};
use crate::graph::{Form, Signature};

/// An exported word, as code is generated for it.
pub struct Entrance {
    /// The name of its C function.
    pub symbol: String,
    pub export: Export,
    /// The compiled thread that does what the word does.
    pub thread: Option<Addr>,
    /// That holds for as long as the word's code field has these two bytes, taken low first.
    pub code_field: Cell,
}

/// The function of a fixed word.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub thread: Addr,
    pub signature: Signature,
    pub symbols: Symbols,
}

/// An export's function in the making.
pub(super) struct Stub<'a, 'b> {
    pub module: &'a mut ObjectModule,
    pub builder: &'a mut FunctionBuilder<'b>,
    pub export: &'a Export,
    pub body: Option<Body>,
    pub handle: ir::Value,
    /// Each is 16 bits wide.
    pub inputs: &'a [ir::Value],
    /// Where the outputs go.
    places: &'a [ir::Value],
}

impl Generator<'_, ObjectModule> {
    /// The C signature of a word: some pointer, its inputs, and a pointer for each output.
    pub(super) fn word_signature(&self, inputs: usize, outputs: usize) -> ir::Signature {
        let mut signature = self.module.make_signature();
        signature.params.push(AbiParam::new(I64));
        signature
            .params
            .extend(vec![AbiParam::new(I16).sext(); inputs]);
        signature.params.extend(vec![AbiParam::new(I64); outputs]);
        signature.returns.push(AbiParam::new(I32).sext());
        signature
    }

    pub(super) fn define_stub(
        &mut self,
        entrance: &Entrance,
        fill: impl FnOnce(&mut Stub),
    ) -> Result<(), CodegenError> {
        let export = &entrance.export;
        let body = entrance.thread.and_then(|thread| {
            let Form::Fixed(signature) = self.program.words.get(&thread)?.form else {
                return None;
            };
            // An effect that rests on a guess need not be the one that was declared.
            let effect = signature.effect;
            let fits = export.untouched + effect.inputs == export.inputs
                && effect
                    .outputs
                    .is_none_or(|it| export.untouched + it == export.outputs);
            fits.then(|| Body {
                thread,
                signature,
                symbols: self.symbols[&thread],
            })
        });
        let signature = self.word_signature(export.inputs, export.outputs);
        let define = |module: &mut _, builder: &mut FunctionBuilder, params: &[ir::Value]| {
            let (inputs, places) = params[1..].split_at(export.inputs);
            fill(&mut Stub {
                module,
                builder,
                export,
                body,
                handle: params[0],
                inputs,
                places,
            });
        };
        self.define_by_hand(&entrance.symbol, Linkage::Export, signature, define)?;
        Ok(())
    }
}

pub(super) fn arguments(values: &[ir::Value]) -> Vec<BlockArg> {
    values.iter().map(|&value| value.into()).collect()
}

impl Stub<'_, '_> {
    pub fn cold_block(&mut self) -> ir::Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    pub fn field(&mut self, base: ir::Value, offset: usize) -> ir::Value {
        self.builder.ins().load(I64, in_core(), base, offset as i32)
    }

    /// Goes on if `flag` is not zero, and else goes to `otherwise`.
    pub fn require(&mut self, flag: ir::Value, otherwise: ir::Block) {
        let next = self.builder.create_block();
        self.builder.ins().brif(flag, next, &[], otherwise, &[]);
        self.builder.switch_to_block(next);
    }

    /// Calls the word's native code. Gives the export's outputs, and whether the code has deoptimised.
    /// `free` is the headroom of the stacks.
    pub fn call_body(
        &mut self,
        body: Body,
        core: ir::Value,
        free: ir::Value,
        fuel: ir::Value,
    ) -> (Vec<ir::Value>, ir::Value) {
        let builder = &mut *self.builder;
        let field = abi::FUEL as i32;
        builder.ins().store(in_core(), fuel, core, field);
        let (untouched, taken) = self.inputs.split_at(self.export.untouched);
        let mut passed = vec![core];
        passed.extend(taken.iter().map(|&cell| builder.ins().sextend(I64, cell)));
        if body.signature.recurses {
            passed.push(
                builder
                    .ins()
                    .iadd_imm_s(free, -headroom::of([untouched.len(), 0])),
            );
        }
        let callee = self
            .module
            .declare_func_in_func(body.symbols.body, builder.func);
        let call = builder.ins().call(callee, &passed);
        let mut results = builder.inst_results(call).to_vec();
        let has_deoptimised = results.pop_if(|_| body.symbols.has_status);
        let has_deoptimised = has_deoptimised.unwrap_or_else(|| builder.ins().iconst(I64, 0));
        let mut outputs = untouched.to_vec();
        outputs.extend(results.iter().map(|&cell| builder.ins().ireduce(I16, cell)));
        // A word that never returns has no results, whatever its comment says.
        outputs.resize_with(self.export.outputs, || builder.ins().iconst(I16, 0));
        (outputs, has_deoptimised)
    }

    /// Stores each output whose pointer is not null, and returns success.
    pub fn deliver(&mut self, outputs: &[ir::Value]) {
        for (&output, &place) in outputs.iter().zip(self.places) {
            let next = self.builder.create_block();
            self.require(place, next);
            self.builder.ins().store(in_core(), output, place, 0);
            self.builder.ins().jump(next, &[]);
            self.builder.switch_to_block(next);
        }
        let success = self.builder.ins().iconst(I32, 0);
        self.builder.ins().return_(&[success]);
    }
}
