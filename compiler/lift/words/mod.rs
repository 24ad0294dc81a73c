//! One step of the abstract interpreter: the counterpart of the inner interpreter's `perform`.

use forthc_runtime::engine::primitives::Sort;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::settings::LoopRule;
use forthc_runtime::{Addr, Primitive, Xt};

use super::builder::MAX_HELD;
use super::facts::{STACK_BASES, features_of};
use super::image::Action;
use super::plan::{Lift, Retry};
use super::walk::{Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Extension, Feature, Obstacle, Op, Side, Value, Width};
use crate::threads::primitive_at;

mod branches;
mod calls;
mod execute;
mod fallback;
mod frames;
mod loops;
mod memory;
mod recursion;
mod services;

/// The cells of a stack that stay values, when there are too many for all to.
const KEPT_OF_MANY: usize = 8;

impl Lifter<'_, '_> {
    /// Makes the word at the path's `ip` the one that frame states lead back to.
    pub(super) fn begin_word(&mut self) {
        let path = &mut self.build.path;
        path.at = path.ip;
        path.taken.clear();
        // An instruction is credited to the innermost word that the program itself wrote.
        let callers = path.callers().rev().map(|next| next - CELL);
        let own = ([path.at].into_iter().chain(callers)).find(|&addr| self.image.is_own(addr));
        self.build.function.origin = own.unwrap_or(path.at);
    }

    pub(super) fn step(&mut self) -> Lift<Next> {
        self.summary.steps += 1;
        self.begin_word();
        self.note_step();
        for side in Side::BOTH {
            if self.build.path[side].slots.len() > MAX_HELD {
                self.be_general(Obstacle::TooManyCells)?;
                self.build.flush(side, KEPT_OF_MANY);
            }
        }
        self.build.check_room();
        let at = self.build.path.at;
        self.build.path.ip += CELL;
        if self.is_tolerant()
            && let Some(next) = self.run_tolerantly()?
        {
            return Ok(next);
        }
        match self.image.cell(at, &mut self.found.assumptions) {
            Some(xt) => self.perform(Xt::from_cell(xt)),
            None if self.image.in_dictionary(at) => {
                self.be_general(Obstacle::Patched)?;
                let xt = self.read_cell(at);
                self.execute(xt)
            }
            None => self.abandon_nonsense(),
        }
    }

    fn abandon_nonsense(&mut self) -> Lift<Next> {
        match self.summary.steps == 1 && !self.image.facts.is_patched(self.build.path.at) {
            true => Err(Obstacle::NoThread.into()),
            false => Ok(self.abandon()),
        }
    }

    fn perform(&mut self, xt: Xt) -> Lift<Next> {
        let value = match self.image.action(xt, &mut self.found.assumptions) {
            Action::Push(cell) => {
                if STACK_BASES.contains(&Addr(cell)) && !self.resets_stack() {
                    self.expose(Primitive::Fetch)?;
                }
                self.build.cell(cell)
            }
            Action::Fetch(addr) => self.read_cell(addr),
            Action::Primitive(primitive) => return self.primitive(primitive, xt),
            Action::Call(thread, pushed) => return self.call_thread(thread, pushed, false),
            Action::MachineCode => return self.machine_code(xt),
            Action::Nonsense => return self.abandon_nonsense(),
            Action::Unknown => {
                self.be_general(Obstacle::Patched)?;
                let xt = self.build.cell(xt.cell());
                return self.execute_unknown(xt);
            }
        };
        self.build.push(value);
        Ok(Next::GoOn)
    }

    /// Whether the next two words only fetch an address and make it a stack's top.
    fn resets_stack(&self) -> bool {
        use Primitive::{Fetch, SetDataPointer, SetReturnPointer};
        let next =
            [0, CELL].map(|bytes| primitive_at(self.image.machine, self.build.path.ip + bytes));
        matches!(next, [Some(Fetch), Some(SetDataPointer | SetReturnPointer)])
    }

    pub(super) fn note_feature(&mut self, feature: Feature) {
        self.notes
            .features
            .note(feature, self.build.function.origin);
    }

    fn primitive(&mut self, primitive: Primitive, xt: Xt) -> Lift<Next> {
        for &feature in features_of(self.image.machine, primitive) {
            self.note_feature(feature);
        }
        match primitive.describe().sort {
            Sort::Computed => self.build.compute(primitive).map(|()| Next::GoOn),
            Sort::Threaded => self.threaded(primitive),
            Sort::Service => self.serve(primitive, xt),
        }
    }

