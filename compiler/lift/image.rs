//! Reading the dictionary as code. Every byte that is read becomes an assumption.

use std::ops::Range;

use forthc_runtime::engine::behaviour::DOES_MARK;
use forthc_runtime::vm::barrier;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{DICTIONARY, USER_AREA};
use forthc_runtime::{Addr, Cell, Machine, Primitive, Xt};

use super::Input;
use super::facts::{Facts, Prescan};
use crate::graph::Width;
use crate::threads::thread_of;

/// A machine's memory, and all that is known or guessed of it.
#[derive(Clone, Copy)]
pub(super) struct Image<'m> {
    pub machine: &'m Machine,
    pub input: &'m Input<'m>,
    pub prescan: &'m Prescan,
    pub facts: &'m Facts,
}

/// What running a word comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Primitive(Primitive),
    Push(Cell),
    /// A constant that the program changes.
    Fetch(Addr),
    /// Runs a thread, after pushing an address if the word was made with `DOES>`.
    Call(Addr, Option<Addr>),
    MachineCode,
    /// The program changes what the word does.
    Unknown,
    /// There is no word there, so what was read is probably no thread.
    Nonsense,
}

/// The bytes that a function is compiled from.
#[derive(Default)]
pub(super) struct Assumptions(Vec<Addr>);

impl Assumptions {
    /// As starts and counts.
    pub fn spans(mut self) -> Vec<(Addr, u16)> {
        self.0.sort_unstable();
        self.0.dedup();
        let spans = self.0.chunk_by(|&a, &b| b - a == 1);
        spans.map(|span| (span[0], span.len() as u16)).collect()
    }
}

pub(super) fn in_dictionary(machine: &Machine, addr: Addr) -> bool {
    (DICTIONARY..machine.here()).contains(&addr) || machine.provenance().supplied.at(addr).is_some()
}

impl Image<'_> {
    pub fn in_dictionary(&self, addr: Addr) -> bool {
        in_dictionary(self.machine, addr)
    }

    /// Whether the program wrote this itself.
    pub fn is_own(&self, addr: Addr) -> bool {
        self.machine.provenance().is_own(addr)
    }

    /// Which of `marks` an access may meet, at an address that is a constant or unknown. What the
    /// compiler marks allows for constant addresses.
    pub fn may_meet(&self, marks: u8, width: Width, addr: Option<Addr>) -> u8 {
        addr.map_or(marks, |addr| {
            let map = &self.machine.memory().barrier().all()[addr.index()..];
            let met = map[..width.bytes() as usize].iter();
            met.fold(0, |all, byte| all | byte) & marks & !barrier::OF_NATIVE_CODE
        })
    }

    pub fn cell_width(&self) -> Width {
        Width::Cell(self.machine.settings().byte_order)
    }

    fn assume(&self, addr: Addr, count: u16, assumptions: &mut Assumptions) -> Option<()> {
        let is_steady = |addr| self.in_dictionary(addr) && !self.facts.is_patched(addr);
        let steady = addr.span(count).all(is_steady);
        steady.then(|| assumptions.0.extend(addr.span(count)))
    }

    /// The byte or the cell at `addr`, unless it is likely to change.
    pub fn read(&self, width: Width, addr: Addr, assumptions: &mut Assumptions) -> Option<Cell> {
        self.assume(addr, width.bytes() as u16, assumptions)?;
        Some(match width {
            Width::Byte => self.machine.byte(addr).into(),
            Width::Cell(_) => self.machine.cell(addr),
        })
    }

    /// The cell at `addr`, unless it is likely to change.
    pub fn cell(&self, addr: Addr, assumptions: &mut Assumptions) -> Option<Cell> {
        self.read(self.cell_width(), addr, assumptions)
    }

    /// Whether the data at `addr` is worth taking for a constant, in a fetch by the cell `at`.
    pub fn is_read_only(&self, addr: Addr, at: Addr) -> bool {
        let may_fold = self.input.speculates && !self.facts.is_open && !self.facts.escapes(addr);
        self.tests_for_patch(addr, at)
            || may_fold && self.prescan.references.only_read(self.machine, addr, at)
    }

    /// Whether the cell `at` is the dialect's, and reads one of its own threads or code fields.
    fn tests_for_patch(&self, addr: Addr, at: Addr) -> bool {
        let provenance = self.machine.provenance();
        let is_code = provenance.is_threaded(addr) || provenance.definition_of(Xt(addr)).is_some();
        is_code && !self.is_own(addr) && !self.is_own(at)
    }

    /// Takes `table` for constant, if nothing seems to write it.
    pub fn assume_table(&self, table: Range<Addr>, assumptions: &mut Assumptions) -> Option<()> {
        let bytes = table.end - table.start;
        let is_written = table.start.span(bytes).any(|addr| self.facts.escapes(addr))
            || (self.prescan.references).may_lead_into(table.clone(), &self.prescan.unread);
        let may_fold = self.input.speculates && !self.facts.is_open && !is_written;
        may_fold.then(|| self.assume(table.start, bytes, assumptions))?
    }

    pub fn action(&self, xt: Xt, assumptions: &mut Assumptions) -> Action {
        let code = self.machine.pointer(xt.0);
        let is_word = Primitive::from_code(code.0).is_some()
            || self.machine.byte(code) == DOES_MARK
            || code == xt.body()
            || self.machine.provenance().definition_of(xt).is_some();
        match is_word && self.in_dictionary(xt.0) {
            true => (self.steady_action(xt, assumptions)).unwrap_or(Action::Unknown),
            false => Action::Nonsense,
        }
    }

    fn steady_action(&self, xt: Xt, assumptions: &mut Assumptions) -> Option<Action> {
        let (code, body) = (Addr(self.cell(xt.0, assumptions)?), xt.body());
        Some(match Primitive::from_code(code.0) {
            Some(Primitive::Colon) => Action::Call(body, None),
            Some(Primitive::Variable) => Action::Push(body.0),
            Some(Primitive::Constant) => {
                (self.cell(body, assumptions)).map_or(Action::Fetch(body), Action::Push)
            }
            Some(Primitive::User) => Action::Push((USER_AREA + self.cell(body, assumptions)?).0),
            Some(Primitive::Builds) => {
                Action::Call(Addr(self.cell(body, assumptions)?), Some(body + CELL))
            }
            Some(primitive) => Action::Primitive(primitive),
            None if thread_of(self.machine, xt).is_some() => {
                self.assume(code, 1, assumptions)?;
                Action::Call(code + 1, Some(body))
            }
            None => Action::MachineCode,
        })
    }
}
