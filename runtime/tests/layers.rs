//! The runtime's modules are layers, and imports run only downward.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. The modules of one layer do not import each other.
const LAYERS: &[&[&str]] = &[
    &["sys", "source"],
    &["report"],
    &["vm"],
    &["engine"],
    &["devices"],
    &["text"],
    &["diagnose"],
    &["machine"],
    &["process", "embed"],
];

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn height(module: &str) -> usize {
    let height = LAYERS.iter().position(|layer| layer.contains(&module));
    height.unwrap_or_else(|| panic!("`{module}` is in no layer"))
}

/// Each file under `path`, with its code less the comments.
fn files(path: &Path) -> Vec<(PathBuf, String)> {
    let Ok(entries) = fs::read_dir(path) else {
        let text = fs::read_to_string(path).unwrap();
        let code = text.lines().filter(|line| !line.trim().starts_with("//"));
        return vec![(path.to_owned(), code.collect::<Vec<_>>().join("\n"))];
    };
    entries
        .flat_map(|entry| files(&entry.unwrap().path()))
        .collect()
}

/// Each module of the crate, with its files.
fn modules() -> Vec<(String, Vec<(PathBuf, String)>)> {
    let paths = fs::read_dir(source_folder())
        .unwrap()
        .map(|it| it.unwrap().path());
    let named = paths.map(|path| {
        (
            path.file_stem().unwrap().to_str().unwrap().to_owned(),
            files(&path),
        )
    });
    named.filter(|(name, _)| name != "lib").collect()
}

fn first_name(text: &str) -> &str {
    let is_name = |char: char| char.is_alphanumeric() || char == '_';
    text.trim_start()
        .split(|char| !is_name(char))
        .next()
        .unwrap()
}

/// The names that `code` takes from the root of the crate, by `crate::` or by enough `super::`.
fn imports(code: &str, depth: usize) -> BTreeSet<&str> {
    let to_root = "super::".repeat(depth);
    let paths = ["crate::", &to_root].map(|root| Vec::from_iter(code.split(root).skip(1)));
    let mut names = BTreeSet::new();
    for path in paths.concat() {
        match path.strip_prefix('{') {
            Some(list) => names.extend(list.split('}').next().unwrap().split(',').map(first_name)),
            None => drop(names.insert(first_name(path))),
        }
    }
    names.remove("");
    names
}

/// The module that a name at the root is, or is re-exported from.
fn home(name: &str) -> String {
    let root = fs::read_to_string(source_folder().join("lib.rs")).unwrap();
    let mut exports = root
        .lines()
        .filter_map(|line| line.strip_prefix("pub use "));
    let export = exports.find(|line| line.split([':', '{', ',']).any(|it| first_name(it) == name));
    export.map_or(name, first_name).to_owned()
}

#[test]
fn imports_run_only_downward() {
    let mut count = 0;
    for (module, files) in modules() {
        for (path, code) in files {
            let inside = path.strip_prefix(source_folder()).unwrap();
            let depth = inside.components().count() - usize::from(inside.ends_with("mod.rs"));
            let code = code.split("mod tests").next().unwrap();
            for used in imports(code, depth)
                .into_iter()
                .map(home)
                .filter(|used| *used != module)
            {
                assert!(
                    height(&used) < height(&module),
                    "{} imports `{used}`",
                    inside.display()
                );
                count += 1;
            }
        }
    }
    assert!(count > 100, "only {count} imports were found");
}

#[test]
fn only_sys_calls_the_c_library() {
    for (module, files) in modules() {
        let callers = Vec::from_iter(files.iter().filter(|(_, code)| code.contains("libc::")));
        assert_eq!(callers.is_empty(), module != "sys", "in `{module}`");
    }
}

#[test]
fn only_the_machine_has_its_methods() {
    for (module, files) in modules() {
        let has_methods = files.iter().any(|(_, code)| code.contains("impl Machine"));
        assert_eq!(has_methods, module == "machine", "in `{module}`");
    }
}
