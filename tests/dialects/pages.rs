//! Generates `docs/glossary/DIALECT.md` from each dialect's source, and holds the files to that.
//!
//! `FORTHC_BLESS=1 cargo test --test dialects` rewrites them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::{env, fs};

use clap::ValueEnum;
use forthc::dialect::{Dialect, Entry};

use crate::project;

const REWRITE: &str = "FORTHC_BLESS";

/// Text for a table's cell, in which a bar would start the next one even between backquotes.
fn code(text: &str) -> String {
    format!("`{}`", text.replace('|', "\\|"))
}

fn prose(text: &str) -> String {
    let mut is_code = false;
    let mut escaped = String::new();
    for char in text.trim().chars() {
        is_code ^= char == '`';
        if char == '|' || (!is_code && "\\*<[_".contains(char)) {
            escaped.push('\\');
        }
        escaped.push(char);
    }
    escaped
}

fn page(dialect: Dialect) -> String {
    // The main vocabulary comes first. A later word hides an earlier one of the same name.
    let mut vocabularies: BTreeMap<_, BTreeMap<String, Entry>> = BTreeMap::new();
    let own = dialect.glossary().into_iter().map(|entry| (false, entry));
    let supplied = dialect.supplied().into_iter().map(|entry| (true, entry));
    for (is_supplied, entry) in own.chain(supplied) {
        let name = entry.vocabulary.clone();
        let key = (is_supplied, name != "FORTH", name);
        let words = vocabularies.entry(key).or_default();
        words.insert(entry.name.clone(), entry);
    }
    let mut page = format!(
        "# The words of `{dialect}`\n\n\
         The top of the stack is on the right, and a bar separates alternatives. A word marked *immediate*\n\
         runs even while compiling. [Dialects](../dialects.md) has the rules that they share.\n\n\
         Generated from the dialect's source by `{REWRITE}=1 cargo test --test dialects`.\n"
    );
    for ((is_supplied, is_other, vocabulary), words) in vocabularies {
        let vocabulary = match (is_supplied, is_other) {
            (false, _) => vocabulary,
            (true, false) => "Supplied words".to_owned(),
            (true, true) => "Supplied editor commands".to_owned(),
        };
        page += &format!("\n## {vocabulary}\n\n| Word | Stack | Meaning |\n|---|---|---|\n");
        for word in words.values() {
            let (name, effect) = (code(&word.name), code(&word.effect));
            let mark = if word.immediate { " *Immediate.*" } else { "" };
            let summary = prose(&word.summary);
            writeln!(page, "| {name} | {effect} | {summary}{mark} |").unwrap();
        }
    }
    page
}

#[test]
fn every_word_has_an_effect_and_a_summary() {
    let mut bare = Vec::new();
    for dialect in Dialect::value_variants() {
        let entries = dialect.glossary().into_iter().chain(dialect.supplied());
        let lacking = entries.filter(|word| word.effect.is_empty() || word.summary.is_empty());
        bare.extend(lacking.map(|word| format!("{dialect}: {}", word.name)));
    }
    assert!(bare.is_empty(), "these words are not described: {bare:?}");
}

#[test]
fn the_pages_are_current() {
    let mut stale = Vec::new();
    for &dialect in Dialect::value_variants() {
        let name = format!("docs/glossary/{dialect}.md");
        let (path, page) = (project().join(&name), page(dialect));
        if env::var_os(REWRITE).is_some() {
            fs::write(path, page).unwrap();
        } else if !fs::read_to_string(path).is_ok_and(|written| written == page) {
            stale.push(name);
        }
    }
    assert!(
        stale.is_empty(),
        "{stale:?} are out of date: run `{REWRITE}=1 cargo test --test dialects`"
    );
}
