//! What the passes can find out about a function, without changing it.

mod induction;
mod interval;
mod ranges;
mod writers;

pub use induction::Counter;
pub use interval::Interval;
pub use ranges::Ranges;
pub use writers::Writers;
