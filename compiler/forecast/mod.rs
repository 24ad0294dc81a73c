//! Running on past the end of a load, to see what the program is likely to do.
//!
//! A copy of the machine runs the rest of the text and the entry, in a [world](world) of guesses. A
//! word that takes long is given up, and the text goes on after it. That shows which code the program
//! patches and where it moves its stacks, and it makes the definitions that come late.
//!
//! Nothing that it computes is kept. Code for a late definition is used only once the real load has
//! laid the bytes that it was compiled from, so a wrong guess costs speed alone.

use std::collections::{BTreeSet, HashMap};

use forthc_runtime::machine::image::Image;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Machine, Stop};

use crate::lift::ProfilingRun;
use crate::load::Loaded;
use crate::skim;
use crate::threads::thread_of;

mod world;

use world::{GUESSES, World};

/// A patch may be undone again, so a word is looked at after each of several slices.
const SLICES: u64 = 16;
/// The steps of the first slice. Each has one more, so as not to keep time with a loop.
const STEPS: u64 = 15_000;
/// What a word gets after those if definitions follow it, as it may be laying a table, and what all
/// such words get together.
const LONG_STEPS: u64 = 20_000_000;
const LONG_WORDS: u32 = 4;
/// The most words that are given up: if no definitions follow, and if some do.
const SKIPS: [u32; 2] = [3, 40];
/// The cells that a word is taken to leave if it is given up.
const RESULTS: usize = 4;
const MOST_SEQUELS: usize = 8;

#[derive(Default)]
pub struct Forecast {
    /// Of the dictionary as the load has left it.
    pub profile: ProfilingRun,
    pub sequels: Vec<Sequel>,
    /// The names of the words that some guess has defined.
    pub defined: BTreeSet<String>,
}

/// A later dictionary that the program is likely to spend time in.
pub struct Sequel {
    /// Just after its last definition.
    pub machine: Machine,
    pub profile: ProfilingRun,
}

/// How far to look.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Horizon {
    /// To the end of the word that is running.
    Word,
    /// To the next definition.
    Dictionary,
    /// To the end of the text.
    Text,
}

impl Forecast {
    pub fn of(loaded: &Loaded, entry: Option<&str>, horizon: Horizon) -> Self {
        let mut forecast = Self::default();
        forecast.profile.compare(&loaded.machine, &loaded.ahead);
        let goes_on = match loaded.stop {
            Stop::Done => entry.is_some(),
            Stop::Outside | Stop::OutOfSteps => true,
            _ => false,
        };
        for guess in (0..GUESSES).filter(|_| goes_on) {
            let mut run = Run::from(
                &loaded.machine,
                &loaded.ahead,
                guess,
                horizon,
                &mut forecast,
            );
            for line in entry.iter().flat_map(|entry| entry.lines()) {
                run.machine.type_line(line.as_bytes());
            }
            // The load has given this word all the time that it gets.
            if loaded.stop != Stop::OutOfSteps || run.skip_word() {
                run.go_on();
            }
            if run.world.answers() == 0 && loaded.stop != Stop::Outside {
                break;
            }
        }
        forecast
    }

    /// What a `machine` that is in the middle of a word does next.
    pub fn of_running(machine: &Machine) -> ProfilingRun {
        let mut forecast = Self::default();
        Run::from(machine, machine, 0, Horizon::Word, &mut forecast).go_on();
        forecast.profile
    }

    /// A word that two guesses have laid at different addresses, with the machine of one of them.
    pub fn moving_word(&self) -> Option<(&Machine, &Definition)> {
        let mut starts = HashMap::new();
        self.sequels.iter().find_map(|Sequel { machine, .. }| {
            let words = own_words(machine).iter().enumerate();
            let mut threads = words.filter(|(_, word)| thread_of(machine, word.xt).is_some());
            let moves = |&(number, word): &(usize, &Definition)| {
                let (name, place) = (word.name.clone(), word.place.map(|it| it.origin));
                *starts.entry((number, name, place)).or_insert(word.start) != word.start
            };
            Some((machine, threads.find(moves)?.1))
        })
    }

    /// Another guess may have made the same definitions. What differs in them is then no constant.
    fn add(&mut self, sequel: Sequel) {
        let (here, words) = (sequel.machine.here(), own_words(&sequel.machine));
        let is_alike = |old: &&mut Sequel| {
            let old_words = own_words(&old.machine);
            old.machine.here() == here
                && old_words.len() == words.len()
                && extends(words, old_words)
        };
        if let Some(old) = self.sequels.iter_mut().find(is_alike) {
            old.profile.compare(&old.machine, &sequel.machine);
            old.profile.absorb(sequel.profile);
        } else if self.sequels.len() < MOST_SEQUELS {
            self.sequels.push(sequel);
        }
    }
}

fn own_words(machine: &Machine) -> &[Definition] {
    machine.provenance().own_definitions()
}

/// Whether `words` begin with all of `old`.
fn extends(words: &[Definition], old: &[Definition]) -> bool {
    old.len() <= words.len() && words.iter().zip(old).all(|(new, old)| new.is(old))
}

