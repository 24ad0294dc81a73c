//! `forthc build`

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use forthc_runtime::process::program::Status;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::sys::signals;
use target_lexicon::Triple;

use super::Failure;
use super::program::ProgramArgs;
use crate::codegen::object::{self, Contents};
use crate::codegen::target;
use crate::compile::jit;
use crate::compile::{Compilation, Options, Scope};
use crate::dialect::may_run_z80;
use crate::embed::{Declaration, Library, Product, Request};
use crate::includes;
use crate::link::{self, Kind};
use crate::load::load;
use crate::output::{Mode, Output};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Emit {
    /// An object file: freestanding if it has exports, and else the whole program with its `main`
    Obj,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("embedded").args(["lib", "emit"]).multiple(true))]
pub struct Build {
    #[command(flatten)]
    program: ProgramArgs,
    /// Where to write the result [default: the first file's name, without its extension]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Fail if any word would be left to the interpreter
    #[arg(long)]
    require_native: bool,
    /// Make an executable that stays in the console afterwards
    #[arg(long, conflicts_with_all = ["lib", "export"])]
    console: bool,
    /// Carry the compiler, for words that are defined while the program runs; --console does too
    #[arg(long)]
    with_compiler: bool,
    /// Make a library for C, and NAME.h beside it: -o libNAME.a, or libNAME.so for a shared one
    #[arg(long)]
    lib: bool,
    /// Make a word a C function: GCD, 'M*=mul', or with its effect, 'SUM ( n -- total )'
    #[arg(
        long,
        value_name = "WORD[=name]",
        requires = "embedded",
        allow_hyphen_values = true
    )]
    export: Vec<Declaration>,
    /// Declare a word that the library's host supplies: 'SENSOR ( channel -- n )'
    #[arg(
        long,
        value_name = "WORD[=name] ( EFFECT )",
        requires = "lib",
        conflicts_with = "emit",
        allow_hyphen_values = true
    )]
    import: Vec<Declaration>,
    /// Stop short of an executable or a library
    #[arg(long, value_name = "KIND")]
    emit: Option<Emit>,
    /// The machine that a freestanding object is for, such as aarch64-linux-gnu [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Make an executable that needs no shared library, and so runs on any Linux of its processor
    #[arg(long = "static", conflicts_with = "embedded")]
    is_static: bool,
    /// Add line tables for a debugger, and keep each of the program's words a function of its own
    #[arg(short = 'g')]
    debug: bool,
}

