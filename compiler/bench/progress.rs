//! Watching the runs from another thread: showing how far they are, and giving up on an endless one.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use forthc_runtime::report::{Report, Severity};

use super::{Engine, Keys, Outcome};

/// Native code recurses on the host's stack, and is used to a main thread's.
const STACK_BYTES: usize = 16 << 20;
const TICK: Duration = Duration::from_millis(100);
/// A terminal's line is rewritten from this time on. Anything else gets a line at this interval.
const TERMINAL_PATIENCE: Duration = Duration::from_millis(500);
const LOG_INTERVAL: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    WarmUp,
    Timed { number: u32, of: u32 },
    Profile,
}

#[derive(Clone, Copy)]
pub(super) struct Activity {
    pub engine: Engine,
    pub stage: Stage,
}

impl fmt::Display for Activity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.stage {
            Stage::WarmUp => write!(f, "{}, warm-up", self.engine),
            Stage::Timed { number, of } => write!(f, "{}, run {number} of {of}", self.engine),
            Stage::Profile => write!(f, "{}, profile", self.engine),
        }
    }
}

/// The progress on standard error, which nobody need be reading.
struct Meter {
    is_terminal: bool,
    due: Instant,
}

impl Meter {
    fn new() -> Self {
        let is_terminal = io::stderr().is_terminal();
        let delay = match is_terminal {
            true => TERMINAL_PATIENCE,
            false => LOG_INTERVAL,
        };
        Self {
            is_terminal,
            due: Instant::now() + delay,
        }
    }

    fn show(&mut self, text: fmt::Arguments) {
        if Instant::now() < self.due {
            return;
        }
        // The cursor goes back to the margin, so that any message overwrites the line.
        let (end, delay) = match self.is_terminal {
            true => ("\x1b[K\r", TICK),
            false => ("\n", LOG_INTERVAL),
        };
        let _ = write!(io::stderr(), "{text}{end}");
        self.due = Instant::now() + delay;
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if self.is_terminal {
            let _ = write!(io::stderr(), "\x1b[K");
        }
    }
}

/// Does `work`, which announces each run that it starts, unless one takes longer than `timeout`.
pub(super) fn supervise<T: Send + 'static>(
    timeout: Duration,
    keys: Keys,
    work: impl FnOnce(&dyn Fn(Activity)) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let (sender, announcements) = mpsc::channel();
    let worker = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || {
            work(&|activity| {
                let _ = sender.send((activity, Instant::now()));
            })
        })
        .map_err(|error| Report::new(Severity::Error, format!("cannot start a thread: {error}")))?;
    let mut meter = Meter::new();
    let mut current = None;
    loop {
        match announcements.recv_timeout(TICK) {
            Ok(announcement) => current = Some(announcement),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        let Some((activity, started)) = current else {
            continue;
        };
        let time = started.elapsed();
        if time > timeout {
            return Err(overdue(activity, timeout, &keys).into());
        }
        let waiting = match keys.are_awaited() {
            true => ", waiting for the end of standard input",
            false => "",
        };
        meter.show(format_args!(
            "{activity}: {:.1} s{waiting}",
            time.as_secs_f64()
        ));
    }
    worker
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn overdue(activity: Activity, timeout: Duration, keys: &Keys) -> Report {
    let seconds = timeout.as_secs_f64();
    let message = format!("the program has not ended after {seconds} s ({activity})");
    let mut report = Report::new(Severity::Error, message);
    let help = match keys.are_awaited() {
        true => "it reads keys, and standard input must end before they can be given to every run",
        false => "time a word that ends, end tasks with --tics, or allow longer with --timeout",
    };
    report.helps.push(help.into());
    report
}
