//! An ahead-of-time compiler from classic 16-bit Forth to native code.
//!
//! This crate is the `forthc` command, and two ways to call Forth words from Rust.
//!
//! # At build time
//!
//! With `forthc` among the build dependencies, `build.rs` compiles the words into a static library
//! and a typed wrapper. The program itself depends on no crate.
//!
//! ```no_run
//! forthc::Build::new().file("demo.fth").export("GCD").compile("demo");
//! ```
//!
//! ```text
//! mod demo {
//!     include!(concat!(env!("OUT_DIR"), "/demo.rs"));
//! }
//!
//! assert_eq!(demo::Forth::new().gcd(12, 18)?, 6);
//! ```
//!
//! # At run time
//!
//! ```
//! use forthc::{Build, ErrorKind};
//!
//! let mut forth = Build::new().text("demo", ": AVERAGE  + 2 / ;").load()?;
//! assert_eq!(forth.call("AVERAGE", &[10, 20])?, [15]);
//!
//! forth.evaluate(": SHARE  100 SWAP / ;")?;
//! forth.compile()?;
//! let error = forth.call("SHARE", &[0]).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::DivisionByZero);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Only what is documented here is the crate's interface. The hidden modules are the compiler's
//! own, and change from release to release.

// The modules, in the order in which a program passes through them:
//
// | Module | From | To |
// |---|---|---|
// | `source` | files of any format | lines and screens |
// | `dialect` | a dialect's Forth source | a machine that can read that dialect |
// | `detect` | lines and screens | the dialect that they are in |
// | `load` | the text and that machine | a frozen machine whose dictionary holds the program |
// | `skim` | the text that a load has yet to read | a forecast of its words |
// | `check` | that machine | errors and warnings |
// | `compile` | that machine and what is wanted of it | the optimised graph, by the next two |
// | `lift` | its threaded code | the word `graph` |
// | `optimise` | that graph | a better one |
// | `codegen` | the graph | machine code, in memory or in an object file |
// | `link` | an object file | an executable or a library |
// | `output` | those bytes | a file that is whole or absent |
// | `explain` | any of these | what a reader wants to know of a word or a program |
// | `bench` | the machine and the graph | the times of both engines, and a profile |
// | `embed` | a program and its exports | what C and Rust can call |
//
// `threads` finds and names the machine's threads for all of them.

#[doc(hidden)]
pub mod bench;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod codegen;
#[doc(hidden)]
pub mod compile;
mod detect;
#[doc(hidden)]
pub mod dialect;
mod embed;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod forecast;
#[doc(hidden)]
pub mod graph;
mod includes;
#[doc(hidden)]
pub mod lift;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod load;
#[doc(hidden)]
pub mod optimise;
mod output;
#[doc(hidden)]
pub mod skim;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod threads;

pub use dialect::{Board, Cpu, Dialect};
pub use embed::{Build, BuildError, Forth};
#[doc(hidden)]
pub use forthc_runtime as runtime;
pub use forthc_runtime::devices::board::Card;
pub use forthc_runtime::embed::{Access, Device, Error, ErrorKind, Host, HostResult};
