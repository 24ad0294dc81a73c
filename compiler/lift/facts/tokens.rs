//! Which words an `EXECUTE` is likely to run.
//!
//! A token can only come from a literal, from data, or from a search of the dictionary. So the words
//! whose tokens the program keeps are nearly all that it can execute, and where a token was fetched
//! from narrows them down.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::Range;

use forthc_runtime::report::Quote;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::lexicon::{Parses, Usage};
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::prescan::data_of;
use super::references::References;
use crate::lift::Input;
use crate::threads::{definition_end, has_execute, primitive_at, thread_of};

/// The most words that one `EXECUTE` is ready for.
const MOST_TARGETS: usize = 256;
/// The most of them that have no known tie to it.
const MOST_STRANGERS: usize = 32;
/// Targets that execute in their turn each get a case for every target. This bounds the product.
const MOST_NESTED_CASES: usize = 256;

/// Where a token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// It is this one, at least on the first pass of a loop.
    Constant(Xt),
    /// The cell at this address.
    Cell(Addr),
    /// Somewhere in the definition that holds this address.
    Table(Addr),
    /// So many bytes into a record.
    Field(u16),
    Unknown,
}

#[derive(Default)]
pub struct Targets {
    /// The words that have been seen there.
    pub likely: BTreeSet<Xt>,
    /// Others that may get there.
    pub possible: BTreeSet<Xt>,
    /// No token that may get there has been left out.
    pub is_trusted: bool,
}

#[derive(Default)]
pub struct Tokens {
    /// Each cell that has been seen to hold a token, or to be given one, with that token.
    held: BTreeSet<(Addr, Xt)>,
    /// For each of the program's definitions that holds any, its data and its tokens.
    tables: Vec<(Range<Addr>, BTreeSet<Xt>)>,
    /// Those in literals that are not stored at once.
    loose: BTreeSet<Xt>,
    /// The threads that lead to an `EXECUTE`.
    executors: HashSet<Addr>,
}

/// The word whose code field is at `addr`, or the colon definition whose parameter field is.
fn word_near(machine: &Machine, addr: Addr) -> Option<Xt> {
    let word = |addr| machine.provenance().definition_of(Xt(addr)).map(|it| it.xt);
    let is_colon = |xt: &Xt| machine.cell(xt.0) == Primitive::Colon.code();
    let found = word(addr).or_else(|| word(addr - CELL).filter(is_colon));
    found.filter(|xt| machine.cell(xt.0) != Primitive::Execute.code())
}

/// Whether the text that laid the cell at `addr` is a number, and so no token but by chance.
fn is_numeral(machine: &Machine, addr: Addr) -> bool {
    let place = machine
        .provenance()
        .span_at(addr)
        .and_then(|span| span.place);
    let excerpt = place.and_then(|place| machine.excerpt(place, ""));
    excerpt.is_some_and(|excerpt| machine.find(excerpt.word()).is_none())
}

/// The plain words that the source names, and those that it names after a word such as `'`.
fn named_words(machine: &Machine) -> [HashSet<Xt>; 2] {
    let words = Vec::from_iter(machine.source().words().map(|(_, word)| word));
    let is_plain = |name: &&[u8]| machine.usage(name) == Usage::default();
    let named = HashSet::<&[u8]>::from_iter(words.iter().copied().filter(is_plain));
    let is_ticked = |pair: &&[&[u8]]| machine.usage(pair[0]).parses == Some(Parses::Name);
    let ticked = HashSet::from_iter(words.windows(2).filter(is_ticked).map(|pair| pair[1]));
    let dictionary = machine.dictionary();
    let mut visible = HashMap::new();
    for name in dictionary.visible_names() {
        let xt = dictionary.code_field(name);
        if let Some(word) = machine.provenance().definition_of(xt) {
            visible
                .entry(word.name.to_ascii_uppercase().into_bytes())
                .or_insert(xt);
        }
    }
    [named, ticked].map(|names| {
        let found = names
            .iter()
            .filter_map(|name| visible.get(&name.to_ascii_uppercase()));
        found.copied().collect()
    })
}

/// The cell to which the words from `next` on store the top of the stack, if they plainly do.
fn destination(machine: &Machine, next: Addr) -> Option<Addr> {
    let (cell, after) = match primitive_at(machine, next)? {
        Primitive::Variable => (Xt(machine.pointer(next)).body(), next + CELL),
        Primitive::Literal => (machine.pointer(next + CELL), next + 2 * CELL),
        _ => return None,
    };
    (primitive_at(machine, after) == Some(Primitive::Store)).then_some(cell)
}

impl Tokens {
    pub fn of(input: &Input, references: &References) -> Self {
        let (machine, mut tokens) = (input.machine, Self::default());
        for &operand in &references.literals {
            let Some(xt) = word_near(machine, machine.pointer(operand)) else {
                continue;
            };
            match destination(machine, operand + CELL) {
                _ if is_numeral(machine, operand) => {}
                Some(cell) => drop(tokens.held.insert((cell, xt))),
                None => drop(tokens.loose.insert(xt)),
            }
        }
        tokens.look_at_data(machine, references);
        tokens.find_executors(machine, references);
        tokens
    }

