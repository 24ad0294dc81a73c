//! The process's standard input and output as a terminal.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::time::Duration;

use crate::devices::terminal::{CHUNK, Terminal};
use crate::sys::stream::Stream;
use crate::sys::terminal;

/// A keyboard's modes are changed when it is first read. [`terminal::restore`] puts them back.
pub struct StandardStreams {
    /// Read from the operating system, and not yet by the program.
    waiting: VecDeque<u8>,
    has_ended: bool,
    keyboard: bool,
    takes_keystrokes: bool,
    interactive: bool,
}

impl Default for StandardStreams {
    fn default() -> Self {
        Self {
            waiting: VecDeque::new(),
            has_ended: false,
            keyboard: Stream::Input.is_terminal(),
            takes_keystrokes: false,
            interactive: Stream::Output.is_terminal(),
        }
    }
}

impl StandardStreams {
    /// Reads what standard input has ready. It bypasses the standard library's buffer, and takes
    /// one key at a time, so that what is typed ahead is left for the line editor or the shell.
    fn fill(&mut self) -> io::Result<()> {
        let mut bytes = [0; CHUNK];
        let most = if self.keyboard { 1 } else { CHUNK };
        match Stream::Input.read(&mut bytes[..most]) {
            Ok(0) => self.has_ended = true,
            Ok(count) => self.waiting.extend(&bytes[..count]),
            Err(error) => match error.kind() {
                ErrorKind::Interrupted | ErrorKind::WouldBlock => {}
                _ => return Err(error),
            },
        }
        Ok(())
    }

    fn has_answer(&self) -> bool {
        self.has_ended || !self.waiting.is_empty()
    }

    /// Whether standard input becomes readable within `patience`. A signal cuts the wait short.
    fn poll(&mut self, patience: Duration) -> bool {
        if self.keyboard && !std::mem::replace(&mut self.takes_keystrokes, true) {
            terminal::take_keystrokes();
        }
        Stream::Input.wait(patience)
    }
}

impl Terminal for StandardStreams {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        Stream::Output.write(bytes)
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        while !self.has_answer() {
            if self.poll(Duration::MAX) {
                self.fill()?;
            }
        }
        Ok(self.waiting.pop_front())
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        let has_answer = self.wait(Duration::ZERO)?;
        Ok(has_answer && (self.keyboard || !self.waiting.is_empty()))
    }

    fn wait(&mut self, patience: Duration) -> io::Result<bool> {
        if !self.has_answer() && self.poll(patience) {
            if self.keyboard {
                return Ok(true);
            }
            self.fill()?;
        }
        Ok(self.has_answer())
    }

    /// An echo that is lost harms nothing.
    fn echo(&mut self, bytes: &[u8]) {
        let _ = match self.interactive {
            true => self.write(bytes),
            false => Stream::Errors.write(bytes),
        };
    }

    fn is_keyboard(&self) -> bool {
        self.keyboard
    }

    fn is_interactive(&self) -> bool {
        self.interactive
    }
}
