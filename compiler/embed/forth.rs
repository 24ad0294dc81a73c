//! Calling words that were compiled at run time.

use std::time::Duration;

use forthc_runtime::devices::board::{Card, chips};
use forthc_runtime::embed::{Device, Error, Host, Instance, as_chips};
use forthc_runtime::report::Report;
use forthc_runtime::{Addr, Cell};

use super::BuildError;
use super::library::Embedded;
use crate::compile::jit;
use crate::compile::{Options, Scope, recompile};

/// One Forth machine, which [`Build::load`](crate::Build::load) makes.
///
/// Instances share nothing, and can be sent to other threads. After an [`Error`] an instance is
/// still usable, and its data stack is empty.
pub struct Forth {
    instance: Instance,
    warnings: Vec<String>,
}

impl Forth {
    pub(super) fn new(embedded: Embedded, warnings: &[Report]) -> Result<Self, BuildError> {
        let Embedded {
            loaded, contract, ..
        } = embedded;
        let machine = loaded.into_native(Options {
            scope: Scope::Open,
            polls: true,
            ..Options::default()
        });
        let mut machine = machine.map_err(BuildError::new)?;
        jit::attach(&mut machine, true);
        if let Some(board) = machine.board().model() {
            machine.tasks.keep_real_time(board.tic());
            if let Some(chips) = chips::of(board) {
                machine.board_mut().plug(chips);
            }
            machine.start_board();
        }
        Ok(Self {
            instance: Instance::new(machine, contract.imports, contract.is_loading),
            warnings: warnings.iter().map(|it| it.render(false)).collect(),
        })
    }

    /// What `forthc build` would have said about the source.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Connects `host`, in place of any that was connected before.
    pub fn set_host(&mut self, host: impl Host + 'static) -> Result<(), Error> {
        self.instance.connect(Box::new(host))
    }

    /// Plugs `device` into the 1802's bus, ahead of those that are there.
    pub fn attach(&mut self, device: impl Device + 'static) -> Result<(), BuildError> {
        let board = self.instance.machine.board_mut();
        board.plug(as_chips(device));
        // Translated code may have been spared the work of finding an address that nobody saw.
        match board.decode_all() {
            true => self.compile(),
            false => Ok(()),
        }
    }

    /// The displays and the inputs of the ACE CPU card, if that is the board.
    pub fn card(&mut self) -> Option<&mut Card> {
        self.instance.machine.board_mut().card()
    }

    /// Lets each later call take about so many steps: loop passes and calls.
    pub fn set_step_limit(&mut self, steps: Option<u64>) {
        self.instance.step_limit = steps;
    }

    /// Sets the length of a tic, which is 10 or the board's at first. With 0, every round of tasks is a tic.
    pub fn set_tic_ms(&mut self, milliseconds: u32) {
        let period = Duration::from_millis(milliseconds.into());
        self.instance.machine.tasks.set_clock(period, None);
    }

    /// Runs `word` on `inputs`, and gives all that it leaves in their place. Both are deepest first.
    pub fn call(&mut self, word: &str, inputs: &[i16]) -> Result<Vec<i16>, Error> {
        self.instance.call(word, inputs)
    }

    /// Runs Forth text, as if it were typed. The words that it defines become native once they get
    /// hot, or at the next [`compile`](Self::compile).
    pub fn evaluate(&mut self, text: &str) -> Result<(), Error> {
        self.instance.evaluate(text.as_bytes())
    }

    /// Compiles the whole dictionary afresh, as it is now.
    pub fn compile(&mut self) -> Result<(), BuildError> {
        recompile(&mut self.instance.machine).map_err(BuildError::new)
    }

    /// Whether `word` is a colon definition that has native code.
    pub fn is_native(&self, word: &str) -> bool {
        let machine = &self.instance.machine;
        machine
            .find(word)
            .is_some_and(|xt| machine.is_native(xt.body()))
    }

    /// Pushes a cell on the data stack.
    pub fn push(&mut self, cell: i16) -> Result<(), Error> {
        self.instance.push(cell)
    }

    /// Pops a cell from the data stack.
    pub fn pop(&mut self) -> Result<i16, Error> {
        self.instance.pop()
    }

    /// The number of cells on the data stack.
    pub fn depth(&self) -> usize {
        self.instance.depth()
    }

    /// Gives each background task that is ready one turn, and counts a tic if one is due.
    pub fn run_tasks(&mut self) -> Result<(), Error> {
        self.instance.run_tasks()
    }

    /// The 64 KiB of memory.
    pub fn memory(&self) -> &[u8] {
        self.instance.machine.memory().all()
    }

    /// Reads a cell of memory, in the dialect's byte order.
    pub fn read_cell(&self, address: u16) -> i16 {
        self.instance.machine.cell(Addr(address)) as i16
    }

    /// Writes a cell of memory, as `!` does.
    pub fn write_cell(&mut self, address: u16, cell: i16) -> Result<(), Error> {
        self.instance.finish_load()?;
        self.instance.machine.set_cell(Addr(address), cell as Cell);
        Ok(())
    }

    /// Writes bytes to memory, as `C!` does. Addresses wrap.
    pub fn write_bytes(&mut self, address: u16, bytes: &[u8]) -> Result<(), Error> {
        self.instance.finish_load()?;
        self.instance.machine.set_bytes(Addr(address), bytes);
        Ok(())
    }
}
