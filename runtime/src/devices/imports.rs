//! The words that a host supplies.
//!
//! An imported word is a colon definition that hands over its inputs one by one, asks the host,
//! and fetches the outputs. So it has a fixed effect, like any word made of services.

use serde::{Deserialize, Serialize};

use crate::{Cell, Fault, Stop};

/// The most cells that an exported or imported word takes, and the most that it gives.
pub const MAX_CELLS: usize = 32;

/// A word that the host supplies.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Import {
    pub name: String,
    pub inputs: usize,
    pub outputs: usize,
}

/// Runs the word with this name on the inputs, and fills in the outputs.
pub(crate) type Supply = Box<dyn Fn(&str, &[i16], &mut [i16]) -> Result<(), Stop> + Send>;

#[derive(Default)]
pub(crate) struct Imports {
    words: Vec<Import>,
    supply: Option<Supply>,
    cells: [i16; MAX_CELLS],
}

fn no_import() -> Fault {
    Fault::Io("the program has no such import".to_owned())
}

impl Imports {
    pub fn new(words: Vec<Import>, supply: Supply) -> Self {
        Self {
            words,
            supply: Some(supply),
            cells: [0; MAX_CELLS],
        }
    }

    /// The place of an input of the next call, or of an output of the last.
    pub fn cell(&mut self, index: Cell) -> Result<&mut i16, Fault> {
        let cell = self.cells.get_mut(usize::from(index));
        cell.filter(|_| self.supply.is_some()).ok_or_else(no_import)
    }

    pub fn call(&mut self, number: Cell) -> Result<(), Stop> {
        let word = self.words.get(usize::from(number));
        let (word, supply) = word.zip(self.supply.as_ref()).ok_or_else(no_import)?;
        let inputs = std::mem::take(&mut self.cells);
        supply(
            &word.name,
            &inputs[..word.inputs],
            &mut self.cells[..word.outputs],
        )
    }
}
