//! `forthc build`

use std::path::{Path, PathBuf};

use forthc_runtime::program::Status;
use forthc_runtime::report::{Report, Severity};
use forthc_runtime::start::Payload;

use super::Failure;
use super::program::ProgramArgs;
use crate::codegen::object;
use crate::compile::Wishes;
use crate::link;
use crate::load::load;

#[derive(clap::Args)]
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
    #[arg(long)]
    console: bool,
}

impl Build {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let output = self.output()?;
        let (dialect, machine) = self.program.boot()?;
        let mut loaded = load(machine);
        let entry = self.program.entry.as_deref();
        let error = loaded.error().or_else(|| loaded.entry_error(entry?));
        loaded.ahead.warnings.iter().for_each(Report::print);
        if let Some(error) = error {
            return Err(Failure::reported(error));
        }
        let program = loaded.compile(Wishes {
            entry,
            polls: self.console,
            ..Wishes::default()
        });
        let severity = if self.require_native {
            Severity::Error
        } else {
            Severity::Warning
        };
        let shortfalls = loaded.left_to_interpreter(&program, severity);
        shortfalls.iter().for_each(Report::print);
        if self.require_native && !shortfalls.is_empty() {
            return Ok(Status::Failure);
        }

        self.program.type_entry(&mut loaded.machine);
        let payload = Payload {
            image: loaded.machine.freeze(),
            manifest: program.manifest(),
            glossary: if self.console {
                dialect.topics()
            } else {
                Vec::new()
            },
        };
        link::executable(
            &object::executable(&program, &payload, self.console)?,
            &output,
        )?;
        Ok(Status::Success)
    }

    fn output(&self) -> Result<PathBuf, Failure> {
        let stem = self.program.files[0]
            .file_stem()
            .unwrap_or("a.out".as_ref());
        let output = self.output.clone().unwrap_or_else(|| stem.into());
        let real = |path: &Path| path.canonicalize().ok();
        match self
            .program
            .files
            .iter()
            .any(|file| real(file).is_some() && real(file) == real(&output))
        {
            true => Err(Failure::new(format!(
                "the output would overwrite the source {}; name another with -o",
                output.display()
            ))),
            false => Ok(output),
        }
    }
}
