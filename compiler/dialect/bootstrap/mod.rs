//! The bootstrap, which builds a dialect's dictionary before there is a Forth to do it.
//!
//! It reads the same small language for every dialect, whatever that dialect's own `:` or `IF`
//! may mean. Outside a definition it runs words and pushes numbers (`12`, `$C0`, `'A'`), and knows:
//!
//! | Directive | Meaning |
//! |---|---|
//! | `INCLUDE file` | Read that file here. |
//! | `PRIMITIVES a b ...` | Give these primitives headers. Without one, only the bootstrap can name them. |
//! | `ALIAS new old` | Another name. A primitive's first header is the one that threads use. |
//! | `\|` | The next word is private: no search finds it. |
//! | `WITHOUT a b ...` | The next word of each name is private. |
//! | `ONLY a b ...`, `EVERY` | From the first `ONLY` to `EVERY`, words are private unless an `ONLY` names them. |
//! | `ALIGNED` | From here on, a word that has a header has its parameter field at an even address. |
//! | `REPLACE a b ...` | The next definition of each name is skipped, for a later one. |
//! | `: CONSTANT USER VARIABLE IMMEDIATE` | As usual. A variable starts at 0, and `USER` takes fig-FORTH's offset. |
//! | `{ ... }`, `ABOUT a b { ... }` | The [`attributes`] of the word just defined, or of these. |
//! | `PATCH-POINTS`, `BYPASSED`, `TAKES-FAULTS` | What a program may do with the dialect's [`insides`]. |
//! | `Z80-ORIGIN` | Takes the address of the boot area, where fig-FORTH's Z80 code finds `NEXT`. |
//! | `' name`, `CODE-OF name` | A word's execution token; a primitive's code. |
//!
//! A name that `WITHOUT` or `REPLACE` is given twice stands for its next two definitions.
//!
//! Inside a definition it runs only the directives of [`thread`], and compiles every other word,
//! immediate or not. A word that is not defined yet means the next definition of that name.
//!
//! After `NAME.fth` it reads `supplements/NAME.fth`, the dialect's [`later`] words.
//!
//! These sources ship with `forthc`, so a mistake in one is a panic, which any test meets.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use forthc_runtime::devices::board::bridge::NEXT;
use forthc_runtime::devices::board::processor::Z80_MARK;
use forthc_runtime::engine::behaviour::DOES_MARK;
use forthc_runtime::source::Origin;
use forthc_runtime::source::Source;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::dictionary::{MAX_ORDER, NameField};
use forthc_runtime::vm::layout::{self, Headers, user};
use forthc_runtime::vm::lexicon::Lexicon;
use forthc_runtime::vm::settings::BranchForm;
use forthc_runtime::{Addr, Cell, Machine, Primitive, Settings, Stop, Xt};

use super::{Dialect, Entry, SOURCES, System};

mod attributes;
mod insides;
mod later;
mod pieces;
mod slots;
mod symbols;
mod thread;

use symbols::{Begun, Requests, Symbol};

/// The vocabulary that every other leads to.
const ROOT: &str = "FORTH";

/// Builds the system whose source is `file`, less its extension. It must end by `limit`.
pub(super) fn build(dialect: Dialect, settings: Settings, file: &str, limit: Addr) -> System {
    let mut bootstrap = Bootstrap::new(dialect, settings);
    bootstrap.include(&format!("{file}.fth"));
    if bootstrap.machine.here() > limit {
        bootstrap.fail(format_args!("the system ends beyond {limit}"));
    }
    bootstrap.begin_supplement();
    bootstrap.include(&format!("supplements/{dialect}.fth"));
    bootstrap.finish()
}

