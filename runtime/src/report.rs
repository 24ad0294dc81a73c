//! Messages about a program, which quote its text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{Place, Screen};
use crate::sys::stream::Stream;
use crate::sys::visible;

/// Something that has a program's text, and so can quote it.
pub trait Quote {
    /// The line of `place`, with `label` on its word, if that text is known.
    fn excerpt(&self, place: Place, label: &str) -> Option<Excerpt>;
}

/// One line of source with a word marked on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub file: String,
    /// The line of the file, from 1. A block image counts 16 lines to each of its screens.
    pub line: usize,
    pub text: String,
    /// The bytes of `text` to mark.
    pub marked: Range<usize>,
    /// The screen and its line, from 0, if the text is on one.
    pub screen: Option<(Screen, usize)>,
    pub label: String,
}

impl Excerpt {
    /// The first marked character, from 1.
    pub fn column(&self) -> usize {
        self.text[..self.marked.start].chars().count() + 1
    }

    pub fn word(&self) -> &str {
        &self.text[self.marked.clone()]
    }

    /// The label, and the place on the screen.
    fn caption(&self) -> Option<String> {
        match (self.screen, self.label.as_str()) {
            (None, "") => None,
            (None, label) => Some(label.to_owned()),
            (Some((screen, line)), "") => Some(format!("screen {screen}, line {line}")),
            (Some((screen, line)), label) => {
                Some(format!("{label} (screen {screen}, line {line})"))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Nothing need be wrong, as when a name is defined again.
    Notice,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub severity: Severity,
    pub message: String,
    /// The place to blame, then any that explain it.
    pub excerpts: Vec<Excerpt>,
    pub notes: Vec<String>,
    /// What might put it right.
    pub helps: Vec<String>,
}

impl Report {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: message.into(),
            excerpts: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    /// Adds the line of `place` to the report, if the place is known.
    pub fn quote(&mut self, text: &impl Quote, place: Option<Place>, label: &str) {
        self.excerpts
            .extend(place.and_then(|place| text.excerpt(place, label)));
    }

    pub fn render(&self, coloured: bool) -> String {
        let renderer = match coloured {
            true => Renderer::styled(),
            false => Renderer::plain(),
        };
        renderer.render(&[self.group()])
    }

    fn group(&self) -> Group<'_> {
        let level = match (self.severity, self.excerpts.first()) {
            (Severity::Error, _) => Level::ERROR,
            (Severity::Warning, _) => Level::WARNING,
            (Severity::Notice, None) => Level::NOTE,
            (Severity::Notice, Some(at)) => {
                let line = format!("{} ({}:{}:{})", self.message, at.file, at.line, at.column());
                return Group::with_title(
                    Level::NOTE.primary_title(visible::line(&line).into_owned()),
                );
            }
        };
        // An error's excerpts may be a chain of callers, whose order must show.
        let is_together = |a: &Excerpt, b: &Excerpt| {
            self.severity == Severity::Warning
                && (&a.file, a.line, &a.text) == (&b.file, b.line, &b.text)
        };
        let mut kinds = std::iter::once(AnnotationKind::Primary);
        let snippets = self.excerpts.chunk_by(is_together).map(|line| {
            let annotations = line.iter().map(|excerpt| {
                let kind = kinds.next().unwrap_or(AnnotationKind::Context);
                kind.span(excerpt.marked.clone())
                    .label(excerpt.caption().map(|it| visible::line(&it).into_owned()))
            });
            Snippet::source(&line[0].text)
                .path(visible::line(&line[0].file))
                .line_start(line[0].line)
                .annotations(annotations)
        });
        Group::with_title(level.primary_title(visible::lines(&self.message)))
            .elements(snippets)
            .elements(
                self.notes
                    .iter()
                    .map(|note| Level::NOTE.message(visible::lines(note))),
            )
            .elements(
                self.helps
                    .iter()
                    .map(|help| Level::HELP.message(visible::lines(help))),
            )
    }

    /// Writes the report to standard error.
    pub fn print(&self) {
        let text = self.render(Stream::Errors.takes_colour()) + "\n";
        // With standard error gone there is nobody left to tell.
        let _ = Stream::Errors.write(text.as_bytes());
    }
}
