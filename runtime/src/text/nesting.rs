//! Texts that are read in the middle of another: a loaded screen, a string, an included file.

use serde::{Deserialize, Serialize};

use super::Reader;
use crate::source::{Origin, Place};
use crate::vm::layout::{MAX_LOAD_DEPTH, TIB, TIB_BYTES, User, user};
use crate::{Addr, Cell, Fault};

/// The variables that say where the input stream is.
const VARIABLES: [User; 3] = [user::BLK, user::IN, user::TIB];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inner {
    Screen,
    String,
    File,
}

/// A text that waits for an inner one to end.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Nest {
    pub inner: Inner,
    /// Of the word that has begun the inner text.
    pub place: Option<Place>,
    /// The return stack's pointer at the time, which tells whether a `CATCH` is inside or outside.
    returns: Addr,
    variables: [Cell; 3],
    origin: Option<Origin>,
    string: Option<Cell>,
    /// What the terminal buffer held, if a file's lines are to pass through it.
    line: Vec<u8>,
}

impl Reader<'_> {
    pub fn nest(&mut self, inner: Inner) -> Result<(), Fault> {
        if self.input.nests.len() == MAX_LOAD_DEPTH {
            return Err(match inner {
                Inner::Screen => Fault::LoadTooDeep,
                _ => Fault::NestedTooDeep(self.input.word()),
            });
        }
        let memory = &self.disk.core.memory;
        let line = TIB.span(TIB_BYTES).map(|addr| memory.byte(addr));
        self.input.nests.push(Nest {
            inner,
            place: self.input.place,
            returns: self.disk.core.returns.top,
            variables: VARIABLES.map(|variable| memory.cell(variable)),
            origin: self.input.origin,
            string: self.input.string,
            line: Vec::from_iter(line.take_while(|&char| inner == Inner::File && char != 0)),
        });
        Ok(())
    }

    /// Makes the `length` bytes at `text` the stream.
    pub fn enter_string(&mut self, text: Addr, length: Cell) -> Result<(), Fault> {
        self.nest(Inner::String)?;
        self.set_variables([0, 0, text.0]);
        (self.input.origin, self.input.string) = (None, Some(length));
        Ok(())
    }

    /// Makes the first line of the source's `file` the stream.
    pub fn enter_file(&mut self, file: u32) -> Result<(), Fault> {
        self.nest(Inner::File)?;
        self.input.included.push((file, self.dictionary().here()));
        self.disk.core.memory.set_cell(user::TIB, TIB.0);
        self.enter_line(Origin::Line { file, line: 0 })
    }

    /// Ends a `LOAD`, whose dialect has put `BLK` and `>IN` back.
    pub fn end_load(&mut self) {
        self.input.place = self.input.nests.pop().and_then(|nest| nest.place);
    }

    /// Goes back to the text that was left last.
    pub fn resume(&mut self) {
        let Some(nest) = self.input.nests.pop() else {
            return;
        };
        self.set_variables(nest.variables);
        (self.input.origin, self.input.string) = (nest.origin, nest.string);
        self.input.place = nest.place;
        if nest.inner == Inner::File {
            let memory = &mut self.disk.core.memory;
            memory.set_bytes(TIB, &[&nest.line[..], &[0, 0]].concat());
            if self.disk.core.settings.counts_input {
                memory.set_cell(user::TIB_COUNT, nest.line.len() as Cell);
            }
        }
    }

    /// Gives up each text that was begun since the return stack's top was at `frame`.
    pub fn resume_outside(&mut self, frame: Addr) {
        while (self.input.nests.last()).is_some_and(|nest| nest.returns <= frame) {
            self.resume();
        }
    }

    /// Gives up every inner text, as `QUIT` does.
    pub fn abandon_nests(&mut self) {
        let mut nests = self.input.nests.drain(..);
        if let Some(Nest { variables, .. }) = nests.find(|nest| nest.inner != Inner::Screen) {
            self.disk.core.memory.set_cell(user::TIB, variables[2]);
        }
    }

    fn set_variables(&mut self, cells: [Cell; 3]) {
        for (variable, cell) in VARIABLES.into_iter().zip(cells) {
            self.disk.core.memory.set_cell(variable, cell);
        }
    }

    /// What `SOURCE-ID` leaves.
    pub fn source_id(&self) -> Cell {
        match self.input.origin {
            _ if self.input.string.is_some() => Cell::MAX,
            Some(Origin::Line { file, .. }) => 0x4000 | file as Cell,
            _ => 0,
        }
    }
}
