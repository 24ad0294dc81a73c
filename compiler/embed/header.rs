//! The C header of a library or a freestanding object.
//!
//! The templates are written for a library called `demo`. A line that starts with `@` stands for
//! generated lines, which go in last so that no name in them is ever replaced.
//!
//! The instance's type has the library's name, unless the C library has that name already.

use std::path::Path;

use forthc_runtime::embed::ErrorKind;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::vm::settings::ByteOrder;

use super::interface::{Function, Interface};
use super::names::is_in_c_library;
use crate::codegen::freestanding::STATE_WORDS;

const OUTLINE: &str = include_str!("templates/outline.h");

pub(super) fn hosted(interface: &Interface) -> String {
    fill(include_str!("templates/hosted.h"), interface)
}

pub(super) fn freestanding(interface: &Interface, stack_bytes: usize) -> String {
    let template = include_str!("templates/freestanding.h");
    fill(
        &template.replace("{stack_bytes}", &stack_bytes.to_string()),
        interface,
    )
}

/// Whether nothing of anybody's would be lost by writing a header to `path`.
pub(super) fn may_replace(path: &Path) -> bool {
    let mark = OUTLINE.lines().next().unwrap_or_default().as_bytes();
    std::fs::read(path).is_ok_and(|old| old.is_empty() || old.starts_with(mark))
}

fn type_name(library: &str) -> String {
    match is_in_c_library(library) {
        true => format!("forth_{library}"),
        false => library.to_owned(),
    }
}

/// A warning for each of the header's names that the C library has too.
pub(super) fn clashes(interface: &Interface) -> Vec<Report> {
    let library = &interface.name;
    let warning = |message: String, help: &str| {
        let mut report = Report::new(Severity::Warning, message);
        report.helps.push(help.to_owned());
        report
    };
    let renamed = is_in_c_library(library).then(|| {
        let name = type_name(library);
        let message = format!("the C library has `{library}`, so the instance's type is `{name}`");
        warning(message, "another name, as in -o libdemo.a, avoids this")
    });
    let exported = interface.exports.iter().map(|word| word.name.as_str());
    let functions = exported.chain(["init", "free", "error"]);
    let taken = functions
        .map(|function| format!("{library}_{function}"))
        .filter(|name| is_in_c_library(name))
        .map(|name| {
            let message =
                format!("the C library has a `{name}` too, and a program cannot use both");
            warning(
                message,
                "rename the library with -o, or the function with --export WORD=name",
            )
        });
    renamed.into_iter().chain(taken).collect()
}

/// `template`, with what `part` gives for the name in place of each line that starts with `@`.
pub(super) fn splice(template: &str, part: impl Fn(&str) -> String) -> String {
    let line = |line: &str| {
        line.strip_prefix('@')
            .map_or_else(|| format!("{line}\n"), &part)
    };
    template.lines().map(line).collect()
}

fn fill(functions: &str, interface: &Interface) -> String {
    let (name, capitals) = (&interface.name, interface.name.to_ascii_uppercase());
    let template = OUTLINE.replace("@functions\n", functions);
    let instance = type_name(name);
    let rename = |piece: &str| match piece.strip_prefix("demo") {
        Some(rest) if rest.starts_with('_') => format!("{name}{rest}"),
        Some(rest) => format!("{instance}{rest}"),
        None => piece.replace("DEMO", &capitals),
    };
    let identifiers = template.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let template: String = identifiers.map(rename).collect();
    let export = |word: &Function| {
        let (about, parameters) = (&word.about, parameters(word, &format!("{instance} *")));
        let mut lines = format!("\n/* {about} */\nint {name}_{}({parameters});\n", word.name);
        if let Some(address) = word.address {
            let variable = word.name.to_ascii_uppercase();
            lines += &format!("#define {capitals}_{variable}_ADDRESS {:#06x}\n", address.0);
        }
        lines
    };
    let import = |word: &Function| {
        let (about, parameters) = (&word.about, parameters(word, "void *context"));
        format!(
            "    /* {about} */\n    int (*{})({parameters});\n",
            word.name
        )
    };
    let code = |&(kind, meaning): &(ErrorKind, &str)| {
        let constant = shouted(&format!("{kind:?}"));
        format!(
            "#define {capitals}{constant} {} /* {meaning} */\n",
            kind as i32
        )
    };
    splice(&template, |part| match part {
        "codes" => ErrorKind::ALL.iter().map(code).collect(),
        "exports" => interface.exports.iter().map(export).collect(),
        "imports" => interface.imports.iter().map(import).collect(),
        "order" => {
            let is_high_first = u8::from(interface.byte_order == ByteOrder::HighFirst);
            format!("#define {capitals}_HIGH_BYTE_FIRST {is_high_first}\n")
        }
        "state" => format!("    uint64_t opaque[{STATE_WORDS}];\n"),
        _ => unreachable!("no template has the part {part}"),
    })
}

fn parameters(word: &Function, first: &str) -> String {
    let inputs = word
        .parameters
        .inputs
        .iter()
        .map(|name| format!(", int16_t {name}"));
    let outputs = word
        .parameters
        .outputs
        .iter()
        .map(|name| format!(", int16_t *{name}"));
    inputs
        .chain(outputs)
        .fold(first.to_owned(), |list, next| list + &next)
}

/// `_STEP_LIMIT`, for `StepLimit`.
fn shouted(name: &str) -> String {
    let letter = |char: char| match char.is_ascii_uppercase() {
        true => format!("_{char}"),
        false => char.to_ascii_uppercase().to_string(),
    };
    name.chars().map(letter).collect()
}
