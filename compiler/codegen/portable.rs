//! Compiling for a process that is running on this processor: into one stretch of bytes, whose
//! functions call each other by relative addresses.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use cranelift_codegen::{Context, ir};
use cranelift_module::{
    DataDescription, DataId, FuncId, Linkage, Module, ModuleDeclarations, ModuleReloc,
    ModuleRelocTarget, ModuleResult,
};
use forthc_runtime::Machine;
use forthc_runtime::machine::supply::portable::PortableCode;

use super::{CodegenError, Generator, target};
use crate::graph::Program;

/// Keeps each function's code until all can be laid out.
struct Flat {
    isa: OwnedTargetIsa,
    declarations: ModuleDeclarations,
    functions: SecondaryMap<FuncId, (Vec<u8>, Vec<ModuleReloc>)>,
}

impl Module for Flat {
    fn isa(&self) -> &dyn TargetIsa {
        &*self.isa
    }

    fn declarations(&self) -> &ModuleDeclarations {
        &self.declarations
    }

    fn declare_function(
        &mut self,
        name: &str,
        linkage: Linkage,
        signature: &ir::Signature,
    ) -> ModuleResult<FuncId> {
        Ok((self.declarations.declare_function(name, linkage, signature))?.0)
    }

    fn declare_anonymous_function(&mut self, signature: &ir::Signature) -> ModuleResult<FuncId> {
        self.declarations.declare_anonymous_function(signature)
    }

    fn define_function_with_control_plane(
        &mut self,
        id: FuncId,
        context: &mut Context,
        control: &mut ControlPlane,
    ) -> ModuleResult<()> {
        context.compile(&*self.isa, control)?;
        let code = context.compiled_code().expect("it has just been compiled");
        let relocation = |it| ModuleReloc::from_mach_reloc(it, &context.func, id);
        let relocations = Vec::from_iter(code.buffer.relocs().iter().map(relocation));
        self.define_function_bytes(id, 0, code.code_buffer(), &relocations)
    }

    fn define_function_bytes(
        &mut self,
        id: FuncId,
        _alignment: u64,
        bytes: &[u8],
        relocations: &[ModuleReloc],
    ) -> ModuleResult<()> {
        self.functions[id] = (bytes.to_vec(), relocations.to_vec());
        Ok(())
    }

    fn declare_data(&mut self, _: &str, _: Linkage, _: bool, _: bool) -> ModuleResult<DataId> {
        unreachable!("{NO_DATA}")
    }

    fn declare_anonymous_data(&mut self, _: bool, _: bool) -> ModuleResult<DataId> {
        unreachable!("{NO_DATA}")
    }

    fn define_data(&mut self, _: DataId, _: &DataDescription) -> ModuleResult<()> {
        unreachable!("{NO_DATA}")
    }
}

const NO_DATA: &str = "all of a word's data is in the core";

impl Flat {
    /// The code of all the functions, and where each starts.
    fn lay_out(&self) -> Result<(Vec<u8>, SecondaryMap<FuncId, usize>), CodegenError> {
        let ids = Vec::from_iter(self.declarations.get_functions().map(|(id, _)| id));
        let mut text = self.isa.text_section_builder(ids.len());
        let (mut starts, control) = (SecondaryMap::new(), &mut ControlPlane::default());
        for id in ids {
            let (bytes, relocations) = &self.functions[id];
            let start = text.append(true, bytes, target::FUNCTION_ALIGNMENT, control);
            starts[id] = start as usize;
            for it in relocations {
                let at = start + u64::from(it.offset);
                let is_resolved = matches!(it.name, ModuleRelocTarget::User { namespace: 0, index }
                    if text.resolve_reloc(at, it.kind, it.addend, index as usize));
                if !is_resolved {
                    return Err(CodegenError::Memory(format!("it refers to {}", it.name)));
                }
            }
        }
        Ok((text.finish(control), starts))
    }
}

pub fn generate(program: &Program) -> Result<PortableCode, CodegenError> {
    let module = Flat {
        isa: target::this_processor()?,
        declarations: ModuleDeclarations::default(),
        functions: SecondaryMap::new(),
    };
    let mut generator = Generator::new(program, module)?;
    generator.define_words(|_, _, _| {})?;
    let gate = generator.define_gate()?;
    let (bytes, starts) = generator.module.lay_out()?;
    let functions = generator.outer_functions().into_iter();
    Ok(PortableCode {
        bytes,
        gate: starts[gate],
        functions: functions.map(|id| starts[id]).collect(),
        frame_bytes: generator.frame_bytes,
        manifest: program.manifest(),
    })
}

/// Compiles `program` and installs it in `machine`.
///
/// # Safety
/// The program must be as the compiler made it, for a machine with the same settings. Its code
/// addresses the machine's core unchecked.
pub unsafe fn install(program: &Program, machine: &mut Machine) -> Result<(), CodegenError> {
    if !program.words.is_empty() {
        let code = generate(program)?.map();
        let code = code.map_err(|error| CodegenError::Memory(error.to_string()))?;
        // SAFETY: the caller vouches for the program, and the code owns its mapping.
        unsafe { machine.install(code) };
    }
    Ok(())
}
