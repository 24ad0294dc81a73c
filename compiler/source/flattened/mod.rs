//! Screens that were written out as plain text.
//!
//! A screen has no line ends, so its comments, strings and words may run from one line to the next.
//! In plain text a line's end closes them all, and many programs count on that. So two lines are
//! joined only where one of them could not be read by itself.

mod texts;
mod words;

use super::error::Warnings;
use super::vocabulary::Vocabulary;
use texts::{join_comments, join_strings};
use words::{drop_arrows, join_names, join_words};

/// Mends `lines`, given their words, and says which lines it has to warn of.
type Mend = fn(&mut [String], &Vocabulary) -> Changes;

#[derive(Default)]
struct Changes {
    any: bool,
    /// Indices of lines.
    reported: Vec<usize>,
}

impl Changes {
    fn report(&mut self, index: usize) {
        self.any = true;
        self.reported.push(index);
    }
}

const MENDS: [(Mend, &str); 5] = [
    (
        join_comments,
        "the comment that opens here runs on over lines that look like code",
    ),
    (
        join_strings,
        "the string is read as going on in the next line",
    ),
    (
        join_words,
        "the word in column 64 is read as going on in the next line",
    ),
    (drop_arrows, ""),
    (
        join_names,
        "the last word takes its name from the next line",
    ),
];

pub fn mend(lines: &mut [String], warnings: &mut Warnings) {
    let mut vocabulary = None;
    for (mend, remark) in MENDS {
        let known = vocabulary.take();
        let known = known.unwrap_or_else(|| Vocabulary::of(lines.iter().map(String::as_str)));
        let changes = mend(lines, &known);
        let numbers = changes.reported.iter().map(|&index| index as u32 + 1);
        warnings.add_lines(&numbers.collect::<Vec<_>>(), remark);
        vocabulary = (!changes.any).then_some(known);
    }
}
