//! `DO` loops, by each [`LoopRule`].

use forthc_runtime::vm::settings::LoopRule;
use forthc_runtime::{Addr, Primitive};

use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Extension, Obstacle, Value};
use crate::lift::builder::{Known, Slot};
use crate::lift::plan::Lift;
use crate::lift::walk::{Lifter, Next};

/// The end of a pass.
#[derive(Clone, Copy)]
struct Pass {
    limit: Slot,
    index: Value,
    step: Value,
}

impl Lifter<'_, '_> {
    pub(super) fn start_loop(&mut self, exit: Option<Addr>) -> Lift {
        let cells = self.build.pop::<2>(Data)?.map(|slot| slot.value);
        let exit = exit.map(|exit| self.build.cell(exit.0));
        for value in exit.into_iter().chain(cells) {
            self.build.push_slot(Return, Slot::plain(value));
        }
        Ok(())
    }

    pub(super) fn start_loop_unless_equal(&mut self, exit: Addr) -> Lift {
        let [limit, index] = self.build.peek(Data)?;
        let enters = self.build.binary(Binary::Unequal, limit.value, index.value);
        match self.build.as_cell(enters) {
            Some(0) => {
                self.build.drop(Data, 2);
                self.build.path.ip = exit;
                return Ok(());
            }
            Some(_) => {}
            None => {
                let [inside, past] = self.build.fork(enters);
                let mut skipping = self.build.path.clone();
                let kept = skipping[Data].slots.len() - 2;
                skipping[Data].slots.truncate(kept);
                (skipping.block, skipping.ip, self.build.path.block) = (past, exit, inside);
                self.park(skipping);
            }
        }
        self.start_loop(Some(exit))
    }

    pub(super) fn leave(&mut self) -> Lift<Next> {
        if self.build.settings.loops != LoopRule::Crossing {
            let [_, index] = self.build.pop(Return)?;
            let (value, known) = (index.value, Known::LeftLimit);
            (self.build.path[Return].slots).extend([Slot { value, known }, Slot::plain(value)]);
            return Ok(Next::GoOn);
        }
        // The exit is all but sure to be that of the loop around this word, or around a caller.
        let [exit, _, _] = self.build.peek(Return)?;
        let (path, image) = (&self.build.path, self.image);
        let places = [path.at].into_iter().chain(path.callers().rev());
        let likely = { places }.find_map(|at| image.prescan.loop_exit(image.machine, at));
        let Some(likely) = likely else {
            return self.interpret_word(Obstacle::Dynamic(Primitive::Leave));
        };
        let likely_cell = self.build.cell(likely.0);
        let is_other = self.build.binary(Binary::Unequal, exit.value, likely_cell);
        self.build.guard(is_other);
        self.build.drop(Return, 3);
        self.build.path.ip = likely;
        Ok(Next::GoOn)
    }

    /// Ends a pass of a `DO` loop. A step of unknown sign has a test for each, as it seldom changes.
    pub(super) fn repeat(&mut self, step: Value, target: Addr) -> Lift {
        (self.build).need(Return, self.build.settings.loops.cells().into())?;
        let [limit, index] = self.build.peek(Return)?;
        let pass = Pass {
            limit,
            index: index.value,
            step,
        };
        let rises = match self.build.as_cell(step) {
            Some(step) => step as i16 >= 0,
            None => {
                let falls = self.build.immediate(Binary::Less, step, 0);
                let [falling, rising] = self.build.fork(falls);
                let other = self.build.path.clone();
                self.build.path.block = falling;
                self.test_limit(pass, false, target);
                self.park(self.build.path.clone());
                self.build.path = other;
                self.build.path.block = rising;
                true
            }
        };
        self.test_limit(pass, rises, target);
        Ok(())
    }

    /// Goes round again or on.
    fn test_limit(&mut self, pass: Pass, rises: bool, target: Addr) {
        let (repeats, next) = self.repeats(pass, rises);
        let (cells, build) = (self.build.settings.loops.cells(), &mut self.build);
        // After `LEAVE`, only the longest of steps makes another pass.
        if pass.limit.known == Known::LeftLimit && self.image.input.speculates {
            build.guard(repeats);
            return drop(build.drop(Return, cells.into()));
        }
        let [again, done] = build.fork(repeats);
        let mut path = build.path.clone();
        let control = path[Return].slots.last_chunk_mut().expect("they are held");
        *control = [pass.limit.value, next].map(Slot::plain);
        build.drop(Return, cells.into());
        (path.block, path.ip, build.path.block) = (again, target, done);
        self.park(path);
    }

    /// Whether the loop goes round again, and its index if it does.
    fn repeats(&mut self, pass: Pass, rises: bool) -> (Value, Value) {
        let (build, limit) = (&mut self.build, pass.limit.value);
        let sum = build.binary(Binary::Add, pass.index, pass.step);
        let wrapped = build.extend(Extension::CELL, sum);
        match (build.settings.loops, rises) {
            (LoopRule::Signed { .. }, true) => (build.binary(Binary::Less, sum, limit), sum),
            (LoopRule::Signed { falling_runs_limit }, false) => {
                let within = if falling_runs_limit {
                    Binary::AtMost
                } else {
                    Binary::Less
                };
                (build.binary(within, limit, sum), sum)
            }
            (LoopRule::Circular, true) => (build.binary(Binary::Precedes, wrapped, limit), wrapped),
            (LoopRule::Circular, false) => {
                (build.binary(Binary::Precedes, limit, wrapped), wrapped)
            }
            (LoopRule::Crossing, _) => {
                // The index's distance above the limit, which must stay an unsigned cell.
                let above = build.binary(Binary::Above, pass.index, limit);
                let next = build.binary(Binary::Add, above, pass.step);
                let (least, most) = (build.cell(0), build.function.constant(u16::MAX.into()));
                let (lesser, greater) = if rises { (next, most) } else { (least, next) };
                (build.binary(Binary::AtMost, lesser, greater), wrapped)
            }
        }
    }
}
