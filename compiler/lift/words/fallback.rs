//! What a [fallback](crate::lift::stand_ins) reads when it runs, where any other function assumes it.

use forthc_runtime::{Primitive, Xt};

use crate::lift::plan::{Lift, Role};
use crate::lift::walk::{Lifter, Next};

impl Lifter<'_, '_> {
    /// Whether the running word is in a fallback's own thread.
    pub(super) fn is_tolerant(&self) -> bool {
        self.plan.role == Role::Fallback && self.extent.contains(&self.build.path.at)
    }

    /// Runs that word if it is a colon definition or one of the program's constants.
    pub(super) fn run_tolerantly(&mut self) -> Lift<Option<Next>> {
        let (at, machine) = (self.build.path.at, self.image.machine);
        let xt = Xt(machine.pointer(at));
        if machine.provenance().definition_of(xt).is_none() {
            return Ok(None);
        }
        let assumptions = &mut self.found.assumptions;
        match Primitive::from_code(machine.cell(xt.0)) {
            Some(Primitive::Colon) => {
                self.notes.needs.push(xt.body());
                self.cache.callee(xt.body(), &mut self.notes);
                let xt = self.read_cell(at);
                self.execute_unknown(xt).map(Some)
            }
            Some(Primitive::Constant)
                if self.image.is_own(xt.0)
                    && [at, xt.0]
                        .iter()
                        .all(|&it| self.image.cell(it, assumptions).is_some()) =>
            {
                let value = self.read_cell(xt.body());
                self.build.push(value);
                Ok(Some(Next::GoOn))
            }
            _ => Ok(None),
        }
    }
}
