//! Compiling while the program runs: when to ask a [`Compiler`], and for what.
//!
//! The interpreter's slices of steps are its samples. Once enough of them have fallen in the
//! program's own words, a copy of the machine is compiled on a thread of its own. The machine waits
//! a moment for that, and otherwise runs on. What has changed meanwhile is found when the code is
//! installed.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::JoinHandle;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::portable::PortableCode;
use super::{Supplier, Supply};
use crate::engine::limits::SLICE;
use crate::machine::image::Image;
use crate::vm::barrier;
use crate::{Addr, Machine};

/// The lifter recurses.
const COMPILER_STACK_BYTES: usize = 16 << 20;
/// Compiling takes about as long as so many steps, for each byte of code that it makes.
const STEPS_PER_BYTE: u64 = 256;

/// What is to be compiled.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub image: Image,
    /// The places that the interpreter has been seen at, or about to return to.
    pub hot: Vec<Addr>,
    /// The first resume points of the code that is still valid, which the new code replaces.
    pub kept: Vec<Addr>,
    /// The bytes that the program has patched, and so may patch again.
    pub patched: Vec<Addr>,
    /// Wherever a stack has been.
    pub stack_areas: Vec<Range<usize>>,
    /// Whether the code must notice Ctrl-C.
    pub polls: bool,
    /// Whether a host's callbacks may change any data, and it may set a step limit.
    pub has_host: bool,
}

/// # Safety
/// The code that it gives must be `forthc`'s, for this processor and for the job's settings.
pub unsafe trait Compiler: Send + Sync {
    fn compile(&self, job: Job) -> Result<PortableCode, String>;
}

/// How soon to compile.
#[derive(Clone, Copy)]
pub struct Eagerness {
    /// Steps between two samples.
    pub interval: u64,
    /// The samples that call for a compilation, at the least.
    pub samples: u64,
    /// How long the program may stand still for the compiler.
    pub patience: Duration,
}

impl Default for Eagerness {
    fn default() -> Self {
        Self {
            interval: SLICE,
            samples: 8,
            patience: Duration::from_millis(100),
        }
    }
}

struct Recompiler {
    compiler: Arc<dyn Compiler>,
    eagerness: Eagerness,
    has_host: bool,
    /// The samples since the last compilation, and their places.
    heat: u64,
    hot: BTreeSet<Addr>,
    /// The samples that the last compilation was worth. No other is begun before as many more.
    cost: u64,
    /// How many in a row have been for code that was all native already. Each doubles the wait.
    in_vain: u32,
    answer: Option<Receiver<Result<PortableCode, String>>>,
    thread: Option<JoinHandle<bool>>,
    has_failed: bool,
}

impl Drop for Recompiler {
    /// A host may go on to unload the library whose code the thread is running.
    fn drop(&mut self) {
        if let Some(thread) = self.thread.take().filter(|_| self.has_host) {
            let _ = thread.join();
        }
    }
}

impl Machine {
    /// From now on, what the interpreter spends its time on is given to `compiler`. If the machine
    /// `has_host`, the code allows for callbacks that change its memory.
    pub fn compile_when_hot(
        &mut self,
        compiler: Arc<dyn Compiler>,
        eagerness: Eagerness,
        has_host: bool,
    ) {
        self.limits.slice = eagerness.interval.clamp(1, SLICE);
        self.suppliers.push(Box::new(Recompiler {
            compiler,
            eagerness,
            has_host,
            heat: 0,
            hot: BTreeSet::new(),
            cost: 0,
            in_vain: 0,
            answer: None,
            thread: None,
            has_failed: false,
        }));
    }
}

impl Recompiler {
    fn is_due(&self) -> bool {
        self.heat >> self.in_vain.min(32) >= self.eagerness.samples.max(self.cost)
    }

    fn begin(&mut self, machine: &Machine) {
        let job = Job {
            image: machine.freeze(),
            hot: Vec::from_iter(std::mem::take(&mut self.hot)),
            kept: machine.installed.valid_starts().collect(),
            patched: machine.installed.patched().iter().copied().collect(),
            stack_areas: machine.memory().barrier().areas(barrier::STACK),
            polls: machine.is_interruptible(),
            has_host: self.has_host,
        };
        let definition = |&addr: &Addr| Some(machine.provenance().definition_at(addr)?.start);
        let native = BTreeSet::from_iter(job.kept.iter().map(definition));
        let is_news = job.hot.iter().any(|at| !native.contains(&definition(at)));
        self.in_vain = if is_news { 0 } else { self.in_vain + 1 };
        self.heat = 0;

        let (compiler, (sender, receiver)) = (Arc::clone(&self.compiler), mpsc::channel());
        let thread = std::thread::Builder::new().stack_size(COMPILER_STACK_BYTES);
        // If there is no thread, or no machine by then, the channel's other end is gone.
        self.thread = thread
            .spawn(move || sender.send(compiler.compile(job)).is_ok())
            .ok();
        self.answer = Some(receiver);
    }

    fn finish(&mut self, patience: Duration) -> Supply {
        let Some(answer) = self.answer.take() else {
            return Ok(None);
        };
        let code = match answer.recv_timeout(patience) {
            Ok(code) => code?,
            Err(RecvTimeoutError::Timeout) => {
                self.answer = Some(answer);
                return Ok(None);
            }
            Err(RecvTimeoutError::Disconnected) => {
                debug_assert!(false, "the compiler has panicked");
                return Err("its thread has failed".into());
            }
        };
        self.cost = code.bytes.len() as u64 * STEPS_PER_BYTE / SLICE;
        code.map().map(Some).map_err(|error| error.to_string())
    }
}

// SAFETY: a compiler vouches for its code.
unsafe impl Supplier for Recompiler {
    fn when_hot(&mut self, machine: &Machine) -> Supply {
        let mut patience = Duration::ZERO;
        let mut running = machine.running().peekable();
        if self.answer.is_none() && !self.has_failed && running.peek().is_some() {
            self.heat += 1;
            self.hot.extend(running);
            if self.is_due() {
                self.begin(machine);
                patience = self.eagerness.patience;
            }
        }
        let outcome = self.finish(patience);
        self.has_failed |= outcome.is_err();
        outcome
    }
}
