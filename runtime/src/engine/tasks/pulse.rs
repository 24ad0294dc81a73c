//! Where a board's tics come from, and when its tasks' timers miss them.
//!
//! The clock always counts, as it is the world's. A board that has its tics from an interrupt
//! lowers its timers only when its own handler runs, so each tic that it misses makes every wait
//! for one a tic longer.

use std::mem::take;
use std::time::Duration;

use emu1802::Cpu;
use serde::{Deserialize, Serialize};

use super::{Tasks, Wait};
use crate::vm::fault::{Fault, Stop};

/// The register that an interrupt runs on.
pub const HANDLER: usize = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum TicSource {
    /// No board is named.
    #[default]
    Host,
    /// A count of rounds.
    Rounds,
    /// An interrupt that is lost if it is masked.
    Pulse,
    /// An interrupt that waits until it is let in.
    Latch,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Pulse {
    pub source: TicSource,
    /// The address of the system's own handler.
    handler: u16,
    /// The chip has been told not to interrupt.
    is_silent: bool,
    is_masked: bool,
    /// The program has put in a handler of its own.
    is_diverted: bool,
    is_latched: bool,
    /// A tic's interrupt has come, and no handler has run for it.
    is_owed: bool,
    /// The mask has changed since the machine last heard of it.
    has_changed: bool,
}

impl Pulse {
    fn is_interrupt(&self) -> bool {
        matches!(self.source, TicSource::Pulse | TicSource::Latch)
    }

    pub fn interrupts_come(&self) -> bool {
        self.is_interrupt() && !(self.is_silent || self.is_masked)
    }

    pub fn timers_run(&self) -> bool {
        !(self.is_silent || self.is_masked || self.is_diverted)
    }

    /// Whether the machine has something to do before the next turn.
    pub fn has_news(&self) -> bool {
        self.is_owed || self.has_changed
    }

    /// The error of a program that waits only for timers that do not run.
    pub fn stall(&self) -> Stop {
        let cause = match self {
            _ if self.is_masked => "interrupts are disabled, and `EI` enables them",
            _ if self.is_silent => "the clock chip's interrupt is off, and `RTC_SET` turns it on",
            _ => "R1 has left the system's interrupt handler, and `EI` puts it back",
        };
        Fault::Abort(format!("`TIC` would wait for ever: {cause}")).into()
    }
}

impl Tasks {
    /// Takes tics from a board, whose own interrupt handler is at `handler`.
    pub(crate) fn take_tics_from(&mut self, source: TicSource, handler: u16) {
        (self.pulse.source, self.pulse.handler) = (source, handler);
    }

    pub(crate) fn is_own_handler(&self, address: u16) -> bool {
        address == self.pulse.handler
    }

    /// Follows a chip that interrupts once in each `period`, or not at all.
    pub(crate) fn follow_chip(&mut self, period: Option<Duration>) {
        self.pulse.is_silent = period.is_none();
        if let Some(period) = period.filter(|&it| self.clock.is_real && it != self.clock.period) {
            self.keep_real_time(period);
        }
    }

    /// Gives a tic the length that it has on the board.
    pub fn keep_real_time(&mut self, period: Duration) {
        self.clock.keep_real_time(period);
    }

    /// How many tics a clock chip has seen, which no busy task holds up.
    pub(crate) fn tics_elapsed(&self) -> u64 {
        self.clock.elapsed()
    }

    /// Looks at what the processor would do with an interrupt, and says whether any will come.
    pub(crate) fn sense(&mut self, cpu: &Cpu) -> bool {
        let pulse = &mut self.pulse;
        if pulse.is_interrupt() {
            pulse.has_changed |= pulse.is_masked == cpu.ie;
            (pulse.is_masked, pulse.is_diverted) = (!cpu.ie, cpu.r[HANDLER] != pulse.handler);
            pulse.is_owed &= cpu.ie;
            if cpu.ie && take(&mut pulse.is_latched) {
                pulse.is_owed = true;
                if pulse.timers_run() {
                    self.put_off_timers(-1);
                }
            }
        }
        self.pulse.interrupts_come()
    }

    /// Whether a handler is to run for a tic. The caller must run it.
    pub(crate) fn take_interrupt(&mut self) -> bool {
        self.pulse.has_changed = false;
        take(&mut self.pulse.is_owed)
    }

    /// Notes that the clock has counted so many more `tics`.
    pub(super) fn note_tics(&mut self, tics: u64) {
        let pulse = &mut self.pulse;
        if tics > 0 && pulse.is_interrupt() {
            pulse.is_owed |= pulse.interrupts_come();
            pulse.is_latched |=
                pulse.source == TicSource::Latch && pulse.is_masked && !pulse.is_silent;
            if !pulse.timers_run() {
                self.put_off_timers(tics as i64);
            }
        }
    }

    fn put_off_timers(&mut self, tics: i64) {
        for wait in &mut self.waits {
            if let Some(Wait::Tic(due)) = wait {
                *due = due.saturating_add_signed(tics).max(self.clock.count);
            }
        }
    }
}
