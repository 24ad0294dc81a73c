//! Translating a CODE word into the graph of its caller, by abstract interpretation of the 1802.
//!
//! P, X and the program counter are constants. R9 and R2 are constant distances from the stacks'
//! tops, so the bytes that they reach are halves of cells that the caller holds as values. The
//! other registers are loaded from the processor when they are first read, and stored at `NEXT`.
//!
//! A few trials on a scratch function find how many cells the word needs, and what varies where its
//! paths meet. If they come to something that cannot be translated, the whole word is left to the
//! emulator. In translated code, a guard that fails hands the emulator the word where it stands.
//!
//! | Part | Job |
//! |---|---|
//! | `state` | The registers and the stack cells as values, whole or in halves |
//! | `step` | What each instruction does: the counterpart of `emu1802`'s `execute` |
//! | `flow` | Following and joining the paths |
//! | `ends` | Getting back to Forth, at `NEXT` or midway |

use std::collections::{BTreeMap, BTreeSet};

use forthc_runtime::{Addr, Xt};

use super::builder::{Builder, Path};
use super::cache::Notes;
use super::image::{Action, Assumptions, Image};
use super::plan::{Lift, Plan};
use super::walk::{Lifter, Next};
use crate::graph::{Feature, Obstacle, Side, StackEffect, Untranslated};

mod ends;
mod flow;
mod state;
mod step;

use flow::{Join, Key};
use state::{Holder, State, Variation};

/// Each trial but the last finds something new, and few words need more than four.
const MOST_TRIALS: usize = 24;
/// A longer word is not copied into a caller that is to stay as small as it can.
const SHORT: usize = 32;

type Translation<T = ()> = Result<T, Untranslated>;

/// What the trials have found out.
#[derive(Clone, Default, PartialEq)]
struct Outline {
    /// How many cells of each stack the word reads, changes or pops.
    inputs: [usize; 2],
    /// Where branches lead, and whether one of them goes backward.
    targets: BTreeMap<Addr, bool>,
    /// The registers that have been the program counter.
    counters: BTreeSet<u8>,
    /// What differs between the paths that meet at each place.
    varying: BTreeMap<Key, BTreeMap<Holder, Variation>>,
}

/// One run through a word's code.
struct Translator<'a, 'm> {
    image: Image<'m>,
    build: &'a mut Builder,
    assumptions: &'a mut Assumptions,
    notes: &'a mut Notes,
    word: Xt,
    /// The caller's path as the word begins.
    caller: Path,
    /// A trial adds to this. The translation proper has nothing to add.
    outline: Outline,
    is_trial: bool,
    /// The path has just made the block for the place that it is at.
    is_past_join: bool,
    state: State,
    /// The paths that branches have left for later.
    waiting: Vec<State>,
    joins: BTreeMap<Key, Join>,
    outcome: Outcome,
}

#[derive(Default)]
struct Outcome {
    /// The caller's path after each way out of the word.
    exits: Vec<Path>,
    instructions: usize,
    has_loop: bool,
    uses_pins: bool,
}

/// Tries `word` until nothing more is learnt, as if the thread went on at `ip`.
fn outline(image: Image, word: Xt, ip: Addr) -> Translation<(Outline, Outcome)> {
    if image.machine.settings().z80.is_some() {
        return Err(Untranslated::Z80);
    }
    let mut outline = Outline::default();
    for _ in 0..MOST_TRIALS {
        let mut build = Builder::new(*image.machine.settings(), Plan::first(ip), false);
        for (side, cells) in Side::BOTH.into_iter().zip(outline.inputs) {
            build.add_unknowns(side, cells);
        }
        let (assumptions, notes) = (&mut Assumptions::default(), &mut Notes::default());
        let mut trial = Translator::new(image, &mut build, (assumptions, notes), word, &outline);
        trial.is_trial = true;
        let ended = trial.run();
        if trial.outline == outline || ended == Err(Untranslated::TooLong) {
            return ended.map(|()| (outline, trial.outcome));
        }
        // A path that has run past a place where it should have joined others shows nothing.
        if trial.outline.targets != outline.targets {
            trial.outline.varying.clear();
        }
        outline = trial.outline;
    }
    Err(Untranslated::TooLong)
}

