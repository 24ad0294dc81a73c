//! What can be told about Forth text without running it. These are guesses: they choose between
//! two readings of a file, and never change its text.

use forthc_runtime::source::Screen;

/// Whether `word` is one of `names`, in either case.
pub fn is_any(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// The words of a line, outside its comments.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut commented = false;
    line.split_whitespace()
        .filter(move |&word| {
            let hidden = commented || word == "(";
            commented = hidden && !word.contains(')');
            !hidden
        })
        .take_while(|&word| word != "\\")
}

/// Whether a line is surely program text, not a title or prose.
pub fn is_code(line: &str) -> bool {
    let words: Vec<_> = words(line).collect();
    let defines = |word: &str| is_any(word, &["VARIABLE", "CONSTANT", "CREATE"]);
    match words[..] {
        [":", _, ..] | [.., ";" | "-->" | ";S"] | ["CREATE", _, ..] => true,
        [definer, _] if defines(definer) => true,
        [value, definer, _, ..] if value.parse::<i32>().is_ok() && defines(definer) => true,
        [screen, ..] => screen.parse::<Screen>().is_ok() && loaded_screens(line).next().is_some(),
        [] => false,
    }
}

/// The numbers that stand before `LOAD` or `THRU` on a line.
pub fn loaded_screens(line: &str) -> impl Iterator<Item = Screen> {
    words(line)
        .zip(words(line).skip(1))
        .filter(|(_, word)| is_any(word, &["LOAD", "THRU"]))
        .filter_map(|(number, _)| number.parse().ok())
}

/// Whether a line goes on to the next screen.
pub fn continues(line: &str) -> bool {
    words(line).last() == Some("-->")
}

/// The name in `( dialect: fig )` or `\ dialect: fig`, among the comments that open a line.
pub fn dialect(line: &str) -> Option<String> {
    let mut rest = line.trim_start();
    loop {
        let (comment, after) = match rest.strip_prefix('\\') {
            Some(comment) => (comment, ""),
            None => {
                let comment = rest.strip_prefix('(')?;
                comment.split_once(')').unwrap_or((comment, ""))
            }
        };
        if let Some((key, value)) = comment.split_once(':')
            && is_any(key.trim(), &["dialect"])
            && let [name] = value.split_whitespace().collect::<Vec<_>>()[..]
        {
            return Some(name.to_lowercase());
        }
        rest = after.trim_start();
    }
}
