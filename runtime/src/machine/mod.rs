//! The machine value, and the loop that runs it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use crate::devices::blocks::{Blocks, Storage};
use crate::devices::board::{Board, Devices};
use crate::devices::printer::Printer;
use crate::devices::terminal::Console;
use crate::diagnose::Adviser;
use crate::embed::host::Hosted;
use crate::engine::interpreter::Event;
use crate::engine::native::Installed;
use crate::engine::primitives::{Sort, Touches};
use crate::engine::tasks::Tasks;
use crate::report::Report;
use crate::source::Source;
use crate::text::Input;
use crate::vm::cell::CELL;
use crate::vm::layout::{self, RETURN_THREAD, user};
use crate::vm::memory::{Core, SERVICE_CELLS, watch};
use crate::vm::provenance::Provenance;
use crate::vm::settings::Growth;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Fault, Primitive, Profile, Settings, Stop, Xt};

pub mod image;

/// Steps between two looks at the interrupt flag and the step limit.
pub(crate) const SLICE: u64 = 1 << 16;

/// Where a machine is in its program.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Registers {
    /// The next cell of the thread that is running.
    pub ip: Addr,
    /// A word to run before that cell.
    pub pending: Option<Xt>,
}

/// A whole Forth system. No state lives anywhere else, so a machine can be frozen between any two
/// calls of [`Machine::run`], and any number of them can share a process.
pub struct Machine {
    pub core: Box<Core>,
    pub settings: Settings,
    pub registers: Registers,
    /// The word that starts the text interpreter afresh.
    pub quit: Option<Xt>,
    pub source: Arc<Source>,
    pub input: Input,
    pub provenance: Provenance,
    pub blocks: Blocks,
    pub(crate) storage: Option<Box<dyn Storage>>,
    pub board: Board,
    /// What is wired to the board. Without any, inputs read 0 and outputs go nowhere.
    pub devices: Option<Box<dyn Devices>>,
    /// Set if another program has embedded this machine.
    pub(crate) hosted: Option<Box<Hosted>>,
    pub tasks: Tasks,
    pub console: Console,
    pub printer: Printer,
    /// Things worth saying that do not stop the program, until somebody takes them.
    pub warnings: Vec<Report>,
    /// Whether those go straight to the terminal instead.
    pub prints_warnings: bool,
    pub adviser: Option<Adviser>,
    /// A sealed machine stops with [`Stop::Outside`] rather than learn anything from the world.
    pub sealed: bool,
    /// Raise this, from any thread or a signal handler, for a [`Stop::Interrupted`].
    pub interrupt: Arc<AtomicBool>,
    /// Whether the native code was built to count its steps in `core.fuel`.
    pub native_polls: bool,
    /// Where the interpreter's steps go, if anybody wants to know.
    pub profile: Option<Profile>,
    /// Steps allowed beyond those in `core.fuel`.
    steps_left: u64,
    pub(crate) installed: Installed,
}

impl Machine {
    /// A machine with an empty dictionary, no text, and no terminal.
    pub fn new(settings: Settings) -> Self {
        let layout = settings.layout;
        let mut core = Core::new();
        core.data = Stack::new(layout.data_area(), layout.data_cells, settings.growth);
        core.returns = Stack::new(layout.return_area(), layout.return_cells, Growth::Down);
        let (start, end) = layout.stack_area();
        core.watch[start.index()..end.index()].fill(watch::STACK);
        core.watch[layout::DISPLAY.index()..][..layout::DISPLAYED].fill(watch::DISPLAY);
        let cold = [
            (RETURN_THREAD, (RETURN_THREAD + CELL).0),
            (RETURN_THREAD + CELL, Primitive::Return.code()),
            (user::S0, core.data.base.0),
            (user::R0, core.returns.base.0),
            (user::TIB, layout::TIB.0),
            (user::DP, layout::DICTIONARY.0),
            (user::WIDTH, crate::vm::dictionary::MAX_NAME.into()),
            (user::BASE, 10),
        ];
        let mut machine = Self {
            core,
            settings,
            registers: Registers {
                ip: RETURN_THREAD,
                pending: None,
            },
            quit: None,
            source: Arc::default(),
            input: Input::default(),
            provenance: Provenance::default(),
            blocks: Blocks::new(&layout),
            storage: None,
            board: Board::default(),
            devices: None,
            hosted: None,
            tasks: Tasks::default(),
            console: Console::default(),
            printer: Printer::default(),
            warnings: Vec::new(),
            prints_warnings: false,
            adviser: None,
            sealed: false,
            interrupt: Arc::default(),
            native_polls: false,
            profile: None,
            steps_left: u64::MAX,
            installed: Installed::default(),
        };
        for (addr, cell) in cold {
            machine.set_cell(addr, cell);
        }
        machine
    }

