//! What a program talks to: blocks, the terminal, the printer and the board.

pub mod blocks;
pub mod board;
pub mod printer;
pub mod terminal;
