//! The functions that a library offers and wants: their names, and their parameters.

use std::collections::BTreeSet;

use forthc_runtime::embed::{self, Export};
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::vm::lexicon::Defines;
use forthc_runtime::vm::settings::ByteOrder;
use forthc_runtime::{Addr, Machine, Primitive, Stop, Xt};

use super::cells::Cells;
use super::{BuildError, Declaration, names};
use crate::check::comment::StackComment;
use crate::codegen::freestanding;
use crate::dialect::Dialect;
use crate::graph::{Form, Obstacle, Op, Program, Signature, StackEffect, Target};
use crate::threads::name_of;

/// What every header or wrapper has, besides the functions that the runtime names.
const OFFERED: [&str; 6] = [
    "new",
    "callbacks",
    "set_host",
    "memory_mut",
    "check",
    "drop",
];
/// The fields that every table of callbacks has.
const CALLBACKS: &str =
    "context output printer key key_ready read_block write_block set_q flag port_in port_out";

/// An exported or an imported word, as C and Rust see it.
pub(super) struct Function {
    /// Without the library's name before it.
    pub name: String,
    pub parameters: Cells,
    /// The Forth name and its stack comment, safe to put in a comment.
    pub about: String,
    /// Where in memory it is, if it is a variable.
    pub address: Option<Addr>,
}

impl Function {
    pub fn new(library: &str, name: String, word: &str, cells: &Cells) -> Self {
        let parameters = names::parameters(cells, &[library, "context", "forth", "host"]);
        let is_nameless = cells
            .inputs
            .iter()
            .chain(&cells.outputs)
            .any(String::is_empty);
        let shown = if is_nameless { &parameters } else { cells };
        Self {
            about: names::inert(&format!("{word} {shown}")),
            name,
            parameters,
            address: None,
        }
    }
}

pub(super) struct Interface {
    /// The prefix of every C name.
    pub name: String,
    pub byte_order: ByteOrder,
    pub exports: Vec<Function>,
    pub imports: Vec<Function>,
}

/// The C name of each declaration, which `flag` made. No two may be alike, in any case.
fn names_of(
    declarations: &[Declaration],
    flag: &str,
    is_taken: impl Fn(&str) -> bool,
) -> Result<Vec<String>, BuildError> {
    let mut chosen: Vec<String> = Vec::new();
    for declaration in declarations {
        let name = declaration.name(flag).map_err(BuildError::new)?;
        let is_same =
            |old: &String| names::in_rust(old).eq_ignore_ascii_case(&names::in_rust(&name));
        let rival = match chosen.iter().position(is_same) {
            Some(other) => format!("`{}` has that name too", declarations[other].word),
            None if is_taken(&name) => "that name is reserved".to_owned(),
            None => {
                chosen.push(name);
                continue;
            }
        };
        let word = &declaration.word;
        let error = BuildError::new(format!("`{word}` cannot be `{name}` in C: {rival}"));
        return Err(error.help(format!("give it another, as in {flag} '{word}=name'")));
    }
    Ok(chosen)
}

pub(super) fn export_names(exports: &[Declaration]) -> Result<Vec<String>, BuildError> {
    names_of(exports, "--export", |name| {
        let forwarded = embed::c::FORWARDED.iter().map(|&(function, _)| function);
        let mut offered = forwarded.chain(OFFERED).chain(freestanding::FUNCTIONS);
        offered.any(|function| function == name)
    })
}

pub(super) fn import_names(imports: &[Declaration]) -> Result<Vec<String>, BuildError> {
    names_of(imports, "--import", |name| {
        names::is_reserved_in_c(name) || CALLBACKS.split(' ').any(|field| field == name)
    })
}

/// An exported word in a program that has been lifted.
pub(super) struct Found<'p> {
    pub declaration: &'p Declaration,
    pub xt: Xt,
    pub thread: Option<Addr>,
    pub dialect: Dialect,
    pub machine: &'p Machine,
    pub program: &'p Program,
}

