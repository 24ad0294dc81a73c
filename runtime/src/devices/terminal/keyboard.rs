//! Reading keys and lines. No service here blocks: it makes its task wait, and is run again.

use std::io;
use std::time::Duration;

use super::{Console, Terminal, failed};
use crate::Stop;

const CONTROL_D: u8 = 0x04;
const BACKSPACE: u8 = 0x08;
const CONTROL_U: u8 = 0x15;
const DELETE: u8 = 0x7F;

/// The line that is being read.
#[derive(Default)]
pub(super) struct Line {
    text: Vec<u8>,
    /// The last line ended with a carriage return, so a line feed now is part of that end.
    after_return: bool,
}

impl Console {
    fn ask<T>(
        &mut self,
        without_terminal: T,
        question: impl FnOnce(&mut dyn Terminal) -> io::Result<T>,
    ) -> Result<T, Stop> {
        let answer = match &mut self.terminal {
            Some(terminal) => question(terminal.as_mut()),
            None => Ok(without_terminal),
        };
        answer.map_err(|error| failed("read the input", &error))
    }

    /// Waits no longer than `patience` for a byte or for the end of input.
    pub(crate) fn wait_for_input(&mut self, patience: Duration) -> Result<bool, Stop> {
        if !patience.is_zero() {
            self.flush()?;
        }
        Ok(!self.typeahead.is_empty() || self.ask(true, |terminal| terminal.wait(patience))?)
    }

    /// The next byte, or `None` at the end of input, or else [`Stop::Waiting`].
    fn read(&mut self) -> Result<Option<u8>, Stop> {
        if !self.wait_for_input(Duration::ZERO)? {
            return Err(Stop::Waiting);
        }
        match self.typeahead.pop_front() {
            None => self.ask(None, |terminal| terminal.read()),
            typed => Ok(typed),
        }
    }

    /// The next line, without its end and cut after `most` bytes, or `None` at the end of input.
    /// After [`Stop::Waiting`], the next call goes on with the same line.
    pub(crate) fn read_line(&mut self, most: usize) -> Result<Option<Vec<u8>>, Stop> {
        // What was typed ahead has been edited and shown already.
        let by_hand =
            self.typeahead.is_empty() && self.ask(false, |terminal| Ok(terminal.is_keyboard()))?;
        while self.line.text.len() < most {
            let key = self.read()?.filter(|&key| !(by_hand && key == CONTROL_D));
            let was_return = std::mem::replace(&mut self.line.after_return, key == Some(b'\r'));
            match key {
                None if self.line.text.is_empty() => return Ok(None),
                Some(b'\n') if was_return => {}
                None | Some(b'\n' | b'\r') => break,
                Some(BACKSPACE | DELETE) if by_hand => self.rub_out(1),
                Some(CONTROL_U) if by_hand => self.rub_out(usize::MAX),
                Some(key @ ..b' ') if by_hand && key != b'\t' => {}
                Some(key) => {
                    self.line.text.push(key);
                    if by_hand {
                        self.echo(&[if key == b'\t' { b' ' } else { key }]);
                    }
                }
            }
        }
        if by_hand {
            self.echo(b" ");
        }
        Ok(Some(std::mem::take(&mut self.line.text)))
    }

    /// Takes all the input that the terminal has ready, and keeps it for later.
    pub(crate) fn read_ahead(&mut self) -> Result<(), Stop> {
        while self.ask(false, |terminal| terminal.is_ready())?
            && let Some(key) = self.ask(None, |terminal| terminal.read())?
        {
            self.typeahead.push_back(key);
        }
        Ok(())
    }

    pub(crate) fn has_typeahead(&self) -> bool {
        !self.typeahead.is_empty()
    }

    pub(crate) fn drop_typeahead(&mut self) {
        self.typeahead.clear();
    }

    /// The next key, or `None` at the end of input, or else [`Stop::Waiting`].
    pub(crate) fn read_key(&mut self) -> Result<Option<u8>, Stop> {
        let was_return = std::mem::take(&mut self.line.after_return);
        match self.read() {
            Ok(Some(b'\n')) if was_return => self.read(),
            key => key,
        }
    }

    pub(crate) fn has_key(&mut self) -> Result<bool, Stop> {
        Ok(self.has_typeahead() || self.ask(false, |terminal| terminal.is_ready())?)
    }

    pub(crate) fn abandon_line(&mut self) {
        self.line.text.clear();
    }

    fn rub_out(&mut self, characters: usize) {
        let starts_character = |byte: &u8| byte & 0xC0 != 0x80;
        for _ in 0..characters {
            let Some(start) = self.line.text.iter().rposition(starts_character) else {
                return;
            };
            self.line.text.truncate(start);
            self.echo(b"\x08 \x08");
        }
    }

    /// Shows `bytes` if a person is at the keyboard.
    pub(crate) fn echo(&mut self, bytes: &[u8]) {
        if let Some(terminal) = self.terminal.as_mut().filter(|it| it.is_keyboard()) {
            terminal.echo(bytes);
            self.is_mid_line = !bytes.ends_with(b"\n");
        }
    }
}
