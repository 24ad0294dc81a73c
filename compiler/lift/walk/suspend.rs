//! Handing one word to the machine, or the turn to another task, and going on after it.
//!
//! The function puts all that it holds on the stacks, and returns a [`Suspension`]. It is called
//! again with that, finds its *site* in it, and takes its cells back. The return addresses of the
//! calls that it had inlined are checked, and are constants again. So words that pause are inlined
//! like any others, and between two pauses their cells are in registers.

use std::collections::HashMap;

use forthc_runtime::engine::abi::suspension::{self, Suspension};
use forthc_runtime::{Addr, Xt};

use super::{Lifter, Next};
use crate::graph::Side::Return;
use crate::graph::{Binary, Block, End, Obstacle, Value};
use crate::lift::builder::{Path, Position, Shape};
use crate::lift::plan::{Lift, Role};

type Place = (Position, Shape);

#[derive(Default)]
pub(super) struct Sites {
    /// What the first pause at each place holds.
    held: HashMap<Place, [usize; 2]>,
    /// By place, and by whether it is trusting.
    numbers: HashMap<(Place, bool), u16>,
    /// By number. Each takes the two stack pointers.
    blocks: Vec<Block>,
}

impl Lifter<'_, '_> {
    /// Has the machine run `word`, or with none just give the other tasks their turns.
    pub fn hand_over(&mut self, word: Option<Xt>, obstacle: Obstacle) -> Lift<Next> {
        self.be_general(obstacle)?;
        self.summary.suspends = true;
        self.build.path.blur();
        let before = self.build.path.clone();
        // This is the way back for a task that the interpreter has had meanwhile.
        let outermost = before.callers().next().unwrap_or(before.ip);
        self.resume_point(outermost, true);
        // A fallback need not own a resume point by which to be found.
        let site = match self.plan.role {
            Role::Fallback => None,
            _ => Some(self.site(&before, word.is_none())?),
        };

        let owed = self.build.flushed_returns.len();
        self.build.flush_all();
        self.build.flushed_returns.truncate(owed);
        let suspension = Suspension {
            ip: before.ip,
            word,
            function: site.map_or(Addr(0), |_| self.plan.thread),
            site: site.unwrap_or(0),
        };
        let number = self.build.function.constant(suspension.encode() as i64);
        (self.build).end(End::Return(
            [vec![number], self.build.path.values()].concat(),
        ));
        Ok(Next::Ended)
    }

    /// The site that goes on from `before`. The first pause at a place gets one that is *trusting*:
    /// it takes back just what was held, and so checks no depth. There is no telling what a word
    /// leaves on the data stack.
    fn site(&mut self, before: &Path, is_pause: bool) -> Lift<u16> {
        let place = (before.position(), before.shape());
        let depths = match is_pause {
            true => *self
                .sites
                .held
                .entry(place.clone())
                .or_insert(before.depths()),
            false => [0, before.depths()[1]],
        };
        let is_trusting = is_pause && depths == before.depths();
        let (key, number) = ((place, is_trusting), self.sites.blocks.len() as u16);
        if let Some(&number) = self.sites.numbers.get(&key) {
            return Ok(number);
        } else if number == suspension::SITES {
            return Err(Obstacle::TooLarge.into());
        }
        let block = self.build.function.add_block(false);
        self.sites.numbers.insert(key, number);
        self.sites.blocks.push(block);
        let pointers = [(); 2].map(|()| self.build.function.add_param(block));
        let mut path = Path::new(before.ip, block, Some(pointers));
        for (stack, depth) in path.stacks.iter_mut().zip(depths).filter(|_| is_trusting) {
            (stack.stored, stack.slack) = (depth, Some(0));
        }
        let interrupted = std::mem::replace(&mut self.build.path, path);
        self.build.check_room();
        self.build.reshape(depths)?;
        // The room that is known is that above the cells that were held.
        for stack in self.build.path.stacks.iter_mut().filter(|_| is_trusting) {
            stack.slack = Some(0);
        }
        let expected = before[Return]
            .slots
            .iter()
            .map(|slot| slot.return_address());
        // They are counted from the top, as the shape is.
        for (index, addr) in (0..depths[1]).rev().zip(expected.rev()) {
            addr.into_iter()
                .for_each(|addr| self.expect_return(index, addr));
        }
        let path = std::mem::replace(&mut self.build.path, interrupted);
        self.park(path);
        Ok(number)
    }

    fn expect_return(&mut self, index: usize, addr: Addr) {
        let (found, expected) = (
            self.build.path[Return].slots[index],
            self.build.return_address(addr),
        );
        let differs = self
            .build
            .binary(Binary::Unequal, found.value, expected.value);
        self.build.guard(differs);
        self.build.path[Return].slots[index] = expected;
    }

    /// Sends a call with a suspension to its site, and leaves the path where any other goes.
    pub(super) fn enter_sites(&mut self, [number, pointers @ ..]: [Value; 3]) {
        let Some((&last, others)) = self.sites.blocks.split_last() else {
            return;
        };
        let build = &mut self.build;
        let flag = build.immediate(Binary::And, number, suspension::FLAG as i64);
        let [suspended, fresh] = build.fork(flag);
        build.path.block = suspended;
        let shifted = build.immediate(Binary::ShiftRight, number, suspension::SITE_SHIFT.into());
        let site = build.immediate(Binary::And, shifted, i64::from(suspension::SITES - 1));
        let mut edge = |to: Block| {
            let block = build.function.add_block(false);
            build.function[block].end = End::Jump(to, pointers.to_vec());
            block
        };
        let cases = Vec::from_iter((0..).zip(others.iter().map(|&block| edge(block))));
        let otherwise = edge(last);
        build.end(End::Switch(site, cases, otherwise));
        build.path.block = fresh;
    }
}
