//! Code with the Forth word beside each part, under the source lines that those words are on.

use std::collections::BTreeMap;

use forthc_runtime::report::Excerpt;
use forthc_runtime::report::Quote;
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use crate::graph::{Form, Word};

/// Where the words stand.
const MARGIN: usize = 52;

pub(super) struct Listing<'m> {
    machine: &'m Machine,
    /// The file of the word being listed, which goes without saying.
    file: Option<String>,
    /// By file and line.
    quoted: BTreeMap<(String, usize), String>,
    /// The origin of the line before.
    last: Option<Addr>,
    text: String,
}

impl<'m> Listing<'m> {
    pub fn new(machine: &'m Machine, thread: Addr) -> Self {
        Self {
            file: excerpt_at(machine, thread).map(|at| at.file),
            machine,
            quoted: BTreeMap::new(),
            last: None,
            text: String::new(),
        }
    }

    /// Adds a line that comes of no word, and starts a new part.
    pub fn heading(&mut self, line: &str) {
        self.text += &format!("{line}\n");
        self.last = None;
    }

    /// Adds a line of code, and names its word unless the line before has.
    pub fn line(&mut self, code: &str, origin: Option<Addr>) {
        let code = format!("    {}", code.trim());
        match self.credit(origin) {
            Some(credit) => self.text += &format!("{code:MARGIN$} ; {credit}\n"),
            None => self.text += &format!("{code}\n"),
        }
    }

    /// The word at `origin` and its place, unless that has just been said.
    pub fn credit(&mut self, origin: Option<Addr>) -> Option<String> {
        let origin = origin.filter(|&origin| self.last.replace(origin) != Some(origin))?;
        let Some(at) = excerpt_at(self.machine, origin) else {
            return compiled_at(self.machine, origin);
        };
        let mut credit = format!("{}:{} {}", at.line, at.column(), at.word());
        if self.file.as_ref() != Some(&at.file) {
            credit = format!("{}:{credit}", at.file);
        }
        self.quoted.insert((at.file, at.line), at.text);
        Some(credit)
    }

    pub fn finish(self, word: &Word) -> String {
        let mut head = format!("; {}\n", title(word));
        for ((file, line), text) in &self.quoted {
            head += &format!("; {file}:{line:<3} {}\n", text.trim());
        }
        head + &self.text
    }
}

pub(super) fn title(word: &Word) -> String {
    match word.form {
        Form::Fixed(signature) => format!("{} {}, fixed", word.name, signature.effect),
        Form::General(_) => format!("{}, general", word.name),
    }
}

fn excerpt_at(machine: &Machine, addr: Addr) -> Option<Excerpt> {
    machine.excerpt(machine.provenance().span_at(addr)?.place?, "")
}

/// For a thread that has no source, such as the dialect's: the word in this cell, and its user.
fn compiled_at(machine: &Machine, cell: Addr) -> Option<String> {
    let (provenance, xt) = (&machine.provenance(), Xt(machine.pointer(cell)));
    let primitive = || Some(Primitive::from_code(machine.cell(xt.0))?.describe().name);
    let name = provenance.definition_of(xt).map(|word| word.name.as_str());
    let user = &provenance.definition_at(cell)?.name;
    Some(format!("{} in {user}", name.or_else(primitive)?))
}
