//! The instruction set.
//!
//! An opcode is two nibbles: I names the operation, and N a register, a port or a variant.
//! [`Cpu::execute`] decodes them as the chip does, but takes the opcode as a constant. Each of
//! its 256 copies therefore folds to a few host instructions, reached by one jump.

use crate::{Bus, Cpu, Cycles, Flag, Port, State, UndefinedOpcode};

/// The machine cycles that an instruction takes, its fetch included.
pub(crate) const fn duration(opcode: u8) -> Cycles {
    if opcode >> 4 == 0xC { 3 } else { 2 }
}

/// `word` with its low byte replaced.
///
/// This must not be written as `word & 0xFF00 | low`. For x86-64, Rust 1.95 (LLVM 22.1) makes that
/// a byte load into the word's register, which its `fixup-byte-word-insts` pass can then widen,
/// clearing the high byte.
#[inline(always)]
pub(crate) const fn with_low_byte(word: u16, low: u8) -> u16 {
    word ^ (word as u8 ^ low) as u16
}

impl Cpu {
    /// Fetches and executes an instruction. `pc` equals R(P) on entry and on return: the copy can
    /// stay in a host register, so most fetches need not wait for the last store to R(P).
    #[inline(always)]
    pub(crate) fn instruction(
        &mut self,
        bus: &mut impl Bus,
        pc: &mut u16,
    ) -> Result<(), UndefinedOpcode> {
        macro_rules! dispatch {
            ($($opcode:literal)*) => {
                *pc = match bus.read(*pc) {
                    $($opcode => self.execute::<$opcode>(bus, *pc),)*
                    0x68 => return Err(UndefinedOpcode { address: *pc }),
                }
            };
        }
        dispatch! {
            0x00 0x01 0x02 0x03 0x04 0x05 0x06 0x07 0x08 0x09 0x0A 0x0B 0x0C 0x0D 0x0E 0x0F
            0x10 0x11 0x12 0x13 0x14 0x15 0x16 0x17 0x18 0x19 0x1A 0x1B 0x1C 0x1D 0x1E 0x1F
            0x20 0x21 0x22 0x23 0x24 0x25 0x26 0x27 0x28 0x29 0x2A 0x2B 0x2C 0x2D 0x2E 0x2F
            0x30 0x31 0x32 0x33 0x34 0x35 0x36 0x37 0x38 0x39 0x3A 0x3B 0x3C 0x3D 0x3E 0x3F
            0x40 0x41 0x42 0x43 0x44 0x45 0x46 0x47 0x48 0x49 0x4A 0x4B 0x4C 0x4D 0x4E 0x4F
            0x50 0x51 0x52 0x53 0x54 0x55 0x56 0x57 0x58 0x59 0x5A 0x5B 0x5C 0x5D 0x5E 0x5F
            0x60 0x61 0x62 0x63 0x64 0x65 0x66 0x67      0x69 0x6A 0x6B 0x6C 0x6D 0x6E 0x6F
            0x70 0x71 0x72 0x73 0x74 0x75 0x76 0x77 0x78 0x79 0x7A 0x7B 0x7C 0x7D 0x7E 0x7F
            0x80 0x81 0x82 0x83 0x84 0x85 0x86 0x87 0x88 0x89 0x8A 0x8B 0x8C 0x8D 0x8E 0x8F
            0x90 0x91 0x92 0x93 0x94 0x95 0x96 0x97 0x98 0x99 0x9A 0x9B 0x9C 0x9D 0x9E 0x9F
            0xA0 0xA1 0xA2 0xA3 0xA4 0xA5 0xA6 0xA7 0xA8 0xA9 0xAA 0xAB 0xAC 0xAD 0xAE 0xAF
            0xB0 0xB1 0xB2 0xB3 0xB4 0xB5 0xB6 0xB7 0xB8 0xB9 0xBA 0xBB 0xBC 0xBD 0xBE 0xBF
            0xC0 0xC1 0xC2 0xC3 0xC4 0xC5 0xC6 0xC7 0xC8 0xC9 0xCA 0xCB 0xCC 0xCD 0xCE 0xCF
            0xD0 0xD1 0xD2 0xD3 0xD4 0xD5 0xD6 0xD7 0xD8 0xD9 0xDA 0xDB 0xDC 0xDD 0xDE 0xDF
            0xE0 0xE1 0xE2 0xE3 0xE4 0xE5 0xE6 0xE7 0xE8 0xE9 0xEA 0xEB 0xEC 0xED 0xEE 0xEF
            0xF0 0xF1 0xF2 0xF3 0xF4 0xF5 0xF6 0xF7 0xF8 0xF9 0xFA 0xFB 0xFC 0xFD 0xFE 0xFF
        }
        Ok(())
    }

