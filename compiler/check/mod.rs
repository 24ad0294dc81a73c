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
    reports.extend(unchecked_text(&loaded));
    reports.extend(entry.and_then(|entry| loaded.entry_error(entry)));
    reports
}

/// The warnings that come from the word graph of a program that has loaded.
fn graph_warnings(_loaded: &Loaded) -> Vec<Report> {
    Vec::new()
}

/// Owns up to definitions that lie beyond the point where the load had to stop.
fn unchecked_text(loaded: &Loaded) -> Option<Report> {
    let first = loaded.unread_definitions.first()?;
    let message = format!("the definitions from `{first}` on are not checked");
    let mut report = Report::new(Severity::Warning, message);
    let reason = match loaded.stop {
        Stop::OutOfSteps => "this runs for too long",
        _ => "this needs the outside world",
    };
    report.quote(&loaded.ahead, loaded.ahead.input.place, reason);
    Some(report)
}
