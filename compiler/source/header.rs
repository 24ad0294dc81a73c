//! The line that opens a screen in a listing.
//!
//! It is some ornament, a keyword, perhaps a number sign, the number, and perhaps a title:
//! `SCR # 12`, `Scr#12`, `SCREEN 012  Powers`, `\ *** Block No. 12`, `{ BLOCK 0012 }`.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radix {
    Decimal = 10,
    Hex = 16,
}

/// What the headers of one listing have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Style {
    /// The `\` or `(` that makes the header a Forth comment.
    pub comment: Option<char>,
    keyword: &'static str,
    /// Whether `#` or `No.` stands before the number.
    pub signed: bool,
}

#[derive(Clone, Copy)]
pub struct Header {
    pub style: Style,
    /// May be beyond the last screen there is.
    pub number: u32,
    /// Whether the number has a digit from A to F, or a prefix such as `$`.
    pub lettered: bool,
    /// Whether anything but ornament follows the number.
    pub titled: bool,
}

impl Header {
    pub fn parse(line: &str, radix: Radix) -> Option<Self> {
        let line = line.trim();
        let rest = line
            .strip_prefix("+-")
            .unwrap_or(line)
            .trim_start_matches(is_ornament);
        let (keyword, rest) = strip_any(rest, &["screen", "scr", "block", "blk"])?;
        let rest = rest.trim_start_matches([' ', '\t', '.', ':', '=']);
        let sign = strip_any(rest, &["#", "number", "no", "nr"]);
        let rest = sign.map_or(rest, |(_, rest)| {
            rest.trim_start_matches([' ', '\t', '.', ':'])
        });
        let prefix = strip_any(rest, &["$", "0x"]).filter(|_| radix == Radix::Hex);
        let rest = prefix.map_or(rest, |(_, rest)| rest);
        let title = rest.trim_start_matches(|c: char| c.is_digit(radix as u32));
        let digits = &rest[..rest.len() - title.len()];
        let number = u32::from_str_radix(digits, radix as u32).ok()?;
        if title.starts_with(|c| !is_ornament(c) && !",.:".contains(c)) {
            return None;
        }
        let comment = line.chars().next().filter(|c| matches!(c, '\\' | '('));
        Some(Self {
            style: Style {
                comment,
                keyword,
                signed: sign.is_some(),
            },
            number,
            lettered: prefix.is_some() || digits.contains(|c: char| c.is_ascii_alphabetic()),
            titled: !title
                .trim_start_matches([',', '.', ':'])
                .chars()
                .all(is_ornament),
        })
    }

    /// Whether the line can be nothing else. `BLOCK 64 TYPE` is code, and `( screen 3 )` a remark.
    pub fn is_certain(self) -> bool {
        self.style.comment.is_none() && (self.style.signed || !self.titled)
    }
}

fn is_ornament(c: char) -> bool {
    c.is_whitespace() || "\\(){}[]<>*-=#/_|".contains(c) || is_drawing(c)
}

/// Box-drawing characters, blocks and dashes. The IBM PC's two rules are letters in Latin-1.
fn is_drawing(c: char) -> bool {
    matches!(c, '\u{2500}'..='\u{259F}' | '–' | '—' | 'Ä' | 'Í')
}

/// The first of `prefixes` that opens `text` in either case, and what follows it.
fn strip_any<'a>(text: &'a str, prefixes: &[&'static str]) -> Option<(&'static str, &'a str)> {
    prefixes.iter().find_map(|&prefix| {
        let (start, rest) = text.split_at_checked(prefix.len())?;
        start.eq_ignore_ascii_case(prefix).then_some((prefix, rest))
    })
}

/// Whether a line only draws a rule or a fence around screens.
pub fn is_rule(line: &str) -> bool {
    let line = line.trim();
    // A rule may be set off as a comment, which is never closed.
    let stroke = line.strip_prefix("( ").filter(|rest| rest.len() > 2);
    let is_stroke = |c| "-=_*+".contains(c) || is_drawing(c);
    let is_spaced = || line.len() > 16 && line.split(' ').all(|star| star == "*");
    let is_scale = |c: char| is_stroke(c) || c.is_ascii_digit() || c == '|';
    line.starts_with("```")
        || (line.chars().count() > 3 && stroke.unwrap_or(line).chars().all(is_stroke))
        || is_spaced()
        || (line.len() > 32 && line.starts_with("+-") && line.chars().all(is_scale))
}
