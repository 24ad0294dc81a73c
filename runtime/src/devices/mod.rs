//! What a program talks to: blocks, files, the terminal, the printer, the board and a host's words.

pub mod blocks;
pub mod board;
pub mod files;
pub mod imports;
pub mod printer;
pub mod terminal;
