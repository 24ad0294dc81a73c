//! The command line.

pub mod screens;
