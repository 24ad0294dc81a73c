//! One step of the abstract interpreter: the counterpart of the inner interpreter's `execute`.

use forthc_runtime::engine::primitives::{Sort, Touches};
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive, Xt};

use super::code::Action;
use super::habits::STACK_BASES;
use super::library::Setback;
use super::path::Slot;
use super::stacks::MAX_HELD;
use super::survey::primitive_at;
use super::walk::{Lift, Lifter, Next};
use crate::graph::Side::{Data, Return};
use crate::graph::{Binary, Call, End, Extension, Obstacle, Op, Side, Target, Value, Width};

impl Lifter<'_, '_> {
    /// Makes the word at the path's `ip` the one that exits lead back to.
    pub fn begin_word(&mut self) {
        self.at = self.path.ip;
        self.taken.clear();
        // An instruction is credited to the innermost word that the program itself wrote.
        let callers = self.path.pins().rev().map(|pin| pin - CELL);
        let own = [self.at]
            .into_iter()
            .chain(callers)
            .find(|&addr| self.code.is_own(addr));
        self.function.origin = own.unwrap_or(self.at);
    }

    pub fn step(&mut self) -> Lift<Next> {
        self.summary.steps += 1;
        self.begin_word();
        self.entries.cover(self.at);
        self.note_step();
        for side in Side::BOTH {
            if self.path[side].slots.len() > MAX_HELD {
                self.be_general(Obstacle::TooManyCells)?;
                self.flush(side, MAX_HELD / 4);
            }
        }
        self.check_room();
        self.path.ip += CELL;
        match self.code.cell(self.at, &mut self.assumptions) {
            Some(xt) => self.perform(Xt::from_cell(xt)),
            None if self.code.in_dictionary(self.at) => {
                self.be_general(Obstacle::Patched)?;
                let xt = self.read_cell(self.at);
                self.execute(xt)
            }
            None => self.abandon_nonsense(),
        }
    }

    /// Gives up a fixed attempt, for this reason.
    pub fn be_general(&self, obstacle: Obstacle) -> Lift {
        match self.plan.general {
            Some(_) => Ok(()),
            None => Err(obstacle.into()),
        }
    }

    /// Leaves the running word, and all that follows it, to the interpreter.
    pub fn abandon(&mut self) -> Next {
        let exit = self.exit();
        self.end(End::Deoptimise(exit));
        Next::Ended
    }

    fn abandon_nonsense(&mut self) -> Lift<Next> {
        match self.summary.steps == 1 && !self.code.habits.patches(self.at) {
            true => Err(Obstacle::NoThread.into()),
            false => Ok(self.abandon()),
        }
    }

    pub fn perform(&mut self, xt: Xt) -> Lift<Next> {
        let value = match self.code.action(xt, &mut self.assumptions) {
            Action::Push(cell) => {
                if STACK_BASES.contains(&Addr(cell)) && !self.resets_stack() {
                    self.expose(Primitive::Fetch)?;
                }
                self.cell(cell)
            }
            Action::Fetch(addr) => self.read_cell(addr),
            Action::Primitive(primitive) => return self.primitive(primitive),
            Action::Call(thread, pushed) => return self.call_thread(thread, pushed),
            Action::MachineCode => return self.suspend(Obstacle::MachineCode),
            Action::Nonsense => return self.abandon_nonsense(),
            Action::Unknown => {
                self.be_general(Obstacle::Patched)?;
                let xt = self.cell(xt.cell());
                return self.execute_unknown(xt);
            }
        };
        self.push(value);
        Ok(Next::GoOn)
    }

    /// Whether the next two words only fetch an address and make it a stack's top.
    fn resets_stack(&self) -> bool {
        use Primitive::{Fetch, SetDataPointer, SetReturnPointer};
        let next = [0, CELL].map(|bytes| primitive_at(self.code.machine, self.path.ip + bytes));
        matches!(next, [Some(Fetch), Some(SetDataPointer | SetReturnPointer)])
    }

    fn primitive(&mut self, primitive: Primitive) -> Lift<Next> {
        match primitive.describe().sort {
            Sort::Computed => self.compute(primitive).map(|()| Next::GoOn),
            Sort::Threaded => self.threaded(primitive),
            Sort::Service(touches) => self.serve(primitive, touches),
        }
    }

