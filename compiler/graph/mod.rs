//! The word graph: what [`crate::lift`] makes of threaded code, and what the later phases work on.
//!
//! A [`Program`] is a set of compiled [`Word`]s. Each is a [`Function`] in SSA form, in one of two
//! [`Form`]s. The stacks are gone from it wherever their depths could be inferred: a cell is a
//! [`Value`], and the only trace of a stack is in each [`FrameState`], which says how to rebuild it.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use forthc_runtime::engine::native::{Manifest, Unit};
use forthc_runtime::vm::memory::watch;
use forthc_runtime::{Addr, Primitive, Settings};

use crate::lift::Trail;

mod display;
pub mod flow;
mod fold;
mod function;
mod op;
pub mod verify;

pub use function::{Block, BlockData, End, Function, Value};
pub use op::{
    Access, Binary, Call, Division, Extension, FrameState, LANES, Lanewise, Op, Side, Target, Type,
    Width,
};

/// Every definition that has been compiled, by the address of its thread.
pub struct Program {
    pub settings: Settings,
    pub words: BTreeMap<Addr, Word>,
    /// The threads of `words`, each after the ones that it calls directly.
    pub order: Vec<Addr>,
    /// The program's own threads that could not be compiled.
    pub interpreted: Vec<(Addr, Obstacle)>,
    /// For every thread that was lifted, kept or not.
    pub trails: HashMap<Addr, Trail>,
    /// The watch map, as it will be when this program has been installed.
    pub watch: Vec<u8>,
    /// Whether loops and recursion look at the machine's fuel.
    pub polls: bool,
}

impl Program {
    /// What the machine must know of the program. Its units are `words`, in order of address.
    pub fn manifest(&self) -> Manifest {
        let threads: Vec<Addr> = self.words.keys().copied().collect();
        let unit = |word: &Word| Unit {
            entries: word.resume_points.clone(),
            assumes: word.assumes.clone(),
            callers: Vec::new(),
        };
        let mut units: Vec<Unit> = self.words.values().map(unit).collect();
        for (caller, word) in self.words.values().enumerate() {
            for callee in word.function.callees() {
                let callee = threads.binary_search(&callee).expect("callees are kept");
                units[callee].callers.push(caller as u32);
            }
        }
        let on_stack = |&index: &usize| self.watch[index] & watch::STACK != 0;
        let stack_bytes = Vec::from_iter((0..self.watch.len()).filter(on_stack));
        let areas = stack_bytes.chunk_by(|a, b| b - a == 1);
        Manifest {
            units,
            stack_areas: areas.map(|area| area[0]..area[0] + area.len()).collect(),
            polls: self.polls,
        }
    }
}

/// A compiled thread: a colon definition, or the part of one after `DOES>`.
#[derive(Clone)]
pub struct Word {
    pub name: String,
    pub form: Form,
    pub function: Function,
    /// For a fixed word, the general function through which the interpreter calls it.
    pub adapter: Option<Function>,
    /// Where the interpreter may hand over to it. The first is the start of its thread.
    pub resume_points: Vec<Addr>,
    /// The bytes that it was compiled from, as starts and counts.
    pub assumes: Vec<(Addr, u16)>,
    /// The threads that were inlined into it, each named once.
    pub inlined: Vec<Addr>,
}

/// How a compiled word meets its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It takes and gives cells in registers, and never sees a stack pointer. Its parameters are
    /// its inputs, deepest first, and then its stack headroom if it [`recurses`](Signature::recurses).
    Fixed(Signature),
    /// It works on the stacks in memory, because of this. Its parameters are a resume point's address
    /// and the two stack pointers, and so are its results: the address is where the machine goes on.
    General(Obstacle),
}

/// Cells taken and given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackEffect {
    pub inputs: usize,
    /// `None` for a word that never returns.
    pub outputs: Option<usize>,
}

impl fmt::Display for StackEffect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.outputs {
            Some(outputs) => write!(f, "( {} -- {outputs} )", self.inputs),
            None => write!(f, "( {} -- never returns )", self.inputs),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature {
    pub effect: StackEffect,
    /// The most cells that it has on the data stack and on the return stack, with those of the
    /// words that it calls, and counting recursion once. Its caller has checked that they fit.
    pub max_depth: [usize; 2],
    /// Whether it or a word that it calls is recursive. Such a word is told how many cells are
    /// free on the fuller stack, and checks at each level.
    pub recurses: bool,
}

/// Why a word is not fixed, or not compiled at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    UnevenPaths,
    UnevenLoop,
    TooManyCells,
    CallersReturn,
    UnbalancedReturn,
    /// It runs this primitive on something that is only known at run time.
    Dynamic(Primitive),
    /// It needs the interpreter for this primitive.
    Machine(Primitive),
    MachineCode,
    /// It calls the general word with this thread.
    Calls(Addr),
    Patched,
    NoThread,
    TooLarge,
}

impl Obstacle {
    /// Whether the word may be tame enough when seen together with its caller.
    pub fn depends_on_caller(self) -> bool {
        matches!(
            self,
            Self::UnevenPaths
                | Self::CallersReturn
                | Self::UnbalancedReturn
                | Self::Dynamic(Primitive::Pick | Primitive::Roll | Primitive::Execute)
        )
    }

    /// The reason, as it reads after a word's name. `name` names a thread.
    pub fn explain(self, name: impl Fn(Addr) -> String) -> String {
        match self {
            Self::UnevenPaths => "leaves different depths on different paths".into(),
            Self::UnevenLoop => "changes a stack's depth with each pass of a loop".into(),
            Self::TooManyCells => "works on too many cells for registers".into(),
            Self::CallersReturn => "reaches into its caller's return stack".into(),
            Self::UnbalancedReturn => "returns to an address that it put there itself".into(),
            Self::Dynamic(primitive) => format!(
                "uses `{}` on what is only known at run time",
                primitive.describe().name
            ),
            Self::Machine(primitive) => format!(
                "hands the stacks to the machine for `{}`",
                primitive.describe().name
            ),
            Self::MachineCode => "calls machine code".into(),
            Self::Calls(thread) => format!("calls `{}`, which has no fixed effect", name(thread)),
            Self::Patched => "runs code that the program patches".into(),
            Self::NoThread => "does not start with a word".into(),
            Self::TooLarge => "has more paths than the compiler follows".into(),
        }
    }
}
