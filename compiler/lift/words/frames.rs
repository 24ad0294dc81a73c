//! What a definition keeps on the return stack: locals, and the frame of a `CATCH`.

use forthc_runtime::Primitive;
use forthc_runtime::engine::catch::SIGNATURE;
use forthc_runtime::vm::cell::CELL;

use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Obstacle};
use crate::lift::builder::{MAX_HELD, Slot};
use crate::lift::plan::Lift;
use crate::lift::walk::{Lifter, Next};

impl Lifter<'_, '_> {
    /// Copies the cell of the return stack that has so many `above` it.
    pub(super) fn copy_return(&mut self, above: usize) -> Lift {
        self.build.need(Return, above + 1)?;
        let slots = &self.build.path[Return].slots;
        self.build.push_slot(Data, slots[slots.len() - 1 - above]);
        Ok(())
    }

    /// A local is a cell that is held as a value, so none of these makes an instruction.
    pub(super) fn access_locals(&mut self, primitive: Primitive) -> Lift<Next> {
        let operand = self.build.path.ip;
        self.build.path.ip += CELL;
        let count = self.image.cell(operand, &mut self.found.assumptions);
        let Some(count) = count.map(usize::from).filter(|&count| count < MAX_HELD) else {
            return self.interpret_word(Obstacle::TooManyCells);
        };
        match primitive {
            Primitive::FetchLocal => self.copy_return(count)?,
            Primitive::StoreLocal => {
                self.build.need(Return, count + 1)?;
                let [slot] = self.build.pop(Data)?;
                let slots = &mut self.build.path[Return].slots;
                let local = slots.len() - 1 - count;
                slots[local] = slot;
            }
            _ => {
                self.build.need(Return, count)?;
                self.build.drop(Return, count);
            }
        }
        Ok(Next::GoOn)
    }

    /// A fault deoptimises, and the machine unwinds. So all that a frame needs besides its cells is
    /// a resume point wherever the definition that lays it returns to.
    pub(super) fn lay_catch_frame(&mut self) -> Lift {
        let (depth, signature) = (self.depth(Primitive::Catch)?, self.build.cell(SIGNATURE));
        for ip in Vec::from_iter(self.build.path.callers()) {
            self.resume_point(ip, true);
        }
        let check = self.build.binary(Binary::Xor, depth, signature);
        for value in [depth, check, signature] {
            self.build.push_slot(Return, Slot::plain(value));
        }
        Ok(())
    }
}
