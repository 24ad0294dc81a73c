//! Cutting exported words loose from the runtime.
//!
//! With no interpreter to go on, deoptimising can only mean that the call fails. So each frame state
//! is made to hold an error code in place of the stacks.

use std::collections::BTreeSet;

use forthc_runtime::embed::ErrorKind;
use forthc_runtime::engine::abi::headroom;
use forthc_runtime::engine::primitives::Sort;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Machine, Primitive};

use super::{BuildError, Library};
use crate::graph::{Binary, End, Form, FrameState, Function, Obstacle, Op, Program, Target};
use crate::threads::name_of;

const HELP: &str = "build a library with --lib, which has the runtime inside";

/// Leaves in the library's program only what its exports call, or says what needs the runtime.
pub(super) fn cut_loose(library: &mut Library) -> Result<(), BuildError> {
    let (machine, program) = (&library.loaded.machine, &mut library.program);
    if library.contract.is_loading {
        let message = "the load cannot end at the build, and a freestanding object cannot end it";
        let mut report = Report::new(Severity::Error, message);
        let ahead = &library.loaded.ahead;
        report.quote(ahead, ahead.input().place(), "the build stops here");
        return Err(BuildError::reported(report).help(HELP));
    }
    let mut kept = BTreeSet::new();
    for entrance in &library.entrances {
        let mut waiting = vec![entrance.thread.unwrap_or(entrance.export.xt.0)];
        while let Some(thread) = waiting.pop() {
            if let Some((need, at)) = need_of(machine, program, thread) {
                let message = format!("`{}` needs the runtime: it {need}", entrance.export.name);
                let mut report = Report::new(Severity::Error, message);
                let span = machine
                    .provenance()
                    .span_at(at)
                    .filter(|span| span.threaded);
                let word = machine.provenance().definition_of(entrance.export.xt);
                let place = span.and_then(|span| span.place);
                report.quote(machine, place.or(word.and_then(|word| word.place)), "");
                return Err(BuildError::reported(report).help(HELP));
            }
            if kept.insert(thread) {
                waiting.extend(program.words[&thread].function.callees());
            }
        }
    }
    program.words.retain(|thread, _| kept.contains(thread));
    program.is_freestanding = true;
    program.order.retain(|thread| kept.contains(thread));
    // Only the code that is kept can be outdated, no device shows the display, and nobody
    // judges a patch.
    let needless = barrier::CODE | barrier::DISPLAY | barrier::SYSTEM;
    (program.barrier.iter_mut()).for_each(|bits| *bits &= !needless);
    for word in program.words.values_mut() {
        for addr in word.assumed_bytes() {
            program.barrier[addr.index()] |= barrier::CODE;
        }
        word.adapter = None;
        record_errors(machine, &mut word.function);
    }
    Ok(())
}

/// What `thread` does that takes the runtime, and where.
fn need_of(machine: &Machine, program: &Program, thread: Addr) -> Option<(String, Addr)> {
    let explain = |obstacle: Obstacle| obstacle.explain(|thread| name_of(machine, thread));
    let Some(word) = program.words.get(&thread) else {
        return Some((explain(Obstacle::NoThread), Addr(0)));
    };
    if let Form::General(obstacle) = word.form {
        return Some((explain(obstacle), Addr(0)));
    }
    word.function.instructions().find_map(|value| {
        let call = match &word.function[value] {
            Op::Call(call) => call,
            Op::Elapse(_) => {
                return Some(("calls machine code".into(), word.function.origin_of(value)));
            }
            _ => return None,
        };
        let need = match call.target {
            Target::Service(Primitive::ToHost | Primitive::Import) => {
                "calls an imported word".into()
            }
            Target::Service(service) => format!(
                "uses `{}`, or calls a word that does",
                service.describe().name
            ),
            _ => return None,
        };
        Some((need, word.function.origin_of(value)))
    })
}

/// The primitive that the interpreter would have run first after `state`.
fn next_primitive(machine: &Machine, function: &Function, state: &FrameState) -> Option<Primitive> {
    let ip = Addr(function.as_constant(*state.returns.last()?)? as u16);
    Primitive::from_code(machine.cell(machine.pointer(ip)))
}

fn record_errors(machine: &Machine, function: &mut Function) {
    // With its operands in registers, a computed primitive can fail in no other way.
    let divides = |primitive: Primitive| primitive.describe().sort == Sort::Computed;
    let failure = |function: &mut Function, kind: Option<ErrorKind>| FrameState {
        returns: Vec::from_iter(kind.map(|kind| function.constant(kind as i64))),
        ..FrameState::default()
    };
    for value in Vec::from_iter(function.instructions()) {
        let kind = match &function[value] {
            Op::Guard(flag, state) => Some(
                match (
                    function.as_immediate(Binary::And, *flag),
                    next_primitive(machine, function, state),
                ) {
                    (Some((_, headroom::SIGNS)), _) => ErrorKind::ReturnOverflow,
                    (_, Some(next)) if divides(next) => ErrorKind::DivisionByZero,
                    _ => ErrorKind::NeedsRuntime,
                },
            ),
            Op::Call(call) if call.target == Target::Poll => Some(ErrorKind::StepLimit),
            // The word that was called has recorded the code.
            Op::Call(_) => None,
            _ => continue,
        };
        let failure = failure(function, kind);
        match &mut function[value] {
            Op::Guard(_, state) => **state = failure,
            Op::Call(call) => call.state = Some(failure),
            _ => {}
        }
    }
    for block in Vec::from_iter(function.blocks.keys()) {
        if let End::Deoptimise(state) = &function[block].end {
            let kind = match next_primitive(machine, function, state) {
                Some(Primitive::Bye) => ErrorKind::Stopped,
                Some(next) if divides(next) => ErrorKind::DivisionByZero,
                _ => ErrorKind::Aborted,
            };
            function[block].end = End::Deoptimise(failure(function, Some(kind)));
        }
    }
}
