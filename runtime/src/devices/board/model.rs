//! The boards that a machine can be told to be.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::engine::tasks::pulse::TicSource;

/// A board that ACE1802FORTH runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Model {
    /// A plain Elf, with LEDs and switches on port 4, and no interrupts.
    Elf,
    /// A Membership Card, with six digits that an interrupt refreshes.
    Membership,
    /// The ACE CPU card, with a clock, a UART, LED digits, an LCD and a converter.
    Card,
}

impl Model {
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self::Elf, Self::Membership, Self::Card];

    /// As `--board` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Elf => "elf",
            Self::Membership => "membership",
            Self::Card => "card",
        }
    }

    /// How long its tic is at first.
    pub fn tic(self) -> Duration {
        Duration::from_millis(match self {
            Self::Elf => 36,
            Self::Membership => 10,
            Self::Card => 250,
        })
    }

    pub(crate) fn tic_source(self) -> TicSource {
        match self {
            Self::Elf => TicSource::Rounds,
            Self::Membership => TicSource::Pulse,
            Self::Card => TicSource::Latch,
        }
    }

    pub(super) fn interrupts_per_tic(self) -> u8 {
        1 + u8::from(self == Self::Membership)
    }

    /// Whether its console is timed by software, for which an error disables interrupts.
    pub(crate) fn has_software_uart(self) -> bool {
        self != Self::Card
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Model {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let named = Self::ALL.into_iter().find(|it| it.name() == text);
        named.ok_or("the boards are elf, membership and card")
    }
}
