//! Block buffers, and the mass storage behind them.
//!
//! A screen has two *editions*. The source's is what the program's load reads, so that a program
//! means the same whatever storage it is given. Every other reader gets mass storage's. The two
//! differ only once a [`Storage`] is attached: until then, mass storage is the source's screens
//! with the changes on top. A sandboxed machine may yet be given a storage, so it stops rather than
//! read or write that edition.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::engine::core::{Core, RecentBlock};
use crate::source::{SCREEN_BYTES, Screen, Source};
use crate::vm::cell::CELL;
use crate::vm::layout::{BUFFER_BYTES, Layout, user};
use crate::vm::settings::ByteOrder;
use crate::{Addr, Cell, Stop};

mod direct;
mod file;
mod ram_disk;
mod storage;

pub use file::BlockFile;
pub use storage::{Block, Storage};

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
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Blocks {
    /// The least recently used first.
    buffers: Vec<Buffer>,
    /// The block that `UPDATE` would mark.
    latest: Option<Screen>,
    /// The blocks that the program has written, with their bytes if no storage has taken them.
    written: BTreeMap<Screen, Option<Vec<u8>>>,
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
        };
        Self {
            buffers: (0..layout.buffers).map(buffer).collect(),
            latest: None,
            written: BTreeMap::new(),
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
        self.buffers[0].data - CELL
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
            && !self.blocks.written.contains_key(&screen);
        match is_source {
            true => Edition::Source,
            false => Edition::Stored,
        }
    }

    /// Where memory has this edition of `block`, if it has.
    fn resident(&self, block: Screen, edition: Edition) -> Result<Option<Addr>, Stop> {
        if let Some(data) = self.on_ram_disk(block, edition)? {
            return Ok(Some(data));
        }
        let held = self.blocks.holding(block).filter(|(_, content)| {
            content.edition.is_none_or(|held| held == edition) || !self.editions_may_differ()
        });
        Ok(held.map(|(index, _)| self.blocks.buffers[index].data))
    }

    fn block_at(&self, data: Addr) -> &Block {
        self.core.memory.all()[data.index()..]
            .first_chunk()
            .expect("the layout keeps blocks below the input buffer")
    }

    /// What loading `screen` reads. It takes no buffer, so a load never disturbs them.
    pub fn screen_text(&mut self, screen: Screen) -> Result<Block, Stop> {
        let edition = self.edition_to_load(screen);
        match self.resident(screen, edition)? {
            Some(data) => Ok(*self.block_at(data)),
            None => self.read_block(screen, edition),
        }
    }

    fn set_buffer(&mut self, index: usize, content: Option<Content>) {
        self.core.recent = RecentBlock::NONE;
        self.blocks.buffers[index].content = content;
        self.core
            .memory
            .set_cell(self.blocks.buffers[index].data - CELL, label(content));
    }

    /// Writes a buffer's block if it has changed. The buffer stays marked.
    fn write_buffer(&mut self, index: usize) -> Result<(), Stop> {
        let Buffer { data, content } = self.blocks.buffers[index];
        // A fig-FORTH program may have set the bit through `PREV` as the last thing it did.
        let is_marked = |it: &Content| {
            it.updated || self.core.memory.cell(data - CELL) == it.block ^ UPDATED_BIT
        };
        let Some(Content { block, .. }) = content.filter(is_marked) else {
            return Ok(());
        };
        let bytes = *self.block_at(data);
        match self.ram_disk_address(block) {
            Some(home) => self.core.memory.set_bytes(home, &bytes),
            None => self.write_block(block, &bytes)?,
        }
        Ok(())
    }

    /// Gives `block` a buffer, filled with an edition or left as it is. If that fails, every
    /// buffer keeps what it has.
    fn assign_buffer(&mut self, block: Screen, edition: Option<Edition>) -> Result<(), Stop> {
        let bytes = edition.map(|edition| self.read_block(block, edition));
        let bytes = bytes.transpose()?;
        let (index, updated) = match self.blocks.holding(block) {
            Some((index, content)) => (index, content.updated),
            None => self.write_buffer(0).map(|()| (0, false))?,
        };
        let content = Content {
            block,
            edition,
            updated,
        };
        self.set_buffer(index, Some(content));
        if let Some(bytes) = bytes {
            self.core
                .memory
                .set_bytes(self.blocks.buffers[index].data, &bytes);
        }
        Ok(())
    }

    /// Finds or makes a place in memory for `block`, and makes it the most recently used.
    pub fn reference(&mut self, block: Screen, read: bool) -> Result<Addr, Stop> {
        let edition = match loading_screen(self.core) == Some(block) {
            true => self.edition_to_load(block),
            false => Edition::Stored,
        };
        let data = loop {
            match self.resident(block, edition)? {
                Some(data) => break data,
                None => self.assign_buffer(block, read.then_some(edition))?,
            }
        };
        let buffers = &mut self.blocks.buffers;
        let index = buffers.iter().position(|buffer| buffer.data == data);
        index.inspect(|&index| buffers[index..].rotate_left(1));
        self.blocks.latest = index.map(|_| block);
        self.core.recent = RecentBlock::NONE;
        // While the editions may differ, which one is meant depends on `BLK`.
        if !self.is_loading_source || (index.is_some() && !self.editions_may_differ()) {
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
        let recent = self.core.recent;
        self.set_buffer(index, Some(changed));
        let data = self.blocks.buffers[index].data;
        let label = self.core.memory.get(data - CELL, ByteOrder::LowFirst);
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
