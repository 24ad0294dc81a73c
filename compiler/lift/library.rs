//! Lifting each thread once, and finding its form by trial.
//!
//! An attempt follows a [`Plan`]. It either succeeds or learns something that changes the plan:
//! that the word takes more inputs, that it is recursive, or that it cannot be fixed at all.

use std::collections::HashMap;

use forthc_runtime::vm::layout::USER_AREA;
use forthc_runtime::{Addr, Primitive, Xt};

use super::code::Code;
use super::habits::{STACK_BASES, Sightings};
use super::survey::thread_of;
use super::trail::Trail;
use super::walk::Lifter;
use crate::graph::{Form, Obstacle, Signature, StackEffect, Word};

/// The most inputs, and the most outputs, of a fixed word.
pub(super) const MAX_ARGUMENTS: usize = 12;
/// Callees are lifted on the Rust stack. Past this depth a call goes through the table of entries.
const MAX_NESTING: usize = 100;
/// The steps up to which a recursive word is inlined into itself.
const UNFOLDED_STEPS: usize = 900;
/// A larger word with a loop spends its time there, and needs the registers.
const UNFOLDED_LOOP: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub thread: Addr,
    /// Why the word is lifted as a general one, if it is.
    pub general: Option<Obstacle>,
    pub inputs: usize,
    pub recurses: bool,
    /// What a call of the word itself is taken to add to the stack's depth. Until that is known,
    /// such a call is taken not to return.
    pub growth: Option<isize>,
    /// How many levels of those calls to inline.
    pub unfolds: usize,
    /// If some of them are made by jumps, a return address that does for all of those.
    pub tail: Option<Addr>,
    /// It takes a stack's address, so its own loads and stores may reach either stack.
    pub exposed: bool,
    /// Inline only what is tiny and fixed.
    pub frugal: bool,
}

/// Why an attempt was given up.
pub(super) enum Setback {
    Inputs(usize),
    Recurses,
    Exposed,
    Obstacle(Obstacle),
}

impl From<Obstacle> for Setback {
    fn from(obstacle: Obstacle) -> Self {
        Self::Obstacle(obstacle)
    }
}

/// What a caller wants to know of a word.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub form: Form,
    /// The words that were followed in lifting it: a measure of its size.
    pub steps: usize,
    pub has_loop: bool,
    /// It calls a service that costs far more than a call.
    pub is_slow: bool,
    /// It is not known never to return.
    pub returns: bool,
    /// It holds a stack's address or makes up a return address. Either may hand the interpreter a
    /// part of it, or of its caller, that has no entry.
    pub strays: bool,
    pub calls_to_itself: usize,
    /// The return address of a call of itself that is the last thing it does.
    pub tail: Option<Addr>,
}

pub(super) struct Lifted {
    pub word: Word,
    pub summary: Summary,
    /// The other threads that should be compiled if this one is.
    pub needs: Vec<Addr>,
}

pub(super) struct Library<'m> {
    pub code: Code<'m>,
    pub sightings: Sightings,
    /// The threads in the order in which they were finished, so callees come first.
    pub order: Vec<Addr>,
    pub trails: HashMap<Addr, Trail>,
    lifted: HashMap<Addr, Result<Lifted, Obstacle>>,
    /// The threads that are being lifted, each for the sake of the one before.
    active: Vec<Addr>,
}

impl<'m> Library<'m> {
    pub fn new(code: Code<'m>) -> Self {
        Self {
            code,
            sightings: Sightings::default(),
            order: Vec::new(),
            trails: HashMap::new(),
            lifted: HashMap::new(),
            active: Vec::new(),
        }
    }

    /// Lifts `thread` if need be. `None` if it cannot be lifted, or not yet.
    pub fn summary(&mut self, thread: Addr) -> Option<Summary> {
        if !self.lifted.contains_key(&thread) {
            if self.active.contains(&thread) || self.active.len() == MAX_NESTING {
                return None;
            }
            self.active.push(thread);
            let lifted = self.lift(thread);
            self.active.pop();
            self.lifted.insert(thread, lifted);
            self.order.push(thread);
        }
        self.lifted[&thread]
            .as_ref()
            .ok()
            .map(|lifted| lifted.summary)
    }

