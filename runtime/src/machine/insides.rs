//! What a program does to the dialect's own words: patching them, and taking their errors.

use super::Machine;
use crate::engine::behaviour::Behaviour;
use crate::vm::layout::user;
use crate::vm::memory::Memory;
use crate::vm::patches::{Code, Insides, Judge};
use crate::{Cell, Fault, Primitive, Xt};

fn code(memory: &Memory, xt: Xt) -> Code {
    use Primitive::{Builds, Colon, Constant, User, Variable};
    match Behaviour::of(memory, xt) {
        Behaviour::Primitive(Colon | Constant | Variable | User | Builds) => Code::WithBody,
        Behaviour::Primitive(_) => Code::Primitive,
        Behaviour::Does(_) => Code::Elsewhere,
        Behaviour::MachineCode(_) => Code::Nonsense,
    }
}

impl Machine {
    pub fn set_insides(&mut self, insides: Insides) {
        insides.guard(&mut self.core.memory, &self.provenance);
        self.insides = insides;
    }

    /// Judges the stores into guarded bytes that have just been made.
    #[cold]
    pub(super) fn judge_patches(&mut self) {
        let mut judge = Judge {
            memory: &mut self.core.memory,
            provenance: &self.provenance,
            code,
            is_exit: |memory, xt| memory.cell(xt.0) == Primitive::Exit.code(),
        };
        if let Some(warning) = judge.rule() {
            self.reader().warn(&warning);
            self.tell_warnings();
        }
    }

    /// The fault with fig-FORTH's `number`. Error 0 and a program's own are about the text at `HERE`.
    pub(super) fn numbered_fault(&self, number: Cell) -> Fault {
        let (text, word) = (self.memory().counted(self.here()), self.input.word());
        let is_text = text.iter().all(|char| (b' '..=b'~').contains(char));
        let text = String::from_utf8_lossy(text.trim_ascii());
        // The interpreter turns a word into capitals to try it as a number.
        let is_other = is_text && !text.is_empty() && !text.eq_ignore_ascii_case(&word);
        match Fault::numbered(number, word) {
            Fault::Undefined(_) if is_other => Fault::Undefined(text.into()),
            Fault::Abort(message) if is_other => Fault::Abort(format!("{message}: `{text}`")),
            fault => fault,
        }
    }

    /// Hands `fault` to the dialect's `ERROR`, if it has a number there and the program has asked
    /// for errors: by a negative `WARNING`, or by a patch. Says whether it has.
    pub(super) fn divert(&mut self, fault: &Fault) -> bool {
        let Some((error, first_cell)) = self.insides.error else {
            return false;
        };
        if self.cell(user::WARNING) as i16 >= 0 && self.cell(error.body()) == first_cell {
            return false;
        }
        let number = match fault {
            Fault::StackUnderflow => 1,
            Fault::DictionaryFull => 2,
            Fault::StackOverflow => 7,
            _ => return false,
        };
        // `ERROR` raises these faults too, when the program's handler has declined them.
        let pending = self.core.registers.pending;
        if pending.is_some_and(|xt| self.cell(xt.0) == Primitive::Raise.code()) {
            return false;
        }
        if *fault == Fault::StackOverflow {
            self.core.data.clear();
        }
        self.core.registers.pending = Some(error);
        self.core.push(number).is_ok()
    }
}
