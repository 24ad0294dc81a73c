//! Compiling into an object file.

use std::collections::HashMap;
use std::mem::offset_of;

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, AbiParam, InstBuilder};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{DataDescription, DataId, FuncId, Linkage, Module, default_libcall_names};
use cranelift_object::object::FileFlags;
use cranelift_object::object::elf::EF_RISCV_FLOAT_ABI;
use cranelift_object::{ObjectBuilder, ObjectModule};
use forthc_runtime::Machine;
use forthc_runtime::diagnose::Topic;
use forthc_runtime::machine::compiled::{Compiled, Payload};
use target_lexicon::{Architecture, BinaryFormat, Riscv64Architecture, Triple};

use super::dwarf::{self, Lines};
use super::{CodegenError, Generator, target};
use crate::graph::Program;

const POINTER_BYTES: usize = 8;

/// All that goes into an executable or a library that has the runtime.
pub struct Contents<'a> {
    /// For the machine as it is frozen, and then for each dictionary that it is likely to make.
    pub programs: &'a [Program],
    pub machine: &'a Machine,
    /// What `HELP` says.
    pub glossary: Vec<Topic>,
    /// A `forthc` to carry, for what is defined while the program runs.
    pub compiler: Option<Vec<u8>>,
    /// Whether to carry the Z80's emulator, if that is the machine's processor.
    pub needs_z80: bool,
    /// Whether to add line tables.
    pub debug: bool,
}

fn described(bytes: Vec<u8>) -> DataDescription {
    let mut data = DataDescription::new();
    data.define(bytes.into());
    data.set_align(POINTER_BYTES as u64);
    data
}

pub(super) fn address_of(
    module: &ObjectModule,
    builder: &mut FunctionBuilder,
    data: DataId,
) -> ir::Value {
    let symbol = module.declare_data_in_func(data, builder.func);
    builder.ins().symbol_value(I64, symbol)
}

impl<'p> Generator<'p, ObjectModule> {
    /// Starts an object file for any machine of this kind.
    pub fn for_object(program: &'p Program, triple: Triple) -> Result<Self, CodegenError> {
        let is_elf = triple.binary_format == BinaryFormat::Elf;
        let isa = target::portable(triple)?;
        let builder = ObjectBuilder::new(isa, "program", default_libcall_names())?;
        Ok(Self {
            frames: is_elf.then(Vec::new),
            ..Self::new(program, ObjectModule::new(builder))?
        })
    }

