//! What ends a run from outside: a step limit, an interrupt, the sandbox.
//!
//! The engines count steps down in the core's *fuel*, and look at nothing else. It is handed out
//! in slices, and the limits are checked between them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::core::Core;
use super::profile::Profile;
use super::tasks::Tasks;
use crate::vm::fault::Stop;

/// Steps between two looks at the interrupt flag and the step limit.
pub(crate) const SLICE: u64 = 1 << 16;

pub(crate) struct Limits {
    /// Steps allowed beyond those in the fuel.
    steps_left: u64,
    /// The most steps that are handed out at once.
    pub slice: u64,
    /// How many slices have been handed out.
    pub slices: u64,
    pub interrupt: Arc<AtomicBool>,
    pub is_sandboxed: bool,
    /// Whether moving bytes costs steps, so that a limit on those bounds the time.
    pub counts_bytes: bool,
    pub profile: Option<Profile>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            steps_left: u64::MAX,
            slice: SLICE,
            slices: 0,
            interrupt: Arc::default(),
            is_sandboxed: false,
            counts_bytes: false,
            profile: None,
        }
    }
}

impl Limits {
    pub fn limit_steps(&mut self, core: &mut Core, steps: Option<u64>) {
        self.steps_left = steps.unwrap_or(u64::MAX);
        core.fuel = 0;
    }

    pub fn steps_left(&self, core: &Core) -> u64 {
        self.steps_left.saturating_add_signed(core.fuel)
    }

    #[inline]
    pub fn check_interrupt(&self) -> Result<(), Stop> {
        // The load spares the usual case an atomic exchange.
        let flag = &self.interrupt;
        match flag.load(Ordering::Relaxed) && flag.swap(false, Ordering::Relaxed) {
            true => Err(Stop::Interrupted),
            false => Ok(()),
        }
    }

    /// Gives `core` its next slice of fuel, unless the run must stop.
    pub fn refuel(&mut self, core: &mut Core, tasks: &mut Tasks) -> Result<(), Stop> {
        // Tasks keep time by whole slices, however small a profile's portions are.
        let (slice, is_whole) = match &mut self.profile {
            Some(profile) => {
                let before = profile.total() / SLICE;
                let portion = profile.sample(core.registers.ip, core.fuel);
                (portion, profile.total() / SLICE > before)
            }
            None => (self.slice, true),
        };
        core.fuel = 0;
        self.check_interrupt()?;
        if is_whole {
            tasks.note_slice();
        }
        if self.steps_left == 0 {
            return Err(Stop::OutOfSteps);
        }
        let slice = self.steps_left.min(slice);
        self.steps_left -= slice;
        self.slices += 1;
        core.fuel = slice as i64 - 1;
        Ok(())
    }
}
