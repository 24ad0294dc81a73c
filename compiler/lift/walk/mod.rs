//! Following every path through a thread.
//!
//! Paths wait in order of [`Position`], and the one that is furthest behind moves. So when a path
//! moves on from an address, every forward branch to it has arrived, and only a loop's head needs
//! parameters for values that are yet to come.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use forthc_runtime::Addr;

use super::builder::{Builder, Path, Position, Shape};
use super::cache::{LiftCache, LiftedWord, Notes};
use super::image::{Assumptions, Image};
use super::plan::{Lift, Plan, Retry, Role, Summary};
use crate::graph::{Block, End, Form, Obstacle, Signature, StackEffect, Value, Word};
use crate::threads::{holder_of, name_of};

mod adapter;
mod merge;
mod polls;
mod resume;
mod suspend;

pub(super) use adapter::adapter;
use resume::ResumePoints;
use suspend::Sites;

/// Steps allowed for one attempt, beyond a few for each of the thread's own bytes.
const SPARE_STEPS: usize = 6000;

/// What has become of the path after a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    GoOn,
    Ended,
}

/// The start of a loop, for paths of one shape.
struct Head {
    shape: Shape,
    block: Block,
    depths: [usize; 2],
}

/// The paths that are not moving, and the loops that they may come to.
#[derive(Default)]
struct Frontier {
    waiting: BTreeMap<Position, Vec<Path>>,
    heads: HashMap<Position, Vec<Head>>,
    /// Addresses that a branch has been seen to go back to.
    backward: BTreeSet<Addr>,
}

/// What an attempt has found out of its word so far.
#[derive(Default)]
pub(super) struct Findings {
    pub outputs: Option<usize>,
    pub assumptions: Assumptions,
    pub inlined: Vec<Addr>,
    /// Some path has stored by a constant address.
    pub has_set_variable: bool,
    /// Some `EXECUTE` has been compiled for its likely targets alone.
    pub has_speculated: bool,
}

/// One attempt to lift a thread.
pub(super) struct Lifter<'c, 'm> {
    pub cache: &'c mut LiftCache<'m>,
    pub image: Image<'m>,
    pub plan: Plan,
    /// The addresses of the thread's own cells.
    pub extent: Range<Addr>,
    pub build: Builder,
    pub found: Findings,
    pub summary: Summary,
    pub notes: Notes,
    frontier: Frontier,
    resume: ResumePoints,
    sites: Sites,
}

impl<'c, 'm> Lifter<'c, 'm> {
    pub fn new(cache: &'c mut LiftCache<'m>, plan: Plan) -> Self {
        let image = cache.image;
        Self {
            extent: image.prescan.extent(image.machine, plan.thread),
            build: Builder::new(*image.machine.settings(), plan, image.facts.polls),
            found: Findings::default(),
            summary: Summary::EMPTY,
            notes: Notes::default(),
            frontier: Frontier::default(),
            resume: ResumePoints::default(),
            sites: Sites::default(),
            cache,
            image,
            plan,
        }
    }

    pub fn attempt(&mut self) -> Lift {
        if self.plan.is_general() {
            return self.walk_general();
        }
        self.start_trail();
        self.build.start_fixed();
        // Every way round through fixed words has a call of one that is declared, or of itself.
        if self.plan.calls_itself || self.cache.is_declared(self.plan.thread) {
            self.build.poll();
        }
        self.start_level();
        self.park(self.build.path.clone());
        self.walk().map_err(|retry| match retry {
            Retry::Obstacle(Obstacle::UnevenPaths | Obstacle::UnevenLoop)
                if self.found.has_speculated =>
            {
                Obstacle::EXECUTE.into()
            }
            retry => retry,
        })
    }

    pub fn finish(mut self) -> LiftedWord {
        let signature = Signature {
            effect: StackEffect {
                inputs: self.plan.inputs,
                outputs: self.found.outputs,
            },
            max_depth: self.build.max_depth,
            recurses: self.plan.recurses,
        };
        let (form, obstacle_at) = match self.plan.general {
            Some((obstacle, at)) => (Form::General(obstacle), Some(at)),
            None => (Form::Fixed(signature), None),
        };
        self.found.inlined.sort_unstable();
        self.found.inlined.dedup();
        let word = Word {
            name: match self.plan.role {
                Role::LoopEntry(_) => holder_of(self.image.machine, self.plan.thread),
                _ => name_of(self.image.machine, self.plan.thread),
            },
            form,
            obstacle_at,
            is_live: true,
            resume_points: self.own_resume_points(),
            function: self.build.finish(),
            adapter: None,
            assumes: self.found.assumptions.spans(),
            inlined: self.found.inlined,
        };
        self.summary.form = form;
        let has_effect = |value: Value| word.function[value].has_effect();
        self.summary.is_idle = matches!(form, Form::Fixed(_))
            && (self.plan.inputs, self.found.outputs) == (0, Some(0))
            && word.function.blocks.len() == 1
            && !word.function.instructions().any(has_effect);
        LiftedWord {
            word,
            summary: self.summary,
            notes: self.notes,
        }
    }

