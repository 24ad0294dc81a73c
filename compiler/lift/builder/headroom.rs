//! Calls of fixed words, and the stack checks of recursive ones.
//!
//! A fixed word has no stack pointers, so one that recurses is told its [`headroom`]. It passes on
//! less, and deoptimises when that is too little.
//!
//! A tail call of the word itself becomes a jump. The return addresses that such calls would have
//! pushed still count, and a frame state must make them. So each level of a word that has such a
//! call keeps a slot for its [elided frames](Known::ElidedFrames) on the return stack.

use forthc_runtime::Addr;
use forthc_runtime::engine::abi::headroom;

use super::{Builder, Known, Slot};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Call, FrameState, Signature, Target, Value};
use crate::lift::plan::{Lift, Retry};

impl Builder {
    /// Calls a fixed word on `arguments`, which have been popped, and says whether it returns.
    /// `state` is the caller's frame.
    pub fn call_fixed(
        &mut self,
        thread: Addr,
        signature: Signature,
        arguments: &[Slot],
        state: FrameState,
    ) -> Lift<bool> {
        let mut arguments: Vec<Value> = arguments.iter().map(|slot| slot.value).collect();
        let return_address = usize::from(!state.returns.is_empty());
        // A recursive word checks its own depth.
        let [data, returns] = if signature.recurses {
            [0; 2]
        } else {
            signature.max_depth
        };
        self.stretch(Data, data);
        self.stretch(Return, returns + return_address);
        if signature.recurses {
            let free = self.free_headroom()?;
            let used = [state.data.len(), state.returns.len() - state.elided.len()];
            arguments.push(self.immediate(Binary::Subtract, free, headroom::of(used)));
        }
        let call = Call {
            target: Target::Word(thread),
            arguments,
            state: Some(state),
        };
        for result in self.call(call, signature.effect.outputs.unwrap_or(0)) {
            self.push(result);
        }
        Ok(signature.effect.outputs.is_some())
    }

    fn pack(&mut self, [data, returns]: [Value; 2]) -> Value {
        let data = self.immediate(Binary::Multiply, data, headroom::DATA_CELL);
        self.binary(Binary::Add, data, returns)
    }

    /// The cells that are free under those that are held.
    fn free_headroom(&mut self) -> Lift<Value> {
        if !self.plan.is_general() {
            return self.own_headroom().ok_or(Retry::Recurses);
        }
        let free = [Data, Return].map(|side| self.free_cells(side));
        Ok(self.pack(free))
    }

    fn own_headroom(&self) -> Option<Value> {
        let mut slots = self.path[Return].slots.iter();
        let elided = slots.rfind(|slot| slot.known == Known::ElidedFrames);
        elided.map(|slot| slot.value).or(self.headroom)
    }

    pub fn check_headroom(&mut self) {
        let (free, needed) = (self.own_headroom(), self.pack(self.final_depth));
        let left = self.binary(Binary::Subtract, free.expect("it recurses"), needed);
        let is_short = self.immediate(Binary::And, left, headroom::SIGNS);
        self.guard(is_short);
    }

    /// Starts a level of recursion at which no frame has been elided yet.
    pub fn start_eliding(&mut self) {
        if let Some(value) = self.own_headroom() {
            let known = Known::ElidedFrames;
            self.push_slot(Return, Slot { value, known });
        }
    }

    /// Counts one more elided frame, unless something lies on top of them.
    pub fn elide_frame(&mut self) -> bool {
        let Some(elided) = self.pop_elided() else {
            return false;
        };
        let value = self.immediate(Binary::Subtract, elided.value, headroom::of([0, 1]));
        self.push_slot(Return, Slot { value, ..elided });
        true
    }

    pub fn pop_elided(&mut self) -> Option<Slot> {
        (self.path[Return].slots).pop_if(|top| top.known == Known::ElidedFrames)
    }

    /// Turns the headrooms among a frame state's return cells into counts, and says where they are.
    pub(super) fn count_elided(&mut self, returns: &mut [Value]) -> Vec<(usize, Addr)> {
        let (Some(mut before), Some(tail)) = (self.headroom, self.plan.tail) else {
            return Vec::new();
        };
        let mut places = Vec::new();
        for (index, slot) in self.path[Return].slots.clone().into_iter().enumerate() {
            if slot.known == Known::ElidedFrames {
                returns[index] = self.binary(Binary::Subtract, before, slot.value);
                before = slot.value;
                places.push((index, tail));
            }
        }
        places
    }
}