/// The machine just after a definition. It is thawed only if it is looked at.
enum Stage {
    Frozen(Box<Image>),
    Watched(Box<Sequel>),
}

/// One guess.
struct Run<'a> {
    base: &'a Machine,
    machine: Machine,
    world: World,
    horizon: Horizon,
    forecast: &'a mut Forecast,
    /// The newest dictionary, unless that has only the base's words.
    stage: Option<Stage>,
    /// The world's answers when that was made.
    answers: usize,
    skips: u32,
    long_words: u32,
}

impl<'a> Run<'a> {
    fn from(
        base: &'a Machine,
        start: &Machine,
        guess: usize,
        horizon: Horizon,
        forecast: &'a mut Forecast,
    ) -> Self {
        let mut machine = start.freeze().thaw();
        Self {
            world: World::around(&mut machine, guess),
            base,
            machine,
            horizon,
            forecast,
            stage: None,
            answers: 0,
            skips: 0,
            long_words: 0,
        }
    }

    fn go_on(&mut self) {
        let mut settled_at = self.machine.provenance().settled_at;
        // A program that interprets text of its own may never come to an end.
        let last_word = self.machine.provenance().words_read + (1 << 16);
        while self.machine.provenance().words_read < last_word {
            let goes_on = match self.run_word() {
                Stop::Paused | Stop::TaskFailed(_) => self.horizon != Horizon::Word,
                Stop::OutOfSteps => self.skip_word(),
                // It may only be that the program did not like an answer.
                Stop::Fault(_) | Stop::Bye => self.world.answers() > 0 && self.skip_word(),
                _ => false,
            };
            let provenance = self.machine.provenance();
            let has_settled =
                std::mem::replace(&mut settled_at, provenance.settled_at) != settled_at;
            if !goes_on || (has_settled && !self.note_definitions()) {
                break;
            }
        }
        self.observe();
        self.keep_stage();
    }

    /// Runs until the text interpreter is about to read its next word, or for as long as is fair.
    fn run_word(&mut self) -> Stop {
        let words_read = self.machine.provenance().words_read;
        self.machine.pause_at_word(words_read + 1);
        for slice in 0..SLICES {
            self.machine.limit_steps(Some(STEPS + slice));
            match self.machine.run() {
                Stop::OutOfSteps => self.observe(),
                stop => return stop,
            }
        }
        self.keep_stage();
        if self.long_words == LONG_WORDS || !self.has_definitions_to_come() {
            return Stop::OutOfSteps;
        }
        self.long_words += 1;
        self.machine.limit_steps(Some(LONG_STEPS));
        self.machine.run()
    }

    fn has_definitions_to_come(&mut self) -> bool {
        self.horizon == Horizon::Text && !skim::unread_definitions(&mut self.machine).is_empty()
    }

    /// Gives up the word that is running, and says whether the text is worth going on with.
    fn skip_word(&mut self) -> bool {
        self.skips += 1;
        let is_allowed = self.skips <= SKIPS[usize::from(self.has_definitions_to_come())];
        if !is_allowed || self.horizon == Horizon::Word || self.machine.is_compiling() {
            return false;
        }
        // Results that nothing takes are harmless, but they need no second guess.
        let has_uses = !skim::unread(&mut self.machine).is_empty();
        let results = (0..RESULTS)
            .filter(|_| has_uses)
            .map(|_| self.world.byte() % 16 + 1);
        let results = Vec::from_iter(results);
        self.machine.skip_word()
            && (results.into_iter()).all(|it| self.machine.push(it.into()).is_ok())
    }

    fn observe(&mut self) {
        self.forecast.profile.compare(self.base, &self.machine);
        if let Some(mut sequel) = self.take_stage() {
            sequel.profile.compare(&sequel.machine, &self.machine);
            self.stage = Some(Stage::Watched(sequel));
        }
    }

    fn take_stage(&mut self) -> Option<Box<Sequel>> {
        Some(match self.stage.take()? {
            Stage::Watched(sequel) => sequel,
            Stage::Frozen(image) => Box::new(Sequel {
                machine: image.thaw(),
                profile: ProfilingRun::default(),
            }),
        })
    }

    fn keep_stage(&mut self) {
        if let Some(sequel) = self.take_stage() {
            self.forecast.add(*sequel);
        }
    }

    /// Notes that the dictionary has changed, and says whether to go on.
    fn note_definitions(&mut self) -> bool {
        let words = own_words(&self.machine);
        let is_new = !extends(own_words(self.base), words);
        if is_new && self.horizon != Horizon::Text {
            return false;
        }
        // An overlay that has asked for something may well run longer when it gets real answers.
        if self.world.answers() > self.answers
            && let Some(sequel) = self.take_stage()
            && !extends(own_words(&self.machine), own_words(&sequel.machine))
        {
            self.forecast.add(*sequel);
        }
        let newest = own_words(&self.machine).last();
        (self.forecast.defined).extend(newest.map(|word| word.name.clone()));
        self.stage = is_new.then(|| Stage::Frozen(Box::new(self.machine.freeze())));
        self.answers = self.world.answers();
        true
    }
}
