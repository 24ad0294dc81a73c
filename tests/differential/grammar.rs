//! The grammar of the generated programs, which is read from the files in `grammar/`.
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
//! Its first production is its plainest, to which a failure shrinks. A rule with a stack comment is
//! a *phrase*: phrases nest, so they share out the program's size. Every production must keep to
//! that comment, and read no stack cell but its own: that is what makes a program's result defined.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use forthc::dialect::Dialect;

const FILES: [&str; 6] = [
    include_str!("grammar/program.txt"),
    include_str!("grammar/arithmetic.txt"),
    include_str!("grammar/memory.txt"),
    include_str!("grammar/returns.txt"),
    include_str!("grammar/stacks.txt"),
    include_str!("grammar/dictionary.txt"),
];

/// `fig` stands for its family, and `falling` for a data stack that grows down.
pub const DIALECTS: [(Dialect, [&str; 2]); 3] = [
    (Dialect::Forth79, ["forth79", "falling"]),
    (Dialect::Fig, ["fig", "falling"]),
    (Dialect::Ace, ["fig", "ace"]),
];

pub type Tags = BTreeSet<&'static str>;

#[derive(Default)]
pub struct Rule {
    pub is_phrase: bool,
    pub productions: Vec<Production>,
}

pub struct Production {
    pub rule: &'static str,
    pub weight: u64,
    pub tags: Tags,
    pub words: Vec<&'static str>,
}

static RULES: LazyLock<BTreeMap<&str, Rule>> = LazyLock::new(|| {
    let (mut rules, mut name) = (BTreeMap::<&str, Rule>::new(), "");
    let lines = FILES.iter().flat_map(|file| file.lines());
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let Some((head, text)) = line.split_once('|') else {
            name = line.split(' ').next().unwrap();
            rules.entry(name).or_default().is_phrase |= line.contains('(');
            continue;
        };
        let mut head = head.split_whitespace();
        rules.get_mut(name).unwrap().productions.push(Production {
            rule: name,
            weight: head.next().unwrap().parse().expect(line),
            tags: head.collect(),
            words: text.split_whitespace().collect(),
        });
    }
    rules
});

pub fn rule(name: &str) -> &'static Rule {
    RULES.get(name).unwrap_or_else(|| panic!("no rule {name}"))
}

/// The tags that are no dialect's. Each program has a few, so that it is dense in those.
pub fn topics() -> Tags {
    let productions = RULES.values().flat_map(|rule| &rule.productions);
    let tags = productions.flat_map(|production| production.tags.iter().copied());
    tags.filter(|tag| DIALECTS.iter().all(|(_, own)| !own.contains(tag)))
        .collect()
}

/// The rule that `word` is a hole for.
pub fn hole(word: &str) -> Option<&str> {
    word.strip_prefix('{')?.strip_suffix('}')
}

impl Rule {
    pub fn allowed(&'static self, tags: &Tags) -> impl Iterator<Item = &'static Production> {
        let all = self.productions.iter();
        all.filter(move |production| production.tags.is_subset(tags))
    }
}

impl Production {
    pub fn holes(&self) -> impl Iterator<Item = &'static Rule> {
        self.words.iter().copied().filter_map(hole).map(rule)
    }

    pub fn phrases(&self) -> u64 {
        self.holes().filter(|rule| rule.is_phrase).count() as u64
    }
}

/// The topics that try the optimiser rather than the lifter, and so get more than their share.
pub const FAVOURED: [&str; 7] = [
    "aliases", "arrays", "arrays", "extremes", "loops", "ranges", "small",
];
