//! The machines that code is generated for.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::{
    Aarch64Architecture, Architecture, BinaryFormat, OperatingSystem, PointerWidth, Triple,
};

use super::CodegenError;

/// In bytes: a cache line.
pub const FUNCTION_ALIGNMENT: u32 = 64;

/// The target that `name` stands for, if objects can be written for it.
pub fn named(name: &str) -> Result<Triple, CodegenError> {
    let refuse = |reason: &str| CodegenError::Target {
        target: name.to_owned(),
        reason: format!("{reason}; forthc writes ELF objects for x86_64, aarch64 and riscv64"),
    };
    let mut triple: Triple = name.parse().map_err(|error| {
        refuse(&format!(
            "this is not a triple such as aarch64-linux-gnu ({error})"
        ))
    })?;
    if triple.binary_format == BinaryFormat::Unknown {
        triple.binary_format = BinaryFormat::Elf;
    }
    let is_served = matches!(
        triple.architecture,
        Architecture::X86_64
            | Architecture::Aarch64(Aarch64Architecture::Aarch64)
            | Architecture::Riscv64(_)
    );
    if triple
        .pointer_width()
        .is_ok_and(|width| width != PointerWidth::U64)
    {
        Err(refuse(
            "its pointers are not 64 bits wide, and Cranelift generates no such code",
        ))
    } else if triple.endianness() == Ok(target_lexicon::Endianness::Big) {
        Err(refuse(
            "it is big-endian, and the generated code keeps cells low byte first",
        ))
    } else if !is_served {
        Err(refuse("there is no code generator for its processor"))
    } else if triple.binary_format != BinaryFormat::Elf {
        Err(refuse(&format!(
            "its objects are in the {} format",
            triple.binary_format
        )))
    } else {
        Ok(triple)
    }
}

/// Fails unless the runtime that `forthc` carries can be linked for `triple`.
pub fn require_runtime(triple: &Triple) -> Result<(), CodegenError> {
    let kind = |triple: &Triple| {
        let processor = std::mem::discriminant(&triple.architecture);
        (processor, triple.operating_system, triple.environment)
    };
    if kind(triple) == kind(&Triple::host()) {
        return Ok(());
    }
    let reason = format!(
        "an executable or a library holds the runtime, which this forthc carries only for {}; \
         for other machines, --emit obj --export WORD makes a freestanding object",
        Triple::host()
    );
    Err(refused(triple, reason))
}

/// Whether every machine of this kind has vector instructions. Bare metal may have them turned off.
pub fn has_vectors(triple: &Triple) -> bool {
    let is_bare = matches!(
        triple.operating_system,
        OperatingSystem::None_ | OperatingSystem::Unknown
    );
    !is_bare && !matches!(triple.architecture, Architecture::Riscv64(_))
}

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
        .set(
            "log2_min_function_alignment",
            &FUNCTION_ALIGNMENT.ilog2().to_string(),
        )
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