    /// Gives up a fixed attempt, for this reason.
    pub fn be_general(&self, obstacle: Obstacle) -> Lift {
        match self.plan.is_general() {
            true => Ok(()),
            false => Err(obstacle.into()),
        }
    }

    pub fn park(&mut self, path: Path) {
        let waiting = self.frontier.waiting.entry(path.position());
        waiting.or_default().push(path);
    }

    /// Moves paths until none is left.
    fn walk(&mut self) -> Lift {
        while let Some((_, paths)) = self.frontier.waiting.pop_first() {
            paths.iter().for_each(|path| self.note_arrival(path));
            let paths = self.merge(paths)?;
            let alone = paths.len() == 1;
            for path in paths {
                self.build.path = path;
                self.follow(alone)?;
                self.resume_at_flushed_returns();
            }
        }
        Ok(())
    }

    /// Moves the path until it ends or another should move first.
    fn follow(&mut self, alone: bool) -> Lift {
        if self.is_loop_head(self.build.path.ip)
            && (self.leave_for_outer_loop() || self.enter_loop()? == Next::Ended)
        {
            return Ok(());
        }
        let most_steps = SPARE_STEPS + 8 * usize::from(self.extent.end - self.extent.start);
        if self.summary.steps > most_steps {
            return Err(Obstacle::TooLarge.into());
        }
        loop {
            self.resume.cover(self.build.path.ip);
            if self.step()? == Next::Ended {
                return Ok(());
            }
            self.resume_at_flushed_returns();
            let path = &self.build.path;
            let is_ahead = |(first, _): (&Position, _)| *first <= path.position();
            let must_wait = !alone
                || self
                    .frontier
                    .waiting
                    .first_key_value()
                    .is_some_and(is_ahead);
            if must_wait || self.is_loop_head(path.ip) || self.summary.steps > most_steps {
                self.park(path.clone());
                return Ok(());
            }
        }
    }

    /// Notes that control may go back to `ip`.
    pub fn note_loop_head(&mut self, ip: Addr) {
        self.frontier.backward.insert(ip);
    }

    fn is_loop_head(&self, ip: Addr) -> bool {
        self.image.prescan.is_loop_head(ip) || self.frontier.backward.contains(&ip)
    }

    /// Whether the path is in a loop, of its own thread or of a caller's.
    pub fn in_loop(&self, path: &Path) -> bool {
        let mut addresses = path.callers().map(|next| next - 1).chain([path.ip]);
        addresses.any(|addr| self.image.prescan.in_loop(addr))
    }

    /// Jumps to the head of the loop that starts here, which is new or has been lifted already.
    fn enter_loop(&mut self) -> Lift<Next> {
        self.build.path.blur();
        self.begin_word();
        let (position, shape) = (self.build.path.position(), self.build.path.shape());
        let heads = (self.frontier.heads.get(&position)).map_or(&[][..], Vec::as_slice);
        if let Some(&Head { block, depths, .. }) = heads.iter().find(|head| head.shape == shape) {
            self.build.reshape(depths)?;
            // Many loops make no second pass, and so never poll.
            self.build.poll();
            self.build.end(End::Jump(block, self.build.path.values()));
            return Ok(Next::Ended);
        }
        if heads.len() == 2 {
            self.be_general(Obstacle::UnevenLoop)?;
        }
        let build = &mut self.build;
        build.check_room();
        let (block, values) = (build.function.add_block(false), build.path.values());
        for index in 0..values.len() {
            build.path.replace(index, build.function.add_param(block));
        }
        build.end(End::Jump(block, values));
        (build.path.block, build.path.cold) = (block, false);
        // Later passes may have used up what is known of the stacks in memory.
        for stack in &mut build.path.stacks {
            (stack.stored, stack.slack) = (0, Some(0));
        }
        let depths = build.path.depths();
        self.frontier.heads.entry(position).or_default().push(Head {
            shape,
            block,
            depths,
        });
        self.summary.has_loop = true;
        Ok(Next::GoOn)
    }
}
