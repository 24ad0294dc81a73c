//! Where a run's steps and 1802 cycles went, word by word.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use forthc_runtime::{Addr, Machine};
use serde::Serialize;

/// The table lists so many words at most, and none below this share. JSON has them all.
const LISTED: usize = 15;
const LEAST_SHARE: f64 = 0.001;

#[derive(Serialize)]
pub(super) struct Breakdown {
    steps: u64,
    /// Otherwise the words' steps are estimated from samples.
    exact: bool,
    words: Vec<WordSteps>,
    code_words: Vec<WordCycles>,
}

#[derive(Serialize)]
struct WordSteps {
    name: String,
    /// Whether it is the dialect's word, and not the program's.
    dialect: bool,
    steps: u64,
}

#[derive(Serialize)]
struct WordCycles {
    name: String,
    calls: u64,
    cycles: u64,
}

impl Breakdown {
    pub fn of(machine: &Machine) -> Self {
        let profile = machine.profile().expect("the run was profiled");
        let provenance = &machine.provenance();
        let definition = |addr| {
            let found = provenance.definition_at(addr);
            found.filter(|_| addr < machine.here())
        };
        let name = |addr: Addr| definition(addr).map_or(addr.to_string(), |it| it.name.clone());

        let mut by_word = BTreeMap::<Addr, u64>::new();
        for (addr, steps) in profile.steps() {
            let start = definition(addr).map_or(addr, |it| it.start);
            *by_word.entry(start).or_default() += steps;
        }
        let words = by_word.into_iter().map(|(start, steps)| WordSteps {
            name: name(start),
            dialect: !provenance.is_own(start),
            steps,
        });
        let mut words: Vec<_> = words.collect();
        words.sort_by_key(|word| Reverse(word.steps));

        let code_words = machine
            .board()
            .profile
            .iter()
            .map(|(xt, tally)| WordCycles {
                name: name(xt.0),
                calls: tally.calls,
                cycles: tally.cycles,
            });
        let mut code_words: Vec<_> = code_words.collect();
        code_words.sort_by_key(|word| Reverse(word.cycles));
        Self {
            steps: profile.total(),
            exact: profile.is_exact(),
            words,
            code_words,
        }
    }
}

impl fmt::Display for Breakdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |f: &mut fmt::Formatter<'_>, steps: u64, name: &str| {
            let share = 100.0 * steps as f64 / self.steps.max(1) as f64;
            writeln!(f, "{steps:>13}  {share:>7.1}%  {name}")
        };
        writeln!(f, "{:>13}  {:>8}  word", "steps", "share")?;
        let matters = |word: &WordSteps| word.steps as f64 >= LEAST_SHARE * self.steps as f64;
        let (listed, others) = self
            .words
            .split_at(self.words.partition_point(matters).min(LISTED));
        for word in listed {
            let owner = if word.dialect { "  (dialect)" } else { "" };
            row(f, word.steps, &format!("{}{owner}", word.name))?;
        }
        if !others.is_empty() {
            let steps = others.iter().map(|word| word.steps).sum();
            row(f, steps, &format!("and {} more", others.len()))?;
        }
        let method = if self.exact { "counted" } else { "sampled" };
        row(f, self.steps, &format!("in all, {method}"))?;

        if !self.code_words.is_empty() {
            writeln!(f, "\n  1802 cycles     calls  per call  CODE word")?;
        }
        for WordCycles {
            name,
            calls,
            cycles,
        } in &self.code_words
        {
            let each = *cycles as f64 / (*calls).max(1) as f64;
            writeln!(f, "{cycles:>13}  {calls:>8}  {each:>8.1}  {name}")?;
        }
        Ok(())
    }
}