    /// Notes the habits of a word that the text interpreter is going to run.
    pub fn glance_at(&mut self, xt: Xt) {
        let machine = self.code.machine;
        if let Some(thread) =
            thread_of(machine, xt).filter(|&thread| self.code.in_dictionary(thread))
        {
            self.summary(thread);
        } else if let Some(primitive) = Primitive::from_code(machine.cell(xt.0)) {
            self.sightings.note(primitive);
            let variable = USER_AREA + machine.cell(xt.body());
            self.sightings.reads_stacks |=
                primitive == Primitive::User && STACK_BASES.contains(&variable);
        }
    }

    /// Every byte that a lifted word was compiled from.
    pub fn assumed(&self) -> impl Iterator<Item = Addr> {
        let runs = self
            .lifted
            .values()
            .flatten()
            .flat_map(|lifted| &lifted.word.assumes);
        runs.flat_map(|&(start, count)| start.span(count))
    }

    /// Gives up a finished word, and the threads that it needs.
    pub fn take(&mut self, thread: Addr) -> Option<Result<(Word, Vec<Addr>), Obstacle>> {
        let lifted = self.lifted.remove(&thread)?;
        Some(lifted.map(
            |Lifted {
                 mut word, needs, ..
             }| {
                if let Form::Fixed(signature) = word.form {
                    word.adapter = Some(Lifter::adapter(self, thread, signature));
                }
                (word, needs)
            },
        ))
    }

    fn lift(&mut self, thread: Addr) -> Result<Lifted, Obstacle> {
        let mut plan = Plan::first(thread);
        loop {
            match Lifter::attempt(self, plan) {
                Ok(lifted) => match plan.after(&lifted.summary) {
                    Some(better) => plan = better,
                    None => return Ok(lifted),
                },
                Err(Setback::Inputs(inputs)) if inputs <= MAX_ARGUMENTS => plan.inputs = inputs,
                Err(Setback::Inputs(_)) => plan.general = Some(Obstacle::TooManyCells),
                Err(Setback::Recurses) => plan.recurses = true,
                Err(Setback::Exposed) => plan.exposed = true,
                Err(Setback::Obstacle(Obstacle::TooLarge)) if !plan.frugal => {
                    plan = Plan {
                        frugal: true,
                        ..Plan::first(thread)
                    };
                }
                Err(Setback::Obstacle(obstacle)) if plan.general.is_some() => return Err(obstacle),
                Err(Setback::Obstacle(obstacle)) => plan.general = Some(obstacle),
            }
        }
    }
}

impl Plan {
    pub fn first(thread: Addr) -> Self {
        Self {
            thread,
            general: None,
            inputs: 0,
            recurses: false,
            growth: None,
            unfolds: 0,
            tail: None,
            exposed: false,
            frugal: false,
        }
    }

    /// The next thing to try with a recursive word, now that this plan has worked.
    fn after(self, summary: &Summary) -> Option<Self> {
        let (Form::Fixed(Signature { effect, .. }), calls @ 1..) =
            (summary.form, summary.calls_to_itself)
        else {
            return None;
        };
        let StackEffect { inputs, outputs } = effect;
        let growth = outputs.map(|outputs| outputs as isize - inputs as isize);
        if growth != self.growth {
            return Some(match self.growth {
                None => Self { growth, ..self },
                Some(_) => Self {
                    general: Some(Obstacle::UnevenPaths),
                    ..Self::first(self.thread)
                },
            });
        }
        if self.tail.is_none() && summary.tail.is_some() && growth.is_some() {
            return Some(Self {
                tail: summary.tail,
                ..self
            });
        }
        if self.unfolds > 0
            || self.frugal
            || summary.is_slow
            || (summary.has_loop && summary.steps > UNFOLDED_LOOP)
        {
            return None;
        }
        let copies = |levels: u32| (0..=levels).map(|level| calls.pow(level)).sum::<usize>();
        let unfolds = (1..=5)
            .take_while(|&n| summary.steps * copies(n) <= UNFOLDED_STEPS)
            .count();
        (unfolds > 0).then_some(Self { unfolds, ..self })
    }
}
