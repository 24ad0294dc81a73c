//! What the passes can find out about a function, without changing it.

mod affine;
mod induction;
mod interval;
mod ranges;
mod writers;

pub use affine::Affine;
pub use induction::Counter;
pub use interval::Interval;
pub use ranges::Ranges;
pub use writers::Writers;
