//! What runs threaded code: the primitives, the interpreter, native code and the task scheduler.
//!
//! All of them work on a [`Core`](core::Core). None runs a service or machine code: that needs
//! the devices, so it is handed up to the machine.

pub mod abi;
pub mod behaviour;
pub mod catch;
pub mod core;
mod deoptimise;
pub(crate) mod interpreter;
pub(crate) mod limits;
pub mod native;
pub mod primitives;
pub mod profile;
pub mod tasks;
