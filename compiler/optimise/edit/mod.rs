//! Ways to change a function that several passes share. Each keeps it in SSA form.

mod duplicate;
mod rewrite;

pub use duplicate::{clone_blocks, repeat_body};
pub use rewrite::{Aliases, rewrite};
