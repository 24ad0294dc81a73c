//! A sound function, broken in one way at a time.

use std::collections::BTreeMap;

use forthc::graph::verify::{Role, Rule, verify};
use forthc::graph::*;
use forthc_runtime::{Addr, Primitive};

const CALLEE: Addr = Addr(1000);
const FORM: Form = Form::Fixed(Signature {
    effect: StackEffect {
        inputs: 1,
        outputs: Some(1),
    },
    max_depth: [1, 0],
    recurses: false,
});

/// `entry(input): if input goto then else otherwise`, which meet in `join(merged)`.
struct Diamond {
    function: Function,
    then: Block,
    otherwise: Block,
    join: Block,
    input: Value,
    /// Made in `then`.
    square: Value,
    merged: Value,
}

impl Diamond {
    fn new() -> Self {
        let mut function = Function::new(Addr(0));
        let [then, otherwise, join] = [(); 3].map(|()| function.add_block(false));
        let [input, merged] = [Function::ENTRY, join].map(|block| function.add_param(block));
        let square = function.binary(then, Binary::Multiply, input, input);
        function[Function::ENTRY].end = End::Branch(input, then, otherwise);
        function[then].end = End::Jump(join, vec![square]);
        function[otherwise].end = End::Jump(join, vec![input]);
        function[join].end = End::Return(vec![merged]);
        Self {
            function,
            then,
            otherwise,
            join,
            input,
            square,
            merged,
        }
    }

    fn flaw(&self) -> Option<Rule> {
        let forms = BTreeMap::from([(CALLEE, FORM)]);
        let verdict = verify(&self.function, Role::Word(FORM), &forms);
        verdict.err().map(|flaw| flaw.rule)
    }

    fn append(&mut self, op: Op) -> Value {
        self.function.append(self.then, op)
    }

    fn state(&self) -> FrameState {
        FrameState {
            returns: vec![self.input; 3],
            ..FrameState::default()
        }
    }

    fn call(&mut self, target: Target, arguments: usize, state: Option<FrameState>) -> Value {
        let arguments = vec![self.input; arguments];
        self.append(Op::Call(Box::new(Call {
            target,
            arguments,
            state,
        })))
    }

    fn splat(&mut self) -> Value {
        self.append(Op::Vector(Lanewise::Splat, vec![self.input]))
    }
}

/// `damage` breaks a sound function, and says which rule that should offend.
#[track_caller]
fn catches(damage: impl FnOnce(&mut Diamond) -> Rule) {
    let mut diamond = Diamond::new();
    assert_eq!(diamond.flaw(), None);
    let rule = damage(&mut diamond);
    assert_eq!(diamond.flaw(), Some(rule));
}

#[test]
fn a_value_is_defined_once_and_in_its_place() {
    catches(|it| {
        it.function[it.otherwise].body.push(it.square);
        Rule::DefinedOnce(it.square)
    });
    catches(|it| Rule::InItsPlace(it.append(Op::Const(1))));
    catches(|it| {
        it.function[it.merged] = Op::Const(1);
        Rule::InItsPlace(it.merged)
    });
}

#[test]
fn a_definition_dominates_its_uses() {
    catches(|it| {
        it.function[it.join].end = End::Return(vec![it.square]);
        Rule::Dominance(it.square)
    });
    catches(|it| {
        it.append(Op::Extend(Extension::CELL, it.square));
        it.function[it.then].body.reverse();
        Rule::Dominance(it.square)
    });
    catches(|it| {
        it.function[it.then].body.clear();
        Rule::Dominance(it.square)
    });
    catches(|it| {
        let state = FrameState {
            data: vec![it.merged],
            ..it.state()
        };
        it.append(Op::Guard(it.input, Box::new(state)));
        Rule::Dominance(it.merged)
    });
}

#[test]
fn a_jump_gives_each_parameter_a_value_of_its_type() {
    catches(|it| {
        it.function.add_param(it.join);
        Rule::Arguments(it.join)
    });
    catches(|it| {
        let vector = it.splat();
        it.function[it.then].end = End::Jump(it.join, vec![vector]);
        Rule::Typed(vector)
    });
}

