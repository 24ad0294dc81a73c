//! The native code that a machine has, and when it stops being valid.
//!
//! Native code is installed at *resume points*: at such an address, the machine may call a function
//! instead of interpreting the thread. The function runs as far as it can, and gives back the
//! address at which to go on, or deoptimises. It never calls the interpreter. So it needs no idea
//! of faults or patching, and no native frame is alive when code is invalidated or a task gives up
//! its turn.
//!
//! Code is valid by its bytes, and not by when it was compiled: a [`Manifest`] is all that it relies
//! on. A machine has the code of one manifest at a time, as each rests on a write barrier of its own.

use std::collections::BTreeSet;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::abi::{Gate, NativeFn};
use super::core::Core;
use crate::vm::barrier;
use crate::vm::cell::Addr;
use crate::vm::layout::user;
use crate::vm::memory::{MIRROR_BYTES, Memory};
use crate::vm::stack::Stack;

/// What the machine must know about one compiled function.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Unit {
    /// The addresses at which it can take over. Each goes to the first valid unit that offers it.
    pub resume_points: Vec<Addr>,
    /// The bytes that it was compiled from, as starts and counts.
    pub assumes: Vec<(Addr, u16)>,
    /// The units that call this one directly, and so go when it goes.
    pub callers: Vec<u32>,
    /// It is not to be used for as long as this other unit is valid.
    pub defers_to: Option<u32>,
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
    /// Its compiled functions.
    pub units: Vec<Unit>,
    /// What the bytes were that they assume, in runs.
    pub compiled_from: Vec<(Addr, Vec<u8>)>,
    /// Where the dictionary ended.
    pub here: Addr,
    /// Where the code allows for a stack to be.
    pub stack_areas: Vec<Range<usize>>,
    /// The bytes to mark [`barrier::PRIVATE`].
    pub private_variables: Vec<Range<usize>>,
    /// Whether the code notices an interrupt.
    pub polls: bool,
    /// Whether it gives up the turn by itself, after each service that calls for that.
    pub gives_turns: bool,
}

impl Manifest {
    /// Each byte that is assumed, with whether `memory` has it.
    fn compare<'a>(&'a self, memory: &'a Memory) -> impl Iterator<Item = (Addr, bool)> {
        self.compiled_from.iter().flat_map(move |(start, bytes)| {
            let pairs = start.span(bytes.len() as u16).zip(bytes);
            pairs.map(move |(addr, &byte)| (addr, memory.byte(addr) == byte))
        })
    }

    /// Whether the dictionary is just the one that it was compiled from.
    pub(crate) fn matches(&self, memory: &Memory) -> bool {
        memory.pointer(user::DP) == self.here && self.compare(memory).all(|(_, is_same)| is_same)
    }

    /// The first resume point of each unit whose own bytes are in `memory`.
    pub(crate) fn usable<'a>(&'a self, memory: &Memory) -> impl Iterator<Item = Addr> + 'a {
        let differing = self.compare(memory).filter(|&(_, is_same)| !is_same);
        let differing = BTreeSet::from_iter(differing.map(|(addr, _)| addr.index()));
        let is_whole = move |unit: &&Unit| {
            (unit.assumed()).all(|bytes| differing.range(bytes).next().is_none())
        };
        (self.units.iter().filter(is_whole)).map(|unit| unit.resume_points[0])
    }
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
    code: Option<NativeCode>,
    /// For each of its units. This is empty once all have been invalidated together.
    is_valid: Vec<bool>,
    /// The bytes that code was compiled from, and that the program has then changed.
    patched: BTreeSet<Addr>,
    /// The dictionary has not been seen to shrink below this since the code was installed. Above
    /// it, a change is a new definition and no patch.
    floor: Addr,
}

impl Installed {
    /// Puts `code` in the place of what `core` has. Units whose bytes are not there are invalid.
    pub fn replace(&mut self, core: &mut Core, code: NativeCode) {
        self.invalidate_all(core);
        let (manifest, memory) = (&code.manifest, &mut core.memory);
        if has_covered_mirror(memory) {
            return;
        }
        memory.barrier.unmark_all(barrier::STACK);
        for area in &manifest.stack_areas {
            memory.barrier.mark(area.clone(), barrier::STACK);
        }
        for variable in &manifest.private_variables {
            memory.barrier.mark(variable.clone(), barrier::PRIVATE);
        }
        for (start, bytes) in &manifest.compiled_from {
            memory.mark_as_code(*start, bytes);
        }
        self.is_valid = vec![true; manifest.units.len()];
        self.floor = memory.pointer(user::DP).min(manifest.here);
        self.code = Some(code);
        self.invalidate_where(core, |_| true);
    }

    pub fn manifest(&self) -> Option<&Manifest> {
        self.code.as_ref().map(|code| &code.manifest)
    }

    /// The first resume point of each unit that is valid.
    pub fn valid_starts(&self) -> impl Iterator<Item = Addr> {
        let units = self.manifest().into_iter().flat_map(|it| &it.units);
        let valid = units.zip(&self.is_valid).filter(|&(_, &is_valid)| is_valid);
        valid.map(|(unit, _)| unit.resume_points[0])
    }

