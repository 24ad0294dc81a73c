//! What the passes can find out about a function, without changing it.

mod induction;
mod interval;
mod ranges;

pub use induction::Counter;
pub use interval::Interval;
pub use ranges::Ranges;
