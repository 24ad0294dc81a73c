//! An ahead-of-time compiler from classic 16-bit Forth to native code.

pub mod cli;
pub mod source;
