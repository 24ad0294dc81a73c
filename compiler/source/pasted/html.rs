//! Web pages, and text that was copied from the source of one.

use super::first_foreign_word;
use crate::source::error::{Fault, Flaw, Warnings};

/// What a page, or a piece of one, may start with.
const OPENINGS: [&str; 7] = [
    "<!doctype html",
    "<html",
    "<head",
    "<body",
    "<pre>",
    "<pre ",
    "<code>",
];
const ENTITIES: [(&str, char); 13] = [
    ("amp", '&'),
    ("apos", '\''),
    ("gt", '>'),
    ("ldquo", '“'),
    ("lsquo", '‘'),
    ("lt", '<'),
    ("mdash", '—'),
    ("minus", '−'),
    ("nbsp", ' '),
    ("ndash", '–'),
    ("quot", '"'),
    ("rdquo", '”'),
    ("rsquo", '’'),
];
/// The tags that set out, highlight or link a program's words. Any other `<` is Forth's, as in `<BUILDS`.
const INLINE_TAGS: [&str; 14] = [
    "div", "p", "a", "b", "br", "code", "em", "font", "i", "small", "span", "strong", "tt", "u",
];

pub fn read(text: String, warnings: &mut Warnings) -> Result<String, Flaw> {
    let start: String = text.trim_start().chars().take(16).collect();
    if OPENINGS
        .iter()
        .any(|tag| start.to_ascii_lowercase().starts_with(tag))
    {
        let program = ["pre", "code"].iter().find_map(|tag| contents(&text, tag));
        let program = program.ok_or(Fault::Foreign("a web page with no <pre> text"))?;
        warnings.add("this is a web page, of which only the preformatted text is read");
        return Ok(unescape(&program));
    }
    let is_broken = |line: &&str| {
        let end = line.trim_end().rfind('<').map(|at| &line.trim_end()[at..]);
        end.is_some_and(|end| tag(end) == Some(("br".to_owned(), end.len())))
    };
    if text.lines().filter(is_broken).count() * 2 > text.lines().count() {
        warnings.add("this is the source of a web page, and is read without its tags");
        let program = contents(&format!("<pre>{text}"), "pre");
        return Ok(unescape(&program.unwrap_or_default()));
    }
    // A program may print entities, but has none among its words.
    let has_entity = |text: &str| {
        let mut signs = text.match_indices('&');
        signs.any(|(at, _)| entity(&text[at..]).is_some())
    };
    let line = has_entity(&text).then(|| first_foreign_word(&text, |word, _| has_entity(word)));
    let Some(line) = line.flatten() else {
        return Ok(text);
    };
    warnings.add_lines(
        &[line],
        "HTML entities are read as the characters that they stand for",
    );
    Ok(unescape(&text))
}

/// What the `element`s of a page hold, without tags, and the line ends of all the rest.
fn contents(page: &str, element: &str) -> Option<String> {
    let (mut text, mut rest) = (String::new(), page);
    let (mut is_inside, mut is_found) = (false, false);
    while let Some(c) = rest.chars().next() {
        let is_markup = |name: &str| name == element || INLINE_TAGS.contains(&name);
        let length = match tag(rest).filter(|(name, _)| is_markup(name)) {
            Some((name, length)) => {
                if name == element {
                    is_inside = !rest.starts_with("</");
                    is_found = true;
                }
                let ends_line = name == "br" || (name == element && !is_inside);
                if ends_line && !rest[length..].starts_with('\n') {
                    text.push('\n');
                }
                text.extend(rest[..length].matches('\n'));
                length
            }
            None => {
                text.extend((is_inside || c == '\n').then_some(c));
                c.len_utf8()
            }
        };
        rest = &rest[length..];
    }
    is_found.then_some(text)
}

/// The name, in lower case, and the length of the tag that opens `text`.
fn tag(text: &str) -> Option<(String, usize)> {
    const LONGEST: usize = 1024;
    let inner = text.strip_prefix("</").or_else(|| text.strip_prefix('<'))?;
    let name = inner.split(|c: char| !c.is_ascii_alphabetic()).next()?;
    let length = text.bytes().take(LONGEST).position(|byte| byte == b'>')? + 1;
    let attributes = text
        .get(text.len() - inner.len() + name.len()..length - 1)?
        .trim();
    let is_tag = matches!(attributes, "" | "/") || attributes.contains('=');
    is_tag.then(|| (name.to_ascii_lowercase(), length))
}

/// The character and the length of the entity that opens `text`.
fn entity(text: &str) -> Option<(char, usize)> {
    const LONGEST: usize = 10;
    let end = text.bytes().take(LONGEST).position(|byte| byte == b';')?;
    let name = &text[1..end];
    let c = match name.strip_prefix('#') {
        Some(number) => char::from_u32(match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        })
        .filter(|c| !c.is_control() || c.is_whitespace())?,
        None => ENTITIES.iter().find(|(known, _)| *known == name)?.1,
    };
    Some((if c.is_whitespace() { ' ' } else { c }, end + 1))
}

fn unescape(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some(at) = rest.find('&') {
        let (c, length) = entity(&rest[at..]).unwrap_or(('&', 1));
        text += &rest[..at];
        text.push(c);
        rest = &rest[at + length..];
    }
    text + rest
}
