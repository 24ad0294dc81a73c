//! The cost of a task switch: `cargo bench -p forthc-runtime`.
//!
//! Every task runs `BEGIN PAUSE AGAIN` on the interpreter, so a figure includes the branch.

use std::time::Instant;

use forthc_runtime::vm::layout::Layout;
use forthc_runtime::vm::settings::{BranchForm, ByteOrder, Growth, LoopRule};
use forthc_runtime::{Cell, Machine, Primitive, Settings, Stop, Xt};

/// A pass of the loop is one step and one `PAUSE`.
const PASSES: u64 = 100_000;
/// The best of many short trials counts, as one of them will have had the processor to itself.
const TRIALS: usize = 500;

fn machine() -> Machine {
    Machine::new(Settings {
        byte_order: ByteOrder::LowFirst,
        growth: Growth::Down,
        branches: BranchForm::Address,
        loops: LoopRule {
            circular: true,
            falling_runs_limit: false,
        },
        address_unit: 1,
        layout: Layout::ROOMY,
    })
}

/// Lays a code field and its parameters.
fn word(machine: &mut Machine, code: Primitive, body: &[Cell]) -> Xt {
    let xt = Xt(machine.here());
    for &cell in [code.code()].iter().chain(body) {
        machine.comma(cell).expect("the dictionary has room");
    }
    xt
}

fn call(machine: &mut Machine, primitive: Primitive, operands: &[Cell]) {
    let xt = word(machine, primitive, &[]);
    for &cell in operands {
        machine.push(cell).expect("the stack has room");
    }
    machine.begin(xt);
    assert_eq!(machine.run(), Stop::Returned);
}

/// Nanoseconds for a pass, with so many tasks besides the main one.
fn trial(background: Cell) -> f64 {
    let mut machine = machine();
    let pause = word(&mut machine, Primitive::Pause, &[]).cell();
    let branch = word(&mut machine, Primitive::Branch, &[]).cell();
    let again = Xt(machine.here()).body().0;
    let spin = word(&mut machine, Primitive::Colon, &[pause, branch, again]);
    for task in 1..=background {
        call(&mut machine, Primitive::Start, &[task, spin.cell()]);
        call(&mut machine, Primitive::Run, &[task]);
    }
    machine.begin(spin);
    machine.limit_steps(Some(PASSES));
    let start = Instant::now();
    assert_eq!(machine.run(), Stop::OutOfSteps);
    start.elapsed().as_secs_f64() * 1e9 / PASSES as f64
}

fn main() {
    let best = |background| {
        let trials = (0..TRIALS).map(|_| trial(background));
        trials.fold(f64::INFINITY, f64::min)
    };
    let alone = best(0);
    println!("1 task:  {alone:5.1} ns a PAUSE, with nothing to switch to");
    for background in [1, 7] {
        let (tasks, time) = (background + 1, best(background));
        let ratio = time / alone;
        println!("{tasks} tasks: {time:5.1} ns a switch, {ratio:.1} times that");
    }
}
