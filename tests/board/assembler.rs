//! The assembler, against the emulator's disassembler.

use emu1802::{Operand, disassemble};
use forthc_runtime::Addr;

use crate::{assert_errors, run};

/// The bytes that `text` lays from hex 5000 up.
fn assembled(text: &str) -> Vec<u8> {
    let machine = run(&format!("HEX 5000 DP ! ASSEMBLER\n{text}"));
    machine
        .memory()
        .bytes(Addr(0x5000), machine.here() - Addr(0x5000))
}

#[test]
fn every_opcode_can_be_assembled() {
    let (mut text, mut expected) = (String::new(), Vec::<u8>::new());
    for opcode in (0..=0xFF).filter(|&opcode| opcode != 0x68) {
        let (at, bytes) = (0x5000 + expected.len() as u16, [opcode, 0x12, 0x34]);
        let instruction = disassemble(at, |address| bytes[usize::from(address - at)]).unwrap();
        let operand = match instruction.operand {
            Operand::None => String::new(),
            Operand::Register(number) => format!("0{number:X}"),
            other => other.to_string(),
        };
        text += &format!("{operand} {},\n", instruction.mnemonic);
        expected.extend(&bytes[..instruction.length.into()]);
    }
    assert_eq!(assembled(&text), expected);
}

#[test]
fn other_names_give_the_same_opcodes() {
    assert_eq!(
        assembled("RSHR, RSHL, 1 BPZ, 2 BGE, 3 BM, 4 BL, 5 NBR, 607 NLBR,"),
        assembled("SHRC, SHLC, 1 BDF, 2 BDF, 3 BNF, 4 BNF, SKP, 5 C, LSKP, 6 C, 7 C,")
    );
}

#[test]
fn structures_lay_short_branches() {
    for (structure, branches) in [
        ("Z IF, SEQ, ENDIF,", "5003 BNZ, SEQ,"),
        ("Q NOT IF, SEQ, ELSE, REQ, THEN,", "5 BQ, SEQ, 6 BR, REQ,"),
        ("NOP, BEGIN, SHR, DF UNTIL,", "NOP, SHR, 1 BNF,"),
        ("NOP, BEGIN, SEQ, AGAIN,", "NOP, SEQ, 1 BR,"),
        ("BEGIN, EF1 WHILE, REQ, REPEAT,", "5 BN1, REQ, 0 BR,"),
        ("EF2 IF, EF3 IF, THEN, THEN,", "4 BN2, 4 BN3,"),
        ("BEGIN, EF4 NOT NOT UNTIL, NEXT", "0 BN4, 0C SEP,"),
    ] {
        assert_eq!(assembled(structure), assembled(branches), "{structure}");
    }
}

#[test]
fn loops_assemble_wherever_the_dictionary_ends() {
    let body = format!("7 PLO, BEGIN, {} 7 GLO, Z UNTIL,", "7 DEC, ".repeat(90));
    for here in (0x5070..0x5100).step_by(11) {
        let code = run(&format!("{here} DP ! CODE X 90 LDI, {body} NEXT X"));
        let defined = run(&format!(
            "{here} DP ! : K CREATE ;CODE 90 LDI, {body} NEXT END-CODE K X X"
        ));
        assert_eq!([code.cpu().r[7], defined.cpu().r[7]], [0, 0]);
    }
}

#[test]
fn mistakes_are_named() {
    assert_errors(&[
        ("CODE X 16 GLO,", "`GLO,` needs a register"),
        ("CODE X 0 OUT,", "needs a port from 1 to 7"),
        ("CODE X 8 INP,", "needs a port from 1 to 7"),
        ("CODE X IF,", "needs a test"),
        ("CODE X BEGIN, UNTIL,", "needs a test"),
        ("CODE X Z IF, AGAIN,", "does not pair"),
        ("CODE X ENDIF,", "does not pair"),
        ("CODE X Z IF, NEXT END-CODE", "not closed"),
        ("CODE X Z IF, 256 ALLOT ENDIF,", "leads off its page"),
        ("CODE X BEGIN, 256 ALLOT AGAIN,", "leads off its page"),
        ("CODE X HERE 256 + BZ,", "leads off its page"),
        ("CODE X SEQ, X", "undefined word `X`"),
    ]);
}