impl Found<'_> {
    /// Its contract and its names. A comment that is at odds with the code adds to `warnings`.
    pub fn describe(&self, warnings: &mut Vec<Report>) -> Result<(Export, Cells), BuildError> {
        let form = self
            .thread
            .and_then(|thread| self.program.words.get(&thread));
        let promised = self.comment().as_ref().and_then(Cells::promised);
        let (cells, taken) = match form.map(|word| word.form) {
            form if let Some(cells) = promised.filter(|_| self.goes_by_comment()) => match form {
                Some(Form::Fixed(Signature { effect, .. })) => (cells, effect.inputs),
                _ => (cells, usize::MAX),
            },
            Some(Form::Fixed(Signature { effect, .. })) => {
                (self.as_inferred(effect, warnings)?, effect.inputs)
            }
            Some(Form::General(obstacle)) => (self.as_declared(obstacle)?, usize::MAX),
            None => (self.as_declared(Obstacle::NoThread)?, usize::MAX),
        };
        let definition = self.machine.provenance().definition_at(self.xt.0);
        let export = Export {
            name: definition.map(|word| word.name.clone()).unwrap_or_default(),
            xt: self.xt,
            inputs: cells.inputs.len(),
            outputs: cells.outputs.len(),
            untouched: cells.inputs.len().saturating_sub(taken),
        };
        Ok((export, cells))
    }

    /// Whether it runs machine code or pauses. Its comment then decides its function's signature, which
    /// must not change with how much of such a word the compiler can follow.
    fn goes_by_comment(&self) -> bool {
        let (mut seen, mut waiting) = (BTreeSet::new(), Vec::from_iter(self.thread));
        let is_sign = |op: &Op| match op {
            Op::Call(call) => call.target == Target::Service(Primitive::Pause),
            op => matches!(op, Op::Elapse(_)),
        };
        while let Some(thread) = waiting.pop() {
            let Some(word) = self
                .program
                .words
                .get(&thread)
                .filter(|_| seen.insert(thread))
            else {
                continue;
            };
            if word
                .function
                .instructions()
                .any(|value| is_sign(&word.function[value]))
            {
                return true;
            }
            waiting.extend(word.threads_called());
        }
        false
    }

    fn comment(&self) -> Option<StackComment> {
        if let Some(effect) = &self.declaration.effect {
            return Some(effect.clone());
        }
        let definition = self.machine.provenance().definition_of(self.xt)?;
        match definition.place {
            Some(place) => Some(StackComment::after(self.machine, place)?.0),
            None => {
                let mut glossary = self.dialect.glossary().into_iter();
                StackComment::parse(
                    &glossary
                        .rfind(|entry| entry.name == definition.name)?
                        .effect,
                )
            }
        }
    }

    fn report(&self, severity: Severity, message: String) -> Report {
        let mut report = Report::new(severity, message);
        let definition = self.machine.provenance().definition_of(self.xt);
        report.quote(self.machine, definition.and_then(|word| word.place), "");
        report
    }

    fn as_inferred(
        &self,
        effect: StackEffect,
        warnings: &mut Vec<Report>,
    ) -> Result<Cells, BuildError> {
        let comment = self.comment();
        let mut counted =
            Cells::counted(comment.as_ref(), effect.inputs, effect.outputs.unwrap_or(0));
        let Some(comment) = comment else {
            if self.address().is_some() {
                counted.outputs.fill("addr".to_owned());
            }
            return Ok(counted);
        };
        let fitted = match effect.outputs {
            Some(outputs) => Cells::fitted(&comment, effect.inputs, outputs),
            // Only too few inputs can contradict a word that never returns.
            None => Cells::promised(&comment).filter(|cells| cells.inputs.len() >= effect.inputs),
        };
        if let Some(fitted) = fitted {
            return Ok(fitted);
        }
        let word = &self.declaration.word;
        let message = format!("the effect of `{word}` is {effect}, and not {comment}");
        if self.declaration.effect.is_some() {
            return Err(BuildError::reported(self.report(Severity::Error, message)));
        }
        if !comment.allows(effect, true) {
            let message = message + "; its function follows the code";
            warnings.push(self.report(Severity::Warning, message));
        }
        Ok(counted)
    }

    /// The effect of a word whose code does not show one. Each call checks it.
    fn as_declared(&self, obstacle: Obstacle) -> Result<Cells, BuildError> {
        let is_uneven = matches!(obstacle, Obstacle::UnevenPaths | Obstacle::UnevenLoop);
        let is_credible = !is_uneven || self.declaration.effect.is_some();
        let comment = self.comment().filter(|_| is_credible);
        if let Some(cells) = comment.as_ref().and_then(Cells::promised) {
            return Ok(cells);
        }
        let word = &self.declaration.word;
        let reason = obstacle.explain(|thread| name_of(self.machine, thread));
        let message = format!("`{word}` has no fixed stack effect: it {reason}");
        Err(BuildError::reported(self.report(Severity::Error, message))
            .help("leave it out, and call it with the library's push, evaluate and pop")
            .help(format!(
                "if its effect is always the same, declare it: --export '{word} ( a b -- c )'"
            )))
    }

    /// Where the word keeps its value, if it is a variable or a buffer.
    pub fn address(&self) -> Option<Addr> {
        let code = Primitive::from_code(self.machine.cell(self.xt.0));
        if code == Some(Primitive::Variable) {
            return Some(self.xt.body());
        }
        if code != Some(Primitive::User) && !self.follows_variable_maker() {
            return None;
        }
        let mut trial = self.machine.freeze().thaw();
        trial.restart();
        trial.set_sandboxed(true);
        trial.limit_steps(Some(1000));
        trial.begin(self.xt);
        let address = (trial.run() == Stop::Returned).then(|| trial.pop().ok())??;
        let unit = match code {
            Some(Primitive::User) => 1,
            _ => self.machine.settings().address_unit,
        };
        Some(Addr(address.wrapping_mul(unit)))
    }

    /// In some dialects a variable's code field does not show what it is.
    fn follows_variable_maker(&self) -> bool {
        let maker = || {
            let place = self.machine.provenance().definition_of(self.xt)?.place?;
            let before = self
                .machine
                .text_at(place.origin)?
                .get(..place.offset.into())?;
            before.trim_ascii_end().rsplit(|&char| char <= b' ').next()
        };
        maker().is_some_and(|word| self.machine.usage(word).defines() == Some(Defines::Variable))
    }
}
