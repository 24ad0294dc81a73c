//! Completing the names of words.

use std::collections::BTreeSet;

use crate::Machine;

/// The names that the text interpreter can find, or be supplied with.
pub(super) fn names(machine: &Machine) -> BTreeSet<String> {
    let names = machine.dictionary().visible_names().map(|name| {
        // A header may keep only the first few characters.
        let definition = machine
            .provenance()
            .definition_of(machine.dictionary().code_field(name));
        definition.map_or_else(
            || machine.dictionary().name_text(name),
            |known| known.name.clone(),
        )
    });
    let supplied = machine.supply().names().map(str::to_owned);
    names.chain(supplied).collect()
}

/// Where the last word of `text` starts, and the names that begin with it, in any case.
pub(super) fn complete(names: &BTreeSet<String>, text: &str) -> (usize, Vec<String>) {
    let typed = text.rsplit(char::is_whitespace).next().unwrap_or(text);
    let fits = |name: &&String| {
        let start = name.get(..typed.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(typed))
    };
    let mut found: Vec<String> = names.iter().filter(fits).cloned().collect();
    if let [only] = found.as_mut_slice() {
        only.push(' ');
    }
    (text.len() - typed.len(), found)
}
