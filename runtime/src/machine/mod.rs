//! A whole Forth system: the parts of the layers below, put together.
//!
//! This file says what a machine is made of, and lends the parts out. `run` is the loop that runs
//! it, `native` calls compiled code, `supply` gets more of that, `services` binds the table of
//! primitives to the devices and the text, `files` does that for files, and `access` is what a compiler or a host does to a
//! machine at rest.

use std::sync::Arc;

use crate::devices::blocks::{Blocks, Disk, Storage};
use crate::devices::board::{Board, Devices, Wired};
use crate::devices::files::Files;
use crate::devices::imports::Imports;
use crate::devices::printer::{Printer, PrinterFile};
use crate::devices::terminal::Console;
use crate::diagnose::{Adviser, Inspector};
use crate::engine::core::Core;
use crate::engine::limits::Limits;
use crate::engine::native::Installed;
use crate::engine::tasks::Tasks;
use crate::report::Report;
use crate::source::Source;
use crate::text::{Input, Reader, Text};
use crate::vm::patches::Insides;
use crate::vm::provenance::Provenance;
use crate::{Fault, Settings, Xt};

mod access;
mod board;
pub mod compiled;
mod files;
pub mod image;
mod insides;
mod native;
mod run;
mod services;
pub mod supply;

pub use native::HOST_STACK_BYTES;

/// No state lives anywhere else, so a machine can be frozen between any two calls of
/// [`Machine::run`], and any number of them can share a process.
///
/// What generated code relies on is private. The public parts keep their own rules.
pub struct Machine {
    core: Box<Core>,
    installed: Installed,
    suppliers: Vec<Box<dyn supply::Supplier>>,
    handover: native::Handover,
    limits: Limits,
    /// The word that starts the text interpreter afresh.
    quit: Option<Xt>,
    insides: Insides,
    source: Arc<Source>,
    input: Input,
    provenance: Provenance,
    /// Where the text interpreter was when it last read a word.
    reading: Option<run::Reading>,
    /// Things worth saying that do not stop the program, until somebody takes them.
    warnings: Vec<Report>,
    /// Whether those go straight to the terminal instead.
    prints_warnings: bool,
    blocks: Blocks,
    storage: Option<Box<dyn Storage>>,
    board: Board,
    pub(crate) imports: Imports,
    /// What is wired to the board. Without any, inputs read 0 and outputs go nowhere.
    pub devices: Option<Box<dyn Devices>>,
    pub tasks: Tasks,
    pub console: Console,
    pub printer: Box<dyn Printer>,
    pub files: Files,
    /// The command line's words that are the program's own, after its name.
    pub arguments: Vec<Vec<u8>>,
    /// What the program has asked to end with.
    pub(crate) exit_status: u8,
    /// The last fault that `CATCH` has taken, which a `THROW` of its code raises again.
    caught: Option<Fault>,
    pub adviser: Option<Adviser>,
}

impl Machine {
    /// A machine with an empty dictionary, no text, and no terminal.
    pub fn new(settings: Settings) -> Self {
        Self {
            core: Core::new(settings),
            installed: Installed::default(),
            suppliers: Vec::new(),
            handover: native::Handover::default(),
            limits: Limits::default(),
            quit: None,
            insides: Insides::default(),
            source: Arc::default(),
            input: Input::default(),
            provenance: Provenance::default(),
            reading: None,
            warnings: Vec::new(),
            prints_warnings: false,
            blocks: Blocks::new(&settings.layout),
            storage: None,
            board: Board::default(),
            imports: Imports::default(),
            devices: None,
            tasks: Tasks::default(),
            console: Console::default(),
            printer: Box::new(PrinterFile::default()),
            files: Files::default(),
            arguments: Vec::new(),
            exit_status: 0,
            caught: None,
            adviser: None,
        }
    }

    #[inline]
    fn disk(&mut self) -> Disk<'_> {
        self.reader().disk
    }

    #[inline]
    fn reader(&mut self) -> Reader<'_> {
        Reader {
            disk: Disk {
                blocks: &mut self.blocks,
                storage: &mut self.storage,
                core: &mut self.core,
                source: &self.source,
                is_loading_source: self.input.is_loading_source(),
                is_sandboxed: self.limits.is_sandboxed,
            },
            input: &mut self.input,
            provenance: &mut self.provenance,
            warnings: &mut self.warnings,
        }
    }

    fn wired(&mut self) -> (Wired<'_>, &Provenance) {
        let wired = Wired {
            board: &mut self.board,
            devices: &mut self.devices,
            core: &mut self.core,
            console: &mut self.console,
            tasks: &mut self.tasks,
            limits: &mut self.limits,
        };
        (wired, &self.provenance)
    }

    fn inspector(&self) -> Inspector<'_> {
        Inspector {
            core: &self.core,
            text: Text {
                input: &self.input,
                source: &self.source,
                provenance: &self.provenance,
                storage: self.storage.as_deref(),
            },
            adviser: self.adviser.as_ref(),
            in_background: self.tasks.in_background(),
        }
    }

    /// Does `work`, and then all that its stores call for. Whatever may write memory goes through
    /// here, so that no code that has been outdated can run again.
    #[inline(always)]
    fn changing<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outcome = work(self);
        if self.core.memory.has_patches() {
            self.judge_patches();
        }
        if let Some(changed) = self.core.memory.take_changed_code() {
            self.installed.invalidate(&mut self.core, changed);
        }
        if let Some(display) = self.core.memory.take_changed_display() {
            self.wired().0.show(display);
        }
        outcome
    }
}
