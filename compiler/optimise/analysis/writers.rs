//! Alias analysis for all that writes memory without saying where: stack stores and calls.

use forthc_runtime::engine::primitives::Effects;
use forthc_runtime::vm::barrier;
use forthc_runtime::vm::layout::Layout;

use super::Interval;
use crate::graph::{Extension, Target};

pub struct Writers<'p> {
    /// The write-barrier map.
    pub barrier: &'p [u8],
    /// Includes every byte that a stack may fill.
    pub stack_area: Interval,
    layout: Layout,
    /// A device may be a host's callback, which may write anything.
    is_open: bool,
}

impl<'p> Writers<'p> {
    pub fn new(barrier: &'p [u8], layout: Layout, is_open: bool) -> Self {
        let on_stack = |marks: &u8| marks & barrier::STACK != 0;
        let low = barrier.iter().position(on_stack).unwrap_or(0);
        let high = barrier.iter().rposition(on_stack).unwrap_or(0xFFFF);
        Self {
            barrier,
            stack_area: Interval::new(low as i64, high as i64),
            layout,
            is_open,
        }
    }

    /// Whether all of these `bytes` belong to private variables.
    pub fn is_private(&self, bytes: Interval) -> bool {
        let is_marked = |at: i64| self.barrier[at as usize] & barrier::PRIVATE != 0;
        bytes.is_within(Interval::ADDRESS) && (bytes.low..=bytes.high).all(is_marked)
    }

    /// Whether a call with such `operands` is to be taken to write one of `bytes`. Any that costs
    /// much is, as a value would wait in memory across it anyway.
    pub fn call_may_write(
        &self,
        target: Target,
        operands: impl Iterator<Item = Interval>,
        bytes: Interval,
    ) -> bool {
        let Target::Service(service) = target else {
            return target != Target::Poll;
        };
        let description = service.describe();
        let is_plain = description.effects.includes(Effects::BULK)
            || (target.has_fast_path() && !self.is_open);
        if !is_plain || !bytes.is_within(Interval::ADDRESS) {
            return true;
        }
        let bounds = operands.map(|operand| match operand.extended(Extension::UNSIGNED) {
            cells if cells.is_empty() => 0..=u16::MAX,
            cells => cells.low as u16..=cells.high as u16,
        });
        let range = bytes.low as usize..bytes.high as usize + 1;
        let bounds = Vec::from_iter(bounds);
        description.may_write(range, self.is_private(bytes), &bounds, &self.layout)
    }
}
