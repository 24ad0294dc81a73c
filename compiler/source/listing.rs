//! Listings: screens printed under headers, among titles, page breaks and prose.
//!
//! A *section* is a header and the lines up to the next. Margins and indentation are judged over
//! all the sections, since one screen seldom shows enough.

use std::collections::HashSet;

use forthc_runtime::source::{COLUMNS, LINES, Screen, Screens};

use super::clues::{continues, is_code, loaded_screens};
use super::encoding::Line;
use super::error::{Flaw, Warnings};
use super::header::Header;
use super::margin::{Layout, Margin, Vote};
use super::section::{fill_bare, fill_numbered, fill_rows, is_empty, trim_end};
use super::sheet::Sheets;

struct Section<'a> {
    header: Header,
    line: Line<'a>,
    body: &'a [Line<'a>],
    vote: Vote,
}

impl Section<'_> {
    /// Whether a program wrote it: exactly 16 lines under a comment, each of them a row.
    fn is_export(&self) -> bool {
        self.header.style.comment.is_some() && self.body.len() == LINES
    }
}

pub struct Listing<'a> {
    /// The lines above the first header.
    pub preamble: &'a [Line<'a>],
    /// Never empty.
    sections: Vec<Section<'a>>,
    vote: Vote,
}

impl<'a> Listing<'a> {
    /// Cuts `lines` at their headers, if they have any.
    pub fn find(lines: &'a [Line<'a>]) -> Option<Self> {
        let headers = headers(lines)?;
        let ends = headers
            .iter()
            .skip(1)
            .map(|next| next.0)
            .chain([lines.len()]);
        let section = |(&(index, header), end): (&(usize, Header), usize)| {
            let body = &lines[index + 1..end];
            Section {
                header,
                line: lines[index],
                body,
                vote: Vote::of(body),
            }
        };
        let sections: Vec<_> = headers.iter().zip(ends).map(section).collect();
        let vote = sections
            .iter()
            .map(|section| section.vote)
            .fold(Vote::default(), Vote::add);
        Some(Self {
            preamble: &lines[..headers[0].0],
            sections,
            vote,
        })
    }

    /// Whether the headers stand on lines of their own, and cannot be the title rows of fixed lines.
    pub fn breaks_grid(&self) -> bool {
        self.is_convincing()
            && self
                .sections
                .iter()
                .any(|section| !(section.line.number as usize - 1).is_multiple_of(LINES))
    }

    /// Whether the file is a listing, and not a plain text that happens to mention screens.
    pub fn is_convincing(&self) -> bool {
        let header = self.sections[0].header;
        let several = self.sections.len() > 1;
        if self.preamble.iter().any(|line| is_code(line.text)) {
            return header.style.comment.is_none()
                && (header.style.signed || self.vote.is_overwhelming());
        }
        if header.style.comment.is_none() {
            return header.is_certain() || several || self.vote.is_carried();
        }
        // Headers that are comments leave the file valid as plain text, so they need more to show.
        let fits = |section: &Section| trim_end(section.body).len() <= LINES;
        let full = self
            .sections
            .iter()
            .rev()
            .skip(1)
            .all(|section| section.body.len() >= LINES);
        let exported = header.style.signed && header.style.comment == Some('\\');
        (self.vote.is_carried() && (several || self.vote.is_overwhelming() || self.vote.bare == 0))
            || (several && self.is_chained())
            || (self.sections.iter().all(fits) && (exported || (several && full)))
    }

    /// Whether one screen loads another.
    fn is_chained(&self) -> bool {
        let held: HashSet<_> = self
            .sections
            .iter()
            .map(|section| section.header.number)
            .collect();
        let mut lines = self.sections.iter().flat_map(|section| section.body);
        lines.any(|line| {
            continues(line.text)
                || loaded_screens(line.text).any(|screen| held.contains(&screen.into()))
        })
    }

    fn has_margin(&self, section: &Section) -> bool {
        let own = section.vote;
        if section.is_export() {
            return own.is_overwhelming();
        }
        own.is_overwhelming()
            || (self.vote.is_carried()
                && Margin::all(section.body).iter().flatten().count() * 2 > own.bare)
    }

    /// The screens, and their numbers in the order of the file.
    pub fn read(&self, warnings: &mut Warnings) -> Result<(Screens, Vec<Screen>), Flaw> {
        let (numbered, bare): (Vec<_>, Vec<_>) = self
            .sections
            .iter()
            .partition(|section| self.has_margin(section));
        let margins: Vec<_> = numbered
            .iter()
            .flat_map(|section| rising(section.body))
            .collect();
        let layout = Layout::of(&margins);
        let indent = common_indent(&bare);

        let code_above = self.preamble.iter().filter(|line| is_code(line.text));
        let mut strays: Vec<_> = code_above.map(|line| line.number).collect();
        let (mut sheets, mut order) = (Sheets::default(), Vec::new());
        for section in &self.sections {
            let sheet = sheets.open(section.header.number as usize, section.line.number)?;
            order.push(sheet.number);
            if self.has_margin(section) {
                fill_numbered(sheet, section.body, &layout, &mut strays)?;
            } else if section.is_export() {
                fill_rows(sheet, section.body, indent)?;
            } else {
                fill_bare(sheet, section.body, indent, &mut strays)?;
            }
        }
        warnings.add_lines(&strays, "this line is on no screen, and is not read");
        Ok((sheets.finish(warnings), order))
    }
}

