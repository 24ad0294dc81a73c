//! The word graph: what [`crate::lift`] makes of threaded code, and what the later phases work on.
//!
//! A [`Program`] is a set of compiled [`Word`]s. Each is a [`Function`] in SSA form, in one of two
//! [`Form`]s. The stacks are gone from it wherever their depths could be inferred: a cell is a
//! [`Value`], and the only trace of a stack is in each [`FrameState`], which says how to rebuild it.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use forthc_runtime::engine::native::{Manifest, Unit};
use forthc_runtime::vm::barrier;
use forthc_runtime::vm::memory::MEMORY_BYTES;
use forthc_runtime::{Addr, Primitive, Settings};

mod display;
mod features;
pub mod flow;
mod fold;
mod function;
mod op;
pub mod verify;

pub use features::{Feature, Features};
pub use function::{Block, BlockData, End, Function, Value};
pub use op::{
    Access, Binary, Call, Division, Extension, FrameState, LANES, Lanewise, Op, Side, Target, Type,
    Width,
};

/// Every definition that has been compiled, by the address of its thread.
#[derive(Clone)]
pub struct Program {
    pub settings: Settings,
    pub words: BTreeMap<Addr, Word>,
    /// The threads of `words`, each after the ones that it calls directly.
    pub order: Vec<Addr>,
    /// The program's own threads that could not be compiled.
    pub interpreted: Vec<(Addr, Obstacle)>,
    /// The write-barrier map, as it will be when this program has been installed.
    pub barrier: Vec<u8>,
    pub features: Features,
    /// The bytes of threads, code fields and constants that the program changes.
    pub patched: Vec<Addr>,
    /// Whether a user or a host may run any word, and a host's callbacks may change any data.
    pub is_open: bool,
    /// Whether its frame states hold error codes, as no interpreter will be there.
    pub is_freestanding: bool,
    /// Whether loops and recursion look at the machine's fuel.
    pub polls: bool,
}

impl Program {
    /// What the machine must know of the program. Its units are `words`, in order of address.
    pub fn manifest(&self) -> Manifest {
        let threads: Vec<Addr> = self.words.keys().copied().collect();
        let unit = |word: &Word| Unit {
            resume_points: word.resume_points.clone(),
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
        Manifest {
            units,
            stack_areas: self.marked(barrier::STACK),
            private_variables: self.marked(barrier::PRIVATE),
            polls: self.polls,
        }
    }

    fn marked(&self, mark: u8) -> Vec<Range<usize>> {
        let bytes = Vec::from_iter((0..MEMORY_BYTES).filter(|&at| self.barrier[at] & mark != 0));
        let areas = bytes.chunk_by(|a, b| b - a == 1);
        areas.map(|area| area[0]..area[0] + area.len()).collect()
    }
}

/// A compiled thread: a colon definition, or the part of one after `DOES>`.
#[derive(Clone)]
pub struct Word {
    pub name: String,
    pub form: Form,
    /// For a general word, the cell that made it one.
    pub obstacle_at: Option<Addr>,
    /// Whether the program is thought to call it, once it is loaded, and not only to inline it.
    pub is_live: bool,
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

impl Word {
    /// The threads that it calls, directly or through a resume point.
    pub fn threads_called(&self) -> impl Iterator<Item = Addr> {
        let function = &self.function;
        (function.instructions()).filter_map(|value| function.thread_called(value))
    }

    pub fn assumed_bytes(&self) -> impl Iterator<Item = Addr> {
        (self.assumes.iter()).flat_map(|&(start, count)| start.span(count))
    }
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

impl StackEffect {
    /// What it adds to the stack's depth, if it returns.
    pub fn growth(self) -> Option<isize> {
        Some(self.outputs? as isize - self.inputs as isize)
    }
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
    /// words that it calls, but for recursive ones. Unless it recurses, its caller has checked
    /// that they fit.
    pub max_depth: [usize; 2],
    /// Whether it or a word that it calls is recursive. Such a word is told its
    /// [headroom](forthc_runtime::engine::abi::headroom), and checks that at each level.
    pub recurses: bool,
}

impl Signature {
    /// Of a recursive word whose depth is not known yet. A caller need not know it.
    pub fn recursive(effect: StackEffect) -> Self {
        Self {
            effect,
            max_depth: [0; 2],
            recurses: true,
        }
    }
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
    pub const EXECUTE: Self = Self::Dynamic(Primitive::Execute);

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