    #[inline(always)]
    fn execute<const OPCODE: u8>(&mut self, bus: &mut impl Bus, pc: u16) -> u16 {
        let n = OPCODE & 0xF;
        let rn = usize::from(n);
        let now = self.cycles + 1;
        self.cycles += duration(OPCODE);
        self.state = State::Running;
        self.set_pc(pc.wrapping_add(1));

        match OPCODE {
            0x00 => self.state = State::Idle,                    // IDL
            0x01..=0x0F => self.d = bus.read(self.r[rn]),        // LDN
            0x10..=0x1F => _ = self.advance(n, 1),               // INC
            0x20..=0x2F => _ = self.advance(n, -1),              // DEC
            0x30..=0x3F => self.short_branch(bus, n, now),       // BR to BN4
            0x40..=0x4F => self.d = self.next_byte(bus, n),      // LDA
            0x50..=0x5F => bus.write(self.r[rn], self.d),        // STR
            0x60 => _ = self.advance(self.x, 1),                 // IRX
            0x61..=0x67 => self.output(bus, Port::of(n), now),   // OUT
            0x68..=0x6F => self.input(bus, Port::of(n), now),    // INP
            0x70 => self.restore(bus, true),                     // RET
            0x71 => self.restore(bus, false),                    // DIS
            0x72 => self.d = self.next_byte(bus, self.x),        // LDXA
            0x73 => bus.write(self.advance(self.x, -1), self.d), // STXD
            0x78 => bus.write(self.rx(), self.t),                // SAV
            0x79 => self.mark(bus),                              // MARK
            0x7A => self.drive_q(bus, false, now),               // REQ
            0x7B => self.drive_q(bus, true, now),                // SEQ
            0x80..=0x8F => self.d = self.r[rn] as u8,            // GLO
            0x90..=0x9F => self.d = (self.r[rn] >> 8) as u8,     // GHI
            0xA0..=0xAF => self.r[rn] = with_low_byte(self.r[rn], self.d), // PLO
            0xB0..=0xBF => self.r[rn] = self.r[rn] & 0x00FF | u16::from(self.d) << 8, // PHI
            0xC0..=0xC3 | 0xC8..=0xCB => self.long_branch(bus, n), // LBR to LBNF, LSKP
            0xC4..=0xC7 | 0xCC..=0xCF => self.long_skip(n),      // NOP, LSNQ to LSDF
            0xD0..=0xDF => self.p = n,                           // SEP
            0xE0..=0xEF => self.x = n,                           // SEX
            0x76 => self.shift_right(self.df),                   // SHRC
            0x7E => self.shift_left(self.df),                    // SHLC
            0xF6 => self.shift_right(false),                     // SHR
            0xFE => self.shift_left(false),                      // SHL
            0x74..=0x7F => self.alu(bus, n, Some(self.df)),      // ADC to SMBI
            0xF0..=0xFF => self.alu(bus, n, None),               // LDX to SMI
        }
        self.pc()
    }

    /// Reads the byte that register `n` points to, and moves the register past it.
    #[inline(always)]
    fn next_byte(&mut self, bus: &mut impl Bus, n: u8) -> u8 {
        bus.read(self.advance(n, 1))
    }

