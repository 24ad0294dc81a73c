//! Running a word whose code field points at machine code.
//!
//! The code finds the machine's registers where ACE1802FORTH keeps them, and is done when it
//! reaches the address in RC. The other registers are its own, from one word to the next. Its time
//! is paid for in fuel, so whatever can stop a colon definition can stop it too. The word to run
//! next is then [`RESUME`], which carries on from the instruction that was not yet run.

use emu1802::{Cpu, Cycles, Operand, State};

use super::bus::{StackView, Wiring};
use super::mishap::{Mishap, Misplacement};
use super::processor::{self, Instruction, Processor};
use super::{Suspended, Wired};
use crate::engine::abi::midway::{self, Place};
use crate::vm::cell::CELL;
use crate::vm::layout::{DICTIONARY, USER_AREA};
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::vm::settings::Growth;
use crate::vm::stack::Stack;
use crate::{Addr, Fault, Stop, Xt};

pub const RETURN_POINTER: usize = 0x2;
pub const PROGRAM_COUNTER: usize = 0x3;
pub const DATA_POINTER: usize = 0x9;
pub const THREAD_POINTER: usize = 0xA;
pub const PARAMETER_FIELD: usize = 0xB;
pub const INNER_INTERPRETER: usize = 0xC;
pub const USER_POINTER: usize = 0xD;

/// Where the inner interpreter seems to be. Nothing is ever fetched from there.
pub const NEXT: Addr = Addr(0xFEFC);
/// A code field that is no primitive's, so that the interpreter hands it to the bridge.
pub(super) const RESUME: Xt = Xt(Addr(0xFEFE));
/// Two instructions take the host about as long as one step of threaded code.
const CYCLES_PER_STEP: Cycles = 4;

/// `BR`, `LBR` and the `SEP RC` that returns to Forth: the next byte is not reached from these.
const DEPARTURES: [u8; 3] = [0x30, 0xC0, 0xDC];

/// `top`, if `stack` can have its top there.
pub(super) fn checked(stack: Stack, top: Addr) -> Result<Addr, Misplacement> {
    let held = match stack.growth() {
        Growth::Up => top - stack.base,
        Growth::Down => stack.base - top,
    };
    if (held as i16) < 0 {
        Err(Misplacement::Underflow)
    } else if held > stack.capacity_bytes() {
        Err(Misplacement::Overflow)
    } else if !(top - stack.top).is_multiple_of(CELL) {
        Err(Misplacement::HalfCell)
    } else {
        Ok(top)
    }
}

pub(super) struct Rca1802;

impl Processor for Rca1802 {
    fn run(
        &self,
        wired: &mut Wired,
        xt: Xt,
        provenance: &Provenance,
        is_tallied: bool,
    ) -> Result<(), Stop> {
        wired.run_1802(xt, provenance, is_tallied)
    }

    fn disassemble(&self, memory: &Memory, at: Addr) -> Instruction {
        let Ok(instruction) = emu1802::disassemble(at.0, |addr| memory.byte(Addr(addr))) else {
            return Instruction::undefined(1, false);
        };
        Instruction {
            text: instruction.to_string(),
            length: instruction.length,
            goes_on: !DEPARTURES.contains(&instruction.opcode),
            target: match instruction.operand {
                Operand::Target(target) => Some(Addr(target)),
                _ => None,
            },
        }
    }
}

