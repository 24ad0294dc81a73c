//! The world as a host supplies it, and its fittings to a machine's terminal, storage and pins.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use super::{Import, MAX_CELLS};
use crate::devices::blocks::{Block, Storage};
use crate::devices::board::{Devices, Flag, Moment, Port};
use crate::devices::terminal::Terminal;
use crate::report::Report;
use crate::source::{Screen, Source};
use crate::{Cell, Fault, Machine, Stop};

/// What a [`Host`] answers. An error ends the call in progress, and so does a panic.
pub type HostResult<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The world that Forth words see. Each method defaults to nothing being connected.
#[allow(unused_variables)]
pub trait Host: Send {
    /// Takes what the program prints.
    fn output(&mut self, text: &[u8]) -> HostResult {
        Ok(())
    }

    /// Takes a character that the program sends to its printer.
    fn printer(&mut self, byte: u8) -> HostResult {
        Ok(())
    }

    /// Waits for a key. `None` if there will be no more.
    fn key(&mut self) -> HostResult<Option<u8>> {
        Ok(None)
    }

    /// Whether a key is waiting.
    fn key_ready(&mut self) -> HostResult<bool> {
        Ok(false)
    }

    /// Reads a block. `bytes` come filled with what the program last wrote to it, or else with the
    /// source's screen, or else with blanks.
    fn read_block(&mut self, block: u16, bytes: &mut [u8; 1024]) -> HostResult {
        Ok(())
    }

    /// Keeps a block.
    fn write_block(&mut self, block: u16, bytes: &[u8; 1024]) -> HostResult {
        Ok(())
    }

    /// Q has changed.
    fn set_q(&mut self, level: bool) -> HostResult {
        Ok(())
    }

    /// Whether one of the flags EF1 to EF4 is asserted.
    fn flag(&mut self, number: u8) -> HostResult<bool> {
        Ok(false)
    }

    /// Reads one of the ports 1 to 7.
    fn port_in(&mut self, port: u8) -> HostResult<u8> {
        Ok(0)
    }

    /// Writes to one of the ports 1 to 7.
    fn port_out(&mut self, port: u8, byte: u8) -> HostResult {
        Ok(())
    }

    /// Runs an imported word. Both lists are deepest first, and as long as its declaration says.
    fn import(&mut self, word: &str, inputs: &[i16], outputs: &mut [i16]) -> HostResult {
        Err("it does not supply this word".into())
    }
}

struct Nobody;

impl Host for Nobody {}

/// One host, as the several parts of a machine share it.
#[derive(Clone)]
pub(super) struct Link(Arc<Mutex<Box<dyn Host>>>);

impl Link {
    pub fn unconnected() -> Self {
        Self(Arc::new(Mutex::new(Box::new(Nobody))))
    }

    pub fn connect(&self, host: Box<dyn Host>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = host;
    }

    /// A panic is caught here, because it could not unwind through native code.
    fn ask<T>(&self, question: impl FnOnce(&mut dyn Host) -> HostResult<T>) -> io::Result<T> {
        let mut host = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = catch_unwind(AssertUnwindSafe(|| question(host.as_mut())));
        let answer = answer.unwrap_or_else(|_| Err("the host panicked".into()));
        answer.map_err(io::Error::other)
    }

    fn ask_for<T>(
        &self,
        what: &str,
        question: impl FnOnce(&mut dyn Host) -> HostResult<T>,
    ) -> Result<T, Stop> {
        let refused = |error| Fault::Io(format!("the host failed at `{what}`: {error}")).into();
        self.ask(question).map_err(refused)
    }
}

impl Terminal for Link {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.ask(|host| host.output(bytes))
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        self.ask(|host| host.key())
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        self.ask(|host| host.key_ready())
    }

    fn tell(&mut self, _: &Report) {}

    /// Output that waited in a buffer would reach the host out of order with its other callbacks.
    fn is_interactive(&self) -> bool {
        true
    }
}

impl Devices for Link {
    fn set_q(&mut self, level: bool, _: Moment) -> Result<(), Stop> {
        self.ask_for("set_q", |host| host.set_q(level))
    }

    fn flag(&mut self, flag: Flag, _: Moment) -> Result<bool, Stop> {
        self.ask_for("flag", |host| host.flag(flag.number()))
    }

    fn input(&mut self, port: Port, _: Moment) -> Result<u8, Stop> {
        self.ask_for("port_in", |host| host.port_in(port.number()))
    }

    fn output(&mut self, port: Port, byte: u8, _: Moment) -> Result<(), Stop> {
        self.ask_for("port_out", |host| host.port_out(port.number(), byte))
    }
}

/// Blocks in memory, over which the host has the last word.
pub(super) struct HostBlocks {
    pub link: Link,
    pub source: Arc<Source>,
    pub written: BTreeMap<Screen, Box<Block>>,
}

impl Storage for HostBlocks {
    fn name(&self) -> String {
        "the host's blocks".to_owned()
    }

    fn read(&mut self, block: Screen, bytes: &mut Block) -> io::Result<()> {
        let written = self.written.get(&block).map(|bytes| &bytes[..]);
        if let Some(known) = written.or_else(|| self.source.screen(block)) {
            bytes.copy_from_slice(known);
        }
        self.link.ask(|host| host.read_block(block, bytes))
    }

    fn write(&mut self, block: Screen, bytes: &Block) -> io::Result<()> {
        self.link.ask(|host| host.write_block(block, bytes))?;
        self.written.insert(block, Box::new(*bytes));
        Ok(())
    }

    fn sync(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What an embedded machine keeps for the services that only a host can give.
///
/// An imported word is a colon definition that hands over its inputs one by one, asks the host,
/// and fetches the outputs. So it has a fixed effect, like any word made of services.
pub(crate) struct Hosted {
    link: Link,
    imports: Vec<Import>,
    cells: [i16; MAX_CELLS],
}

impl Hosted {
    pub(super) fn new(link: Link, imports: Vec<Import>) -> Box<Self> {
        Box::new(Self {
            link,
            imports,
            cells: [0; MAX_CELLS],
        })
    }

    pub fn print(&self, byte: u8) -> Result<(), Stop> {
        self.link.ask_for("printer", |host| host.printer(byte))
    }
}

fn no_import() -> Fault {
    Fault::Io("the program has no such import".to_owned())
}

fn cell_of(machine: &mut Machine, index: Cell) -> Result<&mut i16, Fault> {
    let hosted = machine.hosted.as_mut();
    let cell = hosted.and_then(|hosted| hosted.cells.get_mut(usize::from(index)));
    cell.ok_or_else(no_import)
}

pub(crate) fn give(machine: &mut Machine, [cell, index]: [Cell; 2]) -> Result<[Cell; 0], Stop> {
    *cell_of(machine, index)? = cell as i16;
    Ok([])
}

pub(crate) fn take(machine: &mut Machine, [index]: [Cell; 1]) -> Result<[Cell; 1], Stop> {
    Ok([*cell_of(machine, index)? as Cell])
}

pub(crate) fn import(machine: &mut Machine, [number]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    let hosted = machine.hosted.as_mut().ok_or_else(no_import)?;
    let import = hosted.imports.get(usize::from(number));
    let import = import.ok_or_else(no_import)?;
    let inputs = std::mem::take(&mut hosted.cells);
    let outputs = &mut hosted.cells[..import.outputs];
    hosted.link.ask_for(&import.name, |host| {
        host.import(&import.name, &inputs[..import.inputs], outputs)
    })?;
    Ok([])
}
