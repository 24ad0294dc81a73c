//! Block buffers, and the mass storage behind them.
//!
//! A screen has two *editions*. The source's is what the program's load reads, so that a program
//! means the same whatever storage it is given. Every other reader gets mass storage's. The two
//! differ only once a [`Storage`] is attached: until then, mass storage is the source's screens
//! with the changes on top. A sandboxed machine may yet be given a storage, so it stops rather than
//! read or write that edition.

use serde::{Deserialize, Serialize};

use crate::engine::core::{Core, RecentBlock};
use crate::source::{SCREEN_BYTES, Screen, Source};
use crate::vm::barrier;
use crate::vm::cell::CELL;
use crate::vm::layout::{BUFFER_BYTES, Layout, user};
use crate::vm::settings::ByteOrder;
use crate::{Addr, Cell, Stop};

mod direct;
mod file;
mod ram_disk;
mod storage;
mod written;

pub use file::BlockFile;
pub use storage::{Block, Storage};
use written::Written;

/// Set in the cell before a buffer's bytes when the block has changed, as in fig-FORTH.
const UPDATED_BIT: Cell = 0x8000;
/// What that cell holds for an empty buffer.
const EMPTY: Cell = 0x7FFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Edition {
    Source,
    Stored,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[repr(align(4))]
struct Content {
    block: Screen,
    /// `None` if the program has supplied the bytes, which then serve for both.
    edition: Option<Edition>,
    updated: bool,
}

/// What the cell before a buffer's bytes says of it.
fn label(content: Option<Content>) -> Cell {
    content.map_or(EMPTY, |content| {
        content.block | if content.updated { UPDATED_BIT } else { 0 }
    })
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Buffer {
    /// The address of its first byte of data.
    data: Addr,
    content: Option<Content>,
    /// The number of the reference that last used it.
    used: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Blocks {
    buffers: Vec<Buffer>,
    references: u64,
    /// The block that `UPDATE` would mark.
    latest: Option<Screen>,
    written: Written,
    /// The RAM disk as mass storage has it.
    ram_disk: Vec<u8>,
    /// Whether it is settled that no storage will be attached.
    in_memory: bool,
}

impl Blocks {
    pub(crate) fn new(layout: &Layout) -> Self {
        let buffer = |index: u16| Buffer {
            data: layout.buffer_area() + index * BUFFER_BYTES + CELL,
            content: None,
            used: 0,
        };
        Self {
            buffers: (0..layout.buffers).map(buffer).collect(),
            references: 0,
            latest: None,
            written: Written::default(),
            ram_disk: vec![0; usize::from(layout.ram_disk_screens) * SCREEN_BYTES],
            in_memory: false,
        }
    }

    /// Promises that no storage will be attached, so that blocks need not stop a sandboxed machine.
    pub(crate) fn keep_in_memory(&mut self) {
        self.in_memory = true;
    }

    /// The address of the label of the buffer that will be given out next.
    pub(crate) fn oldest_label(&self) -> Addr {
        self.buffers[self.oldest()].data - CELL
    }

    /// The index of the least recently used buffer.
    fn oldest(&self) -> usize {
        let oldest = (0..self.buffers.len()).min_by_key(|&index| self.buffers[index].used);
        oldest.expect("every layout has a buffer")
    }

    /// An edition of `block`, where there is no storage to ask.
    fn kept<'a>(&'a self, source: &'a Source, block: Screen, edition: Edition) -> &'a Block {
        let written = self
            .written
            .bytes(block)
            .filter(|_| edition == Edition::Stored);
        written.unwrap_or_else(|| storage::source_block(source, block))
    }

    /// The index of the buffer that has been given to `block`, and what is in it.
    fn holding(&self, block: Screen) -> Option<(usize, Content)> {
        let mut contents = self.buffers.iter().map(|buffer| buffer.content).enumerate();
        contents.find_map(|(index, content)| Some((index, content.filter(|it| it.block == block)?)))
    }
}

/// A machine's blocks, with all that they work on.
pub(crate) struct Disk<'m> {
    pub blocks: &'m mut Blocks,
    pub storage: &'m mut Option<Box<dyn Storage>>,
    pub core: &'m mut Core,
    pub source: &'m Source,
    /// The source is still being read, rather than what was typed after it.
    pub is_loading_source: bool,
    pub is_sandboxed: bool,
}

/// The screen that is being interpreted, if any.
pub(crate) fn loading_screen(core: &Core) -> Option<Screen> {
    let block = core.memory.cell(user::BLK);
    (block != 0).then(|| block.wrapping_add(core.memory.cell(user::OFFSET)))
}

impl Disk<'_> {
    /// The edition of `screen` that a `LOAD` reads.
    fn edition_to_load(&self, screen: Screen) -> Edition {
        let is_source = self.is_loading_source
            && self.source.spans(screen)
            && !self.blocks.written.contains(screen);
        match is_source {
            true => Edition::Source,
            false => Edition::Stored,
        }
    }

    /// The buffer that has this edition of `block`, if one has.
    #[inline(always)]
    fn buffer_with(&self, block: Screen, edition: Edition) -> Option<usize> {
        let (index, content) = self.blocks.holding(block)?;
        let is_right = content.edition.is_none_or(|held| held == edition);
        (is_right || !self.editions_may_differ()).then_some(index)
    }

    fn block_at(&self, data: Addr) -> &Block {
        self.core.memory.all()[data.index()..]
            .first_chunk()
            .expect("the layout keeps blocks below the input buffer")
    }

    /// What loading `screen` reads. It takes no buffer, so a load never disturbs them.
    pub fn screen_text(&mut self, screen: Screen) -> Result<Block, Stop> {
        let edition = self.edition_to_load(screen);
        let buffered = self
            .buffer_with(screen, edition)
            .map(|it| self.blocks.buffers[it].data);
        match self.on_ram_disk(screen, edition)?.or(buffered) {
            Some(data) => Ok(*self.block_at(data)),
            None => self.read_block(screen, edition),
        }
    }

    #[inline]
    fn set_buffer(&mut self, index: usize, content: Option<Content>) {
        self.core.recent = RecentBlock::NONE;
        let buffer = &mut self.blocks.buffers[index];
        self.core
            .memory
            .set_cell(buffer.data - CELL, label(content));
        buffer.content = content;
    }

    /// Writes a buffer's block if it has changed. The buffer stays marked.
    #[inline]
    fn write_buffer(&mut self, index: usize) -> Result<(), Stop> {
        let Buffer { data, content, .. } = self.blocks.buffers[index];
        // A fig-FORTH program may have set the bit through `PREV` as the last thing it did.
        let is_marked = |it: &Content| {
            it.updated || self.core.memory.cell(data - CELL) == it.block ^ UPDATED_BIT
        };
        let Some(Content { block, .. }) = content.filter(is_marked) else {
            return Ok(());
        };
        match self.ram_disk_address(block) {
            Some(home) => self.core.memory.move_up(data, home, SCREEN_BYTES as u16),
            None => self.write_from(data, block)?,
        }
        Ok(())
    }

    /// Gives `block` a buffer, filled with an edition or left as it is. If that fails, every
    /// buffer keeps what it has.
    #[inline]
    fn assign_buffer(&mut self, block: Screen, edition: Option<Edition>) -> Result<usize, Stop> {
        // Only a storage can fail to give a block, and memory's are copied just once.
        let is_kept = edition == Some(Edition::Source) || !self.editions_may_differ();
        let mut read = None;
        if let Some(edition) = edition.filter(|_| !is_kept) {
            read = Some(self.read_block(block, edition)?);
        }
        let (index, updated) = match self.blocks.holding(block) {
            Some((index, content)) => (index, content.updated),
            None => {
                let oldest = self.blocks.oldest();
                self.write_buffer(oldest).map(|()| (oldest, false))?
            }
        };
        let content = Content {
            block,
            edition,
            updated,
        };
        let data = self.blocks.buffers[index].data;
        self.set_buffer(index, Some(content));
        if let Some(edition) = edition {
            let bytes =
                (read.as_ref()).unwrap_or_else(|| self.blocks.kept(self.source, block, edition));
            self.core.memory.set_bytes(data, bytes);
        }
        Ok(index)
    }

    /// Finds or makes a place in memory for `block`, and makes it the most recently used.
    #[inline]
    pub fn reference(&mut self, block: Screen, read: bool) -> Result<Addr, Stop> {
        let edition = match loading_screen(self.core) == Some(block) {
            true => self.edition_to_load(block),
            false => Edition::Stored,
        };
        self.blocks.references += 1;
        let (data, latest) = match self.on_ram_disk(block, edition)? {
            Some(data) => (data, None),
            None => {
                let index = match self.buffer_with(block, edition) {
                    Some(index) => index,
                    None => self.assign_buffer(block, read.then_some(edition))?,
                };
                self.blocks.buffers[index].used = self.blocks.references;
                (self.blocks.buffers[index].data, Some(block))
            }
        };
        self.blocks.latest = latest;
        self.core.recent = RecentBlock::NONE;
        // While the editions may differ, which one is meant depends on `BLK`.
        if !self.is_loading_source || (latest.is_some() && !self.editions_may_differ()) {
            (self.core.recent.number, self.core.recent.data) = (block.into(), data);
        }
        Ok(data)
    }

    /// Writes every changed block, and returns once mass storage has them for good. One block
    /// that fails does not hold back the others, and after a failure every buffer is still marked.
    pub fn save_buffers(&mut self) -> Result<(), Stop> {
        let mut outcome = Ok(());
        for index in 0..self.blocks.buffers.len() {
            outcome = outcome.and(self.write_buffer(index));
        }
        outcome
            .and(self.write_ram_disk())
            .and(self.sync_storage())?;
        for index in 0..self.blocks.buffers.len() {
            if let Some(content) = self.blocks.buffers[index].content {
                let saved = Content {
                    updated: false,
                    ..content
                };
                self.set_buffer(index, Some(saved));
            }
        }
        Ok(())
    }

    /// Marks the block that was last asked for as changed.
    #[inline]
    pub fn update(&mut self) {
        let latest = self.blocks.latest;
        let Some((index, content)) = latest.and_then(|block| self.blocks.holding(block)) else {
            return;
        };
        let changed = Content {
            edition: None,
            updated: true,
            ..content
        };
        let (recent, data) = (self.core.recent, self.blocks.buffers[index].data);
        self.set_buffer(index, Some(changed));
        let label = self.core.memory.get(data - CELL, ByteOrder::LowFirst);
        // Native code may hold a stack's cell, and so not see that it has changed.
        if self.core.memory.barrier.of_cell(data - CELL) & barrier::STACK != 0 {
            return;
        }
        self.core.recent = RecentBlock {
            data,
            updated_label: label.into(),
            ..recent
        };
    }

    pub fn empty_buffers(&mut self) {
        (0..self.blocks.buffers.len()).for_each(|index| self.set_buffer(index, None));
    }
}
