//! What detection knows of each dialect: its names, and how readily it may be chosen.

use std::collections::HashSet;
use std::sync::{Arc, LazyLock, OnceLock};

use clap::ValueEnum;
use forthc_runtime::Stop;
use forthc_runtime::source::Source;
use forthc_runtime::vm::lexicon::Lexicon;

use crate::dialect::{Dialect, Entry};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// Many programs are in it, and the later words are supplied to them.
    Period,
    /// Few programs are in it, so one that has a word of its is likelier to be a vendor's.
    Rare,
    /// A standard that has the later words as its own, and whose programs are mostly on screens.
    Later,
    /// The same, for text files.
    Modern,
}

impl Family {
    pub fn is_standard(self) -> bool {
        matches!(self, Self::Later | Self::Modern)
    }
}

/// A dialect's names, in capitals.
pub(super) struct Names {
    /// Those that are found without calling up a vocabulary.
    own: HashSet<String>,
    supplied: HashSet<String>,
    pub lexicon: Arc<Lexicon>,
    pub word_leaves_address: bool,
    pub create_hides: bool,
}

impl Dialect {
    pub(super) fn family(self) -> Family {
        match self {
            Self::Forth79 | Self::Fig => Family::Period,
            Self::Ace | Self::Terse | Self::Terse82 | Self::Moore => Family::Rare,
            Self::Forth83 => Family::Later,
            Self::Forth2012 => Family::Modern,
        }
    }

    pub(super) fn names(self) -> &'static Names {
        static NAMES: LazyLock<Vec<OnceLock<Names>>> = LazyLock::new(|| {
            Vec::from_iter(Dialect::value_variants().iter().map(|_| OnceLock::new()))
        });
        let main = |entries: Vec<Entry>| {
            let apart = ["ASM", "ASSEMBLER", "EDITOR"];
            let main = entries
                .into_iter()
                .filter(|it| !apart.contains(&&*it.vocabulary));
            main.map(|it| it.name.to_ascii_uppercase()).collect()
        };
        NAMES[self as usize].get_or_init(|| {
            let (glossary, probe) = (self.glossary(), Source::from_text("", "CREATE PROBE"));
            let mut machine = self.boot(Arc::new(probe));
            let leaves_address = |it: &Entry| it.name == "WORD" && !it.effect.ends_with("--");
            Names {
                word_leaves_address: glossary.iter().any(leaves_address),
                create_hides: machine.run() == Stop::Done && machine.find("PROBE").is_none(),
                own: main(glossary),
                supplied: main(self.supplied()),
                lexicon: Arc::clone(&machine.provenance().lexicon),
            }
        })
    }
}

impl Names {
    /// By whole names, in capitals: a search in `moore` would take `SWAT` for `SWAP`.
    pub fn has(&self, key: &str) -> bool {
        self.own.contains(key)
    }

    pub fn supplies(&self, key: &str) -> bool {
        self.supplied.contains(key)
    }

    pub fn own(&self) -> impl Iterator<Item = &str> {
        self.own.iter().map(String::as_str)
    }
}
