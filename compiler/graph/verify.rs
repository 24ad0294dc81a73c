//! The rules that every function keeps from pass to pass, and a check of them.
//!
//! Blocks that cannot be reached are exempt: a pass may leave anything there.

use std::collections::{BTreeMap, HashSet};

use cranelift_codegen::entity::SecondaryMap;
use forthc_runtime::Addr;
use thiserror::Error;

use super::flow::Flow;
use super::{
    Binary, Block, Call, End, Form, FrameState, Function, Lanewise, Op, Signature, Target, Type,
    Value,
};

/// A broken rule, and the block that breaks it.
#[derive(Debug, Error, PartialEq, Eq)]
#[error("in {block}, {rule}")]
pub struct Flaw {
    pub block: Block,
    pub rule: Rule,
}

#[derive(Debug, Error, PartialEq, Eq)]
pub enum Rule {
    #[error("{0} is defined for a second time")]
    DefinedOnce(Value),
    #[error("{0} is not a parameter among parameters, or an instruction among instructions")]
    InItsPlace(Value),
    #[error("{0} is used where its definition does not dominate")]
    Dominance(Value),
    #[error("{0} is not of the type that its use needs")]
    Typed(Value),
    #[error("{0} is no vector operation, or has the wrong number of operands")]
    VectorOperation(Value),
    #[error("the jump does not give {0} one argument for each parameter")]
    Arguments(Block),
    #[error("a branch leads to {0}, which has parameters or another predecessor")]
    SinglePredecessor(Block),
    #[error("an edge leads to the entry block")]
    EntryFirst,
    #[error("a switch has one case twice")]
    DistinctCases,
    #[error("there is no end, and no call that never returns")]
    Ended,
    #[error("the parameters or results are not those of the function's form")]
    OwnSignature,
    #[error("the call {0} does not suit its target")]
    CallSignature(Value),
    #[error("{0} is not a result of a call earlier in its block")]
    ResultOfCall(Value),
    #[error("a frame state {0}")]
    FrameState(&'static str),
}

/// What a function is for, which settles its parameters, its results and its frame states.
#[derive(Clone, Copy)]
pub enum Role {
    Word(Form),
    Adapter,
    /// A fixed word whose frame states hold an error code, or nothing.
    Freestanding(Signature),
}

/// An address and the two stack pointers.
const GENERAL_VALUES: usize = 3;

/// Gives the first flaw in `function`. `forms` has the words that it may call, by their threads.
pub fn verify(function: &Function, role: Role, forms: &BTreeMap<Addr, Form>) -> Result<(), Flaw> {
    let flow = Flow::of(function);
    let mut verifier = Verifier {
        function,
        flow: &flow,
        role,
        forms,
        homes: SecondaryMap::new(),
    };
    // A definition comes before its uses in this order, if it dominates them.
    for &block in &flow.order {
        verifier.block(block).map_err(|rule| Flaw { block, rule })?;
    }
    Ok(())
}

struct Verifier<'a> {
    function: &'a Function,
    flow: &'a Flow,
    role: Role,
    forms: &'a BTreeMap<Addr, Form>,
    /// Of the values whose definitions have been met.
    homes: SecondaryMap<Value, Option<Block>>,
}

type Checked = Result<(), Rule>;

fn require(holds: bool, rule: Rule) -> Checked {
    if holds { Ok(()) } else { Err(rule) }
}

fn parameter_count(signature: Signature) -> usize {
    signature.effect.inputs + usize::from(signature.recurses)
}

