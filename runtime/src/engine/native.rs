//! The native code that a machine has, and when it stops being valid.
//!
//! Native code is installed at *resume points*: at such an address, the machine may call a function
//! instead of interpreting the thread. The function runs as far as it can, and gives back the
//! address at which to go on, or deoptimises. It never calls the interpreter. So it needs no idea
//! of faults, tasks or patching, and no native frame is alive when code is invalidated or a task
//! gives up its turn.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::abi::{Gate, NativeFn};
use super::core::Core;
use crate::vm::barrier;
use crate::vm::cell::Addr;
use crate::vm::memory::MIRROR_BYTES;
use crate::vm::stack::Stack;

/// What the machine must know about one compiled definition.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Unit {
    /// The addresses at which its function can take over.
    pub resume_points: Vec<Addr>,
    /// The bytes that it was compiled from, as starts and counts.
    pub assumes: Vec<(Addr, u16)>,
    /// The units that call this one directly, and so go when it goes.
    pub callers: Vec<u32>,
}

impl Unit {
    fn assumed(&self) -> impl Iterator<Item = Range<usize>> {
        let runs = self.assumes.iter();
        runs.map(|&(start, count)| start.index()..start.index() + usize::from(count))
    }
}

/// What the machine must know about a compiled program.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Manifest {
    /// Its compiled definitions.
    pub units: Vec<Unit>,
    /// Where the code allows for a stack to be.
    pub stack_areas: Vec<Range<usize>>,
    /// The bytes to mark [`barrier::PRIVATE`].
    pub private_variables: Vec<Range<usize>>,
    /// Whether the code counts its steps in the fuel.
    pub polls: bool,
}

/// A compiled program, ready to be installed.
pub struct NativeCode {
    /// The way into its functions.
    pub gate: Gate,
    /// One for each of the manifest's units.
    pub functions: Vec<NativeFn>,
    /// The most of the host's stack that one call of any of them takes.
    pub frame_bytes: usize,
    /// What they rely on.
    pub manifest: Manifest,
    /// Whatever keeps the code in memory, unless the linker put it there.
    pub mapping: Option<Box<dyn Send>>,
}

/// The code that a core's resume points lead to.
#[derive(Default)]
pub(crate) struct Installed {
    gate: Option<Gate>,
    _mapping: Option<Box<dyn Send>>,
    polls: bool,
    frame_bytes: usize,
    /// `None` once invalidated.
    units: Vec<Option<Unit>>,
}

impl Installed {
    /// Puts `code` in the place of what `core` has.
    pub fn replace(&mut self, core: &mut Core, code: NativeCode) {
        self.invalidate_all(core);
        let Manifest {
            units,
            stack_areas,
            private_variables,
            polls,
        } = code.manifest;
        for area in stack_areas {
            core.memory.barrier.mark(area, barrier::STACK);
        }
        for variable in private_variables {
            core.memory.barrier.mark(variable, barrier::PRIVATE);
        }
        for (unit, function) in units.iter().zip(code.functions) {
            for point in &unit.resume_points {
                core.resume_points[point.index()] = Some(function);
            }
            for bytes in unit.assumed() {
                core.memory.barrier.mark(bytes, barrier::CODE);
            }
        }
        *self = Self {
            gate: Some(code.gate),
            _mapping: code.mapping,
            polls,
            frame_bytes: code.frame_bytes,
            units: units.into_iter().map(Some).collect(),
        };
    }

    pub fn is_empty(&self) -> bool {
        self.gate.is_none()
    }

    /// Whether the code counts its steps.
    pub fn polls(&self) -> bool {
        self.polls
    }

    /// How many return cells native code may use on so many `bytes` of the host's stack. Every
    /// native frame but the first few stands for at least one.
    pub fn return_cells_within(&self, bytes: usize) -> usize {
        const UNCOUNTED_FRAMES: usize = 3;
        (bytes / self.frame_bytes.max(1)).saturating_sub(UNCOUNTED_FRAMES)
    }

    /// The code for the thread at `ip`, and the gate to call it through.
    #[inline]
    pub fn at(&self, core: &Core, ip: Addr) -> Option<(Gate, NativeFn)> {
        Some((self.gate?, core.resume_points[ip.index()]?))
    }

    /// Invalidates the units that were compiled from a byte in `changed` that has lost its mark.
    #[cold]
    pub fn invalidate(&mut self, core: &mut Core, changed: Range<usize>) {
        let marks = core.memory.barrier.all();
        let is_outdated = |unit: &Unit| {
            unit.assumed()
                .flat_map(|bytes| bytes.start.max(changed.start)..bytes.end.min(changed.end))
                .any(|at| marks[at] & barrier::CODE == 0)
        };
        let outdated = |&index: &usize| self.units[index].as_ref().is_some_and(is_outdated);
        let doomed: Vec<usize> = (0..self.units.len()).filter(outdated).collect();
        self.invalidate_units(core, doomed);
    }

    /// Marks all that a task's `stacks` can fill, and invalidates code that cannot run on them.
    ///
    /// Native code takes it that stacks lie only where they were marked when it was compiled, and
    /// that a push changes no other cell that it can read. So the stacks must not overlap, and none
    /// may ever have covered the first bytes of memory, as a push does not update their mirror.
    pub fn admit_stacks(&mut self, core: &mut Core, stacks: [Stack; 2]) {
        let map = &mut core.memory.barrier;
        let are_new = stacks.map(|stack| map.mark(stack.area(), barrier::STACK));
        let is_mirrored = map.any(Addr(0), MIRROR_BYTES as u16, barrier::STACK);
        if are_new.contains(&true) || is_mirrored || stacks[0].overlaps(&stacks[1]) {
            self.invalidate_all(core);
        }
    }

    pub fn invalidate_all(&mut self, core: &mut Core) {
        if !self.units.is_empty() {
            self.invalidate_units(core, (0..self.units.len()).collect());
            self.units.clear();
            core.memory.barrier.unmark_all(barrier::OF_NATIVE_CODE);
        }
    }

    fn invalidate_units(&mut self, core: &mut Core, mut doomed: Vec<usize>) {
        while let Some(index) = doomed.pop() {
            let Some(unit) = self.units[index].take() else {
                continue;
            };
            for point in unit.resume_points {
                core.resume_points[point.index()] = None;
            }
            doomed.extend(unit.callers.iter().map(|&caller| caller as usize));
        }
    }
}
