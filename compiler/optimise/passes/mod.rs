//! The passes, a file for each. [`super::pipeline`] names them and puts them in order.

mod demanded_bits;
mod drop_states;
mod elide_polls;
mod fold_offsets;
mod hoist;
mod if_convert;
mod join_doubles;
mod load_unsigned;
mod promote;
mod propagate_ranges;
mod reassociate;
mod reduce_division;
mod simplify;
mod sink;
mod split_conditions;
mod step_last;
mod unroll;
mod vectorise;

pub use demanded_bits::demanded_bits;
pub use drop_states::drop_states;
pub use elide_polls::elide_polls;
pub use fold_offsets::fold_offsets;
pub use hoist::hoist;
pub use if_convert::if_convert;
pub use join_doubles::join_doubles;
pub use load_unsigned::load_unsigned;
pub use promote::promote;
pub use propagate_ranges::propagate_ranges;
pub use reassociate::reassociate;
pub use reduce_division::reduce_division;
pub use simplify::simplify;
pub use sink::sink;
pub use split_conditions::split_conditions;
pub use step_last::step_last;
pub use unroll::{unroll, unroll_fully};
pub use vectorise::vectorise;