impl Build {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let output = Output::claim(&self.output(), &self.program.files)?;
        let triple = self
            .target
            .as_deref()
            .map_or(Ok(Triple::host()), target::named)?;
        let product = self.product(output.name())?;
        if product != Some(Product::Freestanding) {
            target::require_runtime(&triple)?;
        }
        match product {
            Some(product) => self.library(product, triple, output),
            None => self.executable(output),
        }
    }

    /// What kind of library is wanted, if one is.
    fn product(&self, output: &Path) -> Result<Option<Product>, Failure> {
        let file = output.file_name().unwrap_or_default().to_string_lossy();
        let kind = file
            .split('.')
            .skip(1)
            .find(|part| ["a", "so"].contains(part));
        Ok(match (self.emit, self.lib, kind) {
            (Some(Emit::Obj), ..) if !self.export.is_empty() && self.with_compiler => {
                return Err(Failure::new(
                    "a freestanding object has no runtime, and so cannot carry the compiler",
                ));
            }
            (Some(Emit::Obj), ..) if !self.export.is_empty() => Some(Product::Freestanding),
            (Some(Emit::Obj), true, _) => {
                return Err(Failure::new(
                    "a freestanding object needs at least one --export",
                ));
            }
            (_, false, _) => None,
            (None, true, Some("a")) => Some(Product::Archive),
            (None, true, Some(_)) => Some(Product::Shared),
            (None, true, None) => {
                return Err(Failure::new(format!(
                    "cannot tell what kind of library {file} is: \
                     name it libNAME.a, or libNAME.so for a shared one"
                )));
            }
        })
    }

    fn library(&self, product: Product, triple: Triple, output: Output) -> Result<Status, Failure> {
        let (dialect, mut machine) = self.program.boot_with(&self.import, |it| it.print())?;
        Output::claim(output.name(), &includes::paths(&machine))?;
        self.program.type_entry(&mut machine);
        let request = Request {
            name: &Library::name_of(output.name()),
            dialect,
            exports: &self.export,
            imports: &self.import,
            debug: self.debug,
        };
        let mut library = Library::prepare(machine, &request).map_err(|error| Failure(error.0))?;
        library.warnings.iter().for_each(Report::print);
        let is_hosted = product != Product::Freestanding;
        let compiler = self.compiler()?;
        let compilation = is_hosted.then(|| library.compile(compiler.is_some(), self.severity()));
        if !compilation.iter().all(|it| self.is_native_enough(it)) {
            return Ok(Status::Failure);
        }
        let _deferral = signals::defer();
        let code = compilation.map(|it| (it.programs, compiler));
        let drafts = library.draft(product, triple, code, output, &self.program.files);
        for draft in drafts.map_err(|error| Failure(error.0))? {
            draft.publish()?;
        }
        Ok(Status::Success)
    }

    /// That of a word that is left to the interpreter.
    fn severity(&self) -> Severity {
        match self.require_native {
            true => Severity::Error,
            false => Severity::Warning,
        }
    }

    /// Names the words that are left to the interpreter, and says whether the build may go on.
    fn is_native_enough(&self, compilation: &Compilation) -> bool {
        compilation.shortfalls.iter().for_each(Report::print);
        (compilation.hint.iter().filter(|_| !self.wants_compiler())).for_each(Report::print);
        !self.require_native || compilation.shortfalls.is_empty()
    }

    fn wants_compiler(&self) -> bool {
        self.with_compiler || self.console
    }

    /// The compiler for the program to carry, if it is to carry one.
    fn compiler(&self) -> Result<Option<Vec<u8>>, Failure> {
        match self.wants_compiler().then(jit::own_executable) {
            Some(Err(error)) if self.with_compiler => Err(Failure::new(format!(
                "cannot read forthc itself, for the program to carry: {error}"
            ))),
            // A console works without one.
            compiler => Ok(compiler.and_then(Result::ok)),
        }
    }

    fn executable(&self, output: Output) -> Result<Status, Failure> {
        let (dialect, machine) = self.program.boot()?;
        let mut loaded = load(machine);
        Output::claim(output.name(), &includes::paths(&loaded.ahead))?;
        let entry = self.program.entry.as_deref();
        let error = loaded.error().or_else(|| loaded.entry_error(entry?));
        loaded.ahead.warnings().iter().for_each(Report::print);
        loaded.own_up_to_supplies().iter().for_each(Report::print);
        if let Some(error) = error {
            return Err(Failure::reported(error));
        }
        if entry.is_none() && !self.console && loaded.only_defines() {
            let mut report = Report::new(
                Severity::Warning,
                "the executable will do nothing, as the program only defines words",
            );
            report
                .helps
                .push("name the word to run, as in `--entry MAIN`, or add `--console`".into());
            report.print();
        }
        let compiler = self.compiler()?;
        let options = Options {
            entry,
            scope: Scope::open_if(self.console),
            polls: self.console,
            heeds_interrupts: compiler.is_some(),
            keeps_calls: self.debug,
            has_fallbacks: compiler.is_none() && !self.debug,
            ..Options::default()
        };
        let compilation = loaded.compile_ahead(options, self.severity());
        if !self.is_native_enough(&compilation) {
            return Ok(Status::Failure);
        }

        self.program.type_entry(&mut loaded.machine);
        let contents = Contents {
            programs: &compilation.programs,
            machine: &loaded.machine,
            needs_z80: self.console || may_run_z80(&loaded.machine, self.program.entry.as_deref()),
            glossary: if self.console {
                dialect.topics_of(&loaded.machine)
            } else {
                Vec::new()
            },
            compiler,
            debug: self.debug,
        };
        let object = object::executable(contents, self.console)?;
        let (kind, mode) = match self.emit {
            None if self.is_static => (Kind::StaticExecutable, Mode::Executable),
            None => (Kind::Executable, Mode::Executable),
            Some(Emit::Obj) => (Kind::Object, Mode::Data),
        };
        let _deferral = signals::defer();
        let linked = link::link(&object, kind, self.debug)?;
        output.draft(linked, mode)?.publish()?;
        Ok(Status::Success)
    }

    fn output(&self) -> PathBuf {
        let stem = self.program.files.first().and_then(|it| it.file_stem());
        let stem = stem.filter(|&stem| stem != "-").unwrap_or("a.out".as_ref());
        let (before, after) = match (self.emit, self.lib) {
            (Some(Emit::Obj), _) => ("", ".o"),
            (None, true) => ("lib", ".a"),
            (None, false) => ("", ""),
        };
        let default = || OsString::from_iter([before.as_ref(), stem, after.as_ref()]).into();
        self.output.clone().unwrap_or_else(default)
    }
}
