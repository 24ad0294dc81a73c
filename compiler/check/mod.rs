//! What can be said of a program from its load alone.
//!
//! The load runs sealed, so it reads no key and writes no file, and the entry does not run at all.

use forthc_runtime::report::{Report, Severity};
use forthc_runtime::{Machine, Stop};

use crate::load::{Loaded, load};

mod entry;

/// Everything worth saying about the program that a freshly booted `machine` is about to load.
pub fn check(mut machine: Machine, entry: Option<&str>) -> Vec<Report> {
    machine.keep_blocks_in_memory();
    let mut loaded = load(machine);
    let mut reports = std::mem::take(&mut loaded.ahead.warnings);
    if let Stop::Fault(fault) = &loaded.stop {
        reports.push(loaded.ahead.report(fault));
        return reports;
    }
    reports.extend(graph_warnings(&loaded));
    reports.extend(loaded.late_definitions(Severity::Warning, "are not checked"));
    reports.extend(entry.and_then(|entry| loaded.entry_error(entry)));
    reports
}

/// The warnings that come from the word graph of a program that has loaded.
fn graph_warnings(_loaded: &Loaded) -> Vec<Report> {
    Vec::new()
}
