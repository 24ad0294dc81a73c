//! The word graph: what [`crate::lift`] makes of threaded code, and what the later phases work on.
//!
//! A [`Program`] is a set of compiled [`Word`]s. Each is a [`Function`] in SSA form, in one of two
//! [`Form`]s. The stacks are gone from it wherever their depths could be inferred: a cell is a
//! [`Value`], and the only trace of a stack is in each [`FrameState`], which says how to rebuild it.

use std::collections::BTreeMap;
use std::fmt;

use forthc_runtime::engine::native::{Manifest, Unit};
use forthc_runtime::vm::barrier;
use forthc_runtime::{Addr, Settings, Xt};

mod display;
mod features;
pub mod flow;
mod fold;
mod function;
mod obstacle;
mod op;
pub mod verify;

pub use features::{Feature, Features};
pub use function::{Block, BlockData, End, Function, Value};
pub use obstacle::{Obstacle, Untranslated};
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
    pub stand_ins: Vec<StandIn>,
    /// What the bytes are that its functions assume, in runs.
    pub compiled_from: Vec<(Addr, Vec<u8>)>,
    /// Where the dictionary ends.
    pub here: Addr,
    /// The program's own threads that could not be compiled.
    pub interpreted: Vec<(Addr, Obstacle)>,
    /// The program's own CODE words: why each is not translated, or else its effect if it has one.
    pub code_words: BTreeMap<Xt, Result<Option<StackEffect>, Untranslated>>,
    /// The write-barrier map, as it will be when this program has been installed.
    pub barrier: Vec<u8>,
    pub features: Features,
    /// The bytes of threads, code fields and constants that the program changes.
    pub patched: Vec<Addr>,
    /// Whether a user or a host may run any word, and a host's callbacks may change any data.
    pub is_open: bool,
    /// Whether its frame states hold error codes, as no interpreter will be there.
    pub is_freestanding: bool,
    /// Whether loops and recursion look up from their work.
    pub polls: bool,
    /// Whether they also count their passes in the fuel, and do not only look for an interrupt.
    pub counts_steps: bool,
}

impl Program {
    /// Its words in order of address, and then its stand-ins.
    pub fn units(&self) -> impl Iterator<Item = &Word> {
        (self.words.values()).chain(self.stand_ins.iter().map(|it| &it.word))
    }

    /// What the machine must know of the program.
    pub fn manifest(&self) -> Manifest {
        let threads: Vec<Addr> = self.words.keys().copied().collect();
        let index = |thread| threads.binary_search(&thread).expect("it is kept");
        let unit = |word: &Word| Unit {
            resume_points: word.resume_points.clone(),
            assumes: word.assumes.clone(),
            ..Unit::default()
        };
        let mut units: Vec<Unit> = self.units().map(unit).collect();
        for (caller, word) in self.units().enumerate() {
            for callee in word.function.callees() {
                units[index(callee)].callers.push(caller as u32);
            }
        }
        for (unit, stand_in) in units[threads.len()..].iter_mut().zip(&self.stand_ins) {
            unit.defers_to = stand_in.defers_to.map(|thread| index(thread) as u32);
        }
        Manifest {
            units,
            compiled_from: self.compiled_from.clone(),
            here: self.here,
            stack_areas: barrier::areas(&self.barrier, barrier::STACK),
            private_variables: barrier::areas(&self.barrier, barrier::PRIVATE),
            polls: self.polls,
            gives_turns: self.features.has(Feature::StartsTasks),
        }
    }
}

/// A general function that takes over where a word's own cannot.
#[derive(Clone)]
pub struct StandIn {
    pub word: Word,
    /// Otherwise it is a loop entry.
    pub is_fallback: bool,
    /// It is not used for as long as the word with this thread is valid.
    pub defers_to: Option<Addr>,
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
