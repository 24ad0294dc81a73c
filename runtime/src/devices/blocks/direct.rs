//! What fig-FORTH programs do beneath `BLOCK`: rewriting a buffer's label, and moving a block
//! without a buffer.

use super::{Content, EMPTY, Edition, UPDATED_BIT, label};
use crate::source::SCREEN_BYTES;
use crate::vm::cell::CELL;
use crate::{Addr, Cell, Machine, Stop};

/// Believes each label that the program has changed. A screen is copied that way: its buffer gets
/// the new number, and is updated. A label of zero empties its buffer.
pub(crate) fn read_labels(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 0], Stop> {
    for index in 0..machine.blocks.buffers.len() {
        let buffer = machine.blocks.buffers[index];
        let written = machine.cell(buffer.data - CELL);
        if written == label(buffer.content) {
            continue;
        }
        let old = buffer.content.map(|content| content.block);
        // A label has no room for the top bit of a block's number.
        let same = old.filter(|old| (old ^ written) & !UPDATED_BIT == 0);
        let block = same.unwrap_or(written & !UPDATED_BIT);
        let content = (written != 0 && block != EMPTY).then_some(Content {
            block,
            edition: None,
            updated: written & UPDATED_BIT != 0,
        });
        if let Some((outdated, _)) = content.and(machine.blocks.holding(block)) {
            machine.set_buffer(outdated, None);
        }
        if machine.blocks.latest == old {
            machine.blocks.latest = content.map(|content| content.block);
        }
        machine.set_buffer(index, content);
    }
    Ok([])
}

pub(crate) fn oldest_buffer(machine: &mut Machine, []: [Cell; 0]) -> Result<[Cell; 1], Stop> {
    Ok([(machine.blocks.buffers[0].data - CELL).0])
}

pub(crate) fn transfer(
    machine: &mut Machine,
    [addr, block, reads]: [Cell; 3],
) -> Result<[Cell; 0], Stop> {
    if reads != 0 {
        let bytes = machine.read_block(block, Edition::Stored)?;
        machine.set_bytes(Addr(addr), &bytes);
    } else {
        let bytes: [u8; SCREEN_BYTES] =
            std::array::from_fn(|at| machine.byte(Addr(addr) + at as u16));
        machine.write_block(block, &bytes)?;
    }
    Ok([])
}
