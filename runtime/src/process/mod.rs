//! A machine as a process: its command line, its standard streams, its console and its exit status.

pub mod console;
pub mod options;
mod panel;
pub mod program;
mod standard;
pub mod start;
mod workbench;

pub use standard::StandardStreams;
