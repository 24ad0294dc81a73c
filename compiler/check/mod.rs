//! What can be said of a program from its load alone.
//!
//! The load is sandboxed, so it reads no key and writes no file, and the entry does not run at all.

use std::collections::BTreeSet;
use std::sync::Arc;

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::source::Place;
use forthc_runtime::{Addr, Machine, Stop, Xt};

use crate::compile::{Options, Scope};
use crate::dialect::{Dialect, Entry};
use crate::lift::Lifted;
use crate::load::{Loaded, load};
use crate::threads::thread_of;

mod code;
pub mod comment;
mod disagreement;
mod entry;
mod missing;
mod returns;
mod uneven;
mod word;

use comment::StackComment;
use word::Suspect;

/// Everything worth saying about the program that a freshly booted `machine` is about to load.
pub fn check(mut machine: Machine, entry: Option<&str>) -> Vec<Report> {
    machine.keep_blocks_in_memory();
    let mut loaded = load(machine);
    let mut reports = loaded.ahead.take_warnings();
    reports.extend(loaded.own_up_to_supplies());
    reports.extend(code::foreign_warnings(&loaded.ahead));
    if let Stop::Fault(_) = loaded.stop {
        reports.extend(missing::reports(&mut loaded.ahead, &loaded.stop, entry));
        return reports;
    }
    reports.extend(graph_warnings(&mut loaded, entry));
    reports.extend(loaded.late_definitions(Severity::Warning, "are not checked"));
    let entry_errors = entry.map(|entry| loaded.entry_errors(entry));
    if matches!(loaded.stop, Stop::Outside | Stop::OutOfSteps) {
        reports.extend(missing::reports(&mut loaded.ahead, &loaded.stop, None));
    }
    reports.extend(entry_errors.into_iter().flatten());
    reports
}

/// The warnings that come from the word graph of a program that has loaded.
fn graph_warnings(loaded: &mut Loaded, entry: Option<&str>) -> Vec<Report> {
    let lifted = loaded.lift(Options {
        entry,
        scope: Scope::Exact,
        ..Options::default()
    });
    let (machine, provenance) = (&loaded.machine, &loaded.machine.provenance());
    let comment_of = |thread: Addr| {
        let definition = provenance.definition_at(thread)?;
        let opener = match definition.xt.body() == thread {
            true => definition.place,
            false => provenance.span_at(thread - 1)?.place,
        };
        let (comment, place) = StackComment::after(machine, opener?)?;
        Some((comment, Some(place)))
    };
    let own = (lifted.program.words.iter()).filter(|(thread, _)| provenance.is_own(**thread));
    let threads = own.map(|(&thread, _)| (thread, comment_of(thread)));
    let mut reports = code::warnings(machine, &lifted.program);
    reports.extend(stack_warnings(machine, &lifted, threads));
    reports
}

/// The warnings for a dialect's own words, with the comments that `glossary` gives them.
pub fn dialect_warnings(dialect: Dialect, glossary: &[Entry]) -> Vec<Report> {
    let mut loaded = load(dialect.boot(Arc::default()));
    let definitions = loaded.machine.provenance().definitions.iter();
    let threads =
        BTreeSet::from_iter(definitions.filter_map(|word| thread_of(&loaded.machine, word.xt)));
    let roots = Vec::from_iter(threads);
    let lifted = loaded.lift(Options {
        roots: &roots,
        scope: Scope::Exact,
        ..Options::default()
    });
    let comment_of = |thread: Addr| {
        let entry = glossary
            .iter()
            .find(|entry| Xt(entry.code_field).body() == thread)?;
        Some((StackComment::parse(&entry.effect)?, None))
    };
    let listed = roots.iter().map(|&thread| (thread, comment_of(thread)));
    stack_warnings(
        &loaded.machine,
        &lifted,
        listed.filter(|(_, comment)| comment.is_some()),
    )
}

/// At most one warning for each of `threads`, which come with their stack comments, callees first.
fn stack_warnings(
    machine: &Machine,
    Lifted {
        program, trails, ..
    }: &Lifted,
    threads: impl Iterator<Item = (Addr, Option<(StackComment, Option<Place>)>)>,
) -> Vec<Report> {
    let (mut reports, mut spoilt) = (Vec::new(), BTreeSet::new());
    for (thread, comment) in threads {
        let (Some(word), Some(trail)) = (program.words.get(&thread), trails.get(&thread)) else {
            continue;
        };
        let (comment, place) = comment.unzip();
        let suspect = Suspect {
            machine,
            program,
            trails,
            thread,
            word,
            trail,
            comment,
            comment_place: place.flatten(),
        };
        // One mistake throws out the count of every word above it.
        if suspect.uses().any(|callee| spoilt.contains(&callee)) {
            spoilt.insert(thread);
        } else if let Some(report) = suspect.warning() {
            spoilt.insert(thread);
            reports.push(report);
        }
    }
    reports
}
