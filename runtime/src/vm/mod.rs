//! The virtual machine's state and vocabulary: cells, memory, stacks, the dictionary and faults.

pub(crate) mod bulk;
pub mod cell;
pub mod dictionary;
pub mod fault;
pub mod layout;
pub mod lexicon;
pub mod memory;
pub mod provenance;
pub mod settings;
pub mod stack;
