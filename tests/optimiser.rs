//! Each pass does its job, as the optimised graph shows. That it does no harm is for the cases and
//! the differential test to show.

use std::fs;
use std::sync::Arc;

use forthc::compile::Options;
use forthc::graph::flow::{Flow, Loops};
use forthc::graph::{Binary, Division, End, Function, Op, Target};
use forthc::source::{self, ReadOptions};
use forthc::{Dialect, load};

const DATA: &str = "VARIABLE SUM  CREATE XS 400 ALLOT  CREATE YS 400 ALLOT\n";

/// The graph of the last definition in `text`.
fn optimised(text: &str, options: Options) -> Function {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("{DATA}{text}")).unwrap();
    let source = source::read(&[file.path().to_owned()], &ReadOptions::default());
    let mut loaded = load::load(Dialect::Forth79.boot(Arc::new(source.unwrap().source)));
    assert!(loaded.error().is_none(), "{text}");
    loaded.compile(options).words.pop_last().unwrap().1.function
}

fn graph(text: &str) -> Function {
    optimised(text, Options::default())
}

fn count(function: &Function, is_wanted: impl Fn(&Op) -> bool) -> usize {
    let wanted = |&value: &_| is_wanted(&function[value]);
    function.instructions().filter(wanted).count()
}

/// As `count`, in the blocks of loops that are not cold.
fn in_loops(function: &Function, is_wanted: impl Fn(&Op) -> bool) -> usize {
    let flow = Flow::of(function);
    let loops = Loops::of(function, &flow);
    assert!(!loops.all.is_empty(), "{function}");
    let hot = |&&block: &&_| loops.depth(block) > 0 && !function[block].cold;
    let values = flow
        .order
        .iter()
        .filter(hot)
        .flat_map(|&block| &function[block].body);
    values.filter(|&&value| is_wanted(&function[value])).count()
}

fn branches(function: &Function) -> usize {
    let ends = function.blocks.values().map(|block| &block.end);
    ends.filter(|end| matches!(end, End::Branch(..))).count()
}

fn is_guard(op: &Op) -> bool {
    matches!(op, Op::Guard(..))
}

fn is_extension(op: &Op) -> bool {
    matches!(op, Op::Extend(..))
}

fn is_vector(op: &Op) -> bool {
    matches!(op, Op::Vector(..))
}

fn is_call(op: &Op) -> bool {
    matches!(op, Op::Call(_))
}

fn is_division(op: &Op) -> bool {
    matches!(op, Op::Binary(Binary::Divide(_) | Binary::Remainder(_), ..))
}

#[test]
fn an_index_that_a_branch_bounds_needs_no_wrapping_and_no_guard() {
    let bounded = graph(": F  DUP 400 U< IF 1 SWAP XS + C! ELSE DROP THEN ;");
    assert_eq!(count(&bounded, is_guard), 0);
    assert_eq!(count(&graph(": F  1 SWAP XS + C! ;"), is_guard), 1);
    let strikes = graph(": F  1 BEGIN DUP 400 < WHILE 0 OVER XS + C! 7 + REPEAT DROP ;");
    assert_eq!(count(&strikes, |op| is_guard(op) || is_extension(op)), 0);
}

#[test]
fn a_chain_of_sums_is_wrapped_once() {
    assert_eq!(count(&graph(": F  + * 3 + 7 * ;"), is_extension), 1);
    assert_eq!(count(&graph(": F  + * 3 + 7 * SUM ! ;"), is_extension), 0);
}

#[test]
fn a_variable_stays_in_a_register_through_a_loop() {
    let is_access = |op: &Op| matches!(op, Op::Load(..) | Op::Store(..));
    assert_eq!(
        in_loops(&graph(": F  0 DO SUM @ 3 * I + SUM ! LOOP ;"), is_access),
        0
    );
    let is_load = |op: &Op| matches!(op, Op::Load(..));
    assert_eq!(
        in_loops(&graph(": F  0 DO I SUM @ XS + C! 1 SUM +! LOOP ;"), is_load),
        0
    );
}

