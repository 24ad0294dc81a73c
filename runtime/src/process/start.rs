//! What a compiled program's object file holds, and how an executable starts from it.

use std::ffi::{c_char, c_int};

use serde::{Deserialize, Serialize};

use crate::Machine;
use crate::engine::native::{Gate, Manifest, NativeCode, NativeFn};
use crate::machine::image::Image;
use crate::process::console::{self, Topic};
use crate::process::options::{Options, Request};
use crate::process::program::{self, Status};
use crate::report::{Report, Severity};
use crate::sys::{self, stream::Stream};

/// A program's data. Its encoding is private to one build of `forthc`, which links its own runtime.
#[derive(Serialize, Deserialize)]
pub struct Payload {
    pub image: Image,
    pub manifest: Manifest,
    /// What `HELP` says. Empty unless the program has a console.
    pub glossary: Vec<Topic>,
}

impl Payload {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a payload is plain data")
    }
}

/// The table that the compiler lays out in an object file: one pointer-sized word a field.
#[repr(C)]
pub struct Compiled {
    pub payload: *const u8,
    pub payload_bytes: usize,
    pub gate: Gate,
    /// One for each of the manifest's units.
    pub functions: *const NativeFn,
}

impl Compiled {
    /// A fresh machine in the state in which the build froze it, with its native code installed.
    ///
    /// # Safety
    /// The table must be one that `forthc` wrote.
    pub unsafe fn instantiate(&self) -> Machine {
        // SAFETY: the caller vouches for the table.
        unsafe { self.unpack() }.0
    }

    /// # Safety
    /// As for [`Self::instantiate`].
    unsafe fn unpack(&self) -> (Machine, Vec<Topic>) {
        // SAFETY: the compiler wrote the pointers and the lengths together.
        unsafe {
            let bytes = std::slice::from_raw_parts(self.payload, self.payload_bytes);
            let Payload {
                image,
                manifest,
                glossary,
            } = postcard::from_bytes(bytes).expect("the compiler encoded this payload");
            let mut machine = image.thaw();
            if !manifest.units.is_empty() {
                machine.install(NativeCode {
                    gate: self.gate,
                    functions: std::slice::from_raw_parts(self.functions, manifest.units.len())
                        .to_vec(),
                    manifest,
                    mapping: None,
                });
            }
            (machine, glossary)
        }
    }
}

/// What an executable's `main` calls.
///
/// # Safety
/// `argc` and `argv` must be `main`'s own, and `compiled` a table that `forthc` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_main(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
) -> c_int {
    let run = |machine: &mut Machine, options: &Options, _: &[Topic]| {
        if options.console {
            let message = "this program has no console: build it with `forthc build --console`";
            Report::new(Severity::Error, message).print();
            return Status::Usage;
        }
        program::run(machine, options)
    };
    // SAFETY: the caller vouches for all three.
    unsafe { start(argc, argv, compiled, run) }
}

/// What `main` calls in an executable that has a console. Only this brings in the line editor.
///
/// # Safety
/// As for [`forthc_main`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forthc_main_console(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
) -> c_int {
    // SAFETY: the caller vouches for all three.
    unsafe { start(argc, argv, compiled, console::run) }
}

/// # Safety
/// As for [`forthc_main`].
unsafe fn start(
    argc: c_int,
    argv: *const *const c_char,
    compiled: &Compiled,
    run: fn(&mut Machine, &Options, &[Topic]) -> Status,
) -> c_int {
    sys::prepare_process();
    // SAFETY: the caller vouches for both.
    let arguments = unsafe { sys::arguments(argc, argv) };
    let status = match Options::parse(arguments) {
        Ok(Request::Run(options)) => {
            // SAFETY: the caller vouches for the table.
            let (mut machine, glossary) = unsafe { compiled.unpack() };
            run(&mut machine, &options, &glossary)
        }
        Ok(Request::Help) => {
            let help = "A Forth program, compiled by forthc.\n\n".to_owned() + &Options::usage();
            // Help that nobody reads is no failure.
            let _ = Stream::Output.write(help.as_bytes());
            Status::Success
        }
        Err(error) => {
            Report::new(Severity::Error, format!("{error}; try --help")).print();
            Status::Usage
        }
    };
    status as c_int
}
