//! Making a machine one of the boards that ACE1802FORTH runs on, and running it as that.

use super::Machine;
use crate::Stop;
use crate::devices::board::{Model, Signal};

impl Machine {
    /// Makes it a `model`, whose system has its interrupt handler at `handler`. That system has just
    /// started, and `start_up` is what it did at the pins.
    pub fn become_board(&mut self, model: Model, handler: u16, start_up: Vec<Signal>) {
        self.board.become_model(model, start_up);
        self.tasks.take_tics_from(model.tic_source(), handler);
        self.input.read_on_through_ram_disk();
    }

    /// Lets the chips and the devices see a board start. It must come before anything runs with them.
    pub fn start_board(&mut self) {
        // Q is as the start-up left it, since a sandboxed load cannot have changed it.
        self.core.cpu.q = false;
        self.wired().0.start_up();
    }

    pub(super) fn mask_after_error(&mut self) {
        self.core.cpu.ie &= !self.board.model().is_some_and(Model::has_software_uart);
    }

    /// Runs the handler, and goes on with the round, for as long as the scheduler asks for that.
    #[cold]
    pub(super) fn serve_interrupts(&mut self) -> Result<(), Stop> {
        loop {
            self.changing(|machine| machine.wired().0.serve_interrupts())?;
            match (self.tasks).finish_round(&mut self.core, &mut self.console, &self.limits) {
                Err(Stop::Waiting) => {}
                outcome => return outcome,
            }
        }
    }
}
