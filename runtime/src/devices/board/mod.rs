//! The board that a machine carries: the [`processor`] that runs CODE words, and its pins. That is
//! an 1802, unless the machine's settings ask for a [`z80`].
//!
//! The processor shares the machine's memory. [`bridge`] hands it the Forth registers for the
//! length of one word, and [`pins`] connects Q, the flags and the ports to some [`Devices`].
//! A machine that is told to be a certain [`Model`] also has its [`chips`] and its interrupts.

use std::collections::BTreeMap;

use emu1802::{Cpu, Cycles, State};
use serde::{Deserialize, Serialize};

use super::terminal::Console;
use crate::engine::core::Core;
use crate::engine::limits::Limits;
use crate::engine::tasks::Tasks;
use crate::{Addr, Xt};

pub mod bridge;
mod bus;
pub mod chips;
mod interrupts;
mod mishap;
mod model;
mod pins;
pub mod processor;
mod slips;
pub mod z80;

pub use chips::{Card, Chips};
pub use emu1802::{Flag, Port};
pub use model::Model;
pub(crate) use pins::FLAGS;
pub use pins::{Devices, FLOATING, Moment, Signal};

/// What the processor has done, and what it is plugged into. All but the chips is frozen with the
/// machine.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Board {
    /// The work of each word that the interpreter has had run as machine code.
    pub profile: BTreeMap<Xt, Tally>,
    /// The words that were stopped half way, by the base of their task's return stack. Other code
    /// may run before one goes on, if its task is halted meanwhile.
    suspended: BTreeMap<Addr, Suspended>,
    /// A tic, and how often inputs have been read in it.
    polls: (u64, u32),
    model: Option<Model>,
    /// What the start-up has done at the pins. A build has no chips, so they hear of it later.
    start_up: Vec<Signal>,
    /// A bit for each port on which some chip looks at the address lines.
    decoded_ports: u8,
    /// The interrupts that have come and have not been taken.
    requests: u8,
    /// The system's own code has the pins. It leaves the terminal's input for `KEY`.
    is_in_system: bool,
    slips: slips::Slips,
    z80: Z80State,
    #[serde(skip)]
    sockets: chips::Sockets,
}

impl Board {
    pub fn model(&self) -> Option<Model> {
        self.model
    }

    /// Says where fig-FORTH's boot area lies, in which Z80 code finds `NEXT` and two pointers.
    pub fn set_origin(&mut self, origin: Addr) {
        self.z80.origin = origin;
    }

    pub(crate) fn become_model(&mut self, model: Model, start_up: Vec<Signal>) {
        *self = Self {
            model: Some(model),
            start_up,
            decoded_ports: u8::from(model == Model::Card) << chips::PIA_PORT,
            ..Self::default()
        };
    }

    /// Whether the address in an `INP` or an `OUT` on the port with this `number` can matter.
    pub fn decodes(&self, number: u8) -> bool {
        self.decoded_ports >> number & 1 != 0
    }

    /// Makes it matter on every port. If that is news, native code must be compiled afresh.
    pub fn decode_all(&mut self) -> bool {
        std::mem::replace(&mut self.decoded_ports, u8::MAX) != u8::MAX
    }

    /// Plugs in `chips`, which answer before any that are there.
    pub fn plug(&mut self, chips: Box<dyn Chips>) {
        self.sockets.0.insert(0, chips);
    }

    pub fn card(&mut self) -> Option<&mut Card> {
        self.sockets.card()
    }
}

/// A board, with all that it is wired to.
pub(crate) struct Wired<'m> {
    pub board: &'m mut Board,
    /// Without any, inputs read 0 and outputs go nowhere.
    pub devices: &'m mut Option<Box<dyn Devices>>,
    pub core: &'m mut Core,
    pub console: &'m mut Console,
    pub tasks: &'m mut Tasks,
    pub limits: &'m mut Limits,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Suspended {
    word: Xt,
    #[serde(with = "CpuFields")]
    cpu: Cpu,
}

/// What a Z80 keeps between words. Only its emulator reads the registers' bytes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Z80State {
    origin: Addr,
    registers: Vec<u8>,
    /// As [`Board::suspended`], but encoded, so that a program without a Z80 needs no code for them.
    suspended: Vec<u8>,
}

/// What one CODE word has cost, with the subroutines that it calls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub calls: u64,
    pub cycles: Cycles,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Cpu")]
pub(crate) struct CpuFields {
    r: [u16; 16],
    d: u8,
    df: bool,
    x: u8,
    p: u8,
    t: u8,
    ie: bool,
    q: bool,
    /// A word that is stopped in `IDL` runs that again, so one that goes on is always running.
    #[serde(skip, default = "running")]
    state: State,
    cycles: Cycles,
}

fn running() -> State {
    State::Running
}
