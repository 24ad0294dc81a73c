//! The assembler and the disassembler, against a table of bytes and against each other.

use std::collections::BTreeSet;

use forthc::runtime::{Addr, Machine};

use crate::{boot, interpret};

/// Lines of `TEXT = BYTES`, in hex, for code at [`CODE`].
const MNEMONICS: &str = include_str!("mnemonics.txt");
const CODE: Addr = Addr(0x8000);

/// A machine whose newest word, `W`, has its code at [`CODE`].
fn with_word() -> Machine {
    let mut machine = boot();
    interpret(&mut machine, "HEX 7FFA DP ! CODE W");
    assert_eq!(machine.here(), CODE);
    machine
}

fn assemble(machine: &mut Machine, text: &str) -> Vec<u8> {
    interpret(machine, &format!("8000 DP ! {text}"));
    machine.memory().bytes(CODE, machine.here() - CODE)
}

/// The first instruction that `SEE` lists.
fn disassemble(machine: &Machine) -> String {
    let listing = machine.see(machine.find("W").unwrap());
    listing.lines().nth(1).unwrap()[21..].to_owned()
}

#[test]
fn every_mnemonic_has_its_bytes_and_is_read_back() {
    let (mut machine, mut names) = (with_word(), BTreeSet::new());
    for (text, bytes) in MNEMONICS.lines().map(|it| it.split_once(" = ").unwrap()) {
        let bytes = bytes
            .split(' ')
            .map(|it| u8::from_str_radix(it, 16).unwrap());
        assert_eq!(
            assemble(&mut machine, text),
            Vec::from_iter(bytes),
            "{text}"
        );
        assert_eq!(disassemble(&machine), text);
        names.insert(text.rsplit(' ').next());
    }
    assert_eq!(names.len(), 174);
}

#[test]
fn whatever_is_disassembled_assembles_to_the_same_bytes() {
    let mut machine = with_word();
    let mut known = 0;
    for prefix in [
        &[][..],
        &[0xCB],
        &[0xED],
        &[0xDD],
        &[0xFD],
        &[0xDD, 0xCB, 0x80],
    ] {
        for opcode in 0..=u8::MAX {
            let bytes = [prefix, &[opcode, 0xA6, 0xC6, 0x06]].concat();
            interpret(&mut machine, "8008 DP !");
            machine.set_bytes(CODE, &bytes);
            let text = disassemble(&machine);
            // Zilog documented no such shift, and `LHLD,` and `SHLD,` have shorter forms.
            let is_long = bytes.starts_with(&[0xED, 0x63]) || bytes.starts_with(&[0xED, 0x6B]);
            if text != "no instruction" && !text.contains("SLL") && !is_long {
                assert!(bytes.starts_with(&assemble(&mut machine, &text)), "{text}");
                known += 1;
            }
        }
    }
    assert_eq!(known, 670);
}

#[test]
fn numbers_may_stand_anywhere_among_the_registers() {
    let mut machine = with_word();
    for text in ["E 5 Y STX,", "5 E Y STX,", "E Y 5 STX,"] {
        assert_eq!(assemble(&mut machine, text), [0xFD, 0x73, 5]);
    }
}

#[test]
fn each_condition_jumps_when_it_is_false() {
    let mut machine = with_word();
    let conditions = "0=, =,|0<>, <>,|CY, <,|CY~, >=,|PE, V,|PO, V~,|0<,|0>=,";
    for (jump, names) in (0xC2..=0xFA).step_by(8).zip(conditions.split('|')) {
        for name in names.split(' ') {
            let text = format!("{name} IF, THEN,");
            assert_eq!(assemble(&mut machine, &text), [jump, 3, 0x80]);
        }
    }
    let mixed = assemble(&mut machine, ".REL CY, IF, .ABS ELSE, NOP, THEN,");
    assert_eq!(mixed, [0x30, 2, 0x18, 1, 0]);
}
