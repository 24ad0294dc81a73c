//! Putting the figures into the manual.

use std::fs;
use std::path::{Path, PathBuf};

use crate::GFORTH_CAVEAT;
use crate::race::Table;

pub const PERFORMANCE: &str = "docs/performance.md";

fn path(page: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(page)
}

pub fn write(page: &str, text: &str) {
    fs::write(path(page), text).unwrap();
}

/// Replaces what stands between `<!-- name -->` and `<!-- end -->`.
pub fn splice(page: &str, name: &str, text: &str) {
    let (old, mark) = (
        fs::read_to_string(path(page)).unwrap(),
        format!("<!-- {name} -->\n"),
    );
    let parts = old.split_once(&mark);
    let (before, rest) = parts.unwrap_or_else(|| panic!("{page} has no {mark}"));
    let after = &rest[rest.find("<!-- end -->").expect("the mark has an end")..];
    write(page, &format!("{before}{mark}\n{text}\n{after}"));
}

pub fn headline(applications: &Table, kernels: &Table) -> String {
    let mut text = format!(
        "Over {} applications, native code takes **{:.2}** times as long as the same programs in C with \
         `gcc -O2`, and over\n{} small kernels {:.2} times (geometric means).\n",
        applications.races.len(),
        applications.mean.native,
        kernels.races.len(),
        kernels.mean.native,
    );
    if let Some(gforth) = applications.mean.gforth {
        text += &format!(
            "On the applications, `gforth-fast` takes {gforth:.1} times as long as C, though {GFORTH_CAVEAT}.\n"
        );
    }
    text
}
