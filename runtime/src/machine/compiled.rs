//! What a compiled program's object file holds.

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
    /// As in [`NativeCode`].
    pub frame_bytes: usize,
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

    /// The same, and its glossary.
    ///
    /// # Safety
    /// As for [`Self::instantiate`].
    pub(crate) unsafe fn unpack(&self) -> (Machine, Vec<Topic>) {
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
                    frame_bytes: self.frame_bytes,
                    manifest,
                    mapping: None,
                });
            }
            (machine, glossary)
        }
    }
}
