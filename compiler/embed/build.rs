//! Describing a program from Rust.

use std::env;
use std::path::{Path, PathBuf};

use forthc_runtime::Machine;
use forthc_runtime::report::{Report, Severity};
use target_lexicon::Triple;

use super::library::Embedded;
use super::{BuildError, Declaration, Forth, Library, Product, Request, wrapper};
use crate::codegen::target;
use crate::detect::{Booted, Setup};
use crate::dialect::{Board, Cpu, Dialect};
use crate::includes;
use crate::output::{Mode, Output};
use crate::source::{Document, ReadOptions, Reading};

#[derive(Clone, Debug)]
enum Input {
    File(PathBuf),
    Text(String, String),
}

/// A Forth program, to be [compiled](Self::compile) by a build script or [loaded](Self::load) now.
///
/// Each method does what the flag of the same name does for `forthc build`.
#[derive(Clone, Debug, Default)]
pub struct Build {
    inputs: Vec<Input>,
    dialect: Option<Dialect>,
    board: Option<Board>,
    cpu: Option<Cpu>,
    screens: Option<String>,
    first_screen: Option<u16>,
    entry: String,
    exports: Vec<String>,
    imports: Vec<String>,
    debug: bool,
    out_dir: Option<PathBuf>,
}

impl Build {
    /// A program with no source yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a source file: plain text, a block image or a listing.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(Input::File(path.as_ref().to_owned()));
        self
    }

    /// Adds source text, which messages call `name`.
    pub fn text(&mut self, name: &str, text: &str) -> &mut Self {
        self.inputs
            .push(Input::Text(name.to_owned(), text.to_owned()));
        self
    }

    /// The default is what a `( dialect: NAME )` comment at the top names, and else it is told from the content.
    pub fn dialect(&mut self, dialect: Dialect) -> &mut Self {
        self.dialect = Some(dialect);
        self
    }

    /// Makes the machine this board, in the dialect `ace`. Only [`load`](Self::load) takes one.
    pub fn board(&mut self, board: Board) -> &mut Self {
        self.board = Some(board);
        self
    }

    /// The processor that runs `CODE` words. The default is what a `( cpu: NAME )` comment at the top names, and else the dialect's.
    pub fn cpu(&mut self, cpu: Cpu) -> &mut Self {
        self.cpu = Some(cpu);
        self
    }

    /// The screens to load, as `--load` takes them: `"3"` or `"3-5"`.
    pub fn screens(&mut self, range: &str) -> &mut Self {
        self.screens = Some(range.to_owned());
        self
    }

    /// The number of an image's first block.
    pub fn first_screen(&mut self, number: u16) -> &mut Self {
        self.first_screen = Some(number);
        self
    }

    /// Forth text to run at the end of the load.
    pub fn entry(&mut self, text: &str) -> &mut Self {
        text.clone_into(&mut self.entry);
        self
    }

    /// Makes a word a method of the compiled wrapper: `"GCD"`, or `"M*=mul"`.
    pub fn export(&mut self, declaration: &str) -> &mut Self {
        self.exports.push(declaration.to_owned());
        self
    }

    /// Declares a word that the host supplies: `"SENSOR ( channel -- n )"`.
    pub fn import(&mut self, declaration: &str) -> &mut Self {
        self.imports.push(declaration.to_owned());
        self
    }

    /// Whether to compile for a debugger, as `-g` does.
    pub fn debug(&mut self, debug: bool) -> &mut Self {
        self.debug = debug;
        self
    }

    /// Where to write. The default is Cargo's `OUT_DIR`.
    pub fn out_dir(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Does [`try_compile`](Self::try_compile). On an error, prints it and ends the build script.
    pub fn compile(&self, name: &str) {
        if let Err(BuildError(report)) = self.try_compile(name) {
            report.print();
            std::process::exit(1);
        }
    }

    /// Writes `libNAME.a`, `NAME.h` and the wrapper `NAME.rs`, and tells Cargo to link the library
    /// and to watch the source files.
    pub fn try_compile(&self, name: &str) -> Result<(), BuildError> {
        let folder = self
            .out_dir
            .clone()
            .or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            BuildError::new("OUT_DIR is not set").help("outside a build script, call `out_dir`")
        })?;
        let triple = env::var("TARGET").map_or(Ok(Triple::host()), |name| target::named(&name));
        let triple = triple.map_err(BuildError::new)?;
        let sources = self.inputs.iter().filter_map(|input| match input {
            Input::File(path) => Some(path),
            Input::Text(..) => None,
        });
        let sources: Vec<_> = sources.collect();
        for source in &sources {
            println!("cargo:rerun-if-changed={}", watchable(source));
        }
        let (dialect, machine, mut warnings) = self.boot()?;
        for path in includes::paths(&machine)
            .iter()
            .filter(|it| !sources.contains(it))
        {
            println!("cargo:rerun-if-changed={}", watchable(path));
        }
        let request = Request {
            name,
            dialect,
            exports: &declarations(&self.exports)?,
            imports: &declarations(&self.imports)?,
            debug: self.debug,
        };
        let mut library = Library::prepare(machine, &request)?;
        warnings.append(&mut library.warnings);
        let mut compilation = library.compile(false, Severity::Warning);
        warnings.append(&mut compilation.shortfalls);
        for warning in warnings
            .iter()
            .filter(|it| it.severity == Severity::Warning)
        {
            let text = warning.render(false);
            let lines = text.trim_start_matches("warning: ").lines();
            lines.for_each(|line| println!("cargo:warning={line}"));
        }
        let claim = |file: String| Output::claim(&folder.join(file), &sources);
        let wrapper = wrapper::source(&library.interface);
        let wrapper = claim(format!("{name}.rs"))?.draft(wrapper, Mode::Data)?;
        let archive = claim(format!("lib{name}.a"))?;
        let code = Some((compilation.programs, None));
        let drafts = library.draft(Product::Archive, triple, code, archive, &sources)?;
        for draft in drafts.into_iter().chain([wrapper]) {
            draft.publish()?;
        }
        println!("cargo:rustc-link-search=native={}", folder.display());
        println!("cargo:rustc-link-lib=static={name}");
        Ok(())
    }

    /// Loads the program into this process and compiles it in memory. Every word can be called, so
    /// exports do not matter.
    pub fn load(&self) -> Result<Forth, BuildError> {
        let (_, machine, mut warnings) = self.boot()?;
        let embedded = Embedded::load(machine, &[], &declarations(&self.imports)?)?;
        warnings.extend(embedded.warnings());
        Forth::new(embedded, &warnings)
    }

    fn boot(&self) -> Result<(Dialect, Machine, Vec<Report>), BuildError> {
        let screens = self.screens.as_deref().map(str::parse).transpose();
        let options = ReadOptions {
            load: screens.map_err(BuildError::new)?,
            first_screen: self.first_screen,
            ..ReadOptions::default()
        };
        let documents = self.inputs.iter().map(|input| match input {
            Input::File(path) => Document::open(path, &options),
            Input::Text(name, text) => Document::parse(name, text.clone().into_bytes(), &options),
        });
        let documents = documents.collect::<Result<_, _>>();
        let reading = documents.and_then(|documents| Reading::of(documents, &options));
        let mut reading = reading.map_err(BuildError::new)?;
        (reading.warnings).extend(includes::gather(&mut reading.source, &self.entry));
        let imports = declarations(&self.imports)?;
        let setup = Setup {
            dialect: self.dialect,
            board: self.board,
            named: reading.dialect.as_deref(),
            cpu: self.cpu,
            named_cpu: reading.cpu.as_deref(),
            is_strict: false,
            imports: &Vec::from_iter(imports.iter().map(Declaration::word)),
        };
        let Booted {
            dialect,
            mut machine,
            remark,
        } = setup.boot(reading.source).map_err(BuildError::new)?;
        self.entry
            .lines()
            .for_each(|line| machine.type_line(line.as_bytes()));
        let warning = |message| Report::new(Severity::Warning, message);
        let warnings = reading.warnings.into_iter().map(warning);
        // Cargo shows a build script's warnings, and nothing less.
        let remark = remark.map(|it| Report {
            severity: Severity::Warning,
            ..it
        });
        Ok((dialect, machine, warnings.chain(remark).collect()))
    }
}

/// Cargo reads a line as an order, so it is given the nearest folder whose name stays on one.
fn watchable(path: &Path) -> &str {
    let mut names = path.ancestors().filter_map(Path::to_str);
    let name = names.find(|name| !name.contains(char::is_control));
    name.filter(|name| !name.is_empty()).unwrap_or(".")
}

fn declarations(texts: &[String]) -> Result<Vec<Declaration>, BuildError> {
    texts
        .iter()
        .map(|text| text.parse().map_err(BuildError::new))
        .collect()
}
