//! The files of one program, opened together: which of them `--format` is for, and how they share
//! the screens' numbers.

use std::path::PathBuf;

use forthc_runtime::source::{Body, COLUMNS, LINES};

use super::document::fetch;
use super::{Document, Fault, Format, ReadOptions, SourceError};

pub fn open_all(paths: &[PathBuf], options: &ReadOptions) -> Result<Vec<Document>, SourceError> {
    let mut documents = match (options.format, paths) {
        (Some(format), [_, _, ..]) if format != Format::Text => open_mixed(paths, format, options)?,
        _ => paths
            .iter()
            .map(|path| Document::open(path, options))
            .collect::<Result<_, _>>()?,
    };
    let mut last = None;
    for document in &mut documents {
        if let Some(last) = last {
            document.move_behind(last)?;
        }
        last = last.max(document.screens().and_then(|it| it.numbers.last().copied()));
    }
    Ok(documents)
}

/// Gives `format` to the files that can have it, so that a plain prelude may go before a disk.
fn open_mixed(
    paths: &[PathBuf],
    format: Format,
    options: &ReadOptions,
) -> Result<Vec<Document>, SourceError> {
    let unsaid = ReadOptions {
        format: None,
        ..options.clone()
    };
    let mut files = Vec::new();
    for path in paths {
        let name = path.display().to_string();
        let bytes = fetch(path).map_err(|fault| fault.in_file(&name))?;
        files.push((Document::parse(&name, bytes.clone(), &unsaid), name, bytes));
    }
    // Only one file can be a disk that starts at the first screen: the likeliest, or the largest.
    let disk = (0..files.len()).max_by_key(|&index| {
        let (told, _, bytes) = &files[index];
        (likeness(told.as_ref().ok(), format), bytes.len())
    });
    let is_disk = matches!(format, Format::Image | Format::Lines);
    let (mut documents, mut refusal, mut is_used) = (Vec::new(), None, false);
    for (index, (told, name, bytes)) in files.into_iter().enumerate() {
        let said =
            (!is_disk || Some(index) == disk).then(|| Document::parse(&name, bytes, options));
        documents.push(match said {
            Some(Err(error)) if matches!(error.fault, Fault::NoHeader | Fault::NoTilde) => {
                refusal = Some(error);
                told?
            }
            Some(said) => {
                is_used = true;
                said?
            }
            None => told?,
        });
    }
    refusal.filter(|_| !is_used).map_or(Ok(documents), Err)
}

/// How likely it is that a file needs `format`, given how it reads without.
fn likeness(told: Option<&Document>, format: Format) -> u8 {
    let is_grid = |lines: &[Vec<u8>]| {
        lines.len().is_multiple_of(LINES) && lines.iter().all(|line| line.len() <= COLUMNS)
    };
    match told.map(|document| (document.format, &document.file.body)) {
        Some((told, _)) if told == format => 4,
        None => 3,
        Some((_, Body::Text(lines))) => 1 + u8::from(is_grid(lines)),
        Some(_) => 0,
    }
}
