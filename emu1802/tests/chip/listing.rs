//! The disassembler's text, lengths and cycles.

use emu1802::{Instruction, UndefinedOpcode, disassemble};

/// Reading outside `code` fails the test.
fn decode(address: u16, code: &[u8]) -> Result<Instruction, UndefinedOpcode> {
    disassemble(address, |at| code[usize::from(at.wrapping_sub(address))])
}

#[test]
fn each_kind_of_operand() {
    let cases: [(u16, &[u8], &str); 17] = [
        (0, &[0x00], "IDL"),
        (0, &[0x01], "LDN R1"),
        (0, &[0xDC], "SEP RC"),
        (0, &[0x60], "IRX"),
        (0, &[0x64], "OUT 4"),
        (0, &[0x6F], "INP 7"),
        (0, &[0x38], "SKP"),
        (0, &[0xC8], "LSKP"),
        (0, &[0x7E], "SHLC"),
        (0, &[0xF5], "SD"),
        (0, &[0xF8, 0x0A], "LDI 0A"),
        (0, &[0x7F, 0xFF], "SMBI FF"),
        (0x12FE, &[0x3E, 0x40], "BN3 1240"),
        (0x12FF, &[0x30, 0x40], "BR 1340"),
        (0xFFFF, &[0x32, 0x40], "BZ 0040"),
        (0xFFFE, &[0xCA, 0x12, 0x34], "LBNZ 1234"),
        (0, &[0xC4], "NOP"),
    ];
    for (address, code, text) in cases {
        let instruction = decode(address, code).unwrap();
        assert_eq!(format!("{instruction:12}"), format!("{text:12}"));
        assert_eq!(usize::from(instruction.length), code.len(), "{text}");
    }
}

#[test]
fn only_68_is_undefined_and_only_row_c_is_slow() {
    for opcode in 0..=255 {
        let expected = match opcode {
            0x68 => Err(UndefinedOpcode { address: 9 }),
            0xC0..=0xCF => Ok(3),
            _ => Ok(2),
        };
        let decoded = decode(9, &[opcode, 0, 0]);
        assert_eq!(decoded.map(|instruction| instruction.cycles), expected);
    }
}
