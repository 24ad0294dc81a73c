//! The object file of a library: the functions of its header, over [`forthc_runtime::embed::c`].

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, StackSlotData, StackSlotKind};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};
use cranelift_object::ObjectModule;
use forthc_runtime::embed::c::{Doorway, FORWARDED};
use forthc_runtime::embed::{Contract, Import, MAX_CELLS};
use forthc_runtime::engine::abi::{self, headroom};
use target_lexicon::Triple;

use super::lower::in_core;
use super::object::{Contents, address_of};
use super::stub::{Body, Entrance, Stub, arguments};
use super::{CodegenError, Generator, signature};

/// An object file that offers the library `name`, once it is linked with the runtime.
pub fn object(
    contents: Contents,
    contract: &Contract,
    (name, entrances): (&str, &[Entrance]),
) -> Result<Vec<u8>, CodegenError> {
    let mut generator = Generator::for_object(&contents.programs[0], Triple::host())?;
    let lines = generator.define_words_with_lines(contents.debug.then_some(contents.machine))?;
    generator.define_new(name, contents, contract)?;
    for &(function, params) in FORWARDED {
        let target = generator.import(function, params)?;
        let signature = generator.c_signature(params);
        let symbol = format!("{name}_{function}");
        generator.define_by_hand(
            &symbol,
            Linkage::Export,
            signature,
            |module, builder, params| {
                let result = call(module, builder, target, params);
                builder.ins().return_(&[result]);
            },
        )?;
    }
    let runtime = [generator.import("call", 3)?, generator.import("finish", 4)?];
    for (index, entrance) in entrances.iter().enumerate() {
        generator.define_stub(entrance, |stub| stub.enter(index, entrance, runtime))?;
    }
    generator.finish_with(lines)
}

fn call(
    module: &mut ObjectModule,
    builder: &mut FunctionBuilder,
    callee: FuncId,
    arguments: &[ir::Value],
) -> ir::Value {
    let callee = module.declare_func_in_func(callee, builder.func);
    let call = builder.ins().call(callee, arguments);
    builder.inst_results(call)[0]
}

fn load_cells(builder: &mut FunctionBuilder, cells: ir::Value, count: usize) -> Vec<ir::Value> {
    let load = |index| builder.ins().load(I16, in_core(), cells, 2 * index);
    (0..count as i32).map(load).collect()
}

impl<'p> Generator<'p, ObjectModule> {
    /// Passes on whole registers, which serves for C's pointers and integers of any width.
    pub(super) fn c_signature(&self, params: usize) -> ir::Signature {
        signature(self.module.isa().default_call_conv(), params, 1)
    }

    pub(super) fn import(&mut self, function: &str, params: usize) -> Result<FuncId, CodegenError> {
        let (name, signature) = (format!("forthc_{function}"), self.c_signature(params));
        Ok(self
            .module
            .declare_function(&name, Linkage::Import, &signature)?)
    }

    fn define_new(
        &mut self,
        name: &str,
        contents: Contents<'p>,
        contract: &Contract,
    ) -> Result<(), CodegenError> {
        let relays = contract.imports.iter().enumerate();
        let relays = relays.map(|(index, import)| self.define_relay(index, import));
        let relays = relays.collect::<Result<Vec<_>, _>>()?;
        let relays = self.define_functions("forthc.relays", &relays)?;
        let encoded = contract.encode();
        let length = encoded.len() as i64;
        let encoded = self.define_bytes("forthc.contract", encoded)?;
        let table = self.define_table(contents)?;
        let (new, signature) = (self.import("new", 4)?, self.c_signature(0));
        let symbol = format!("{name}_new");
        self.define_by_hand(&symbol, Linkage::Export, signature, |module, builder, _| {
            let [table, encoded, relays] =
                [table, encoded, relays].map(|data| address_of(module, builder, data));
            let length = builder.ins().iconst(I64, length);
            let handle = call(module, builder, new, &[table, encoded, length, relays]);
            builder.ins().return_(&[handle]);
        })?;
        Ok(())
    }

    /// Defines the function through which the runtime calls the host's, for an imported word.
    fn define_relay(&mut self, index: usize, import: &Import) -> Result<FuncId, CodegenError> {
        let supplier = self.word_signature(import.inputs, import.outputs);
        let mut relay = self.c_signature(3);
        relay.returns.clone_from(&supplier.returns);
        let name = format!("forthc.relay.{index}");
        self.define_by_hand(&name, Linkage::Local, relay, |_, builder, params| {
            let [function, context, cells] = [params[0], params[1], params[2]];
            let mut passed = [vec![context], load_cells(builder, cells, import.inputs)].concat();
            let place = |index| builder.ins().iadd_imm_s(cells, 2 * index);
            passed.extend((0..import.outputs as i64).map(place));
            let supplier = builder.import_signature(supplier);
            let call = builder.ins().call_indirect(supplier, function, &passed);
            let status = builder.inst_results(call).to_vec();
            builder.ins().return_(&status);
        })
    }
}

