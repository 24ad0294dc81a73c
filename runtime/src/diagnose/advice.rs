//! Guesses at what would put a fault right.

use std::sync::Arc;

use super::{Inspector, distinct};
use crate::Fault;
use crate::report::Report;
use crate::source::COLUMNS;
use crate::source::{Origin, Place};
use crate::vm::layout::{DICTIONARY_LIMIT, user};
use crate::vm::lexicon::{Defines, Steers, Usage};

/// Knows more about an undefined name than a machine can. The compiler supplies one, so that no
/// executable has to carry every dialect's glossary.
pub type Adviser = Arc<dyn Fn(&str) -> Option<String> + Send + Sync>;

const NAMES_OFFERED: usize = 3;

/// Points out a character that typesetting has put in place of the ASCII one.
fn lookalike(name: &str) -> Option<String> {
    name.chars().find_map(|char| {
        let plain = match char {
            '“' | '”' | '„' | '″' => "`\"`",
            '‘' | '’' | '′' | '´' => "`'`",
            '‐'..='―' | '−' => "`-`",
            '×' | '∗' => "`*`",
            '\u{A0}' | '\u{2000}'..='\u{200B}' | '\u{3000}' => "a blank",
            _ => return None,
        };
        Some(format!(
            "it has U+{:04X}, which only looks like {plain}",
            u32::from(char)
        ))
    })
}

impl Inspector<'_> {
    pub(super) fn advise(&self, report: &mut Report, fault: &Fault) {
        let holds = |what, cells| format!("the {what} stack holds {cells} cells");
        let (data, returns) = (&self.core.data, &self.core.returns);
        match fault {
            Fault::Undefined(name) => self.advise_on_name(report, name),
            Fault::StackOverflow => report.notes.push(holds("data", data.depth() + data.room())),
            Fault::ReturnOverflow => {
                report
                    .notes
                    .push(holds("return", returns.depth() + returns.room()));
            }
            Fault::DictionaryFull => {
                let free = DICTIONARY_LIMIT
                    .0
                    .saturating_sub(self.dictionary().here().0);
                report.notes.push(format!("{free} bytes are free"));
            }
            _ => {}
        }
        report.helps.extend(self.text.suspected_initial_value());
    }

    fn advise_on_name(&self, report: &mut Report, name: &str) {
        if let Some(help) = self.out_of_sight(name) {
            return report.helps.push(help);
        }
        let elsewhere = self.unread_definition(name);
        report.quote(
            &self.text,
            elsewhere,
            "defined here, which has not been read",
        );
        if let Some(Origin::Screen(screen)) = elsewhere.map(|place| place.origin) {
            let help = format!("load screen {screen} first: with `{screen} LOAD`, or with --load");
            report.helps.push(help);
        }
        if elsewhere.is_none() {
            let guess = lookalike(name)
                .or_else(|| self.missing_blank(name))
                .or_else(|| self.near_names(name));
            report.helps.extend(guess);
            report.helps.extend(self.wrong_base(name));
        }
        let adviser = self.adviser;
        report.helps.extend(adviser.and_then(|advise| advise(name)));
        if !self.text.input.is_loading_source() {
            report.helps.extend(self.text.other_screens_to_load());
        }
    }

    /// Why a word that is in the dictionary was not found.
    fn out_of_sight(&self, name: &str) -> Option<String> {
        let newest = self.text.provenance.own_definitions().last();
        if self.dictionary().is_compiling()
            && newest.is_some_and(|open| open.name.eq_ignore_ascii_case(name))
        {
            return Some("a word is hidden until its `;`; `RECURSE` calls it from inside".into());
        }
        let (home, _) = self.dictionary().find_anywhere(name)?;
        let home = &self.text.provenance.definition_at(home)?.name;
        Some(format!(
            "it is in the vocabulary `{home}`, which is not being searched"
        ))
    }

    /// Where the source defines `name`, unless that definition has been made.
    fn unread_definition(&self, name: &str) -> Option<Place> {
        let is_ahead = |place: Place| match self.text.input.place() {
            Some(now) if now.origin == place.origin => place.offset > now.offset,
            _ => !self.text.input.has_read(self.text.source, place.origin),
        };
        let mut follows_definer = false;
        self.text.source.words().find_map(|(place, word)| {
            let is_definer = self.text.provenance.lexicon.usage(word).defines().is_some();
            let is_new_name = std::mem::replace(&mut follows_definer, is_definer);
            (is_new_name && word.eq_ignore_ascii_case(name.as_bytes()) && is_ahead(place))
                .then_some(place)
        })
    }

    /// Offers the visible names that the fewest slips of typing lead from, the newest first.
    pub fn near_names(&self, name: &str) -> Option<String> {
        let (typed, length) = (name.to_ascii_uppercase(), name.chars().count());
        let most = (length / 3).clamp(1, 3).min(length.saturating_sub(1));
        // A header may keep only the first characters of its name.
        let names = self.dictionary().visible_names().filter_map(|field| {
            Some(
                self.text
                    .provenance
                    .definition_of(self.dictionary().code_field(field))?
                    .name
                    .clone(),
            )
        });
        let mut near: Vec<_> = names
            .filter(|known| known.len().abs_diff(length) <= most)
            .map(|known| {
                (
                    strsim::osa_distance(&typed, &known.to_ascii_uppercase()),
                    known,
                )
            })
            .collect();
        let fewest = near
            .iter()
            .map(|&(slips, _)| slips)
            .min()
            .filter(|&slips| slips <= most)?;
        near.retain(|&(slips, _)| slips == fewest);
        let mut offered = distinct(near.into_iter().map(|(_, known)| known), String::clone);
        offered.truncate(NAMES_OFFERED);
        Some(format!("did you mean `{}`?", offered.join("` or `")))
    }

    /// Explains a name that is two words run together.
    fn missing_blank(&self, name: &str) -> Option<String> {
        let place = self.text.input.place();
        let on_screen = place.filter(|place| matches!(place.origin, Origin::Screen(_)));
        let to_margin = on_screen.map(|place| COLUMNS - usize::from(place.offset) % COLUMNS);
        if let Some((first, second)) = to_margin.and_then(|count| name.split_at_checked(count))
            && !second.is_empty()
        {
            return Some(format!(
                "a line's last column touches the next line: put a blank between `{first}` and `{second}`"
            ));
        }
        let lexicon = &self.text.provenance.lexicon;
        let opens = |usage: Usage| usage.takes_text() || usage.defines() == Some(Defines::Colon);
        // A name that is all letters is as likely to be the start of another name.
        let opened = (lexicon.names(opens))
            .filter(|opener| !opener.ends_with(char::is_alphabetic))
            .find_map(|opener| Some((opener, name.strip_prefix(opener)?)));
        let mut closers = lexicon.names(|usage| usage.steers == Some(Steers::EndsColon));
        let closed = || closers.find_map(|closer| Some((name.strip_suffix(closer)?, closer)));
        let (first, second) = opened.or_else(closed)?;
        (!first.is_empty() && !second.is_empty())
            .then(|| format!("words are set apart by blanks: write `{first} {second}`"))
    }

    fn wrong_base(&self, name: &str) -> Option<String> {
        let digits = name.strip_prefix('-').unwrap_or(name);
        let is_hex = digits.bytes().all(|char| char.is_ascii_hexdigit())
            && digits.bytes().any(|char| char.is_ascii_digit());
        let base = self.core.memory.cell(user::BASE);
        (is_hex && base < 16)
            .then(|| format!("it is no number in the present base, which is {base}"))
    }
}
