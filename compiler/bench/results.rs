//! What was measured, as a table or as JSON.

use std::fmt;
use std::time::Duration;

use serde::Serialize;

use super::{Breakdown, Engine};

/// Below this, a time is mostly that of reading the entry text, and of cold caches.
const SHORTEST_TRUSTED: f64 = 100e-6;

/// One engine's times, in seconds.
#[derive(Serialize)]
pub(super) struct Times {
    best: f64,
    median: f64,
    worst: f64,
    /// The standard deviation, as a fraction of the mean.
    spread: f64,
    runs: Vec<f64>,
}

impl Times {
    /// There must be at least one run.
    pub fn of(runs: &[Duration]) -> Self {
        let runs: Vec<f64> = runs.iter().map(Duration::as_secs_f64).collect();
        let mut sorted = runs.clone();
        sorted.sort_by(f64::total_cmp);
        let count = runs.len();
        let mean = runs.iter().sum::<f64>() / count as f64;
        let squares: f64 = runs.iter().map(|time| (time - mean).powi(2)).sum();
        Self {
            best: sorted[0],
            median: sorted[(count - 1) / 2].midpoint(sorted[count / 2]),
            worst: sorted[count - 1],
            spread: (squares / (count - 1).max(1) as f64).sqrt() / mean,
            runs,
        }
    }
}

#[derive(Serialize)]
pub struct Results {
    interpreter: Times,
    native: Times,
    /// The ratio of the best times.
    speedup: f64,
    /// What every run printed.
    output_bytes: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<Breakdown>,
}

impl Results {
    pub(super) fn new(
        interpreter: Times,
        native: Times,
        output_bytes: u64,
        profile: Option<Breakdown>,
    ) -> Self {
        Self {
            speedup: interpreter.best / native.best,
            interpreter,
            native,
            output_bytes,
            profile,
        }
    }

    pub fn is_too_short_to_trust(&self) -> bool {
        self.interpreter.best < SHORTEST_TRUSTED
    }
}

fn with_unit(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        1e-3..1.0 => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{seconds:.3} s"),
    }
}

impl fmt::Display for Results {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "engine             best     median      worst   spread  runs"
        )?;
        for (engine, times) in [
            (Engine::Interpreter, &self.interpreter),
            (Engine::Native, &self.native),
        ] {
            let [best, median, worst] = [times.best, times.median, times.worst].map(with_unit);
            let (spread, runs) = (format!("±{:.1}%", 100.0 * times.spread), times.runs.len());
            writeln!(
                f,
                "{engine:12}{best:>11}{median:>11}{worst:>11}{spread:>9}{runs:>6}"
            )?;
        }
        writeln!(f, "\nspeed-up: {:.1} times", self.speedup)?;
        let plural = if self.output_bytes == 1 { "" } else { "s" };
        writeln!(
            f,
            "output: {} byte{plural}, the same in every run",
            self.output_bytes
        )?;
        match &self.profile {
            Some(profile) => write!(f, "\n{profile}"),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_summarised() {
        let times = Times::of(&[7, 1, 1, 3].map(Duration::from_secs));
        assert_eq!((times.best, times.median, times.worst), (1.0, 2.0, 7.0));
        assert_eq!(times.spread, 8f64.sqrt() / 3.0);
    }
}
