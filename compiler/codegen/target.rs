//! The machines that code is generated for.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::Triple;

use super::CodegenError;

/// This very processor, for code that runs in memory.
pub fn this_processor() -> Result<OwnedTargetIsa, CodegenError> {
    let builder = cranelift_native::builder().map_err(|reason| refused(&Triple::host(), reason))?;
    finish(builder, false)
}

/// Any processor of this kind, for code that goes into an object file.
pub fn portable(triple: Triple) -> Result<OwnedTargetIsa, CodegenError> {
    let builder = isa::lookup(triple.clone()).map_err(|reason| refused(&triple, reason))?;
    finish(builder, true)
}

fn finish(builder: isa::Builder, is_pic: bool) -> Result<OwnedTargetIsa, CodegenError> {
    let mut flags = settings::builder();
    let switches = [
        ("is_pic", is_pic),
        ("enable_verifier", cfg!(debug_assertions)),
        ("enable_multi_ret_implicit_sret", true),
        ("preserve_frame_pointers", true),
    ];
    for (name, is_on) in switches {
        flags
            .set(name, &is_on.to_string())
            .expect("Cranelift has this setting");
    }
    // Cranelift's own optimiser would undo the schedule that ours has made.
    flags
        .set("opt_level", "none")
        .expect("Cranelift has this setting");
    flags
        .set("log2_min_function_alignment", "5")
        .expect("Cranelift has this setting");
    let triple = builder.triple().clone();
    builder
        .finish(settings::Flags::new(flags))
        .map_err(|reason| refused(&triple, reason))
}

fn refused(triple: &Triple, reason: impl ToString) -> CodegenError {
    CodegenError::Target {
        target: triple.to_string(),
        reason: reason.to_string(),
    }
}
