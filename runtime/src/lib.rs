//! The 16-bit Forth machine that programs compiled by `forthc` run on.
//!
//! A [`Machine`] is 64 KiB of memory that holds an indirect-threaded dictionary and two stacks. Its
//! inner interpreter defines what every program means. Native code, where some is installed, is a
//! faster way to reach the same states: see [`engine::native`].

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

pub use engine::interpreter::profile::Profile;
pub use engine::primitives::Primitive;
pub use machine::{Machine, Registers};
pub use vm::cell::{Addr, Cell, Xt};
pub use vm::fault::{Fault, Stop};
pub use vm::settings::Settings;
