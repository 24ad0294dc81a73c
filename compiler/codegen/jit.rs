//! Compiling into this process's memory.

use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::default_libcall_names;
use forthc_runtime::Machine;
use forthc_runtime::engine::abi::{Gate, NativeFn};
use forthc_runtime::engine::native::NativeCode;

use super::{CodegenError, Generator, target};
use crate::graph::Program;

/// Keeps generated code mapped for as long as a machine has it installed.
struct Mapping(Option<JITModule>);

impl Drop for Mapping {
    fn drop(&mut self) {
        if let Some(module) = self.0.take() {
            // SAFETY: the machine that held the only pointers into the code has let go of it.
            unsafe { module.free_memory() };
        }
    }
}

/// Compiles `program` and installs it in `machine`.
///
/// # Safety
/// The program must be as the compiler made it, from memory and stacks that were as `machine` has
/// them. Its code addresses the machine's core unchecked.
pub unsafe fn install(program: &Program, machine: &mut Machine) -> Result<(), CodegenError> {
    if program.words.is_empty() {
        return Ok(());
    }
    let builder = JITBuilder::with_isa(target::this_processor()?, default_libcall_names());
    let mut generator = Generator::new(program, JITModule::new(builder))?;
    generator.define_words(|_, _, _| {})?;
    let (gate, functions) = (generator.define_gate()?, generator.outer_functions());
    let (mut module, frame_bytes) = (generator.module, generator.frame_bytes);
    module.finalize_definitions()?;
    // SAFETY: the gate has the signature of a `Gate`, and only it calls the other functions. They
    // keep to the machine's `Core` whatever is in it, and the mapping outlives their use.
    unsafe {
        let function = |id| std::mem::transmute::<_, NativeFn>(module.get_finalized_function(id));
        machine.install(NativeCode {
            gate: std::mem::transmute::<NativeFn, Gate>(function(gate)),
            functions: functions.into_iter().map(function).collect(),
            frame_bytes,
            manifest: program.manifest(),
            mapping: Some(Box::new(Mapping(Some(module)))),
        });
    }
    Ok(())
}
