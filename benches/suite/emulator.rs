//! The emulator on a mix of ordinary 1802 work: a sieve of primes, a bitwise CRC of its table with
//! a call through RCA's standard call and return technique for every byte, and a block copy.
//!
//! Each round is checked against the same work done in Rust.

#[path = "../../emu1802/tests/chip/assembler.rs"]
mod assembler;

use emu1802::{CLOCKS_PER_CYCLE, Cpu, Cycles, Ram, Stop};
use std::{hint::black_box, time::Instant};

const TABLE: usize = 0x4000;
const COPY: usize = 0x8000;
const SIZE: usize = 0x1000;
const SAMPLES: usize = 21;
const ROUNDS: u64 = 50;
const CHIP_HZ: f64 = 4e6;

const PROGRAM: &str = "
            LDI 00; PHI R3; PHI R4; PHI R5; LDI FF; PHI R2; PLO R2; SEX R2
            LDI call; PLO R4; LDI return; PLO R5; LDI fill; PLO R3; SEP R3

    enter:  SEP R3
    call:   GHI R6; STXD; GLO R6; STXD; GHI R3; PHI R6; GLO R3; PLO R6
            LDA R6; PHI R3; LDA R6; PLO R3; BR enter
    back:   SEP R3
    return: GHI R6; PHI R3; GLO R6; PLO R3; IRX; LDXA; PLO R6; LDX; PHI R6; BR back

    fill:   LDI 40; PHI R7; LDI 00; PLO R7
    ones:   LDI 01; STR R7; INC R7; GHI R7; XRI 50; BNZ ones

            LDI 40; PHI R7; LDI 02; PLO R7
    sieve:  LDN R7; BZ next; GHI R7; PHI R8; GLO R7; PLO R8
    strike: GLO R7; STR R2; GLO R8; ADD; PLO R8
            GHI R7; ANI 0F; STR R2; GHI R8; ADC; PHI R8
            SMI 50; BDF next; LDI 00; STR R8; BR strike
    next:   INC R7; GHI R7; XRI 50; LBNZ sieve

            LDI 40; PHI R7; LDI FF; PHI R9; PLO R9
    sum:    SEP R4; DB 01; DB 00; GHI R7; XRI 50; BNZ sum

            LDI 40; PHI R7; LDI 80; PHI R8; LDI 00; PLO R8
    copy:   LDA R7; STR R8; INC R8; GHI R7; XRI 50; BNZ copy
            SEP RC

            ORG 0100    -- fold the byte at R7 into the CRC in R9
            LDA R7; STR R2; GHI R9; XOR; PHI R9; LDI 08; PLO RA
    bit:    GLO R9; SHL; PLO R9; GHI R9; SHLC; PHI R9; BNF clear
            XRI 10; PHI R9; GLO R9; XRI 21; PLO R9
    clear:  DEC RA; GLO RA; BNZ bit; SEP R5
";

/// Runs the program once, and returns the processor and the number of instructions.
#[inline(never)]
fn round(ram: &mut Ram) -> (Cpu, u64) {
    let mut cpu = black_box(Cpu::new());
    let mut instructions = 0;
    let stop = cpu.run(ram, black_box(Cycles::MAX), |cpu, _| {
        instructions += 1;
        cpu.p == 0xC
    });
    assert_eq!(stop, Stop::Condition);
    (cpu, instructions)
}

fn crc(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0xFFFF, |crc, &byte| {
        (0..8).fold(crc ^ u16::from(byte) << 8, |crc, _| {
            crc << 1 ^ if crc & 0x8000 == 0 { 0 } else { 0x1021 }
        })
    })
}

pub fn table(_: &crate::Bench) -> String {
    let unstruck = |n| u8::from((2..n).all(|divisor| n % divisor != 0));
    let table: Vec<u8> = (0..SIZE).map(unstruck).collect();
    let checksum = crc(&table);

    let mut ram = assembler::assemble(PROGRAM);
    let (cpu, instructions) = round(&mut ram);
    assert_eq!(ram.0[TABLE..][..SIZE], table);
    assert_eq!(ram.0[COPY..][..SIZE], table);

    let seconds = [(); SAMPLES].map(|()| {
        let start = Instant::now();
        for _ in 0..ROUNDS {
            assert_eq!(round(&mut ram).0.r[9], checksum);
        }
        start.elapsed().as_secs_f64() / ROUNDS as f64
    });
    let best = seconds.into_iter().fold(f64::INFINITY, f64::min);

    let chip_seconds = (cpu.cycles * CLOCKS_PER_CYCLE) as f64 / CHIP_HZ;
    format!(
        "The emulator runs {:.0} million instructions a second, which is {:.0} times as fast as a 4 MHz chip \
         (the best of {SAMPLES} samples).\n",
        instructions as f64 / best / 1e6,
        chip_seconds / best,
    )
}
