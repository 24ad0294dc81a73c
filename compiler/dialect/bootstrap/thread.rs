//! The bootstrap's colon compiler.
//!
//! Its directives are `; IF ELSE THEN BEGIN UNTIL AGAIN WHILE REPEAT DO ?DO LOOP +LOOP [ ] LITERAL [']
//! [COMPILE] RECURSE DOES> ."`, and `FAIL"` and `WARN"`, which raise a fault or a warning with their
//! text. `[COMPILE]` is how to compile the dialect's own word of one of these names.

use forthc_runtime::engine::behaviour::DOES_MARK;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::provenance::Span;
use forthc_runtime::vm::settings::{BranchForm, LoopRule};
use forthc_runtime::{Addr, Cell, Primitive};

use super::{Begun, Bootstrap};

/// The colon definition being compiled.
pub(super) struct Open {
    word: Begun,
    /// Branch operands to fill in, and places to branch back to.
    marks: Vec<Addr>,
    suspended: bool,
}

impl Open {
    pub fn new(word: Begun) -> Self {
        Self {
            word,
            marks: Vec::new(),
            suspended: false,
        }
    }
}

impl Bootstrap {
    pub(super) fn is_compiling(&self) -> bool {
        self.open.as_ref().is_some_and(|open| !open.suspended)
    }

    pub(super) fn resume(&mut self) {
        self.definition().suspended = false;
    }

    fn definition(&mut self) -> &mut Open {
        self.open.as_mut().expect("a definition is open")
    }

    pub(super) fn compile(&mut self, word: &str) {
        match word {
            ";" => self.close(),
            "IF" | "WHILE" => self.branch_ahead(Primitive::BranchIfZero),
            "ELSE" => {
                let condition = self.take_mark();
                self.branch_ahead(Primitive::Branch);
                self.land(condition);
            }
            "THEN" => {
                let branch = self.take_mark();
                self.land(branch);
            }
            "BEGIN" => self.mark(),
            "UNTIL" => self.branch_back(Primitive::BranchIfZero),
            "AGAIN" => self.branch_back(Primitive::Branch),
            "REPEAT" => {
                let way_out = self.take_mark();
                self.branch_back(Primitive::Branch);
                self.land(way_out);
            }
            "DO" => {
                match self.has_loop_exits() {
                    true => self.branch_ahead(Primitive::Do),
                    false => self.primitive(Primitive::Do),
                }
                self.mark();
            }
            "?DO" => {
                self.branch_ahead(Primitive::DoUnlessEqual);
                self.mark();
            }
            "LOOP" => self.close_loop(Primitive::Loop),
            "+LOOP" => self.close_loop(Primitive::PlusLoop),
            "[" => self.definition().suspended = true,
            "LITERAL" => {
                let cell = self.pop();
                self.literal(cell);
            }
            "[']" | "[COMPILE]" => {
                if word == "[']" {
                    self.primitive(Primitive::Literal);
                }
                let name = self.name();
                self.call(&name);
            }
            "RECURSE" => {
                let own = self.definition().word.symbol.xt;
                self.comma_pointer(own.cell());
            }
            "OWN" => {
                let name = self.name();
                self.comma_pointer(self.own(&name).cell());
            }
            "DOES>" => {
                self.call("(DOES>)");
                if Primitive::from_code(self.machine.here().0).is_some() {
                    self.fail("this address is a primitive's code: define the word later");
                }
                self.bytes(&[DOES_MARK]);
            }
            ".\"" => self.string("(.\")"),
            "FAIL\"" => self.string("(FAIL\")"),
            "WARN\"" => self.string("(WARN\")"),
            _ if self.lookup(word).is_some() => self.call(word),
            _ => match self.number(word) {
                Some(number) => self.literal(number),
                None => self.call(word),
            },
        }
    }

    fn close(&mut self) {
        self.primitive(Primitive::Exit);
        let Some(Open { word, .. }) = self.open.take().filter(|open| open.marks.is_empty()) else {
            self.fail("a control structure is open")
        };
        let (start, end) = (word.symbol.xt.body(), self.machine.here());
        self.machine.provenance_mut().spans.push(Span {
            start,
            end,
            threaded: true,
            place: None,
        });
        self.end(word);
    }

    fn call(&mut self, name: &str) {
        let xt = self.lookup(name).map(|symbol| symbol.xt.cell());
        if xt.is_none() {
            self.forward.push((name.to_owned(), self.machine.here()));
        }
        self.comma_pointer(xt.unwrap_or(0));
    }

    fn primitive(&mut self, primitive: Primitive) {
        self.comma_pointer(self.primitives[primitive as usize].cell());
    }

    fn literal(&mut self, cell: Cell) {
        self.primitive(Primitive::Literal);
        self.comma(cell);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.machine.set_bytes(self.machine.here(), bytes);
        self.allot(bytes.len() as Cell);
    }

    fn string(&mut self, reader: &str) {
        self.call(reader);
        let text = self.text_to(b'"');
        self.bytes(&[text.len() as u8]);
        self.bytes(&text);
    }

    fn mark(&mut self) {
        let here = self.machine.here();
        self.definition().marks.push(here);
    }

    fn take_mark(&mut self) -> Addr {
        let mark = self.definition().marks.pop();
        mark.unwrap_or_else(|| self.fail("no control structure is open"))
    }

    fn branch_ahead(&mut self, branch: Primitive) {
        self.primitive(branch);
        self.mark();
        self.allot(CELL);
    }

    fn land(&mut self, operand: Addr) {
        self.aim(operand, self.machine.here());
    }

    fn branch_back(&mut self, branch: Primitive) {
        let target = self.take_mark();
        self.primitive(branch);
        self.aim(self.machine.here(), target);
        self.allot(CELL);
    }

    fn has_loop_exits(&self) -> bool {
        self.machine.settings().loops == LoopRule::Crossing
    }

    fn close_loop(&mut self, closer: Primitive) {
        self.branch_back(closer);
        if self.has_loop_exits() {
            let exit = self.take_mark();
            self.land(exit);
        }
    }

    fn aim(&mut self, operand: Addr, target: Addr) {
        let form = self.machine.settings().branches;
        (self.machine).set_cell(operand, form.operand(operand, target));
        if form == BranchForm::Address {
            self.pointers.insert(operand);
        }
    }
}
