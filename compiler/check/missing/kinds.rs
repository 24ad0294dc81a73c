//! The likely reason why a word is missing.

use std::collections::HashMap;

use forthc_runtime::Machine;
use forthc_runtime::diagnose::slips::{Known, known_names, misprint, near_names};
use forthc_runtime::source::{Origin, Place};
use forthc_runtime::text::numeral::Numeral;

use crate::detect::{about_code, is_mnemonic, is_vendors, processors};
use crate::skim::{Part, Survey, Token, Unknown};

const VENDORS: &str = "no dialect has it, so it is likely a vendor's word, or from a file that is \
    missing: define it in a file, and name that first";
const COMMENT: &str = "a comment ends at its first `)`, or with its line in a text file";
/// The most uses of a word that may be a slip.
const MOST_SLIPS: usize = 4;
const PROSE: &str = "this seems to be prose and not Forth: make it a comment, or leave it out";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Slip,
    /// It is defined, but too late or out of sight.
    Order,
    Dialect,
    Vendor,
    Code,
    Prose,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Slip,
        Self::Order,
        Self::Dialect,
        Self::Vendor,
        Self::Code,
        Self::Prose,
    ];

    /// What follows a count of such words.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Slip => "by a slip",
            Self::Order => "out of reach",
            Self::Dialect => "of another dialect",
            Self::Vendor => "of a vendor's",
            Self::Code => "in code for another processor",
            Self::Prose => "in prose",
        }
    }
}

pub(super) struct Verdict {
    pub kind: Kind,
    pub help: String,
    /// Where the program does define it.
    pub definition: Option<Place>,
}

impl Verdict {
    /// The help for `word` and all others like it.
    pub fn shared_help(&self, word: &Unknown) -> String {
        match self.kind {
            Kind::Vendor => "no dialect has them, so they are likely a vendor's words, or from a \
                file that is missing: define them in a file, and name that first"
                .into(),
            _ => self
                .help
                .replacen(&format!("`{}` is", word.name), "each is", 1),
        }
    }
}

pub(super) struct Judge<'j> {
    machine: &'j Machine,
    survey: &'j Survey,
    /// By name, in capitals: the definitions yet to come, and then those on screens that never do.
    definitions: HashMap<String, (Place, bool)>,
    /// The help for the program's machine code, if that is for another processor.
    foreign_code: Option<String>,
}

impl<'j> Judge<'j> {
    pub fn new(machine: &'j Machine, survey: &'j Survey) -> Self {
        let mut judge = Self {
            machine,
            survey,
            definitions: HashMap::new(),
            foreign_code: None,
        };
        let ahead = Vec::from_iter(judge.new_names().map(|it| (it.key(), (it.place, true))));
        let words = Vec::from_iter(machine.source().words());
        let unloaded = words.windows(2).filter_map(|pair| {
            let [(_, definer), (place, name)] = *pair else {
                return None;
            };
            let is_unread = place.origin.screen().is_some()
                && !machine.input().has_read(machine.source(), place.origin);
            machine.usage(definer).defines().filter(|_| is_unread)?;
            Some((
                String::from_utf8_lossy(name).to_ascii_uppercase(),
                (place, false),
            ))
        });
        judge.definitions = unloaded.rev().chain(ahead.into_iter().rev()).collect();

        let unknown = || {
            survey
                .needs
                .unknown
                .iter()
                .filter(|it| !survey.is_prose(it))
        };
        if unknown().any(|word| judge.is_mnemonic(word)) {
            let assembled = survey.tokens.iter().filter(|it| it.context.is_assembling);
            let names = assembled
                .map(|it| &it.text)
                .chain(unknown().map(|it| &it.name));
            let mut names = Vec::from_iter(names.map(String::as_str));
            names.sort_unstable();
            names.dedup();
            judge.foreign_code = Some(about_code(&processors(&names)));
        }
        judge
    }