/// The index of each line that opens a screen, and its header, if there are any.
///
/// A title or a line of a screen may look like a header too. So the first header sets the style,
/// and a line in another style must be sure.
fn headers(lines: &[Line]) -> Option<Vec<(usize, Header)>> {
    let parse = |(index, line): (usize, &Line)| Some((index, Header::parse(line.text)?));
    let candidates: Vec<_> = lines.iter().enumerate().filter_map(parse).collect();
    let is_sure = |at: usize| {
        let (index, header) = candidates[at];
        let end = candidates.get(at + 1).map_or(lines.len(), |next| next.0);
        header.is_certain() || Vote::of(&lines[index + 1..end]).is_overwhelming()
    };
    // A remark above a sure header is a title, even if a screen has one like it.
    let opens_run = |at: usize| {
        let (index, header) = candidates[at];
        let mut later = (at + 1..candidates.len()).take(LINES);
        let next = later.find(|&next| {
            candidates[next].1.style == header.style
                || (candidates[next].0 <= index + LINES && is_sure(next))
        });
        next.is_some_and(|next| candidates[next].1.style == header.style)
    };
    let lead = (0..candidates.len())
        .find(|&at| is_sure(at) || opens_run(at))
        .unwrap_or(0);

    let mut headers = vec![*candidates.get(lead)?];
    for (at, &(index, header)) in candidates.iter().enumerate().skip(lead + 1) {
        let ((_, first), (last_index, last)) = (headers[0], headers[headers.len() - 1]);
        let is_title_row = header.style.comment.is_some()
            && header.number == last.number
            && index == last_index + 1;
        let follows = header.number.checked_sub(1) == Some(last.number);
        let is_alike = header.style == first.style
            && (header.style.signed || !header.titled || first.titled || follows);
        if !is_title_row && (is_alike || is_sure(at)) {
            headers.push((index, header));
        }
    }
    Some(headers)
}

/// The margins of a screen, as long as their numbers rise.
fn rising<'a>(body: &[Line<'a>]) -> impl Iterator<Item = Margin<'a>> {
    let mut next = 0;
    Margin::all(body)
        .into_iter()
        .flatten()
        .take_while(move |margin| margin.value >= std::mem::replace(&mut next, margin.value + 1))
}

/// The indentation that the page adds to screens without margins: the header's, or all that the
/// lines share if they would not fit otherwise.
fn common_indent(sections: &[&Section]) -> usize {
    let rows = || {
        sections
            .iter()
            .flat_map(|section| section.body.iter().take(LINES))
            .filter(|line| !is_empty(line) && !line.new_page)
    };
    let shared = rows().map(|line| line.indent()).min().unwrap_or(0);
    let page = sections
        .first()
        .map_or(0, |section| section.line.indent())
        .min(shared);
    if rows().all(|line| line.width() <= page + COLUMNS) {
        page
    } else {
        shared
    }
}
