//! The grammar as each dialect has it.
//!
//! Each dialect beyond `forth79` and fig's family has a file in `dialects/` that respells the grammar's words:
//!
//! ```text
//! C@ | B@
//! ' _ | ' _ 2+
//! COUNT
//! ```
//!
//! `_` is the word that follows, and a word alone on its line has no spelling. A production is left
//! out if it needs such a word, or one that the dialect lacks. One with the dialect's own tag stands
//! as it is written.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::sync::LazyLock;

use forthc::dialect::Dialect;
use forthc_runtime::Primitive;

use crate::grammar::{self, FILES, FOLDER, Production};

/// `fig` stands for its family, `falling` for a data stack that grows down, and `later` for the two
/// later standards.
const TAGS: [(Dialect, &[&str]); 7] = [
    (Dialect::Forth79, &["forth79", "falling"]),
    (Dialect::Fig, &["fig", "falling"]),
    (Dialect::Ace, &["fig", "ace"]),
    (Dialect::Terse, &["terse", "falling"]),
    (Dialect::Moore, &["moore", "falling"]),
    (Dialect::Forth83, &["forth83", "later", "falling"]),
    (Dialect::Forth2012, &["forth2012", "later", "falling"]),
];

/// Words that take the next one as a name, which must therefore stay one word.
const QUOTING: [&str; 3] = ["'", "COMPILE", "[COMPILE]"];

pub struct Speaker {
    pub dialect: Dialect,
    pub tags: &'static [&'static str],
    pub productions: Vec<Production>,
}

pub static SPEAKERS: LazyLock<[Speaker; 7]> = LazyLock::new(|| {
    TAGS.map(|(dialect, tags)| {
        let spellings = Spellings::of(dialect);
        let translate = |production: &Production| {
            let mut words = production.words.iter().flat_map(with_primitive).collect();
            if !production.tags.contains(dialect.name()) && !production.tags.contains("later") {
                words = spellings.respell(words)?;
            }
            Some(Production {
                words,
                ..production.clone()
            })
        };
        Speaker {
            dialect,
            tags,
            productions: FILES.productions.iter().filter_map(translate).collect(),
        }
    })
});

pub fn is_tag(tag: &str) -> bool {
    TAGS.iter().any(|(_, tags)| tags.contains(&tag))
}

/// Writes out `%NAME`, which runs the primitive of that name even if the dialect keeps it private.
fn with_primitive(&word: &&'static str) -> Vec<&'static str> {
    let Some(name) = word.strip_prefix('%') else {
        return vec![word];
    };
    let primitive = Primitive::ALL.iter().find(|it| it.describe().name == name);
    let code = primitive.expect(word).code();
    let text = format!("[[ 0 CONSTANT $p{code} {code} ' $p{code} 2 - ! ]] $p{code}");
    text.leak().split(' ').collect()
}

/// For each word that the dialect has in another form, or not at all.
#[derive(Default)]
struct Spellings(BTreeMap<&'static str, Option<Vec<&'static str>>>);

impl Spellings {
    fn of(dialect: Dialect) -> Self {
        if matches!(dialect, Dialect::Forth79 | Dialect::Fig | Dialect::Ace) {
            return Self::default();
        }
        let names = |dialect: Dialect| -> BTreeSet<String> {
            let entries = dialect.glossary().into_iter();
            let names = entries.map(|entry| entry.name);
            names.filter(|name| name.parse::<i16>().is_err()).collect()
        };
        let common = &names(Dialect::Forth79) | &names(Dialect::Fig);
        let lacking = (&common - &names(dialect)).into_iter();
        let mut spellings: BTreeMap<_, _> = lacking.map(|name| (&*name.leak(), None)).collect();
        let file = fs::read_to_string(format!("{FOLDER}/dialects/{}.txt", dialect.name()));
        for line in grammar::lines(file.unwrap().leak()) {
            let text = line.split_once(" |").map(|(_, text)| text);
            let words = text.map(|text| text.split_whitespace().collect());
            spellings.insert(line.split(' ').next().unwrap(), words);
        }
        Self(spellings)
    }

    fn respell(&self, words: Vec<&'static str>) -> Option<Vec<&'static str>> {
        let (mut words, mut spelt) = (words.into_iter(), Vec::new());
        while let Some(word) = words.next() {
            let mut spelling = self.spelling(word)?;
            if QUOTING.contains(&word) {
                let name = self.spelling(words.next()?)?;
                let outside = name.rsplit(|&word| word == "]]").next()?;
                if outside.len() != 1 || (outside.len() < name.len() && name[0] != "[[") {
                    return None;
                }
                match spelling.iter().position(|&word| word == "_") {
                    Some(blank) => drop(spelling.splice(blank..=blank, name)),
                    None => spelling.extend(name),
                }
            }
            spelt.extend(spelling);
        }
        Some(spelt)
    }

    fn spelling(&self, word: &'static str) -> Option<Vec<&'static str>> {
        self.0.get(word).cloned().unwrap_or(Some(vec![word]))
    }
}
