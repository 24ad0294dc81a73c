//! Telling a program's dialect from its content, and where a word that a dialect lacks comes from.
//!
//! FORTH-79 keeps every program that it can load unaided. For any other program each dialect gets a
//! [`Trial`], and takes the program from the one that holds it only with a [`Case`] that wins.

use std::sync::Arc;

use clap::ValueEnum;
use forthc_runtime::Machine;
use forthc_runtime::devices::files::Permission;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::source::Source;

use crate::dialect::{Board, Cpu, Dialect};

mod case;
mod family;
mod foreign;
mod idioms;
mod origins;
mod trial;

use case::Case;
pub(crate) use foreign::{about_code, is_mnemonic, is_vendors, processors, usage_elsewhere};
pub(crate) use origins::adviser;
use trial::Trial;

/// What a user has said of a program, besides its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setup<'s> {
    pub dialect: Option<Dialect>,
    pub board: Option<Board>,
    /// The name in the source's `( dialect: NAME )` comment.
    pub named: Option<&'s str>,
    pub cpu: Option<Cpu>,
    /// The name in the source's `( cpu: NAME )` comment.
    pub named_cpu: Option<&'s str>,
    /// Whether no later word is to be supplied.
    pub is_strict: bool,
    /// The words that a library's host will define.
    pub imports: &'s [&'s str],
}

/// A machine that is about to load its program.
pub(crate) struct Booted {
    pub dialect: Dialect,
    pub machine: Machine,
    /// What is to be said of the choice of dialect.
    pub remark: Option<Report>,
}

impl Setup<'_> {
    pub fn boot(&self, source: Source) -> Result<Booted, String> {
        let source = Arc::new(source);
        let cpu = Cpu::choose(self.cpu, self.named_cpu)?;
        let (dialect, remark) = match (Dialect::for_board(self.dialect, self.board)?, self.named) {
            (None, None) => self.detect_for(cpu, &source),
            (chosen, named) => (Dialect::choose(chosen, named)?, None),
        };
        let mut machine = match cpu.filter(|&cpu| self.board.is_none() || cpu != Cpu::Rca1802) {
            Some(cpu) => dialect.boot_with(cpu, Arc::clone(&source))?,
            None => dialect.boot_on(self.board, Arc::clone(&source)),
        };
        // A sandboxed load reaches no file but those that it includes.
        machine.files.permission = Permission::Everything;
        if self.is_strict {
            machine.supply_mut().refuse();
        }
        let has_z80 = machine.settings().z80.is_some();
        machine.adviser = Some(adviser(dialect, source, self.is_strict, has_z80));
        Ok(Booted {
            dialect,
            machine,
            remark,
        })
    }

    /// Most programs for the Z80 are in fig-FORTH.
    fn detect_for(&self, cpu: Option<Cpu>, source: &Arc<Source>) -> (Dialect, Option<Report>) {
        let (dialect, remark) = self.detect(source);
        if cpu.is_none_or(|cpu| dialect.runs_on(cpu)) {
            return (dialect, remark);
        }
        let message = "the dialect is taken to be fig, which has a Z80 (--dialect names one)";
        (Dialect::Fig, Some(Report::new(Severity::Notice, message)))
    }

    fn detect(&self, source: &Arc<Source>) -> (Dialect, Option<Report>) {
        let default = Dialect::default();
        let mut standard = Trial::skimmed(default, source, self.imports);
        if standard.is_plain() {
            return (default, None);
        }
        standard.load();
        if standard.loads_unaided() {
            return (default, standard.habits.warning(standard.machine()));
        }

        let others = Dialect::value_variants()
            .iter()
            .filter(|&&it| it != default);
        let trials = others.filter_map(|&dialect| {
            let mut trial = Trial::skimmed(dialect, source, self.imports);
            let has_case = Case::of(&trial, &standard, self.is_strict).is_heard();
            // An idiom or a word that only a load can bring to light is evidence too.
            (has_case || standard.has_failed()).then(|| trial.load())?;
            Some(trial)
        });
        let trials = Vec::from_iter(trials);
        let case = |rival, holder| Case::of(rival, holder, self.is_strict);
        let winners = trials.iter().filter(|trial| case(trial, &standard).wins());
        let best = winners.reduce(|holder, rival| match case(rival, holder).wins() {
            true => rival,
            false => holder,
        });
        let best = best.filter(|_| !standard.is_open_ended());
        let chosen = best.unwrap_or(&standard);

        let rivals = trials.iter().chain([&standard]);
        let doubt = rivals
            .filter(|it| it.dialect != chosen.dialect)
            .find_map(|rival| {
                let case = case(rival, chosen);
                case.raises_doubt()
                    .then(|| format!("{} speaks for {}", case.best_clue(), rival.dialect))
            });
        let (name, grounds) = (chosen.dialect, best.map(|best| case(best, &standard)));
        let doubt = doubt.or_else(|| {
            let is_thin = grounds.as_ref().is_some_and(Case::is_thin);
            is_thin.then(|| "the program does not load in it either".to_owned())
        });
        let by = grounds.map(|case| format!(", by {}", case.clues()));
        let message = match (by, doubt) {
            (None, None) => return (default, None),
            (Some(by), None) => format!("the dialect seems to be {name}{by}"),
            (by, Some(doubt)) => format!(
                "the dialect is unclear: taking {name}{}, but {doubt}",
                by.unwrap_or_default()
            ),
        };
        let message = format!("{message} (--dialect names one)");
        (name, Some(Report::new(Severity::Notice, message)))
    }
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items = Vec::from_iter(items.iter().map(AsRef::as_ref));
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