    fn look_at_data(&mut self, machine: &Machine, references: &References) {
        let [named, ticked] = named_words(machine);
        for &(cell, number) in &references.data {
            // Many a number equals some word of the dialect's, above all one that is computed later.
            let is_meant = |xt: &Xt| {
                machine.provenance().is_own(xt.0)
                    || ticked.contains(xt)
                    || (named.contains(xt)
                        && machine.pointer(cell) == number
                        && !is_numeral(machine, cell))
            };
            let token = word_near(machine, number).filter(is_meant);
            self.held.extend(token.map(|xt| (cell, xt)));
        }
        let mut tables = BTreeMap::<Addr, (Range<Addr>, BTreeSet<Xt>)>::new();
        for &(cell, xt) in &self.held {
            let word = machine.provenance().definition_at(cell);
            if let Some(data) = word.and_then(|word| data_of(machine, word)) {
                let table = tables.entry(data.start).or_insert((data, BTreeSet::new()));
                table.1.insert(xt);
            }
        }
        self.tables = tables.into_values().collect();
    }

    /// A word can only name earlier ones, so one pass in order of address finds them.
    fn find_executors(&mut self, machine: &Machine, references: &References) {
        let words = machine.provenance().own_definitions().iter();
        for thread in BTreeSet::from_iter(words.filter_map(|word| thread_of(machine, word.xt))) {
            let mut callees = references.threads_named_by(thread);
            if has_execute(machine, thread..definition_end(machine, thread))
                || callees.any(|callee| self.executors.contains(&callee))
            {
                self.executors.insert(thread);
            }
        }
    }

    /// Whether `thread` leads to an `EXECUTE`.
    pub fn executes(&self, thread: Addr) -> bool {
        self.executors.contains(&thread)
    }

    /// Every word whose token the program keeps.
    pub fn all(&self) -> impl Iterator<Item = Xt> {
        let held = self.held.iter().map(|&(_, xt)| xt);
        held.chain(self.loose.iter().copied())
    }

    fn held_in(&self, cell: Addr) -> impl Iterator<Item = Xt> {
        let held = self
            .held
            .range((cell, Xt(Addr(0)))..=(cell, Xt(Addr(u16::MAX))));
        held.map(|&(_, xt)| xt)
    }

    /// The data of the table that `base` leads to.
    pub fn table_near(&self, base: Addr) -> Option<Range<Addr>> {
        // An index that counts from more than 0 puts the base a little before the data.
        let (data, _) = self.tables.iter().find(|(data, _)| base < data.end)?;
        (base.0 >= data.start.0.saturating_sub(4 * CELL)).then(|| data.clone())
    }

    /// The cells of `table`, each with a token that it has been seen to hold.
    pub fn held_by(&self, table: Range<Addr>) -> impl Iterator<Item = (Addr, Xt)> {
        let first = |cell| (cell, Xt(Addr(0)));
        self.held
            .range(first(table.start)..first(table.end))
            .copied()
    }

    /// What `source` has been seen to hold.
    fn seen_in(&self, machine: &Machine, source: Source) -> Vec<Xt> {
        match source {
            Source::Constant(xt) => Vec::from_iter(word_near(machine, xt.0)),
            Source::Cell(cell) if machine.provenance().is_threaded(cell) => self
                .held_in(cell)
                .chain([Xt(machine.pointer(cell))])
                .collect(),
            Source::Cell(cell) => self.held_in(cell).collect(),
            Source::Table(base) => {
                let table = self.table_near(base).into_iter();
                table
                    .flat_map(|table| self.held_by(table))
                    .map(|(_, xt)| xt)
                    .collect()
            }
            Source::Field(offset) => {
                let records = self.tables.iter().map(|(data, _)| data);
                let records = records.filter(|data| offset < data.end - data.start);
                records
                    .flat_map(|data| self.held_in(data.start + offset))
                    .collect()
            }
            Source::Unknown => Vec::new(),
        }
    }

    /// The words that a token from one of `sources` may be. None, if they are too many to be of use.
    pub fn targets(&self, machine: &Machine, sources: &[Source]) -> Targets {
        let (mut likely, mut possible) = (BTreeSet::new(), BTreeSet::new());
        let mut is_trusted = true;
        for &source in sources {
            let seen = self.seen_in(machine, source);
            if seen.is_empty() {
                let all = BTreeSet::from_iter(self.all());
                match all.len() <= MOST_STRANGERS {
                    true => likely.extend(all),
                    false if self.loose.len() <= MOST_STRANGERS => {
                        is_trusted = false;
                        likely.extend(&self.loose);
                    }
                    false => return Targets::default(),
                }
            } else if let Source::Cell(_) | Source::Constant(_) = source {
                is_trusted &= self.loose.len() <= MOST_STRANGERS;
                // A vector that has had one word of a table is likely to get the others.
                let is_akin = |tokens: &&BTreeSet<Xt>| seen.iter().any(|xt| tokens.contains(xt));
                let tables = self.tables.iter().map(|(_, tokens)| tokens);
                possible.extend(tables.filter(is_akin).flatten());
            }
            likely.extend(seen);
        }
        if self.loose.len() <= MOST_STRANGERS {
            possible.extend(&self.loose);
        }
        possible.retain(|xt| !likely.contains(xt));
        let count = likely.len() + possible.len();
        let executes = |&&xt: &&Xt| thread_of(machine, xt).is_some_and(|it| self.executes(it));
        let nested = count * likely.union(&possible).filter(executes).count();
        match count <= MOST_TARGETS && nested <= MOST_NESTED_CASES {
            true => Targets {
                likely,
                possible,
                is_trusted,
            },
            false => Targets::default(),
        }
    }
}