    fn threaded(&mut self, primitive: Primitive) -> Lift<Next> {
        let (cell, build) = (self.image.cell_width(), &mut self.build);
        match primitive {
            Primitive::Literal => {
                let operand = build.path.ip;
                build.path.ip += CELL;
                let literal = (!self.is_tolerant())
                    .then(|| self.image.cell(operand, &mut self.found.assumptions));
                let value = match literal.flatten() {
                    Some(literal) => self.build.cell(literal),
                    None => self.read_cell(operand),
                };
                self.build.push(value);
            }
            Primitive::Branch | Primitive::BranchIfZero | Primitive::Loop | Primitive::PlusLoop => {
                return self.branch(primitive);
            }
            Primitive::Do if build.settings.loops != LoopRule::Crossing => self.start_loop(None)?,
            Primitive::Do | Primitive::DoUnlessEqual => return self.branch(primitive),
            Primitive::Leave => return self.leave(),
            Primitive::OuterIndex => self.copy_return(self.build.settings.loops.cells().into())?,
            Primitive::FetchLocal | Primitive::StoreLocal | Primitive::DropLocals => {
                return self.access_locals(primitive);
            }
            Primitive::Catch => self.lay_catch_frame()?,
            Primitive::ToReturn => {
                let [slot] = build.pop(Data)?;
                build.push_slot(Return, slot);
            }
            Primitive::FromReturn => {
                let [slot] = build.pop(Return)?;
                build.push_slot(Data, slot);
            }
            Primitive::CopyReturn => self.copy_return(0)?,
            Primitive::Exit => return self.exit_thread(),
            Primitive::Execute => {
                let xt = build.take()?;
                return self.execute(xt);
            }
            Primitive::Fetch => self.fetch(cell)?,
            Primitive::FetchByte => self.fetch(Width::Byte)?,
            Primitive::Store | Primitive::AddStore => return self.store(primitive, cell),
            Primitive::StoreByte => return self.store(primitive, Width::Byte),
            Primitive::Pick | Primitive::Roll => return self.pick_or_roll(primitive),
            Primitive::Depth => {
                let depth = self.depth(primitive)?;
                self.build.push(depth);
            }
            Primitive::DataPointer => self.push_pointer(primitive, Data)?,
            Primitive::ReturnPointer => self.push_pointer(primitive, Return)?,
            _ => unreachable!("a word's action stands for {primitive:?}"),
        }
        Ok(Next::GoOn)
    }

    /// The cells on the data stack, which `primitive` needs to know.
    fn depth(&mut self, primitive: Primitive) -> Lift<Value> {
        self.be_general(Obstacle::Dynamic(primitive))?;
        let held = self.build.path[Data].slots.len() as i64;
        let stored = self.build.stored_cells(Data);
        let depth = self.build.immediate(Binary::Add, stored, held);
        Ok(self.build.extend(Extension::CELL, depth))
    }

    fn push_wrapped(&mut self, value: Value) {
        let cell = self.build.extend(Extension::CELL, value);
        self.build.push(cell);
    }

    /// Makes this a word whose loads and stores may reach the stacks, because of `primitive`.
    fn expose(&mut self, primitive: Primitive) -> Lift {
        self.note_feature(Feature::ReadsStacks);
        self.summary.is_erratic = true;
        self.be_general(Obstacle::Dynamic(primitive))?;
        self.plan.exposed.then_some(()).ok_or(Retry::Exposed)
    }

    fn push_pointer(&mut self, primitive: Primitive, side: Side) -> Lift {
        self.expose(primitive)?;
        let held = self.build.path[side].slots.len() as i64;
        let top = self
            .build
            .slot_address(side, self.build.pointer(side), held);
        self.push_wrapped(top);
        Ok(())
    }

    fn pick_or_roll(&mut self, primitive: Primitive) -> Lift<Next> {
        let index = self.build.take()?;
        let near = |index: &usize| (1..=MAX_HELD).contains(index);
        if let Some(index) = self.build.as_cell(index).map(usize::from).filter(near) {
            self.build.need(Data, index)?;
            let slots = &mut self.build.path[Data].slots;
            let place = slots.len() - index;
            let slot = match primitive {
                Primitive::Roll => slots.remove(place),
                _ => slots[place],
            };
            self.build.push_slot(Data, slot);
            return Ok(Next::GoOn);
        }
        if primitive == Primitive::Roll {
            return self.interpret_word(Obstacle::Dynamic(primitive));
        }
        self.be_general(Obstacle::Dynamic(primitive))?;
        let build = &mut self.build;
        build.flush(Data, 0);
        let before = build.immediate(Binary::Add, index, -1);
        let above = build.extend(Extension::UNSIGNED, before);
        let depth = build.stored_cells(Data);
        let is_missing = build.binary(Binary::AtMost, depth, above);
        build.guard(is_missing);
        let offset = build.immediate(Binary::Multiply, above, -build.step_of(Data));
        let addr = build.binary(Binary::Add, build.pointer(Data), offset);
        let picked = build.emit(Op::Load(build.stack_access(Data), addr));
        build.push(picked);
        Ok(Next::GoOn)
    }
}
