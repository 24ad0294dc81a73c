//! Comments and strings that run over a line's end.

use forthc_runtime::source::{COLUMNS, LINES};

use super::Changes;
use crate::source::clues::{is_code, quotes_next, starts_machine_code};
use crate::source::scan::{Kind, leaves_comment_open, pieces};
use crate::source::vocabulary::{Role, Vocabulary};

/// Opens a comment afresh on each line up to its `)`.
pub fn join_comments(lines: &mut [String], vocabulary: &Vocabulary) -> Changes {
    let (mut changes, mut index) = (Changes::default(), 0);
    while index < lines.len() && !vocabulary.defines("(") {
        let is_open = lines[index].contains('(') && leaves_comment_open(&lines[index]);
        let last = is_open.then(|| closing_line(lines, index, vocabulary));
        let Some(last) = last.flatten() else {
            index += 1;
            continue;
        };
        changes.any = true;
        if lines[index + 1..last].iter().any(|line| is_code(line)) {
            changes.report(index);
        }
        for line in &mut lines[index + 1..=last] {
            // The columns are kept if they can be, for the sake of messages.
            if !line.trim().is_empty() {
                *line = format!("( {}", line.strip_prefix("  ").unwrap_or(line));
            }
        }
        index = last;
    }
    changes
}

/// The line that has the first `)` below line `open`, unless something else accounts for that.
fn closing_line(lines: &[String], open: usize, vocabulary: &Vocabulary) -> Option<usize> {
    const LONGEST: usize = 16 * LINES;
    let mut below = (open + 1..lines.len()).take(LONGEST);
    let (index, at) = below.find_map(|index| Some((index, lines[index].find(')')?)))?;
    let opens_another = |line: &String| pieces(line).iter().any(|it| it.kind == Kind::Comment);
    if lines[open + 1..index].iter().any(opens_another) {
        return None;
    }
    let line = &lines[index];
    let mut tokens = vocabulary.tokens_on(index).iter();
    let token = tokens.find(|token| (token.start..token.end).contains(&at))?;
    let word = &line[token.start..token.end];
    // Assemblers have words such as `X)`.
    let is_assembly = || {
        let mut words = lines[open + 1..=index].iter().flat_map(|it| it.split(' '));
        word != ")" && words.any(starts_machine_code)
    };
    // Prose has words such as `in` and `variable`, so only the surest takers of text count.
    let mut before = line[..token.start].split_whitespace();
    let is_own_reader = |first: &str| vocabulary.defines(first) && vocabulary.reads(first);
    let is_taken = token.role == Role::Taken
        && (before.clone().next().is_some_and(is_own_reader)
            || before
                .next_back()
                .is_some_and(|last| quotes_next(last) || last == ":"));
    let has_use = line[..at].contains('(') || is_taken || vocabulary.defines(word);
    (!has_use && !is_assembly()).then_some(index)
}

/// Moves up the end of a string, where the next line has a quote that opens nothing.
pub fn join_strings(lines: &mut [String], vocabulary: &Vocabulary) -> Changes {
    let mut changes = Changes::default();
    // On a screen, the string took in the blanks that filled its line.
    let widest = lines.iter().map(String::len).max();
    let is_of_screens = widest.is_some_and(|width| (COLUMNS - 4..=COLUMNS).contains(&width));
    let is_open = |line: &str| {
        let last = pieces(line).pop();
        last.is_some_and(|it| it.text.starts_with(".\" ") && it.text.matches('"').count() == 1)
    };
    for index in 1..lines.len() {
        let (above, below) = (&lines[index - 1], &lines[index]);
        let Some(end) = below.find('"').map(|at| at + 1) else {
            continue;
        };
        let (inside, after) = below.split_at(end);
        let word = inside.rsplit([' ', '\t']).next().unwrap_or_default();
        // `S"` and its kin are short, and are not followed by what ends a definition.
        let may_open = vocabulary.defines(word)
            || (word.len() == 2 && !after.trim().is_empty())
            || word.eq_ignore_ascii_case("ABORT\"");
        let is_quoted = pieces(inside)
            .iter()
            .any(|it| it.kind != Kind::Blank && it.is_comment())
            || pieces(inside)
                .last()
                .is_some_and(|it| it.kind == Kind::Name);
        if after.matches('"').count() % 2 == 0
            && !after.starts_with(|c: char| c > ' ')
            && is_open(above)
            && !(may_open || is_quoted)
        {
            let width = if is_of_screens {
                COLUMNS
            } else {
                above.len() + 1
            };
            let joined = format!("{above:width$}{inside}");
            lines[index].replace_range(..end, &" ".repeat(end));
            lines[index - 1] = joined;
            changes.report(index - 1);
        }
    }
    changes
}
