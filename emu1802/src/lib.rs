//! The RCA CDP1802 microprocessor, exact to the machine cycle.
//!
//! A [`Cpu`] is the chip's registers, all public. A [`Bus`] is the board around it: memory, the
//! ports, Q, the EF flags, and the interrupt and DMA lines. [`Cpu::run`] drives one with the other
//! until there is a reason to [`Stop`], [`Cpu::step`] does so once, and [`disassemble`] decodes
//! an instruction.
//!
//! ```
//! use emu1802::{Bus, Cpu, Cycles, Stop};
//!
//! /// 256 bytes of RAM, and a lamp on Q.
//! struct Board {
//!     ram: [u8; 256],
//!     lamp: Vec<(Cycles, bool)>,
//! }
//!
//! impl Bus for Board {
//!     fn read(&mut self, address: u16) -> u8 {
//!         self.ram[usize::from(address % 256)]
//!     }
//!     fn write(&mut self, address: u16, byte: u8) {
//!         self.ram[usize::from(address % 256)] = byte;
//!     }
//!     fn q_changed(&mut self, level: bool, now: Cycles) {
//!         self.lamp.push((now, level));
//!     }
//! }
//!
//! let flash = [
//!     0x7B,       // SEQ
//!     0xF8, 10,   // LDI 10
//!     0xFF, 1,    // SMI 1
//!     0x3A, 0x03, // BNZ back to the SMI
//!     0x7A,       // REQ
//!     0x00,       // IDL
//! ];
//! let mut board = Board { ram: [0; 256], lamp: Vec::new() };
//! board.ram[..flash.len()].copy_from_slice(&flash);
//!
//! let mut cpu = Cpu::new();
//! assert_eq!(cpu.run(&mut board, 1000, |cpu, _| cpu.d == 5), Stop::Condition);
//! assert_eq!(cpu.run(&mut board, 1000, |_, _| false), Stop::Idle { address: 8 });
//! assert_eq!(board.lamp, [(1, true), (45, false)]);
//! ```
//!
//! # Time
//!
//! Time is counted in machine cycles of [eight clock periods](CLOCKS_PER_CYCLE), from 0.
//!
//! | Action | Cycles |
//! |---|---|
//! | Long branch, long skip or `NOP` (`C0` to `CF`), taken or not | 3 |
//! | Any other instruction | 2 |
//! | Entering an interrupt | 1 |
//! | One byte of DMA | 1 |
//!
//! The bus is told the number of the cycle in which each event falls: an instruction fetched in
//! cycle 10 changes Q, samples a flag or uses a port in cycle 11. Requests are served between
//! instructions: DMA first, then an interrupt. Either ends an `IDL`.
//!
//! # Limits
//!
//! Nothing shorter than a machine cycle is modelled, nor are the reads whose result the chip
//! ignores, the initialisation cycle after a reset, or the LOAD and PAUSE modes. Opcode `68`,
//! which the 1804 to 1806 use as a prefix, is reported as an [`UndefinedOpcode`].

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bus;
mod cpu;
mod disassemble;
mod execute;
mod run;

pub use bus::{Bus, Dma, Flag, Port, Ram};
pub use cpu::{CLOCKS_PER_CYCLE, Cpu, Cycles, State, UndefinedOpcode};
pub use disassemble::{Instruction, Operand, disassemble};
pub use run::{Step, Stop};
