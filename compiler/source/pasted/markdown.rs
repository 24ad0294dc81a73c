//! Markdown, whose program is what stands between fences.

use crate::source::clues::{is_any, is_code};
use crate::source::encoding::Line;
use crate::source::error::Warnings;
use crate::source::header::{Header, Radix};

const LABELS: [&str; 6] = ["forth", "fth", "4th", "fs", "f", "fig-forth"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Fence,
    Prose,
    /// In a block that is labelled as Forth.
    Forth,
    Unlabelled,
    /// In a block that is labelled as something else.
    Other,
}

/// The label on a line that is a fence.
fn fence(line: &str) -> Option<&str> {
    let line = line.trim();
    if matches!(line, "{{{" | "}}}") {
        return Some("");
    }
    let label = line
        .strip_prefix("```")
        .or_else(|| line.strip_prefix("~~~"))?;
    let label = label.trim_start_matches('`').trim_start();
    let is_word = |c: char| c.is_ascii_alphanumeric() || "+-".contains(c);
    label.chars().all(is_word).then_some(label)
}

fn is_heading(line: &str) -> bool {
    line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
}

/// Without fences, the blocks are the lines that are indented, if any of those is code.
fn mark_indented(lines: &[Line], parts: &mut [Part]) {
    let is_indented = |line: &Line| line.indent() >= 4;
    if lines.iter().any(|it| is_indented(it) && is_code(it.text)) {
        for (line, part) in lines.iter().zip(parts) {
            *part = if is_indented(line) {
                Part::Unlabelled
            } else {
                *part
            };
        }
    }
}

/// Whether there are fences to drop. Among code, braces and tildes may be the program's own.
fn is_fence_alone(lines: &[Line], parts: &[Part]) -> bool {
    let mut fences = lines
        .iter()
        .zip(parts)
        .filter(|(_, part)| **part == Part::Fence);
    fences.any(|(line, _)| line.text.contains("```"))
}

/// The lines that hold the program. Headings that number screens are among them.
pub fn unfence<'a>(lines: Vec<Line<'a>>, warnings: &mut Warnings) -> Vec<Line<'a>> {
    let mut part = Part::Prose;
    let classify = |line: &Line| {
        let Some(label) = fence(line.text) else {
            return part;
        };
        part = match (part, label) {
            (Part::Prose, "") => Part::Unlabelled,
            (Part::Prose, _) if is_any(label, &LABELS) => Part::Forth,
            (Part::Prose, _) => Part::Other,
            _ => Part::Prose,
        };
        Part::Fence
    };
    let mut parts: Vec<_> = lines.iter().map(classify).collect();
    let first = lines.iter().find(|line| !line.is_blank());
    let is_document = first.is_some_and(|line| is_heading(line.text) || line.text == "---");
    if is_document && !parts.contains(&Part::Fence) {
        mark_indented(&lines, &mut parts);
    }
    let has_fences = parts.contains(&Part::Fence);
    let kinds = [Part::Forth, Part::Unlabelled, Part::Other];
    let program = kinds.into_iter().find(|kind| parts.contains(kind));
    // Where a paste has caught only some of the fences, they do not show what is prose.
    let is_loose = |(line, part): (&Line, &Part)| *part == Part::Prose && is_code(line.text);
    let is_clear = || (is_document && has_fences) || !lines.iter().zip(&parts).any(is_loose);
    let program = program.filter(|_| is_clear());
    if program.is_none() && !is_fence_alone(&lines, &parts) {
        return lines;
    }

    let (mut kept, mut skipped) = (Vec::new(), Vec::new());
    for (line, part) in lines.into_iter().zip(parts) {
        let is_header = || Header::parse(line.text, Radix::Decimal).is_some_and(Header::is_certain);
        match part {
            Part::Fence => {}
            _ if program.is_none_or(|program| program == part) => kept.push(line),
            Part::Prose if is_header() => kept.push(line),
            _ => skipped.extend((!line.is_blank()).then_some(line.number)),
        }
    }
    warnings.add_lines(
        &skipped,
        "this line is outside the Markdown's blocks of Forth, and is not read",
    );
    kept
}
