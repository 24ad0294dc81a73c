//! From a stack comment to a name for each cell of a function.

use forthc_runtime::embed::MAX_CELLS;

use crate::check::comment::{Item, Size, StackComment};

/// The cells that a word takes and gives, deepest first. One that has no name has an empty one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Cells {
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
}

impl Cells {
    fn read(comment: &StackComment, has_doubles: bool) -> Self {
        let names = |Item { name, size }: &Item| match has_doubles && *size == Size::Double {
            true => vec![format!("{name}_low"), format!("{name}_high")],
            false => vec![name.clone()],
        };
        Self {
            inputs: comment.inputs.iter().flat_map(names).collect(),
            outputs: comment.outputs.iter().flat_map(names).collect(),
        }
    }

    /// The plainest reading of `comment`, if it promises a number of cells that a function can have.
    pub fn promised(comment: &StackComment) -> Option<Self> {
        let fits = comment.cells().iter().all(|&cells| cells <= MAX_CELLS);
        (fits && !comment.is_open).then(|| Self::read(comment, true))
    }

    /// Its reading for a word that is known to take and give so many cells. It may name deeper
    /// cells too, which the word leaves alone.
    pub fn fitted(comment: &StackComment, inputs: usize, outputs: usize) -> Option<Self> {
        let fits = |reading: &Self| {
            let untouched = reading.inputs.len().checked_sub(inputs);
            untouched.map(|more| outputs + more) == Some(reading.outputs.len())
        };
        let readings = [Self::promised(comment)?, Self::read(comment, false)];
        let readings = readings.into_iter().filter(fits);
        readings.min_by_key(|reading| reading.inputs.len())
    }

    /// Just so many cells, with names from whichever side of `comment` has the right number.
    pub fn counted(comment: Option<&StackComment>, inputs: usize, outputs: usize) -> Self {
        let [plain, doubled] = [false, true].map(|has_doubles| {
            comment.map_or_else(Self::default, |comment| Self::read(comment, has_doubles))
        });
        let side = |count: usize, readings: [Vec<String>; 2]| {
            let fitting = readings.into_iter().find(|side| side.len() == count);
            fitting.unwrap_or_else(|| vec![String::new(); count])
        };
        Self {
            inputs: side(inputs, [plain.inputs, doubled.inputs]),
            outputs: side(outputs, [plain.outputs, doubled.outputs]),
        }
    }
}

impl std::fmt::Display for Cells {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let side = |names: &[String]| String::from_iter(names.iter().flat_map(|name| [" ", name]));
        write!(f, "({} --{} )", side(&self.inputs), side(&self.outputs))
    }
}
