//! `forthc run`

use std::ffi::OsString;

use forthc_runtime::process::console;
use forthc_runtime::process::program::{self, Status};

use super::Failure;
use super::program::ProgramArgs;
use super::running::RunningArgs;
use crate::compile::jit;
use crate::compile::{Options, Scope};
use crate::dialect::Cpu;
use crate::load::load_briefly;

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
    pub(super) running: RunningArgs,
    /// Give the program all that follows as its arguments
    #[arg(long = "args", value_name = "ARG", num_args = 0.., allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

impl Run {
    pub(super) fn run(mut self) -> Result<Status, Failure> {
        self.running.0.arguments = self.arguments;
        let options = &self.running.0;
        if !options.suit(self.program.board)
            || !options.suit_ports(self.program.dialect.is_none_or(|it| it.runs_on(Cpu::Z80)))
        {
            return Ok(Status::Usage);
        }
        let (dialect, mut machine) = self.program.boot()?;
        if !options.suit_ports(machine.settings().z80.is_some()) {
            return Ok(Status::Usage);
        }
        if self.engine == Engine::Native {
            if options.blocks.is_none() {
                machine.keep_blocks_in_memory();
            }
            machine = load_briefly(machine).into_native(Options {
                entry: self.program.entry.as_deref(),
                scope: Scope::open_if(options.console),
                polls: options.console,
                heeds_interrupts: options.blocks.is_some(),
                ..Options::default()
            })?;
            jit::attach(&mut machine, false);
        }
        self.program.type_entry(&mut machine);
        Ok(match options.console {
            true => {
                let topics = dialect.topics_of(&machine);
                console::run(&mut machine, options, &topics)
            }
            false => program::run(&mut machine, options),
        })
    }
}
