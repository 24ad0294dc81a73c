//! The 16-bit Forth machine that programs compiled by `forthc` run on.
//!
//! A [`Machine`] is 64 KiB of memory that holds an indirect-threaded dictionary and two stacks. Its
//! inner interpreter defines what every program means. Native code, where some is installed, is a
//! faster way to reach the same states: see [`engine::native`].
//!
//! The modules are layers. Each imports only from those below it, and a test keeps it so.
//!
//! | Layer | Job |
//! |---|---|
//! | [`process`], [`embed`] | A machine as a process, or as part of another program |
//! | [`machine`] | Owns all the parts, runs them, and binds the services |
//! | [`diagnose`] | Error reports, advice and `SEE` |
//! | [`text`] | The input stream |
//! | [`devices`] | Blocks, the terminal, the printer, the board and the host |
//! | [`engine`] | The primitives, the interpreter, native code and tasks |
//! | [`vm`] | Memory, stacks, the dictionary and faults |
//! | [`report`], [`source`] | Messages, and the text that they quote |
//! | [`sys`] | The operating system |

pub mod devices;
pub mod diagnose;
pub mod embed;
pub mod engine;
pub mod machine;
pub mod process;
pub mod report;
pub mod source;
pub mod sys;
pub mod text;
pub mod vm;

pub use engine::primitives::Primitive;
pub use engine::profile::Profile;
pub use machine::Machine;
pub use vm::cell::{Addr, Cell, Xt};
pub use vm::fault::{Fault, Stop};
pub use vm::settings::Settings;
