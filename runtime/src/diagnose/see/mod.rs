//! `SEE`: a word as it now stands in memory, told in Forth.
//!
//! It reads the image rather than the source, so it shows patches, and the dialect's own words too.
//! Numbers are in the present base, and machine code is in hexadecimal.

use std::collections::BTreeSet;

use super::Inspector;
use crate::devices::board::processor;
use crate::engine::behaviour::Behaviour;
use crate::vm::dictionary::IMMEDIATE;
use crate::vm::layout::user;
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::vm::settings::Settings;
use crate::{Addr, Cell, Primitive, Xt};

mod outline;
mod thread;

use outline::Outline;

impl Inspector<'_> {
    /// What `SEE` prints for `xt`.
    pub fn see(&self, xt: Xt) -> String {
        let viewer = Viewer {
            memory: &self.core.memory,
            provenance: self.text.provenance,
            settings: &self.core.settings,
        };
        viewer.word(xt)
    }
}

#[derive(Clone, Copy)]
struct Viewer<'m> {
    memory: &'m Memory,
    provenance: &'m Provenance,
    settings: &'m Settings,
}

impl Viewer<'_> {
    fn word(self, xt: Xt) -> String {
        let name = self.name(xt).unwrap_or_else(|| self.unsigned(xt.cell()));
        let (code, first) = (self.memory.cell(xt.0), self.memory.cell(xt.body()));
        let mut text = match Primitive::from_code(code) {
            Some(Primitive::Colon) => self.definition(format!(": {name}"), xt.body()),
            Some(Primitive::Constant) => format!("{} CONSTANT {name}", self.signed(first)),
            Some(Primitive::Variable) => {
                format!("{name} is data, whose first cell is {}", self.signed(first))
            }
            Some(Primitive::User) => {
                format!("{name} is the user variable at byte {}", self.signed(first))
            }
            Some(Primitive::Builds) => self.child(&name, Addr(first)),
            Some(primitive) => {
                let about = primitive.describe();
                let effect = [about.takes, &["--"], about.gives].concat().join(" ");
                format!(
                    "{name} ( {effect} ) is a primitive. {}",
                    about.summary.trim()
                )
            }
            None if let Behaviour::Does(thread) = Behaviour::of(self.memory, xt) => {
                self.child(&name, thread)
            }
            None => format!("CODE {name}{}", self.machine_code(Addr(code))),
        };
        if self.is_immediate(xt) {
            text += if text.ends_with(';') { " " } else { "\n" };
            text += "IMMEDIATE";
        }
        text + "\n"
    }

    /// A word that runs the part of its defining word that starts at `thread`.
    fn child(self, name: &str, thread: Addr) -> String {
        let parent = self.provenance.definition_at(thread);
        let parent = parent.map_or("a defining word", |parent| &parent.name);
        let behaviour = self.definition("DOES>".into(), thread);
        format!("{name} is made by {parent}\n{behaviour}")
    }

    fn definition(self, heading: String, thread: Addr) -> String {
        let (steps, code) = self.thread(thread);
        let code = code.map(|code| self.machine_code(code));
        Outline::of(heading, &steps) + &code.unwrap_or_default()
    }

    /// The instructions that can be reached going forward from `start`, each after a line break.
    fn machine_code(self, start: Addr) -> String {
        let (mut text, end) = (String::new(), self.end_of(start));
        let Ok(processor) = processor::of(self.settings) else {
            return text;
        };
        let width = if self.settings.z80.is_some() { 12 } else { 9 };
        let mut ahead = BTreeSet::from([start]);
        while let Some(at) = ahead.pop_first().filter(|&at| at < end) {
            let instruction = processor.disassemble(self.memory, at);
            let bytes = self.memory.bytes(at, instruction.length);
            let bytes: String = bytes.iter().map(|byte| format!("{byte:02X} ")).collect();
            text += &format!("\n  {:04X}  {bytes:width$} {}", at.0, instruction.text);
            let next = instruction.goes_on.then(|| at + instruction.length);
            let reached = next.into_iter().chain(instruction.target);
            ahead.extend(reached.filter(|&later| later > at));
        }
        text
    }

    /// Where the definition that holds `addr` must have ended.
    fn end_of(self, addr: Addr) -> Addr {
        let here = Some(self.memory.pointer(user::DP)).filter(|&here| here > addr);
        let end = self.provenance.definition_end(addr).or(here);
        end.unwrap_or(Addr(addr.0.saturating_add(256)))
    }

    fn name(self, xt: Xt) -> Option<String> {
        let definition = self.provenance.definition_of(xt)?;
        Some(definition.name.clone())
    }

    fn is_immediate(self, xt: Xt) -> bool {
        let definition = self.provenance.definition_of(xt);
        definition.is_some_and(|word| word.has(IMMEDIATE, self.memory))
    }

    fn unsigned(self, cell: Cell) -> String {
        let base = Some(self.memory.cell(user::BASE)).filter(|base| (2..=36).contains(base));
        let base = u32::from(base.unwrap_or(10));
        let rests = std::iter::successors(Some(u32::from(cell)), |rest| {
            Some(rest / base).filter(|&rest| rest != 0)
        });
        let digits: Vec<char> = rests
            .filter_map(|rest| char::from_digit(rest % base, base))
            .collect();
        digits.iter().rev().map(char::to_ascii_uppercase).collect()
    }

    fn signed(self, cell: Cell) -> String {
        let sign = if (cell as i16) < 0 { "-" } else { "" };
        format!("{sign}{}", self.unsigned((cell as i16).unsigned_abs()))
    }
}
