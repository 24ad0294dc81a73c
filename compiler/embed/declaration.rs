//! What `--export` and `--import` take: `WORD`, then perhaps `=name`, then perhaps a stack comment.

use std::str::FromStr;

use forthc_runtime::embed::MAX_CELLS;

use super::cells::Cells;
use super::names::is_identifier;
use crate::check::comment::StackComment;

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub(super) word: String,
    given_name: Option<String>,
    pub(super) effect: Option<StackComment>,
}

impl FromStr for Declaration {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (head, comment) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        // A word may hold `=` itself, as `0=` and `<=>` do.
        let is_name = |name: &str| name.contains(char::is_alphanumeric);
        let (word, given_name) = match head.rsplit_once('=') {
            Some((word, name)) if !word.is_empty() && is_name(name) => {
                (word, Some(name.to_owned()))
            }
            _ => (head, None),
        };
        if word.is_empty() {
            return Err("the name of a word is missing".to_owned());
        }
        let effect = || {
            let inside = comment.trim().strip_prefix('(')?.strip_suffix(')')?;
            StackComment::parse_declared(inside).filter(|it| Cells::promised(it).is_some())
        };
        let refusal = || {
            format!(
                "only a stack comment may follow `{head}`, such as ( a b -- sum ), \
                 with a fixed number of cells, up to {MAX_CELLS}, on each side"
            )
        };
        Ok(Self {
            word: word.to_owned(),
            given_name,
            effect: match comment {
                "" => None,
                _ => Some(effect().ok_or_else(refusal)?),
            },
        })
    }
}

impl Declaration {
    /// The Forth word that it declares.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// What C and Rust call the word. `flag` is the one that declared it.
    pub(super) fn name(&self, flag: &str) -> Result<String, String> {
        let word = &self.word;
        match &self.given_name {
            Some(name) if is_identifier(name) => Ok(name.clone()),
            Some(name) => Err(format!(
                "`{name}` is not a C name: after `{word}=name`, use letters, digits and `_`, \
                 and start with a letter"
            )),
            None if is_identifier(word) => Ok(word.to_ascii_lowercase()),
            None => Err(format!(
                "`{word}` is not a C name, so it needs `=name`, as in {flag} '{word}=name'"
            )),
        }
    }
}
