//! Reading the image as code. Every byte that is read becomes an assumption.

use forthc_runtime::engine::primitives::DOES_MARK;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{DICTIONARY, USER_AREA};
use forthc_runtime::{Addr, Cell, Machine, Primitive, Xt};

use super::habits::Habits;
use super::survey::{Survey, thread_of};

#[derive(Clone, Copy)]
pub(super) struct Code<'m> {
    pub machine: &'m Machine,
    pub survey: &'m Survey,
    pub habits: &'m Habits,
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
    pub fn runs(mut self) -> Vec<(Addr, u16)> {
        self.0.sort_unstable();
        self.0.dedup();
        let runs = self.0.chunk_by(|&a, &b| b - a == 1);
        runs.map(|run| (run[0], run.len() as u16)).collect()
    }
}

impl Code<'_> {
    pub fn in_dictionary(&self, addr: Addr) -> bool {
        (DICTIONARY..self.machine.here()).contains(&addr)
    }

    /// Whether the program wrote this itself.
    pub fn is_own(&self, addr: Addr) -> bool {
        addr >= self.machine.provenance.system_end
    }

    fn assume(&self, addr: Addr, count: u16, assumptions: &mut Assumptions) -> Option<()> {
        let is_steady = |addr| self.in_dictionary(addr) && !self.habits.patches(addr);
        let steady = addr.span(count).all(is_steady);
        steady.then(|| assumptions.0.extend(addr.span(count)))
    }

    /// The byte at `addr`, unless it is likely to change.
    pub fn byte(&self, addr: Addr, assumptions: &mut Assumptions) -> Option<u8> {
        self.assume(addr, 1, assumptions)?;
        Some(self.machine.byte(addr))
    }

    /// The cell at `addr`, unless it is likely to change.
    pub fn cell(&self, addr: Addr, assumptions: &mut Assumptions) -> Option<Cell> {
        self.assume(addr, CELL, assumptions)?;
        Some(self.machine.cell(addr))
    }

    pub fn action(&self, xt: Xt, assumptions: &mut Assumptions) -> Action {
        let code = self.machine.pointer(xt.0);
        let is_word = Primitive::from_code(code.0).is_some()
            || self.machine.byte(code) == DOES_MARK
            || code == xt.body()
            || self.machine.provenance.definition_of(xt).is_some();
        match is_word && self.in_dictionary(xt.0) {
            true => self
                .steady_action(xt, assumptions)
                .unwrap_or(Action::Unknown),
            false => Action::Nonsense,
        }
    }

    fn steady_action(&self, xt: Xt, assumptions: &mut Assumptions) -> Option<Action> {
        let (code, body) = (Addr(self.cell(xt.0, assumptions)?), xt.body());
        Some(match Primitive::from_code(code.0) {
            Some(Primitive::Colon) => Action::Call(body, None),
            Some(Primitive::Variable) => Action::Push(body.0),
            Some(Primitive::Constant) => self
                .cell(body, assumptions)
                .map_or(Action::Fetch(body), Action::Push),
            Some(Primitive::User) => Action::Push((USER_AREA + self.cell(body, assumptions)?).0),
            Some(Primitive::Builds) => {
                Action::Call(Addr(self.cell(body, assumptions)?), Some(body + CELL))
            }
            Some(primitive) => Action::Primitive(primitive),
            None if thread_of(self.machine, xt).is_some() => {
                self.byte(code, assumptions)?;
                Action::Call(code + 1, Some(body))
            }
            None => Action::MachineCode,
        })
    }
}
