//! The programs that some tests need, and that a machine may lack.

use std::env;
use std::io::{self, Write};

/// Whether `tool` is installed. If it is not, the test is skipped, or fails where `.ci/run` has
/// said that every tool must be there.
#[track_caller]
pub fn has(tool: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    if env::split_paths(&path).any(|folder| folder.join(tool).is_file()) {
        return true;
    }
    let is_required = env::var_os("FORTHC_REQUIRE_TOOLS").is_some();
    assert!(!is_required, "{tool} is not installed");
    // Written past the harness, which would swallow it.
    let _ = writeln!(io::stderr(), "skipped: {tool} is not installed");
    false
}
