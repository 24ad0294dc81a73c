//! From a booted machine to a library and its header.

use std::path::Path;

use forthc_runtime::embed::{Contract, Import};
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Addr, Fault, Machine, Primitive, Stop, Xt};
use target_lexicon::Triple;

use super::cells::Cells;
use super::interface::{Found, Function, Interface, export_names, import_names};
use super::stand_ins::{self, Caller};
use super::{BuildError, Declaration, freestanding, header, names};
use crate::codegen::freestanding::Object;
use crate::codegen::object::Contents;
use crate::codegen::stub::Entrance;
use crate::codegen::{self, target};
use crate::compile::{Compilation, Options, Scope, optimised};
use crate::dialect::Dialect;
use crate::graph::Program;
use crate::link;
use crate::load::{Loaded, load};
use crate::output::{Draft, Mode, Output};

/// The steps that the text after the last definition gets, beyond those of any load.
const LAST_STEPS: u64 = 100_000_000;

/// What a library is to be, besides its program.
pub(crate) struct Request<'r> {
    /// Its name, which the names of its functions start with.
    pub name: &'r str,
    pub dialect: Dialect,
    pub exports: &'r [Declaration],
    pub imports: &'r [Declaration],
    /// Whether a debugger is to find the source's lines in it.
    pub debug: bool,
}

/// The form that a library takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Product {
    Archive,
    Shared,
    /// An object file without the runtime.
    Freestanding,
}

/// A program that is loaded and lifted, and whose interface is known.
pub(crate) struct Library {
    pub loaded: Loaded,
    /// With no effect that rests on a guess.
    pub program: Program,
    pub warnings: Vec<Report>,
    pub(super) interface: Interface,
    pub(super) entrances: Vec<Entrance>,
    pub(super) contract: Contract,
    /// The threads of the exports.
    roots: Vec<Addr>,
    debug: bool,
}

/// A program that is loaded as far as a build can take it.
pub(super) struct Embedded {
    pub loaded: Loaded,
    pub contract: Contract,
    callers: Vec<Caller>,
}

fn effect_of(import: &Declaration) -> Result<Cells, BuildError> {
    let word = &import.word;
    let effect = import.effect.as_ref().and_then(Cells::promised);
    effect.ok_or_else(|| {
        let help = format!("as in --import '{word} ( channel -- n )'");
        BuildError::new(format!("the imported word `{word}` needs a stack comment")).help(help)
    })
}

impl Embedded {
    /// Loads the source of a freshly booted machine, which may use `imports`.
    pub fn load(
        mut machine: Machine,
        exports: &[Declaration],
        imports: &[Declaration],
    ) -> Result<Self, BuildError> {
        let mut contract = Contract::default();
        for import in imports {
            let (name, effect) = (import.word.clone(), effect_of(import)?);
            if contract.imports.iter().any(|old| old.name == name) {
                return Err(BuildError::new(format!("`{name}` is imported twice")));
            }
            contract.imports.push(Import {
                name,
                inputs: effect.inputs.len(),
                outputs: effect.outputs.len(),
            });
        }
        let exported = exports.iter().map(|export| export.word.as_str());
        let callers = stand_ins::lay(&mut machine, &contract.imports, exported);
        let callers = callers.map_err(BuildError::new)?;
        let mut loaded = load(machine);
        // The text after the last definition may be filling tables, which a library should start with.
        if loaded.stop == Stop::OutOfSteps && loaded.unread_definitions.is_empty() {
            loaded.ahead.limit_steps(Some(LAST_STEPS));
            loaded.stop = loaded.ahead.run();
        }
        match &loaded.stop {
            Stop::Fault(fault) => return Err(BuildError::reported(loaded.ahead.report(fault))),
            Stop::Done | Stop::Bye => loaded.machine = loaded.ahead.freeze().thaw(),
            _ => contract.is_loading = true,
        }
        let supplied = loaded.own_up_to_supplies();
        let warnings = loaded.ahead.warnings().iter().cloned().chain(supplied);
        loaded.ahead.set_warnings(warnings.collect());
        // Nobody is listening yet to what the load has printed.
        loaded.machine.console.take_output();
        Ok(Self {
            loaded,
            contract,
            callers,
        })
    }

