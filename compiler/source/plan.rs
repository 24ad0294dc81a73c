//! From documents to a program: which screens are loaded, in what order, and in which dialect.

use std::collections::HashSet;

use forthc_runtime::source::{Body, Screen, Source, Step};

use super::clues;
use super::write::rows;
use super::{Document, Fault, Format, ReadOptions, Reading, ScreenRange, SourceError};

impl Reading {
    /// Joins `documents` into one program. Each file's steps come in the order of the files.
    pub fn of(mut documents: Vec<Document>, options: &ReadOptions) -> Result<Self, SourceError> {
        check_distinct(&documents)?;
        if let Some(range) = options.load {
            check_held(&documents, range.screens())?;
        }
        if documents.iter().any(|it| !it.damaged.is_empty()) {
            let reached = reached(&documents, options.load);
            for document in &mut documents {
                document.check_whole(|screen| reached.contains(&screen))?;
            }
        }
        let mut reading = Self {
            source: Source::default(),
            dialect: None,
            cpu: None,
            warnings: Vec::new(),
        };
        if options.first_screen.is_some()
            && let Some(first) = documents.first()
            && documents
                .iter()
                .all(|document| matches!(document.format, Format::Listing | Format::Text))
        {
            reading.warnings.push(format!(
                "{}: --first-screen has no effect on a {}",
                first.file.name, first.format
            ));
        }
        if documents.iter().any(|it| it.mentions(b"FLOAD")) {
            documents.iter_mut().for_each(Document::signpost_files);
        }
        for document in documents {
            reading.add(document, options.load);
        }
        Ok(reading)
    }

    fn add(&mut self, mut document: Document, load: Option<ScreenRange>) {
        document.prepare_to_load();
        self.warnings.append(&mut document.warnings);
        let name = &document.file.name;
        let mut dialect = document.heading_dialect.clone();
        let mut cpu = document.heading_cpu.clone();
        if let Some(screens) = document.screens() {
            let loaded: Vec<_> = match load {
                Some(range) => range
                    .screens()
                    .filter(|&number| screens.get(number).is_some())
                    .collect(),
                None => document.start.clone(),
            };
            let text = |number| screens.get(number).into_iter().flat_map(rows);
            if let [number] = &loaded[..]
                && text(*number).all(|row| row.is_empty())
            {
                self.warnings.push(format!(
                    "{name}: screen {number} is blank; choose among {} with --load, or renumber an image with --first-screen",
                    ScreenRange::describe(&screens.numbers)
                ));
            }
            let top = [
                loaded.first(),
                document.start.first(),
                screens.numbers.first(),
            ];
            let top_rows = top.into_iter().flatten().flat_map(|&number| text(number));
            let top_rows = Vec::from_iter(top_rows);
            let named = |key| top_rows.iter().find_map(|row| clues::named(key, row));
            dialect = dialect.or_else(|| named("dialect"));
            cpu = cpu.or_else(|| named("cpu"));
            self.source
                .steps
                .extend(loaded.iter().copied().map(Step::Load));
        } else {
            self.source.steps.push(Step::Type(self.source.files.len()));
        }
        for (what, chosen, named) in [
            ("dialect", &mut self.dialect, dialect),
            ("processor", &mut self.cpu, cpu),
        ] {
            match (&*chosen, named) {
                (None, named) => *chosen = named,
                (Some(chosen), Some(other)) if *chosen != other => {
                    self.warnings.push(format!(
                        "{name}: its {what} is {other}, but an earlier file says {chosen}"
                    ));
                }
                _ => {}
            }
        }
        self.source.files.push(document.file);
    }
}

/// The screens that a load may come to, as far as their text shows.
fn reached(documents: &[Document], load: Option<ScreenRange>) -> HashSet<Screen> {
    fn loads(row: &str) -> impl Iterator<Item = Screen> {
        clues::loaded_screens(row).chain(clues::loaded_ranges(row).into_iter().flatten())
    }
    let mut waiting = Vec::from_iter(load.into_iter().flat_map(ScreenRange::screens));
    for document in documents {
        match &document.file.body {
            Body::Text(lines) => {
                for line in lines {
                    waiting.extend(loads(&String::from_utf8_lossy(line)));
                }
            }
            Body::Screens(_) if load.is_none() => waiting.extend(&document.start),
            Body::Screens(_) => {}
        }
    }
    let mut reached = HashSet::new();
    while let Some(number) = waiting.pop() {
        if !reached.insert(number) {
            continue;
        }
        let blocks = documents.iter().filter_map(|it| it.screens()?.get(number));
        for row in blocks.flat_map(rows) {
            waiting.extend(loads(&row).filter(|screen| !reached.contains(screen)));
            waiting.extend(number.checked_add(1).filter(|_| clues::continues(&row)));
        }
    }
    reached
}

/// Refuses a screen number that two files hold.
pub fn check_distinct(documents: &[Document]) -> Result<(), SourceError> {
    let holders: Vec<_> = documents
        .iter()
        .filter_map(|document| Some((&document.file.name, document.screens()?)))
        .collect();
    for (index, (name, screens)) in holders.iter().enumerate() {
        for (other, earlier) in &holders[..index] {
            if let Some(&screen) = screens
                .numbers
                .iter()
                .find(|&&number| earlier.get(number).is_some())
            {
                return Err(Fault::Shared {
                    screen,
                    other: other.to_string(),
                }
                .in_file(name));
            }
        }
    }
    Ok(())
}

/// Refuses a screen of `wanted` that no file holds.
pub fn check_held(
    documents: &[Document],
    mut wanted: impl Iterator<Item = Screen>,
) -> Result<(), SourceError> {
    let mut held: Vec<_> = documents
        .iter()
        .filter_map(Document::screens)
        .flat_map(|screens| &screens.numbers)
        .copied()
        .collect();
    held.sort_unstable();
    let Some(screen) = wanted.find(|number| held.binary_search(number).is_err()) else {
        return Ok(());
    };
    let concerned = documents
        .iter()
        .filter(|document| held.is_empty() || document.screens().is_some());
    let names: Vec<_> = concerned
        .map(|document| document.file.name.as_str())
        .collect();
    let names = if names.is_empty() {
        "no source file".to_owned()
    } else {
        names.join(", ")
    };
    let fault = if held.is_empty() {
        Fault::NoScreens(screen)
    } else {
        Fault::NoSuchScreen {
            screen,
            held: ScreenRange::describe(&held),
        }
    };
    Err(fault.in_file(&names))
}