    /// Makes `xt` the next word to run, and [`Stop::Returned`] what follows it.
    pub fn begin(&mut self, xt: Xt) {
        self.tasks.recall_main();
        self.registers = Registers {
            ip: RETURN_THREAD,
            pending: Some(xt),
        };
    }

    /// Empties both stacks and goes back to the text interpreter, as after an error at a terminal.
    pub fn restart(&mut self) {
        self.tasks.recall_main();
        self.console.abandon_line();
        self.core.data.clear();
        self.core.returns.clear();
        self.registers = Registers {
            ip: RETURN_THREAD,
            pending: self.quit,
        };
    }

    /// Allows so many more steps, or any number. A step is a call, a return or a branch taken.
    /// Native code counts only loop passes and recursive calls, and only if it was built to.
    pub fn limit_steps(&mut self, steps: Option<u64>) {
        self.steps_left = steps.unwrap_or(u64::MAX);
        self.core.fuel = 0;
    }

    /// What remains of the limit.
    pub fn steps_left(&self) -> u64 {
        self.steps_left.saturating_add_signed(self.core.fuel)
    }

    /// Whether raising `interrupt` is sure to stop the machine.
    pub fn is_interruptible(&self) -> bool {
        self.native_polls || !self.has_native_code()
    }

    pub fn run(&mut self) -> Stop {
        self.run_until(|_| false)
            .expect_err("only a stop ends the run")
    }

    #[inline]
    pub(crate) fn advance(&mut self) -> Result<(), Stop> {
        self.run_native()?;
        match self.interpret() {
            Event::Foreign(xt) => self.run_foreign(xt)?,
            Event::StoreCell(addr, cell) => self.set_cell(addr, cell),
            Event::StoreByte(addr, byte) => self.set_byte(addr, byte),
            Event::Native => {}
            Event::OutOfFuel => self.refuel()?,
            Event::Trap(trap) => return Err(Fault::from(trap).into()),
        }
        Ok(())
    }

    pub(crate) fn check_interrupt(&self) -> Result<(), Stop> {
        match self.interrupt.swap(false, Ordering::Relaxed) {
            true => Err(Stop::Interrupted),
            false => Ok(()),
        }
    }

    pub(crate) fn refuel(&mut self) -> Result<(), Stop> {
        // Tasks keep time by whole slices, however small a profile's portions are.
        let (slice, is_whole) = match &mut self.profile {
            Some(profile) => {
                let before = profile.total() / SLICE;
                let portion = profile.sample(self.registers.ip, self.core.fuel);
                (portion, profile.total() / SLICE > before)
            }
            None => (SLICE, true),
        };
        self.core.fuel = 0;
        self.check_interrupt()?;
        if is_whole {
            self.tasks.note_slice();
        }
        if self.steps_left == 0 {
            return Err(Stop::OutOfSteps);
        }
        let slice = self.steps_left.min(slice);
        self.steps_left -= slice;
        self.core.fuel = slice as i64 - 1;
        Ok(())
    }

    fn run_foreign(&mut self, xt: Xt) -> Result<(), Stop> {
        match Primitive::from_code(self.cell(xt.0)) {
            Some(Primitive::Pause) => self.pause(),
            Some(service) => self.run_service(xt, service),
            None => self.run_machine_code(xt),
        }
    }

    /// Runs a service on the data stack. One that stops is left pending, with its operands in place.
    fn run_service(&mut self, xt: Xt, service: Primitive) -> Result<(), Stop> {
        let description = service.describe();
        let before = self.core.data;
        let mut cells = [0; SERVICE_CELLS];
        for cell in cells[..description.takes.len()].iter_mut().rev() {
            *cell = self.pop()?;
        }
        let outcome = match self.installed.served.take() {
            Some(served) => served.map(|results| cells = results),
            None => self.serve(service, &mut cells),
        };
        if let Err(stop) = outcome {
            self.core.data = before;
            self.registers.pending = Some(xt);
            return Err(stop);
        }
        for &cell in &cells[..description.gives.len()] {
            self.push(cell)?;
        }
        match service.gives_turn() {
            true => self.pause(),
            false => Ok(()),
        }
    }

    pub(crate) fn serve(
        &mut self,
        service: Primitive,
        cells: &mut [Cell; SERVICE_CELLS],
    ) -> Result<(), Stop> {
        match service.describe().sort {
            Sort::Service(touches) if self.sealed && touches.includes(Touches::OUTSIDE) => {
                Err(Stop::Outside)
            }
            _ => service.serve(self, cells),
        }
    }
}
