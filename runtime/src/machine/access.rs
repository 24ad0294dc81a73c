//! What a compiler, a console or a host does to a machine at rest.

use std::path::Path;
use std::sync::Arc;

use super::Machine;
use crate::devices::blocks::{Storage, loading_screen};
use crate::devices::board::Board;
use crate::engine::core::RecentBlock;
use crate::report::{Excerpt, Quote, Report};
use crate::source::{Origin, Place, Screen, Source};
use crate::text::supplement::Supply;
use crate::text::{Input, Position};
use crate::vm::cell::CELL;
use crate::vm::dictionary::{self, Dictionary};
use crate::vm::layout::Location;
use crate::vm::lexicon::Usage;
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::vm::stack::Stack;
use crate::{Addr, Cell, Fault, Settings, Stop, Xt};

/// Memory and the stacks.
impl Machine {
    pub fn settings(&self) -> &Settings {
        &self.core.settings
    }

    pub fn memory(&self) -> &Memory {
        &self.core.memory
    }

    #[inline]
    pub fn byte(&self, addr: Addr) -> u8 {
        self.core.memory.byte(addr)
    }

    #[inline]
    pub fn cell(&self, addr: impl Location) -> Cell {
        self.core.memory.cell(addr)
    }

    /// The address that the cell at `addr` holds.
    #[inline]
    pub fn pointer(&self, addr: impl Location) -> Addr {
        self.core.memory.pointer(addr)
    }

    /// Stores a cell, and invalidates the native code that this outdates.
    pub fn set_cell(&mut self, addr: impl Location, cell: Cell) {
        self.changing(|machine| machine.core.memory.set_cell(addr, cell));
    }

    /// The same for some bytes.
    pub fn set_bytes(&mut self, addr: Addr, bytes: &[u8]) {
        self.changing(|machine| machine.core.memory.set_bytes(addr, bytes));
    }

    pub fn push(&mut self, cell: Cell) -> Result<(), Fault> {
        self.core.push(cell)
    }

    pub fn pop(&mut self) -> Result<Cell, Fault> {
        self.core.pop()
    }

    /// The registers of the data stack and of the return stack.
    pub fn stacks(&self) -> [Stack; 2] {
        [self.core.data, self.core.returns]
    }

    /// The data stack, deepest cell first.
    pub fn stack(&self) -> Vec<Cell> {
        self.core.data_cells()
    }

    /// The return stack, deepest cell first.
    pub fn return_stack(&self) -> Vec<Cell> {
        self.core.return_cells()
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn cpu(&self) -> &emu1802::Cpu {
        &self.core.cpu
    }

    pub fn board_mut(&mut self) -> &mut Board {
        &mut self.board
    }
}

/// The dictionary.
impl Machine {
    pub fn dictionary(&self) -> Dictionary<'_> {
        Dictionary::of(&self.core.memory)
    }

    pub fn provenance(&self) -> &Provenance {
        &self.provenance
    }

    pub fn provenance_mut(&mut self) -> &mut Provenance {
        &mut self.provenance
    }

    pub fn here(&self) -> Addr {
        self.dictionary().here()
    }

    pub fn is_compiling(&self) -> bool {
        self.dictionary().is_compiling()
    }

    /// The word that the text interpreter would find for `text`.
    pub fn find(&self, text: &str) -> Option<Xt> {
        self.dictionary().find(text)
    }

    /// What the dialect's word of this name does with the text or the thread after it.
    pub fn usage(&self, name: impl AsRef<[u8]>) -> Usage {
        self.provenance.lexicon.usage(name)
    }

    pub fn allot(&mut self, bytes: Cell) -> Result<(), Fault> {
        self.changing(|it| dictionary::allot(&mut it.core.memory, &it.provenance, bytes))
    }

    /// Appends a cell to the dictionary.
    pub fn comma(&mut self, cell: Cell) -> Result<(), Fault> {
        self.set_cell(self.here(), cell);
        self.allot(CELL)
    }

    /// Appends a header to the `CURRENT` vocabulary, with `code` in its code field.
    pub fn create(&mut self, name: &[u8], code: Cell) -> Result<Xt, Fault> {
        self.changing(|it| {
            let place = it.input.place();
            dictionary::create(&mut it.core.memory, &mut it.provenance, name, code, place)
        })
    }

    /// Stops compiling, and takes back the space of a definition that has no `;`.
    pub(crate) fn discard_open_definition(&mut self) {
        self.changing(|it| {
            dictionary::discard_open_definition(&mut it.core.memory, &it.provenance)
        });
    }
}

/// The text.
impl Machine {
    /// Names the word that starts the text interpreter afresh.
    pub fn set_quit(&mut self, quit: Option<Xt>) {
        self.quit = quit;
    }

    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The later words that the text can be given, and has been.
    pub fn supply(&self) -> &Supply {
        &self.input.supply
    }

    pub fn supply_mut(&mut self) -> &mut Supply {
        &mut self.input.supply
    }

    /// The word that the text interpreter would find for `name`, or else be supplied with.
    pub fn find_or_supply(&mut self, name: &str) -> Result<Option<Xt>, Fault> {
        match self.find(name) {
            None => self.changing(|machine| machine.reader().supply_word(name)),
            found => Ok(found),
        }
    }

    /// Makes `source` the program's text, to be read from its start.
    pub fn set_source(&mut self, source: Arc<Source>) {
        self.source = source;
        self.input.rewind();
        self.core.recent = RecentBlock::NONE;
        self.changing(|machine| machine.disk().format_ram_disk());
    }

