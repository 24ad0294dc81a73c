//! Listings: screens printed under headers, among titles, page breaks and prose.
//!
//! A *section* is a header and the lines up to the next. Those that belong to the screen are its
//! rows; the rest are *strays*, which are reported and not loaded.

use forthc_runtime::source::{COLUMNS, LINES, Screen, Screens};

use super::clues::{continues, is_code, loaded_screens};
use super::encoding::Line;
use super::error::{Fault, Flaw, Warnings};
use super::header::{Header, is_rule};
use super::margin::{Layout, Margin, Vote};
use super::sheet::{Sheet, Sheets};

struct Section<'a> {
    header: Header,
    line: Line<'a>,
    body: &'a [Line<'a>],
    vote: Vote,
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
        let candidates: Vec<_> = lines
            .iter()
            .enumerate()
            .filter_map(|(index, line)| Some((index, Header::parse(line.text)?)))
            .collect();
        let sure = |at: usize| {
            let (index, header): (usize, Header) = candidates[at];
            let end = candidates.get(at + 1).map_or(lines.len(), |next| next.0);
            header.is_certain() || Vote::of(&lines[index + 1..end]).is_overwhelming()
        };
        // The first header sets the style. A title may mention a screen, so prefer one that is sure,
        // unless a run of like headers came before it.
        let first_sure = (0..candidates.len()).find(|&at| sure(at));
        let before = &candidates[..first_sure.unwrap_or(candidates.len())];
        let is_run = |at: usize| {
            let style = candidates[at].1.style;
            candidates[at + 1..]
                .iter()
                .take(LINES)
                .any(|(_, next)| next.style == style)
        };
        let lead = (0..before.len()).find(|&at| is_run(at)).filter(|&at| {
            first_sure.is_none_or(|sure| {
                before[at].1.style == candidates[sure].1.style
                    || candidates[sure].0 > before[at].0 + LINES
            })
        });
        let lead = lead.or(first_sure).unwrap_or(0);

        let mut headers = vec![*candidates.get(lead)?];
        for (at, &(index, header)) in candidates.iter().enumerate().skip(lead + 1) {
            let (first, last) = (headers[0].1, headers[headers.len() - 1].1);
            let expected = header.style.signed
                || !header.titled
                || first.titled
                || header.number.checked_sub(1) == Some(last.number);
            if (header.style == first.style && expected) || sure(at) {
                headers.push((index, header));
            }
        }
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
        let held: std::collections::HashSet<_> = self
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
        own.is_overwhelming()
            || (self.vote.is_carried() && own.numbered > 0 && own.numbered * 2 >= own.bare)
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
            } else {
                fill_bare(sheet, section.body, indent, &mut strays)?;
            }
        }
        warnings.add_lines(&strays, "this line is on no screen, and is not read");
        Ok((sheets.finish(warnings), order))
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

fn is_empty(line: &Line) -> bool {
    line.is_blank() || is_rule(line.text)
}

fn trim_end<'a>(body: &'a [Line<'a>]) -> &'a [Line<'a>] {
    &body[..body
        .iter()
        .rposition(|line| !is_empty(line))
        .map_or(0, |last| last + 1)]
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

fn fill_numbered(
    sheet: &mut Sheet,
    body: &[Line],
    layout: &Layout,
    strays: &mut Vec<u32>,
) -> Result<(), Flaw> {
    let screen = sheet.number;
    let margins = Margin::all(body);
    let last = margins.iter().rposition(Option::is_some).unwrap_or(0);
    let (mut next, mut under_text) = (0, false);
    for (index, (&line, margin)) in body.iter().zip(&margins).enumerate() {
        let row = margin.and_then(|margin| margin.value.checked_sub(layout.top));
        let follows_text = std::mem::take(&mut under_text) && !line.new_page;
        match margin.zip(row) {
            Some((margin, row)) if (next..LINES).contains(&row) => {
                sheet.set(row, line, layout.text_column(margin))?;
                (next, under_text) = (row + 1, !margin.text().is_empty());
            }
            Some((_, LINES)) if next == LINES && follows_text => {
                return Err(Fault::LongScreen(screen).at(line.number));
            }
            // A number below the last row is a page's, unless more follow it.
            Some((margin, _))
                if index < last || is_code(margin.text()) || (next < LINES && follows_text) =>
            {
                return Err(Fault::OutOfOrder {
                    screen,
                    found: margin.value,
                }
                .at(line.number));
            }
            _ if is_empty(&line) => {}
            _ if follows_text && (is_code(line.text) || (index < last && next < LINES)) => {
                return Err(Fault::Unnumbered(screen).at(line.number));
            }
            _ => strays.push(line.number),
        }
    }
    Ok(())
}

fn fill_bare(
    sheet: &mut Sheet,
    body: &[Line],
    indent: usize,
    strays: &mut Vec<u32>,
) -> Result<(), Flaw> {
    let body = &body[usize::from(body.first().is_some_and(|line| is_rule(line.text)))..];
    // The screen ends at a page break or at a gap after its last row, if only prose follows.
    let code_end = body
        .iter()
        .rposition(|line| is_code(line.text))
        .map_or(0, |last| last + 1);
    let ends_screen = |index: usize| {
        body[index].new_page
            || (index >= LINES && (is_empty(&body[index]) || is_empty(&body[index - 1])))
    };
    let (rows, below) = body.split_at(
        (code_end..body.len())
            .find(|&index| ends_screen(index))
            .unwrap_or(body.len()),
    );
    strays.extend(
        below
            .iter()
            .filter(|line| !is_empty(line))
            .map(|line| line.number),
    );

    let mut rows = trim_end(rows).to_vec();
    if rows.len() > LINES {
        // Pasting may have put blank lines under the header, or between all the rows.
        let gap = rows.iter().take_while(|line| line.is_blank()).count();
        rows.drain(..gap.min(rows.len() - LINES));
        if rows.len() > LINES && rows.iter().skip(1).step_by(2).all(|line| line.is_blank()) {
            rows = rows.into_iter().step_by(2).collect();
        }
    }
    if let Some(extra) = rows.iter().skip(LINES).find(|line| !line.is_blank()) {
        return Err(Fault::LongScreen(sheet.number).at(extra.number));
    }
    for (row, &line) in rows.iter().enumerate() {
        sheet.set(row, line, indent.min(line.indent()))?;
    }
    Ok(())
}
