//! The bootstrap's names: laying words down, with or without a header, and finding them again.

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::dictionary::{IMMEDIATE, NameField};
use forthc_runtime::vm::layout::{Headers, user};
use forthc_runtime::vm::lexicon::Usage;
use forthc_runtime::vm::provenance::Definition;
use forthc_runtime::{Addr, Cell, Primitive, Xt};

use super::attributes::names_double;
use super::{Bootstrap, Entry, SOURCES, thread};

/// A word that the bootstrap can name.
#[derive(Clone)]
pub(super) struct Symbol {
    pub xt: Xt,
    pub entry: Entry,
    pub is_core: bool,
}

/// A definition that has been begun, and gets its name when it ends.
pub(super) struct Begun {
    pub symbol: Symbol,
    pub start: Addr,
    /// Unless no search finds it.
    pub header: Option<NameField>,
    pub skipped: bool,
}

/// Names whose coming definitions get special treatment: one definition for each mention.
#[derive(Default)]
pub(super) struct Requests(Vec<String>);

impl Requests {
    pub fn add(&mut self, names: Vec<String>) {
        self.0.extend(names);
    }

    /// Uses up one mention of `name`, if there is one.
    fn take(&mut self, name: &str) -> bool {
        let mention = self.0.iter().position(|wanted| wanted == name);
        mention.map(|index| self.0.swap_remove(index)).is_some()
    }
}

impl Bootstrap {
    pub(super) fn lookup(&self, name: &str) -> Option<&Symbol> {
        let order = [
            self.machine.pointer(self.machine.dictionary().context()),
            self.machine.pointer(user::CURRENT),
            self.forth,
        ];
        order
            .into_iter()
            .find_map(|vocabulary| self.symbols.get(&(vocabulary, name.to_owned())))
    }

    pub(super) fn symbol(&self, xt: Xt, entry: Entry) -> Symbol {
        let is_core = SOURCES[self.at.0].0.starts_with("core/");
        Symbol { xt, entry, is_core }
    }

    pub(super) fn known(&self, name: &str) -> Symbol {
        self.lookup(name)
            .cloned()
            .unwrap_or_else(|| self.fail(format_args!("{name} is undefined")))
    }

    pub(super) fn primitive_named(&self, name: &str) -> Primitive {
        let named = Primitive::ALL
            .iter()
            .find(|primitive| primitive.describe().name == name);
        *named.unwrap_or_else(|| self.fail(format_args!("{name} is no primitive")))
    }

    /// A primitive under its own name, which only the bootstrap knows.
    pub(super) fn begin_private(&mut self, primitive: Primitive) -> Begun {
        let (name, entry) = (primitive.describe().name, Entry::of_primitive(primitive));
        if self.names_private_words {
            return self.in_slot(name, primitive, entry);
        }
        self.next_is_private = true;
        self.begin(name, primitive.code(), entry)
    }

    /// Gives a primitive a header, unless the dialect does without that name.
    pub(super) fn expose(&mut self, name: &str, primitive: Primitive, entry: Option<Entry>) {
        if self.private.take(name) || self.replaced.take(name) {
            return;
        }
        let entry = entry.unwrap_or_else(|| Entry::of_primitive(primitive));
        let word = match self.takes_slot(name, primitive) {
            true => self.open_slot(name, primitive, entry),
            false => self.begin(name, primitive.code(), entry),
        };
        if self.exposed.insert(primitive) {
            let headless =
                std::mem::replace(&mut self.primitives[primitive as usize], word.symbol.xt);
            let users = self
                .symbols
                .values_mut()
                .filter(|symbol| symbol.xt == headless);
            users.for_each(|symbol| symbol.xt = word.symbol.xt);
        }
        self.end(word);
    }

    pub(super) fn alias(&mut self) {
        let (new, old) = (self.name(), self.name());
        if self.replaced.take(&new) {
            return self.newest = None;
        }
        let Symbol { xt, mut entry, .. } = self.known(&old);
        self.annotate(&mut entry);
        let usage = self.lexicon.usage(&old);
        // A dialect may have declared the new name before the core comes to it.
        if usage != Usage::default() {
            self.lexicon.declare(&new, usage);
        }
        let code = self.machine.cell(xt.0);
        let primitive = Primitive::from_code(code);
        match primitive {
            Some(Primitive::Constant | Primitive::User) => {
                let word = self.begin(&new, code, entry);
                self.comma(self.machine.cell(xt.body()));
                self.end(word);
            }
            Some(Primitive::Colon | Primitive::Variable | Primitive::Builds) | None => {
                let immediate = entry.immediate;
                self.open = Some(thread::Open::new(self.begin(
                    &new,
                    Primitive::Colon.code(),
                    entry,
                )));
                self.comma_pointer(xt.cell());
                self.compile(";");
                if immediate {
                    self.make_immediate();
                }
            }
            Some(primitive) => self.expose(&new, primitive, Some(entry)),
        }
    }

