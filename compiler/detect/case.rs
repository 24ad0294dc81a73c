//! Weighing the evidence for one dialect against another.

use forthc_runtime::vm::lexicon::Parses;

use super::family::Family;
use super::foreign::is_everyday;
use super::listed;
use super::trial::{Missing, Trial};

/// The clues that a note names.
const CLUES_NAMED: usize = 4;
/// So many words that may each be a slip are not all slips.
const SLIPS_TOO_MANY: usize = 3;
/// The words that a dialect may itself lack, for each unit of its evidence.
const WORDS_OUTWEIGHED: usize = 8;
/// The uses of one idiom that count.
const USES_COUNTED: usize = 4;

/// The weights. A hint is a later word, a possible slip or the form of the files.
const HINT: usize = 1;
const WORD: usize = 2;
const IDIOM: usize = 2;
const LOAD: usize = 3;

/// What speaks for one dialect, and not for another.
#[derive(Default)]
struct Evidence {
    /// The weightiest first.
    clues: Vec<String>,
    weight: usize,
    /// Whether it has words that the other lacks, and that are more than slips.
    has_words: bool,
    /// Whether there is anything to it that a slip or a bug could not have caused.
    is_real: bool,
}

impl Evidence {
    fn of(this: &Trial, other: &Trial, is_strict: bool) -> Self {
        let (names, family) = (this.dialect.names(), this.dialect.family());
        let gained = other.missing.iter().filter(|word| {
            !this.lacks(&word.key) && (names.has(&word.key) || names.supplies(&word.key))
        });
        let opens_locals =
            |word: &Missing| names.lexicon.usage(&word.key).parses == Some(Parses::Locals);
        let (slips, words): (Vec<_>, Vec<_>) =
            gained.partition(|word| other.may_be_slip(word, family) && !opens_locals(word));

        // A later word is at home in a standard, and some are at home everywhere.
        let habits = &this.habits;
        let is_modern =
            family == Family::Modern && habits.is_in_small_letters && !habits.is_on_screens;
        let later = other.supplied.iter().filter(|&key| {
            let is_native = !this.supplied.contains(key) && !this.lacks(key);
            is_native && (is_modern || names.has(key) && !is_everyday(key))
        });
        let later = Vec::from_iter(later.filter(|_| family.is_standard() && !is_strict));

        let mut idioms = Vec::from_iter(other.habits.misfits().map(|(idiom, _)| idiom));
        idioms.retain(|&idiom| habits.suits(idiom));
        idioms.sort_by_key(|&idiom| idiom as u8);
        let idioms = Vec::from_iter(idioms.chunk_by(|a, b| a == b));
        // Idioms alone leave a program where it would be if its missing words were put right.
        let is_unsettled = other.has_broken()
            || (other.has_failed() && this.loads())
            || !other.supplied.is_empty()
            || !slips.is_empty();

        let mut evidence = Self {
            has_words: !words.is_empty() || slips.len() >= SLIPS_TOO_MANY,
            ..Self::default()
        };
        evidence.is_real =
            evidence.has_words || !later.is_empty() || !idioms.is_empty() && is_unsettled;
        let quoted = |key: &String| format!("`{key}`");
        for uses in idioms {
            evidence.add(uses[0].clue().into(), IDIOM * uses.len().min(USES_COUNTED));
        }
        words
            .iter()
            .for_each(|it| evidence.add(quoted(&it.key), WORD));
        later.iter().for_each(|key| evidence.add(quoted(key), HINT));
        slips
            .iter()
            .for_each(|it| evidence.add(quoted(&it.key), HINT));
        if family.is_standard()
            && other.dialect.family().is_standard()
            && (family == Family::Later) == habits.is_on_screens
        {
            evidence.is_real = true;
            let form = if habits.is_on_screens {
                "screens"
            } else {
                "plain text"
            };
            evidence.add(form.into(), HINT);
        }
        if other.breaks_before(this) {
            evidence.add(format!("a load that fails as {}", other.dialect), LOAD);
        } else if this.loads() && !other.loads() {
            evidence.weight += LOAD;
        }
        evidence
    }

    fn add(&mut self, clue: String, weight: usize) {
        if !self.clues.contains(&clue) {
            self.clues.push(clue);
        }
        self.weight += weight;
    }
}

/// A rival's claim to a program that another dialect holds.
pub(super) struct Case<'t> {
    rival: &'t Trial,
    holder: &'t Trial,
    pro: Evidence,
    contra: Evidence,
}

impl<'t> Case<'t> {
    /// If it `is_strict`, the need of a later word is to be an error, and so is no evidence.
    pub fn of(rival: &'t Trial, holder: &'t Trial, is_strict: bool) -> Self {
        Self {
            rival,
            holder,
            pro: Evidence::of(rival, holder, is_strict),
            contra: Evidence::of(holder, rival, is_strict),
        }
    }

    /// Whether there is a case to answer. A rare dialect must account for half of what is missing.
    pub fn is_heard(&self) -> bool {
        match self.rival.dialect.family() {
            Family::Rare => {
                self.pro.has_words && 2 * self.rival.missing.len() <= self.holder.missing.len()
            }
            _ => self.pro.is_real && self.pro.weight * WORDS_OUTWEIGHED >= self.rival.missing.len(),
        }
    }

    pub fn wins(&self) -> bool {
        let would_break = self.holder.loads() && !self.rival.loads();
        self.is_heard() && self.pro.weight > self.contra.weight && !would_break
    }

    /// Whether a case that has not been followed is near enough to winning to be mentioned.
    pub fn raises_doubt(&self) -> bool {
        let is_mixed = self.pro.has_words && self.pro.weight * 4 >= self.contra.weight;
        let is_between_standards = [self.rival, self.holder]
            .iter()
            .all(|it| it.dialect.family().is_standard());
        self.is_heard()
            && (is_mixed || self.pro.weight * 2 > self.contra.weight && !is_between_standards)
    }

    /// Whether it rests on one word, which has not made the program load.
    pub fn is_thin(&self) -> bool {
        self.pro.weight <= WORD && self.pro.has_words && !self.rival.loads()
    }

    pub fn best_clue(&self) -> &str {
        self.pro.clues.first().map_or("", String::as_str)
    }

    pub fn clues(&self) -> String {
        let clues = &self.pro.clues;
        listed(&clues[..clues.len().min(CLUES_NAMED)], "and")
    }
}
