//! Block buffers, and the mass storage behind them: the source's screens, with changes on top.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::cell::CELL;
use crate::layout::{BUFFER_BYTES, Layout};
use crate::source::{SCREEN_BYTES, Screen};
use crate::{Addr, Cell, Machine, Stop};

/// Set in the cell before a buffer's bytes when the block has changed, as in fig-FORTH.
const UPDATED_BIT: Cell = 0x8000;
/// What that cell holds for an empty buffer.
const EMPTY: Cell = 0x7FFF;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Buffer {
    /// The address of its first byte of data.
    data: Addr,
    block: Option<Screen>,
    updated: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Blocks {
    /// The least recently used first.
    buffers: Vec<Buffer>,
    /// The blocks that have been written.
    changed: BTreeMap<Screen, Vec<u8>>,
}

impl Blocks {
    pub(crate) fn new(layout: &Layout) -> Self {
        let buffer = |index: u16| Buffer {
            data: layout.buffer_area() + index * BUFFER_BYTES + CELL,
            block: None,
            updated: false,
        };
        Self {
            buffers: (0..layout.buffers).map(buffer).collect(),
            changed: BTreeMap::new(),
        }
    }

    fn holding(&self, block: Screen) -> Option<usize> {
        self.buffers
            .iter()
            .position(|buffer| buffer.block == Some(block))
    }
}

impl Machine {
    /// What loading `screen` reads. It takes no buffer, so a load never disturbs them.
    pub(crate) fn screen_text(&self, screen: Screen) -> Result<Vec<u8>, Stop> {
        match self.blocks.holding(screen) {
            Some(index) => Ok(self.bytes(self.blocks.buffers[index].data, SCREEN_BYTES as u16)),
            None => Ok(self.read_block(screen)),
        }
    }

    fn read_block(&self, block: Screen) -> Vec<u8> {
        let stored = self
            .blocks
            .changed
            .get(&block)
            .map(Vec::as_slice)
            .or_else(|| self.source.screen(block));
        stored.map_or_else(|| vec![b' '; SCREEN_BYTES], <[u8]>::to_vec)
    }

    fn set_buffer(&mut self, index: usize, block: Option<Screen>, updated: bool) {
        let data = self.blocks.buffers[index].data;
        self.blocks.buffers[index] = Buffer {
            data,
            block,
            updated,
        };
        self.set_cell(
            data - CELL,
            block.unwrap_or(EMPTY) | if updated { UPDATED_BIT } else { 0 },
        );
    }

    fn save_buffer(&mut self, index: usize) {
        if let Buffer {
            data,
            block: Some(block),
            updated: true,
        } = self.blocks.buffers[index]
        {
            self.blocks
                .changed
                .insert(block, self.bytes(data, SCREEN_BYTES as u16));
            self.set_buffer(index, Some(block), false);
        }
    }

    /// Makes a buffer the most recently used, and `block`'s. Says whether it was that already.
    fn assign_buffer(&mut self, block: Screen) -> (Addr, bool) {
        let held = self.blocks.holding(block);
        let index = held.unwrap_or(0);
        if held.is_none() {
            self.save_buffer(index);
            self.set_buffer(index, Some(block), false);
        }
        let data = self.blocks.buffers[index].data;
        self.blocks.buffers[index..].rotate_left(1);
        (data, held.is_some())
    }
}

pub(crate) fn block(machine: &mut Machine, [block]: [Cell; 1]) -> Result<[Cell; 1], Stop> {
    let (data, held) = machine.assign_buffer(block);
    if !held {
        machine.set_bytes(data, &machine.read_block(block));
    }
    Ok([data.0])
}

pub(crate) fn buffer(machine: &mut Machine, [block]: [Cell; 1]) -> Result<[Cell; 1], Stop> {
    Ok([machine.assign_buffer(block).0.0])
}

pub(crate) fn update(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    if let Some(&Buffer {
        block: Some(block), ..
    }) = machine.blocks.buffers.last()
    {
        machine.set_buffer(machine.blocks.buffers.len() - 1, Some(block), true);
    }
    Ok([])
}

pub(crate) fn save_buffers(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    (0..machine.blocks.buffers.len()).for_each(|index| machine.save_buffer(index));
    Ok([])
}

pub(crate) fn empty_buffers(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    (0..machine.blocks.buffers.len()).for_each(|index| machine.set_buffer(index, None, false));
    Ok([])
}
