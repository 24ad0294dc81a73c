//! Finding a word's form by trial.
//!
//! An attempt to lift a thread follows a [`Plan`]. It either succeeds, or ends with a [`Retry`] that
//! changes the plan: the word takes more inputs, is recursive, or cannot be fixed at all.

use forthc_runtime::Addr;

use super::inlining;
use crate::graph::{Form, Obstacle, Signature};

/// The most inputs, and the most outputs, of a fixed word.
pub(super) const MAX_ARGUMENTS: usize = 12;

pub(super) type Lift<T = ()> = Result<T, Retry>;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Where the function starts.
    pub thread: Addr,
    pub role: Role,
    /// Why the word is lifted as a general one, if it is, and the cell where that showed.
    pub general: Option<(Obstacle, Addr)>,
    pub inputs: usize,
    /// It takes its headroom as a last parameter.
    pub recurses: bool,
    pub calls_itself: bool,
    /// What a call of the word itself is taken to add to the stack's depth. Until that is known,
    /// such a call is taken not to return.
    pub growth: Option<isize>,
    /// How many levels of those calls to inline.
    pub unfolds: usize,
    /// The return address of the one such call that is made by a jump.
    pub tail: Option<Addr>,
    /// It takes a stack's address, so its own loads and stores may reach either stack.
    pub exposed: bool,
    /// Inline only what is tiny and fixed.
    pub minimal: bool,
}

/// What a function is for. The last two are [stand-ins](super::stand_ins).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Word,
    Fallback,
    /// It takes so many cells of each stack into registers before its loop.
    LoopEntry([usize; 2]),
}

/// Why an attempt was given up.
pub(super) enum Retry {
    Inputs(usize),
    Recurses,
    Exposed,
    Obstacle(Obstacle),
}

impl From<Obstacle> for Retry {
    fn from(obstacle: Obstacle) -> Self {
        Self::Obstacle(obstacle)
    }
}

/// What a caller wants to know of a word.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub form: Form,
    /// The words that were followed in lifting it: with the next, a measure of its size.
    pub steps: usize,
    /// Those of them that went on inlined words which are idle.
    pub idle_steps: usize,
    /// It does nothing at all, like a hook that is not in use.
    pub is_idle: bool,
    pub has_loop: bool,
    /// It calls a service that costs far more than a call.
    pub is_slow: bool,
    /// It is not known never to return.
    pub returns: bool,
    /// It holds a stack's address or makes up a return address. Either may hand the interpreter a
    /// part of it, or of its caller, that has no resume point.
    pub is_erratic: bool,
    /// It executes a token that its caller may know better.
    pub executes_input: bool,
    /// It hands a word to the machine or the turn to a task, and goes on afterwards.
    pub suspends: bool,
    pub calls_to_itself: usize,
    /// The return address of its last call of itself that is followed by `EXIT`.
    pub tail: Option<Addr>,
}

impl Summary {
    /// Of a word of which nothing has been seen yet.
    pub const EMPTY: Self = Self {
        form: Form::General(Obstacle::NoThread),
        steps: 0,
        idle_steps: 0,
        is_idle: false,
        has_loop: false,
        is_slow: false,
        returns: false,
        is_erratic: false,
        executes_input: false,
        suspends: false,
        calls_to_itself: 0,
        tail: None,
    };

    pub fn size(&self) -> usize {
        self.steps.saturating_sub(self.idle_steps)
    }
}

impl Plan {
    pub fn first(thread: Addr) -> Self {
        Self {
            thread,
            role: Role::Word,
            general: None,
            inputs: 0,
            recurses: false,
            calls_itself: false,
            growth: None,
            unfolds: 0,
            tail: None,
            exposed: false,
            minimal: false,
        }
    }

    pub fn is_general(&self) -> bool {
        self.general.is_some()
    }

    /// What to try after this plan has failed at the cell `at`, unless the word cannot be compiled.
    pub fn after_failure(mut self, retry: Retry, at: Addr) -> Result<Self, Obstacle> {
        match retry {
            Retry::Inputs(inputs) if inputs <= MAX_ARGUMENTS => self.inputs = inputs,
            Retry::Inputs(_) => self.general = Some((Obstacle::TooManyCells, at)),
            Retry::Recurses => self.recurses = true,
            Retry::Exposed => self.exposed = true,
            Retry::Obstacle(Obstacle::TooLarge) if !self.minimal && self.role == Role::Word => {
                self = Self {
                    minimal: true,
                    ..Self::first(self.thread)
                };
            }
            Retry::Obstacle(obstacle) if self.is_general() => return Err(obstacle),
            Retry::Obstacle(obstacle) => self.general = Some((obstacle, at)),
        }
        Ok(self)
    }

    /// What to try after this plan has worked. A fixed word that calls itself takes up to three more
    /// attempts: with the effect of those calls, with a tail call as a jump, and with calls inlined.
    pub fn after_success(self, summary: &Summary) -> Option<Self> {
        let (Form::Fixed(Signature { effect, .. }), 1..) = (summary.form, summary.calls_to_itself)
        else {
            return None;
        };
        let growth = effect.growth();
        if !self.calls_itself {
            let calls_itself = true;
            return Some(Self {
                calls_itself,
                growth,
                ..self
            });
        }
        if growth != self.growth {
            return Some(match self.growth {
                None => Self { growth, ..self },
                Some(_) => Self {
                    general: Some((Obstacle::UnevenPaths, self.thread)),
                    ..Self::first(self.thread)
                },
            });
        }
        if self.tail.is_none() && summary.tail.is_some() && growth.is_some() {
            let tail = summary.tail;
            return Some(Self { tail, ..self });
        }
        let unfolds = inlining::levels_of_recursion(summary);
        (unfolds > 0 && self.unfolds == 0 && !self.minimal).then_some(Self { unfolds, ..self })
    }
}
