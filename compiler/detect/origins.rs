//! Where a word that a dialect lacks is likely to come from.

use std::sync::{Arc, OnceLock};

use clap::ValueEnum;
use forthc_runtime::diagnose::Adviser;
use forthc_runtime::diagnose::slips::{Known, near_names};
use forthc_runtime::source::Source;
use forthc_runtime::text::numeral::Numeral;

use super::case::Case;
use super::family::Family;
use super::foreign::{about_code, about_word, is_mnemonic, processors};
use super::listed;
use super::trial::Trial;
use crate::dialect::Dialect;

struct Origins {
    dialect: Dialect,
    source: Arc<Source>,
    is_strict: bool,
    has_z80: bool,
    /// The dialects that the program as a whole suits better.
    better: OnceLock<Vec<Dialect>>,
}

/// Knows where the words come from that `dialect` lacks for `source`.
pub(crate) fn adviser(
    dialect: Dialect,
    source: Arc<Source>,
    is_strict: bool,
    has_z80: bool,
) -> Adviser {
    let origins = Origins {
        dialect,
        source,
        is_strict,
        has_z80,
        better: OnceLock::new(),
    };
    Arc::new(move |name| origins.of(name))
}

impl Origins {
    fn of(&self, name: &str) -> Option<String> {
        let (key, names) = (name.to_ascii_uppercase(), self.dialect.names());
        if let Some(advice) = self.about_z80(&key) {
            return Some(advice.into());
        }
        if names.has(&key) {
            return Some(
                "the dialect has it, but the program has cut it off from the search".into(),
            );
        }
        let is_later_number = Numeral::later(name, 10).is_some();
        if self.is_strict && (names.supplies(&key) || is_later_number) {
            return Some(format!(
                "`{name}` is from a later Forth, and is supplied without --strict"
            ));
        }
        if let Some(advice) = self.dialect.board_with(name) {
            return Some(advice);
        }
        let has_code = self.mentions("CODE") || self.mentions("ASSEMBLER");
        if !self.has_z80 && is_mnemonic(&key, has_code) {
            return Some(about_code(&processors(&[&key])));
        }
        self.other_dialects(name, &key).or_else(|| about_word(name))
    }

    /// The dialect's names are those that it has on its usual processor, with that one's assembler.
    fn about_z80(&self, key: &str) -> Option<&'static str> {
        let is_assemblers = [
            "CODE",
            ";CODE",
            "END-CODE",
            "ASSEMBLER",
            "GO",
            "QON",
            "QOFF",
            "?EF",
        ]
        .contains(&key);
        (self.has_z80 && is_assemblers).then_some(match self.dialect {
            Dialect::Fig => "with the Z80, `fig` has no assembler and no pins: load the program's own assembler first",
            _ => "that is a word of the 1802's; the Z80's code starts with `CODE` and needs no ending but `NEXT`",
        })
    }

    fn mentions(&self, name: &str) -> bool {
        let mut words = self.source.words();
        words.any(|(_, word)| word.eq_ignore_ascii_case(name.as_bytes()))
    }

    fn other_dialects(&self, name: &str, key: &str) -> Option<String> {
        let mut homes = Dialect::value_variants().to_vec();
        homes.retain(|it| it.names().has(key));
        let own = self.dialect.names().own();
        let is_slip = near_names(
            key,
            own.map(|name| Known {
                name,
                is_own: false,
            }),
        )
        .is_some();
        // What is typed after the program can be judged only by itself.
        let is_typed = !homes.is_empty() && !self.mentions(name);
        let is_worth_trying = |it: &&Dialect| match is_typed {
            true => !is_slip,
            false => self.better().contains(it),
        };
        let flags = homes.iter().filter(is_worth_trying);
        let flags = Vec::from_iter(flags.map(|it| format!("--dialect {it}")));
        if !flags.is_empty() {
            return Some(format!(
                "`{name}` is a word of another dialect: try {}",
                flags.join(" or ")
            ));
        }
        let common = homes.iter().filter(|it| it.family() != Family::Rare);
        let common = Vec::from_iter(common.map(|it| it.name()));
        (!common.is_empty() && !is_slip).then(|| {
            format!(
                "`{name}` is a word of another dialect, {}, but the rest of the program does not point there",
                listed(&common, "or")
            )
        })
    }

    fn better(&self) -> &[Dialect] {
        self.better.get_or_init(|| {
            let trial = |dialect| Trial::skimmed(dialect, &self.source, &[]);
            let (holder, mut others) = (trial(self.dialect), Dialect::value_variants().to_vec());
            others.retain(|&it| Case::of(&trial(it), &holder, false).wins());
            others
        })
    }
}
