//! The 16-bit Forth machine that programs compiled by `forthc` run on.
//!
//! A [`Machine`] is 64 KiB of memory that holds an indirect-threaded dictionary and two stacks. Its
//! inner interpreter defines what every program means. Native code, where some is installed, is a
//! faster way to reach the same states: see [`native`].

pub mod blocks;
pub mod board;
mod bulk;
pub mod cell;
pub mod console;
pub mod dictionary;
pub mod embed;
pub mod fault;
pub mod image;
pub mod input;
mod interpreter;
pub mod layout;
mod machine;
pub mod memory;
pub mod native;
pub mod options;
pub mod primitives;
pub mod printer;
pub mod program;
pub mod provenance;
pub mod report;
mod see;
pub mod settings;
pub mod source;
pub mod stack;
pub mod start;
pub mod tasks;
pub mod terminal;

pub use cell::{Addr, Cell, Xt};
pub use fault::{Fault, Stop};
pub use interpreter::profile::Profile;
pub use machine::{Machine, Registers};
pub use primitives::Primitive;
pub use settings::Settings;
