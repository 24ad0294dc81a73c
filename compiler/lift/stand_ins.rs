//! More functions for a word, which take over where its own cannot.
//!
//! - A *fallback* is for a program that has no compiler. It loads its literals and constants, and
//!   looks up each definition that it calls, so a patch to one of those leaves it valid. It has a
//!   resume point at each loop and after each call, so it also takes over after a failed guard.
//! - A *loop entry* is for a loop that the interpreter is in the middle of: on-stack replacement. It
//!   starts at the loop's head, and leaves each loop around that to an entry of its own.

use std::collections::BTreeSet;

use forthc_runtime::Addr;

use super::cache::{LiftCache, LiftedWord, Liveness};
use super::plan::{Plan, Role};
use crate::graph::{Form, Obstacle, StandIn};

pub(super) struct LiftedStandIn {
    pub stand_in: StandIn,
    /// The threads that must be compiled with it.
    pub needs: Vec<Addr>,
    /// Bytes that it stores to by a constant address.
    pub stored: Vec<Addr>,
}

impl LiftCache<'_> {
    /// Lifts a general function from `start`, which is in `thread`.
    fn stand_in(&mut self, thread: Addr, start: Addr, role: Role) -> Option<LiftedStandIn> {
        let own_form = self.summary_of(thread)?.form;
        let plan = Plan {
            role,
            general: Some((Obstacle::Patched, start)),
            minimal: role == Role::Fallback,
            ..Plan::first(start)
        };
        let LiftedWord { word, notes, .. } = self.lift(plan).ok()?;
        // A general word has resume points of its own, which a fallback would keep it from.
        let defers = role == Role::Fallback && matches!(own_form, Form::General(_));
        Some(LiftedStandIn {
            stand_in: StandIn {
                word,
                is_fallback: role == Role::Fallback,
                defers_to: defers.then_some(thread),
            },
            needs: notes.needs,
            stored: notes.stored,
        })
    }

    /// Those that the input asks for, among `roots`.
    pub fn stand_ins(&mut self, roots: &BTreeSet<Addr>, liveness: &Liveness) -> Vec<LiftedStandIn> {
        let (input, mut stand_ins) = (self.image.input, Vec::new());
        for &thread in roots {
            if input.has_fallbacks && liveness.live.contains(&thread) {
                stand_ins.extend(self.stand_in(thread, thread, Role::Fallback));
            }
            if let Some(wanted) = input.wanted {
                stand_ins.extend(self.loop_entries(thread, wanted.running));
            }
        }
        stand_ins
    }

    /// An entry for each loop of `thread` that one of `places` is in.
    fn loop_entries(&mut self, thread: Addr, places: &[Addr]) -> Vec<LiftedStandIn> {
        // A word that suspends is taken up again at its next suspension.
        if self
            .summary_of(thread)
            .is_none_or(|summary| summary.suspends)
        {
            return Vec::new();
        }
        let extent = self.image.prescan.extent(self.image.machine, thread);
        let loops = self.image.prescan.loops_in(extent);
        let running = loops.filter(|body| places.iter().any(|place| body.contains(place)));
        let heads = Vec::from_iter(running.map(|body| body.start).filter(|&it| it != thread));
        let entry = |head| {
            let mut footprints = self
                .trails
                .get(&thread)
                .into_iter()
                .flat_map(|it| &it.footprints);
            let is_fixed = matches!(self.summary_of(thread)?.form, Form::Fixed(_));
            let arrival = footprints.find(|it| it.at == head).filter(|_| is_fixed);
            let held = arrival.map_or([0; 2], |it| [it.depth, it.return_depth]);
            self.stand_in(thread, head, Role::LoopEntry(held))
        };
        heads.into_iter().filter_map(entry).collect()
    }
}
