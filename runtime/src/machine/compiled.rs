//! What a compiled program's object file holds.

use std::ffi::c_void;

use serde::{Deserialize, Serialize};

use super::Machine;
use super::image::Image;
use crate::diagnose::Topic;
use crate::engine::abi::{Gate, NativeFn};
use crate::engine::native::{Manifest, NativeCode};

/// A program's data. Its encoding is private to one build of `forthc`, which links its own runtime.
#[derive(Serialize, Deserialize)]
pub struct Payload {
    pub image: Image,
    /// That of the image's code, and then one for each dictionary that the load is likely to make.
    pub manifests: Vec<Manifest>,
    /// What `HELP` says. Empty unless the program has a console.
    pub glossary: Vec<Topic>,
}

impl Payload {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a payload is plain data")
    }
}

/// Gives a machine the compiler that is in so many bytes, and says whether it has a host.
pub type Attach = unsafe extern "C" fn(&mut Machine, *const u8, usize, bool);

/// The table that the compiler lays out in an object file: one pointer-sized word a field.
#[repr(C)]
pub struct Compiled {
    pub payload: *const u8,
    pub payload_bytes: usize,
    pub gate: Gate,
    /// One for each unit of each manifest.
    pub functions: *const NativeFn,
    /// As in [`NativeCode`].
    pub frame_bytes: usize,
    /// If the program carries a compiler.
    pub attach: Option<Attach>,
    pub compiler: *const u8,
    pub compiler_bytes: usize,
    /// If the program names a board. It takes the process's options, which are a layer above.
    pub offer_boards: Option<unsafe extern "C" fn(*mut c_void)>,
    /// If the program may have Z80 code.
    pub offer_z80: Option<extern "C" fn()>,
}

impl Compiled {
    /// A fresh machine in the state in which the build froze it, with its native code installed, and
    /// its glossary. It `has_host` if it is a library's.
    ///
    /// # Safety
    /// The table must be one that `forthc` wrote.
    pub(crate) unsafe fn instantiate(&self, has_host: bool) -> (Machine, Vec<Topic>) {
        if let Some(offer_z80) = self.offer_z80 {
            offer_z80();
        }
        // SAFETY: the compiler wrote the pointers and the lengths together.
        unsafe {
            let bytes = std::slice::from_raw_parts(self.payload, self.payload_bytes);
            let payload: Payload = postcard::from_bytes(bytes).expect("the compiler encoded it");
            let (mut machine, mut next) = (payload.image.thaw(), self.functions);
            let codes = payload.manifests.into_iter().map(|manifest| {
                let functions = std::slice::from_raw_parts(next, manifest.units.len()).to_vec();
                next = next.add(functions.len());
                NativeCode {
                    gate: self.gate,
                    functions,
                    frame_bytes: self.frame_bytes,
                    manifest,
                    mapping: None,
                }
            });
            machine.install_in_turn(codes.collect());
            if let Some(attach) = self.attach {
                attach(&mut machine, self.compiler, self.compiler_bytes, has_host);
            }
            (machine, payload.glossary)
        }
    }
}
