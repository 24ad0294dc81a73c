//! Counting tics.
//!
//! The count follows real time where it can, but never hurries to catch up. After a stall, a task
//! that asks for 100 tics still gets a wait of 100 tics.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

pub const DEFAULT_TIC_MS: u32 = 10;

/// Its times are measured from `epoch`.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Clock {
    pub count: u64,
    /// If this is zero, every tic is due at once.
    pub period: Duration,
    /// The last tic that the program is to see.
    pub limit: Option<u64>,
    /// The period is a board's own, so its clock chip keeps real time.
    pub is_real: bool,
    /// The tics of real time that have been written off.
    #[serde(skip)]
    lost: u64,
    /// No sleep takes any time.
    #[serde(skip)]
    pub is_hurried: bool,
    #[serde(skip, default = "Instant::now")]
    epoch: Instant,
    /// When the present tic was due.
    #[serde(skip)]
    last: Duration,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            count: 0,
            period: Duration::from_millis(DEFAULT_TIC_MS.into()),
            limit: None,
            is_real: false,
            lost: 0,
            is_hurried: false,
            epoch: Instant::now(),
            last: Duration::ZERO,
        }
    }
}

impl Clock {
    pub fn now(&self) -> Duration {
        self.epoch.elapsed()
    }

    pub fn is_spent(&self) -> bool {
        self.limit.is_some_and(|limit| self.count >= limit)
    }

    /// When `tic`, which is still to come, will be due.
    pub fn time_of(&self, tic: u64) -> Duration {
        let ahead = u32::try_from(tic - self.count).unwrap_or(u32::MAX);
        self.last + self.period * ahead
    }

    /// Counts the tics that are due, but none beyond `horizon`.
    pub fn advance(&mut self, horizon: Option<u64>) {
        let elapsed = (self.now() - self.last).as_nanos();
        let reached = match elapsed.checked_div(self.period.as_nanos()) {
            Some(due) => (self.count + due as u64).min(horizon.unwrap_or(u64::MAX)),
            None => horizon.unwrap_or(self.count),
        };
        (self.last, self.count) = (self.time_of(reached), reached);
    }

    /// Writes off the time by which the count has fallen behind.
    pub fn drop_backlog(&mut self) {
        let now = self.now();
        if self.is_real {
            let overdue = self.overdue();
            (self.last, self.lost) = (self.time_of(self.count + overdue), self.lost + overdue);
        } else if now - self.last > self.period {
            self.last = now;
        }
    }

    /// The tics that real time has had since the present one, where that is kept.
    fn overdue(&self) -> u64 {
        match self.is_real {
            true => ((self.now() - self.last).as_nanos() / self.period.as_nanos()) as u64,
            false => 0,
        }
    }

    /// The tics so far, counted or not.
    pub fn elapsed(&self) -> u64 {
        self.count + self.lost + self.overdue()
    }

    /// Begins a tic now. The `period` is not zero.
    pub fn keep_real_time(&mut self, period: Duration) {
        self.drop_backlog();
        (self.period, self.is_real, self.last) = (period, true, self.now());
    }
}
