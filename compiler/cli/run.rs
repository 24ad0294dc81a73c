//! `forthc run`

use forthc_runtime::process::console;
use forthc_runtime::process::options::Options;
use forthc_runtime::process::program::{self, Status};

use super::Failure;
use super::program::ProgramArgs;
use crate::codegen::jit;
use crate::compile::Wishes;
use crate::load::load;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Engine {
    /// Compile to native code in memory
    Native,
    /// Interpret the threaded code
    Interp,
}

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    program: ProgramArgs,
    /// How to run the program
    #[arg(long, default_value = "native")]
    engine: Engine,
    #[command(flatten)]
    pub(super) options: Options,
}

impl Run {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let (dialect, mut machine) = self.program.boot()?;
        if self.engine == Engine::Native {
            if self.options.blocks.is_none() {
                machine.keep_blocks_in_memory();
            }
            let mut loaded = load(machine);
            let program = loaded.compile(Wishes {
                entry: self.program.entry.as_deref(),
                polls: self.options.console || self.options.blocks.is_some(),
                ..Wishes::default()
            });
            machine = loaded.machine;
            jit::install(&program, &mut machine)?;
        }
        self.program.type_entry(&mut machine);
        Ok(match self.options.console {
            true => console::run(&mut machine, &self.options, &dialect.topics()),
            false => program::run(&mut machine, &self.options),
        })
    }
}