/// What the CODE word `word` does to the data stack, if that is the same on every path and it leaves
/// the return stack and the thread alone.
pub(super) fn effect_of(image: Image, word: Xt) -> Translation<Option<StackEffect>> {
    let ip = word.body();
    let (Outline { inputs, .. }, Outcome { exits, .. }) = outline(image, word, ip)?;
    let outputs = exits.first().map(|exit| exit.depths()[0]);
    let is_plain = |exit: &Path| exit.ip == ip && exit.depths() == [outputs.unwrap_or(0), 0];
    let effect = StackEffect {
        inputs: inputs[0],
        outputs,
    };
    Ok((inputs[1] == 0 && exits.iter().all(is_plain)).then_some(effect))
}

/// That for each of the program's own CODE words.
pub(super) fn own_words(image: Image) -> BTreeMap<Xt, Translation<Option<StackEffect>>> {
    let own = image.machine.provenance().own_definitions().iter();
    let is_code = |&xt: &Xt| image.action(xt, &mut Assumptions::default()) == Action::MachineCode;
    let words = own.map(|word| word.xt).filter(is_code);
    words.map(|xt| (xt, effect_of(image, xt))).collect()
}

impl<'a, 'm> Translator<'a, 'm> {
    /// `build` must hold the cells that `outline` needs.
    fn new(
        image: Image<'m>,
        build: &'a mut Builder,
        (assumptions, notes): (&'a mut Assumptions, &'a mut Notes),
        word: Xt,
        outline: &Outline,
    ) -> Self {
        Self {
            state: State::at_entry(build, image.machine.pointer(word.0), outline.inputs),
            caller: build.path.clone(),
            outline: outline.clone(),
            is_trial: false,
            is_past_join: false,
            waiting: Vec::new(),
            joins: BTreeMap::new(),
            outcome: Outcome::default(),
            image,
            build,
            assumptions,
            notes,
            word,
        }
    }
}

impl Lifter<'_, '_> {
    /// Runs `word`, whose code field points at machine code.
    pub(super) fn machine_code(&mut self, word: Xt) -> Lift<Next> {
        let found = outline(self.image, word, self.build.path.ip).and_then(|(outline, trial)| {
            let fits = !self.plan.minimal || trial.instructions <= SHORT;
            fits.then_some(outline).ok_or(Untranslated::TooLong)
        });
        let outline = match found {
            Ok(outline) => outline,
            Err(reason) => {
                // It may leave that address in a register, for another word.
                if reason == Untranslated::StackAddress || self.build.settings.z80.is_some() {
                    self.note_feature(Feature::ReadsStacks);
                }
                return self.hand_over(Some(word), Obstacle::MachineCode(reason));
            }
        };
        for (side, cells) in Side::BOTH.into_iter().zip(outline.inputs) {
            self.build.need(side, cells)?;
        }
        let (at, noted) = (
            self.build.path.at,
            (&mut self.found.assumptions, &mut self.notes),
        );
        let mut translator = Translator::new(self.image, &mut self.build, noted, word, &outline);
        let ended = translator.run();
        debug_assert!(ended.is_ok(), "outside a trial, a failure deoptimises");
        let outcome = translator.outcome;
        self.summary.steps += outcome.instructions / 2;
        self.summary.has_loop |= outcome.has_loop;
        self.summary.is_slow |= outcome.uses_pins;
        for exit in outcome.exits {
            if exit.ip <= at {
                self.note_loop_head(exit.ip);
            }
            self.park(exit);
        }
        Ok(Next::Ended)
    }
}
