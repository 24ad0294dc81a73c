//! A world that answers every request with a guess, and keeps nothing that it is sent.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use forthc_runtime::devices::blocks::{Block, Storage};
use forthc_runtime::devices::board::{Devices, Flag, Moment, Port};
use forthc_runtime::devices::files::Permission;
use forthc_runtime::devices::printer::Printer;
use forthc_runtime::devices::terminal::Terminal;
use forthc_runtime::report::Report;
use forthc_runtime::source::Screen;
use forthc_runtime::{Machine, Stop};

/// What each guess types, over and over. Between them they answer most prompts, and end most waits.
const KEYS: [&[u8]; 3] = [b"1\rY\r y\x1bQ", b"Y\r27\rN\rq", b"n\r5\r0\rN\r"];
pub(super) const GUESSES: usize = KEYS.len();
/// A key seems to be waiting at one look in so many.
const LOOKS_PER_KEY: usize = 64;

#[derive(Clone)]
pub(super) struct World {
    guess: usize,
    /// How many requests it has answered.
    answers: Arc<AtomicUsize>,
    keys_read: usize,
    written: HashMap<Screen, Block>,
}

impl World {
    /// Ties `machine` to the world of one of the [`GUESSES`]. The first has no block file, and none has
    /// any other file.
    pub fn around(machine: &mut Machine, guess: usize) -> Self {
        let world = Self {
            guess,
            answers: Arc::default(),
            keys_read: 0,
            written: HashMap::new(),
        };
        machine.rehearse();
        machine.console.connect(Some(Box::new(world.clone())));
        machine.devices = Some(Box::new(world.clone()));
        machine.printer = Box::new(world.clone());
        machine.arguments = vec![b"7".to_vec(); guess];
        let asked = world.clone();
        machine.files.permission = Permission::Ask(Box::new(move |_, _| {
            asked.next();
            None
        }));
        if guess == 1 {
            // This storage never fails.
            let _ = machine.attach_storage(Box::new(world.clone()));
        }
        world
    }

    pub fn answers(&self) -> usize {
        self.answers.load(Ordering::Relaxed)
    }

    fn next(&self) -> usize {
        self.answers.fetch_add(1, Ordering::Relaxed)
    }

    /// A byte that is another for each guess, and in time takes every value.
    pub fn byte(&self) -> u8 {
        (self.next() * 37 + self.guess * 85) as u8
    }
}

impl Terminal for World {
    fn write(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<u8>> {
        let keys = KEYS[self.guess];
        self.next();
        self.keys_read += 1;
        Ok(Some(keys[(self.keys_read - 1) % keys.len()]))
    }

    fn is_ready(&mut self) -> io::Result<bool> {
        Ok((self.next() + 1 - self.guess % 2).is_multiple_of(LOOKS_PER_KEY))
    }

    fn tell(&mut self, _: &Report) {}
}

impl Devices for World {
    fn flag(&mut self, _: Flag, _: Moment) -> Result<bool, Stop> {
        Ok(self.byte() % 2 == 1)
    }

    fn input(&mut self, _: Port, _: Moment) -> Result<u8, Stop> {
        Ok(self.byte())
    }
}

impl Printer for World {
    fn put(&mut self, _: u8) -> Result<(), Stop> {
        Ok(())
    }
}

impl Storage for World {
    fn name(&self) -> String {
        "a guessed block file".into()
    }

    fn read(&mut self, block: Screen, bytes: &mut Block) -> io::Result<()> {
        *bytes = self.written.get(&block).copied().unwrap_or([1; _]);
        Ok(())
    }

    fn write(&mut self, block: Screen, bytes: &Block) -> io::Result<()> {
        self.written.insert(block, *bytes);
        Ok(())
    }

    fn sync(&mut self) -> io::Result<()> {
        Ok(())
    }
}
