//! Z80 instructions, in the words of TERSE's assembler, which in hex assembles them again.

use crate::Addr;
use crate::devices::board::processor::Instruction;
use crate::vm::memory::Memory;

const REGISTERS: &str = "B C D E H L M A";
const PAIRS: &str = "B D H SP";
const CONDITIONS: &str = "NZ Z NC C PO PE P M";
const SUMS: &str = "ADD ADC SUB SBB ANA XRA ORA CMP";
/// The seventh is one that Zilog did not document.
const SHIFTS: &str = "RLC RRC RAL RAR SLA SRA SLL SRL";
const BITS: &str = "- BIT RES SET";
const M: u8 = 6;

fn nth(names: &'static str, index: u8) -> &'static str {
    names.split(' ').nth(index.into()).unwrap_or("-")
}

/// A number that starts with a letter would be read as a register.
fn hex(number: u16) -> String {
    let digits = format!("{number:X}");
    let is_plain = digits.starts_with(|it: char| it.is_ascii_digit());
    if is_plain {
        digits
    } else {
        format!("0{digits}")
    }
}

/// An opcode's top two bits, its next three and its lowest three.
fn fields(opcode: u8) -> (u8, u8, u8) {
    (opcode >> 6, opcode >> 3 & 7, opcode & 7)
}

pub(super) fn instruction(memory: &Memory, at: Addr) -> Instruction {
    let mut reader = Reader {
        memory,
        next: at,
        target: None,
    };
    let text = match reader.byte() {
        0xCB => reader.on_bits(),
        0xED => reader.extended(),
        0xDD => reader.indexed("X"),
        0xFD => reader.indexed("Y"),
        opcode => reader.plain(opcode),
    };
    let length = reader.next - at;
    if text.ends_with('-') {
        return Instruction::undefined(length, true);
    }
    let departures = ["JMP", "JMPR", "RET", "RETI", "RETN", "PCHL", "PCIX", "PCIY"];
    Instruction {
        goes_on: !departures.contains(&text.rsplit(' ').next().unwrap_or_default()),
        text: text + ",",
        length,
        target: reader.target,
    }
}

/// Each form gives the operands and the mnemonic without its comma, or `-` if there is none.
struct Reader<'m> {
    memory: &'m Memory,
    next: Addr,
    target: Option<Addr>,
}

