//! Lifting each thread once, callees first.

use std::collections::{BTreeSet, HashMap};

use forthc_runtime::Addr;

use super::declarations::Declarations;
use super::facts::Evidence;
use super::image::Image;
use super::plan::{Plan, Summary};
use super::trail::Trail;
use super::walk::Lifter;
use crate::graph::{Features, Obstacle, Signature, Word};

/// Callees are lifted on the Rust stack. Past this depth a word is called as a general one.
const MAX_NESTING: usize = 100;

pub(super) struct LiftedWord {
    pub word: Word,
    pub summary: Summary,
    pub notes: Notes,
}

/// What lifting a word has shown of the rest of the program.
#[derive(Default)]
pub(super) struct Notes {
    /// The other threads that should be compiled if this one is.
    pub needs: Vec<Addr>,
    /// The threads that it may run, in whatever way.
    pub runs: Vec<Addr>,
    pub features: Features,
    /// Bytes that it stores to by a constant address.
    pub stored: Vec<Addr>,
    /// It is only as right as the declarations are.
    pub is_provisional: bool,
}

pub(super) struct Liveness {
    /// The threads that may run.
    pub live: BTreeSet<Addr>,
    /// Those that may run as functions of their own, and not only inlined.
    pub alone: BTreeSet<Addr>,
}

/// What can be told of a thread that is called.
#[derive(Clone, Copy)]
pub(super) enum Callee {
    Lifted(Summary),
    /// It is being lifted, and the caller for its sake.
    Waiting,
    /// Only a general call will do.
    Opaque,
}

pub(super) struct LiftCache<'m> {
    pub image: Image<'m>,
    /// The threads in the order in which they were finished.
    pub order: Vec<Addr>,
    pub trails: HashMap<Addr, Trail>,
    lifted: HashMap<Addr, Result<LiftedWord, Obstacle>>,
    /// The threads that are being lifted, each for the sake of the one before.
    waiting: Vec<Addr>,
    declarations: Declarations,
}

impl<'m> LiftCache<'m> {
    pub fn new(image: Image<'m>) -> Self {
        Self {
            image,
            order: Vec::new(),
            trails: HashMap::new(),
            lifted: HashMap::new(),
            waiting: Vec::new(),
            declarations: Declarations::default(),
        }
    }

    /// Lifts `threads`, and again those that relied on a wrong declaration.
    pub fn lift_all(&mut self, threads: impl Iterator<Item = Addr> + Clone) {
        loop {
            for thread in threads.clone() {
                self.callee(thread, &mut Notes::default());
            }
            let lifted = &mut self.lifted;
            let form_of = |thread| Some(lifted.get(&thread)?.as_ref().ok()?.word.form);
            if !self.declarations.correct(form_of) {
                return;
            }
            lifted.retain(|_, word| word.as_ref().is_ok_and(|it| !it.notes.is_provisional));
            self.order.retain(|thread| lifted.contains_key(thread));
        }
    }

    /// Lifts `thread` if need be, for a caller that has these `notes`.
    pub fn callee(&mut self, thread: Addr, notes: &mut Notes) -> Callee {
        notes.runs.push(thread);
        if self.waiting.contains(&thread) {
            return Callee::Waiting;
        }
        if !self.lifted.contains_key(&thread) {
            if self.waiting.len() == MAX_NESTING || !self.image.in_dictionary(thread) {
                return Callee::Opaque;
            }
            self.waiting.push(thread);
            let lifted = self.lift(Plan::first(thread));
            self.waiting.pop();
            self.lifted.insert(thread, lifted);
            self.order.push(thread);
        }
        let Ok(lifted) = &self.lifted[&thread] else {
            return Callee::Opaque;
        };
        notes.is_provisional |= lifted.notes.is_provisional;
        Callee::Lifted(lifted.summary)
    }

    /// The signature by which to call a word that is [waiting](Callee::Waiting), if it has one.
    pub fn declare(&mut self, thread: Addr, notes: &mut Notes) -> Option<Signature> {
        let speculates = self.image.input.speculates;
        let signature = speculates.then(|| self.declarations.declare(thread))??;
        notes.is_provisional = true;
        Some(signature)
    }

    pub fn is_declared(&self, thread: Addr) -> bool {
        self.declarations.has(thread)
    }

    pub fn summary_of(&self, thread: Addr) -> Option<Summary> {
        Some(self.lifted.get(&thread)?.as_ref().ok()?.summary)
    }

    /// Lifts a function by `plan`, or by the better plans that it leads to.
    pub fn lift(&mut self, mut plan: Plan) -> Result<LiftedWord, Obstacle> {
        let (thread, mut is_provisional) = (plan.thread, false);
        loop {
            let was_declared = self.declarations.has(thread);
            plan.recurses |= was_declared;
            let mut lifter = Lifter::new(self, plan);
            let outcome = lifter.attempt();
            // An attempt that has failed has shaped the plan, and may have relied on one too.
            is_provisional |= lifter.notes.is_provisional;
            if let Err(retry) = outcome {
                plan = plan.after_failure(retry, lifter.build.function.origin)?;
                continue;
            }
            let mut lifted = lifter.finish();
            lifted.notes.is_provisional = is_provisional;
            match plan.after_success(&lifted.summary) {
                Some(better) => plan = better,
                None if self.declarations.has(thread) && !was_declared => {}
                None => return Ok(lifted),
            }
        }
    }

    /// What may run if `first` do.
    pub fn liveness(&self, first: &[Addr]) -> Liveness {
        Liveness {
            live: self.reachable(first, |notes| &notes.runs),
            alone: self.reachable(first, |notes| &notes.needs),
        }
    }

    fn reachable(&self, first: &[Addr], next: fn(&Notes) -> &[Addr]) -> BTreeSet<Addr> {
        let (mut reached, mut work) = (BTreeSet::new(), first.to_vec());
        while let Some(thread) = work.pop() {
            if reached.insert(thread) {
                match self.lifted.get(&thread) {
                    Some(Ok(lifted)) => work.extend(next(&lifted.notes)),
                    _ => work.extend(self.image.prescan.references.threads_named_by(thread)),
                }
            }
        }
        reached
    }

    /// What the words show of the program.
    pub fn evidence(&self, Liveness { live, alone }: &Liveness) -> Evidence {
        let mut evidence = Evidence::default();
        // Callers come first, as they blame a cell that the program itself wrote.
        for thread in self.order.iter().rev() {
            let Ok(LiftedWord { word, notes, .. }) = &self.lifted[thread] else {
                continue;
            };
            if live.contains(thread) {
                evidence.features.note_all(&notes.features);
            }
            evidence.stored.extend(&notes.stored);
            evidence.assumed.extend(word.assumed_bytes());
            if alone.contains(thread) {
                evidence.note_escapes(&word.function);
            }
        }
        evidence
    }

    /// Gives up a finished word.
    pub fn take(&mut self, thread: Addr) -> Option<Result<LiftedWord, Obstacle>> {
        self.lifted.remove(&thread)
    }
}
