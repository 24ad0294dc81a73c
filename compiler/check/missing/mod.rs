//! Naming every word that a program lacks, in one run.
//!
//! The load stops at the first. The others are found by skimming the rest of the text, as running
//! on without knowing what a word does would only bring errors that are not there.

use std::collections::HashMap;

use forthc_runtime::report::{Quote, Report, Severity};
use forthc_runtime::{Fault, Machine, Stop};

use crate::detect::{listed, usage_elsewhere};
use crate::skim::{Start, Survey, Unknown};

mod kinds;

use kinds::{Judge, Kind, Verdict};

/// More words than this that have the same help share a report.
const REPORTED_APART: usize = 4;
/// The uses of a word whose places are given.
const USES_PLACED: usize = 6;
/// The words of a shared report that its first line names.
const WORDS_HEADLINED: usize = 6;
/// The words of prose that are named.
const PROSE_NAMED: usize = 24;

/// A report of the fault that has stopped `machine`, if one has, and of each word that it lacks for
/// the rest of its text. Only a fault makes it certain that the load cannot define them.
pub(super) fn reports(machine: &mut Machine, stop: &Stop, entry: Option<&str>) -> Vec<Report> {
    (entry.iter().flat_map(|it| it.lines())).for_each(|line| machine.type_line(line.as_bytes()));
    let start = Start {
        reads_typed: entry.is_some(),
        ..Start::after(stop)
    };
    let (severity, fault) = match stop {
        Stop::Fault(fault) => (Severity::Error, Some(machine.report(fault))),
        _ => (Severity::Warning, None),
    };
    let survey = Survey::of(machine, start, usage_elsewhere);
    let lacking = Lacking {
        machine,
        survey: &survey,
        severity,
    };
    let judge = Judge::new(machine, &survey);
    let words = survey.needs.unknown.iter();
    let words = Vec::from_iter(words.map(|word| (word, judge.verdict(word))));

    let mut reports = Vec::from_iter(groups(&words).iter().map(|group| lacking.report(group)));
    if let Some(fault) = fault {
        let is_met = start.undefined.is_some() && words.first().is_some_and(|it| it.0.uses[0] == 0);
        match is_met {
            true => merge(&mut reports[0], fault, words[0].1.kind),
            false => reports.insert(0, fault),
        }
    }
    reports.extend(summary(&words));
    reports
}

type Finding<'w> = (&'w Unknown, Verdict);

/// The words that share each report, in the order of their first uses.
fn groups<'f, 'w>(words: &'f [Finding<'w>]) -> Vec<Vec<&'f Finding<'w>>> {
    let helps = Vec::from_iter(
        words
            .iter()
            .map(|(word, verdict)| verdict.shared_help(word)),
    );
    let mut counts = HashMap::<_, usize>::new();
    helps
        .iter()
        .for_each(|help| *counts.entry(help).or_default() += 1);
    let (mut groups, mut shared) = (Vec::new(), HashMap::new());
    for (word, help) in words.iter().zip(&helps) {
        let is_shared = match word.1.kind {
            Kind::Code | Kind::Prose => true,

            _ => counts[help] > REPORTED_APART,
        };
        let at = match is_shared {
            true => *shared.entry(help).or_insert(groups.len()),
            false => groups.len(),
        };
        groups.resize_with(groups.len().max(at + 1), Vec::new);
        groups[at].push(word);
    }
    groups
}

/// Adds what the load knows of the word at which it stopped: the way there, and its vocabulary.
fn merge(report: &mut Report, fault: Report, kind: Kind) {
    // The load's guess at a slip is made without the rest of the text.
    let is_new = |help: &String| !report.helps.contains(help) && !help.starts_with("did you mean");
    let helps = Vec::from_iter(fault.helps.into_iter().filter(is_new));
    if matches!(kind, Kind::Slip | Kind::Vendor)
        && report.message == fault.message
        && !helps.is_empty()
    {
        report.helps.retain(|_| kind == Kind::Slip);
        report.helps.extend(helps);
    }
    let further = report.excerpts.split_off(report.excerpts.len().min(1));
    report.excerpts = fault.excerpts;
    let is_quoted = |it: &_| report.excerpts.contains(it);
    let further = Vec::from_iter(further.into_iter().filter(|it| !is_quoted(it)));
    report.excerpts.extend(further);
    report.notes.extend(fault.notes);
}

