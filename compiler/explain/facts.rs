//! The form of a summary: headings, and facts under their labels.

use std::collections::BTreeSet;

use forthc_runtime::sys::visible;

#[derive(Default)]
pub(super) struct Facts(String);

impl Facts {
    pub fn heading(&mut self, heading: &str) {
        self.0 += &format!("{heading}\n");
    }

    /// One that has nothing to say is left out.
    pub fn add(&mut self, label: &str, fact: impl AsRef<str>) {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        for (label, line) in labels.zip(fact.as_ref().lines()) {
            self.0 += &format!("  {label:12}{line}\n");
        }
    }

    pub fn list(&mut self, label: &str, names: impl IntoIterator<Item = String>) {
        let names = BTreeSet::from_iter(names);
        self.add(label, Vec::from_iter(names).join("  "));
    }

    pub fn finish(self) -> String {
        visible::lines(&self.0).into_owned()
    }
}