impl Stub<'_, '_> {
    /// Fills in the export number `index`. `runtime` is `forthc_call` and `forthc_finish`.
    fn enter(&mut self, index: usize, entrance: &Entrance, runtime: [FuncId; 2]) {
        let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 2 * MAX_CELLS as u32, 1);
        let slot = self.builder.create_sized_stack_slot(slot);
        let [slow, answered] = [(); 2].map(|()| self.cold_block());
        let [done, delivers] = [(); 2].map(|()| self.builder.create_block());
        let ask = |stub: &mut Self, function, cells: &[ir::Value], more: &[ir::Value]| {
            let builder = &mut *stub.builder;
            let place = builder.ins().stack_addr(I64, slot, 0);
            for (index, &cell) in (0..).zip(cells) {
                builder.ins().store(in_core(), cell, place, 2 * index);
            }
            let index = builder.ins().iconst(I64, index as i64);
            let passed = [&[stub.handle, index, place], more].concat();
            let status = call(stub.module, builder, function, &passed);
            let status = builder.ins().ireduce(I32, status);
            builder.ins().jump(answered, &[status.into()]);
        };
        let status = self.builder.append_block_param(answered, I32);
        let output = |_| self.builder.append_block_param(delivers, I16);
        let delivered: Vec<ir::Value> = (0..self.export.outputs).map(output).collect();

        if let Some(body) = self.body {
            let [core, room] = self.pass_doorway(body, entrance, slow);
            let fuel = self.field(self.handle, offset_of!(Doorway, fuel));
            let (outputs, has_deoptimised) = self.call_body(body, core, room, fuel);
            let is_busy = self.is_busy(core);
            let is_open = self.builder.ins().bor(has_deoptimised, is_busy);
            let (finish, outputs_given) = (self.cold_block(), arguments(&outputs));
            (self.builder.ins()).brif(is_open, finish, &[], delivers, &outputs_given);
            self.builder.switch_to_block(finish);
            ask(self, runtime[1], &outputs, &[has_deoptimised]);
        } else {
            self.builder.ins().jump(slow, &[]);
        }
        self.builder.switch_to_block(slow);
        ask(self, runtime[0], self.inputs, &[]);

        self.builder.switch_to_block(answered);
        let place = self.builder.ins().stack_addr(I64, slot, 0);
        let outputs = arguments(&load_cells(self.builder, place, delivered.len()));
        self.builder
            .ins()
            .brif(status, done, &[], delivers, &outputs);
        self.builder.switch_to_block(delivers);
        self.deliver(&delivered);
        self.builder.switch_to_block(done);
        self.builder.ins().return_(&[status]);
    }

    fn is_busy(&mut self, core: ir::Value) -> ir::Value {
        let field = abi::IS_BUSY as i32;
        self.builder.ins().uload8(I64, in_core(), core, field)
    }

    /// Goes to `slow` unless `body` may be called as it stands. Gives the core and the stacks' headroom.
    fn pass_doorway(&mut self, body: Body, entrance: &Entrance, slow: ir::Block) -> [ir::Value; 2] {
        self.require(self.handle, slow);
        let core = self.field(self.handle, offset_of!(Doorway, core));
        let is_busy = self.is_busy(core);
        let is_idle = self.builder.ins().icmp_imm_s(IntCC::Equal, is_busy, 0);
        self.require(is_idle, slow);

        let point = abi::resume_point(body.thread);
        let own = (self.module).declare_func_in_func(body.symbols.outer, self.builder.func);
        let (own, installed) = (
            self.builder.ins().func_addr(I64, own),
            self.field(core, point),
        );
        let is_current = self.builder.ins().icmp(IntCC::Equal, installed, own);
        self.require(is_current, slow);
        let xt = i32::from(self.export.xt.cell());
        let code = self.builder.ins().uload16(I64, in_core(), core, xt);
        let expected = i64::from(entrance.code_field);
        let is_unpatched = self.builder.ins().icmp_imm_s(IntCC::Equal, code, expected);
        self.require(is_unpatched, slow);

        let room = self.field(self.handle, offset_of!(Doorway, headroom));
        let [data, returns] = body.signature.max_depth;
        let needed = headroom::of([self.export.untouched + data, returns]);
        let left = self.builder.ins().iadd_imm_s(room, -needed);
        let lack = self.builder.ins().band_imm_s(left, headroom::SIGNS);
        let fits = self.builder.ins().icmp_imm_s(IntCC::Equal, lack, 0);
        self.require(fits, slow);
        [core, room]
    }
}
