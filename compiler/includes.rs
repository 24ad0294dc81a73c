//! Adding to a program's source the files that it includes, so that an executable needs none.
//!
//! This finds the files that the text names outright. The load adds those whose names it computes.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use forthc_runtime::Machine;
use forthc_runtime::source::{Body, Screens, Source, SourceFile};
use forthc_runtime::vm::lexicon::Steers;

use crate::dialect::{Dialect, usual};
use crate::{skim, source};

/// Gathers the files of `source` and of the `entry` text, and gives the warnings about them. One
/// that cannot be read is left for the program to fail at, should it come so far.
pub(crate) fn gather(source: &mut Source, entry: &str) -> Vec<String> {
    source
        .files
        .iter_mut()
        .for_each(SourceFile::drop_interpreter_line);
    let includes =
        |word: &[u8]| usual(&String::from_utf8_lossy(word)).steers == Some(Steers::Includes);
    let words = source.words().map(|(_, word)| word);
    let mut warnings = Vec::new();
    let mut may_have_more =
        (words.chain(entry.split_whitespace().map(str::as_bytes))).any(includes);
    while std::mem::take(&mut may_have_more) {
        let mut machine = Dialect::default().boot(Arc::new(source.clone()));
        entry
            .lines()
            .for_each(|line| machine.type_line(line.as_bytes()));
        for paths in skim::includes(&mut machine) {
            let path = paths.iter().find(|path| path.is_file());
            let path = path.filter(|&path| source.file_at(std::slice::from_ref(path)).is_none());
            let read = path.and_then(|path| {
                let is_small = fs::metadata(path).ok()?.len() <= source::MAX_FILE_BYTES as u64;
                let bytes = is_small.then(|| fs::read(path).ok())??;
                source::read_file(path.to_str()?, bytes).ok()
            });
            if let Some((mut file, remarks)) = read {
                file.drop_interpreter_line();
                // `INCLUDE` refuses screens, and they must not take the numbers of others.
                if let Body::Screens(screens) = &mut file.body {
                    *screens = Screens::default();
                }
                source.files.push(file);
                warnings.extend(remarks);
                may_have_more = true;
            }
        }
    }
    warnings
}

/// The files that `machine` has the text of, whether they were named or included.
pub(crate) fn paths(machine: &Machine) -> Vec<PathBuf> {
    let files = machine
        .source()
        .files
        .iter()
        .map(|it| PathBuf::from(&it.name));
    files.filter(|path| path.is_file()).collect()
}
