//! Every ALU opcode, on every D, operand and DF, against signed whole-number arithmetic.

use emu1802::{Cpu, Ram};

/// The new D and DF, from D, the operand and DF.
type Formula = fn(i32, i32, i32) -> (i32, bool);

fn sum(total: i32) -> (i32, bool) {
    (total % 256, total > 255)
}

fn difference(total: i32) -> (i32, bool) {
    (total.rem_euclid(256), total >= 0)
}

fn check(opcode: u8, immediate: bool, formula: Formula) {
    let mut ram = Ram::new();
    for (d, m) in (0..=255).flat_map(|d| (0..=255).map(move |m| (d, m))) {
        // The operand that the instruction must not use is always different.
        let (inline, indexed) = if immediate { (m, !m) } else { (!m, m) };
        ram.load(0, &[opcode, inline, indexed]);
        for df in [false, true] {
            let mut cpu = Cpu {
                d,
                df,
                x: 2,
                ..Cpu::new()
            };
            cpu.r[2] = 2;
            cpu.step(&mut ram).unwrap();
            assert_eq!(
                (cpu.d.into(), cpu.df),
                formula(d.into(), m.into(), df.into()),
                "opcode {opcode:02X}, D {d:02X}, operand {m:02X}, DF {df}"
            );
        }
    }
}

fn check_both(indexed: u8, immediate: u8, formula: Formula) {
    check(indexed, false, formula);
    check(immediate, true, formula);
}

#[test]
fn addition() {
    check_both(0xF4, 0xFC, |d, m, _| sum(d + m));
    check_both(0x74, 0x7C, |d, m, df| sum(d + m + df));
}

#[test]
fn subtracting_d() {
    check_both(0xF5, 0xFD, |d, m, _| difference(m - d));
    check_both(0x75, 0x7D, |d, m, df| difference(m - d - (1 - df)));
}

#[test]
fn subtracting_memory() {
    check_both(0xF7, 0xFF, |d, m, _| difference(d - m));
    check_both(0x77, 0x7F, |d, m, df| difference(d - m - (1 - df)));
}

#[test]
fn loads_and_logic_keep_df() {
    check_both(0xF0, 0xF8, |_, m, df| (m, df == 1));
    check_both(0xF1, 0xF9, |d, m, df| (d | m, df == 1));
    check_both(0xF2, 0xFA, |d, m, df| (d & m, df == 1));
    check_both(0xF3, 0xFB, |d, m, df| (d ^ m, df == 1));
}

#[test]
fn shifts() {
    check(0xF6, false, |d, _, _| (d / 2, d % 2 == 1));
    check(0x76, false, |d, _, df| (d / 2 + 128 * df, d % 2 == 1));
    check(0xFE, false, |d, _, _| sum(2 * d));
    check(0x7E, false, |d, _, df| sum(2 * d + df));
}