impl Reader<'_> {
    fn byte(&mut self) -> u8 {
        self.next += 1;
        self.memory.byte(self.next - 1)
    }

    fn small(&mut self) -> String {
        hex(self.byte().into())
    }

    fn cell(&mut self) -> String {
        hex(u16::from_le_bytes([self.byte(), self.byte()]))
    }

    fn displacement(&mut self) -> String {
        let distance = self.byte() as i8;
        let sign = if distance < 0 { "-" } else { "" };
        format!("{sign}{}", hex(distance.unsigned_abs().into()))
    }

    fn absolute(&mut self) -> String {
        self.target = Some(self.memory.pointer(self.next));
        self.cell()
    }

    fn relative(&mut self) -> String {
        let distance = self.byte() as i8;
        hex(self.target.insert(self.next + distance as u16).0)
    }

    fn plain(&mut self, opcode: u8) -> String {
        let (x, y, z) = fields(opcode);
        let (register, pair, condition) =
            (nth(REGISTERS, y), nth(PAIRS, y / 2), nth(CONDITIONS, y));
        let stacked = nth("B D H PSW", y / 2);
        match (x, y, z) {
            (0, ..2, 0) => nth("NOP EXAF", y).into(),
            (0, _, 0) => {
                let jump = nth("DJNZ JMPR JRNZ JRZ JRNC JRC", y - 2);
                format!("{} {jump}", self.relative())
            }
            (0, _, 1) if y % 2 == 0 => format!("{} {pair} LXI", self.cell()),
            (0, _, 1) => format!("{pair} DAD"),
            (0, ..4, 2) => format!("{pair} {}", nth("STAX LDAX", y % 2)),
            (0, _, 2) => format!("{} {}", self.cell(), nth("SHLD LHLD STA LDA", y - 4)),
            (0, _, 3) => format!("{pair} {}", nth("INX DCX", y % 2)),
            (0, _, 4 | 5) => format!("{register} {}", nth("INR DCR", z - 4)),
            (0, _, 6) => format!("{} {register} MVI", self.small()),
            (0, _, _) => nth("RLC RRC RAL RAR DAA CMA STC CMC", y).into(),
            (1, M, M) => "HLT".into(),
            (1, _, _) => format!("{} {register} MOV", nth(REGISTERS, z)),
            (2, _, _) => format!("{} {}", nth(REGISTERS, z), nth(SUMS, y)),
            (_, _, 0) => format!("R{condition}"),
            (_, _, 1) if y % 2 == 0 => format!("{stacked} POP"),
            (_, _, 1) => nth("RET EXX PCHL SPHL", y / 2).into(),
            (_, _, 2) => format!("{} J{condition}", self.absolute()),
            (_, 0, 3) => format!("{} JMP", self.absolute()),
            (_, 2 | 3, 3) => format!("{} {}", self.small(), nth("OUT IN", y - 2)),
            (_, _, 3) => nth("- - - - XTHL XCHG DI EI", y).into(),
            (_, _, 4) => format!("{} C{condition}", self.absolute()),
            (_, _, 5) if y % 2 == 0 => format!("{stacked} PUSH"),
            (_, _, 5) => format!("{} CALL", self.absolute()),
            (_, _, 6) => {
                let sum = nth("ADI ACI SUI SCI ANI XRI ORI CPI", y);
                format!("{} {sum}", self.small())
            }
            _ => format!("{y} RST"),
        }
    }

    fn on_bits(&mut self) -> String {
        match fields(self.byte()) {
            (0, y, z) => format!("{} {}R", nth(REGISTERS, z), nth(SHIFTS, y)),
            (x, y, z) => format!("{y} {} {}", nth(REGISTERS, z), nth(BITS, x)),
        }
    }

    fn extended(&mut self) -> String {
        let (x, y, z) = fields(self.byte());
        match (x, y, z) {
            (1, _, 0 | 1) if y != M => format!("{} {}", nth(REGISTERS, y), nth("INP OUTP", z)),
            (1, _, 2) => format!("{} {}", nth(PAIRS, y / 2), nth("DSBC DADC", y % 2)),
            (1, _, 3) => {
                let name = nth("SBCD LBCD SDED LDED SHLD LHLD SSPD LSPD", y);
                format!("{} {name}", self.cell())
            }
            (1, 0, 4) => "NEG".into(),
            (1, _, 5) => nth("RETN RETI", y).into(),
            (1, _, 6) => nth("IM0 - IM1 IM2", y).into(),
            (1, _, 7) => nth("STAI STAR LDAI LDAR RRD RLD", y).into(),
            (2, 4.., ..4) => {
                let stem = nth("LD CC IN OUT", z);
                format!("{stem}{}", nth("I D IR DR", y - 4))
            }
            _ => "-".into(),
        }
    }

    fn indexed(&mut self, index: &str) -> String {
        let opcode = self.byte();
        let (x, y, z) = fields(opcode);
        match opcode {
            0x09 | 0x19 | 0x39 => return format!("{} DAD{index}", nth(PAIRS, y / 2)),
            0x29 => return format!("{index} DAD{index}"),
            0x21 => return format!("{} {index} LXIX", self.cell()),
            0x22 | 0x2A => return format!("{} {}I{index}D", self.cell(), nth("S L", y % 2)),
            0x23 | 0x2B => return format!("{index} {}", nth("INXX DCXX", y % 2)),
            0xE1 | 0xE5 => return format!("{index} {}", nth("POPX PUSHX", z / 4)),
            0xE3 | 0xE9 | 0xF9 => return format!("{}I{index}", nth("XT PC - SP", y - 4)),
            0x34..=0x36 | 0xCB => {}
            _ if (x == 1 && (y == M) != (z == M)) || (x == 2 && z == M) => {}
            // The prefix alone: what follows takes half an index register for H or L.
            _ => {
                self.next = self.next - 1;
                return "-".into();
            }
        }
        let place = format!("{} {index}", self.displacement());
        match (x, y, z) {
            (0, _, M) => format!("{} {place} MVIX", self.small()),
            (0, _, _) => format!("{place} {}", nth("INRX DCRX", z - 4)),
            (1, M, _) => format!("{} {place} STX", nth(REGISTERS, z)),
            (1, _, _) => format!("{place} {} LDX", nth(REGISTERS, y)),
            (2, _, _) => format!("{place} {}X", nth(SUMS, y)),
            _ => match fields(self.byte()) {
                (0, y, M) => format!("{place} {}X", nth(SHIFTS, y)),
                (x, y, M) => format!("{y} {place} {}X", nth(BITS, x)),
                _ => "-".into(),
            },
        }
    }
}
