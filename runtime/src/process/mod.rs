//! A machine as a process: its command line, its standard streams, its console and its exit status.

pub mod console;
mod inputs;
pub mod options;
pub mod outfit;
mod panel;
pub mod program;
mod standard;
pub mod start;
mod workbench;

pub use standard::StandardStreams;
