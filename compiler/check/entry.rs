//! Finding the undefined words in the entry text, without running it.
//!
//! The first word is read in a known state, and is judged exactly. Each word that runs may change
//! the base or the vocabulary, so later ones get the benefit of the doubt. After a word that may
//! read the text itself, nothing more can be said.

use std::collections::HashSet;

use forthc_runtime::report::Report;
use forthc_runtime::source::{Origin, Place};
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{USER_AREA, user};
use forthc_runtime::vm::lexicon::Parses;
use forthc_runtime::{Fault, Machine, Primitive, Stop, Xt};

use crate::load::Loaded;
use crate::threads::definition_end;

impl Loaded {
    /// The error for the first word of `entry` that will be undefined when its turn comes.
    pub fn entry_error(&self, entry: &str) -> Option<Report> {
        self.entry_errors(entry).into_iter().next()
    }

    /// The errors for all such words.
    pub(super) fn entry_errors(&self, entry: &str) -> Vec<Report> {
        let (ahead, mut undefined) = (&self.ahead, Vec::new());
        match self.stop {
            Stop::Done | Stop::Outside | Stop::OutOfSteps => {
                find_undefined(ahead, entry, &mut undefined)
            }
            _ => None,
        };
        let is_sure =
            |(_, name): &&(Place, &str)| self.stop == Stop::Done || !may_yet_define(ahead, name);
        let error = |&(place, name): &(Place, &str)| {
            let mut machine = ahead.freeze().thaw();
            machine.adviser.clone_from(&ahead.adviser);
            (entry.lines()).for_each(|line| machine.type_line(line.as_bytes()));
            machine.skip_to_typed(place);
            machine.report(&Fault::Undefined(name.to_owned()))
        };
        undefined.iter().take_while(is_sure).map(error).collect()
    }
}

/// Whether a load that has stopped short could still define `name`.
fn may_yet_define(machine: &Machine, name: &str) -> bool {
    let source = &machine.source();
    let in_storage = machine
        .loading_screen()
        .is_some_and(|screen| !source.spans(screen));
    in_storage
        || source
            .words()
            .any(|(_, word)| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// Adds each name to `undefined` once, and gives `None` if it cannot go on to the end.
fn find_undefined<'e>(
    machine: &Machine,
    entry: &'e str,
    undefined: &mut Vec<(Place, &'e str)>,
) -> Option<()> {
    let mut has_run = false;
    for (index, line) in (0..).zip(entry.lines()) {
        let mut rest = line;
        while let Some(start) = rest.find(|char| char > ' ') {
            let (name, after) = rest[start..]
                .split_once(|char| char <= ' ')
                .unwrap_or((&rest[start..], ""));
            let place = Place::new(
                Origin::Typed(index),
                line.len() - rest.len() + start,
                name.len(),
            );
            rest = after;
            let base = machine.cell(user::BASE).max(if has_run { 16 } else { 2 });
            let anywhere = || {
                machine
                    .dictionary()
                    .find_anywhere(name)
                    .filter(|_| has_run)
                    .map(|(_, xt)| xt)
            };
            let Some(xt) = machine.find(name).or_else(anywhere) else {
                let is_supplied = machine.supply().covers(name, base.into());
                let is_new = !undefined.iter().any(|it| it.1.eq_ignore_ascii_case(name));
                if is_new && !is_supplied && !may_be_number(name, base.into()) {
                    undefined.push((place, name));
                }
                has_run |= is_supplied;
                if machine.usage(name).parses.is_some() || name.contains(['"', '(']) {
                    return None;
                }
                continue;
            };
            let is_dialects = !machine.provenance().is_own(xt.0);
            let closer = match machine.usage(name).parses {
                Some(Parses::Comment(closer) | Parses::Text(closer)) if is_dialects => closer,
                _ if may_read_text(machine, xt) => return None,
                _ => {
                    has_run = true;
                    continue;
                }
            };
            rest = rest.split_once(char::from(closer))?.1;
        }
    }
    Some(())
}

/// Takes the punctuation of every dialect's numbers.
fn may_be_number(name: &str, base: u32) -> bool {
    let is_digit = |char: char| char.is_digit(base.min(36));
    name.contains(is_digit)
        && name
            .chars()
            .all(|char| is_digit(char) || "+-.,:/".contains(char))
}

/// Whether running `xt` may read or skip input text. Where data may have put a thread's cells out
/// of step, any two bytes that spell an execution token count as a call, which errs on the safe side.
fn may_read_text(machine: &Machine, xt: Xt) -> bool {
    use Primitive::{
        Builds, Bye, Comment, Execute, Name, Quote, Refill, SkipLine, Token, User, Word,
    };
    let provenance = &machine.provenance();
    let (mut waiting, mut seen) = (vec![xt], HashSet::from([xt]));
    while let Some(xt) = waiting.pop() {
        let code = machine.pointer(xt.0);
        let thread = match Primitive::from_code(code.0) {
            Some(Bye | Comment | Execute | Name | Quote | Refill | SkipLine | Token | Word) => {
                return true;
            }
            Some(User)
                if USER_AREA + machine.cell(xt.body()) == machine.memory().locate(user::IN) =>
            {
                return true;
            }
            Some(Primitive::Colon) => xt.body(),
            Some(Builds) => machine.pointer(xt.body()),
            Some(_) => continue,
            None => code,
        };
        let end = definition_end(machine, thread);
        let cells = thread.span(end.0.saturating_sub(thread.0).saturating_sub(CELL - 1));
        let mut is_in_step = !provenance.is_own(thread);
        let callees = cells.filter_map(|at| {
            let is_cell = !is_in_step || (at - thread).is_multiple_of(CELL);
            let callee = Some(Xt(machine.pointer(at))).filter(|_| is_cell)?;
            is_in_step &= machine
                .usage(&provenance.definition_of(callee)?.name)
                .inline
                .is_none();
            Some(callee)
        });
        waiting.extend(callees.filter(|&it| seen.insert(it)));
    }
    false
}
