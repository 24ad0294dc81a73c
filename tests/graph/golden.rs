//! Each `PASS/NAME.fth` has the graph of its last word, before and after `PASS`, in `NAME.graph`.
//! They are of the first run of the pass that changes anything, and there must be one.
//!
//! `FORTHC_BLESS=1 cargo test --test graph` rewrites them. A source with `( polls )` in it is
//! compiled to count its steps.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use forthc::compile::Options;
use forthc::optimise::{Pass, Stage, optimise_and_observe};
use forthc_runtime::{Addr, Machine};

use crate::{ORIGIN, lifted};

/// A graph's text, with values and blocks numbered as they appear, and names for addresses.
struct Readable<'m> {
    machine: &'m Machine,
    numbers: HashMap<String, String>,
}

impl Readable<'_> {
    fn text(machine: &Machine, graph: &str) -> String {
        let mut readable = Readable {
            machine,
            numbers: HashMap::new(),
        };
        graph.lines().map(|line| readable.line(line)).collect()
    }

    fn line(&mut self, line: &str) -> String {
        let (code, returns) = line.split_at(line.find("] [").unwrap_or(line.len()));
        self.words(code, false) + &self.words(returns, true) + "\n"
    }

    fn words(&mut self, text: &str, are_returns: bool) -> String {
        let mut shown = String::new();
        let is_alike = |a: &u8, b: &u8| a.is_ascii_alphanumeric() == b.is_ascii_alphanumeric();
        for word in text.as_bytes().chunk_by(is_alike) {
            let word = str::from_utf8(word).unwrap();
            let named = match shown.ends_with("call ") {
                true => u16::from_str_radix(word, 16)
                    .ok()
                    .and_then(|at| self.holder(Addr(at))),
                false => self
                    .renumbered(word)
                    .or_else(|| self.address(word, are_returns)),
            };
            shown += named.as_deref().unwrap_or(word);
        }
        shown
    }

    fn renumbered(&mut self, word: &str) -> Option<String> {
        word.strip_prefix(['v', 'b'])?.parse::<u32>().ok()?;
        let letter = &word[..1];
        let earlier = self.numbers.keys().filter(|it| it.starts_with(letter));
        let next = format!("{letter}{}", earlier.count());
        Some(self.numbers.entry(word.to_owned()).or_insert(next).clone())
    }

    fn holder(&self, addr: Addr) -> Option<String> {
        Some(self.machine.provenance().definition_at(addr)?.name.clone())
    }

    fn address(&self, word: &str, is_return: bool) -> Option<String> {
        let (addr, provenance) = (Addr(word.parse().ok()?), &self.machine.provenance());
        if addr < provenance.system_end {
            return is_return.then(|| self.holder(addr)).flatten();
        }
        let holder = provenance.definition_at(addr)?;
        let offset = i32::from(addr.0) - i32::from(holder.xt.body().0);
        (Addr(ORIGIN)..self.machine.here())
            .contains(&addr)
            .then(|| match offset {
                0 => holder.name.clone(),
                _ => format!("{}{offset:+}", holder.name),
            })
    }
}

/// What the golden file for `source` should hold.
fn before_and_after(pass: Pass, source: &Path) -> String {
    let text = fs::read_to_string(source).unwrap();
    let options = Options {
        polls: text.contains("( polls )"),
        ..Options::default()
    };
    let (loaded, mut program) = lifted(&text, options);
    let last = program
        .words
        .keys()
        .rfind(|&&it| loaded.machine.provenance().is_own(it));
    let (last, mut graphs) = (*last.unwrap(), Vec::new());
    optimise_and_observe(&mut program, true, |thread, stage, function| {
        if thread == last {
            graphs.push((
                stage,
                Readable::text(&loaded.machine, &function.to_string()),
            ));
        }
    });
    let is_run = |stage: Stage, of| stage.pass() == Some(of);
    let changes = |&at: &usize| is_run(graphs[at].0, pass) && graphs[at].1 != graphs[at - 1].1;
    let Some(at) = (1..graphs.len()).find(changes) else {
        panic!("`{}` does nothing to {}", pass.name(), source.display());
    };
    let (name, before) = (pass.name(), &graphs[at - 1].1);
    match graphs
        .get(at + 1)
        .filter(|(next, _)| is_run(*next, Pass::Simplify))
    {
        Some((_, after)) => format!("; before\n{before}\n; after {name} and simplify\n{after}"),
        None => format!("; before\n{before}\n; after {name}\n{}", graphs[at].1),
    }
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/graph")
}

fn listed(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    entries.map(|entry| entry.unwrap().path())
}

#[test]
fn each_pass_makes_its_golden_graphs() {
    let mut differences = String::new();
    for &pass in Pass::ALL {
        let mut sources = Vec::from_iter(listed(&folder().join(pass.name())));
        sources.retain(|path| path.extension() == Some("fth".as_ref()));
        assert!(!sources.is_empty(), "`{}` has no golden graph", pass.name());
        for source in sources {
            let (made, golden) = (
                before_and_after(pass, &source),
                source.with_extension("graph"),
            );
            if env::var_os("FORTHC_BLESS").is_some() {
                fs::write(golden, made).unwrap();
            } else if fs::read_to_string(&golden).ok().as_ref() != Some(&made) {
                differences += &format!("{} would now be:\n{made}\n", golden.display());
            }
        }
    }
    assert!(
        differences.is_empty(),
        "{differences}FORTHC_BLESS=1 rewrites them"
    );
}

#[test]
fn each_folder_is_a_pass() {
    for path in listed(&folder()).filter(|path| path.is_dir()) {
        let is_named = |pass: &Pass| path.ends_with(pass.name());
        assert!(Pass::ALL.iter().any(is_named), "{}", path.display());
    }
}
