//! Compiling for an executable or a library, which must bring the code for all that it will define.

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Addr, Machine};

use super::{Options, compile};
use crate::forecast::{Forecast, Horizon};
use crate::graph::{Feature, Obstacle, Program, Word};
use crate::load::Loaded;
use crate::skim;
use crate::threads::name_of;

impl Loaded {
    /// The program, and one for each dictionary that the rest of the text is likely to make.
    /// `severity` is that of a word that is left to the interpreter.
    pub fn compile_ahead(&mut self, options: Options, severity: Severity) -> Compilation {
        let forecast = Forecast::of(self, options.entry, Horizon::Text);
        let mut first = compile(&mut self.machine, &forecast.profile, options);
        let mut shortfalls = left_to_interpreter(&self.machine, &first, severity);
        let mut hint = hint_of_moving_word(&forecast).or(hint_of_compiler(&self.machine, &first));
        // Whether Ctrl-C is looked for is settled when the program starts.
        let heeds_interrupts = options.heeds_interrupts || (first.polls && !first.words.is_empty());
        let mut later: Vec<Program> = Vec::new();
        for mut sequel in forecast.sequels {
            let options = Options {
                heeds_interrupts,
                ..options
            };
            let program = compile(&mut sequel.machine, &sequel.profile, options);
            let more = left_to_interpreter(&sequel.machine, &program, severity).into_iter();
            let more = Vec::from_iter(more.filter(|new| !shortfalls.contains(new)));
            // What the entry may define is no part of the program's text.
            if !self.unread_definitions.is_empty() {
                shortfalls.extend(more);
            }
            hint = hint.or_else(|| hint_of_compiler(&sequel.machine, &program));
            later.push(program);
        }
        if first.words.is_empty() {
            first.polls = later.iter().all(|program| program.polls);
        }
        let is_missed = |name: &skim::Token| {
            let is_defined = |it: &String| name.text.to_uppercase().starts_with(&it.to_uppercase());
            name.context.choices == 0 && !forecast.defined.iter().any(is_defined)
        };
        let missed = self.unread_definitions.iter().find(|name| is_missed(name));
        let fate = "are left to the interpreter";
        shortfalls.extend(missed.map(|name| self.definitions_from(name, severity, fate)));
        Compilation {
            programs: [first].into_iter().chain(later).collect(),
            shortfalls,
            hint,
        }
    }
}

/// All the code of an executable or a library.
pub struct Compilation {
    /// That of the machine as it is frozen comes first.
    pub programs: Vec<Program>,
    /// The words that are left to the interpreter.
    pub shortfalls: Vec<Report>,
    /// Why the program would gain from carrying the compiler, if it would.
    pub hint: Option<Report>,
}

/// A report for each of the words in `machine` that `program` leaves to the interpreter.
pub fn left_to_interpreter(
    machine: &Machine,
    program: &Program,
    severity: Severity,
) -> Vec<Report> {
    let name = |thread| name_of(machine, thread);
    let report = |&(thread, obstacle): &(Addr, Obstacle)| {
        let (word, reason) = (name(thread), obstacle.explain(name));
        let message = format!("`{word}` is left to the interpreter: it {reason}");
        let mut report = Report::new(severity, message);
        let definition = machine.provenance().definition_at(thread);
        report.quote(machine, definition.and_then(|it| it.place), "defined here");
        report
    };
    program.interpreted.iter().map(report).collect()
}

fn hint_of_moving_word(forecast: &Forecast) -> Option<Report> {
    let (machine, word) = forecast.moving_word()?;
    let message = format!(
        "the program's input decides where `{}` lies, so the words from there on may be \
         interpreted, unless it is built with `--with-compiler`",
        word.name
    );
    let mut report = Report::new(Severity::Notice, message);
    report.quote(machine, word.place, "defined here");
    Some(report)
}

fn hint_of_compiler(machine: &Machine, program: &Program) -> Option<Report> {
    let reads_text = |&(feature, at): &(Feature, Addr)| {
        let is_at_run_time = |word: &Word| word.is_live && word.assumed_bytes().any(|it| it == at);
        feature == Feature::ReadsText
            && machine.provenance().is_own(at)
            && program.words.values().any(is_at_run_time)
    };
    let (_, cause) = program.features.iter().find(reads_text)?;
    let message = "words that this program defines while it runs are interpreted, \
        unless it is built with `--with-compiler`";
    let mut report = Report::new(Severity::Notice, message);
    let span = machine.provenance().span_at(cause);
    report.quote(
        machine,
        span.and_then(|it| it.place),
        "this interprets text",
    );
    Some(report)
}
