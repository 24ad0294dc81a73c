//! Characters in and out.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::time::Duration;

use crate::engine::tasks::World;
use crate::report::Report;
use crate::{Fault, Stop};

mod keyboard;

/// Output is handed on in pieces of this size, and whenever the program waits.
pub(crate) const CHUNK: usize = 8192;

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
    terminal: Option<Box<dyn Terminal>>,
    /// Output is handed on once there are this many bytes of it.
    batch: Option<usize>,
    /// Printed, but not yet handed to the terminal.
    output: Vec<u8>,
    /// Input to be read before the terminal's.
    typeahead: VecDeque<u8>,
    line: keyboard::Line,
    /// Whether the last thing printed left its line unfinished.
    is_mid_line: bool,
}

pub(crate) fn failed(doing: &str, error: &io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::Bye,
        ErrorKind::Interrupted => Stop::Interrupted,
        _ => Fault::Io(format!("cannot {doing}: {error}")).into(),
    }
}

impl Console {
    /// Puts `terminal` in the place of the one that it has, and gives that.
    pub fn connect(&mut self, terminal: Option<Box<dyn Terminal>>) -> Option<Box<dyn Terminal>> {
        self.batch = (terminal.as_ref()).map(|it| if it.is_interactive() { 0 } else { CHUNK });
        std::mem::replace(&mut self.terminal, terminal)
    }

    /// What has been printed, and not yet handed to a terminal.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    /// Forgets that output, and gives it.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    /// How many more bytes can be printed with no call of the terminal.
    #[inline]
    pub(crate) fn room(&self) -> usize {
        (self.batch).map_or(usize::MAX, |batch| {
            batch.saturating_sub(self.output.len() + 1)
        })
    }

    /// Adds to the output, and hands on none of it.
    #[inline]
    pub(crate) fn keep(&mut self, bytes: &[u8]) {
        self.output.extend_from_slice(bytes);
        self.is_mid_line = bytes.last().map_or(self.is_mid_line, |&last| last != b'\n');
    }

    #[inline]
    pub fn print(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        self.keep(bytes);
        match self.batch {
            Some(batch) if self.output.len() >= batch => self.flush(),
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

    /// Shows a message about the program, on a fresh line.
    pub(crate) fn tell(&mut self, report: &Report) {
        self.end_screen_line();
        if let Some(terminal) = &mut self.terminal {
            terminal.tell(report);
        }
    }

    pub(crate) fn is_mid_line(&self) -> bool {
        self.is_mid_line
    }

    /// Notes that something else has moved on to a fresh line.
    pub(crate) fn note_fresh_line(&mut self) {
        self.is_mid_line = false;
    }

    /// Where a person is watching, moves on to a fresh line.
    pub(crate) fn end_screen_line(&mut self) {
        if let Some(terminal) = self.terminal.as_mut().filter(|it| it.is_interactive())
            && std::mem::take(&mut self.is_mid_line)
        {
            terminal.echo(b"\n");
        }
    }
}

impl World for Console {
    fn flush(&mut self) -> Result<(), Stop> {
        self.flush()
    }

    fn wait_for_input(&mut self, patience: Duration) -> Result<bool, Stop> {
        self.wait_for_input(patience)
    }

    fn sleep(&mut self, time: Duration) -> Result<(), Stop> {
        if !time.is_zero() {
            self.flush()?;
            std::thread::sleep(time);
        }
        Ok(())
    }
}
