//! Characters in and out.

use std::io::{self, ErrorKind};
use std::time::Duration;

use crate::layout::user;
use crate::{Addr, Cell, Fault, Machine, Stop};

mod standard;

pub use standard::StandardStreams;

/// Output is handed on in pieces of this size, and whenever the program waits.
const CHUNK: usize = 8192;

/// The device that a machine talks to.
pub trait Terminal: Send {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;
    /// Waits for a byte. `None` at the end of input.
    fn read(&mut self) -> io::Result<Option<u8>>;
    /// Whether `read` has a byte that it could give without waiting.
    fn is_ready(&mut self) -> io::Result<bool>;
    /// Whether a person is watching, and so should see each character at once.
    fn is_interactive(&self) -> bool {
        false
    }
}

/// A machine's side of its terminal.
#[derive(Default)]
pub struct Console {
    /// Without one there is no input, and all output stays in `output`.
    pub terminal: Option<Box<dyn Terminal>>,
    /// Printed, but not yet handed to the terminal.
    pub output: Vec<u8>,
}

fn failed(doing: &str, error: &io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::Bye,
        ErrorKind::Interrupted => Stop::Interrupted,
        _ => Fault::Io(format!("cannot {doing}: {error}")).into(),
    }
}

impl Console {
    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.output.extend_from_slice(bytes);
        match &self.terminal {
            Some(terminal) if self.output.len() >= CHUNK || terminal.is_interactive() => {
                self.flush()
            }
            _ => Ok(()),
        }
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        let Some(terminal) = self.terminal.as_mut().filter(|_| !self.output.is_empty()) else {
            return Ok(());
        };
        let written = terminal.write(&self.output);
        self.output.clear();
        written.map_err(|error| failed("write the output", &error))
    }

    fn read(&mut self) -> Result<Option<u8>, Stop> {
        self.flush()?;
        let byte = self
            .terminal
            .as_mut()
            .map_or(Ok(None), |terminal| terminal.read());
        byte.map_err(|error| failed("read the input", &error))
    }
}

impl Machine {
    /// Prints as the program does, counting the characters in `OUT`.
    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.set_cell(
            user::OUT,
            self.cell(user::OUT).wrapping_add(bytes.len() as Cell),
        );
        self.console.print(bytes)
    }
}

pub(crate) fn emit(machine: &mut Machine, [char]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    machine.print(&[char as u8]).map(|()| [])
}

pub(crate) fn type_text(
    machine: &mut Machine,
    [text, count]: [Cell; 2],
) -> Result<[Cell; 0], Stop> {
    let text = machine.bytes(Addr(text), (count as i16).max(0) as Cell);
    machine.print(&text).map(|()| [])
}

pub(crate) fn key(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    Ok([machine.console.read()?.ok_or(Fault::InputEnded)?.into()])
}

pub(crate) fn key_ready(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    machine.console.flush()?;
    let ready = machine
        .console
        .terminal
        .as_mut()
        .map_or(Ok(false), |terminal| terminal.is_ready());
    Ok([ready
        .map_err(|error| failed("read the input", &error))?
        .into()])
}

pub(crate) fn expect(machine: &mut Machine, [buffer, most]: [Cell; 2]) -> Result<[Cell; 0], Stop> {
    let Ok(most @ 1..) = usize::try_from(most as i16) else {
        return Ok([]);
    };
    let mut line = Vec::new();
    while line.len() < most {
        match machine.console.read()? {
            None if line.is_empty() => return Err(Fault::InputEnded.into()),
            None | Some(b'\n') => break,
            Some(b'\r') => {}
            Some(char) => line.push(char),
        }
    }
    line.extend([0, 0]);
    machine.set_bytes(Addr(buffer), &line);
    Ok([])
}

pub(crate) fn sleep(machine: &mut Machine, [milliseconds]: [Cell; 1]) -> Result<[Cell; 0], Stop> {
    machine.console.flush()?;
    std::thread::sleep(Duration::from_millis(milliseconds.into()));
    Ok([])
}
