//! Listings: screens printed under headers, among titles, page breaks and prose.
//!
//! A *section* is a header and the lines up to the next. Margins and indentation are judged over
//! all the sections, since one screen seldom shows enough.

use std::collections::HashSet;

use forthc_runtime::source::LINES;

use super::clues::{continues, is_code, loaded_screens, may_be_code};
use super::encoding::Line;
use super::error::{Flaw, Warnings};
use super::header::{Header, Radix};
use super::headers;
use super::margin::{Layout, Margin, Vote};
use super::page::{common_height, common_indent, narrow_width};
use super::section::{bare_rows, numbered_rows, plain_rows, trim_end};
use super::sheet::{Pages, Sheet, Sheets};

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
    radix: Radix,
}

impl<'a> Listing<'a> {
    /// Cuts `lines` at their headers, if they have any.
    pub fn find(lines: &'a [Line<'a>]) -> Option<Self> {
        let (headers, radix) = headers::find(lines)?;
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
            radix,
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
            || (several && self.is_chained() && !self.is_ragged())
            || (self.sections.iter().all(fits) && (exported || (several && full)))
    }

    /// Whether many sections are longer than the screens of any one machine could be.
    fn is_ragged(&self) -> bool {
        let bodies: Vec<_> = self.sections.iter().map(|section| section.body).collect();
        let height = common_height(&bodies);
        let mut lengths: Vec<_> = bodies.iter().map(|body| body.len()).collect();
        lengths.sort_unstable();
        let usual = lengths.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
        let usual = usual.filter(|run| run.len() >= 3).map_or(0, |run| run[0]);
        let is_over =
            |body: &&&[Line]| body.iter().filter(|it| !it.is_blank()).count() > height.max(usual);
        bodies.iter().filter(is_over).count() * 4 > bodies.len()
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
        (own.is_overwhelming() && (own.is_counting() || self.vote.is_carried()))
            || (self.vote.is_carried()
                && Margin::all(section.body).iter().flatten().count() * 2 > own.bare)
    }

    pub fn read(&self, warnings: &mut Warnings) -> Result<Pages, Flaw> {
        let (numbered, bare): (Vec<_>, Vec<_>) = self
            .sections
            .iter()
            .partition(|section| self.has_margin(section));
        let margins: Vec<_> = numbered
            .iter()
            .flat_map(|section| rising(section.body))
            .collect();
        let layout = Layout::of(&margins);
        let bodies: Vec<_> = bare.iter().map(|section| section.body).collect();
        let indent = common_indent(&bodies, bare.first().map_or(0, |it| it.line.indent()));
        let height = common_height(&bodies);

        // A title may share a header's line, but code there would be lost.
        let above = self.preamble.iter().filter(|line| may_be_code(line.text));
        let headers = self.sections.iter().map(|section| &section.line);
        let beside = headers.filter(|line| is_code(line.text));
        let mut strays: Vec<_> = above.chain(beside).map(|line| line.number).collect();
        let (mut read, mut wrapped) = (Vec::new(), Vec::new());
        for section in &self.sections {
            let sheet = Sheet::open(section.header.number as usize, section.line.number)?;
            let rows = if self.has_margin(section) {
                numbered_rows(
                    sheet.number,
                    section.body,
                    &layout,
                    &mut strays,
                    &mut wrapped,
                )
            } else if section.is_export() {
                Ok(plain_rows(section.body, indent))
            } else {
                Ok(bare_rows(section.body, indent, height, &mut strays))
            };
            read.push((sheet, rows));
        }
        let is_tall = if numbered.is_empty() {
            height > LINES
        } else {
            layout.rows > LINES
        };
        let all_rows = read.iter().flat_map(|(_, rows)| rows).flatten();
        let narrow = narrow_width(all_rows).filter(|_| is_tall);
        let mut sheets = Sheets::default();
        for (mut sheet, rows) in read {
            match rows.and_then(|rows| sheet.fill(&rows, narrow)) {
                Ok(()) => sheets.add(sheet),
                Err(flaw) => sheets.add_damaged(sheet, flaw),
            }
        }
        warnings.add_lines(
            &wrapped,
            "this line has no number in the margin, and is read as the end of the one above",
        );
        if self.radix == Radix::Hex {
            warnings.add(
                "the screens' numbers are read as hex; flags and messages have them in decimal",
            );
        }
        strays.sort_unstable();
        warnings.add_lines(&strays, "this line is on no screen, and is not read");
        sheets.finish(warnings)
    }
}

/// The margins of a screen, as long as their numbers rise.
fn rising<'a>(body: &[Line<'a>]) -> impl Iterator<Item = Margin<'a>> {
    let mut next = 0;
    Margin::all(body)
        .into_iter()
        .flatten()
        .take_while(move |margin| margin.value >= std::mem::replace(&mut next, margin.value + 1))
}
