//! The attributes that a dialect's source gives a word, between braces after its definition.
//!
//! | Attribute | The word |
//! |---|---|
//! | `comment-to c`, `spans-lines`, `comment-line` | skips a comment |
//! | `reads-to c`, `reads-escaped`, `reads-delimited` | reads text, up to `c`, a bare quote or a character on the stack |
//! | `declares-locals` | reads names that last until the definition ends |
//! | `reads-word`, `reads-name`, `compiles-name` | reads any word, or the name of one that is defined |
//! | `defines`, `defines-colon`, `defines-code`, `defines-variable`, `defines-value` | reads the name of a new word |
//! | `takes-value` | gives its variable a first value |
//! | `starts-colon`, `ends-colon`, `starts-child`, `starts-code`, `ends-code` | marks a part of a definition |
//! | `suspends`, `resumes`, `makes-immediate`, `base n` | changes how text is read |
//! | `loads`, `loads-range`, `continues`, `next-screen`, `ends-text` | changes which screen is read |
//! | `opens-choice`, `closes-choice` | encloses text that may be skipped |
//! | `inline-string`, `inline-double`, `inline-word`, `inline-does`, `inline-code` | has that after it in a thread |
//! | `after-number`, `after-two-numbers` | usually follows numbers |
//! | `reads-arguments`, `includes` | reads the command line, or a file of source |
//! | `common` | is a defining word that tells a line of program from one of prose |
//! | `pairs` | works on strings or pairs of cells. A double number in its stack comment says so too. |
//!
//! An alias starts with the attributes of its word, and a word with those of the last of its name.

use forthc_runtime::vm::lexicon::{Defines, Inline, Parses, Steers, Usage};

use super::Bootstrap;

impl Bootstrap {
    /// Reads attributes up to the closing brace, and gives them to each of `names`.
    pub(super) fn declare(&mut self, names: &[String]) {
        let text = self.text_to(b'}');
        let text = String::from_utf8_lossy(&text);
        for name in names {
            let (mut usage, mut words) = (self.lexicon.usage(name), text.split_whitespace());
            while let Some(attribute) = words.next() {
                if apply(&mut usage, attribute, || words.next()).is_none() {
                    self.fail(format_args!("{attribute} is no attribute"));
                }
            }
            self.lexicon.declare(name, usage);
        }
    }

    /// `ABOUT a b { ... }`, for primitives, which have no definition to stand after.
    pub(super) fn about(&mut self) {
        let names = std::iter::from_fn(|| self.next_word()).take_while(|word| word != "{");
        let names = Vec::from_iter(names);
        names.iter().for_each(|name| drop(self.known(name)));
        self.declare(&names);
    }

    pub(super) fn amend(&mut self, name: &str, change: impl FnOnce(&mut Usage)) {
        let mut usage = self.lexicon.usage(name);
        change(&mut usage);
        self.lexicon.declare(name, usage);
    }
}

/// Whether a stack comment of the dialect's names a double number: `d`, `ud'`, `-d`, `lo1`.
pub(super) fn names_double(effect: &str) -> bool {
    effect.split(' ').any(|item| {
        let stem = item.trim_matches(|char: char| !char.is_ascii_alphabetic());
        ["d", "ud", "lo"].contains(&stem)
    })
}

fn apply<'t>(
    usage: &mut Usage,
    attribute: &str,
    argument: impl FnOnce() -> Option<&'t str>,
) -> Option<()> {
    match attribute {
        "comment-to" => usage.parses = Some(Parses::Comment(argument()?.bytes().next()?)),
        "spans-lines" => usage.spans_lines = true,
        "reads-escaped" => usage.parses = Some(Parses::Escaped),
        "declares-locals" => usage.parses = Some(Parses::Locals),
        "comment-line" => usage.parses = Some(Parses::Line),
        "reads-to" => usage.parses = Some(Parses::Text(argument()?.bytes().next()?)),
        "reads-delimited" => usage.parses = Some(Parses::Delimited),
        "reads-word" => usage.parses = Some(Parses::Word),
        "reads-name" => usage.parses = Some(Parses::Name),
        "compiles-name" => usage.parses = Some(Parses::CompiledName),
        "defines" => usage.parses = Some(Parses::NewName(Defines::Other)),
        "defines-colon" => usage.parses = Some(Parses::NewName(Defines::Colon)),
        "defines-code" => usage.parses = Some(Parses::NewName(Defines::Code)),
        "defines-variable" => usage.parses = Some(Parses::NewName(Defines::Variable)),
        "defines-value" => usage.parses = Some(Parses::NewName(Defines::Value)),
        "takes-value" => usage.takes_value = true,
        "starts-colon" => usage.steers = Some(Steers::StartsColon),
        "ends-colon" => usage.steers = Some(Steers::EndsColon),
        "starts-child" => usage.steers = Some(Steers::StartsChild),
        "starts-code" => usage.steers = Some(Steers::StartsCode),
        "ends-code" => usage.steers = Some(Steers::EndsCode),
        "suspends" => usage.steers = Some(Steers::Suspends),
        "resumes" => usage.steers = Some(Steers::Resumes),
        "makes-immediate" => usage.steers = Some(Steers::MakesImmediate),
        "base" => usage.steers = Some(Steers::Base(argument()?.parse().ok()?)),
        "loads" => usage.steers = Some(Steers::Loads),
        "loads-range" => usage.steers = Some(Steers::LoadsRange),
        "continues" => usage.steers = Some(Steers::Continues),
        "next-screen" => usage.steers = Some(Steers::NextScreen),
        "ends-text" => usage.steers = Some(Steers::EndsText),
        "opens-choice" => usage.steers = Some(Steers::OpensChoice),
        "closes-choice" => usage.steers = Some(Steers::ClosesChoice),
        "inline-string" => usage.inline = Some(Inline::String),
        "inline-double" => usage.inline = Some(Inline::Double),
        "inline-word" => usage.inline = Some(Inline::Word),
        "inline-does" => usage.inline = Some(Inline::Does),
        "inline-code" => usage.inline = Some(Inline::Code),
        "after-number" => usage.numbers = 1,
        "after-two-numbers" => usage.numbers = 2,
        "reads-arguments" => usage.reads_arguments = true,
        "includes" => usage.steers = Some(Steers::Includes),
        "common" => usage.is_common = true,
        "pairs" => usage.has_pairs = true,
        _ => return None,
    }
    Some(())
}