    pub(super) fn annotate(&self, entry: &mut Entry) {
        let after_name = self
            .machine
            .input()
            .place()
            .map_or(0, |place| usize::from(place.offset + place.length));
        entry.annotate(self.lines[0], &self.lines[1][after_name..]);
    }

    /// The bytes that lead to the newest words of the `CURRENT` vocabulary.
    pub(super) fn heads(&self) -> Vec<u8> {
        let bytes = self.machine.dictionary().chains() * CELL;
        (self.machine.memory()).bytes(self.machine.pointer(user::CURRENT), bytes)
    }

    /// Takes out of that vocabulary what has been defined since it had these `heads`.
    pub(super) fn unlink(&mut self, heads: &[u8]) {
        (self.machine).set_bytes(self.machine.pointer(user::CURRENT), heads);
    }

    pub(super) fn take_headed(&mut self, name: &str) -> bool {
        let private = std::mem::take(&mut self.next_is_private);
        !(private || self.private.take(name))
            && self.only.as_ref().is_none_or(|only| only.contains(name))
    }

    pub(super) fn begin_annotated(&mut self, name: &str, code: Cell, mut entry: Entry) -> Begun {
        self.annotate(&mut entry);
        self.begin(name, code, entry)
    }

    pub(super) fn begin(&mut self, name: &str, code: Cell, entry: Entry) -> Begun {
        let skipped = self.replaced.take(name);
        let headed = self.take_headed(name) && !skipped;
        if headed && self.aligned {
            let name_field = 1 + self.machine.cell(user::WIDTH).min(name.len() as Cell);
            self.allot((self.machine.here() + name_field).0 % 2);
        }
        let start = self.machine.here();
        if headed || self.names_private_words {
            let (heads, created) = (self.heads(), self.machine.create(name.as_bytes(), code));
            self.must(created);
            if !headed {
                self.unlink(&heads);
            }
        } else {
            self.comma(code);
            self.machine
                .provenance_mut()
                .define(Definition::bare(name, Xt(start)));
        }
        let laid = self.machine.provenance().definitions.last();
        let &Definition { header, xt, .. } = laid.expect("it has just been laid");
        let entry = Entry {
            name: name.to_owned(),
            immediate: false,
            ..entry
        };
        Begun {
            symbol: self.symbol(xt, entry),
            start,
            header: header.filter(|_| headed),
            skipped,
        }
    }

    pub(super) fn end(
        &mut self,
        Begun {
            mut symbol,
            start,
            header,
            skipped,
        }: Begun,
    ) {
        if skipped {
            self.machine.set_cell(user::DP, start.0);
            self.machine.provenance_mut().definitions.pop();
            self.machine
                .provenance_mut()
                .spans
                .pop_if(|span| span.start >= start);
            self.forward.retain(|&(_, cell)| cell < start);
            self.pointers.retain(|&cell| cell < start);
            self.newest = None;
            return;
        }
        let (name, vocabulary) = (
            symbol.entry.name.clone(),
            self.machine.pointer(user::CURRENT),
        );
        for (_, cell) in self.forward.extract_if(.., |(wanted, _)| *wanted == name) {
            self.machine.set_cell(cell, symbol.xt.cell());
        }
        if header.is_some() {
            let owner = self.machine.provenance().definition_at(vocabulary);
            symbol.entry.vocabulary = owner.map(|owner| owner.name.clone()).unwrap_or_default();
            symbol.entry.code_field = symbol.xt.0;
            self.pointers.insert(vocabulary);
            self.glossary.push(symbol.entry.clone());
        }
        if vocabulary == self.forth && names_double(&symbol.entry.effect) {
            self.amend(&name, |usage| usage.has_pairs = true);
        }
        self.newest = Some(((vocabulary, name.clone()), header));
        let (key, is_core) = ((vocabulary, name), symbol.is_core);
        let old = self.symbols.insert(key.clone(), symbol);
        if let Some(old) = old.filter(|old| old.is_core && !is_core && !self.later.has_begun()) {
            self.later.hidden.insert(key, old);
        }
    }

    /// Marks the word just defined. To the bootstrap itself it makes no difference.
    pub(super) fn make_immediate(&mut self) {
        let Some((key, header)) = self.newest.clone() else {
            return;
        };
        // Where there is a search order, no vocabulary is immediate.
        let is_vocabulary = self.machine.pointer(user::VOC_LINK) + CELL == self.machine.here();
        if is_vocabulary && self.machine.settings().layout.headers != Headers::Fig {
            return;
        }
        self.amend(&key.1, |usage| usage.is_immediate = true);
        self.symbols
            .get_mut(&key)
            .into_iter()
            .for_each(|symbol| symbol.entry.immediate = true);
        if let Some(NameField(header)) = header {
            self.machine
                .set_bytes(header, &[self.machine.byte(header) | IMMEDIATE]);
            self.glossary
                .last_mut()
                .into_iter()
                .for_each(|entry| entry.immediate = true);
        }
    }
}
