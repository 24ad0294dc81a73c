//! The 1802 board that a machine carries: the processor that runs CODE words, and its pins.
//!
//! The processor shares the machine's memory. [`bridge`] hands it the Forth registers for the
//! length of one word, and [`pins`] connects Q, the flags and the ports to some [`Devices`].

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
mod mishap;
mod pins;

pub use emu1802::{Flag, Port};
pub(crate) use pins::FLAGS;
pub use pins::{Devices, Moment};

/// What the processor has done. All of this is frozen with the machine.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Board {
    /// The work of each word that the interpreter has had run as machine code.
    pub profile: BTreeMap<Xt, Tally>,
    /// The words that were stopped half way, by the base of their task's return stack. Other code
    /// may run before one goes on, if its task is halted meanwhile.
    suspended: BTreeMap<Addr, Suspended>,
    /// A tic, and how often inputs have been read in it.
    polls: (u64, u32),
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
    /// Nothing can wake an idle processor, so one that goes on is always running.
    #[serde(skip, default = "running")]
    state: State,
    cycles: Cycles,
}

fn running() -> State {
    State::Running
}
