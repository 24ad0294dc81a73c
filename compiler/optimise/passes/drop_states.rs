//! Dead frame-state elimination: a call of a word that never deoptimises needs no frame state.
//!
//! ```text
//! x = a * b
//! call W () or deoptimise [x] [ip]     =>    call W ()
//! return                                     return
//! ```
//!
//! It assumes that callees are optimised before their callers. Afterwards such a call keeps no
//! value alive, and a word that makes only such calls never deoptimises itself.

use std::collections::HashSet;

use forthc_runtime::Addr;

use crate::graph::{Function, Op, Target};

pub fn drop_states(function: &mut Function, never_deoptimise: &HashSet<Addr>) {
    for value in Vec::from_iter(function.instructions()) {
        if let Op::Call(call) = &mut function[value]
            && matches!(call.target, Target::Word(callee) if never_deoptimise.contains(&callee))
        {
            call.state = None;
        }
    }
}
