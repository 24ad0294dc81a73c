//! What the compiler has made of a program, or of one word: a summary, or its code at some stage.
//!
//! The whole program is compiled as `forthc build` would, since a word's code depends on the rest.

use std::collections::HashMap;

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Machine};

use crate::compile::Options;
use crate::dialect::{Dialect, Entry};
use crate::graph::{Program, Word};
use crate::load::Loaded;
use crate::optimise::{Stage, optimise_and_observe};
use crate::skim::Token;
use crate::threads::thread_of;

mod facts;
mod generated;
mod graph;
mod listing;
mod program;
mod summary;
mod x86;

pub use program::report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum View {
    /// The optimised word graph
    Graph,
    /// The same, for Graphviz
    Dot,
    /// The Cranelift IR
    Clif,
    /// The machine code
    Asm,
}

/// A word, in its compiled program.
pub struct Subject<'l> {
    machine: &'l Machine,
    program: Program,
    definition: Definition,
    /// What the glossary says, if it is a word of the dialect.
    entry: Option<Entry>,
    dialect: Dialect,
}

impl<'l> Subject<'l> {
    /// Compiles the program, and with it the word that `name` means once the load is over. The
    /// program's graphs are left as they were `after` a stage, if one is given.
    pub fn find(
        loaded: &'l mut Loaded,
        dialect: Dialect,
        entry: Option<&str>,
        name: &str,
        after: Option<Stage>,
    ) -> Result<Self, Box<Report>> {
        if definition_named(&loaded.machine, name).is_none() {
            loaded.look_ahead(entry, |later| definition_named(later, name).is_some());
        }
        let Some(definition) = definition_named(&loaded.machine, name).cloned() else {
            return Err(Box::new(unknown(loaded, name)));
        };
        let roots = Vec::from_iter(thread_of(&loaded.machine, definition.xt));
        let options = Options {
            entry,
            roots: &roots,
            ..Options::default()
        };
        let program = match after {
            Some(stage) => stopped_at(loaded.lift(options).program, stage, options),
            None => loaded.compile(options),
        };
        let mut glossary = dialect.glossary().into_iter();
        Ok(Self {
            machine: &loaded.machine,
            entry: glossary.find(|entry| entry.code_field == definition.xt.0),
            program,
            definition,
            dialect,
        })
    }

    /// The thread that the word runs, and then any that follow a `DOES>` in it.
    fn threads(&self) -> Vec<Addr> {
        let first = thread_of(self.machine, self.definition.xt);
        let is_later_part = |&thread: &Addr| {
            let holder = self.machine.provenance().definition_at(thread);
            Some(thread) != first && holder.is_some_and(|holder| holder.xt == self.definition.xt)
        };
        let later = self.program.words.keys().copied().filter(is_later_part);
        first.into_iter().chain(later).collect()
    }

    pub fn show(&self, view: View) -> Result<String, Box<Report>> {
        let compiled = |thread| Some((thread, self.program.words.get(&thread)?));
        let words: Vec<(Addr, &Word)> = self.threads().into_iter().filter_map(compiled).collect();
        if words.is_empty() {
            let message = format!("`{}` has no native code of its own", self.definition.name);
            let mut report = Report::new(Severity::Error, message);
            report.notes.push(format!("it is {}", self.kind()));
            report
                .helps
                .push("leave out --show to see what becomes of it".into());
            return Err(Box::new(report));
        }
        let shown = words.into_iter().map(|(thread, word)| match view {
            View::Graph => Ok(self.graph(thread, word)),
            View::Dot => Ok(self.dot(thread, word)),
            View::Clif => self.clif(thread, word),
            View::Asm => self.asm(thread, word),
        });
        let shown: Result<Vec<String>, _> = shown.collect();
        let failed = |error| Box::new(Report::new(Severity::Error, format!("{error}")));
        Ok(shown.map_err(failed)?.join("\n"))
    }
}

/// A `lifted` program, with each function as the optimiser has it at `stage`.
fn stopped_at(mut lifted: Program, stage: Stage, options: Options) -> Program {
    let mut functions = HashMap::new();
    optimise_and_observe(
        &mut lifted,
        options.has_vectors(),
        |thread, reached, function| {
            if reached == stage {
                functions.insert(thread, function.clone());
            }
        },
    );
    for (thread, word) in &mut lifted.words {
        word.function = functions.remove(thread).expect("each passes every stage");
    }
    lifted
}

/// What the text interpreter would find, or else a word that is out of its sight.
fn definition_named<'m>(machine: &'m Machine, name: &str) -> Option<&'m Definition> {
    let provenance = &machine.provenance();
    let hidden = |definitions: &'m [Definition]| {
        let mut definitions = definitions.iter();
        definitions.rfind(|definition| definition.name.eq_ignore_ascii_case(name))
    };
    let visible = machine
        .find(name)
        .and_then(|xt| provenance.definition_of(xt));
    visible.or_else(|| hidden(&provenance.definitions))
}

fn unknown(loaded: &Loaded, name: &str) -> Report {
    let is_late = |late: &Token| late.text.eq_ignore_ascii_case(name);
    if loaded.unread_definitions.iter().any(is_late)
        && let Some(report) = loaded.late_definitions(Severity::Error, "are not compiled")
    {
        return report;
    }
    let machine = &loaded.machine;
    let mut report = Report::new(Severity::Error, format!("there is no word `{name}`"));
    report.helps.extend(machine.near_names(name));
    let adviser = machine.adviser.as_ref();
    report.helps.extend(adviser.and_then(|advise| advise(name)));
    report
}
