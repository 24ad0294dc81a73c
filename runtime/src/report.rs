//! Messages about a program, which quote its text.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::sys::stream::Stream;
use crate::sys::visible;

use crate::Machine;
use crate::vm::provenance::Place;

pub use crate::diagnose::Excerpt;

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
    pub fn quote(&mut self, machine: &Machine, place: Option<Place>, label: &str) {
        self.excerpts
            .extend(place.and_then(|place| machine.excerpt(place, label)));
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
