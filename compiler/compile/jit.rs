//! The compiler as a running program has it: in this process, or in one that the program starts.

use std::sync::Arc;

use forthc_runtime::Machine;
use forthc_runtime::machine::supply::portable::PortableCode;
use forthc_runtime::machine::supply::recompiler::{Compiler, Eagerness, Job};

use super::{Options, Scope, compile};
use crate::codegen::portable;
use crate::forecast::Forecast;
use crate::lift::Wanted;

pub struct Jit;

// SAFETY: the code is generated here, for this processor and from the job's machine.
unsafe impl Compiler for Jit {
    fn compile(&self, job: Job) -> Result<PortableCode, String> {
        let mut machine = job.image.thaw();
        for area in job.stack_areas {
            machine.foresee_stack_area(area);
        }
        let mut profile = Forecast::of_running(&machine);
        profile.note_patches(job.patched);
        let options = Options {
            wanted: Some(Wanted {
                running: &job.hot,
                others: &job.kept,
            }),
            // Any other bet that is lost is made good by the next compilation.
            scope: Scope::open_if(job.has_host),
            polls: job.has_host,
            heeds_interrupts: job.polls,
            ..Options::default()
        };
        let program = compile(&mut machine, &profile, options);
        portable::generate(&program).map_err(|error| error.to_string())
    }
}

/// Has `machine` compile what it spends its time interpreting. `has_host` is as in [`Job`].
pub fn attach(machine: &mut Machine, has_host: bool) {
    machine.compile_when_hot(Arc::new(Jit), Eagerness::default(), has_host);
}

/// This very `forthc`, for a program to carry as its compiler, without what no loader reads.
#[cfg(target_os = "linux")]
pub fn own_executable() -> std::io::Result<Vec<u8>> {
    use cranelift_object::object::{File, Object, ObjectSegment};

    let mut bytes = std::fs::read("/proc/self/exe")?;
    let file = File::parse(&*bytes).map_err(std::io::Error::other)?;
    let ends = file
        .segments()
        .map(|it| it.file_range().0 + it.file_range().1);
    let end = ends.max().map_or(bytes.len(), |end| end as usize);
    bytes.truncate(end);
    Ok(bytes)
}

#[cfg(not(target_os = "linux"))]
pub fn own_executable() -> std::io::Result<Vec<u8>> {
    Err(std::io::ErrorKind::Unsupported.into())
}
