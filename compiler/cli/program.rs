//! The arguments that name a program, which most commands share.

use std::path::{Path, PathBuf};

use forthc_runtime::Machine;
use forthc_runtime::report::{Report, Severity};

use super::Failure;
use crate::detect::Setup;
use crate::dialect::{Board, Cpu, Dialect};
use crate::embed::Declaration;
use crate::includes;
use crate::source::{self, Document, Format, ReadOptions, Reading};

const STANDARD_INPUT: &str = "/dev/stdin";

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// Plain text, block images or listings, read in this order; - is the standard input
    #[arg(value_name = "FILE", required_unless_present = "evaluate")]
    pub files: Vec<PathBuf>,
    /// Forth text to load after the files, as one more of them; may be repeated
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    pub evaluate: Vec<String>,
    /// The Forth that the files are written in
    /// [default: the one that a `( dialect: NAME )` comment at the top names, else told from the content]
    #[arg(long)]
    pub dialect: Option<Dialect>,
    /// Supply no word from a later Forth
    #[arg(long)]
    pub strict: bool,
    /// Be this board of ACE1802FORTH's, in the dialect `ace`: elf, membership or card
    #[arg(long, value_name = "NAME")]
    pub board: Option<Board>,
    /// The processor that runs CODE words; fig, terse and terse82 can have either
    /// [default: the one that a `( cpu: NAME )` comment at the top names, else z80 in terse82, else 1802]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub cpu: Option<Cpu>,
    /// Forth text to run after the load, as if typed
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub entry: Option<String>,
    #[command(flatten)]
    pub reading: ReadOptions,
}

impl ProgramArgs {
    /// Reads the files, and boots a machine that is about to load them.
    pub(super) fn boot(&self) -> Result<(Dialect, Machine), Failure> {
        self.boot_with(&[], |report| report.print())
    }

    /// Does the same for a program whose host defines `imports`, and hands what is to be said of
    /// the files and their dialect to `tell`.
    pub(super) fn boot_with(
        &self,
        imports: &[Declaration],
        mut tell: impl FnMut(Report),
    ) -> Result<(Dialect, Machine), Failure> {
        let reading = self.read()?;
        for message in reading.warnings {
            tell(Report::new(Severity::Warning, message));
        }
        let setup = Setup {
            dialect: self.dialect,
            board: self.board,
            named: reading.dialect.as_deref(),
            cpu: self.cpu,
            named_cpu: reading.cpu.as_deref(),
            is_strict: self.strict,
            imports: &Vec::from_iter(imports.iter().map(Declaration::word)),
        };
        let booted = setup.boot(reading.source).map_err(Failure::new)?;
        booted.remark.into_iter().for_each(tell);
        Ok((booted.dialect, booted.machine))
    }

    fn read(&self) -> Result<Reading, Failure> {
        let is_input = |path: &Path| path == Path::new("-") && !path.exists();
        let paths = (self.files.iter()).map(|it| {
            if is_input(it) {
                STANDARD_INPUT.into()
            } else {
                it.clone()
            }
        });
        let mut documents = source::open_all(&Vec::from_iter(paths), &self.reading)?;
        for (document, _) in documents
            .iter_mut()
            .zip(&self.files)
            .filter(|it| is_input(it.1))
        {
            "<stdin>".clone_into(&mut document.file.name);
        }
        let as_text = ReadOptions {
            format: Some(Format::Text),
            ..ReadOptions::default()
        };
        for text in self.evaluate.iter().filter(|text| !text.trim().is_empty()) {
            documents.push(Document::parse(
                "<text>",
                text.clone().into_bytes(),
                &as_text,
            )?);
        }
        let mut reading = Reading::of(documents, &self.reading)?;
        let entry = self.entry.as_deref().unwrap_or_default();
        (reading.warnings).extend(includes::gather(&mut reading.source, entry));
        Ok(reading)
    }

    /// Queues the entry text, to be read once the load is over.
    pub(super) fn type_entry(&self, machine: &mut Machine) {
        for line in self.entry.iter().flat_map(|entry| entry.lines()) {
            machine.type_line(line.as_bytes());
        }
    }
}