    fn find(&self, word: &str) -> Result<Xt, BuildError> {
        let machine = &self.loaded.machine;
        let anywhere = || machine.dictionary().find_anywhere(word).map(|(_, xt)| xt);
        machine.find(word).or_else(anywhere).ok_or_else(|| {
            let message = format!("cannot export `{word}`: there is no such word");
            let late = &self.loaded.unread_definitions;
            if late.iter().any(|name| name.text.eq_ignore_ascii_case(word)) {
                let fate = format!("are made too late to export `{word}`");
                if let Some(report) = self.loaded.late_definitions(Severity::Error, &fate) {
                    return BuildError::reported(report);
                }
            }
            let mut error = BuildError::new(message);
            error.0.helps = self
                .loaded
                .ahead
                .report(&Fault::Undefined(word.to_owned()))
                .helps;
            error
        })
    }

    pub fn warnings(&self) -> Vec<Report> {
        let ahead = &self.loaded.ahead;
        let mut warnings = ahead.warnings().to_vec();
        if self.contract.is_loading {
            let message = "the load cannot end at the build, so an instance's first call ends it";
            let mut report = Report::new(Severity::Warning, message);
            report.quote(ahead, ahead.input().place(), "the build stops here");
            warnings.push(report);
        }
        warnings
    }
}

/// The programs of a library that has the runtime, and the compiler that it carries, if any.
type Hosted = (Vec<Program>, Option<Vec<u8>>);

impl Library {
    pub fn prepare(machine: Machine, request: &Request) -> Result<Self, BuildError> {
        if let Some(board) = machine.board().model() {
            let message = format!("a library cannot be for the board `{board}`");
            return Err(
                BuildError::new(message).help("its pins are its host's callbacks: name no board")
            );
        }
        let mut interface = Interface {
            name: prefix(request.name)?,
            byte_order: machine.settings().byte_order,
            exports: Vec::new(),
            imports: Vec::new(),
        };
        let library = interface.name.clone();
        for (import, name) in request.imports.iter().zip(import_names(request.imports)?) {
            let function = Function::new(&library, name, &import.word, &effect_of(import)?);
            interface.imports.push(function);
        }
        let names = export_names(request.exports)?;
        let mut embedded = Embedded::load(machine, request.exports, request.imports)?;
        let mut words = Vec::new();
        for (export, caller) in request.exports.iter().zip(embedded.callers.clone()) {
            let xt = embedded.find(&export.word)?;
            let Loaded { machine, ahead, .. } = &mut embedded.loaded;
            let thread = match machine.cell(xt.0) == Primitive::Colon.code() {
                true => Some(xt.body()),
                false => caller.aim(ahead, xt).and(caller.aim(machine, xt)),
            };
            words.push((export, xt, thread));
        }
        let mut warnings = embedded.warnings();
        let Embedded {
            mut loaded,
            mut contract,
            ..
        } = embedded;
        let roots = Vec::from_iter(words.iter().filter_map(|&(_, _, thread)| thread));
        let program = loaded
            .lift(options(&roots, Scope::Exact, request.debug))
            .program;

        let (machine, mut entrances) = (&loaded.machine, Vec::new());
        for ((declaration, xt, thread), name) in words.into_iter().zip(names) {
            let found = Found {
                declaration,
                xt,
                thread,
                dialect: request.dialect,
                machine,
                program: &program,
            };
            let (export, cells) = found.describe(&mut warnings)?;
            contract.exports.push(export.clone());
            entrances.push(Entrance {
                symbol: format!("{library}_{name}"),
                export,
                thread,
                code_field: u16::from_le_bytes([machine.byte(xt.0), machine.byte(xt.0 + 1)]),
            });
            interface.exports.push(Function {
                address: found.address(),
                ..Function::new(&library, name, &declaration.word, &cells)
            });
        }
        warnings.extend(header::clashes(&interface));
        Ok(Self {
            loaded,
            program,
            warnings,
            interface,
            entrances,
            contract,
            roots,
            debug: request.debug,
        })
    }

