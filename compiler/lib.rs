//! An ahead-of-time compiler from classic 16-bit Forth to native code.
//!
//! The modules, in the order in which a program passes through them:
//!
//! | Module | From | To |
//! |---|---|---|
//! | [`source`] | files of any format | lines and screens |
//! | [`dialect`] | a dialect's Forth source | a machine that can read that dialect |
//! | [`load`] | both | a frozen machine whose dictionary holds the program |
//! | [`check`] | that machine | errors and warnings |
//! | [`lift`] | its threaded code | the word [`graph`] |
//! | [`optimise`] | that graph | a better one |
//! | [`codegen`] | the graph | machine code, in memory or in an object file |
//! | [`link`] | an object file | an executable |
//! | [`explain`] | any of these | what a reader wants to know of one word |
//! | [`mod@bench`] | the machine and the graph | the times of both engines, and a profile |

pub mod bench;
pub mod check;
pub mod cli;
pub mod codegen;
pub mod compile;
pub mod dialect;
pub mod explain;
pub mod graph;
pub mod lift;
pub mod link;
pub mod load;
pub mod optimise;
pub mod source;
pub mod stack_comment;

pub use forthc_runtime as runtime;
