//! What a whole text shows of its words: which it defines, which of those read the text after them,
//! and what each word does where it stands. This is the evidence for mending a word.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use forthc_runtime::vm::lexicon::{Defines, Parses, Steers};

use super::clues::{is_any, quotes_next};
use super::scan::pieces;
use crate::dialect::{Dialect, usual};

/// A definition that has one of these may read its caller's text in any way.
const READERS: [&str; 10] = [
    "-FIND",
    "WORD",
    "PARSE",
    "PARSE-NAME",
    "TEXT",
    ">IN",
    "IN",
    "SOURCE",
    "REFILL",
    "TIB",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is executed or compiled.
    Plain,
    /// The same, and it then needs a new name.
    Defining,
    /// The same, and it then needs the name of a word.
    Naming,
    /// An earlier word on the line may take it as a name or as text.
    Taken,
}

/// A word outside comments and strings.
pub struct Token {
    /// An index into the lines.
    pub line: usize,
    pub start: usize,
    pub end: usize,
    pub role: Role,
}

/// What a word that the text defines does with the text after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Habit {
    Plain,
    Defines,
    Reads,
}

#[derive(Default)]
pub struct Vocabulary {
    /// Names are in capitals.
    defined: HashMap<String, Habit>,
    uses: HashMap<String, usize>,
    /// In the order of the text.
    pub tokens: Vec<Token>,
}

/// Where a walk through the text stands.
#[derive(Default)]
struct Walk {
    is_compiling: bool,
    /// The newest colon definition.
    colon: String,
    /// What the last word does with this one.
    pending: Option<Parses>,
    /// Whether the rest of the line may be some word's text.
    is_text: bool,
}

impl Vocabulary {
    pub fn of<'a>(lines: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut vocabulary, mut walk) = (Self::default(), Walk::default());
        for (line, text) in lines.into_iter().enumerate() {
            (walk.pending, walk.is_text) = (None, is_editor_line(text));
            let mut end = 0;
            for piece in pieces(text) {
                let start = end;
                end += piece.text.len();
                if piece.is_code() {
                    let role = vocabulary.step(&mut walk, piece.text.to_ascii_uppercase());
                    vocabulary.tokens.push(Token {
                        line,
                        start,
                        end,
                        role,
                    });
                } else if !piece.text.trim().is_empty() {
                    walk.pending = None;
                }
            }
        }
        vocabulary
    }

    fn step(&mut self, walk: &mut Walk, word: String) -> Role {
        *self.uses.entry(word.clone()).or_default() += 1;
        if let Some(parses) = walk.pending.take() {
            if parses == Parses::NewName(Defines::Colon) && !walk.is_text {
                (walk.is_compiling, walk.colon) = (true, word.clone());
            }
            if matches!(parses, Parses::NewName(_)) {
                self.defined.insert(word, Habit::Plain);
            } else if usual(&word).takes_text() {
                self.note(walk, Habit::Reads);
            }
            return Role::Taken;
        }
        let (usage, own) = (usual(&word), self.defined.get(&word).copied());
        let role = if walk.is_text {
            Role::Taken
        } else {
            Role::Plain
        };
        match usage.steers {
            Some(Steers::EndsColon | Steers::StartsCode | Steers::Suspends) => {
                walk.is_compiling = false;
            }
            Some(Steers::StartsColon | Steers::Resumes) => walk.is_compiling = true,
            _ => {}
        }
        let habit = match own {
            Some(habit) if habit != Habit::Plain => habit,
            _ if is_any(&word, &READERS) => Habit::Reads,
            _ if usage.defines().is_some() => Habit::Defines,
            _ if usage.parses.is_some() && walk.is_compiling && !usage.is_immediate => Habit::Reads,
            _ => Habit::Plain,
        };
        if walk.is_compiling && !usage.is_immediate && !quotes_next(&word) {
            // The text does not show whether its own word is immediate.
            walk.is_text |= own == Some(Habit::Reads);
            self.note(walk, habit);
            return role;
        }
        walk.is_text |= habit == Habit::Reads;
        walk.pending = match usage.parses {
            _ if quotes_next(&word) => Some(Parses::Word),
            None if habit == Habit::Defines => Some(Parses::NewName(Defines::Other)),
            parses => parses,
        };
        match walk.pending {
            _ if walk.is_text => role,
            Some(Parses::NewName(_)) => Role::Defining,
            Some(Parses::Name | Parses::CompiledName) => Role::Naming,
            _ => role,
        }
    }

    /// Gives the definition under way the `habit` of a word in it.
    fn note(&mut self, walk: &Walk, habit: Habit) {
        if let Some(own) = self.defined.get_mut(&walk.colon) {
            *own = habit.max(*own);
        }
    }

    pub fn defines(&self, word: &str) -> bool {
        self.defined.contains_key(&word.to_ascii_uppercase())
    }

    /// Whether `word` may read the text after it.
    pub fn reads(&self, word: &str) -> bool {
        let own = self.defined.get(&word.to_ascii_uppercase());
        own.is_some_and(|&habit| habit != Habit::Plain)
            || usual(word).parses.is_some()
            || quotes_next(word)
            || word.ends_with('"')
    }

    /// Whether `word` is the text's own, or a system's.
    pub fn has(&self, word: &str) -> bool {
        self.defines(word) || is_system_word(word)
    }

    /// How often `word` stands outside comments and strings.
    pub fn uses(&self, word: &str) -> usize {
        let count = self.uses.get(&word.to_ascii_uppercase());
        count.copied().unwrap_or(0)
    }

    /// The index of the first token on `line` or below it.
    fn first_on(&self, line: usize) -> usize {
        self.tokens.partition_point(|token| token.line < line)
    }

    pub fn tokens_on(&self, line: usize) -> &[Token] {
        &self.tokens[self.first_on(line)..self.first_on(line + 1)]
    }
}

/// `3 P text` puts its text on a screen.
fn is_editor_line(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(is_number) && words.next().is_some_and(|it| is_any(it, &["P", "PP"]))
}

/// Whether `word` is a number, in decimal or as hex is usually written.
pub fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_hexdigit() || c == '.')
}

/// Whether FORTH-79 or fig-FORTH has `word`.
fn is_system_word(word: &str) -> bool {
    static NAMES: [OnceLock<HashSet<String>>; 2] = [const { OnceLock::new() }; 2];
    let mut dialects = [Dialect::Forth79, Dialect::Fig].into_iter().zip(&NAMES);
    dialects.any(|(dialect, names)| {
        let of_glossary = || dialect.glossary().into_iter().map(|it| it.name).collect();
        let names = names.get_or_init(of_glossary);
        names.contains(&word.to_ascii_uppercase())
    })
}
