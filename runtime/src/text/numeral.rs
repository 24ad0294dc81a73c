//! Numbers as they are written, in the period's forms and in later ones.

use crate::vm::cell::{CELL, split};
use crate::vm::layout::user;
use crate::vm::memory::Memory;
use crate::{Addr, Cell};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral {
    /// It saturates far beyond any that a double number holds.
    pub value: i64,
    pub is_double: bool,
}

impl Numeral {
    /// Digits, with an optional minus before them. A point makes a double number.
    pub fn plain(text: &str, base: u32) -> Option<Self> {
        Self::signed(text, base, &['.'])
    }

    /// A form that the period dialects lack: `$FF`, `#10`, `%101`, `0x1F`, `'A'`, and the double
    /// numbers `200,000`, `12:30`, `1/2/81` and `555-1212`.
    pub fn later(text: &str, base: u32) -> Option<Self> {
        const PREFIXES: [(&str, u32); 5] = [("$", 16), ("#", 10), ("%", 2), ("0x", 16), ("0X", 16)];
        if let &[b'\'', char, b'\''] = text.as_bytes() {
            return Some(Self {
                value: char.into(),
                is_double: false,
            });
        }
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let sign = &text[..text.len() - unsigned.len()];
        for (prefix, base) in PREFIXES {
            if let Some(digits) = unsigned.strip_prefix(prefix) {
                // `$.` and `#D.` are likelier to be the names of words that print.
                let is_name = matches!(digits.as_bytes(), [b'.'] | [b'A'..=b'z', b'.']);
                return Self::plain(&format!("{sign}{digits}"), base).filter(|_| !is_name);
            }
        }
        // `4/`, `2,` and, in hex, `DEC,` and `A-B` are names.
        let is_figure = |char: char| char.is_ascii_digit();
        let is_enclosed =
            unsigned.starts_with(is_figure) && unsigned.ends_with(char::is_alphanumeric);
        Self::signed(text, base, &['.', ',', ':', '/', '-']).filter(|_| is_enclosed)
    }

    fn signed(text: &str, base: u32, punctuation: &[char]) -> Option<Self> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let mut digits = unsigned
            .chars()
            .filter(|char| !punctuation.contains(char))
            .peekable();
        digits.peek()?;
        let size = digits.try_fold(0_i64, |size, char| {
            let digit = char.to_digit(base)?;
            Some(
                size.saturating_mul(base.into())
                    .saturating_add(digit.into()),
            )
        })?;
        Some(Self {
            value: if unsigned.len() < text.len() {
                -size
            } else {
                size
            },
            is_double: unsigned.contains(punctuation),
        })
    }

    /// Whether its cells hold it, as a signed or an unsigned number.
    pub fn fits(self) -> bool {
        let bits = if self.is_double { 32 } else { 16 };
        (-(1 << (bits - 1))..1 << bits).contains(&self.value)
    }
}

/// The base in which numbers are read, kept to those that have digits.
pub fn base(memory: &Memory) -> u32 {
    memory.cell(user::BASE).clamp(2, 36).into()
}

/// Replaces the counted string `at` an address with its number, low cell first. Gives 0 if it is
/// none, 1 if it is single, 2 if a point makes it double, and 3 if other punctuation does.
pub(crate) fn convert(memory: &mut Memory, at: Addr) -> Cell {
    let (text, base) = (memory.counted(at), base(memory));
    let text = String::from_utf8_lossy(&text);
    let Some(numeral) = Numeral::plain(&text, base).or_else(|| Numeral::later(&text, base)) else {
        return 0;
    };
    let (lo, hi) = split(numeral.value as u32);
    memory.set_cell(at, lo);
    memory.set_cell(at + CELL, hi);
    1 + Cell::from(numeral.is_double) + Cell::from(numeral.is_double && !text.contains('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_forms_are_read_and_names_are_not() {
        let read = |text, base| Numeral::later(text, base).map(|it| (it.value, it.is_double));
        assert_eq!(read("$ff", 10), Some((255, false)));
        assert_eq!(
            (read("$-10", 8), read("-$10", 8)),
            (Some((-16, false)), Some((-16, false)))
        );
        assert_eq!(
            (read("#12.", 16), read("%101", 10)),
            (Some((12, true)), Some((5, false)))
        );
        assert_eq!(read("'a'", 10), Some((97, false)));
        assert_eq!(read("-200,000", 10), Some((-200_000, true)));
        for name in [
            "$", "$.", "#D.", "4/", "2,", "DEC,", "A-B", "%2", "--1", "1-",
        ] {
            assert_eq!(read(name, 16), None, "{name}");
        }
    }
}
