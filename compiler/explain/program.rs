//! A whole program in a few lines: what was left slow, why, and which line caused it.

use std::collections::BTreeMap;

use forthc_runtime::report::{Quote, Severity};
use forthc_runtime::vm::lexicon::Defines;
use forthc_runtime::{Addr, Machine};

use super::facts::Facts;
use super::summary::causes;
use crate::compile::Options;
use crate::graph::{Feature, Form, Obstacle, Program, Word};
use crate::load::Loaded;
use crate::threads::name_of;

/// Compiles the program, and reports on all of it.
pub fn report(loaded: &mut Loaded, entry: Option<&str>) -> String {
    if !loaded.unread_definitions.is_empty() {
        loaded.look_ahead(entry, |_| true);
    }
    let program = loaded.compile(Options {
        entry,
        ..Options::default()
    });
    let mut survey = Survey {
        machine: &loaded.machine,
        program: &program,
        facts: Facts::default(),
    };
    survey.interpreted_words();
    survey.general_words();
    survey.features();
    survey.patches();
    let (count, mut text) = (survey.count(), survey.facts.finish());
    let late = loaded.late_definitions(Severity::Warning, "are left to the interpreter");
    text.extend(late.map(|report| format!("\n{}\n", report.render(false))));
    match text.is_empty() {
        true => count + "Nothing that it runs was left slow.\n",
        false => count + &text,
    }
}

fn cost_of(feature: Feature) -> (&'static str, &'static str) {
    match feature {
        Feature::ReadsStacks => (
            "Every fetch by a computed address is checked",
            "the program may hold an address in a stack",
        ),
        Feature::FindsWords => (
            "No `EXECUTE` keeps its caller fixed, and no data is taken for a constant",
            "the program looks words up while it runs",
        ),
        Feature::ReadsText => (
            "An executable interprets the words that it defines, unless it carries the compiler",
            "the program interprets text while it runs",
        ),
        Feature::StartsTasks => (
            "Every word that prints or reads a key is general",
            "the program starts a task, and those words give up the turn",
        ),
        Feature::NeedsCleanUp => (
            "Long loops and recursion look for Ctrl-C",
            "there may be blocks to save, a terminal to restore or tasks to stop",
        ),
    }
}

struct Survey<'p> {
    machine: &'p Machine,
    program: &'p Program,
    facts: Facts,
}

impl<'p> Survey<'p> {
    fn own_words(&self) -> impl Iterator<Item = &'p Word> + use<'p> {
        let words = self.program.words.iter();
        let own = words.filter(|&(&thread, _)| self.machine.provenance().is_own(thread));
        own.map(|(_, word)| word)
    }

    fn count(&self) -> String {
        let is_fixed = |word: &&Word| matches!(word.form, Form::Fixed(_));
        let fixed = self.own_words().filter(is_fixed).count();
        let general = self.own_words().count() - fixed;
        let interpreted = self.program.interpreted.len();
        format!(
            "Of the program's words, {fixed} are fixed, {general} general and {interpreted} interpreted.\n"
        )
    }

    fn because(&mut self, obstacle: Obstacle) {
        let reason = obstacle.explain(|thread| name_of(self.machine, thread));
        self.facts.add("because", format!("it {reason}"));
    }

    /// Quotes the text that laid down `cell`, or else the definition that holds it.
    fn at(&mut self, cell: Addr) {
        let provenance = self.machine.provenance();
        let definition = provenance.definition_at(cell);
        let laid = provenance.span_at(cell).and_then(|span| span.place);
        let place = laid.or(definition.and_then(|word| word.place));
        match (
            place.and_then(|place| self.machine.excerpt(place, "")),
            definition,
        ) {
            (Some(at), _) => {
                let (file, line, column) = (&at.file, at.line, at.column());
                (self.facts).add("at", format!("{file}:{line}:{column}, `{}`", at.word()));
                self.facts.add("", at.text.trim());
            }
            (None, Some(word)) => self
                .facts
                .add("at", format!("the dialect's `{}`", word.name)),
            (None, None) => {}
        }
    }

    fn interpreted_words(&mut self) {
        for &(thread, obstacle) in &self.program.interpreted {
            let name = name_of(self.machine, thread);
            self.facts
                .heading(&format!("\n`{name}` is left to the interpreter"));
            self.because(obstacle);
            self.at(thread);
        }
    }

    /// Each of the program's words that is general for a reason of its own, with those that follow.
    fn general_words(&mut self) {
        let mut followers = BTreeMap::<Addr, Vec<String>>::new();
        for word in self.own_words().filter(|word| word.is_live) {
            let Form::General(obstacle) = word.form else {
                continue;
            };
            let chain = causes(self.program, obstacle)
                .into_iter()
                .map(|(callee, _)| callee);
            let is_own = |it: &&Word| self.machine.provenance().is_own(it.resume_points[0]);
            let root = chain.take_while(is_own).last().unwrap_or(word);
            let names = followers.entry(root.resume_points[0]).or_default();
            names.extend((!std::ptr::eq(root, word)).then(|| word.name.clone()));
        }
        for (thread, names) in followers {
            let word = &self.program.words[&thread];
            if let (Form::General(obstacle), Some(cell)) = (word.form, word.obstacle_at) {
                let heading = format!("\n`{}` works on the stacks in memory", word.name);
                self.facts.heading(&heading);
                self.because(obstacle);
                self.at(cell);
                self.inlined_causes(word);
                self.facts.list("so do", names);
            }
        }
    }

    /// The words inlined into `word` that have its obstacle, and so have probably brought it.
    fn inlined_causes(&mut self, word: &Word) {
        let is_suspect =
            |it: &&Word| it.form == word.form && word.inlined.contains(&it.resume_points[0]);
        for inlined in self.own_words().filter(is_suspect) {
            if let Some(cell) = inlined
                .obstacle_at
                .filter(|&cell| Some(cell) != word.obstacle_at)
            {
                self.facts
                    .add("as does", format!("`{}`, which it inlines", inlined.name));
                self.at(cell);
            }
        }
    }

    fn features(&mut self) {
        for (feature, cell) in self.program.features.iter() {
            let (cost, reason) = cost_of(feature);
            self.facts.heading(&format!("\n{cost}"));
            self.facts.add("because", reason);
            self.at(cell);
        }
    }

    /// Whether `addr` is in a word that is made to be changed, which is no news.
    fn is_in_value(&self, addr: Addr) -> bool {
        let place = self
            .machine
            .provenance()
            .span_at(addr)
            .and_then(|it| it.place);
        let definer = place.and_then(|place| self.machine.excerpt(place, ""));
        definer.is_some_and(|it| self.machine.usage(it.word()).defines() == Some(Defines::Value))
    }

    fn patches(&mut self) {
        let definition = |&addr: &Addr| self.machine.provenance().definition_at(addr);
        let patched = (self.program.patched)
            .chunk_by(|a, b| definition(a).map(|it| it.start) == definition(b).map(|it| it.start));
        for bytes in patched {
            if let Some(word) = definition(&bytes[0]).filter(|_| !self.is_in_value(bytes[0])) {
                let heading = format!("\nA part of `{}` is read each time it runs", word.name);
                self.facts.heading(&heading);
                self.facts.add("because", "the program may change it");
                self.at(bytes[0]);
            }
        }
    }
}
