//! Compiling into an object file.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{AbiParam, InstBuilder};
use cranelift_module::{DataDescription, DataId, Linkage, Module, default_libcall_names};
use cranelift_object::{ObjectBuilder, ObjectModule};
use forthc_runtime::start::{Compiled, Payload};
use target_lexicon::{BinaryFormat, Triple};

use super::{CodegenError, Generator, target};
use crate::graph::Program;

const POINTER_BYTES: usize = 8;

impl<'p> Generator<'p, ObjectModule> {
    /// Starts an object file for any machine of this kind.
    pub fn for_object(program: &'p Program, triple: Triple) -> Result<Self, CodegenError> {
        let is_elf = triple.binary_format == BinaryFormat::Elf;
        let isa = target::portable(triple)?;
        let mut builder = ObjectBuilder::new(isa, "program", default_libcall_names())?;
        builder.unwind_info(is_elf);
        Self::new(program, ObjectModule::new(builder))
    }

    fn define_data(
        &mut self,
        name: &str,
        data: &mut DataDescription,
    ) -> Result<DataId, CodegenError> {
        data.set_align(POINTER_BYTES as u64);
        let id = self
            .module
            .declare_data(name, Linkage::Local, false, false)?;
        self.module.define_data(id, data)?;
        Ok(id)
    }

    /// Defines the [`Compiled`] table from which the runtime makes a machine, and all that it
    /// points to but the words.
    pub fn define_table(&mut self, payload: &Payload) -> Result<DataId, CodegenError> {
        let (gate, entries, payload) = (self.define_gate()?, self.entries(), payload.encode());
        let described = |bytes: Vec<u8>| {
            let mut data = DataDescription::new();
            data.define(bytes.into());
            data
        };
        let mut table = vec![0; size_of::<Compiled>()];
        table[offset_of!(Compiled, payload_bytes)..][..POINTER_BYTES]
            .copy_from_slice(&(payload.len() as u64).to_le_bytes());
        let mut table = described(table);

        let mut functions = described(vec![0; entries.len().max(1) * POINTER_BYTES]);
        for (index, entry) in entries.into_iter().enumerate() {
            let entry = self.module.declare_func_in_data(entry, &mut functions);
            functions.write_function_addr((index * POINTER_BYTES) as u32, entry);
        }
        let parts = [
            ("forthc.entries", functions, offset_of!(Compiled, functions)),
            (
                "forthc.payload",
                described(payload),
                offset_of!(Compiled, payload),
            ),
        ];
        for (name, mut data, field) in parts {
            let id = self.define_data(name, &mut data)?;
            let part = self.module.declare_data_in_data(id, &mut table);
            table.write_data_addr(field as u32, part, 0);
        }
        let gate = self.module.declare_func_in_data(gate, &mut table);
        table.write_function_addr(offset_of!(Compiled, gate) as u32, gate);
        self.define_data("forthc.compiled", &mut table)
    }

    /// Defines a `main` that hands its arguments and `table` to the runtime's function `start`.
    pub fn define_main(&mut self, start: &str, table: DataId) -> Result<(), CodegenError> {
        let mut main = self.module.make_signature();
        main.params = [I32, I64].map(AbiParam::new).to_vec();
        main.returns = vec![AbiParam::new(I32)];
        let mut with_table = main.clone();
        with_table.params.push(AbiParam::new(I64));
        let start = self
            .module
            .declare_function(start, Linkage::Import, &with_table)?;
        self.define_by_hand("main", Linkage::Export, main, |module, builder, params| {
            let table = module.declare_data_in_func(table, builder.func);
            let table = builder.ins().symbol_value(I64, table);
            let start = module.declare_func_in_func(start, builder.func);
            let call = builder.ins().call(start, &[params[0], params[1], table]);
            let status = builder.inst_results(call).to_vec();
            builder.ins().return_(&status);
        })?;
        Ok(())
    }

    /// The bytes of the object file.
    pub fn finish(self) -> Result<Vec<u8>, CodegenError> {
        let product = self.module.finish();
        product
            .emit()
            .map_err(|error| CodegenError::Object(error.to_string()))
    }
}

/// An object file whose `main` runs `program` from the state in `payload`.
pub fn executable(
    program: &Program,
    payload: &Payload,
    console: bool,
) -> Result<Vec<u8>, CodegenError> {
    let mut generator = Generator::for_object(program, Triple::host())?;
    generator.define_words(|_, _, _| {})?;
    let table = generator.define_table(payload)?;
    generator.define_main(
        if console {
            "forthc_main_console"
        } else {
            "forthc_main"
        },
        table,
    )?;
    generator.finish()
}
