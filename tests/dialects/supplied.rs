//! What the cases of supplied words cannot show: that they leave none out, the note, and `--strict`.

use std::collections::BTreeSet;
use std::fs;

use forthc::dialect::Dialect;

use crate::{PERIOD, project, run_text, text};

/// The words of the cases in the folders `supplied` that `dialect` runs, in capitals.
fn words_tried(dialect: Dialect) -> BTreeSet<String> {
    let entries = |folder| fs::read_dir(folder).into_iter().flatten();
    let folders = entries(project().join("tests/cases")).map(Result::unwrap);
    let own = folders.filter(|folder| {
        let name = folder.file_name().into_string().unwrap();
        name.split('+').any(|it| it == dialect.name())
    });
    let files = own.flat_map(|folder| entries(folder.path().join("supplied")));
    let sources = files.map(|file| file.unwrap().path());
    let sources = sources.filter(|path| path.extension().is_some_and(|it| it == "fth"));
    let all = String::from_iter(sources.map(|path| fs::read_to_string(path).unwrap()));
    all.split_whitespace().map(str::to_uppercase).collect()
}

#[test]
fn every_supplied_word_is_in_a_case() {
    for dialect in PERIOD {
        let tried = words_tried(dialect);
        let names = dialect.supplied().into_iter().map(|entry| entry.name);
        let untried = Vec::from_iter(names.filter(|name| !tried.contains(name)));
        assert!(untried.is_empty(), "{dialect}: {}", untried.join(" "));
    }
}

const PROGRAM: &str = ": SIZE 3 cells $10 + ;\nSIZE 2 CELLS TRUE + + 0 UD.";

#[test]
fn one_note_names_each_word_once() {
    for dialect in PERIOD {
        let done = run_text(dialect, &format!("DECIMAL {PROGRAM}"), &[]);
        let sum = if dialect == Dialect::Moore { 22 } else { 27 };
        assert_eq!(text(&done.stdout), format!("{sum} "), "{dialect}");
        assert_eq!(
            text(&done.stderr),
            "note: supplied from later Forths: CELLS $10 TRUE UD. (--strict turns this off)\n"
        );
    }
}

#[test]
fn strict_supplies_neither_words_nor_numbers() {
    for dialect in PERIOD {
        for word in ["CELLS", "$10"] {
            let done = run_text(dialect, &format!("1 {word}"), &["--strict"]);
            assert_eq!(done.status.code(), Some(1));
            let message = format!("undefined word `{word}`");
            assert!(text(&done.stderr).contains(&message), "{dialect} {word}");
        }
    }
}

#[test]
fn a_supplied_word_is_in_no_vocabulary_and_takes_no_room_at_here() {
    for dialect in [Dialect::Forth79, Dialect::Fig, Dialect::Ace] {
        let program = "HERE 1 INVERT DROP HERE - .  FIND INVERT .  WORDS";
        let printed = text(&run_text(dialect, program, &[]).stdout);
        assert!(printed.starts_with("0 0 ") && printed.contains(" SWAP "));
        assert!(!printed.contains("INVERT"), "{dialect}");
    }
}

#[test]
fn a_programs_own_word_of_a_later_name_is_the_one_used() {
    for dialect in PERIOD {
        let done = run_text(dialect, ": TRUE .\" own\" ; TRUE", &[]);
        let told = (text(&done.stdout), text(&done.stderr));
        assert_eq!(told, ("own".into(), String::new()), "{dialect}");
    }
}
