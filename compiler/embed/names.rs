//! Names and comments that are safe in generated C, C++ and Rust.

use super::cells::Cells;

/// The keywords of C and C++, and lower-case names that their headers and compilers define.
const C_WORDS: &str = "alignas alignof and and_eq asm assert auto bitand bitor bool break case \
    catch char class co_await co_return co_yield compl complex concept const const_cast consteval \
    constexpr constinit continue decltype default delete do double dynamic_cast else enum errno \
    explicit export extern false float for friend goto i386 if imaginary inline int linux long main \
    mutable namespace new noexcept noreturn not not_eq nullptr offsetof operator or or_eq private \
    protected public register reinterpret_cast requires restrict return short signed sizeof static \
    static_assert static_cast std stderr stdin stdout struct switch template this thread_local throw \
    true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void \
    volatile while xor xor_eq NULL EOF";

const RUST_WORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// The functions, variables and types that the headers of ISO C and the common ones of POSIX declare.
const C_LIBRARY: &str = include_str!("c_library.txt");

pub(super) fn is_in_c_library(name: &str) -> bool {
    C_LIBRARY.split_ascii_whitespace().any(|word| word == name)
}

pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|char: char| char.is_ascii_alphabetic())
        && text
            .chars()
            .all(|char| char.is_ascii_alphanumeric() || char == '_')
}

pub(super) fn is_reserved_in_c(name: &str) -> bool {
    name.ends_with("_t") || C_WORDS.split(' ').any(|word| word == name)
}

fn is_reserved_in_rust(name: &str) -> bool {
    RUST_WORDS.split(' ').any(|word| word == name)
}

/// The name of a method, which cannot be a keyword.
pub(super) fn in_rust(name: &str) -> String {
    match is_reserved_in_rust(name) {
        true => format!("{name}_"),
        false => name.to_owned(),
    }
}

/// A distinct parameter for each of `cells`. None is among `taken`.
pub(super) fn parameters(cells: &Cells, taken: &[&str]) -> Cells {
    let mut used: Vec<String> = taken.iter().map(|&name| name.to_owned()).collect();
    let mut side = |items: &[String], nameless: &str, suffixes: &[&str]| {
        let named = items.iter().enumerate().map(|(index, item)| {
            let parts = item.split(|char: char| !char.is_ascii_alphanumeric());
            let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
            let stem = match parts.join("_").to_ascii_lowercase() {
                stem if is_reserved_in_c(&stem) || is_reserved_in_rust(&stem) => stem + "_",
                stem if is_identifier(&stem) => stem,
                _ if items.len() == 1 => nameless.to_owned(),
                _ => format!("{nameless}{}", index + 1),
            };
            let plain = suffixes
                .iter()
                .map(|suffix| format!("{stem}{suffix}").replace("__", "_"));
            let numbered = (2..).map(|copy| format!("{stem}{copy}"));
            let name = plain.chain(numbered).find(|name| !used.contains(name));
            let name = name.expect("the numbers do not run out");
            used.push(name.clone());
            name
        });
        named.collect()
    };
    Cells {
        inputs: side(&cells.inputs, "input", &[""]),
        outputs: side(&cells.outputs, "result", &["", "_out"]),
    }
}

/// `text` as one line of ASCII that neither ends nor opens a comment, a trigraph or a code span.
pub(super) fn inert(text: &str) -> String {
    let mut safe = String::new();
    for char in text.chars() {
        let char = match char {
            '`' => '\'',
            ' '..='~' => char,
            _ => '?',
        };
        if matches!(
            (safe.chars().last(), char),
            (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')
        ) {
            safe.push(' ');
        }
        safe.push(char);
    }
    safe
}