    pub fn patched(&self) -> &BTreeSet<Addr> {
        &self.patched
    }

    #[inline]
    pub fn gives_turns(&self) -> bool {
        self.manifest().is_some_and(|it| it.gives_turns)
    }

    /// How many return cells native code may use on so many `bytes` of the host's stack. Every
    /// native frame but the first few stands for at least one.
    pub fn return_cells_within(&self, bytes: usize) -> usize {
        const UNCOUNTED_FRAMES: usize = 3;
        let frame_bytes = self.code.as_ref().map_or(0, |code| code.frame_bytes);
        (bytes / frame_bytes.max(1)).saturating_sub(UNCOUNTED_FRAMES)
    }

    #[inline]
    pub fn gate(&self) -> Option<Gate> {
        self.code.as_ref().map(|code| code.gate)
    }

    /// Invalidates the units that were compiled from a byte in `changed` that has lost its mark.
    #[cold]
    pub fn invalidate(&mut self, core: &mut Core, changed: Range<usize>) {
        self.floor = self.floor.min(core.memory.pointer(user::DP));
        self.patched.split_off(&self.floor);
        let overlaps =
            |bytes: &Range<usize>| bytes.start < changed.end && changed.start < bytes.end;
        if changed.start < self.floor.index() {
            self.note_patches(core, changed.start..changed.end.min(self.floor.index()));
        }
        self.invalidate_where(core, overlaps);
    }

    fn note_patches(&mut self, core: &Core, bytes: Range<usize>) {
        let (marks, Some(code)) = (core.memory.barrier.all(), &self.code) else {
            return;
        };
        for (start, run) in &code.manifest.compiled_from {
            let both = bytes.start.max(start.index())..bytes.end.min(start.index() + run.len());
            let lost = both.filter(|&at| marks[at] & barrier::CODE == 0);
            self.patched.extend(lost.map(|at| Addr(at as u16)));
        }
    }

    /// Marks all that a task's `stacks` can fill, and invalidates code that cannot run on them.
    ///
    /// Native code takes it that stacks lie only where they were marked when it was compiled, and
    /// that a push changes no other cell that it can read. So the stacks must not overlap.
    pub fn admit_stacks(&mut self, core: &mut Core, stacks: [Stack; 2]) {
        let map = &mut core.memory.barrier;
        let are_new = stacks.map(|stack| map.mark(stack.area(), barrier::STACK));
        let is_mirrored = has_covered_mirror(&core.memory);
        if are_new.contains(&true) || is_mirrored || stacks[0].overlaps(&stacks[1]) {
            self.invalidate_all(core);
        }
    }

    fn invalidate_all(&mut self, core: &mut Core) {
        if !self.is_valid.is_empty() {
            self.is_valid.fill(false);
            self.assign_resume_points(core);
            self.is_valid.clear();
            core.memory.barrier.unmark_all(barrier::OF_NATIVE_CODE);
        }
    }

    /// Invalidates the units that have lost a mark in a run of bytes that `is_suspect`.
    fn invalidate_where(&mut self, core: &mut Core, is_suspect: impl Fn(&Range<usize>) -> bool) {
        let (marks, Some(code)) = (core.memory.barrier.all(), &self.code) else {
            return;
        };
        let units = &code.manifest.units;
        let is_outdated = |&index: &usize| {
            let mut bytes = units[index].assumed().filter(&is_suspect).flatten();
            self.is_valid[index] && bytes.any(|at| marks[at] & barrier::CODE == 0)
        };
        let mut doomed = Vec::from_iter((0..self.is_valid.len()).filter(is_outdated));
        while let Some(index) = doomed.pop() {
            if std::mem::take(&mut self.is_valid[index]) {
                doomed.extend(units[index].callers.iter().map(|&caller| caller as usize));
            }
        }
        self.assign_resume_points(core);
    }

    fn assign_resume_points(&mut self, core: &mut Core) {
        // A suspension names its function by a resume point.
        core.suspensions = [0; _];
        let Some(code) = self.code.as_ref().filter(|_| !self.is_valid.is_empty()) else {
            return;
        };
        let units = &code.manifest.units;
        for point in units.iter().flat_map(|unit| &unit.resume_points) {
            core.resume_points[point.index()] = None;
        }
        for (index, (unit, &function)) in units.iter().zip(&code.functions).enumerate() {
            let defers = (unit.defers_to).is_some_and(|other| self.is_valid[other as usize]);
            if self.is_valid[index] && !defers {
                for point in &unit.resume_points {
                    core.resume_points[point.index()].get_or_insert(function);
                }
            }
        }
    }
}

/// Whether a stack has ever covered the first bytes of memory. A push does not update their mirror,
/// so no native code can run after that.
fn has_covered_mirror(memory: &Memory) -> bool {
    (memory.barrier).any(Addr(0), MIRROR_BYTES as u16, barrier::STACK)
}
