//! Native code as plain data, which runs wherever it is put.

use serde::{Deserialize, Serialize};

use crate::engine::abi::{Gate, NativeFn};
use crate::engine::native::{Manifest, NativeCode};
use crate::sys::code::Mapping;

/// Machine code for this processor that refers to nothing outside itself and the core.
#[derive(Serialize, Deserialize)]
pub struct PortableCode {
    pub bytes: Vec<u8>,
    /// Where in those the gate is.
    pub gate: usize,
    /// The same for each of the manifest's units.
    pub functions: Vec<usize>,
    /// As in [`NativeCode`].
    pub frame_bytes: usize,
    pub manifest: Manifest,
}

impl PortableCode {
    /// Puts it in executable memory, which is given back when the result is dropped.
    pub fn map(self) -> std::io::Result<NativeCode> {
        let mapping = Mapping::of(&self.bytes)?;
        // SAFETY: the address is not null, and it is for whoever installs the code to vouch for it.
        let function = |at| unsafe { std::mem::transmute::<*const u8, NativeFn>(mapping.at(at)) };
        Ok(NativeCode {
            // SAFETY: one unsafe function pointer becomes another.
            gate: unsafe { std::mem::transmute::<NativeFn, Gate>(function(self.gate)) },
            functions: self.functions.into_iter().map(function).collect(),
            frame_bytes: self.frame_bytes,
            manifest: self.manifest,
            mapping: Some(Box::new(mapping)),
        })
    }
}
