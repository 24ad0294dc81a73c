//! The names in a stack comment, and how many cells each may stand for.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub size: Size,
}

/// What a name tells of the cells that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// A name that by custom is one cell: `n`, `addr2`, `flag`.
    Cell,
    /// `d`, `ud`, `d1`.
    Double,
    /// A name of the author's own, such as `total`: one cell, unless it is a double number.
    Named,
    /// `string` may be two cells, `name` may be input text, and `squared` may qualify a name.
    Unsure,
}

#[rustfmt::skip]
const CELL_NAMES: &[&str] = &[
    "addr", "adr", "ad", "address", "a-addr", "c-addr", "flag", "tf", "ff", "true", "false", "char",
    "ch", "byte", "un", "len", "count", "cnt", "xt", "cfa", "pfa", "nfa", "lfa", "blk", "scr",
    "from", "to", "lo", "hi",
];
#[rustfmt::skip]
const UNSURE_NAMES: &[&str] = &[
    "name", "text", "word", "str", "string", "ccc", "cccc", "xxx", "sys", "nothing", "none", "empty",
    "void", "nil", "range", "pair", "point", "xy",
];
/// Nouns that may end a phrase: `start address`, `random number`.
#[rustfmt::skip]
const HEAD_NOUNS: &[&str] = &[
    "address", "addr", "number", "value", "count", "flag", "code", "pointer", "length", "index",
    "root", "#", "no", "byte", "char", "character", "size",
];

#[rustfmt::skip]
const COMPLEX_NAMES: &[&str] = &["z", "complex", "cplx", "cmplx", "cpx", "cx", "cnum"];
const RUN_NAMES: &[&str] = &["list", "stack", "run", "varies", "variable", "any", "n-1"];

impl Item {
    /// Its name in small letters, without the number or the prime that tells it from its fellows.
    pub(super) fn stem(&self) -> String {
        let stem = (self.name).trim_end_matches(|char: char| char.is_ascii_digit() || char == '\'');
        stem.to_ascii_lowercase()
    }

    /// Whether it is named as complex numbers are: `z`, `c1`, `x+iy`, `a+bi`.
    pub(super) fn is_complex(&self) -> bool {
        let stem = self.stem();
        let is_imaginary = |part: &str| {
            part.len() > 1 && (part.starts_with(['i', 'j']) || part.ends_with(['i', 'j']))
        };
        COMPLEX_NAMES.contains(&&*stem)
            || (stem == "c" && self.name.len() > 1)
            || stem
                .split_once('+')
                .is_some_and(|(_, part)| is_imaginary(part))
    }

    pub(super) fn may_be_several(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        let is_plural = name.len() > 3 && name.ends_with('s') && !name.ends_with("ss");
        is_plural || name.ends_with('?') || RUN_NAMES.contains(&&*name)
    }
}

pub(super) fn items(words: &[&str]) -> Vec<Item> {
    let names = words.iter().flat_map(|word| word.split([',', '\\']));
    let mut items: Vec<Item> = Vec::new();
    for name in names.filter(|name| !name.is_empty()) {
        let before = items.last();
        let ends_phrase = before.is_some_and(|before| before.size == Size::Named)
            && HEAD_NOUNS.contains(&&*name.to_ascii_lowercase());
        let is_letter = before.is_some_and(|before| before.name.eq_ignore_ascii_case("c"))
            && name.eq_ignore_ascii_case("d")
            && items.len() > 2;
        let size = match size_of_name(name) {
            _ if ends_phrase => Size::Unsure,
            _ if is_letter => Size::Cell,
            size => size,
        };
        let name = name.to_owned();
        items.push(Item { name, size });
    }
    items
}

fn size_of_name(name: &str) -> Size {
    let name = name.to_ascii_lowercase();
    let bare = name.trim_start_matches(['+', '-', '|']);
    let stem = bare.trim_end_matches(|char: char| char.is_ascii_digit() || char == '\'');
    // The head of `d1+d2` or `d-sum`.
    let head = bare.split(|char: char| !char.is_alphabetic()).next();
    let is_half = ["lo", "low", "hi", "high"]
        .iter()
        .any(|half| stem.ends_with(half));
    let is_participle = stem.len() > 5 && (stem.ends_with("ed") || stem.ends_with("ing"));
    match stem {
        _ if !is_half && matches!(head, Some("d" | "ud" | "xd" | "dn" | "double" | "dbl")) => {
            Size::Double
        }
        _ if stem.len() <= 1 && !stem.contains(['$', 's']) => Size::Cell,
        _ if CELL_NAMES.contains(&stem) => Size::Cell,
        _ if UNSURE_NAMES.contains(&stem) || is_participle => Size::Unsure,
        _ if name.contains(['$', '"']) || name.starts_with(['<', '\'']) => Size::Unsure,
        _ => Size::Named,
    }
}
