//! What runs threaded code: the primitives, the interpreter, native code and the task scheduler.

pub(crate) mod interpreter;
pub mod native;
pub mod primitives;
pub mod tasks;
