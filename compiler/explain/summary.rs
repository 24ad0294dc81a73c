//! A word in a few lines: what it is, its effect, its form, and its ties to other words.

use std::collections::BTreeSet;

use forthc_runtime::engine::primitives::Sort;
use forthc_runtime::report::Quote;
use forthc_runtime::vm::layout::USER_AREA;
use forthc_runtime::{Addr, Primitive, Xt};

use super::Subject;
use super::facts::Facts;
use crate::check::comment::StackComment;
use crate::graph::{Form, Obstacle, Op, Program, Signature, Target, Word};
use crate::threads::{name_of, thread_of};

impl Subject<'_> {
    pub fn summary(&self) -> String {
        let (name, place) = (&self.definition.name, self.definition.place);
        let home = match place.and_then(|place| self.machine.excerpt(place, "")) {
            Some(at) => format!(", defined at {}:{}", at.file, at.line),
            None if self.is_dialects() => format!(" of the dialect {}", self.dialect),
            None => String::new(),
        };
        let mut facts = Facts::default();
        facts.heading(&format!("{name} is {}{home}", self.kind()));
        if let Some(entry) = &self.entry {
            facts.add("purpose", &entry.summary);
            facts.add("comment", format!("( {} )", entry.effect));
        } else if let Some((comment, _)) =
            place.and_then(|at| StackComment::after(self.machine, at))
        {
            facts.add("comment", comment.to_string());
        }
        let threads = self.threads();
        if threads.is_empty() {
            self.describe_threadless(&mut facts);
        }
        for thread in threads {
            if thread != self.definition.xt.body() {
                let part = self.name(thread);
                facts.heading(&format!(
                    "{part} runs with the address of the word's data on the stack"
                ));
            }
            self.describe_thread(&mut facts, thread);
        }
        facts.finish()
    }

    fn is_dialects(&self) -> bool {
        !self.machine.provenance().is_own(self.definition.start)
    }

    fn primitive(&self) -> Option<Primitive> {
        Primitive::from_code(self.machine.cell(self.definition.xt.0))
    }

    pub(super) fn name(&self, thread: Addr) -> String {
        name_of(self.machine, thread)
    }

    pub(super) fn kind(&self) -> String {
        let thread = thread_of(self.machine, self.definition.xt);
        let parent = thread.and_then(|thread| self.machine.provenance().definition_at(thread));
        match (self.primitive(), parent) {
            (Some(Primitive::Colon), _) => "a colon definition".into(),
            (_, Some(parent)) => format!("a word made by {}", parent.name),
            (Some(Primitive::Constant), _) => "a constant".into(),
            (Some(Primitive::Variable), _) => "a variable or other data".into(),
            (Some(Primitive::User), _) => "a user variable".into(),
            (Some(_), _) => "a primitive".into(),
            (None, _) => "a CODE word".into(),
        }
    }

    /// The names of the compiled words that pass `test`.
    fn words_that(&self, test: impl Fn(&Word) -> bool) -> Vec<String> {
        let words = self.program.words.values().filter(|word| test(word));
        words.map(|word| word.name.clone()).collect()
    }

    fn describe_threadless(&self, facts: &mut Facts) {
        let (xt, body) = (self.definition.xt, self.definition.xt.body());
        let reads = |word: &Word, addr: Addr| {
            let mut runs = word.assumes.iter();
            runs.any(|&(start, count)| addr - start < count)
        };
        let users = self.words_that(|word| reads(word, xt.0));
        let first = self.machine.cell(body);
        match self.primitive() {
            Some(Primitive::Constant) => {
                let is_folded =
                    users.is_empty() || !self.words_that(|it| reads(it, body)).is_empty();
                facts.add("effect", "( 0 -- 1 )");
                facts.add("value", (first as i16).to_string());
                facts.add(
                    "form",
                    match is_folded {
                        true => "its value is compiled into each word that uses it",
                        false => "it is fetched at each use, as the program may change it",
                    },
                );
            }
            Some(kind @ (Primitive::Variable | Primitive::User)) => {
                let addr = if kind == Primitive::User {
                    USER_AREA + first
                } else {
                    body
                };
                let held = self.machine.cell(addr) as i16;
                facts.add("effect", "( 0 -- 1 )");
                facts.add(
                    "address",
                    format!("{} ({addr}), which holds {held}", addr.0),
                );
                facts.add(
                    "form",
                    "its address is compiled into each word that uses it",
                );
            }
            Some(primitive) => describe_primitive(facts, primitive),
            None => {
                self.describe_machine_code(facts, xt);
                let listing = self.machine.see(xt);
                let lines = Vec::from_iter(listing.lines().skip(1).map(str::trim_start));
                facts.add("code", lines.join("\n"));
            }
        }
        facts.list("used in", users);
    }

    fn describe_machine_code(&self, facts: &mut Facts, xt: Xt) {
        let found = self.program.code_words.get(&xt).copied();
        match found {
            Some(Ok(Some(effect))) => facts.add("effect", effect.to_string()),
            _ => facts.add("effect", "not inferred"),
        }
        let form = match found {
            Some(Ok(_)) => "its machine code is translated into each word that uses it".into(),
            Some(Err(reason)) => format!("left to the 1802 emulator, as it {}", reason.explain()),
            None => "left to the 1802 emulator".into(),
        };
        facts.add("form", form);
    }

    fn describe_thread(&self, facts: &mut Facts, thread: Addr) {
        let explain = |obstacle: Obstacle| obstacle.explain(|thread| self.name(thread));
        let Some(word) = self.program.words.get(&thread) else {
            let mut interpreted = self.program.interpreted.iter();
            let reason = interpreted.find(|(other, _)| *other == thread);
            let reason = reason.map(|&(_, obstacle)| format!(": it {}", explain(obstacle)));
            let reason = reason.unwrap_or_default();
            return facts.add("form", format!("left to the interpreter{reason}"));
        };
        match word.form {
            Form::Fixed(Signature {
                effect,
                max_depth: [data, returns],
                recurses,
            }) => {
                facts.add("effect", effect.to_string());
                facts.add(
                    "form",
                    "native and fixed: it takes and gives its cells in registers",
                );
                let level = if recurses {
                    ", for each level of recursion"
                } else {
                    ""
                };
                facts.add(
                    "stack use",
                    format!("up to {data} data and {returns} return cells{level}"),
                );
            }
            Form::General(obstacle) => {
                facts.add("effect", "not fixed");
                facts.add(
                    "form",
                    "native and general: it works on the stacks in memory",
                );
                facts.add("because", format!("it {}", explain(obstacle)));
                for (callee, obstacle) in causes(&self.program, obstacle) {
                    facts.add("", format!("`{}` {}", callee.name, explain(obstacle)));
                }
            }
        }
        facts.list(
            "inlines",
            word.inlined.iter().map(|&thread| self.name(thread)),
        );
        facts.list(
            "calls",
            word.threads_called().map(|thread| self.name(thread)),
        );
        facts.list("runtime", services(word));
        facts.list(
            "inlined in",
            self.words_that(|other| other.inlined.contains(&thread)),
        );
        facts.list(
            "called by",
            self.words_that(|other| other.threads_called().any(|it| it == thread)),
        );
    }
}

