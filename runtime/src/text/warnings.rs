//! Things worth saying about a text that runs all the same.

use serde::{Deserialize, Serialize};

use super::{Reader, Text};
use crate::report::{Report, Severity};
use crate::source::Screen;
use crate::source::{Origin, Place};
use crate::vm::lexicon::{Defines, Steers};

/// The most that one machine says, so that a loop cannot fill memory with warnings.
const MAX_WARNINGS: usize = 1000;

const INITIAL_VALUE_HELP: &str = "fig-FORTH's `VARIABLE` takes a first value, and this one does \
    not: give --dialect fig, or store the value with `!`";

/// What the warnings must remember from word to word.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Watch {
    /// The places that have been spoken of.
    pub mentioned: Vec<Option<Place>>,
    /// The stack's depth before the word now running, and before the one before it.
    depths: [u16; 2],
    /// The word now running, if it is `VARIABLE` and follows a value.
    definer: Option<Place>,
    /// Each `VARIABLE` of this line that has left its value behind, and that value's depth.
    leftovers: Vec<(Place, u16)>,
}

impl Reader<'_> {
    /// Notes a warning about the word just read.
    pub fn warn(&mut self, message: &str) {
        self.remark(Report::new(Severity::Warning, message), self.input.place);
    }

    /// Says `report` of `place`, unless something has been said of that place before.
    fn remark(&mut self, mut report: Report, place: Option<Place>) {
        let mentioned = &mut self.input.watch.mentioned;
        if mentioned.len() == MAX_WARNINGS || mentioned.contains(&place) {
            return;
        }
        mentioned.push(place);
        report.quote(&self.text(), place, "");
        self.warnings.push(report);
    }

    /// Gives notice if `name`, which is about to be defined, will hide another word.
    pub(super) fn notice_redefinition(&mut self, name: &[u8]) {
        let is_program = self.provenance.words_read > 0;
        if is_program
            && self
                .dictionary()
                .visible_names()
                .any(|old| self.dictionary().is_named(old, name, false))
        {
            let message = format!("`{}` isn't unique", String::from_utf8_lossy(name));
            self.remark(Report::new(Severity::Notice, message), self.input.place);
        }
    }

    /// Looks out, as each word is read, for `5 VARIABLE X` where `VARIABLE` takes no value. The
    /// rest of the line may yet use it, as in `5 VARIABLE X  X !`.
    pub(super) fn watch_word(&mut self, word: &[u8]) {
        let (depth, compiling) = (
            self.disk.core.data.depth(),
            self.dictionary().is_compiling(),
        );
        let (usage, watch) = (self.provenance.lexicon.usage(word), &mut self.input.watch);
        watch.depths = [depth, watch.depths[0]];
        watch.leftovers.retain(|&(_, held)| held <= depth);
        let has_kept_depth = watch.definer.take().filter(|_| depth == watch.depths[1]);
        watch
            .leftovers
            .extend(has_kept_depth.map(|place| (place, depth)));
        if usage.defines() == Some(Defines::Variable) && !compiling && depth > watch.depths[1] {
            watch.definer = self.input.place;
        }
        if usage.defines() == Some(Defines::Colon) {
            self.warn_of_leftovers();
        }
    }

    pub(super) fn warn_of_leftovers(&mut self) {
        for (place, _) in std::mem::take(&mut self.input.watch.leftovers) {
            let message = "the number before `VARIABLE` stays on the stack, and is not stored";
            let mut report = Report::new(Severity::Warning, message);
            report.helps.push(INITIAL_VALUE_HELP.to_owned());
            self.remark(report, Some(place));
        }
    }

    /// Warns if the source loads a `screen` that is neither among its own nor in mass storage.
    pub(super) fn warn_if_missing(&mut self, screen: Screen, text: &[u8]) {
        let held = self.disk.source.extent();
        if !self.input.is_loading_source()
            || self.provenance.lexicon.usage(&self.input.word).steers == Some(Steers::NextScreen)
            || held.as_ref().is_some_and(|held| held.contains(&screen))
            || text.iter().any(|&char| char > b' ')
        {
            return;
        }
        let message = format!("no file has screen {screen}, so nothing is loaded from it");
        let mut report = Report::new(Severity::Warning, message);
        report.helps.extend(held.map(|held| {
            let (first, last) = held.into_inner();
            format!("the screens are {first} to {last}; --first-screen renumbers an image")
        }));
        self.remark(report, self.input.place);
    }

    /// A blank screen has had its warning from whatever chose it.
    pub(super) fn warn_of_empty_load(&mut self) {
        if !self.input.word.is_empty()
            && let Some(help) = self.text().other_screens_to_load()
        {
            let mut report = Report::new(Severity::Warning, "the load defines nothing");
            report.helps.push(help);
            self.remark(report, None);
        }
    }
}

impl Text<'_> {
    /// Help for a fault that came before the warning could.
    pub fn suspected_initial_value(&self) -> Option<String> {
        (!self.input.watch.leftovers.is_empty()).then(|| INITIAL_VALUE_HELP.to_owned())
    }

    /// Help for a load that has defined nothing, if it has left screens of text unread.
    pub fn other_screens_to_load(&self) -> Option<String> {
        if !self.provenance.own_definitions().is_empty() {
            return None;
        }
        let unread = self
            .source
            .words()
            .find_map(|(place, word)| match place.origin {
                Origin::Screen(screen)
                    if self.provenance.lexicon.usage(word).defines() == Some(Defines::Colon)
                        && !self.input.reached.contains(&screen) =>
                {
                    Some(screen)
                }
                _ => None,
            })?;
        Some(format!(
            "screen {unread} has definitions and was not loaded: choose screens with --load, \
             or number an image's first block with --first-screen"
        ))
    }
}
