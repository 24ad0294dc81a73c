//! Words at a line's end that belong with the next line.

use forthc_runtime::source::COLUMNS;
use forthc_runtime::vm::lexicon::Steers;

use super::Changes;
use crate::dialect::usual;
use crate::source::vocabulary::{Role, Token, Vocabulary, is_number};

/// Puts together each word that a cut after 64 columns has parted.
pub fn join_words(lines: &mut [String], vocabulary: &Vocabulary) -> Changes {
    let mut changes = Changes::default();
    if lines.iter().any(|line| line.trim_end().len() > COLUMNS) {
        return changes;
    }
    for [left, right] in vocabulary.tokens.array_windows() {
        if left.end != COLUMNS || right.start != 0 || right.line != left.line + 1 {
            continue;
        }
        let parts = [text(lines, left), text(lines, right)];
        let whole = parts.concat();
        let is_fragment = |part: &str| !is_number(part) && !vocabulary.has(part);
        // The first part of a new name is all that its definer sees.
        let is_new = left.role == Role::Taken && vocabulary.uses(parts[0]) == 1;
        let is_alone = |part: &&str| vocabulary.uses(part) == 1 && is_fragment(part);
        if (vocabulary.uses(&whole) > 0 || vocabulary.has(&whole))
            && (parts.iter().any(is_alone) || (is_new && !vocabulary.has(&whole)))
        {
            lines[left.line].truncate(COLUMNS);
            move_up(lines, right, left.line, "");
            changes.report(left.line);
        }
    }
    changes
}

/// The next screen is the next line, so a `-->` that ends a line has nothing to do.
pub fn drop_arrows(lines: &mut [String], vocabulary: &Vocabulary) -> Changes {
    let mut changes = Changes::default();
    for token in last_on_lines(vocabulary).map(|(token, _)| token) {
        let word = text(lines, token);
        if token.role == Role::Plain
            && usual(word).steers == Some(Steers::NextScreen)
            && !vocabulary.defines(word)
        {
            blank(lines, token);
            changes.any = true;
        }
    }
    changes
}

/// Gives a word that ends a line the name that it needs.
pub fn join_names(lines: &mut [String], vocabulary: &Vocabulary) -> Changes {
    let mut changes = Changes::default();
    for (token, next) in last_on_lines(vocabulary) {
        let Some(next) = next.filter(|next| next.line == token.line + 1) else {
            continue;
        };
        let name = text(lines, next);
        // A word that is not known here may take this one as its own argument, or read on itself.
        let before = vocabulary
            .tokens_on(token.line)
            .iter()
            .rev()
            .skip(1)
            .take(2);
        let mut before = before
            .map(|it| text(lines, it))
            .take_while(|&word| word != ";");

        if matches!(token.role, Role::Defining | Role::Naming)
            && before.all(|word| is_number(word) || vocabulary.has(word))
            && (token.role == Role::Defining || vocabulary.has(name))
            && lines[token.line][token.end..].trim().is_empty()
            && lines[next.line][..next.start].trim().is_empty()
            && !(is_number(name) || vocabulary.reads(name) || usual(name).steers.is_some())
        {
            // A tick reads no name while it is compiled in later dialects, and there nothing changes.
            let is_sure = text(lines, token) != "'";
            move_up(lines, next, token.line, " ");
            changes.any = true;
            changes.reported.extend(is_sure.then_some(token.line));
        }
    }
    changes
}

/// Each line's last word, and the word after it.
fn last_on_lines(vocabulary: &Vocabulary) -> impl Iterator<Item = (&Token, Option<&Token>)> {
    let tokens = &vocabulary.tokens;
    let pairs = (1..).zip(tokens).map(|(next, it)| (it, tokens.get(next)));
    pairs.filter(|(token, next)| next.is_none_or(|next| next.line > token.line))
}

fn text<'a>(lines: &'a [String], token: &Token) -> &'a str {
    &lines[token.line][token.start..token.end]
}

fn blank(lines: &mut [String], token: &Token) {
    lines[token.line].replace_range(token.start..token.end, &" ".repeat(token.end - token.start));
}

fn move_up(lines: &mut [String], token: &Token, line: usize, gap: &str) {
    let word = format!("{gap}{}", text(lines, token));
    blank(lines, token);
    lines[line] += &word;
}
