//! Getting back to Forth: at `NEXT`, or [`midway`] through the word by way of the emulator.

use forthc_runtime::devices::board::bridge::THREAD_POINTER;
use forthc_runtime::engine::abi::midway::{self, Place};

use super::state::{HIGH, Held, Holder, LOW, State};
use super::{Translation, Translator};
use crate::graph::{Binary, End, FrameState, Side, Untranslated, Value};
use crate::lift::builder::Slot;

impl Translator<'_, '_> {
    /// Makes the builder's path the caller's, with each stack's cells up to a height.
    fn lay_cells(&mut self, tops: [i32; 2]) {
        let block = self.build.path.block;
        self.build.path.clone_from(&self.caller);
        self.build.path.block = block;
        for (side, top) in Side::BOTH.into_iter().zip(tops) {
            let inputs = self.outline.inputs[side as usize].min(self.caller[side].slots.len());
            let mut old = self.build.drop(side, inputs).into_iter();
            for height in 1 - inputs as i32..=top {
                let value = self.whole(Holder::Cell(side, height));
                let unchanged = old.next().filter(|slot| slot.value == value);
                (self.build).push_slot(side, unchanged.unwrap_or(Slot::plain(value)));
            }
        }
    }

    /// The bytes of the processor that the word has written, in the registers that are `wanted`.
    fn changes(&mut self, wanted: impl Fn(&Self, u8) -> bool) -> Vec<(Place, Value)> {
        let mut changes = Vec::new();
        for holder in self.state.holders() {
            match (holder, self.state.get(holder)) {
                (Holder::Single(place), Held::Whole(value)) => changes.push((place, value)),
                (Holder::Register(register), held) if wanted(self, register) => {
                    for (half, place) in
                        [(LOW, Place::Low(register)), (HIGH, Place::High(register))]
                    {
                        if !matches!(held, Held::Halves(halves) if halves[half].is_none()) {
                            changes.push((place, self.half_or_zero(holder, half)));
                        }
                    }
                }
                _ => {}
            }
        }
        changes
    }

    /// Ends a path that has come to `NEXT`.
    pub fn finish(&mut self) -> Translation {
        let [data, returns] = self.state.moved;
        if data % 2 != 0 || returns % 2 != 0 {
            return Err(Untranslated::HalfCell);
        }
        let tops = [data / 2, -returns / 2];
        for (side, top) in Side::BOTH.into_iter().zip(tops) {
            self.reach_down(side, -top);
            let is_dead = |height| match self.state.get(Holder::Cell(side, height)) {
                Held::Halves(halves) => halves.contains(&None),
                Held::Whole(_) => false,
            };
            if (1..=top).any(is_dead) {
                return Err(Untranslated::DeadCell);
            }
        }
        self.register(self.state.p)?;
        let ip = (self.constant_in(THREAD_POINTER as u8)).ok_or(Untranslated::MovesThread)?;
        for (place, byte) in self.changes(|this, register| this.preset(register).is_none()) {
            let addr = self.address_of(place);
            self.store(addr, byte);
        }
        self.count_cycles();
        self.lay_cells(tops);
        self.build.path.ip = ip;
        self.outcome.exits.push(self.build.path.clone());
        Ok(())
    }

    /// How to have the emulator go on from `state`.
    pub fn midway(&mut self, state: &State) -> FrameState {
        let present = std::mem::replace(&mut self.state, state.clone());
        let mut scratch = [0; 2];
        for holder in self.state.holders() {
            if let Holder::Cell(side, height) = holder {
                scratch[side as usize] = height.max(scratch[side as usize]);
            }
        }
        self.lay_cells(scratch);
        let mut frame_state = self.build.state_at(self.caller.ip);

        let pc = self.number(state.pc.0);
        self.state.set(Holder::Register(state.p), Held::Whole(pc));
        let mut changes = self.changes(|_, _| true);
        changes
            .extend([(Place::X, state.x), (Place::P, state.p)].map(|(it, n)| (it, self.number(n))));
        let mut cells = vec![self.number(self.word.cell()); midway::CHANGES + 1];
        for side in [0, 1] {
            cells[midway::SCRATCH + side] = self.number(scratch[side]);
            cells[midway::MOVED + side] = self.number(state.moved[side]);
        }
        cells[midway::CYCLES] = self.whole(Holder::Cycles);
        cells[midway::CHANGES] = self.number(changes.len() as i64);
        for (place, byte) in changes {
            cells.push((self.build).immediate(Binary::Or, byte, i64::from(place.number()) << 8));
        }
        frame_state.midway = cells;
        self.state = present;
        frame_state
    }

    /// Ends a path that cannot be followed beyond `state`.
    pub fn deoptimise(&mut self, state: &State) {
        let frame_state = self.midway(state);
        self.build.end(End::Deoptimise(frame_state));
    }
}
