//! Every opcode, under every P and X, against a model that goes by mnemonic instead of by bits.
//!
//! The whole processor is compared, so an instruction that changes too much fails as well.
//! The ALU's results are left to `arithmetic`.

use crate::board::{Board, Event};
use emu1802::{Bus, Cpu, Operand, State, Step, disassemble};

/// What an instruction should leave behind.
struct Outcome {
    cpu: Cpu,
    store: Option<(u16, u8)>,
    event: Option<Event>,
}

fn model(before: &Cpu, board: &Board) -> Outcome {
    let memory = |address: u16| board.ram.0[usize::from(address)];
    let instruction = disassemble(before.pc(), memory).unwrap();
    let name = instruction.mnemonic;
    let mut cpu = before.clone();
    cpu.set_pc(before.pc().wrapping_add(instruction.length));
    cpu.cycles += instruction.cycles;
    let (x, p, d) = (usize::from(cpu.x), usize::from(cpu.p), cpu.d);
    let n = match instruction.operand {
        Operand::Register(n) => n,
        Operand::Port(port) => port.number(),
        _ => 0,
    };
    let r = usize::from(n);
    let (mut store, mut event) = (None, None);

    let (mut taken, mut moved) = (false, (0, 0));
    match name {
        "IDL" => cpu.state = State::Idle,
        "INC" => moved = (r, 1),
        "DEC" => moved = (r, -1),
        "IRX" => moved = (x, 1),
        "LDN" => cpu.d = memory(cpu.r[r]),
        "LDA" => (cpu.d, moved) = (memory(cpu.r[r]), (r, 1)),
        "LDXA" => (cpu.d, moved) = (memory(cpu.r[x]), (x, 1)),
        "STR" => store = Some((cpu.r[r], d)),
        "STXD" => (store, moved) = (Some((cpu.r[x], d)), (x, -1)),
        "GLO" => cpu.d = (cpu.r[r] % 256) as u8,
        "GHI" => cpu.d = (cpu.r[r] / 256) as u8,
        "PLO" => cpu.r[r] = cpu.r[r] / 256 * 256 + u16::from(d),
        "PHI" => cpu.r[r] = cpu.r[r] % 256 + u16::from(d) * 256,
        "SEP" => cpu.p = n,
        "SEX" => cpu.x = n,
        "OUT" => (event, moved) = (Some(Event::Output(n, memory(cpu.r[x]))), (x, 1)),
        "INP" => {
            cpu.d = 0xA0 + n;
            (event, store) = (Some(Event::Input(n)), Some((cpu.r[x], cpu.d)));
        }
        "SEQ" | "REQ" => {
            cpu.q = name == "SEQ";
            event = (cpu.q != before.q).then_some(Event::Q(cpu.q));
        }
        "RET" | "DIS" => {
            let xp = memory(cpu.r[x]);
            (cpu.x, cpu.p, cpu.ie, moved) = (xp / 16, xp % 16, name == "RET", (x, 1));
        }
        "SAV" => store = Some((cpu.r[x], cpu.t)),
        "MARK" => {
            cpu.t = cpu.x * 16 + cpu.p;
            (store, cpu.x, moved) = (Some((cpu.r[2], cpu.t)), cpu.p, (2, -1));
        }
        "SKP" => moved = (p, 1),
        "BR" | "LBR" | "LSKP" => taken = true,
        "BQ" | "LBQ" | "LSQ" => taken = cpu.q,
        "BNQ" | "LBNQ" | "LSNQ" => taken = !cpu.q,
        "BZ" | "LBZ" | "LSZ" => taken = d == 0,
        "BNZ" | "LBNZ" | "LSNZ" => taken = d != 0,
        "BDF" | "LBDF" | "LSDF" => taken = cpu.df,
        "BNF" | "LBNF" | "LSNF" => taken = !cpu.df,
        "LSIE" => taken = cpu.ie,
        "B1" | "B2" | "B3" | "B4" | "BN1" | "BN2" | "BN3" | "BN4" => {
            let flag: u8 = name[name.len() - 1..].parse().unwrap();
            event = Some(Event::Sampled(flag));
            taken = board.flags[usize::from(flag - 1)] != name.contains('N');
        }
        _ => assert!(name == "NOP" || uses_alu(instruction.opcode), "{name}"),
    }
    match instruction.operand {
        Operand::Target(target) if taken => cpu.r[p] = target,
        _ if taken => moved = (p, 2),
        _ => {}
    }
    cpu.r[moved.0] = cpu.r[moved.0].wrapping_add_signed(moved.1);
    Outcome { cpu, store, event }
}

fn uses_alu(opcode: u8) -> bool {
    matches!(opcode, 0x74..=0x77 | 0x7C..=0x7F | 0xF0..=0xFF)
}

/// A fixed sequence of bytes, half of them the 00 and FF at which things wrap.
struct Dice(u64);

impl Dice {
    fn byte(&mut self) -> u8 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        match self.0 >> 62 {
            0 => 0x00,
            1 => 0xFF,
            _ => self.0 as u8,
        }
    }

    fn bit(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    fn cpu(&mut self, xp: u8) -> Cpu {
        Cpu {
            r: [(); 16].map(|()| u16::from_be_bytes([self.byte(), self.byte()])),
            d: self.byte(),
            df: self.bit(),
            x: xp / 16,
            p: xp % 16,
            t: self.byte(),
            ie: self.bit(),
            q: self.bit(),
            state: State::Running,
            cycles: 100,
        }
    }
}

#[test]
fn every_opcode_does_what_its_mnemonic_says() {
    let mut dice = Dice(1802);
    let mut board = Board::default();
    board.ram.0.fill_with(|| dice.byte());
    let mut memory = board.ram.clone();
    for opcode in (0..=255).filter(|&opcode| opcode != 0x68) {
        for xp in 0..=255 {
            let before = dice.cpu(xp);
            board.flags.fill_with(|| dice.bit());
            board.log.clear();
            board.write(before.pc(), opcode);
            memory.write(before.pc(), opcode);
            let mut expected = model(&before, &board);

            let mut cpu = before.clone();
            assert_eq!(cpu.step(&mut board), Ok(Step::Instruction));
            if uses_alu(opcode) {
                (expected.cpu.d, expected.cpu.df) = (cpu.d, cpu.df);
            }
            if let Some((address, byte)) = expected.store {
                memory.write(address, byte);
            }
            let log = expected.event.map(|event| (101, event));
            assert_eq!(cpu, expected.cpu, "{opcode:02X} on {before:X?}");
            assert_eq!(board.log, log.as_slice(), "{opcode:02X} on {before:X?}");
            assert!(board.ram == memory, "{opcode:02X} on {before:X?}");
        }
    }
}