    fn threaded(&mut self, primitive: Primitive) -> Lift<Next> {
        let cell = Width::Cell(self.code.machine.settings.byte_order);
        match primitive {
            Primitive::Literal => {
                let value = match self.code.cell(self.path.ip, &mut self.assumptions) {
                    Some(literal) => self.cell(literal),
                    None => self.read_cell(self.path.ip),
                };
                self.push(value);
                self.path.ip += CELL;
            }
            Primitive::Branch | Primitive::BranchIfZero | Primitive::Loop | Primitive::PlusLoop => {
                return self.branch(primitive);
            }
            Primitive::Do => {
                for slot in self.pop::<2>(Data)? {
                    self.push_slot(Return, Slot::plain(slot.value));
                }
            }
            Primitive::Leave => {
                let [_, index] = self.pop(Return)?;
                self.path[Return]
                    .slots
                    .extend([Slot::plain(index.value); 2]);
            }
            Primitive::OuterIndex => {
                let [index, _, _] = self.peek(Return)?;
                self.push_slot(Data, index);
            }
            Primitive::ToReturn => {
                let [slot] = self.pop(Data)?;
                self.push_slot(Return, slot);
            }
            Primitive::FromReturn => {
                let [slot] = self.pop(Return)?;
                self.push_slot(Data, slot);
            }
            Primitive::CopyReturn => {
                let [slot] = self.peek(Return)?;
                self.push_slot(Data, slot);
            }
            Primitive::Exit => return self.exit_thread(),
            Primitive::Execute => {
                let xt = self.take()?;
                return self.execute(xt);
            }
            Primitive::Fetch => self.fetch(cell)?,
            Primitive::FetchByte => self.fetch(Width::Byte)?,
            Primitive::Store | Primitive::AddStore => return self.store(primitive, cell),
            Primitive::StoreByte => return self.store(primitive, Width::Byte),
            Primitive::Pick | Primitive::Roll => return self.pick_or_roll(primitive),
            Primitive::Depth => {
                self.be_general(Obstacle::Dynamic(primitive))?;
                let bytes = self.stored_bytes(Data);
                let stored = self.immediate(Binary::ShiftRight, bytes, 1);
                let depth = self.immediate(Binary::Add, stored, self.path[Data].slots.len() as i64);
                self.push_wrapped(depth);
            }
            Primitive::DataPointer => self.push_pointer(primitive, Data)?,
            Primitive::ReturnPointer => self.push_pointer(primitive, Return)?,
            _ => unreachable!("a word's action stands for {primitive:?}"),
        }
        Ok(Next::GoOn)
    }

    fn push_wrapped(&mut self, value: Value) {
        let cell = self.extend(Extension::CELL, value);
        self.push(cell);
    }

    /// Pops a cell that an exit will still put back.
    pub fn take(&mut self) -> Lift<Value> {
        let [slot] = self.pop(Data)?;
        self.taken.push(slot.value);
        Ok(slot.value)
    }

    /// Makes this a word whose loads and stores may reach the stacks, because of `primitive`.
    pub fn expose(&mut self, primitive: Primitive) -> Lift {
        self.library.sightings.reads_stacks = true;
        self.summary.strays = true;
        self.be_general(Obstacle::Dynamic(primitive))?;
        self.plan.exposed.then_some(()).ok_or(Setback::Exposed)
    }

    fn push_pointer(&mut self, primitive: Primitive, side: Side) -> Lift {
        self.expose(primitive)?;
        let held = self.path[side].slots.len() as i64;
        let top = self.slot_address(side, self.pointer(side), held);
        self.push_wrapped(top);
        Ok(())
    }

    fn pick_or_roll(&mut self, primitive: Primitive) -> Lift<Next> {
        let index = self.take()?;
        let near = |index: &usize| (1..=MAX_HELD).contains(index);
        if let Some(index) = self.as_cell(index).map(usize::from).filter(near) {
            self.need(Data, index)?;
            let slots = &mut self.path[Data].slots;
            let place = slots.len() - index;
            let slot = match primitive {
                Primitive::Roll => slots.remove(place),
                _ => slots[place],
            };
            self.push_slot(Data, slot);
            return Ok(Next::GoOn);
        }
        if primitive == Primitive::Roll {
            return self.suspend(Obstacle::Dynamic(primitive));
        }
        self.be_general(Obstacle::Dynamic(primitive))?;
        self.flush(Data, 0);
        let before = self.immediate(Binary::Add, index, -1);
        let above = self.extend(Extension::UNSIGNED, before);
        let bytes = self.stored_bytes(Data);
        let depth = self.immediate(Binary::ShiftRight, bytes, 1);
        let missing = self.binary(Binary::AtMost, depth, above);
        self.guard(missing);
        let offset = self.immediate(Binary::Multiply, above, -self.step_of(Data));
        let addr = self.binary(Binary::Add, self.pointer(Data), offset);
        let picked = self.emit(Op::Load(self.stack_access(Data), addr));
        self.push(picked);
        Ok(Next::GoOn)
    }

    fn serve(&mut self, service: Primitive, touches: Touches) -> Lift<Next> {
        use Primitive::*;
        self.library.sightings.note(service);
        // A new return stack is the end of every word that is running.
        if matches!(service, Return | Bye | Raise | Abort | SetReturnPointer) {
            return Ok(self.abandon());
        }
        let takes_turns = touches.includes(Touches::TURN) && self.code.habits.has_tasks;
        if touches.includes(Touches::REGISTERS) || takes_turns {
            return self.suspend(Obstacle::Machine(service));
        }
        let description = service.describe();
        self.need(Data, description.takes.len())?;
        let state = Some(self.exit());
        let slots = self.drop(Data, description.takes.len());
        let arguments: Vec<Value> = slots.iter().map(|slot| slot.value).collect();
        match (service, arguments.as_slice()) {
            (Fill, &[to, count, _]) | (MoveUp | MoveDown, &[_, to, count]) => {
                self.note_stores(to, self.as_cell(count).unwrap_or(1));
            }
            _ => self.summary.is_slow = true,
        }
        let call = Call {
            target: Target::Service(service),
            arguments,
            state,
        };
        for result in self.call(call, description.gives.len()) {
            self.push(result);
        }
        Ok(Next::GoOn)
    }
}
