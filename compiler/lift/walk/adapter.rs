//! The general function through which the interpreter and general words call a fixed one.

use forthc_runtime::Addr;

use crate::graph::Side::{Data, Return};
use crate::graph::{End, Extension, FrameState, Function, Obstacle, Signature};
use crate::lift::builder::Builder;
use crate::lift::image::Image;
use crate::lift::plan::{Lift, Plan};

/// Runs the word at `thread` on the stacks in memory.
pub fn adapter(image: Image, thread: Addr, signature: Signature) -> Function {
    let plan = Plan {
        general: Some((Obstacle::Calls(thread), thread)),
        ..Plan::first(thread)
    };
    let mut build = Builder::new(*image.machine.settings(), plan, false);
    let built = adapt(&mut build, thread, signature);
    assert!(built.is_ok(), "a general word can make any call");
    build.finish()
}

fn adapt(build: &mut Builder, thread: Addr, signature: Signature) -> Lift {
    build.start_general();
    build.check_room();
    // The return address is fetched before the call, as deoptimising after it would repeat the word.
    let in_memory = build.path[Return].clone();
    build.need(Return, 1)?;
    build.need(Data, signature.effect.inputs)?;
    let arguments = build.drop(Data, signature.effect.inputs);
    let held = std::mem::replace(&mut build.path[Return], in_memory);
    let state = FrameState {
        pointers: build.path.values(),
        ..FrameState::default()
    };
    if build.call_fixed(thread, signature, &arguments, state)? {
        build.path[Return] = held;
        let [next] = build.pop(Return)?;
        let next = build.extend(Extension::UNSIGNED, next.value);
        build.flush_all();
        build.end(End::Return([vec![next], build.path.values()].concat()));
    }
    Ok(())
}
