//! The supplement: the later words, which are supplied to a program that lacks them.
//!
//! They are written once for all dialects, so a name in them has its meaning in `core/`, even if
//! the dialect has since given it another. In a definition, `OWN name` compiles the dialect's.
//! `FOR-NUMBERS` makes the word just defined the one that deals with numbers of later forms.
//!
//! After `ON-DEMAND`, they are words of the dialect's own, and names keep the dialect's meanings.

use std::collections::HashMap;
use std::sync::Arc;

use forthc_runtime::vm::lexicon::Lexicon;
use forthc_runtime::{Addr, Machine, Xt};

use super::symbols::Symbol;
use super::{Bootstrap, Entry, ROOT, System};

#[derive(Default)]
pub(super) struct Later {
    /// Until the supplement, the core's words whose names the dialect has taken. From then on, the
    /// dialect's words of those names.
    pub hidden: HashMap<(Addr, String), Symbol>,
    pub for_numbers: Option<Xt>,
    pub is_own: bool,
    /// The dialect as it stood before the supplement.
    system: Option<(Machine, Vec<Entry>, Lexicon)>,
}

impl Later {
    pub fn has_begun(&self) -> bool {
        self.system.is_some()
    }
}

impl Bootstrap {
    pub(super) fn begin_supplement(&mut self) {
        let glossary = std::mem::take(&mut self.glossary);
        self.later.system = Some((self.close_system(), glossary, self.lexicon.clone()));
        self.later.hidden.retain(|_, _| !self.later.is_own);
        for (key, hidden) in &mut self.later.hidden {
            if let Some(visible) = self.symbols.get_mut(key) {
                std::mem::swap(hidden, visible);
            }
        }
        (self.private, self.replaced) = Default::default();
    }

    pub(super) fn use_for_numbers(&mut self) {
        self.later.for_numbers = self.glossary.pop().map(|entry| Xt(entry.code_field));
    }

    /// The dialect's own word of this name.
    pub(super) fn own(&self, name: &str) -> Xt {
        let hidden = self.later.hidden.get(&(self.forth, name.to_owned()));
        hidden.map_or_else(|| self.known(name).xt, |symbol| symbol.xt)
    }

    pub(super) fn finish(mut self) -> System {
        self.check_complete();
        let system = self.later.system.take();
        let (mut machine, mut glossary, lexicon) = system.expect("the supplement has begun");
        // What the dialect has already is not offered, though other later words may be made of it.
        let main = || glossary.iter().filter(|entry| entry.vocabulary == ROOT);
        let mut supplied = std::mem::take(&mut self.glossary);
        supplied.retain(|it| it.vocabulary != ROOT || main().all(|own| own.name != it.name));
        main().for_each(|own| self.lexicon.declare(&own.name, lexicon.usage(&own.name)));

        let supplement = self.cut(machine.here(), &supplied);
        machine.supply_mut().offer(supplement);
        if self.later.is_own {
            glossary.append(&mut supplied);
        }
        machine.provenance_mut().lexicon = Arc::new(self.lexicon);
        System {
            lexicon: Arc::clone(&machine.provenance().lexicon),
            image: machine.freeze(),
            glossary,
            supplied,
        }
    }
}