    /// Compiles every word. Given the machine that holds their source, notes their lines in it.
    pub(super) fn define_words_with_lines<'m>(
        &mut self,
        machine: Option<&'m Machine>,
    ) -> Result<Option<Lines<'m>>, CodegenError> {
        let bodies = self
            .symbols
            .iter()
            .map(|(&thread, word)| (word.body, thread));
        let threads: HashMap<_, _> = bodies.collect();
        let mut lines = machine.map(Lines::new);
        self.define_words(|word, id, context| {
            if let (Some(lines), Some(&thread)) = (&mut lines, threads.get(&id)) {
                lines.add(&word.name, thread, id, context);
            }
        })?;
        Ok(lines)
    }

    fn define_data(&mut self, name: &str, data: &DataDescription) -> Result<DataId, CodegenError> {
        let id = self
            .module
            .declare_data(name, Linkage::Local, false, false)?;
        self.module.define_data(id, data)?;
        Ok(id)
    }

    pub(super) fn define_bytes(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
    ) -> Result<DataId, CodegenError> {
        self.define_data(name, &described(bytes))
    }

    /// Defines an array of the addresses of `functions`.
    pub(super) fn define_functions(
        &mut self,
        name: &str,
        functions: &[FuncId],
    ) -> Result<DataId, CodegenError> {
        let mut array = described(vec![0; functions.len().max(1) * POINTER_BYTES]);
        for (index, &function) in functions.iter().enumerate() {
            let function = self.module.declare_func_in_data(function, &mut array);
            array.write_function_addr((index * POINTER_BYTES) as u32, function);
        }
        self.define_data(name, &array)
    }

    /// Defines the [`Compiled`] table from which the runtime makes a machine, and all that it
    /// points to but the first program's words.
    pub fn define_table(&mut self, contents: Contents<'p>) -> Result<DataId, CodegenError> {
        let mut functions = self.outer_functions();
        for program in &contents.programs[1..] {
            functions.extend(self.define_beside(program)?);
        }
        let payload = Payload {
            image: contents.machine.freeze(),
            manifests: contents.programs.iter().map(Program::manifest).collect(),
            glossary: contents.glossary,
        };
        let compiler_bytes = contents.compiler.as_ref().map_or(0, Vec::len);
        let (gate, payload) = (self.define_gate()?, payload.encode());
        let mut table = vec![0; size_of::<Compiled>()];
        for (field, number) in [
            (offset_of!(Compiled, payload_bytes), payload.len()),
            (offset_of!(Compiled, frame_bytes), self.frame_bytes),
            (offset_of!(Compiled, compiler_bytes), compiler_bytes),
        ] {
            table[field..][..POINTER_BYTES].copy_from_slice(&(number as u64).to_le_bytes());
        }
        let mut table = described(table);

        let functions = self.define_functions("forthc.functions", &functions)?;
        let payload = self.define_bytes("forthc.payload", payload)?;
        let mut parts = vec![
            (functions, offset_of!(Compiled, functions)),
            (payload, offset_of!(Compiled, payload)),
        ];
        if let Some(compiler) = contents.compiler {
            let compiler = self.define_bytes("forthc.compiler", compiler)?;
            parts.push((compiler, offset_of!(Compiled, compiler)));
            let attach = self.import("attach_compiler", 4)?;
            let attach = self.module.declare_func_in_data(attach, &mut table);
            table.write_function_addr(offset_of!(Compiled, attach) as u32, attach);
        }
        if contents.machine.board().model().is_some() {
            let offer = self.import("offer_boards", 1)?;
            let offer = self.module.declare_func_in_data(offer, &mut table);
            table.write_function_addr(offset_of!(Compiled, offer_boards) as u32, offer);
        }
        if contents.needs_z80 && contents.machine.settings().z80.is_some() {
            let offer = self.import("offer_z80", 0)?;
            let offer = self.module.declare_func_in_data(offer, &mut table);
            table.write_function_addr(offset_of!(Compiled, offer_z80) as u32, offer);
        }
        for (part, field) in parts {
            let part = self.module.declare_data_in_data(part, &mut table);
            table.write_data_addr(field as u32, part, 0);
        }
        let gate = self.module.declare_func_in_data(gate, &mut table);
        table.write_function_addr(offset_of!(Compiled, gate) as u32, gate);
        self.define_data("forthc.compiled", &table)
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
            let table = address_of(module, builder, table);
            let start = module.declare_func_in_func(start, builder.func);
            let call = builder.ins().call(start, &[params[0], params[1], table]);
            let status = builder.inst_results(call).to_vec();
            builder.ins().return_(&status);
        })?;
        Ok(())
    }

    /// The bytes of the object file.
    pub(super) fn finish_with(self, lines: Option<Lines>) -> Result<Vec<u8>, CodegenError> {
        let common = self.module.isa().create_systemv_cie();
        let architecture = self.module.isa().triple().architecture;
        let mut product = self.module.finish();
        // No code uses floating point, but a linker insists that all objects claim the same ABI.
        if architecture == Architecture::Riscv64(Riscv64Architecture::Riscv64imac)
            && let FileFlags::Elf { e_flags, .. } = &mut product.object.flags
        {
            *e_flags &= !EF_RISCV_FLOAT_ABI;
        }
        if let (Some(frames), Some(common)) = (self.frames, common) {
            dwarf::write_frames(&frames, common, &mut product)?;
        }
        lines.map_or(Ok(()), |lines| lines.write(&mut product))?;
        product.emit().map_err(CodegenError::object)
    }
}

/// An object file whose `main` runs the program, and then stays in the `console` or not.
pub fn executable(contents: Contents, console: bool) -> Result<Vec<u8>, CodegenError> {
    let mut generator = Generator::for_object(&contents.programs[0], Triple::host())?;
    let lines = generator.define_words_with_lines(contents.debug.then_some(contents.machine))?;
    let table = generator.define_table(contents)?;
    let start = match console {
        true => "forthc_main_console",
        false => "forthc_main",
    };
    generator.define_main(start, table)?;
    generator.finish_with(lines)
}