struct Bootstrap {
    machine: Machine,
    /// By vocabulary, which is the address of its head cell, and name.
    symbols: HashMap<(Addr, String), Symbol>,
    forth: Addr,
    /// The execution token that threads use for each primitive.
    primitives: Vec<Xt>,
    exposed: HashSet<Primitive>,
    /// Cells that wait for a name to be defined.
    forward: Vec<(String, Addr)>,
    next_is_private: bool,
    private: Requests,
    only: Option<HashSet<String>>,
    aligned: bool,
    /// A private word gets a header that no vocabulary links to.
    names_private_words: bool,
    replaced: Requests,
    open: Option<thread::Open>,
    /// The key and the header of the word just defined, unless it was skipped.
    newest: Option<((Addr, String), Option<NameField>)>,
    glossary: Vec<Entry>,
    lexicon: Lexicon,
    /// The cells that have been given an address.
    pointers: BTreeSet<Addr>,
    later: later::Later,
    insides: insides::Declared,
    /// The file and the line being read.
    at: (usize, usize),
    /// The line above, and this line.
    lines: [&'static str; 2],
}

impl Bootstrap {
    fn new(dialect: Dialect, settings: Settings) -> Self {
        let mut machine = Machine::new(settings);
        if settings.z80.is_some() {
            machine.set_bytes(NEXT, &[Z80_MARK]);
        }
        if let layout::Layout {
            has_heap: true,
            ceiling,
            ..
        } = machine.settings().layout
        {
            machine.set_cell(user::FLOOR, ceiling.0);
        }
        let files = SOURCES
            .iter()
            .flat_map(|(name, text)| Source::from_text(name, text).files);
        machine.set_source(Arc::new(Source {
            files: files.collect(),
            steps: Vec::new(),
        }));
        let mut this = Self {
            machine,
            symbols: HashMap::new(),
            forth: Addr::default(),
            primitives: Vec::new(),
            exposed: HashSet::new(),
            forward: Vec::new(),
            next_is_private: false,
            private: Requests::default(),
            only: None,
            aligned: false,
            names_private_words: dialect.names_private_words(),
            replaced: Requests::default(),
            open: None,
            newest: None,
            glossary: Vec::new(),
            lexicon: Lexicon::default(),
            pointers: BTreeSet::new(),
            later: later::Later::default(),
            insides: insides::Declared::default(),
            at: (0, 0),
            lines: ["", ""],
        };
        if this.names_private_words {
            this.lay_slots();
        }
        this.lay_root_vocabulary();
        for &primitive in Primitive::ALL {
            let mut word = this.begin_private(primitive);
            // A dialect may wrap a primitive before the core, for the core and all else to use.
            word.symbol.is_core = false;
            this.primitives.push(word.symbol.xt);
            this.end(word);
        }
        this
    }

    /// Lays `FORTH`, which must hold its own header. The dialect gives it its behaviour.
    fn lay_root_vocabulary(&mut self) {
        let after_name = self.machine.here() + 1 + ROOT.len() as u16;
        let headers = self.machine.settings().layout.headers;
        // The vocabulary's place, and the end of the word: see `core/dictionary.fth`.
        let (before, after) = match headers {
            Headers::Hashed => (3, 5),
            _ => (4, 2),
        };
        self.forth = after_name + before * CELL;
        self.machine.set_cell(user::CURRENT, self.forth.0);
        (self.machine).set_cell(self.machine.dictionary().context(), self.forth.0);
        let entry = Entry {
            effect: "--".into(),
            summary: "Makes the main vocabulary the one searched first.".into(),
            ..Entry::default()
        };
        let word = self.begin(ROOT, Primitive::Builds.code(), entry);
        if headers != Headers::Hashed {
            self.machine.set_bytes(self.forth - CELL, &[0x81, 0xA0]);
        }
        self.allot(self.forth + after * CELL - self.machine.here());
        self.end(word);
        self.machine
            .set_cell(user::VOC_LINK, self.machine.here().0 - CELL);
        self.make_immediate();
    }

    fn fail(&self, message: impl std::fmt::Display) -> ! {
        panic!("{}:{}: {message}", SOURCES[self.at.0].0, self.at.1 + 1)
    }

