//! Calls of the runtime.

use forthc_runtime::engine::primitives::Effects;
use forthc_runtime::{Primitive, Xt};

use crate::graph::Side::Data;
use crate::graph::{Call, Feature, Obstacle, Target, Value};
use crate::lift::plan::Lift;
use crate::lift::walk::{Lifter, Next};

impl Lifter<'_, '_> {
    pub(super) fn serve(&mut self, service: Primitive, xt: Xt) -> Lift<Next> {
        let description = service.describe();
        if description.effects.includes(Effects::ENDS) {
            return Ok(self.abandon());
        }
        let has_tasks = self.image.facts.features.has(Feature::StartsTasks);
        let (gives_turn, obstacle) = (
            service.gives_turn() && has_tasks,
            Obstacle::Machine(service),
        );
        if description.reach.is_none() {
            return self.hand_over(Some(xt), obstacle);
        } else if gives_turn && service == Primitive::Pause {
            return self.hand_over(None, obstacle);
        }
        self.build.need(Data, description.takes.len())?;
        let state = Some(self.build.state());
        let slots = self.build.drop(Data, description.takes.len());
        let arguments: Vec<Value> = slots.iter().map(|slot| slot.value).collect();
        match (service, arguments.as_slice()) {
            (Primitive::Fill, &[to, count, _])
            | (Primitive::MoveUp | Primitive::MoveDown, &[_, to, count]) => {
                self.note_stores(to, self.build.as_cell(count).unwrap_or(1));
            }
            _ => self.summary.is_slow |= !Target::Service(service).has_fast_path(),
        }
        let call = Call {
            target: Target::Service(service),
            arguments,
            state,
        };
        for result in self.build.call(call, description.gives.len()) {
            self.build.push(result);
        }
        match gives_turn {
            true => self.hand_over(None, obstacle),
            false => Ok(Next::GoOn),
        }
    }
}