#[test]
fn operands_have_their_types() {
    catches(|it| {
        let vector = it.splat();
        it.append(Op::Binary(Binary::Add, vector, it.input));
        Rule::Typed(vector)
    });
    catches(|it| {
        it.append(Op::Vector(Lanewise::Total, vec![it.input]));
        Rule::Typed(it.input)
    });
    catches(|it| {
        let nothing = it.append(Op::Spend(it.input));
        it.append(Op::Extend(Extension::CELL, nothing));
        Rule::Typed(nothing)
    });
    catches(|it| Rule::VectorOperation(it.append(Op::Vector(Lanewise::Splat, Vec::new()))));
    catches(|it| {
        let (shift, vectors) = (Lanewise::Binary(Binary::ShiftLeft), vec![it.splat(); 2]);
        Rule::VectorOperation(it.append(Op::Vector(shift, vectors)))
    });
}

#[test]
fn a_branch_leads_to_blocks_of_its_own() {
    catches(|it| {
        it.function[it.otherwise].end = End::Jump(it.then, Vec::new());
        Rule::SinglePredecessor(it.then)
    });
    catches(|it| {
        it.function.add_param(it.then);
        Rule::SinglePredecessor(it.then)
    });
    catches(|it| {
        it.function[Function::ENTRY].end = End::Switch(it.input, vec![(1, it.then)], it.then);
        Rule::SinglePredecessor(it.then)
    });
    catches(|it| {
        let cases = vec![(1, it.then), (1, it.otherwise)];
        it.function[Function::ENTRY].end =
            End::Switch(it.input, cases, it.function.add_block(true));
        Rule::DistinctCases
    });
    catches(|it| {
        it.function[it.join].end = End::Jump(Function::ENTRY, vec![it.merged]);
        Rule::EntryFirst
    });
    catches(|it| {
        it.function[it.join].end = End::Open;
        Rule::Ended
    });
}

#[test]
fn calls_and_returns_keep_to_their_signatures() {
    catches(|it| {
        it.function.add_param(Function::ENTRY);
        Rule::OwnSignature
    });
    catches(|it| {
        it.function[it.join].end = End::Return(Vec::new());
        Rule::OwnSignature
    });
    catches(|it| Rule::CallSignature(it.call(Target::Word(CALLEE), 2, None)));
    catches(|it| Rule::CallSignature(it.call(Target::Word(CALLEE + 1), 1, None)));
    catches(|it| Rule::CallSignature(it.call(Target::Service(Primitive::Fill), 3, None)));
    catches(|it| Rule::CallSignature(it.call(Target::Poll, 0, None)));
    catches(|it| Rule::CallSignature(it.call(Target::ResumePoint, 3, None)));
    catches(|it| {
        let call = it.call(Target::Word(CALLEE), 1, None);
        it.append(Op::Result(call, 0));
        Rule::ResultOfCall(it.append(Op::Result(call, 1)))
    });
    catches(|it| Rule::ResultOfCall(it.append(Op::Result(it.square, 0))));
}

#[test]
fn a_frame_state_can_be_rebuilt() {
    let flaw = |damage: fn(&mut FrameState)| {
        let mut diamond = Diamond::new();
        let mut state = diamond.state();
        damage(&mut state);
        diamond.function[diamond.join].end = End::Deoptimise(state);
        diamond
            .flaw()
            .map(|rule| rule.to_string())
            .unwrap_or_default()
    };
    assert_eq!(
        flaw(|state| state.elided = vec![(0, CALLEE), (1, CALLEE)]),
        ""
    );
    assert!(flaw(|state| state.returns.clear()).contains("no address"));
    assert!(flaw(|state| state.pointers = state.returns[1..].to_vec()).contains("pointers"));
    assert!(flaw(|state| state.elided = vec![(2, CALLEE)]).contains("elided"));
    assert!(flaw(|state| state.elided = vec![(1, CALLEE), (0, CALLEE)]).contains("elided"));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "`hoist.2` has broken `F`")]
fn the_pass_that_breaks_a_graph_is_named() {
    let (_, mut program) = crate::lifted(": F  DUP * ;", Default::default());
    forthc::optimise::optimise_and_observe(&mut program, true, |_, stage, function| {
        if stage.to_string() == "hoist.2" {
            function[Function::ENTRY].body.clear();
        }
    });
}