/// The chain of general callees that `obstacle` comes down to.
pub(super) fn causes(program: &Program, obstacle: Obstacle) -> Vec<(&Word, Obstacle)> {
    let (mut chain, mut seen, mut last) = (Vec::new(), BTreeSet::new(), obstacle);
    while let Obstacle::Calls(thread) = last
        && seen.insert(thread)
        && let Some(callee) = program.words.get(&thread)
        && let Form::General(obstacle) = callee.form
    {
        chain.push((callee, obstacle));
        last = obstacle;
    }
    chain
}

fn describe_primitive(facts: &mut Facts, primitive: Primitive) {
    let form = match primitive.describe().sort {
        Sort::Service if primitive.describe().reach.is_none() => {
            "native code hands the stacks to the interpreter for it, and goes on afterwards"
        }
        Sort::Service => "native code calls the runtime for it",
        Sort::Computed | Sort::Threaded => "it is compiled in place, in each word that uses it",
    };
    facts.add("form", form);
}

fn services(word: &Word) -> impl Iterator<Item = String> {
    let function = &word.function;
    function
        .instructions()
        .filter_map(|value| match &function[value] {
            Op::Call(call) => match call.target {
                Target::Service(service) => Some(service.describe().name.to_owned()),
                _ => None,
            },
            _ => None,
        })
}