fn summary(words: &[Finding]) -> Option<Report> {
    let counts = Kind::ALL.iter().filter_map(|&kind| {
        let count = words.iter().filter(|it| it.1.kind == kind).count();
        let share = if count == words.len() {
            "all".into()
        } else {
            count.to_string()
        };
        (count > 0).then(|| format!("{share} {}", kind.phrase()))
    });
    let counts = listed(&Vec::from_iter(counts), "and");
    let message = format!("{} words are missing, likely {counts}", words.len());
    (words.len() > 1).then(|| Report::new(Severity::Notice, message))
}

struct Lacking<'l> {
    machine: &'l Machine,
    survey: &'l Survey,
    severity: Severity,
}

impl Lacking<'_> {
    fn report(&self, group: &[&Finding]) -> Report {
        let (first, verdict) = group[0];
        let mut report = Report::new(self.severity, headline(group));
        let place = self.survey.tokens[first.uses[0]].place;
        report.quote(self.machine, Some(place), "");
        report.quote(
            self.machine,
            verdict.definition,
            "defined here, which has not been read",
        );
        let words = group.iter().map(|(word, _)| word);
        match (verdict.kind, group.len()) {
            (_, 1) if first.uses.len() == 1 => {}
            (_, 1) => report.notes.push(format!("it is {}", self.uses(first))),
            (Kind::Prose, _) => report.notes.push(self.prose(group)),
            _ => {
                let uses = words
                    .clone()
                    .map(|word| format!("`{}` is {}", word.name, self.uses(word)));
                report.notes.extend(uses);
            }
        }
        for word in words.filter(|_| verdict.kind != Kind::Prose) {
            let names = Vec::from_iter(self.survey.names_after(word));
            if !names.is_empty() {
                let names = names.join("`, `");
                report
                    .notes
                    .push(format!("`{}` seems to define `{names}`", word.name));
            }
        }
        report.helps.push(match group.len() {
            1 => verdict.help.clone(),
            _ => verdict.shared_help(first),
        });
        report
    }

    /// Where `word` stands, as `file:line:column`, with the file named only where it changes.
    fn uses(&self, word: &Unknown) -> String {
        let tokens = word
            .uses
            .iter()
            .take(USES_PLACED)
            .map(|&it| &self.survey.tokens[it]);
        let mut file = String::new();
        let places = tokens.filter_map(|token| {
            let at = self.machine.excerpt(token.place, "")?;
            let place = format!("{}:{}", at.line, at.column());
            Some(match std::mem::replace(&mut file, at.file) == file {
                true => place,
                false => format!("{file}:{place}"),
            })
        });
        let places = Vec::from_iter(places).join(", ");
        match word.uses.len() {
            1 => format!("used at {places}"),
            count @ ..=USES_PLACED => format!("used {count} times, at {places}"),
            count => format!("used {count} times, first at {places}"),
        }
    }

    /// A sentence is better found by its line than by its words.
    fn prose(&self, group: &[&Finding]) -> String {
        let mut uses = Vec::from_iter(group.iter().flat_map(|it| it.0.uses.iter().copied()));
        uses.sort_unstable();
        uses.dedup_by(|a, b| self.survey.tokens[*a].shares_line(&self.survey.tokens[*b]));
        let lines = Unknown {
            name: String::new(),
            uses,
        };
        let names = Vec::from_iter(group.iter().take(PROSE_NAMED).map(|it| it.0.name.as_str()));
        let more = if group.len() > PROSE_NAMED {
            " ..."
        } else {
            ""
        };
        format!(
            "such text is {}: {}{more}",
            self.uses(&lines),
            names.join(" ")
        )
    }
}

fn headline(group: &[&Finding]) -> String {
    if let [(only, _)] = group {
        return Fault::Undefined(only.name.clone()).to_string();
    }
    let names = group
        .iter()
        .take(WORDS_HEADLINED)
        .map(|it| format!("`{}`", it.0.name));
    let more = group.len().saturating_sub(WORDS_HEADLINED);
    let names = Vec::from_iter(names.chain((more > 0).then(|| format!("{more} more"))));
    format!("undefined words {}", listed(&names, "and"))
}