impl Wired<'_> {
    /// Runs `xt`, and adds its work to the profile if it `is_tallied`.
    pub fn run_machine_code(
        &mut self,
        xt: Xt,
        provenance: &Provenance,
        is_tallied: bool,
    ) -> Result<(), Stop> {
        processor::of(&self.core.settings)?.run(self, xt, provenance, is_tallied)
    }

    /// Adds to the profile of `word` its work since the cycle at which `xt` has `started` or resumed it.
    pub(super) fn tally(&mut self, word: Xt, xt: Xt, started: Cycles) {
        let tally = self.board.profile.entry(word).or_default();
        tally.calls += u64::from(xt != RESUME);
        tally.cycles += self.core.cpu.cycles - started;
    }

    fn run_1802(&mut self, xt: Xt, provenance: &Provenance, is_tallied: bool) -> Result<(), Stop> {
        let view = StackView::of(self.core);
        let word = match xt {
            RESUME => self.resume()?,
            _ if self.is_stray(xt, provenance) => return Err(Fault::NotAWord(xt.0).into()),
            _ => self.enter(xt, view),
        };
        let started = self.core.cpu.cycles;
        let outcome = self.run_processor(view);
        if is_tallied {
            self.tally(word, xt, started);
        }
        match outcome {
            Ok(ended) => ended
                .and_then(|()| {
                    self.mend_slips(word, view, || name(word, provenance));
                    self.take_registers(view)
                })
                .map_err(|mishap| Fault::from(mishap.of(&name(word, provenance))).into()),
            Err(stop) => {
                self.suspend(word);
                Err(stop)
            }
        }
    }

    /// Makes the rest of `word`, which the processor is in, the next thing to run.
    fn suspend(&mut self, word: Xt) {
        let (task, cpu) = (self.core.returns.base, self.core.cpu.clone());
        self.board.suspended.insert(task, Suspended { word, cpu });
        self.core.registers.pending = Some(RESUME);
    }

    /// Does the same for a word in which native code has deoptimised, and says if there was one.
    pub fn take_over_midway(&mut self) -> bool {
        let (cells, core) = (self.core.midway, &mut *self.core);
        let word @ 1.. = std::mem::take(&mut core.midway[midway::WORD]) else {
            return false;
        };
        core.data.top = core.data.slot(cells[midway::SCRATCH]);
        core.returns.top = core.returns.slot(cells[midway::SCRATCH + 1]);
        let word = self.enter(Xt::from_cell(word), StackView::of(self.core));
        let cpu = &mut self.core.cpu;
        for (register, &moved) in [DATA_POINTER, RETURN_POINTER]
            .iter()
            .zip(&cells[midway::MOVED..])
        {
            cpu.r[*register] = cpu.r[*register].wrapping_add(moved);
        }
        cpu.cycles += Cycles::from(cells[midway::CYCLES]);
        for change in &cells[midway::CHANGES + 1..][..cells[midway::CHANGES].into()] {
            let [place, byte] = change.to_be_bytes();
            set(cpu, Place::numbered(place), byte);
        }
        self.suspend(word);
        true
    }

    /// Puts back the registers of the word that this task was stopped in, and gives that word.
    #[cold]
    fn resume(&mut self) -> Result<Xt, Fault> {
        let suspended = self.board.suspended.remove(&self.core.returns.base);
        let Suspended { word, cpu } = suspended.ok_or(Fault::NotAWord(RESUME.0))?;
        let Cpu { q, cycles, .. } = self.core.cpu;
        self.core.cpu = Cpu { q, cycles, ..cpu };
        Ok(word)
    }

    /// Lays the machine into the registers, for `xt` to begin, and gives that word.
    fn enter(&mut self, xt: Xt, view: StackView) -> Xt {
        self.lay_registers(self.core.memory.pointer(xt.0), view);
        self.core.cpu.r[PARAMETER_FIELD] = xt.body().0;
        xt
    }

    /// Lays the machine into the registers, for the processor to go on at `code`.
    pub(super) fn lay_registers(&mut self, code: Addr, view: StackView) {
        let cpu = &mut self.core.cpu;
        cpu.r[RETURN_POINTER] = (self.core.returns.top - 1).0;
        cpu.r[PROGRAM_COUNTER] = code.0;
        cpu.r[DATA_POINTER] = view.reflect_top(self.core.data.top).0;
        cpu.r[THREAD_POINTER] = self.core.registers.ip.0;
        cpu.r[INNER_INTERPRETER] = NEXT.0;
        cpu.r[USER_POINTER] = USER_AREA.0;
        (cpu.x, cpu.p) = (RETURN_POINTER as u8, PROGRAM_COUNTER as u8);
        cpu.state = State::Running;
    }

    /// Whether `xt` is plainly a cell of data or of a thread that was executed by mistake. A code
    /// field needs no header, so only what it points at can tell.
    pub(super) fn is_stray(&self, xt: Xt, provenance: &Provenance) -> bool {
        let code = self.core.memory.pointer(xt.0);
        let is_word = |xt| provenance.definition_of(xt).is_some();
        let is_no_code = || {
            code < provenance.system_end || self.core.memory.byte(code) == 0 || is_word(Xt(code))
        };
        code < DICTIONARY || (code != xt.body() && !is_word(xt) && is_no_code())
    }

    /// Runs until the code ends, well or badly. After a [`Stop`] it can be run on.
    fn run_processor(&mut self, view: StackView) -> Result<Result<(), Mishap>, Stop> {
        while self.core.cpu.pc() != NEXT.0 {
            if self.core.fuel < 0 {
                self.limits.refuel(self.core, self.tasks)?;
            }
            let budget = (self.core.fuel as Cycles + 1).saturating_mul(CYCLES_PER_STEP);
            let (pc, started) = (self.core.cpu.pc(), self.core.cpu.cycles);
            if Wiring::new(self, view).is_barred(pc) {
                return Err(Stop::Outside);
            }
            let (ended, refusal) = self.emulate(view, budget, true);
            self.core.fuel -= (self.core.cpu.cycles - started).div_ceil(CYCLES_PER_STEP) as i64;
            match ended {
                emu1802::Stop::Idle { address } if self.end_idling(address)? => {}
                emu1802::Stop::Idle { address } => return Ok(Err(Mishap::Idle(Addr(address)))),
                emu1802::Stop::Undefined(opcode) => {
                    return Ok(Err(Mishap::UndefinedOpcode(Addr(opcode.address))));
                }
                emu1802::Stop::Condition | emu1802::Stop::Budget => refusal.map_or(Ok(()), Err)?,
            }
        }
        Ok(Ok(()))
    }

    /// Runs the processor to `NEXT`, or for a `budget` of cycles. Gives why it ended, and why a
    /// device wants the machine to stop, which cuts the run short if it `heeds_devices`.
    pub(super) fn emulate(
        &mut self,
        view: StackView,
        budget: Cycles,
        heeds_devices: bool,
    ) -> (emu1802::Stop, Option<Stop>) {
        let mut cpu = self.core.cpu.clone();
        let mut wiring = Wiring::new(self, view);
        let ended = cpu.run(&mut wiring, budget, |cpu, wiring| {
            cpu.pc() == NEXT.0 || (wiring.must_stop(cpu.pc()) && heeds_devices)
        });
        let refusal = wiring.into_refusal();
        self.core.cpu = cpu;
        (ended, refusal)
    }

    fn take_registers(&mut self, view: StackView) -> Result<(), Mishap> {
        let register = |number: usize| Addr(self.core.cpu.r[number]);
        let data = view.reflect_top(register(DATA_POINTER));
        let data =
            checked(self.core.data, data).map_err(|how| Mishap::Misplaced(DATA_POINTER, how))?;
        let returns = register(RETURN_POINTER) + 1;
        let returns = checked(self.core.returns, returns)
            .map_err(|how| Mishap::Misplaced(RETURN_POINTER, how))?;
        self.core.registers.ip = register(THREAD_POINTER);
        (self.core.data.top, self.core.returns.top) = (data, returns);
        Ok(())
    }
}

fn set(cpu: &mut Cpu, place: Place, byte: u8) {
    let mut set_half = |register: u8, half: usize| {
        let register = &mut cpu.r[usize::from(register)];
        let mut bytes = register.to_le_bytes();
        bytes[half] = byte;
        *register = u16::from_le_bytes(bytes);
    };
    match place {
        Place::Low(register) => set_half(register, 0),
        Place::High(register) => set_half(register, 1),
        Place::D => cpu.d = byte,
        Place::Carry => cpu.df = byte != 0,
        Place::T => cpu.t = byte,
        Place::Interrupts => cpu.ie = byte != 0,
        Place::X => cpu.x = byte,
        Place::P => cpu.p = byte,
    }
}

#[cold]
pub(super) fn name(xt: Xt, provenance: &Provenance) -> String {
    match provenance.definition_of(xt) {
        Some(definition) => format!("`{}`", definition.name),
        None => format!("the word at {}", xt.0),
    }
}
