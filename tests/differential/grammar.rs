//! The grammar of the generated programs: every `.txt` file in `grammar/`. To add one, put it there.
//!
//! A rule is a line with its name, and then an indented line for each production:
//!
//! ```text
//! unary ( n -- n )
//!   3 | DUP {unary} {binary}
//!   1 exits fig | [[ : $w {unary} ;S ; ]] $w
//! ```
//!
//! A production has a weight, the tags that a program must have to use it, and Forth text in which
//! `{rule}` is a hole. [`crate::writer`] gives the other signs. A rule may be continued in any file.
//! A rule with a stack comment is a *phrase*: phrases nest, so they share out the program's size.
//! Every production must keep to that comment, and read no stack cell but its own: that is what
//! makes a program's result defined.
//!
//! A tag is a dialect's (see [`crate::dialects`]) or else a *topic*. A program has a few topics, so
//! that it is dense in those. Each mention in a line such as `favour: arrays loops` gives a topic
//! two more shares of the programs. The text is in the words that `forth79` and `fig` share, unless
//! a tag names a dialect.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::sync::LazyLock;

use crate::dialects::{self, Speaker};

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/differential");

pub type Tags = BTreeSet<&'static str>;

#[derive(Clone)]
pub struct Production {
    pub rule: &'static str,
    pub weight: u64,
    pub tags: Tags,
    pub words: Vec<&'static str>,
}

#[derive(Default)]
pub struct Files {
    pub productions: Vec<Production>,
    phrases: BTreeSet<&'static str>,
    pub favoured: Vec<&'static str>,
}

pub static FILES: LazyLock<Files> = LazyLock::new(|| {
    let entries = fs::read_dir(format!("{FOLDER}/grammar")).unwrap();
    let paths: BTreeSet<_> = entries.map(|entry| entry.unwrap().path()).collect();
    let mut files = Files::default();
    for path in paths {
        if path.extension().is_some_and(|it| it == "txt") {
            files.read(fs::read_to_string(path).unwrap().leak());
        }
    }
    let rules: Tags = files.productions.iter().map(|it| it.rule).collect();
    for name in files.productions.iter().flat_map(Production::holes) {
        assert!(rules.contains(name), "the grammar has no rule {name}");
    }
    files
});

/// The lines that are neither blank nor comments.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

impl Files {
    fn read(&mut self, text: &'static str) {
        let mut rule = "";
        for line in lines(text) {
            if let Some(topics) = line.strip_prefix("favour:") {
                self.favoured.extend(topics.split_whitespace());
            } else if let Some((head, text)) = line.split_once('|') {
                let mut head = head.split_whitespace();
                self.productions.push(Production {
                    rule,
                    weight: head.next().unwrap().parse().expect(line),
                    tags: head.collect(),
                    words: text.split_whitespace().collect(),
                });
            } else {
                rule = line.split(' ').next().unwrap();
                self.phrases.extend(line.contains('(').then_some(rule));
            }
        }
    }

    pub fn topics(&self) -> Tags {
        let tags = self.productions.iter().flat_map(|it| &it.tags).copied();
        tags.filter(|tag| !dialects::is_tag(tag)).collect()
    }
}

pub fn is_phrase(rule: &str) -> bool {
    FILES.phrases.contains(rule)
}

/// The rule that `word` is a hole for.
pub fn hole(word: &str) -> Option<&str> {
    word.strip_prefix('{')?.strip_suffix('}')
}

impl Production {
    pub fn holes(&self) -> impl Iterator<Item = &'static str> {
        self.words.iter().copied().filter_map(hole)
    }

    pub fn phrases(&self) -> u64 {
        self.holes().filter(|rule| is_phrase(rule)).count() as u64
    }
}

/// The productions that one program may use: those that it has the tags for, and can finish.
pub struct Grammar {
    rules: BTreeMap<&'static str, Vec<&'static Production>>,
}

impl Grammar {
    pub fn new(speaker: &'static Speaker, topics: &Tags) -> Self {
        let has = |tag: &&str| topics.contains(tag) || speaker.tags.contains(tag);
        let tagged = speaker.productions.iter();
        let mut waiting: Vec<_> = tagged.filter(|it| it.tags.iter().all(has)).collect();
        let mut rules = BTreeMap::<_, Vec<&Production>>::new();
        // Each round admits the productions whose derivations are one deeper.
        loop {
            let can_end = |rule| {
                rules
                    .get(rule)
                    .is_some_and(|all| all.iter().any(|it| it.weight > 0))
            };
            let ready = waiting.extract_if(.., |it| it.holes().all(can_end));
            let ready: Vec<_> = ready.collect();
            if ready.is_empty() {
                return Self { rules };
            }
            for production in ready {
                rules.entry(production.rule).or_default().push(production);
            }
        }
    }

    /// The shallowest come first.
    pub fn productions(&self, rule: &str) -> impl Iterator<Item = &'static Production> {
        self.rules[rule].iter().copied()
    }
}
