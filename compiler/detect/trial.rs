//! How a program fares in one dialect.

use std::collections::HashSet;
use std::sync::Arc;

use forthc_runtime::diagnose::slips::{Known, is_one_slip, near_names};
use forthc_runtime::source::Source;
use forthc_runtime::vm::lexicon::Steers;
use forthc_runtime::{Fault, Machine, Stop};

use super::family::Family;
use super::foreign::usage_elsewhere;
use super::idioms::Habits;
use crate::dialect::Dialect;
use crate::skim::{Part, Start, Survey, Token};

/// Enough to load a full dictionary. The text beyond is judged by its words alone.
const TRIAL_STEPS: u64 = 3_000_000;

/// A word that the dialect lacks.
pub(super) struct Missing {
    /// In capitals.
    pub key: String,
    pub uses: usize,
}

pub(super) struct Trial {
    pub dialect: Dialect,
    pub missing: Vec<Missing>,
    /// The later words and numbers that the text needs, in capitals.
    pub supplied: Vec<String>,
    pub habits: Habits,
    machine: Machine,
    /// Why the load stopped, once it has been run.
    stop: Option<Stop>,
    /// Whether a load may show what skimming has not.
    has_doubts: bool,
    /// Whether the text beyond that stop needs a later word.
    will_be_supplied: bool,
    /// The names that the program defines, in capitals.
    own_names: HashSet<String>,
    imports: Vec<String>,
}

impl Trial {
    /// A trial by the program's words alone. Its host defines the `imports`.
    pub fn skimmed(dialect: Dialect, source: &Arc<Source>, imports: &[&str]) -> Self {
        let mut machine = dialect.boot(Arc::clone(source));
        let survey = Survey::of(&mut machine, Start::default(), usage_elsewhere);
        let new_names = survey
            .tokens
            .iter()
            .filter(|it| matches!(it.part, Part::NewName(_)));
        let mut trial = Self {
            dialect,
            missing: Vec::new(),
            supplied: survey.needs.supplied.clone(),
            habits: Habits::of(dialect, &machine, &survey.tokens),
            stop: None,
            has_doubts: survey.needs.has_doubts
                || !survey.needs.unknown.is_empty()
                || has_computed_load(&machine, &survey.tokens),
            will_be_supplied: false,
            own_names: new_names.map(Token::key).collect(),
            imports: imports.iter().map(|it| it.to_ascii_uppercase()).collect(),
            machine,
        };
        trial.note_missing(&survey);
        trial
    }

    fn note_missing(&mut self, survey: &Survey) {
        let words = survey
            .needs
            .unknown
            .iter()
            .filter(|it| !survey.is_prose(it));
        let words = words.map(|word| Missing {
            key: word.name.to_ascii_uppercase(),
            uses: word.uses.len(),
        });
        self.missing = words.filter(|it| !self.imports.contains(&it.key)).collect();
    }

    /// Runs the load in a sandbox, which settles what is missing as far as it gets.
    pub fn load(&mut self) {
        let machine = &mut self.machine;
        machine.set_sandboxed(true);
        machine.limit_steps(Some(TRIAL_STEPS));
        let stop = machine.run();
        self.missing.clear();
        if !matches!(stop, Stop::Done | Stop::Bye) {
            let survey = Survey::of(machine, Start::after(&stop), usage_elsewhere);
            self.will_be_supplied = !survey.needs.supplied.is_empty();
            self.note_missing(&survey);
        }
        self.stop = Some(match stop {
            Stop::Fault(Fault::Undefined(name))
                if self.imports.contains(&name.to_ascii_uppercase()) =>
            {
                Stop::Outside
            }
            stop => stop,
        });
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Whether its words and its habits are all the dialect's own, so that no load need be tried.
    pub fn is_plain(&self) -> bool {
        !self.has_doubts && self.supplied.is_empty() && self.habits.misfits().next().is_none()
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.stop, Some(Stop::Fault(_)))
    }

    /// Whether the load has been run, and nothing is wrong with it but for the later words.
    pub fn loads(&self) -> bool {
        self.stop.is_some() && !self.has_failed() && self.missing.is_empty()
    }

    pub fn loads_unaided(&self) -> bool {
        self.loads() && self.machine.supply().asked().is_empty() && !self.will_be_supplied
    }

    /// Whether it stopped, unaided, to load from mass storage, which may define what is missing.
    pub fn is_open_ended(&self) -> bool {
        let is_stored = |screen| !self.machine.source().spans(screen);
        self.stop == Some(Stop::Outside)
            && self.machine.supply().asked().is_empty()
            && self.machine.loading_screen().is_some_and(is_stored)
    }

    /// Whether it has met a fault that no missing word explains.
    pub fn has_broken(&self) -> bool {
        self.has_failed() && !matches!(self.stop, Some(Stop::Fault(Fault::Undefined(_))))
    }

    /// Whether it has done so at a word that `other` got past.
    pub fn breaks_before(&self, other: &Self) -> bool {
        let progress = |it: &Self| it.machine.provenance().words_read;
        self.has_broken() && (progress(self) < progress(other) || other.loads())
    }

    pub fn lacks(&self, key: &str) -> bool {
        self.missing.iter().any(|it| it.key == key)
    }

    /// Whether `word` may be one that the program or the dialect has, badly typed or used too soon.
    /// Against a `rival` that is rare, any one wrong character will do.
    pub fn may_be_slip(&self, word: &Missing, rival: Family) -> bool {
        let known = |is_own| move |name| Known { name, is_own };
        let own = self.own_names.iter().map(String::as_str).map(known(true));
        let names = own.chain(self.dialect.names().own().map(known(false)));
        let names = Vec::from_iter(names);
        let is_near = |it: &Known| is_one_slip(&word.key, it.name);
        let is_loose = word.uses == 1 && (word.key.len() <= 2 || rival == Family::Rare);
        self.own_names.contains(&word.key)
            || (is_loose && names.iter().any(is_near))
            || near_names(&word.key, names.into_iter()).is_some()
    }
}

/// Whether the text loads screens that skimming cannot follow.
fn has_computed_load(machine: &Machine, tokens: &[Token]) -> bool {
    use Steers::{Continues, Loads, LoadsRange};
    tokens.windows(2).any(|pair| {
        matches!(
            machine.usage(&pair[1].text).steers,
            Some(Loads | LoadsRange | Continues)
        ) && (pair[1].context.is_compiling || !pair[0].is_number())
    })
}