    fn new_names(&self) -> impl DoubleEndedIterator<Item = &'j Token> + use<'j> {
        let tokens = self.survey.tokens.iter();
        tokens.filter(|it| matches!(it.part, Part::NewName(_)))
    }

    fn is_assembled(&self, word: &Unknown) -> bool {
        let mut uses = word.uses.iter();
        uses.any(|&index| self.survey.tokens[index].context.is_assembling)
    }

    fn is_mnemonic(&self, word: &Unknown) -> bool {
        is_mnemonic(&word.name, self.is_assembled(word))
    }

    pub fn verdict(&self, word: &Unknown) -> Verdict {
        let definition = self.definitions.get(&word.name.to_ascii_uppercase());
        let (kind, help) = match definition {
            _ if self.survey.is_prose(word) => (Kind::Prose, PROSE.to_owned()),
            Some(&(place, is_ahead)) => (Kind::Order, self.about_order(word, place, is_ahead)),
            None => self.guess(word),
        };
        Verdict {
            kind,
            help,
            definition: definition
                .map(|&(place, _)| place)
                .filter(|_| kind == Kind::Order),
        }
    }

    fn about_order(&self, word: &Unknown, definition: Place, is_ahead: bool) -> String {
        let mut earlier = self.survey.tokens[..word.uses[0]].iter();
        match definition.origin {
            _ if earlier.any(|it| it.place == definition) => {
                "a word is hidden until its `;`; `RECURSE` calls it from inside".into()
            }
            Origin::Screen(screen) if !is_ahead => {
                format!("load screen {screen} first: with `{screen} LOAD`, or with --load")
            }
            _ => "a word must be defined before it is used".into(),
        }
    }

    fn guess(&self, word: &Unknown) -> (Kind, String) {
        let (machine, name) = (self.machine, word.name.as_str());
        let first = &self.survey.tokens[word.uses[0]];
        if let Some(help) = &self.foreign_code
            && (self.is_assembled(word) || is_mnemonic(name, true))
        {
            return (Kind::Code, help.clone());
        }
        if let Some(help) = misprint(name, Some(first.place), &machine.provenance().lexicon) {
            return (Kind::Slip, help);
        }
        if name.ends_with(')') && !name.contains('(') {
            return (Kind::Slip, COMMENT.to_owned());
        }
        let origin = machine.adviser.as_ref().and_then(|advise| advise(name));
        let origin = origin.filter(|_| !is_mnemonic(name, true));
        let ahead = self.new_names().rev().map(|it| Known {
            name: &it.text,
            is_own: true,
        });
        // The load may have stopped inside a definition, whose name is hidden until its end.
        let newest = machine.provenance().own_definitions().last();
        let open = newest.map(|it| Known {
            name: &it.name,
            is_own: true,
        });
        let known = ahead
            .chain(open)
            .chain(known_names(machine.dictionary(), machine.provenance()));
        let near = near_names(name, known.filter(|it| it.is_own || origin.is_none()));
        // Nobody makes the same slip again and again.
        let near = near.filter(|_| word.uses.len() <= MOST_SLIPS);
        let home = machine.dictionary().find_anywhere(name);
        let home = home.and_then(|(home, _)| machine.provenance().definition_at(home));
        if let Some(home) = home.filter(|_| origin.is_none()) {
            let help = format!(
                "it is in the vocabulary `{}`, which is not being searched",
                home.name
            );
            return (Kind::Order, help);
        }
        let is_hex = name.contains(char::is_numeric) && Numeral::plain(name, 16).is_some();
        match (origin, near) {
            (Some(origin), _) if is_vendors(name) => (Kind::Vendor, origin),
            (Some(origin), _) => (Kind::Dialect, origin),

            (None, Some(near)) => (Kind::Slip, near),
            _ if is_hex => {
                let base = first.context.base;
                (
                    Kind::Slip,
                    format!("it is no number in the present base, which is {base}"),
                )
            }
            _ => (Kind::Vendor, VENDORS.to_owned()),
        }
    }
}
