//! Runs of screen numbers, as flags give them and messages show them.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use forthc_runtime::source::Screen;

/// Screens `first` to `last`, both included; written `N` or `N-M`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScreenRange {
    pub first: Screen,
    pub last: Screen,
}

impl ScreenRange {
    pub fn screens(self) -> RangeInclusive<Screen> {
        self.first..=self.last
    }

    /// Rising `numbers` in a few words: `screens 1-5, 9`.
    pub fn describe(numbers: &[Screen]) -> String {
        const SHOWN: usize = 12;
        let mut runs: Vec<_> = numbers
            .chunk_by(|a, b| a.checked_add(1) == Some(*b))
            .map(|run| {
                Self {
                    first: run[0],
                    last: run[run.len() - 1],
                }
                .to_string()
            })
            .collect();
        if runs.len() > SHOWN {
            runs.splice(SHOWN - 1..runs.len() - 1, ["...".to_owned()]);
        }
        let plural = if numbers.len() == 1 { "" } else { "s" };
        format!("screen{plural} {}", runs.join(", "))
    }
}

impl FromStr for ScreenRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| {
            let expected = |_| format!("expected N or N-M, each from 0 to {}", Screen::MAX);
            part.trim().parse::<Screen>().map_err(expected)
        };
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        let (first, last) = (number(first)?, number(last)?);
        if first > last {
            return Err(format!("the range runs backwards; write {last}-{first}"));
        }
        Ok(Self { first, last })
    }
}

impl fmt::Display for ScreenRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.first == self.last {
            write!(f, "{}", self.first)
        } else {
            write!(f, "{}-{}", self.first, self.last)
        }
    }
}