    /// Whether the text has a word that reads the command line. If not, an argument is a mistake.
    pub(crate) fn names_arguments(&self) -> bool {
        let typed = (0..self.input.typed_lines() as u32).map(Origin::Typed);
        let texts = self
            .source
            .origins()
            .chain(typed)
            .filter_map(|it| self.text_at(it));
        let mut words = texts.flat_map(|text| text.split(|&char| char <= b' '));
        let names = Vec::from_iter(self.provenance.lexicon.names(|it| it.reads_arguments));
        let is_supplied = |name: &str| {
            self.find(name)
                .is_none_or(|xt| !self.provenance.is_own(xt.0))
        };
        let names = Vec::from_iter(names.into_iter().filter(|name| is_supplied(name)));
        words.any(|word| {
            names
                .iter()
                .any(|it| word.eq_ignore_ascii_case(it.as_bytes()))
        })
    }

    /// Queues a line to be read after everything else.
    pub fn type_line(&mut self, line: &[u8]) {
        self.input.type_line(line, &self.provenance);
    }

    /// Takes the machine straight to a `place` in the lines typed after the source, so that a
    /// report can speak of them before they have run.
    pub fn skip_to_typed(&mut self, place: Place) {
        self.input.skip_to_typed(place);
        self.restart();
    }

    /// Gives up what is left of the source, and of the lines typed so far.
    pub(crate) fn skip_text(&mut self) {
        self.input.skip_rest(&self.source);
    }

    /// Gives up all text and every word that is running, and keeps only so many typed lines.
    pub(crate) fn close_text(&mut self, lines_kept: usize) {
        self.core.returns.clear();
        self.warnings.clear();
        self.changing(|machine| machine.reader().abandon_nests());
        self.input.close(&self.source, lines_kept);
    }

    /// Asks for a [`Stop::Paused`] when the text interpreter has read `count` words.
    pub fn pause_at_word(&mut self, count: u64) {
        self.input.pause_at_word(count);
    }

    /// The screen that is being interpreted, if any.
    pub fn loading_screen(&self) -> Option<Screen> {
        loading_screen(&self.core)
    }

    pub fn position(&mut self) -> Position {
        self.reader().position()
    }

    /// The program's text at `origin`, as it was given.
    pub fn text_at(&self, origin: Origin) -> Option<&[u8]> {
        self.input.text_at(&self.source, origin)
    }

    /// Puts the text at `origin` in the terminal buffer, and makes that the stream.
    pub fn enter_line(&mut self, origin: Origin) -> Result<(), Fault> {
        self.changing(|machine| machine.reader().enter_line(origin))
    }

    /// Reads the next blank-delimited word, which is empty at the end of the stream.
    pub fn parse_word(&mut self) -> Result<Vec<u8>, Stop> {
        self.changing(|machine| machine.reader().parse_word())
    }

    /// Reads the text up to `delimiter`, or to the end of the stream.
    pub fn parse_to(&mut self, delimiter: u8) -> Result<Vec<u8>, Stop> {
        self.changing(|machine| machine.reader().parse_to(delimiter))
    }
}

/// Blocks.
impl Machine {
    /// Makes `storage` the mass storage, and hands it any blocks that were written without one.
    pub fn attach_storage(&mut self, storage: Box<dyn Storage>) -> Result<(), Stop> {
        self.changing(|machine| machine.disk().attach_storage(storage))
    }

    pub(crate) fn has_storage(&self) -> bool {
        self.storage.is_some()
    }

    /// Promises that no storage will be attached, so that blocks need not stop a sandboxed machine.
    pub fn keep_blocks_in_memory(&mut self) {
        self.blocks.keep_in_memory();
    }

    /// Starts a run with the block file that its command line names, if it names one.
    pub fn open_blocks(&mut self, path: Option<&Path>) -> Result<(), Report> {
        self.changing(|machine| machine.disk().open_blocks(path))
    }

    /// Writes every changed block, and returns once mass storage has them for good.
    pub fn save_buffers(&mut self) -> Result<(), Stop> {
        self.changing(|machine| machine.disk().save_buffers())
    }

    /// Ends a run by saving the changed blocks, and reports any that could not be kept.
    pub fn close_blocks(&mut self) -> Option<Report> {
        self.changing(|machine| machine.disk().close_blocks())
    }
}

/// Messages.
impl Machine {
    /// Explains the `fault` that the machine has just stopped with.
    pub fn report(&self, fault: &Fault) -> Report {
        self.inspector().report(fault)
    }

    /// What `SEE` prints for `xt`.
    pub fn see(&self, xt: Xt) -> String {
        self.inspector().see(xt)
    }

    /// Offers the visible names that the fewest slips of typing lead from.
    pub fn near_names(&self, name: &str) -> Option<String> {
        self.inspector().near_names(name)
    }

    /// Things worth saying that have not stopped the program.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    pub fn set_warnings(&mut self, warnings: Vec<Report>) {
        self.warnings = warnings;
    }

    pub fn take_warnings(&mut self) -> Vec<Report> {
        std::mem::take(&mut self.warnings)
    }

    /// From now on, warnings go straight to the terminal.
    pub(crate) fn print_warnings(&mut self) {
        self.prints_warnings = true;
    }
}

impl Quote for Machine {
    fn excerpt(&self, place: Place, label: &str) -> Option<Excerpt> {
        self.inspector().text.excerpt(place, label)
    }
}
