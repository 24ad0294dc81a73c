//! File names and source text come from anywhere, and must not reach a terminal as commands.

use std::borrow::Cow;

/// Whether a terminal would act on `c`, or let it reorder the text around it.
pub fn is_hidden(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with one visible character for each hidden one.
pub fn line(text: &str) -> Cow<'_, str> {
    shown(text, &[])
}

/// The same, but with its line feeds and tabs.
pub fn lines(text: &str) -> Cow<'_, str> {
    shown(text, &['\n', '\t'])
}

fn shown<'t>(text: &'t str, kept: &[char]) -> Cow<'t, str> {
    const CONTROL_PICTURES: u32 = 0x2400;
    let needs_picture = |c: char| is_hidden(c) && !kept.contains(&c);
    let picture = |c: char| match c {
        _ if !needs_picture(c) => Some(c),
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)),
        _ => Some(char::REPLACEMENT_CHARACTER),
    };
    match text.contains(needs_picture) {
        true => text.chars().filter_map(picture).collect(),
        false => text.into(),
    }
}
