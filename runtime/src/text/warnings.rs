//! Things worth saying about a text that runs all the same.

use serde::{Deserialize, Serialize};

use super::numeral::{Numeral, base};
use super::{Reader, Text};
use crate::report::{Report, Severity};
use crate::source::{COLUMNS, Origin, Place, Screen};

use crate::vm::lexicon::{Defines, Steers};

/// The most that one machine says, so that a loop cannot fill memory with warnings.
const MAX_WARNINGS: usize = 1000;

/// A program in fig-FORTH has dozens of variables with a first value, and all have one remedy.
const LEFTOVERS_TOLD: usize = 3;

/// The 1802 has no such instruction for register 0, and gives its opcode to `IDL`.
const LOAD_VIA_REGISTER: &[u8] = b"LDN,";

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
    /// How many of those have been spoken of.
    leftovers_told: usize,
    /// The last screen to end inside a definition, until it is known that the text goes on.
    open_screen: Option<Screen>,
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

    /// Looks at each word that the text interpreter reads. The end of the stream is an empty one.
    pub(super) fn watch_word(&mut self, word: &[u8]) {
        self.watch_variables(word);
        self.watch_screen_end(word);
        let doubt = (self.oversized_number(word))
            .or_else(|| self.joined_definitions(word))
            .or_else(|| self.idling_load(word));
        if let Some((message, help)) = doubt {
            self.warn_with(message, help, self.input.place);
        }
    }

    fn warn_with(&mut self, message: String, help: &str, place: Option<Place>) {
        let mut report = Report::new(Severity::Warning, message);
        report.helps.push(help.to_owned());
        self.remark(report, place);
    }

    fn oversized_number(&self, word: &[u8]) -> Option<(String, &'static str)> {
        let text = str::from_utf8(word).ok().filter(|text| text.len() > 3)?;
        let base = base(&self.disk.core.memory);
        let numeral = Numeral::plain(text, base).or_else(|| Numeral::later(text, base))?;
        if numeral.fits() || self.dictionary().find(text).is_some() {
            return None;
        }
        let (room, kept, help) = match numeral.is_double {
            true => (
                "two cells",
                i64::from(numeral.value as i32),
                "a double number has 32 bits",
            ),
            false => (
                "a cell",
                i64::from(numeral.value as i16),
                "a cell has 16 bits; a point after the digits makes a double number, of 32",
            ),
        };
        let room = match base {
            10 => room.to_owned(),
            _ => format!("{room} in base {base}"),
        };
        let message = match numeral.value.unsigned_abs() < i64::MAX as u64 {
            true => format!("`{text}` does not fit {room}, and is read as {kept}"),
            false => format!("`{text}` does not fit {room}"),
        };
        Some((message, help))
    }

    /// Where `;:` is no word, the error says this.
    fn joined_definitions(&self, word: &[u8]) -> Option<(String, &'static str)> {
        let place = self.input.place.filter(|_| word.len() == 2)?;
        let usage = |at: usize| self.provenance.lexicon.usage(&word[at..=at]);
        let is_joined = place.origin.screen().is_some()
            && usize::from(place.offset) % COLUMNS == COLUMNS - 1
            && usage(0).steers == Some(Steers::EndsColon)
            && usage(1).defines() == Some(Defines::Colon);
        let text = str::from_utf8(word).ok().filter(|_| is_joined)?;
        self.dictionary().find(text)?;
        Some((
            format!(
                "the `;` in column 64 touches the next line's `:`, and they are read as `{text}`"
            ),
            "put a blank between them",
        ))
    }

    fn idling_load(&self, word: &[u8]) -> Option<(String, &'static str)> {
        let core = &self.disk.core;
        let is_idle = word.eq_ignore_ascii_case(LOAD_VIA_REGISTER)
            && !self.dictionary().is_compiling()
            && core.data_cells().last() == Some(&0)
            && !self.provenance.is_own(self.dictionary().find("LDN,")?.0);
        is_idle.then(|| {
            (
                "`0 LDN,` loads nothing: its opcode is that of `IDL`, which waits for an interrupt"
                    .into(),
                "load through R0 with `0 LDA, 0 DEC,`, or write `IDL,` if that is meant",
            )
        })
    }

    /// Where no text follows, the error says this.
    fn watch_screen_end(&mut self, word: &[u8]) {
        let is_compiling = self.dictionary().is_compiling();
        if word.is_empty() {
            let screen = self.stream_origin().and_then(Origin::screen);
            let watch = &mut self.input.watch;
            watch.open_screen = watch.open_screen.or(screen).filter(|_| is_compiling);
        } else if let Some(screen) = self.input.watch.open_screen.take()
            && let Some(open) = self.provenance.own_definitions().last()
            && is_compiling
        {
            let message = format!(
                "screen {screen} ends inside the definition of `{}`",
                open.name
            );
            let help =
                "it goes on in the text that is read next: is its `;` missing, or in a comment?";
            self.warn_with(message, help, open.place);
        }
    }

    /// Looks out for `5 VARIABLE X` where `VARIABLE` takes no value. The rest of the line may yet
    /// use it, as in `5 VARIABLE X  X !`.
    fn watch_variables(&mut self, word: &[u8]) {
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
        let watch = &mut self.input.watch;
        let mut leftovers = std::mem::take(&mut watch.leftovers);
        leftovers.truncate(LEFTOVERS_TOLD - watch.leftovers_told);
        watch.leftovers_told += leftovers.len();
        for (place, _) in leftovers {
            let message = "the number before `VARIABLE` stays on the stack, and is not stored";
            self.warn_with(message.into(), INITIAL_VALUE_HELP, Some(place));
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
