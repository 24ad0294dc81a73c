//! Following the paths through a word's code, and joining them where branches lead.
//!
//! The first path to reach such a place makes its block, with a parameter for all that the outline
//! says may vary there, and goes on. A later one only jumps to that block. If it differs in anything
//! else, the next trial has a parameter for that too.

use forthc_runtime::Addr;
use forthc_runtime::devices::board::bridge::NEXT;

use super::state::{HIGH, Held, Holder, LOW, State, Variation};
use super::{Translation, Translator};
use crate::graph::{Binary, Block, End, Op, Untranslated, Value};

/// The most instructions that are followed, on all paths together.
const MOST_INSTRUCTIONS: usize = 1200;

/// What paths must have in common to become one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pc: Addr,
    p: u8,
    x: u8,
    moved: [i32; 2],
    /// Where each resting program counter would go on, so that a subroutine returns to its caller.
    counters: Vec<Option<Addr>>,
}

pub(super) struct Join {
    block: Block,
    /// As it is at the start of that block.
    state: State,
}

impl Translator<'_, '_> {
    /// Follows every path. Only a trial fails.
    pub fn run(&mut self) -> Translation {
        self.waiting.push(self.state.clone());
        while let Some(state) = self.waiting.pop() {
            (self.build.path.block, self.state) = (state.block, state);
            self.is_past_join = false;
            loop {
                let before = self.state.clone();
                match self.go_on() {
                    Ok(true) => continue,
                    Ok(false) => {}
                    Err(reason) if self.is_trial => return Err(reason),
                    Err(_) => self.deoptimise(&before),
                }
                break;
            }
        }
        Ok(())
    }

    /// Runs the next instruction, unless the path ends before it.
    fn go_on(&mut self) -> Translation<bool> {
        self.outcome.instructions += 1;
        if self.outcome.instructions > MOST_INSTRUCTIONS {
            return Err(Untranslated::TooLong);
        }
        if self.state.pc == NEXT {
            return self.finish().map(|()| false);
        }
        if !self.is_past_join && self.outline.targets.contains_key(&self.state.pc) {
            self.is_past_join = self.join()?;
            return Ok(self.is_past_join);
        }
        self.is_past_join = false;
        self.step().map(|()| true)
    }

    fn note_target(&mut self, target: Addr) {
        *self.outline.targets.entry(target).or_default() |= target < self.state.pc;
    }

    pub fn jump(&mut self, target: Addr) {
        self.note_target(target);
        self.state.pc = target;
    }

    /// Goes to `target` if the `truth` of `flag` is as given.
    pub fn branch(&mut self, flag: Value, truth: bool, target: Addr) {
        match self.build.as_cell(flag) {
            Some(flag) if (flag != 0) == truth => self.jump(target),
            Some(_) => {}
            None => {
                self.note_target(target);
                let test = self.build.immediate(Binary::Unequal, flag, 0);
                let [then, otherwise] = self.build.fork(test);
                let (taken, passed) = if truth {
                    (then, otherwise)
                } else {
                    (otherwise, then)
                };
                let mut other = self.state.clone();
                (other.block, other.pc, self.build.path.block) = (taken, target, passed);
                self.waiting.push(other);
            }
        }
    }

    /// Adds the cycles that have passed to the processor's count.
    pub fn count_cycles(&mut self) {
        let (cycles, none) = (self.whole(Holder::Cycles), self.number(0));
        if cycles != none {
            self.build.emit(Op::Elapse(cycles));
            self.state.set(Holder::Cycles, Held::Whole(none));
        }
    }

    fn key(&self) -> Key {
        let State {
            pc, p, x, moved, ..
        } = self.state;
        let resting = self
            .outline
            .counters
            .iter()
            .filter(|&&register| register != p);
        let counters = resting.map(|&it| self.constant_in(it)).collect();
        Key {
            pc,
            p,
            x,
            moved,
            counters,
        }
    }

    /// Jumps to the block for this place, and says whether the path is the first to.
    fn join(&mut self) -> Translation<bool> {
        // With a subroutine, a way round need have no backward branch. `NEXT` is none.
        let is_loop = self.outline.targets[&self.state.pc] || self.outline.counters.len() > 2;
        if is_loop {
            self.count_cycles();
        }
        self.register(self.state.p)?;
        let key = self.key();
        let varying = self.outline.varying.get(&key).cloned().unwrap_or_default();
        let mut arguments = Vec::new();
        for (&holder, &variation) in &varying {
            match variation {
                Variation::Whole => arguments.push(self.whole(holder)),
                Variation::Halves(varies) => {
                    for half in [LOW, HIGH].into_iter().filter(|&half| varies[half]) {
                        let byte = self.half_or_zero(holder, half);
                        self.set_half(holder, half, byte);
                        arguments.push(byte);
                    }
                }
            }
        }
        if let Some(&Join { block, .. }) = self.joins.get(&key) {
            if self.note_variations(key) && !self.is_trial {
                return Err(Untranslated::TooLong);
            }
            self.build.end(End::Jump(block, arguments));
            return Ok(false);
        }

        let block = self.build.new_block();
        self.build.end(End::Jump(block, arguments));
        self.build.path.block = block;
        for (holder, variation) in varying {
            match variation {
                Variation::Whole => {
                    let param = self.build.function.add_param(block);
                    self.state.set(holder, Held::Whole(param));
                }
                Variation::Halves(varies) => {
                    for half in [LOW, HIGH].into_iter().filter(|&half| varies[half]) {
                        let param = self.build.function.add_param(block);
                        self.set_half(holder, half, param);
                    }
                }
            }
        }
        let state = self.state.clone();
        if is_loop {
            self.outcome.has_loop = true;
            let frame_state = self.midway(&state);
            self.build.poll_with(frame_state);
        }
        self.joins.insert(key, Join { block, state });
        Ok(true)
    }

    /// Notes how the path differs from the first that came here, and says whether that is news.
    fn note_variations(&mut self, key: Key) -> bool {
        let (first, later) = (&self.joins[&key].state, &self.state);
        let mut varying = self.outline.varying.get(&key).cloned().unwrap_or_default();
        let known = varying.clone();
        for holder in [first.holders(), later.holders()].concat() {
            let (old, new) = (first.get(holder), later.get(holder));
            let halves = |varies: [bool; 2]| match (old, new) {
                (Held::Halves(old), Held::Halves(new)) => Variation::Halves(
                    [LOW, HIGH].map(|half| varies[half] || old[half] != new[half]),
                ),
                _ => Variation::Halves([true; 2]),
            };
            let variation = match (varying.get(&holder), new, holder) {
                _ if old == new => continue,
                (Some(&Variation::Halves(varies)), ..) => halves(varies),
                (None, Held::Halves(_), Holder::Register(_) | Holder::Cell(..)) => {
                    halves([false; 2])
                }
                _ => Variation::Whole,
            };
            varying.insert(holder, variation);
        }
        let is_news = varying != known;
        if is_news {
            self.outline.varying.insert(key, varying);
        }
        is_news
    }
}
