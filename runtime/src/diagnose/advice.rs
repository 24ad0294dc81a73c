//! Guesses at what would put a fault right.

use std::sync::Arc;

use super::slips::{Known, known_names, misprint, near_names};
use super::{ForeignCode, Inspector};
use crate::Fault;
use crate::report::Report;
use crate::source::{Origin, Place};
use crate::vm::fault::CodeFault;
use crate::vm::layout::user;

/// Knows which other Forth an undefined name comes from. The compiler supplies one, so that no
/// executable has to carry every dialect's glossary.
pub type Adviser = Arc<dyn Fn(&str) -> Option<String> + Send + Sync>;

impl Inspector<'_> {
    pub(super) fn advise(&self, report: &mut Report, fault: &Fault) {
        let holds = |what, cells| format!("the {what} stack holds {cells} cells");
        let (data, returns) = (&self.core.data, &self.core.returns);
        match fault {
            Fault::Undefined(name) => self.advise_on_name(report, name),
            Fault::Code(fault) => self.advise_on_code(report, fault),
            Fault::StackOverflow => report.notes.push(holds("data", data.depth() + data.room())),
            Fault::ReturnOverflow => {
                report
                    .notes
                    .push(holds("return", returns.depth() + returns.room()));
            }
            Fault::DictionaryFull => {
                let limit = self.text.provenance.dictionary_limit(&self.core.memory);
                let free = limit.0.saturating_sub(self.dictionary().here().0);
                report.notes.push(format!("{free} bytes are free"));
            }
            _ => {}
        }
        report.helps.extend(self.text.suspected_initial_value());
    }

    fn advise_on_name(&self, report: &mut Report, name: &str) {
        if let Some(help) = self.out_of_sight(name) {
            // fig-FORTH's `R` is also a command of the editor.
            let origin = self.adviser.and_then(|advise| advise(name));
            let is_homonym = self
                .dictionary()
                .find_anywhere(name)
                .is_some_and(|(home, _)| !self.text.provenance.is_own(home));
            return report.helps.extend(
                origin
                    .filter(|_| is_homonym && !name.ends_with(','))
                    .into_iter()
                    .chain([help]),
            );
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
            report.helps.extend(self.guesses(name));
        }
        if !self.text.input.is_loading_source() {
            report.helps.extend(self.text.other_screens_to_load());
        }
    }

    /// A word of another Forth is no slip for one of this dialect's, however near they are.
    fn guesses(&self, name: &str) -> Vec<String> {
        let place = self.text.input.place();
        if let Some(help) = misprint(name, place, &self.text.provenance.lexicon) {
            return vec![help];
        }
        let origin = self.adviser.and_then(|advise| advise(name));
        let known = (self.visible_names()).filter(|it| it.is_own || origin.is_none());
        let guesses = [near_names(name, known), self.wrong_base(name), origin];
        guesses.into_iter().flatten().collect()
    }

    /// Machine code for another processor fails in ways that say nothing of the cause.
    fn advise_on_code(&self, report: &mut Report, fault: &CodeFault) {
        let provenance = self.text.provenance;
        let mut own = provenance.own_definitions().iter().rev();
        let word = own.find(|word| fault.blames(&word.name));
        let code = word.and_then(|word| ForeignCode::of(word, &self.core.memory, provenance));
        if let Some(code) = code {
            report.message = report.message.replacen(&fault.0, &code.to_string(), 1);
            report
                .notes
                .extend(code.processor.is_none().then(|| fault.to_string()));
            report.helps.push(code.help().to_owned());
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
        near_names(name, self.visible_names())
    }

    fn visible_names(&self) -> impl Iterator<Item = Known<'_>> {
        known_names(self.dictionary(), self.text.provenance)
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
