//! A machine as part of another program, which calls its words and stands in for the world.
//!
//! An [`Instance`] is such a machine, and a [`Host`] is that world. [`c`] offers both to C. Nothing
//! here prints, exits or touches a signal: whatever goes wrong is an [`Error`].

pub mod c;
mod callbacks;
mod device;
mod error;
mod host;
mod instance;

use serde::{Deserialize, Serialize};

use crate::Xt;

pub use crate::devices::imports::{Import, MAX_CELLS};
pub use device::{Access, Device, as_chips};
pub use error::{Error, ErrorKind};
pub use host::{Host, HostResult};
pub use instance::Instance;

/// What a program offers to its host, and wants of it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Contract {
    pub exports: Vec<Export>,
    pub imports: Vec<Import>,
    /// Whether the machine has text left to read, which its first call does.
    pub is_loading: bool,
}

impl Contract {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("a contract is plain data")
    }
}

/// A word that the host calls.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Export {
    /// As its definition has it.
    pub name: String,
    pub xt: Xt,
    pub inputs: usize,
    pub outputs: usize,
    /// The deepest inputs, which its native code never sees and which come back as they were.
    pub untouched: usize,
}
