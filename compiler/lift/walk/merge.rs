//! Making one path of those that have reached the same place with stacks of the same shape.

use forthc_runtime::Primitive;

use super::Lifter;
use crate::graph::{End, Obstacle, Side, Value};
use crate::lift::builder::{Path, Shape, Slot};
use crate::lift::plan::Lift;
use crate::threads::primitive_at;

/// Paths of different shapes at one position, beyond which a word is too uneven to be fixed.
const MAX_SHAPES: usize = 8;

impl Lifter<'_, '_> {
    /// Whether paths should pass the next word one by one, as it may tell them apart for nothing.
    fn decides(&self, paths: &[Path]) -> bool {
        let top = |path: &Path, side| path[side].slots.last().copied();
        let is_decided = |flag: Slot| self.build.truth(flag).is_some();
        match primitive_at(self.image.machine, paths[0].ip) {
            _ if self.is_loop_head(paths[0].ip) => false,
            Some(Primitive::Branch) => true,
            Some(Primitive::Exit) => paths[0].callers().next().is_some(),
            Some(Primitive::BranchIfZero) => paths
                .iter()
                .any(|path| top(path, Side::Data).is_some_and(is_decided)),
            _ => false,
        }
    }

    /// Makes one path of each shape.
    pub(super) fn merge(&mut self, mut paths: Vec<Path>) -> Lift<Vec<Path>> {
        if paths.len() == 1 || self.decides(&paths) {
            return Ok(paths);
        }
        if !self.in_loop(&paths[0]) {
            paths.iter_mut().for_each(|path| path.cold = false);
        }
        let mut groups = group(paths);
        if groups.len() > MAX_SHAPES / 2 {
            let mut paths: Vec<Path> = groups.into_iter().flatten().collect();
            paths.iter_mut().for_each(Path::blur);
            groups = group(paths);
        }
        if groups.len() > MAX_SHAPES {
            self.be_general(Obstacle::UnevenPaths)?;
        }
        groups.into_iter().map(|paths| self.join(paths)).collect()
    }

    /// Makes one path out of some of the same shape.
    fn join(&mut self, mut paths: Vec<Path>) -> Lift<Path> {
        if paths.len() == 1 {
            return Ok(paths.remove(0));
        }
        let fewest = |side: usize| paths.iter().map(|path| path.depths()[side]).min();
        let depths = [0, 1].map(|side| fewest(side).unwrap_or(0));
        for path in &mut paths {
            std::mem::swap(&mut self.build.path, path);
            self.begin_word();
            self.build.reshape(depths)?;
            std::mem::swap(&mut self.build.path, path);
        }
        let values: Vec<Vec<Value>> = paths.iter().map(Path::values).collect();
        let mut joined = paths[0].clone();
        joined.block = self.build.function.add_block(joined.cold);
        paths[1..].iter().for_each(|other| joined.meet(other));
        let differs = |&index: &usize| values.iter().any(|each| each[index] != values[0][index]);
        let differing: Vec<usize> = (0..values[0].len()).filter(differs).collect();
        for &index in &differing {
            joined.replace(index, self.build.function.add_param(joined.block));
        }
        for (path, values) in paths.iter().zip(&values) {
            let arguments = differing.iter().map(|&index| values[index]).collect();
            self.build.function[path.block].end = End::Jump(joined.block, arguments);
        }
        Ok(joined)
    }
}

fn group(paths: Vec<Path>) -> Vec<Vec<Path>> {
    let mut groups: Vec<((Shape, bool), Vec<Path>)> = Vec::new();
    for path in paths {
        let key = (path.shape(), path.cold);
        match groups.iter_mut().find(|(other, _)| *other == key) {
            Some((_, group)) => group.push(path),
            None => groups.push((key, vec![path])),
        }
    }
    // The first path to reach a loop or a suspension decides what is held there.
    groups.sort_by_key(|&((_, cold), _)| cold);
    groups.into_iter().map(|(_, group)| group).collect()
}
