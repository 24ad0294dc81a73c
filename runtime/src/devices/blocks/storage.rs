//! Mass storage: what a machine asks of it, and what stands in for it when there is none.

use std::io;
use std::path::Path;

use super::{BlockFile, Disk, Edition};
use crate::engine::core::RecentBlock;
use crate::report::{Report, Severity};
use crate::source::{SCREEN_BYTES, Screen, Source};
use crate::{Addr, Fault, Stop};

/// The bytes of one block.
pub type Block = [u8; SCREEN_BYTES];

/// What a block holds before it is first written.
pub(super) const BLANK: Block = [b' '; SCREEN_BYTES];

/// Where blocks outlive a machine.
pub trait Storage: Send {
    /// What messages call it.
    fn name(&self) -> String;
    /// Reads a block. `bytes` come filled with blanks, which stand for whatever was never written.
    fn read(&mut self, block: Screen, bytes: &mut Block) -> io::Result<()>;
    /// Replaces a block: wholly, or on failure not at all.
    fn write(&mut self, block: Screen, bytes: &Block) -> io::Result<()>;
    /// Returns once all that was written would survive a power cut.
    fn sync(&mut self) -> io::Result<()>;
}

fn failed(doing: &str, storage: &dyn Storage, error: &io::Error) -> Stop {
    Fault::Io(format!("cannot {doing} {}: {error}", storage.name())).into()
}

pub(super) fn source_block(source: &Source, block: Screen) -> &Block {
    let bytes = source.screen(block).and_then(<[u8]>::first_chunk);
    bytes.unwrap_or(&BLANK)
}

impl Disk<'_> {
    /// Makes `storage` the mass storage, and hands it any blocks that were written without one.
    pub fn attach_storage(&mut self, storage: Box<dyn Storage>) -> Result<(), Stop> {
        *self.storage = Some(storage);
        self.core.recent = RecentBlock::NONE;
        for (block, bytes) in self.blocks.written.clone().kept() {
            self.write_block(block, bytes)?;
        }
        self.read_ram_disk()
    }

    /// Starts a run with the block file that its command line names, if it names one.
    pub fn open_blocks(&mut self, path: Option<&Path>) -> Result<(), Report> {
        let Some(path) = path else { return Ok(()) };
        let file = BlockFile::open(path, self.source).map_err(|error| {
            let message = format!("cannot use {} for blocks: {error}", path.display());
            Report::new(Severity::Error, message)
        })?;
        let attached = self.attach_storage(Box::new(file));
        attached.map_err(|stop| storage_report(&stop, ""))
    }

    /// Ends a run, however it went, by saving the changed blocks. Gives an error if that failed,
    /// and a warning if there was nowhere to save them.
    pub fn close_blocks(&mut self) -> Option<Report> {
        if let Err(stop) = self.save_buffers() {
            return Some(storage_report(&stop, "changed blocks were not saved: "));
        }
        let differs = |(block, bytes)| bytes != source_block(self.source, block);
        self.blocks.written.kept().any(differs).then(|| {
            let message = "changed blocks were not kept; give --blocks FILE to keep them";
            Report::new(Severity::Warning, message)
        })
    }

    /// Whether mass storage is out of reach, because it is not yet known what it will be.
    pub(super) fn awaits_storage(&self) -> bool {
        self.is_sandboxed && !self.blocks.in_memory
    }

    pub(super) fn editions_may_differ(&self) -> bool {
        self.storage.is_some() || self.awaits_storage()
    }

    pub(super) fn read_block(&mut self, block: Screen, edition: Edition) -> Result<Block, Stop> {
        if edition == Edition::Stored && self.awaits_storage() {
            return Err(Stop::Outside);
        }
        let Some(storage) = self.storage.as_mut().filter(|_| edition == Edition::Stored) else {
            return Ok(*self.blocks.kept(self.source, block, edition));
        };
        let mut bytes = BLANK;
        let read = storage.read(block, &mut bytes);
        read.map_err(|error| failed(&format!("read block {block} of"), &**storage, &error))?;
        Ok(bytes)
    }

    /// Writes a block from the bytes at `addr`, which may wrap around.
    pub fn write_from(&mut self, addr: Addr, block: Screen) -> Result<(), Stop> {
        let slices = self.core.memory.slices(addr, SCREEN_BYTES as u16);
        if let (Some(bytes), false) = (slices[0].first_chunk(), self.editions_may_differ()) {
            self.blocks.written.note(block, Some(bytes));
            return Ok(());
        }
        let bytes = slices.concat();
        self.write_block(block, bytes.first_chunk().expect("they are a block's"))
    }

    pub(super) fn write_block(&mut self, block: Screen, bytes: &Block) -> Result<(), Stop> {
        if self.awaits_storage() {
            return Err(Stop::Outside);
        }
        if let Some(storage) = &mut *self.storage {
            let written = storage.write(block, bytes);
            written
                .map_err(|error| failed(&format!("write block {block} to"), &**storage, &error))?;
        }
        (self.blocks.written).note(block, self.storage.is_none().then_some(bytes));
        Ok(())
    }

    pub(super) fn sync_storage(&mut self) -> Result<(), Stop> {
        self.storage.as_mut().map_or(Ok(()), |storage| {
            let synced = storage.sync();
            synced.map_err(|error| failed("sync", &**storage, &error))
        })
    }
}

/// Explains a failure of mass storage for which no word of the program is to blame.
fn storage_report(stop: &Stop, preface: &str) -> Report {
    let cause = match stop {
        Stop::Fault(fault) => fault.to_string(),
        _ => "the machine is sandboxed".to_owned(),
    };
    Report::new(Severity::Error, format!("{preface}{cause}"))
}
