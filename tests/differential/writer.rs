//! Writing a derivation out as Forth. These signs in a production's text are not copied:
//!
//! | Sign | Meaning |
//! |---|---|
//! | `[[ text ]]` | A line of the source, which comes before whatever is being written. |
//! | `;;` | The end of a line of the session, which is all the text outside `[[ ]]`. |
//! | `$name` | A name that belongs to this one use of the production. |
//! | `%NAME` | The primitive of that name, even if the dialect keeps it private. |
//! | `-3..9` | A number in this range. |
//! | `I?` `J?` | A loop's index where there is one, and else a variable's value. |

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::derive::{Case, Node};
use crate::engines::Way;
use crate::grammar::{hole, is_phrase};

/// The length at which a line of the source is broken, where the next phrase starts.
const WIDTH: usize = 90;

/// A program and the way to run it.
#[derive(Clone)]
pub struct Text {
    pub dialect: forthc::dialect::Dialect,
    pub polls: bool,
    /// Whether the compiler is kept from seeing what the entry text does.
    pub surprises: bool,
    pub way: Way,
    pub source: String,
    /// Typed after the load. An error ends only its own line.
    pub entry: String,
}

impl Text {
    pub fn of(case: &Case) -> Self {
        let [mut source, mut entry] = Writer::texts(&case.root);
        if case.is_all_source {
            source += &std::mem::take(&mut entry);
        }
        Self {
            dialect: case.dialect,
            polls: case.polls,
            surprises: case.surprises,
            way: case.way,
            source,
            entry,
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "( dialect: {} )", self.dialect.name())?;
        write!(f, "{}", self.source)?;
        writeln!(
            f,
            "( polls: {}, surprises: {}, way: {:?}; the entry text follows )",
            self.polls, self.surprises, self.way
        )?;
        write!(f, "{}", self.entry)
    }
}

#[derive(Default)]
struct Draft {
    text: String,
    /// The cells that it has put on the return stack.
    returns: usize,
}

#[derive(Default)]
struct Writer {
    source: String,
    /// The session, and then each `[[` that is open.
    drafts: Vec<Draft>,
    names: u32,
}

fn range(word: &str) -> Option<(i64, i64)> {
    let (first, last) = word.split_once("..")?;
    Some((first.parse().ok()?, last.parse().ok()?))
}

/// Its first three characters tell it from all others, as no more count in `moore`.
fn unique_name(number: u32, name: &str) -> String {
    let digit = |n: u32| char::from_digit(n % 36, 36).unwrap();
    format!("{}{}_{name}", digit(number / 36), digit(number)).to_uppercase()
}

/// The numbers in a derivation's text, with 0 for each echo.
pub fn numbers(node: &Node) -> Vec<i16> {
    fn silence(node: &mut Node) {
        if node.production.rule == "echo" {
            node.dice = i16::MIN.unsigned_abs().into();
        }
        node.children.iter_mut().for_each(silence);
    }
    let mut node = node.clone();
    silence(&mut node);
    let text = Writer::texts(&node).concat();
    let numbers = text.split_whitespace().filter_map(|word| word.parse().ok());
    Vec::from_iter(numbers.collect::<BTreeSet<i16>>())
}

impl Writer {
    /// The source and the session.
    fn texts(root: &Node) -> [String; 2] {
        let mut writer = Self {
            drafts: vec![Draft::default()],
            ..Self::default()
        };
        writer.write(root);
        [writer.source, writer.drafts.remove(0).text]
    }

    fn write(&mut self, node: &Node) {
        let words = &node.production.words;
        let (mut names, mut dice, mut children) =
            (BTreeMap::new(), node.dice, node.children.iter());
        for &word in words {
            let is_source = self.drafts.len() > 1;
            let draft = self.drafts.last_mut().unwrap();
            if let Some(name) = hole(word) {
                let line = draft.text.rsplit('\n').next().unwrap();
                if is_source && is_phrase(name) && line.len() > WIDTH {
                    draft.text += "\n  ";
                }
                self.write(children.next().unwrap());
            } else if let Some((first, last)) = range(word) {
                let count = (last - first + 1) as u64;
                draft.put(&(first + (dice % count) as i64).to_string());
                dice = dice.rotate_right(13);
            } else if let Some(name) = word.strip_prefix('$') {
                let number = *names.entry(name).or_insert_with(|| {
                    self.names += 1;
                    self.names
                });
                draft.put(&unique_name(number, name));
            } else {
                self.write_word(word);
            }
        }
    }

    fn write_word(&mut self, word: &str) {
        let draft = self.drafts.last_mut().unwrap();
        match word {
            "[[" => self.drafts.push(Draft::default()),
            "]]" => self.source += &(self.drafts.pop().unwrap().text + "\n"),
            ";;" => draft.text += "\n",
            "I?" => draft.put(if draft.returns > 0 { "I" } else { "V1 @" }),
            "J?" => draft.put(if draft.returns > 2 { "J" } else { "V2 @" }),
            _ => draft.put(word),
        }
    }
}

impl Draft {
    fn put(&mut self, word: &str) {
        self.returns = self.returns.saturating_add_signed(match word {
            "DO" => 2,
            ">R" => 1,
            "R>" => -1,
            "LOOP" | "+LOOP" => -2,
            ";" => isize::MIN,
            _ => 0,
        });
        self.text += word;
        self.text += " ";
    }
}
