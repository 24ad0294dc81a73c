//! The process's standard input and output as a terminal.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Write};

use super::Terminal;

pub struct StandardStreams {
    /// Read from the operating system, and not yet by the program.
    waiting: VecDeque<u8>,
    interactive: bool,
}

impl Default for StandardStreams {
    fn default() -> Self {
        Self {
            waiting: VecDeque::new(),
            interactive: io::stdout().is_terminal(),
        }
    }
}

impl StandardStreams {
    /// Takes all that one read gives, so that no input hides in the standard library's buffer.
    fn fill(&mut self) -> io::Result<()> {
        let mut stdin = io::stdin().lock();
        self.waiting.extend(stdin.fill_buf()?);
        stdin.consume(self.waiting.len());
        Ok(())
    }
}

impl Terminal for StandardStreams {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes)?;
        stdout.flush()
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        if self.waiting.is_empty() {
            self.fill()?;
        }
        Ok(self.waiting.pop_front())
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        let mut request = libc::pollfd {
            fd: libc::STDIN_FILENO,
            events: libc::POLLIN,
            revents: 0,
        };
        // SAFETY: `request` is one valid `pollfd`, and outlives the call.
        if self.waiting.is_empty() && unsafe { libc::poll(&mut request, 1, 0) } > 0 {
            self.fill()?;
        }
        Ok(!self.waiting.is_empty())
    }

    fn is_interactive(&self) -> bool {
        self.interactive
    }
}
