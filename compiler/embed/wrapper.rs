//! The Rust source that wraps a library's C functions. Its template is filled as a header's is.

use forthc_runtime::embed::ErrorKind;

use super::header::splice;
use super::interface::{Function, Interface};
use super::names::in_rust;

pub(super) fn source(interface: &Interface) -> String {
    let library = &interface.name;
    let template = include_str!("templates/wrapper.rs.in").replace("demo_", &format!("{library}_"));
    let each =
        |words: &[Function], line: &dyn Fn(&Function) -> String| words.iter().map(line).collect();
    let each_kind = |line: &dyn Fn(ErrorKind, &str) -> String| {
        ErrorKind::ALL
            .iter()
            .map(|&(kind, meaning)| line(kind, meaning))
            .collect()
    };
    let (exports, imports) = (&interface.exports, &interface.imports);
    splice(&template, |part| match part {
        "kinds" => each_kind(&|kind, meaning| format!("    /// {meaning}\n    {kind:?},\n")),
        "codes" => {
            each_kind(&|kind, _| format!("            {} => ErrorKind::{kind:?},\n", kind as i32))
        }
        "addresses" => each(exports, &address),
        "methods" => each(exports, &|word| method(library, word)),
        "prototypes" => each(exports, &|word| {
            let (name, parameters) = (&word.name, c_parameters(word));
            format!("        pub fn {library}_{name}(forth: *mut c_void{parameters}) -> c_int;\n")
        }),
        "imports" => each(imports, &|word| {
            let (about, head) = (&word.about, head(word));
            format!(
                "\n    /// Supplies `{about}`.\n    {head} -> HostResult<{}>;\n",
                results(word)
            )
        }),
        "relays" => each(imports, &relay),
        "table" => each(imports, &|word| {
            format!("            relay::{} as *const (),\n", in_rust(&word.name))
        }),
        _ => unreachable!("the template has no part {part}"),
    })
}

fn list(names: &[String], item: impl Fn(&str) -> String) -> String {
    names.iter().map(|name| item(name)).collect()
}

/// One item as it stands, and any other number of them as a tuple.
fn tuple(items: &[String]) -> String {
    match items {
        [only] => only.clone(),
        _ => format!("({})", items.join(", ")),
    }
}

/// Rust's tuples print and compare up to this length. Longer results are arrays.
const LONGEST_TUPLE: usize = 12;

fn results(word: &Function) -> String {
    match word.parameters.outputs.len() {
        count if count > LONGEST_TUPLE => format!("[i16; {count}]"),
        count => tuple(&vec!["i16".to_owned(); count]),
    }
}

/// The expression or the pattern that has each of `cells` in its place in [`results`].
fn gathered(cells: &[String]) -> String {
    match cells.len() > LONGEST_TUPLE {
        true => format!("[{}]", cells.join(", ")),
        false => tuple(cells),
    }
}

fn head(word: &Function) -> String {
    let inputs = list(&word.parameters.inputs, |name| format!(", {name}: i16"));
    format!("fn {}(&mut self{inputs})", in_rust(&word.name))
}

fn c_parameters(word: &Function) -> String {
    list(&word.parameters.inputs, |name| format!(", {name}: i16"))
        + &list(&word.parameters.outputs, |name| {
            format!(", {name}: *mut i16")
        })
}

fn address(word: &Function) -> String {
    let (about, name) = (&word.about, word.name.to_ascii_uppercase());
    let constant = word.address.map(|address| {
        format!(
            "\n/// Where `{about}` is in memory.\n#[allow(dead_code)]\n\
             pub const {name}_ADDRESS: u16 = {:#06x};\n",
            address.0
        )
    });
    constant.unwrap_or_default()
}

fn method(library: &str, word: &Function) -> String {
    let (inputs, outputs) = (&word.parameters.inputs, &word.parameters.outputs);
    let cells = list(outputs, |name| format!("        let mut {name} = 0;\n"));
    let arguments =
        list(inputs, |name| format!(", {name}")) + &list(outputs, |name| format!(", &mut {name}"));
    format!(
        "
    /// Calls `{about}`.
    pub {head} -> Result<{results}, Error> {{
{cells}        // SAFETY: the instance is live and borrowed, and each pointer is to a cell.
        self.check(unsafe {{ sys::{library}_{name}(self.raw{arguments}) }})?;
        Ok({gathered})
    }}
",
        about = word.about,
        head = head(word),
        results = results(word),
        name = word.name,
        gathered = gathered(outputs),
    )
}

fn relay(word: &Function) -> String {
    let (inputs, outputs) = (&word.parameters.inputs, &word.parameters.outputs);
    let places: Vec<String> = outputs.iter().map(|name| format!("*{name}")).collect();
    format!(
        "
    pub unsafe extern \"C\" fn {name}(context: *mut c_void{parameters}) -> c_int {{
        unsafe {{
            super::sys::answer(context, |host| {{
                {places} = super::Host::{name}(host{arguments})?;
                Ok(0)
            }})
        }}
    }}
",
        name = in_rust(&word.name),
        parameters = c_parameters(word),
        places = gathered(&places),
        arguments = list(inputs, |name| format!(", {name}")),
    )
}
