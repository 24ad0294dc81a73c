//! Bytes back into RCA's mnemonics.
//!
//! Where RCA has several names for an opcode, this uses the one that names the flag or the shift
//! (`BDF`, not `BPZ`; `SHRC`, not `RSHR`). `38` and `C8` are the one-byte `SKP` and `LSKP`, so a
//! listing shows the instructions that they skip.

use crate::execute::{duration, with_low_byte};
use crate::{Cycles, Port, UndefinedOpcode};
use std::fmt;

/// A decoded instruction. It displays as `LDI 2A`, `GLO R7` or `BNZ 0203`, in hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// Its first byte.
    pub opcode: u8,
    /// Its name, in capitals.
    pub mnemonic: &'static str,
    /// What it acts on.
    pub operand: Operand,
    /// Its size in bytes: 1 to 3.
    pub length: u16,
    /// The machine cycles that it takes.
    pub cycles: Cycles,
}

/// What follows the mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Nothing.
    None,
    /// A register's number: 0 to 15.
    Register(u8),
    /// The port of `INP` or `OUT`.
    Port(Port),
    /// The byte after the opcode.
    Immediate(u8),
    /// The full address that a short or long branch goes to.
    Target(u16),
}

/// The rows of the opcode table in which N is a register, by I.
const BY_ROW: [&str; 16] = [
    "LDN", "INC", "DEC", "", "LDA", "STR", "", "", "GLO", "GHI", "PLO", "PHI", "", "SEP", "SEX", "",
];
const ROW_3: [&str; 16] = [
    "BR", "BQ", "BZ", "BDF", "B1", "B2", "B3", "B4", "SKP", "BNQ", "BNZ", "BNF", "BN1", "BN2",
    "BN3", "BN4",
];
const ROW_7: [&str; 16] = [
    "RET", "DIS", "LDXA", "STXD", "ADC", "SDB", "SHRC", "SMB", "SAV", "MARK", "REQ", "SEQ", "ADCI",
    "SDBI", "SHLC", "SMBI",
];
const ROW_C: [&str; 16] = [
    "LBR", "LBQ", "LBZ", "LBDF", "NOP", "LSNQ", "LSNZ", "LSNF", "LSKP", "LBNQ", "LBNZ", "LBNF",
    "LSIE", "LSQ", "LSZ", "LSDF",
];
const ROW_F: [&str; 16] = [
    "LDX", "OR", "AND", "XOR", "ADD", "SD", "SHR", "SM", "LDI", "ORI", "ANI", "XRI", "ADI", "SDI",
    "SHL", "SMI",
];

/// Decodes the instruction at `address`. `read` is asked for that instruction's bytes only.
///
/// ```
/// let code = [0xC2, 0x12, 0x34];
/// let instruction = emu1802::disassemble(0, |address| code[usize::from(address)])?;
/// assert_eq!(instruction.to_string(), "LBZ 1234");
/// assert_eq!(instruction.length, 3);
/// # Ok::<(), emu1802::UndefinedOpcode>(())
/// ```
pub fn disassemble(
    address: u16,
    mut read: impl FnMut(u16) -> u8,
) -> Result<Instruction, UndefinedOpcode> {
    let opcode = read(address);
    let (i, n) = (opcode >> 4, opcode & 0xF);
    let mnemonic = match (i, n) {
        (0x0, 0) => "IDL",
        (0x3, _) => ROW_3[usize::from(n)],
        (0x6, 0) => "IRX",
        (0x6, 1..=7) => "OUT",
        (0x6, 8) => return Err(UndefinedOpcode { address }),
        (0x6, _) => "INP",
        (0x7, _) => ROW_7[usize::from(n)],
        (0xC, _) => ROW_C[usize::from(n)],
        (0xF, _) => ROW_F[usize::from(n)],
        _ => BY_ROW[usize::from(i)],
    };
    let next = address.wrapping_add(1);
    let (operand, length) = match opcode {
        0x30..=0x37 | 0x39..=0x3F => (Operand::Target(with_low_byte(next, read(next))), 2),
        0xC0..=0xC3 | 0xC9..=0xCB => {
            let target = [read(next), read(next.wrapping_add(1))];
            (Operand::Target(u16::from_be_bytes(target)), 3)
        }
        0x7C | 0x7D | 0x7F | 0xF8..=0xFD | 0xFF => (Operand::Immediate(read(next)), 2),
        0x61..=0x6F => (Operand::Port(Port::of(opcode)), 1),
        0x01..=0x2F | 0x40..=0x5F | 0x80..=0xBF | 0xD0..=0xEF => (Operand::Register(n), 1),
        _ => (Operand::None, 1),
    };
    Ok(Instruction {
        opcode,
        mnemonic,
        operand,
        length,
        cycles: duration(opcode),
    })
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.operand {
            Operand::None => f.pad(self.mnemonic),
            operand => f.pad(&format!("{} {operand}", self.mnemonic)),
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::Register(n) => write!(f, "R{n:X}"),
            Self::Port(port) => write!(f, "{}", port.number()),
            Self::Immediate(byte) => write!(f, "{byte:02X}"),
            Self::Target(address) => write!(f, "{address:04X}"),
        }
    }
}
