//! The Z80, with the registers of fig-FORTH or of TERSE.
//!
//! Nothing in the runtime calls [`forthc_offer_z80`], so an executable that has no Z80 code carries
//! none of this.
//!
//! | Part | Job |
//! |---|---|
//! | `convention` | Laying the machine into the registers, and reading it back |
//! | `course` | Where the program counter may go |
//! | `bus` | Memory and the ports |
//! | `disassemble` | Instructions, in the words of TERSE's assembler |

use std::sync::{Mutex, PoisonError};

use iz80::{Cpu, Reg16};
use serde::{Deserialize, Serialize};

use super::Wired;
use super::bridge::{RESUME, name};
use super::processor::{Instruction, Processor, Z80};
use crate::vm::cell::CELL;
use crate::vm::fault::CodeFault;
use crate::vm::memory::Memory;
use crate::vm::provenance::Provenance;
use crate::{Addr, Fault, Stop, Xt};

mod bus;
mod convention;
mod course;
mod disassemble;

use bus::Bus;
use course::{Course, Way};

/// Lets the machines of this process run Z80 code.
#[unsafe(no_mangle)]
pub extern "C" fn forthc_offer_z80() {
    Z80.get_or_init(|| &Emulator);
}

/// How a word ends badly.
enum Mishap {
    Halt(Addr),
    Nowhere(Addr),
    RunsOff(Addr),
    /// What is wrong with a stack, and what the word has done to its pointer.
    Stack(String, String),
    LostThread(Addr),
}

impl Mishap {
    fn of(self, word: &str) -> Fault {
        Fault::Code(CodeFault(match self {
            Self::Halt(at) => format!("{word} halts (HALT) at {at} with no interrupt to wake it"),
            Self::Nowhere(at) => format!("{word} jumps to {at}, where there is no Z80 code"),
            Self::RunsOff(at) => {
                format!("{word} runs off the end of its code at {at}: is `NEXT` missing?")
            }
            Self::Stack(trouble, deed) => format!("{trouble}: {word} {deed}"),
            Self::LostThread(at) => {
                format!("{word} does not keep the thread pointer: it leaves BC at {at}")
            }
        }))
    }
}

/// An emulator's tables are slow to make, so machines share them. Each keeps its own registers.
struct Spare {
    cpu: Cpu,
    at_reset: Vec<u8>,
}

static SPARES: Mutex<Vec<Spare>> = Mutex::new(Vec::new());

/// Does `work` on an emulator that has these `registers`, or those of a reset if there are none.
fn with_cpu<T>(registers: &[u8], work: impl FnOnce(&mut Cpu) -> T) -> T {
    let spares = || SPARES.lock().unwrap_or_else(PoisonError::into_inner);
    let spare = spares().pop();
    let mut spare = spare.unwrap_or_else(|| {
        let cpu = Cpu::new_z80();
        let at_reset = cpu.serialize();
        Spare { cpu, at_reset }
    });
    if registers.is_empty() || spare.cpu.deserialize(registers).is_err() {
        (spare.cpu.deserialize(&spare.at_reset)).expect("it wrote them itself");
    }
    let outcome = work(&mut spare.cpu);
    spares().push(spare);
    outcome
}

/// A word that has been begun.
#[derive(Serialize, Deserialize)]
struct Z80Word {
    /// The base of its task's return stack.
    task: Addr,
    word: Xt,
    registers: Vec<u8>,
}

/// Gives the word that `task` was stopped in, and keeps `new` in its place.
fn exchange_suspended(wired: &mut Wired, task: Addr, new: Option<Z80Word>) -> Option<Z80Word> {
    let encoded = &mut wired.board.z80.suspended;
    let mut words: Vec<Z80Word> = postcard::from_bytes(encoded).unwrap_or_default();
    let old = words.extract_if(.., |it| it.task == task).last();
    words.extend(new);
    *encoded = postcard::to_allocvec(&words).expect("they are plain data");
    old
}

