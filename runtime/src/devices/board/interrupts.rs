//! A board's interrupts, which the processor takes between two turns or when it idles.
//!
//! The handler is whatever R1 points at. The system's own is 1802 code in the dialect's source, and
//! drives the chips. The scheduler sees to the timers.

use emu1802::{Cycles, State};

use super::Wired;
use super::bridge::NEXT;
use super::bus::StackView;
use crate::engine::tasks::pulse::HANDLER;
use crate::vm::fault::CodeFault;
use crate::{Addr, Fault, Stop};

/// Two seconds on a real board. A handler that takes longer has lost its way.
const LONGEST_HANDLER: Cycles = 1_000_000;
/// Those of the `IDL` instruction itself.
const IDLE_CYCLES: Cycles = 2;

impl Wired<'_> {
    /// Takes over the interrupts of a tic that the scheduler has counted.
    fn collect_requests(&mut self) {
        if let Some(model) = self.board.model.filter(|_| self.tasks.take_interrupt()) {
            self.board.requests += model.interrupts_per_tic();
        }
    }

    fn enter_interrupt(&mut self) {
        self.board.requests -= 1;
        (self.board.sockets.0.iter_mut()).for_each(|chips| chips.acknowledge());
        self.core.cpu.interrupt();
    }

    /// Runs the handler for each interrupt that has come. No word is under way.
    #[cold]
    pub fn serve_interrupts(&mut self) -> Result<(), Stop> {
        self.collect_requests();
        self.show_mask();
        while self.board.requests > 0 && self.core.cpu.ie {
            let (handler, view) = (self.core.cpu.r[HANDLER], StackView::of(self.core));
            self.lay_registers(NEXT, view);
            self.enter_interrupt();
            self.board.is_in_system = self.tasks.is_own_handler(handler);
            let (_, refusal) = self.emulate(view, LONGEST_HANDLER, false);
            self.board.is_in_system = false;
            if self.core.cpu.pc() != NEXT.0 {
                self.core.cpu.ie = false;
                let message = format!("the interrupt handler at {} does not return", Addr(handler));
                return Err(Fault::from(CodeFault(message)).into());
            }
            refusal.map_or(Ok(()), Err)?;
        }
        self.board.requests = 0;
        Ok(())
    }

    /// Waits for an interrupt to end the `IDL` at `address`, and enters it. False if none can come.
    /// After a [`Stop`], the processor is about to run that `IDL` again.
    pub(super) fn end_idling(&mut self, address: u16) -> Result<bool, Stop> {
        if !self.tasks.sense(&self.core.cpu) {
            return Ok(false);
        }
        self.await_request().inspect_err(|_| {
            let cpu = &mut self.core.cpu;
            (cpu.state, cpu.cycles) = (State::Running, cpu.cycles - IDLE_CYCLES);
            cpu.set_pc(address);
        })?;
        self.show_mask();
        self.enter_interrupt();
        Ok(true)
    }

    fn await_request(&mut self) -> Result<(), Stop> {
        if self.limits.is_sandboxed {
            return Err(Stop::Outside);
        }
        self.collect_requests();
        if self.board.requests == 0 {
            self.tasks.await_tic(self.console, self.limits)?;
            self.collect_requests();
        }
        Ok(())
    }

    /// Does at the pins what the board's start-up did, now that there is something to see it.
    pub fn start_up(&mut self) {
        let signals = std::mem::take(&mut self.board.start_up);
        // What a build's load has printed came after the start-up.
        let printed = self.console.take_output();
        self.board.is_in_system = true;
        for signal in signals {
            // The chips have had it by the time that a trace fails, which its next line reports.
            let _ = self.drive(signal);
        }
        (self.board.is_in_system, self.board.polls) = (false, (0, 0));
        self.console.keep(&printed);
        self.show_mask();
        self.tell_slips();
    }
}
