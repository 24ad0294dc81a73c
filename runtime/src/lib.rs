//! The 16-bit Forth machine.

pub mod source;