struct Emulator;

impl Processor for Emulator {
    fn run(
        &self,
        wired: &mut Wired,
        xt: Xt,
        provenance: &Provenance,
        is_tallied: bool,
    ) -> Result<(), Stop> {
        let task = wired.core.returns.base;
        let Z80Word {
            word, registers, ..
        } = match xt {
            RESUME => exchange_suspended(wired, task, None).ok_or(Fault::NotAWord(xt.0))?,
            _ if wired.is_stray(xt, provenance) => return Err(Fault::NotAWord(xt.0).into()),
            word => Z80Word {
                task,
                word,
                registers: std::mem::take(&mut wired.board.z80.registers),
            },
        };
        with_cpu(&registers, |cpu| {
            if xt != RESUME {
                convention::enter(wired, cpu.registers(), word);
            }
            let started = wired.core.cpu.cycles;
            let outcome = emulate(wired, cpu, provenance);
            if is_tallied {
                wired.tally(word, xt, started);
            }
            let blame = |mishap: Mishap| mishap.of(&name(word, provenance));
            let way = match outcome {
                Ok(ended) => ended.map_err(blame)?,
                Err(stop) => {
                    let registers = cpu.serialize();
                    let stopped = Z80Word {
                        task,
                        word,
                        registers,
                    };
                    exchange_suspended(wired, task, Some(stopped));
                    wired.core.registers.pending = Some(RESUME);
                    return Err(stop);
                }
            };
            wired.board.z80.registers = cpu.serialize();
            convention::leave(wired, cpu.registers(), provenance).map_err(blame)?;
            match way {
                Way::Next => return Ok(()),
                Way::Word(xt) => wired.core.registers.pending = Some(xt),
                Way::Thread => convention::nest(wired.core)?,
            }
            // Native code would go on with its own thread, and a stop makes it look.
            Err(Stop::Waiting)
        })
    }

    fn disassemble(&self, memory: &Memory, at: Addr) -> Instruction {
        disassemble::instruction(memory, at)
    }
}

/// Runs until the code ends, well or badly. An instruction costs a step.
fn emulate(
    wired: &mut Wired,
    cpu: &mut Cpu,
    provenance: &Provenance,
) -> Result<Result<Way, Mishap>, Stop> {
    let (mut course, stack) = (Course::new(wired, provenance), wired.core.data);
    let pointer = |cpu: &mut Cpu| Addr(cpu.registers().get16(Reg16::SP));
    loop {
        if let Some(end) = course.follow(&wired.core.memory, cpu.registers()) {
            return Ok(end);
        }
        if wired.core.fuel < 0 {
            wired.limits.refuel(wired.core, wired.tasks)?;
        }
        let pc = Addr(cpu.registers().pc());
        if wired.limits.is_sandboxed && bus::uses_port(&wired.core.memory, pc) {
            return Err(Stop::Outside);
        }
        let (before, started) = (pointer(cpu), cpu.cycle_count());
        let mut bus = Bus::new(wired);
        cpu.execute_instruction(&mut bus);
        let refusal = bus.refusal;
        wired.core.fuel -= 1;
        wired.core.cpu.cycles += cpu.cycle_count().wrapping_sub(started);
        // Code may point SP anywhere for a while, so only a step over an end is an error now.
        let crossing = |trouble: &str, deed: &str| Mishap::Stack(trouble.into(), deed.into());
        if cpu.is_halted() {
            return Ok(Err(Mishap::Halt(pc)));
        } else if before == stack.base && pointer(cpu) == before + CELL {
            return Ok(Err(crossing("stack underflow", "pops an empty stack")));
        } else if before == stack.limit && pointer(cpu) == before - CELL {
            return Ok(Err(crossing("stack overflow", "pushes on a full stack")));
        }
        refusal.map_or(Ok(()), Err)?;
    }
}
