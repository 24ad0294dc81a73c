//! The operating system: signals and terminal modes.

pub(crate) mod modes;
pub mod signals;
