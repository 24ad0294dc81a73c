//! Holds each dialect to its glossary: every word is defined, and some case uses it.
//!
//! `tests/glossaries/DIALECT.txt` lists the names, with blanks or line breaks between them. A line
//! that starts with `##` is a heading.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use forthc::dialect::Dialect;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

fn tests_folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(name)
}

/// The words that a text runs or compiles: not its comments, its strings or the names it defines.
fn words_in(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut rest in text.lines() {
        while let Some(word) = rest.split_whitespace().next() {
            rest = &rest.trim_start()[word.len()..];
            let is_quoted = matches!(
                words.last(),
                Some(&("[COMPILE]" | "COMPILE" | "'" | "ASCII"))
            );
            let after = |text: &'_ str, closer| text.find(closer).map_or(text.len(), |at| at + 1);
            rest = match word {
                _ if is_quoted => rest,
                "\\" => "",
                "(" => &rest[after(rest, ')')..],
                ".\"" | "ABORT\"" => &rest[after(rest, '"')..],
                ":" => &rest.trim_start()[after(rest.trim_start(), ' ')..],
                _ => rest,
            };
            words.push(word);
        }
    }
    words
}

fn add_words_used(path: &Path, used: &mut HashSet<String>) {
    if path.is_dir() {
        entries(path).for_each(|inner| add_words_used(&inner, used));
    } else if path.extension().is_some_and(|extension| extension == "fth") {
        let text = fs::read(path).unwrap();
        used.extend(
            words_in(&String::from_utf8_lossy(&text))
                .into_iter()
                .map(String::from),
        );
    }
}

/// Fails with each listed name that is not among those that `names_of` gives for its dialect.
fn assert_listed_among(complaint: &str, names_of: impl Fn(Dialect) -> HashSet<String>) {
    let mut missing = Vec::new();
    let lists: Vec<PathBuf> = entries(&tests_folder("glossaries")).collect();
    assert!(!lists.is_empty(), "there is no glossary");
    for path in lists {
        let dialect = Dialect::from_str(&path.file_stem().unwrap().to_string_lossy(), false);
        let dialect = dialect.expect("a glossary is named for its dialect");
        let (list, names) = (fs::read_to_string(&path).unwrap(), names_of(dialect));
        let lines = list.lines().filter(|line| !line.starts_with("##"));
        let listed = lines.flat_map(str::split_whitespace);
        let absent: Vec<&str> = listed.filter(|&name| !names.contains(name)).collect();
        if !absent.is_empty() {
            missing.push(format!("{dialect}: {}", absent.join(" ")));
        }
    }
    assert!(missing.is_empty(), "{complaint}:\n{}", missing.join("\n"));
}

#[test]
fn every_listed_word_is_defined() {
    assert_listed_among("these words are not defined", |dialect| {
        dialect
            .glossary()
            .into_iter()
            .map(|entry| entry.name)
            .collect()
    });
}

#[test]
fn every_listed_word_is_used_by_a_case() {
    assert_listed_among("no case uses these words", |dialect| {
        let mut used = HashSet::new();
        for folder in entries(&tests_folder("cases")) {
            let dialects = folder.file_name().unwrap().to_string_lossy();
            if dialects.split('+').any(|name| name == dialect.name()) {
                add_words_used(&folder, &mut used);
            }
        }
        used
    });
}

#[test]
fn a_mention_is_no_use() {
    let text = ": SWAP ( DUP ) .\" ROT\" [COMPILE] ( OVER ; \\ DROP\n( MIN\nMAX";
    let expected = [
        ":",
        "(",
        ".\"",
        "[COMPILE]",
        "(",
        "OVER",
        ";",
        "\\",
        "(",
        "MAX",
    ];
    assert_eq!(words_in(text), expected);
}