    fn must<T, E: std::fmt::Debug>(&self, result: Result<T, E>) -> T {
        result.unwrap_or_else(|error| self.fail(format_args!("{error:?}")))
    }

    fn include(&mut self, name: &str) {
        let Some(file) = SOURCES.iter().position(|&(known, _)| known == name) else {
            self.fail(format_args!("{name} is not among the sources"))
        };
        for (line, text) in SOURCES[file].1.lines().enumerate() {
            (self.at, self.lines) = ((file, line), [self.lines[1], text]);
            if let Some(inner) = text.strip_prefix("INCLUDE ") {
                self.include(inner.trim());
                continue;
            }
            let entered = self.machine.enter_line(Origin::Line {
                file: file as u32,
                line: line as u32,
            });
            self.must(entered);
            while let Some(word) = self.next_word() {
                match word.as_str() {
                    "\\" => break,
                    "(" => drop(self.text_to(b')')),
                    _ if self.is_compiling() => self.compile(&word),
                    _ => self.interpret(&word),
                }
            }
        }
    }

    fn next_word(&mut self) -> Option<String> {
        let word = self.machine.parse_word();
        String::from_utf8(self.must(word))
            .ok()
            .filter(|word| !word.is_empty())
    }

    fn name(&mut self) -> String {
        self.next_word()
            .unwrap_or_else(|| self.fail("a name is missing"))
    }

    fn names(&mut self) -> Vec<String> {
        std::iter::from_fn(|| self.next_word()).collect()
    }

    fn text_to(&mut self, delimiter: u8) -> Vec<u8> {
        let text = self.machine.parse_to(delimiter);
        self.must(text)
    }

    fn push(&mut self, cell: Cell) {
        let pushed = self.machine.push(cell);
        self.must(pushed);
    }

    fn pop(&mut self) -> Cell {
        let popped = self.machine.pop();
        self.must(popped)
    }

    fn allot(&mut self, bytes: Cell) {
        let allotted = self.machine.allot(bytes);
        self.must(allotted);
    }

    fn comma(&mut self, cell: Cell) {
        self.machine.set_cell(self.machine.here(), cell);
        self.allot(CELL);
    }

    fn comma_pointer(&mut self, cell: Cell) {
        self.pointers.insert(self.machine.here());
        self.comma(cell);
    }

    fn interpret(&mut self, word: &str) {
        match word {
            "|" => self.next_is_private = true,
            "WITHOUT" | "REPLACE" => {
                let names = self.names();
                if word == "WITHOUT" {
                    &mut self.private
                } else {
                    &mut self.replaced
                }
                .add(names);
            }
            "ONLY" => {
                let names = self.names();
                self.only.get_or_insert_default().extend(names);
            }
            "EVERY" => self.only = None,
            "ALIGNED" => self.aligned = true,
            "PRIMITIVES" => self
                .names()
                .iter()
                .for_each(|name| self.expose(name, self.primitive_named(name), None)),
            "ALIAS" => self.alias(),
            ":" => {
                let name = self.name();
                let word = self.begin_annotated(&name, Primitive::Colon.code(), Entry::default());
                self.open = Some(thread::Open::new(word));
            }
            "]" => self.resume(),
            "CONSTANT" | "USER" | "VARIABLE" => {
                let (action, cell) = match word {
                    "CONSTANT" => (Primitive::Constant, self.pop()),
                    "USER" => {
                        let variable = layout::User(self.pop());
                        let addr = self.machine.memory().locate(variable);
                        (Primitive::User, addr - layout::USER_AREA)
                    }
                    _ => (Primitive::Variable, 0),
                };
                let name = self.name();
                let word = self.begin_annotated(&name, action.code(), Entry::default());
                self.comma(cell);
                self.end(word);
            }
            "IMMEDIATE" => self.make_immediate(),
            "{" => {
                let newest = self.newest.iter().map(|((_, name), _)| name.clone());
                self.declare(&Vec::from_iter(newest));
            }
            "Z80-ORIGIN" => {
                let origin = Addr(self.pop());
                self.machine.board_mut().set_origin(origin);
            }
            "ON-DEMAND" => self.later.is_own = true,
            "FOR-NUMBERS" => self.use_for_numbers(),
            "ABOUT" => self.about(),
            "PATCH-POINTS" | "BYPASSED" | "TAKES-FAULTS" => self.declare_insides(word),
            "'" => {
                let name = self.name();
                self.push(self.known(&name).xt.cell());
            }
            _ => match self.lookup(word) {
                Some(symbol) => self.execute(symbol.xt),
                None => {
                    let number = self
                        .number(word)
                        .unwrap_or_else(|| self.fail(format_args!("{word} is undefined")));
                    self.push(number);
                }
            },
        }
    }

