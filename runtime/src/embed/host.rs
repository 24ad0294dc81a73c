//! The world as a host supplies it, and its fittings to a machine's terminal, storage and pins.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::devices::blocks::{Block, Storage};
use crate::devices::board::{Devices, Flag, Moment, Port};
use crate::devices::files::Permission;
use crate::devices::imports::Supply;
use crate::devices::printer::Printer;
use crate::devices::terminal::Terminal;
use crate::report::Report;
use crate::source::{Screen, Source};
use crate::{Fault, Stop};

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

    /// The path of the file that the program calls `name`, if it may read that file or, where it
    /// `changes` it, write, create, rename or delete it. A refusal is an `ior` to the program.
    fn locate_file(&mut self, name: &Path, changes: bool) -> Option<PathBuf> {
        None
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

    pub fn supply(self) -> Supply {
        Box::new(move |word, inputs, outputs| {
            self.ask_for(word, |host| host.import(word, inputs, outputs))
        })
    }

    pub fn permission(self) -> Permission {
        Permission::Ask(Box::new(move |name, changes| {
            let answer = self.ask(|host| Ok(host.locate_file(name, changes)));
            answer.ok().flatten()
        }))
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

impl Printer for Link {
    fn put(&mut self, char: u8) -> Result<(), Stop> {
        self.ask_for("printer", |host| host.printer(char))
    }
}

impl Devices for Link {
    fn set_q(&mut self, level: bool, _: Moment) -> Result<(), Stop> {
        self.ask_for("set_q", |host| host.set_q(level))
    }

    fn flag(&mut self, flag: Flag, at: Moment) -> Result<bool, Stop> {
        let ask = || self.ask_for("flag", |host| host.flag(flag.number()));
        at.on_board.map_or_else(ask, |level| Ok(level != 0))
    }

    fn input(&mut self, port: Port, at: Moment) -> Result<u8, Stop> {
        let ask = || self.ask_for("port_in", |host| host.port_in(port.number()));
        at.on_board.map_or_else(ask, Ok)
    }

    fn output(&mut self, port: Port, byte: u8, _: Moment) -> Result<(), Stop> {
        self.ask_for("port_out", |host| host.port_out(port.number(), byte))
    }

    fn z80_input(&mut self, port: u16, _: Moment) -> Result<u8, Stop> {
        self.ask_for("port_in", |host| host.port_in(port as u8))
    }

    fn z80_output(&mut self, port: u16, byte: u8, _: Moment) -> Result<(), Stop> {
        self.ask_for("port_out", |host| host.port_out(port as u8, byte))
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
