//! `HELP`, which the console answers itself, so that it takes no room in any dictionary.

use crate::diagnose::Topic;
use crate::report::{Quote, Report};
use crate::vm::lexicon::Parses;
use crate::vm::provenance::Definition;
use crate::{Fault, Machine, Stop};

const GUIDE: &str = "\
Type Forth, such as  2 3 + .  or  : SQUARE DUP * ;
  HELP word   what a word does
  WORDS       all the words
  SEE word    a word's definition
  .S          the stack
  Tab         complete a word's name
  Up, Ctrl-R  bring back earlier lines
  Ctrl-C      stop what is running
  BYE         leave, as Ctrl-D does
";

/// Answers each `HELP` at the start of `line`, and gives the rest of the line. A `HELP` that the
/// program defines keeps its meaning, and so does a dialect's when no name follows it.
pub(super) fn answer<'l>(
    machine: &mut Machine,
    glossary: &[Topic],
    mut line: &'l [u8],
) -> Result<&'l [u8], Stop> {
    loop {
        let (first, rest) = split_word(line);
        let is_help = first.eq_ignore_ascii_case(b"HELP") && !machine.is_compiling();
        if !is_help || own_definition(machine, "HELP").is_some() {
            return Ok(line);
        }
        let (name, rest) = split_word(rest);
        let text = match name {
            [] if machine.find("HELP").is_some() => return Ok(line),
            [] => GUIDE.to_owned(),
            name => explain(machine, glossary, &String::from_utf8_lossy(name)),
        };
        machine.console.print(text.as_bytes())?;
        line = rest;
    }
}

/// Helps one who has used `HELP` where the console does not look for it.
pub(super) fn advise(report: &mut Report, fault: &Fault) {
    if matches!(fault, Fault::Undefined(name) if name.eq_ignore_ascii_case("HELP")) {
        report.helps = vec!["the console answers `HELP` only at the start of a line".to_owned()];
    }
}

fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = text.trim_ascii_start();
    let end = text.iter().position(u8::is_ascii_whitespace);
    text.split_at(end.unwrap_or(text.len()))
}

/// The definition that `name` finds, if the program made it.
fn own_definition<'m>(machine: &'m Machine, name: &str) -> Option<&'m Definition> {
    let definition = machine.provenance().definition_of(machine.find(name)?)?;
    (machine.provenance().is_own(definition.start)).then_some(definition)
}

fn explain(machine: &Machine, glossary: &[Topic], name: &str) -> String {
    if let Some(definition) = own_definition(machine, name) {
        return describe(machine, definition);
    }
    let entries = |is_named: &dyn Fn(&str) -> bool| {
        let topics = glossary.iter().filter(|topic| is_named(&topic.name));
        let text: String = topics.map(|topic| topic.text.as_str()).collect();
        (!text.is_empty()).then_some(text)
    };
    let own = machine.provenance().own_definitions();
    entries(&|entry| entry == name)
        .or_else(|| entries(&|entry| entry.eq_ignore_ascii_case(name)))
        .or_else(|| {
            let elsewhere = own.iter().rfind(|own| own.name.eq_ignore_ascii_case(name));
            elsewhere.map(|definition| describe(machine, definition))
        })
        .unwrap_or_else(|| match name.eq_ignore_ascii_case("HELP") {
            true => GUIDE.to_owned(),
            false => format!("There is no word `{name}`. WORDS lists those that there are.\n"),
        })
}

/// The comment after a definition's name, and its place.
fn describe(machine: &Machine, definition: &Definition) -> String {
    let comment = definition.place.and_then(|place| {
        let text = machine.text_at(place.origin)?;
        let (opener, rest) = split_word(text.get(usize::from(place.offset + place.length)..)?);
        let inside = rest
            .split(|&char| char == b')')
            .next()
            .filter(|_| machine.usage(opener).parses == Some(Parses::Comment(b')')))?;
        let inside = String::from_utf8_lossy(inside);
        let words: Vec<&str> = inside.split_whitespace().collect();
        Some(format!("  ( {} )", words.join(" ")))
    });
    let excerpt = definition
        .place
        .and_then(|place| machine.excerpt(place, ""));
    let place = match excerpt.map(|excerpt| (excerpt.screen, excerpt)) {
        Some((Some((screen, line)), at)) => format!("in {}, screen {screen}, line {line}", at.file),
        Some((None, at)) => format!("at {}:{}", at.file, at.line),
        None => "by the program as it ran".to_owned(),
    };
    let (name, comment) = (&definition.name, comment.unwrap_or_default());
    format!("{name}{comment}\n  Defined {place}.\n")
}
