//! The compiler that an executable or a library carries: a copy of `forthc`, which it runs as a
//! process of its own. So the runtime needs no Cranelift, and the compiler's memory goes with it.

use std::sync::OnceLock;

use super::portable::PortableCode;
use super::recompiler::{Compiler, Eagerness, Job};
use crate::Machine;
use crate::sys::code::Executable;

/// The argument that makes `forthc` answer one job, from standard input to standard output.
pub const COMMAND: &str = "--compile-for-a-running-program";

struct Helper {
    bytes: &'static [u8],
    /// Made for the first job, so that a program that has none pays nothing.
    executable: OnceLock<Result<Executable, String>>,
}

// SAFETY: the build has put in the very `forthc` that made the program.
unsafe impl Compiler for Helper {
    fn compile(&self, job: Job) -> Result<PortableCode, String> {
        let make = || Executable::of(self.bytes).map_err(|error| error.to_string());
        let executable = self.executable.get_or_init(make).as_ref()?;
        let job = postcard::to_allocvec(&job).expect("a job is plain data");
        let answer = (executable.ask(COMMAND, &job)).map_err(|error| error.to_string())?;
        postcard::from_bytes(&answer).map_err(|error| error.to_string())?
    }
}

/// The other side: gives `compiler`'s answer to the encoded `job`.
pub fn answer(compiler: &dyn Compiler, job: &[u8]) -> Vec<u8> {
    let job = postcard::from_bytes(job).map_err(|error| error.to_string());
    let answer = job.and_then(|job| compiler.compile(job));
    postcard::to_allocvec(&answer).expect("an answer is plain data")
}

/// An [`Attach`](crate::machine::compiled::Attach). Only a program that names it has this code.
///
/// # Safety
/// The `count` bytes must be the `forthc` that compiled the program, and must never go.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_attach_compiler(
    machine: &mut Machine,
    bytes: *const u8,
    count: usize,
    has_host: bool,
) {
    let helper = Helper {
        // SAFETY: the caller vouches for them.
        bytes: unsafe { std::slice::from_raw_parts(bytes, count) },
        executable: OnceLock::new(),
    };
    machine.compile_when_hot(std::sync::Arc::new(helper), Eagerness::default(), has_host);
}
