//! `forthc check`

use forthc_runtime::process::program::Status;
use forthc_runtime::report::{Excerpt, Report, Severity};
use serde_json::{Value, json};

use super::program::ProgramArgs;
use super::{Failure, print};
use crate::check::check;

#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    program: ProgramArgs,
    /// Print the findings on standard output, as a JSON array
    #[arg(long)]
    json: bool,
}

impl Check {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let mut reports = Vec::new();
        match self.program.boot_with(&[], |report| reports.push(report)) {
            Ok((_, machine)) => reports.extend(check(machine, self.program.entry.as_deref())),
            Err(Failure(error)) => reports.push(*error),
        }
        if self.json {
            let findings: Value = reports.iter().map(finding).collect();
            print(&format!("{findings}\n"))?;
        } else {
            reports.iter().for_each(Report::print);
        }
        let is_error = |report: &Report| report.severity == Severity::Error;
        Ok(match reports.iter().any(is_error) {
            true => Status::Failure,
            false => Status::Success,
        })
    }
}

fn finding(report: &Report) -> Value {
    json!({
        "severity": match report.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Notice => "note",
        },
        "message": report.message,
        "places": report.excerpts.iter().map(place).collect::<Value>(),
        "notes": report.notes,
        "helps": report.helps,
        "rendered": report.render(false),
    })
}

fn place(excerpt: &Excerpt) -> Value {
    json!({
        "file": excerpt.file,
        "line": excerpt.line,
        "column": excerpt.column(),
        "word": excerpt.word(),
        "screen": excerpt.screen.map(|(screen, _)| screen),
        "screen_line": excerpt.screen.map(|(_, line)| line),
        "label": excerpt.label,
    })
}
