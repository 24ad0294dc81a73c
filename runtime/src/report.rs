//! Messages about a program, which quote its text.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::cell::CELL;
use crate::provenance::{Definition, Origin, Place};
use crate::source::COLUMNS;
use crate::{Addr, Fault, Machine};

/// Callers that a fault's report names.
const CALLERS_SHOWN: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One line of source with a word marked on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub file: String,
    /// The line of the file, from 1. A block image counts 16 lines to each of its screens.
    pub line: usize,
    pub text: String,
    /// The bytes of `text` to mark.
    pub marked: std::ops::Range<usize>,
    /// The screen and its line, from 0, if the text is on one.
    pub screen: Option<(u16, usize)>,
    pub label: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub severity: Severity,
    pub message: String,
    /// The place to blame, then any that explain it.
    pub excerpts: Vec<Excerpt>,
    pub notes: Vec<String>,
}

impl Report {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: message.into(),
            excerpts: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn render(&self, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        for excerpt in &self.excerpts {
            let screen = excerpt
                .screen
                .map(|(screen, line)| format!("screen {screen}, line {line}"));
            let parts: Vec<&str> = [Some(&excerpt.label), screen.as_ref()]
                .into_iter()
                .flatten()
                .map(String::as_str)
                .filter(|part| !part.is_empty())
                .collect();
            let label = (!parts.is_empty()).then(|| parts.join(": "));
            let mark = AnnotationKind::Primary
                .span(excerpt.marked.clone())
                .label(label);
            group = group.element(
                Snippet::source(&excerpt.text)
                    .path(&excerpt.file)
                    .line_start(excerpt.line)
                    .annotation(mark),
            );
        }
        let group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note)));
        let renderer = if coloured {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }

    /// Writes the report to standard error.
    pub fn print(&self) {
        use std::io::{IsTerminal, Write};
        let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        // With standard error gone there is nobody left to tell.
        let _ = writeln!(std::io::stderr(), "{}", self.render(coloured));
    }
}

fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, " ")
}

impl Machine {
    pub fn excerpt(&self, place: Place, label: &str) -> Option<Excerpt> {
        let (mut text, mut offset) = (self.text_at(place.origin)?, usize::from(place.offset));
        let (file, line, margin, screen) = match place.origin {
            Origin::Line { file, line } => (
                self.source.files[file as usize].name.clone(),
                line as usize + 1,
                0,
                None,
            ),
            Origin::Typed(index) => ("<input>".to_owned(), index as usize + 1, 0, None),
            Origin::Screen(number) => {
                let (file, screens) = self.source.holder(number)?;
                let row = offset / COLUMNS;
                (text, offset) = (text.chunks(COLUMNS).nth(row)?, offset % COLUMNS);
                let in_image =
                    screens.numbers.binary_search(&number).ok()? * crate::source::LINES + row + 1;
                let (line, margin) = screens
                    .origin(number, row)
                    .map_or((in_image, 0), |at| (at.line as usize, at.margin.into()));
                (file.name.clone(), line, margin, Some((number, row)))
            }
        };
        let (before, rest) = text.split_at_checked(offset)?;
        let (word, after) = rest.split_at(rest.len().min(place.length.into()));
        let (before, word) = (" ".repeat(margin) + &printable(before), printable(word));
        let marked = before.len()..before.len() + word.len();
        let text = before + &word + printable(after).trim_end();
        Some(Excerpt {
            file,
            line,
            text,
            marked,
            screen,
            label: label.to_owned(),
        })
    }

    /// Notes a warning about the word just read.
    pub fn warn(&mut self, message: &str) {
        let mut report = Report::new(Severity::Warning, message);
        report
            .excerpts
            .extend(self.input.place.and_then(|place| self.excerpt(place, "")));
        self.warnings.push(report);
    }

    /// The program's own definitions that are running, innermost first, with the place in each.
    fn running(&self) -> Vec<(&Definition, Option<Place>)> {
        let returns = self.return_stack().into_iter().rev().map(Addr);
        let running = std::iter::once(self.registers.ip)
            .chain(returns)
            .filter_map(|next| {
                let span = self
                    .provenance
                    .span_at(next - CELL)
                    .filter(|span| span.threaded)?;
                let definition = self.provenance.definition_at(span.start)?;
                (span.start >= self.provenance.system_end).then_some((definition, span.place))
            });
        running.collect()
    }

    /// Explains the `fault` that the machine has just stopped with.
    pub fn report(&self, fault: &Fault) -> Report {
        let mut report = Report::new(Severity::Error, fault.to_string());
        let running = if fault.is_in_text() {
            Vec::new()
        } else {
            self.running()
        };
        let mut places = vec![(self.input.place, "")];
        if let Some(&(definition, place)) = running.first() {
            report.message += &format!(", in `{}`", definition.name);
            places = vec![(place, "")];
            let mut callers: Vec<String> = running[1..]
                .iter()
                .map(|(caller, _)| format!("`{}`", caller.name))
                .collect();
            callers.dedup();
            callers.truncate(CALLERS_SHOWN);
            report.notes.extend(
                (!callers.is_empty()).then(|| format!("called from {}", callers.join(", from "))),
            );
        } else if !fault.is_in_text() && !self.input.word().is_empty() {
            report.message += &format!(", at `{}`", self.input.word());
        }
        if let Fault::Unclosed(_) | Fault::Unpaired(_) = fault {
            let opener = self
                .provenance
                .openers
                .iter()
                .rev()
                .find_map(|&opener| opener);
            places.push((opener, "this is still open"));
        }
        report.excerpts.extend(
            places
                .into_iter()
                .filter_map(|(place, label)| self.excerpt(place?, label)),
        );
        report
    }
}