impl Verifier<'_> {
    fn block(&mut self, block: Block) -> Checked {
        let function = self.function;
        for &param in &function[block].params {
            let is_param = matches!(function[param], Op::Param(_));
            require(is_param, Rule::InItsPlace(param))?;
            self.define(block, param)?;
        }
        if block == Function::ENTRY {
            let (params, wanted) = (&function[block].params, self.own_signature());
            let wanted = wanted.map_or(GENERAL_VALUES, parameter_count);
            require(params.len() == wanted, Rule::OwnSignature)?;
            self.integers(block, params.iter().copied())?;
        }
        for &value in &function[block].body {
            self.instruction(block, value)?;
            self.define(block, value)?;
        }
        self.end(block)
    }

    /// `None` for a function that works on the stacks in memory.
    fn own_signature(&self) -> Option<Signature> {
        match self.role {
            Role::Word(Form::Fixed(signature)) | Role::Freestanding(signature) => Some(signature),
            _ => None,
        }
    }

    fn define(&mut self, block: Block, value: Value) -> Checked {
        let earlier = self.homes[value].replace(block);
        require(earlier.is_none(), Rule::DefinedOnce(value))
    }

    fn operand(&self, block: Block, value: Value, wanted: Type) -> Checked {
        let is_known = self.function.as_constant(value).is_some()
            || self.homes[value].is_some_and(|home| self.flow.dominates(home, block));
        require(is_known, Rule::Dominance(value))?;
        let found = self.function[value].result_type();
        require(found == Some(wanted), Rule::Typed(value))
    }

    fn integers(&self, block: Block, mut values: impl Iterator<Item = Value>) -> Checked {
        values.try_for_each(|value| self.operand(block, value, Type::Integer))
    }

    fn instruction(&self, block: Block, value: Value) -> Checked {
        let op = &self.function[value];
        match *op {
            Op::Const(_) | Op::Param(_) => return Err(Rule::InItsPlace(value)),
            Op::Result(call, index) => {
                let is_given = self.homes[call] == Some(block)
                    && matches!(&self.function[call], Op::Call(call)
                        if self.result_count(call).is_some_and(|count| index < count));
                return require(is_given, Rule::ResultOfCall(value));
            }
            Op::Vector(lanewise, ref operands) => {
                let types = operand_types(lanewise).filter(|types| types.len() == operands.len());
                let mut typed = operands
                    .iter()
                    .zip(types.ok_or(Rule::VectorOperation(value))?);
                return typed.try_for_each(|(&used, &wanted)| self.operand(block, used, wanted));
            }
            Op::Call(ref call) => require(self.suits(call), Rule::CallSignature(value))?,
            _ => {}
        }
        self.integers(block, op.operands())?;
        (op.frame_state()).map_or(Ok(()), |state| self.frame_state(block, state))
    }

    fn callee(&self, thread: Addr) -> Option<Signature> {
        match self.forms.get(&thread)? {
            Form::Fixed(signature) => Some(*signature),
            Form::General(_) => None,
        }
    }

    /// Whether a call has its target's arguments, and a frame state if the runtime may refuse it.
    fn suits(&self, call: &Call) -> bool {
        let (given, has_state) = (call.arguments.len(), call.state.is_some());
        match call.target {
            Target::Word(thread) => self.callee(thread).map(parameter_count) == Some(given),
            Target::Service(service) => has_state && given == service.describe().takes.len(),
            Target::ResumePoint => !has_state && given == GENERAL_VALUES + 1,
            Target::Poll => has_state && given == 0,
        }
    }

    /// `None` if the call never returns.
    fn result_count(&self, call: &Call) -> Option<usize> {
        match call.target {
            Target::Word(thread) => self.callee(thread)?.effect.outputs,
            Target::Service(service) => Some(service.describe().gives.len()),
            Target::ResumePoint => Some(GENERAL_VALUES),
            Target::Poll => Some(0),
        }
    }

    fn frame_state(&self, block: Block, state: &FrameState) -> Checked {
        let check = |holds, flaw| require(holds, Rule::FrameState(flaw));
        let pointers = if self.own_signature().is_some() { 0 } else { 2 };
        check(
            state.pointers.len() == pointers,
            "has the stack pointers of another form",
        )?;
        let is_frameless = !matches!(self.role, Role::Word(_)) && state.data.is_empty();
        check(
            is_frameless || !state.returns.is_empty(),
            "has no address at which to go on",
        )?;
        let places = state.elided.iter().map(|&(place, _)| place + 1);
        let is_ordered = places
            .chain([state.returns.len()])
            .is_sorted_by(|a, b| a < b);
        check(
            is_ordered,
            "has elided frames out of order, or beyond its return cells",
        )?;
        self.integers(block, state.values())
    }

    fn end(&self, block: Block) -> Checked {
        let (function, end) = (self.function, &self.function[block].end);
        require(
            end.successors().all(|to| to != Function::ENTRY),
            Rule::EntryFirst,
        )?;
        match end {
            End::Open => {
                let never_returns = |&value: &Value| matches!(&function[value], Op::Call(call) if self.result_count(call).is_none());
                return require(function[block].body.iter().any(never_returns), Rule::Ended);
            }
            End::Jump(to, arguments) => {
                let params = &function[*to].params;
                require(arguments.len() == params.len(), Rule::Arguments(*to))?;
                return arguments
                    .iter()
                    .zip(params)
                    .try_for_each(|(&given, &param)| {
                        let Op::Param(wanted) = function[param] else {
                            return Err(Rule::InItsPlace(param));
                        };
                        self.operand(block, given, wanted)
                    });
            }
            End::Deoptimise(state) => return self.frame_state(block, state),
            End::Return(results) => {
                let signature = self.own_signature();
                let wanted = signature.map_or(Some(GENERAL_VALUES), |own| own.effect.outputs);
                require(Some(results.len()) == wanted, Rule::OwnSignature)?;
            }
            End::Switch(_, cases, _) => {
                let keys: HashSet<_> = cases.iter().map(|&(key, _)| key).collect();
                require(keys.len() == cases.len(), Rule::DistinctCases)?;
            }
            End::Branch(..) => {}
        }
        // Range analysis takes what holds on such an edge to hold in its block.
        for to in end.successors() {
            let is_own = self.flow.predecessors[to].len() == 1 && function[to].params.is_empty();
            require(is_own, Rule::SinglePredecessor(to))?;
        }
        self.integers(block, end.uses().into_iter())
    }
}

/// `None` if the code generator has no such operation.
fn operand_types(lanewise: Lanewise) -> Option<&'static [Type]> {
    use Binary::{Above, Divide, Precedes, Remainder, ShiftLeft, ShiftRight};
    use Type::{Integer, Vector};
    Some(match lanewise {
        Lanewise::Binary(Divide(_) | Remainder(_) | ShiftLeft | ShiftRight | Precedes | Above) => {
            return None;
        }
        Lanewise::Steps(_) => &[],
        Lanewise::Splat | Lanewise::Load(_) => &[Integer],
        Lanewise::ShiftLeft(_) | Lanewise::ShiftRight(..) | Lanewise::Total => &[Vector],
        Lanewise::Binary(_) => &[Vector, Vector],
        Lanewise::Select => &[Vector, Vector, Vector],
        Lanewise::Store(_) => &[Integer, Vector],
    })
}