    /// Runs a word, which may define another.
    fn execute(&mut self, xt: Xt) {
        let (here, heads) = (self.machine.here(), self.heads());
        self.machine.begin(xt);
        let stop = self.machine.run();
        if stop != Stop::Returned {
            self.fail(format_args!("{stop:?}"));
        }
        let Some(new) = self
            .machine
            .provenance()
            .definitions
            .last()
            .filter(|new| new.start >= here)
            .cloned()
        else {
            return;
        };
        let headed = self.take_headed(&new.name);
        if !headed {
            self.unlink(&heads);
        }
        let mut entry = Entry {
            name: new.name,
            ..Entry::default()
        };
        self.annotate(&mut entry);
        self.end(Begun {
            symbol: self.symbol(new.xt, entry),
            start: new.start,
            header: new.header.filter(|_| headed),
            skipped: false,
        });
    }

    /// A number, or the name of a fact about this machine.
    fn number(&mut self, word: &str) -> Option<Cell> {
        let settings = self.machine.settings();
        match word.as_bytes() {
            [b'\'', char, b'\''] => Some((*char).into()),
            [b'$', _, ..] => Cell::from_str_radix(&word[1..], 16).ok(),
            b"CODE-OF" => {
                let name = self.name();
                Some(self.primitive_named(&name).code())
            }
            b"#OFFSET-BRANCHES" => Some((settings.branches == BranchForm::Offset).into()),
            b"#Z80" => Some(settings.z80.is_some().into()),
            b"#DOES-MARK" => Some(DOES_MARK.into()),
            b"#USER-AREA" => Some(layout::USER_AREA.0),
            b"#DISPLAY" => Some(layout::DISPLAY.0),
            b"#RAM-DISK" => Some(layout::HIGH_MEMORY.0),
            b"#BUFFER-AREA" => Some(settings.layout.buffer_area().0),
            b"#CEILING" => Some(settings.layout.ceiling.0),
            b"#DATA-CELLS" => Some(settings.layout.data_cells),
            b"#RETURN-CELLS" => Some(settings.layout.return_cells),
            b"#MAX-ORDER" => Some(MAX_ORDER),
            b"#BUFFERS" => Some(settings.layout.buffers),
            _ => word.parse::<i32>().ok().map(|number| number as Cell),
        }
    }

    /// Fails if the source so far has left anything undone.
    fn check_complete(&self) {
        if let Some((name, _)) = self.forward.first() {
            self.fail(format_args!("{name} is used and never defined"));
        }
        if self.machine.stacks()[0].depth() != 0 {
            self.fail(format_args!("{:?} is on the stack", self.machine.stack()));
        }
    }

    /// The machine that programs start with.
    fn close_system(&self) -> Machine {
        self.check_complete();
        let mut machine = self.machine.freeze().thaw();
        let end = machine.here();
        machine.set_quit(Some(self.known("QUIT").xt));
        let provenance = machine.provenance_mut();
        provenance.system_end = end;
        (provenance.definitions.iter_mut()).for_each(|definition| definition.place = None);
        machine.set_insides(self.insides());
        machine
    }
}