#[test]
fn a_store_through_a_pointer_spares_only_the_variables_that_have_no_pointer() {
    let loads = |before: &str| {
        let text = format!("{before} : F  0 DO I OVER C! 1 SUM +! LOOP DROP ;");
        in_loops(&graph(&text), |op| matches!(op, Op::Load(..)))
    };
    assert_eq!(loads(""), 0);
    assert!(loads("CREATE POINTER SUM ,") > 0);
    assert!(loads(": WHERE  SUM ;") > 0);
}

#[test]
fn what_a_loop_does_not_change_is_worked_out_before_it() {
    let function = graph(": F  0 1000 0 DO 3 PICK 3 PICK * I XOR + LOOP ;");
    assert_eq!(
        in_loops(&function, |op| matches!(
            op,
            Op::Binary(Binary::Multiply, ..)
        )),
        0
    );
}

#[test]
fn a_short_branch_becomes_a_choice() {
    assert_eq!(branches(&graph(": F  MAX ABS ;")), 0);
    assert_eq!(branches(&graph(": F  IF 1 SUM ! THEN ;")), 1);
}

#[test]
fn a_loop_of_a_few_passes_is_written_out() {
    assert_eq!(branches(&graph(": F  4 0 DO 3 * I + LOOP ;")), 0);
}

#[test]
fn division_is_made_cheap() {
    assert_eq!(count(&graph(": F  10 /MOD 1000 7 */ ;"), is_division), 0);
    let both = graph(": F  /MOD ;");
    assert_eq!(count(&both, is_division), 1);
    let is_narrow = |op: &Op| matches!(op, Op::Binary(Binary::Divide(Division::Signed), ..));
    assert_eq!(count(&both, is_narrow), 1);
}

#[test]
fn a_double_number_goes_round_a_loop_in_one_piece() {
    let function = graph(": F  0 0 ROT 0 DO I I U* D+ LOOP ;");
    assert_eq!(
        in_loops(&function, |op| matches!(
            op,
            Op::Binary(Binary::ShiftRight, ..)
        )),
        0
    );
}

#[test]
fn a_list_is_walked_without_wrapping() {
    let function = graph(": F  0 SWAP BEGIN ?DUP WHILE SWAP 1+ SWAP 2+ @ REPEAT ;");
    assert_eq!(in_loops(&function, is_extension), 0);
}

#[test]
fn independent_passes_run_as_vectors() {
    let sum = ": F  0 400 0 DO XS I + C@ + LOOP ;";
    assert!(count(&graph(sum), is_vector) > 0);
    assert!(
        count(
            &graph(": F  399 0 DO XS I + 1+ C@ XS I + C! LOOP ;"),
            is_vector
        ) > 0
    );
    assert_eq!(
        count(
            &graph(": F  399 0 DO XS I + C@ 1+ XS I + 1+ C! LOOP ;"),
            is_vector
        ),
        0
    );
    let scalar = Options {
        target: Some(&"riscv64gc-unknown-linux-gnu".parse().unwrap()),
        ..Options::default()
    };
    assert_eq!(count(&optimised(sum, scalar), is_vector), 0);
}

#[test]
fn a_last_call_of_itself_is_a_jump() {
    assert_eq!(
        count(&graph(": F  ?DUP IF SWAP OVER MOD RECURSE THEN ;"), is_call),
        0
    );
}

#[test]
fn only_a_loop_that_may_not_end_polls() {
    let polled = |text| {
        optimised(
            text,
            Options {
                polls: true,
                ..Options::default()
            },
        )
    };
    let is_poll = |op: &Op| matches!(op, Op::Call(call) if call.target == Target::Poll);
    let counted = polled(": F  0 DO I SUM +! LOOP ;");
    assert_eq!(count(&counted, is_poll), 0);
    assert_eq!(count(&counted, |op| matches!(op, Op::Spend(_))), 1);
    assert!(count(&polled(": F  0 DO R> 1- >R LOOP ;"), is_poll) > 0);
}
