//! The emulator against the CDP1802's instruction table and state diagram, through its public API.

mod arithmetic;
mod assembler;
mod board;
mod control;
mod listing;
mod opcodes;
mod requests;
mod serial;