    /// The condition that the low two bits of a branch or a skip select.
    #[inline(always)]
    fn condition(&self, n: u8) -> bool {
        match n & 3 {
            0 => true,
            1 => self.q,
            2 => self.d == 0,
            _ => self.df,
        }
    }

    /// Bit 2 of N selects the flags, and bit 3 inverts the test. The branch stays on the page of
    /// its *operand*, which is the next page if the opcode is a page's last byte.
    #[inline(always)]
    fn short_branch(&mut self, bus: &mut impl Bus, n: u8, now: Cycles) {
        const FLAGS: [Flag; 4] = [Flag::Ef1, Flag::Ef2, Flag::Ef3, Flag::Ef4];
        let holds = match n & 4 {
            0 => self.condition(n),
            _ => bus.flag(FLAGS[usize::from(n & 3)], now),
        };
        let operand = self.advance(self.p, 1);
        if holds == (n & 8 == 0) {
            self.set_pc(with_low_byte(operand, bus.read(operand)));
        }
    }

    /// Bit 3 of N inverts the test, so `LSKP` is the branch that is never taken.
    #[inline(always)]
    fn long_branch(&mut self, bus: &mut impl Bus, n: u8) {
        let operand = self.advance(self.p, 2);
        if self.condition(n) == (n & 8 == 0) {
            let target = [bus.read(operand), bus.read(operand.wrapping_add(1))];
            self.set_pc(u16::from_be_bytes(target));
        }
    }

    /// Here a *clear* bit 3 inverts the test, so `NOP` is the skip that is never taken.
    #[inline(always)]
    fn long_skip(&mut self, n: u8) {
        let skip = match n {
            0xC => self.ie,
            _ => self.condition(n) == (n & 8 != 0),
        };
        if skip {
            self.advance(self.p, 2);
        }
    }

    #[inline(always)]
    fn output(&mut self, bus: &mut impl Bus, port: Port, now: Cycles) {
        let (address, byte) = (self.rx(), self.next_byte(bus, self.x));
        bus.output_at(port, address, byte, now);
    }

    #[inline(always)]
    fn input(&mut self, bus: &mut impl Bus, port: Port, now: Cycles) {
        self.d = bus.input_at(port, self.rx(), now);
        bus.write(self.rx(), self.d);
    }

    /// The register that advances is the one that X selected before it was restored.
    #[inline(always)]
    fn restore(&mut self, bus: &mut impl Bus, ie: bool) {
        let xp = self.next_byte(bus, self.x);
        self.set_xp(xp);
        self.ie = ie;
    }

    #[inline(always)]
    fn mark(&mut self, bus: &mut impl Bus) {
        self.t = self.xp();
        bus.write(self.advance(2, -1), self.t);
        self.x = self.p;
    }

    #[inline(always)]
    fn shift_right(&mut self, incoming: bool) {
        self.df = self.d & 0x01 != 0;
        self.d = self.d >> 1 | u8::from(incoming) << 7;
    }

    #[inline(always)]
    fn shift_left(&mut self, incoming: bool) {
        self.df = self.d & 0x80 != 0;
        self.d = self.d << 1 | u8::from(incoming);
    }

    /// Bit 3 of N selects an immediate operand instead of M(R(X)). A subtraction adds the
    /// complement, which is why its DF means "no borrow", both coming in and going out.
    #[inline(always)]
    fn alu(&mut self, bus: &mut impl Bus, n: u8, carry: Option<bool>) {
        let operand = match n & 8 {
            0 => bus.read(self.rx()),
            _ => self.next_byte(bus, self.p),
        };
        match n & 7 {
            0 => self.d = operand,
            1 => self.d |= operand,
            2 => self.d &= operand,
            3 => self.d ^= operand,
            4 => self.add(operand, self.d, carry.unwrap_or(false)),
            5 => self.add(operand, !self.d, carry.unwrap_or(true)),
            _ => self.add(self.d, !operand, carry.unwrap_or(true)),
        }
    }

    #[inline(always)]
    fn add(&mut self, a: u8, b: u8, carry: bool) {
        (self.d, self.df) = a.carrying_add(b, carry);
    }
}
