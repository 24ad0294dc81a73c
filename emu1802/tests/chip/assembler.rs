//! Just enough of an assembler to keep whole programs readable.
//!
//! Statements end at a `;` or a line's end, and comments start with `--`. `name:` is a label.
//! An operand is a register, a hexadecimal number or a label; `>name` is a label's high byte.
//! `ORG` moves on to an address and `DB` lays a byte. The opcodes come from the disassembler.

use emu1802::{Instruction, Operand, Ram, disassemble};
use std::collections::HashMap;

/// Memory that holds the program, which starts at address 0.
pub fn assemble(source: &str) -> Ram {
    let mut labels = HashMap::new();
    pass(source, &mut labels, Some(0));
    let mut ram = Ram::new();
    ram.load(0, &pass(source, &mut labels, None));
    ram
}

/// `unknown` stands in for the labels that the first pass has not reached.
fn pass<'a>(source: &'a str, labels: &mut HashMap<&'a str, u16>, unknown: Option<u16>) -> Vec<u8> {
    let mut code = Vec::new();
    let lines = source.lines().filter_map(|line| line.split("--").next());
    for statement in lines.flat_map(|line| line.split(';')) {
        let mut words = statement.split_whitespace().peekable();
        if let Some(label) = words.next_if(|word| word.ends_with(':')) {
            labels.insert(label.trim_end_matches(':'), code.len() as u16);
        }
        let Some(mnemonic) = words.next() else {
            continue;
        };
        let operand = words.next().unwrap_or("0");
        let name = operand.trim_start_matches(['>', 'R']);
        let value = (labels.get(name).copied())
            .or(u16::from_str_radix(name, 16).ok())
            .or(unknown)
            .unwrap_or_else(|| panic!("no label {name}"));
        let [high, low] = value.to_be_bytes();
        match mnemonic {
            "ORG" => code.resize(value.into(), 0),
            "DB" => code.push(low),
            _ => {
                let found = find(mnemonic, low);
                code.push(found.opcode);
                match found.length {
                    2 => code.push(if operand.starts_with('>') { high } else { low }),
                    3 => code.extend([high, low]),
                    _ => {}
                }
            }
        }
    }
    code
}

fn find(mnemonic: &str, n: u8) -> Instruction {
    (0..=255)
        .filter_map(|opcode| disassemble(0, |_| opcode).ok())
        .filter(|instruction| instruction.mnemonic == mnemonic)
        .find(|instruction| match instruction.operand {
            Operand::Register(register) => register == n,
            Operand::Port(port) => port.number() == n,
            _ => true,
        })
        .unwrap_or_else(|| panic!("no instruction {mnemonic} {n:X}"))
}
