//! The state that a program can see, and the words for it: cells, memory, stacks, the dictionary
//! and faults. Nothing here runs a program or knows of the world.

pub mod barrier;
mod bulk;
pub mod cell;
pub mod dictionary;
mod exception;
pub mod fault;
pub mod layout;
pub mod lexicon;
pub mod memory;
pub mod patches;
pub mod provenance;
pub mod settings;
pub mod stack;
