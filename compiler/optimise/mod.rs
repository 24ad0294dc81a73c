//! The optimiser: passes over one function of the word graph at a time, callees first.
//!
//! Each pass keeps what the function does, at its frame states too, and keeps every address of a
//! load or a store inside the 64 KiB. None knows a dialect or a word's name. In tests and debug
//! builds the graph is [verified](crate::graph::verify) as it is lifted, and after every pass.

use std::collections::{BTreeMap, HashSet};

use forthc_runtime::Addr;

use crate::graph::verify::{Role, verify};
use crate::graph::{Form, Function, Program, StandIn};

mod analysis;
mod edit;
mod passes;
mod pipeline;

use analysis::Writers;
use pipeline::{BRIEF, Context, PIPELINE};
pub use pipeline::{Pass, Stage};

/// Uses vector instructions only if the target `has_vectors`.
pub fn optimise(program: &mut Program, has_vectors: bool) {
    optimise_and_observe(program, has_vectors, |_, _, _| {});
}

/// The same, and shows `observe` each thread's function at each stage, just before it is verified.
pub fn optimise_and_observe(
    program: &mut Program,
    has_vectors: bool,
    mut observe: impl FnMut(Addr, Stage, &mut Function),
) {
    let forms = program
        .words
        .iter()
        .map(|(&thread, word)| (thread, word.form));
    let forms: BTreeMap<Addr, Form> = forms.collect();
    let mut context = Context {
        writers: Writers::new(&program.barrier, program.settings.layout, program.is_open),
        has_vectors,
        never_deoptimise: HashSet::new(),
        remainders: Vec::new(),
    };
    let check = |word: &str, function: &Function, role, stage: &dyn std::fmt::Display| {
        if cfg!(debug_assertions)
            && let Err(flaw) = verify(function, role, &forms)
        {
            panic!("`{stage}` has broken `{word}`: {flaw}\n{function}");
        }
    };
    let run = |word: &str, function: &mut Function, role, passes: &[Pass], context: &mut _| {
        check(word, function, role, &Stage::LIFTED);
        for &pass in passes {
            pass.action()(function, context);
            check(word, function, role, &pass.name());
        }
    };
    for &thread in &program.order {
        let word = (program.words.get_mut(&thread)).expect("the order is of the words");
        let role = match word.form {
            Form::Fixed(signature) if program.is_freestanding => Role::Freestanding(signature),
            form => Role::Word(form),
        };
        for stage in Stage::all() {
            if let Some(pass) = stage.pass() {
                pass.action()(&mut word.function, &mut context);
            }
            observe(thread, stage, &mut word.function);
            check(&word.name, &word.function, role, &stage);
        }
        if !word.function.may_deoptimise() {
            context.never_deoptimise.insert(thread);
        }
        if let Some(adapter) = &mut word.adapter {
            run(&word.name, adapter, Role::Adapter, BRIEF, &mut context);
        }
    }
    for StandIn {
        word, is_fallback, ..
    } in &mut program.stand_ins
    {
        let (role, passes) = (
            Role::Word(word.form),
            if *is_fallback { BRIEF } else { PIPELINE },
        );
        run(&word.name, &mut word.function, role, passes, &mut context);
    }
}
