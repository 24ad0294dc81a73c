//! The optimiser: passes over one function of the word graph at a time.
//!
//! Each pass keeps what the function does, exits included, and keeps every address of a load or a
//! store inside the 64 KiB. None knows a dialect or a word's name.

use std::collections::HashSet;

use forthc_runtime::Addr;

use crate::graph::{Function, Op, Program, Target};

mod clean;
mod conditions;
mod counted;
mod demanded;
mod displace;
mod divide;
mod doubles;
mod forward;
mod interval;
mod motion;
mod narrow;
mod pointers;
mod polls;
mod ranges;
mod repeat;
mod rewrite;
mod select;
mod unroll;
mod vectorise;

use clean::clean;

/// Uses vector instructions only if the target `has_vectors`.
pub fn optimise(program: &mut Program, has_vectors: bool) {
    let mut never_deoptimise = HashSet::new();
    for &thread in &program.order {
        let word = program
            .words
            .get_mut(&thread)
            .expect("the order is of the words");
        drop_needless_states(&mut word.function, &never_deoptimise);
        improve(&mut word.function, &program.watch, has_vectors);
        if !word.function.may_deoptimise() {
            never_deoptimise.insert(thread);
        }
        if let Some(adapter) = &mut word.adapter {
            drop_needless_states(adapter, &never_deoptimise);
            clean(adapter);
        }
    }
}

fn improve(function: &mut Function, watch: &[u8], has_vectors: bool) {
    clean(function);
    doubles::join_params(function);
    clean(function);
    // Ranges tell stores apart, and a variable that has become a value has a range.
    for _ in 0..2 {
        find_values(function, watch);
    }
    use_ranges(function, watch);
    shape_for_machine(function, has_vectors);
}

/// Turns variables and short loops into plain values.
fn find_values(function: &mut Function, watch: &[u8]) {
    narrow::narrow(function, watch);
    clean(function);
    polls::drop_needless(function);
    motion::hoist(function);
    displace::displace(function);
    clean(function);
    forward::forward_loads(function, watch);
    clean(function);
    unroll::flatten(function);
}

/// Takes the last of what branches show about ranges, which the next stage blurs.
fn use_ranges(function: &mut Function, watch: &[u8]) {
    pointers::load_unsigned(function);
    clean(function);
    narrow::narrow(function, watch);
    clean(function);
    divide::cheapen(function);
    clean(function);
}

/// Settles which instructions there are, and where each stands.
fn shape_for_machine(function: &mut Function, has_vectors: bool) {
    select::convert_branches(function);
    motion::hoist(function);
    let brief = match has_vectors {
        true => vectorise::vectorise(function),
        false => Vec::new(),
    };
    conditions::split(function);
    demanded::drop_extensions(function);
    clean(function);
    pointers::cross_seam(function);
    clean(function);
    // A loop is measured for unrolling by what stays in it.
    motion::schedule(function);
    unroll::unroll(function, brief);
    displace::displace(function);
    clean(function);
    motion::schedule(function);
    motion::step_last(function);
}

fn drop_needless_states(function: &mut Function, never_deoptimise: &HashSet<Addr>) {
    for value in Vec::from_iter(function.instructions()) {
        if let Op::Call(call) = &mut function[value]
            && matches!(call.target, Target::Word(callee) if never_deoptimise.contains(&callee))
        {
            call.state = None;
        }
    }
}
