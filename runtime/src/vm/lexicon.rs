//! What each of a dialect's words does with the text or the thread that follows it.
//!
//! A dialect's source declares this beside each word. The table lies outside the program's memory,
//! and decides nothing that a program does: it serves whatever must read Forth without running it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The attributes of one word. Most words have the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Usage {
    pub parses: Option<Parses>,
    pub steers: Option<Steers>,
    pub inline: Option<Inline>,
    pub is_immediate: bool,
    /// How many numbers usually stand just before it.
    pub numbers: u8,
    /// Whether a line that has it in a defining word's place is surely a program, and not prose.
    pub is_common: bool,
    /// Whether it works on double numbers or strings, which take two cells each.
    pub has_pairs: bool,
    /// Whether the variable that it defines starts with a value from the stack.
    pub takes_value: bool,
    /// Whether it reads the program's command line.
    pub reads_arguments: bool,
    /// Whether its comment, in a file, goes on over the ends of lines.
    pub spans_lines: bool,
}

/// What a word takes from the input stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Parses {
    /// A comment, up to this character.
    Comment(u8),
    /// A comment, up to the end of the line.
    Line,
    /// A string, up to this character.
    Text(u8),
    /// A string up to a quote, in which a backslash hides the next character.
    Escaped,
    /// The names of locals, up to the word that ends them.
    Locals,
    /// Text up to a character that is on the stack.
    Delimited,
    /// Any word, defined or not.
    Word,
    /// The name of a word that is defined.
    Name,
    /// The name of a word that it compiles, even if that is immediate.
    CompiledName,
    /// The name of the word that it defines.
    NewName(Defines),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Defines {
    Colon,
    Code,
    Variable,
    Value,
    Other,
}

/// How a word changes which text is read next, or how.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Steers {
    /// Starts a definition that has no name.
    StartsColon,
    EndsColon,
    /// Starts the part of a defining word that the words it defines will run.
    StartsChild,
    /// Ends a colon definition, and starts machine code.
    StartsCode,
    EndsCode,
    Suspends,
    Resumes,
    MakesImmediate,
    Base(u8),
    /// Loads a screen, and comes back.
    Loads,
    LoadsRange,
    /// Goes on with a screen, and does not come back.
    Continues,
    NextScreen,
    /// Reads the file that the word after it names, or else the string before it.
    Includes,
    /// Ends the screen or the line.
    EndsText,
    /// Starts text that may be skipped.
    OpensChoice,
    ClosesChoice,
}

/// What follows a call of the word in a thread, and is not run as part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    /// A counted string.
    String,
    /// Two cells.
    Double,
    /// An execution token.
    Word,
    /// The mark of a `DOES>` part, and then its thread.
    Does,
    /// Machine code.
    Code,
}

impl Usage {
    pub fn defines(self) -> Option<Defines> {
        match self.parses {
            Some(Parses::NewName(kind)) => Some(kind),
            _ => None,
        }
    }

    /// Whether it takes a comment or a string, in which blanks do not part words.
    pub fn takes_text(self) -> bool {
        use Parses::*;
        matches!(self.parses, Some(Comment(_) | Line | Text(_) | Escaped))
    }
}

/// Usages by name, in any case. A name keeps its usual meaning when a program defines it again.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lexicon(BTreeMap<Vec<u8>, Usage>);

impl Lexicon {
    pub fn usage(&self, name: impl AsRef<[u8]>) -> Usage {
        let known = self.0.get(&name.as_ref().to_ascii_uppercase());
        known.copied().unwrap_or_default()
    }

    pub fn declare(&mut self, name: impl AsRef<[u8]>, usage: Usage) {
        let name = name.as_ref().to_ascii_uppercase();
        match usage == Usage::default() {
            true => self.0.remove(&name),
            false => self.0.insert(name, usage),
        };
    }

    /// The names, in capitals, whose usage is `wanted`.
    pub fn names(&self, wanted: impl Fn(Usage) -> bool) -> impl Iterator<Item = &str> {
        let entries = self.0.iter().filter(move |&(_, &usage)| wanted(usage));
        entries.filter_map(|(name, _)| str::from_utf8(name).ok())
    }
}
