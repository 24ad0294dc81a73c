//! Skimming past words that are not defined.
//!
//! An unknown word may read a string or define a name, and what it reads would then seem unknown
//! too. So the text is skimmed again with a guess at the usage of each, until no new guess comes.

use std::collections::{HashMap, HashSet};

use forthc_runtime::Machine;
use forthc_runtime::vm::lexicon::{Defines, Parses, Steers, Usage};

use super::needs::{Needs, Unknown};
use super::{Part, Start, Token};

/// Guesses that only show up after others, as a defining word does once its `DOES>` is known.
const MOST_PASSES: usize = 4;

/// The unread text, and what a machine lacks for it.
pub struct Survey {
    pub tokens: Vec<Token>,
    pub needs: Needs,
    /// The tokens of lines that seem not to be Forth at all.
    prose: HashSet<usize>,
}

impl Survey {
    /// Skims from `start`. `usual` knows what a word that `machine` lacks does in other Forths.
    pub fn of(machine: &mut Machine, start: Start, usual: impl Fn(&str) -> Option<Usage>) -> Self {
        let mut guesses = HashMap::new();
        for pass in 1.. {
            let tokens = super::tokens(machine, start, &guesses);
            let is_first = |name: &str| {
                tokens
                    .first()
                    .is_some_and(|it| it.text.eq_ignore_ascii_case(name))
            };
            let needs = Needs::of(machine, &tokens, start.undefined.is_some_and(is_first));
            let prose = prose(&tokens, &needs.unknown);
            let survey = Self {
                tokens,
                needs,
                prose,
            };
            let known = guesses.len();
            let words = || survey.needs.unknown.iter();
            for word in words().filter(|word| !survey.is_prose(word)) {
                let key = word.name.to_ascii_uppercase();
                if let Some(usage) = usual(&key).or_else(|| by_shape(&key)) {
                    guesses.entry(key).or_insert(usage);
                }
            }
            if guesses.len() == known {
                let definers = survey.definers().into_iter();
                guesses.extend(
                    definers.map(|key| (key, parsing(Parses::NewName(Defines::Other), false))),
                );
            }
            if guesses.len() == known || pass == MOST_PASSES {
                return survey;
            }
        }
        unreachable!("the passes are counted")
    }

    /// Whether `word` stands only on lines that seem not to be Forth.
    pub fn is_prose(&self, word: &Unknown) -> bool {
        word.uses.iter().all(|index| self.prose.contains(index))
    }

    /// The names that the unknown `word` seems to define.
    pub fn names_after(&self, word: &Unknown) -> impl Iterator<Item = &str> {
        let next = word
            .uses
            .iter()
            .filter_map(|index| self.tokens.get(index + 1));
        let names =
            next.filter(|it| !it.context.is_compiling && matches!(it.part, Part::NewName(_)));
        names.map(|it| it.text.as_str())
    }

    /// The unknown words that are run only before the first use of other unknown names, of which
    /// some are used again.
    fn definers(&self) -> Vec<String> {
        let unknown = || self.needs.unknown.iter();
        let firsts = HashMap::<_, _>::from_iter(unknown().map(|word| (word.uses[0], word)));
        let mut named = HashSet::new();
        let mut is_definer = |word: &&Unknown| {
            let runs = word.uses.iter().filter(|&&index| {
                let context = self.tokens[index].context;
                !context.is_compiling && !context.is_assembling && !self.prose.contains(&index)
            });
            let name = |&index: &usize| {
                let name = firsts.get(&(index + 1))?;
                self.tokens[index]
                    .shares_line(&self.tokens[index + 1])
                    .then_some(name)
            };
            let names: Vec<_> = Option::from_iter(runs.map(name)).unwrap_or_default();
            let defines = !named.contains(&word.uses[0])
                && (names.len() > 1 || names.iter().any(|name| name.uses.len() > 1));
            named.extend(names.iter().filter(|_| defines).map(|name| name.uses[0]));
            defines
        };
        let definers = unknown().filter(|word| is_definer(word));
        definers
            .map(|word| word.name.to_ascii_uppercase())
            .collect()
    }
}

fn parsing(parses: Parses, is_immediate: bool) -> Usage {
    Usage {
        parses: Some(parses),
        is_immediate,
        ..Usage::default()
    }
}

/// A word that reads text is named for what ends it, and a missing blank leaves its mark too.
fn by_shape(name: &str) -> Option<Usage> {
    let steering = |steers| Usage {
        steers: Some(steers),
        is_immediate: true,
        ..Usage::default()
    };
    Some(match name.as_bytes() {
        [b'\\', ..] => parsing(Parses::Line, true),
        _ if name.matches('"').count() == 1 => parsing(Parses::Text(b'"'), true),
        [.., b'('] | [b'(', ..] if !name.contains(')') => parsing(Parses::Text(b')'), true),
        [b':', next, ..] if next.is_ascii_alphabetic() => steering(Steers::StartsColon),
        b";:" => parsing(Parses::NewName(Defines::Colon), true),
        [.., b';'] => steering(Steers::EndsColon),
        _ => return None,
    })
}

/// The tokens of each line that is a rule, or is mostly unknown words that read like a sentence.
fn prose(tokens: &[Token], unknown: &[Unknown]) -> HashSet<usize> {
    if unknown.is_empty() {
        return HashSet::new();
    }
    let uses = HashSet::<usize>::from_iter(unknown.iter().flat_map(|it| it.uses.iter().copied()));
    let is_stray = |index: &usize| {
        let context = tokens[*index].context;
        uses.contains(index) && !context.is_compiling && !context.is_assembling
    };
    let is_wordy = |index: &&usize| {
        let word = tokens[**index].text.trim_end_matches([',', '.', ':']);
        word.chars().all(char::is_alphabetic)
    };
    let is_rule = |index: &usize| {
        let text = &tokens[*index].text;
        text.chars().count() > 3 && !text.contains(char::is_alphanumeric) || text.contains("://")
    };
    let is_prose = |line: &&[usize]| {
        let strays = Vec::from_iter(line.iter().copied().filter(is_stray));
        let has_small = strays
            .iter()
            .any(|&it| tokens[it].text.contains(char::is_lowercase));
        let is_sentence = strays.iter().filter(is_wordy).count() >= if has_small { 3 } else { 5 }
            && 2 * strays.len() >= line.len()
            && line.iter().filter(|&&it| tokens[it].is_number()).count() < 2;
        is_sentence || strays.iter().any(is_rule)
    };
    let indices = Vec::from_iter(0..tokens.len());
    let lines = indices.chunk_by(|&a, &b| tokens[a].shares_line(&tokens[b]));
    lines.filter(is_prose).flatten().copied().collect()
}
