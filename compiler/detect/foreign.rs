//! What is known of the Forths and the processors that `forthc` does not have.

use clap::ValueEnum;
use forthc_runtime::vm::lexicon::Usage;

use super::family::Family;
use crate::dialect::{Dialect, usual};

const FOREIGN: &str = include_str!("foreign.txt");

/// The title and the words of each section of that file that is of this `kind`.
fn sections(kind: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = FOREIGN.split("\n## ").skip(1);
    let of_kind = sections.filter_map(move |it| it.strip_prefix(kind)?.split_once('\n'));
    of_kind.map(|(title, words)| (title.trim(), words))
}

fn lists(words: &str, name: &str) -> bool {
    let mut words = words.split_whitespace();
    words.any(|word| word.eq_ignore_ascii_case(name))
}

/// The title of the first section of this `kind` that has `name`.
fn title(kind: &str, name: &str) -> Option<&'static str> {
    sections(kind).find_map(|(title, words)| lists(words, name).then_some(title))
}

/// Whether a later word is one that programmers of every period added to their systems.
pub(super) fn is_everyday(name: &str) -> bool {
    title("everyday", name).is_some()
}

pub(crate) fn is_vendors(name: &str) -> bool {
    title("vendor", name).is_some()
}

/// What a word that a dialect lacks does with the text after it, where it is at home.
pub(crate) fn usage_elsewhere(key: &str) -> Option<Usage> {
    let common = Dialect::value_variants()
        .iter()
        .filter(|it| it.family() != Family::Rare);
    let at_home = || {
        let mut usages = common.map(|it| it.names().lexicon.usage(key));
        usages.find(|usage| usage.parses.is_some() || usage.steers.is_some())
    };
    title("like", key).map(usual).or_else(at_home)
}

/// Says which Forth `name` is known from.
pub(super) fn about_word(name: &str) -> Option<String> {
    let dialect = title("dialect", name);
    let vendors = || {
        let purpose = title("vendor", name)?;
        Some(format!(
            "`{name}` is a vendor's word, for {purpose}: define it in a file, and name that first"
        ))
    };
    let help = dialect
        .map(|it| format!("`{name}` is a word of another dialect, {it}, and is not supplied"));
    help.or_else(vendors)
}

/// The processors whose assemblers know the most of `names`, if any knows one.
pub(crate) fn processors(names: &[&str]) -> Vec<&'static str> {
    let knows = |words, name: &str| lists(words, name.strip_suffix(',').unwrap_or(name));
    let count = |words| names.iter().filter(|name| knows(words, name)).count();
    let counts = Vec::from_iter(sections("processor").map(|(name, words)| (name, count(words))));
    let most = counts.iter().map(|&(_, count)| count).max().unwrap_or(0);
    let best = counts
        .into_iter()
        .filter(|&(_, count)| count == most.max(1));
    best.map(|(name, _)| name).collect()
}

/// Whether `name` is from another processor's assembler. Without its comma, only being `near_code`
/// makes that likely.
pub(crate) fn is_mnemonic(name: &str, near_code: bool) -> bool {
    (near_code || name.ends_with(',')) && !processors(&[name]).is_empty()
}

/// What to do about code for one of these `processors`.
pub(crate) fn about_code(processors: &[&str]) -> String {
    let which = match processors {
        [] | [_, _, _, ..] => String::new(),
        few => format!(", the {}", few.join(" or the ")),
    };
    let remedy = match processors
        .iter()
        .any(|it| it.contains("Z80") || it.contains("8080"))
    {
        true => {
            "give --cpu z80 in `terse`, or in `fig` with the program's own assembler, or rewrite it in Forth"
        }
        false => "rewrite it in Forth",
    };
    format!(
        "this is code for another processor{which}: `CODE` words run on an RCA 1802 here, so {remedy}"
    )
}
