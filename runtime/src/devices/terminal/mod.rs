//! Characters in and out.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::time::Duration;

use crate::report::Report;
use crate::vm::layout::user;
use crate::{Addr, Cell, Fault, Machine, Stop};

pub(crate) mod keyboard;

/// Output is handed on in pieces of this size, and whenever the program waits.
pub(crate) const CHUNK: usize = 8192;
/// A sealed machine keeps all that it prints, so beyond this it needs a real terminal.
const MAX_SEALED_OUTPUT: usize = 256 << 10;

/// The device that a machine talks to.
pub trait Terminal: Send {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;
    /// Waits for a byte. `None` at the end of input.
    fn read(&mut self) -> io::Result<Option<u8>>;
    /// Whether `read` has a byte that it could give without waiting.
    fn is_ready(&mut self) -> io::Result<bool>;
    /// Waits no longer than `patience`, and says whether `read` can now answer at once.
    fn wait(&mut self, _patience: Duration) -> io::Result<bool> {
        Ok(true)
    }
    /// Shows a person at the keyboard what they have typed.
    fn echo(&mut self, _bytes: &[u8]) {}
    /// Shows a message about the program.
    fn tell(&mut self, report: &Report) {
        report.print();
    }
    /// Whether a person types the input, and so may rub some of it out.
    fn is_keyboard(&self) -> bool {
        false
    }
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
    /// Input to be read before the terminal's.
    pub(crate) typeahead: VecDeque<u8>,
    line: keyboard::Line,
    /// Whether the last thing printed left its line unfinished.
    pub(crate) is_mid_line: bool,
}

pub(crate) fn failed(doing: &str, error: &io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::Bye,
        ErrorKind::Interrupted => Stop::Interrupted,
        _ => Fault::Io(format!("cannot {doing}: {error}")).into(),
    }
}

impl Console {
    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.output.extend_from_slice(bytes);
        self.is_mid_line = bytes.last().map_or(self.is_mid_line, |&last| last != b'\n');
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

    /// Where a person is watching, moves on to a fresh line.
    pub(crate) fn end_screen_line(&mut self) {
        if let Some(terminal) = self.terminal.as_mut().filter(|it| it.is_interactive())
            && std::mem::take(&mut self.is_mid_line)
        {
            terminal.echo(b"\n");
        }
    }

    pub(crate) fn sleep(&mut self, time: Duration) -> Result<(), Stop> {
        if !time.is_zero() {
            self.flush()?;
            std::thread::sleep(time);
        }
        Ok(())
    }
}

impl Machine {
    /// Prints as the program does, counting the characters in `OUT`.
    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        if self.sealed && self.console.output.len() > MAX_SEALED_OUTPUT {
            return Err(Stop::Outside);
        }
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