    /// Makes `output` and the header beside it, ready to be published together.
    pub fn draft(
        &mut self,
        product: Product,
        triple: Triple,
        hosted: Option<Hosted>,
        output: Output,
        sources: &[impl AsRef<Path>],
    ) -> Result<[Draft; 2], BuildError> {
        let name = output.name();
        let path = name.with_file_name(format!("{}.h", Self::name_of(name)));
        let beside = Output::claim(&path, sources)?;
        if path == name || (beside.replaces_a_file() && !header::may_replace(&path)) {
            let message = format!(
                "{} is in the way, and forthc did not write it",
                path.display()
            );
            return Err(BuildError::new(message).help("move it, or choose another name with -o"));
        }
        let (code, text) = match hosted {
            None => {
                let object = self.freestanding_object(triple)?;
                (
                    object.bytes,
                    header::freestanding(&self.interface, object.stack_bytes),
                )
            }
            Some(code) => (
                self.link(product, &triple, code)?,
                header::hosted(&self.interface),
            ),
        };
        let mode = match product {
            Product::Shared => Mode::Executable,
            _ => Mode::Data,
        };
        Ok([output.draft(code, mode)?, beside.draft(text, Mode::Data)?])
    }

    /// The name of the library that a file would hold: `demo`, for `libdemo.a` or `libdemo.so.1`.
    pub fn name_of(output: &Path) -> String {
        let file = output.file_name().unwrap_or_default().to_string_lossy();
        let stem = file.split('.').next().unwrap_or_default();
        let is_object = file.ends_with(".o");
        let name = stem
            .strip_prefix("lib")
            .filter(|name| !name.is_empty() && !is_object);
        name.unwrap_or(stem).to_owned()
    }

    fn freestanding_object(&mut self, triple: Triple) -> Result<Object, BuildError> {
        freestanding::cut_loose(self)?;
        let options = Options {
            target: Some(&triple),
            ..options(&self.roots, Scope::Exact, self.debug)
        };
        let program = optimised(self.program.clone(), options);
        let offered = (&*self.interface.name, &*self.entrances);
        let machine = &self.loaded.machine;
        codegen::freestanding::object(&program, machine, offered, triple, self.debug)
            .map_err(BuildError::new)
    }

    /// The code for a library that has the runtime, and a compiler or none.
    pub fn compile(&mut self, has_compiler: bool, severity: Severity) -> Compilation {
        let options = Options {
            has_fallbacks: !has_compiler && !self.debug,
            ..options(&self.roots, Scope::Open, self.debug)
        };
        self.loaded.compile_ahead(options, severity)
    }

    fn link(&self, product: Product, triple: &Triple, code: Hosted) -> Result<Vec<u8>, BuildError> {
        target::require_runtime(triple).map_err(BuildError::new)?;
        let (programs, compiler) = code;
        let contents = Contents {
            programs: &programs,
            machine: &self.loaded.machine,
            glossary: Vec::new(),
            // A host can have any text interpreted.
            needs_z80: true,
            compiler,
            debug: self.debug,
        };
        let offered = (&*self.interface.name, &*self.entrances);
        let object = codegen::library::object(contents, &self.contract, offered);
        let object = object.map_err(BuildError::new)?;
        let kind = match product {
            Product::Shared => link::Kind::Shared,
            _ => link::Kind::Archive,
        };
        link::link(&object, kind, self.debug).map_err(BuildError::new)
    }
}

fn options(roots: &[Addr], scope: Scope, debug: bool) -> Options<'_> {
    Options {
        roots,
        scope,
        polls: true,
        keeps_calls: debug,
        ..Options::default()
    }
}

/// The C name for the library `name`.
fn prefix(name: &str) -> Result<String, BuildError> {
    let prefix = name.replace('-', "_");
    let is_taken = ["forthc", "context", "callbacks"].contains(&&*prefix);
    if names::is_identifier(&prefix) && !names::is_reserved_in_c(&prefix) && !is_taken {
        return Ok(prefix);
    }
    let message =
        format!("a library cannot be called `{name}`, as C could not use that for a type");
    Err(BuildError::new(message).help("give it a name of letters and digits, as in -o libdemo.a"))
}
