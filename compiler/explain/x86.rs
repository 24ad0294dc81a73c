//! One function's x86-64 code as text, with labels in place of addresses.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use iced_x86::{
    Decoder, DecoderOptions, Formatter, Instruction, IntelFormatter, MemorySizeOptions, Mnemonic,
    OpKind, SymbolResolver, SymbolResult,
};

/// A distance in bytes from the start of the function.
type Offset = u32;

/// The size of a jump table's entry, which is a distance from the start of the table.
const ENTRY_BYTES: usize = 4;

pub(super) struct Line {
    pub offset: Offset,
    pub label: Option<String>,
    pub text: String,
    pub ends_block: bool,
}

enum Piece<'c> {
    Instruction(Instruction),
    /// An entry of a jump table.
    Case(Offset),
    Constant(&'c [u8]),
}

/// `callees` names the word at each relocation. `part_end` gives the end of the source location's
/// range that holds an offset: a jump table ends with its range, and constants lie in none.
pub(super) fn disassemble(
    code: &[u8],
    callees: &BTreeMap<Offset, &str>,
    part_end: impl Fn(Offset) -> Option<Offset>,
) -> Vec<Line> {
    let callee = |instruction: &Instruction| {
        let mut inside = callees.range(instruction.ip32()..instruction.next_ip32());
        inside.next().map(|(_, &name)| name)
    };
    let (pieces, data) = decode(code, part_end, |instruction| callee(instruction).is_some());
    let targets = pieces.iter().filter_map(|(_, piece)| match piece {
        Piece::Instruction(jump) if is_branch(jump) && callee(jump).is_none() => {
            Some(jump.near_branch_target() as Offset)
        }
        Piece::Case(target) => Some(*target),
        _ => None,
    });
    let targets: BTreeSet<Offset> = targets.chain(data).collect();
    let labels = (1..)
        .zip(targets)
        .map(|(number, at)| (at, format!("L{number}")));
    let labels = Labels(labels.collect());
    let mut formatter = formatter(labels.clone());
    let line = |(offset, piece): (Offset, Piece)| {
        let (mut text, mut ends_block) = (String::new(), false);
        match piece {
            Piece::Instruction(instruction) => {
                formatter.format(&instruction, &mut text);
                if let Some(name) = callee(&instruction) {
                    let operand = text
                        .rfind(['[', ' '])
                        .map_or(0, |at| text[..=at].trim_end_matches('[').len());
                    text.replace_range(operand.., name);
                }
                ends_block = text.starts_with('j') || instruction.mnemonic() == Mnemonic::Ret;
            }
            Piece::Case(target) => text = format!(".case   {}", labels.0[&target]),
            Piece::Constant(bytes) => {
                let bytes = Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
                text = format!(".bytes  {}", bytes.join(" "));
            }
        }
        let label = labels.0.get(&offset).cloned();
        Line {
            offset,
            label,
            text,
            ends_block,
        }
    };
    pieces.into_iter().map(line).collect()
}

fn is_branch(instruction: &Instruction) -> bool {
    instruction.op0_kind() == OpKind::NearBranch64
}

/// The pieces of `code`, and the starts of its data. Data always comes after the code that uses it.
fn decode(
    code: &[u8],
    part_end: impl Fn(Offset) -> Option<Offset>,
    is_relocated: impl Fn(&Instruction) -> bool,
) -> (Vec<(Offset, Piece<'_>)>, BTreeSet<Offset>) {
    let (mut pieces, mut data, mut at) = (Vec::new(), BTreeSet::<Offset>::new(), 0);
    while (at as usize) < code.len() {
        let next_data = data.range(at + 1..).next();
        let rest = &code[at as usize..next_data.map_or(code.len(), |&next| next as usize)];
        let is_padding = next_data.is_some() && rest.iter().all(|&byte| byte == 0);
        match (data.contains(&at), part_end(at)) {
            (true, Some(end)) => {
                let (entries, _) = code[at as usize..end as usize].as_chunks::<ENTRY_BYTES>();
                for (offset, &entry) in (at..).step_by(ENTRY_BYTES).zip(entries) {
                    pieces.push((
                        offset,
                        Piece::Case(at.wrapping_add(u32::from_le_bytes(entry))),
                    ));
                }
                at = end;
            }
            (true, None) => {
                pieces.push((at, Piece::Constant(rest)));
                at += rest.len() as Offset;
            }
            _ if is_padding => at += rest.len() as Offset,
            _ => {
                let instruction =
                    Decoder::with_ip(64, rest, at.into(), DecoderOptions::NONE).decode();
                if instruction.is_ip_rel_memory_operand() && !is_relocated(&instruction) {
                    data.insert(instruction.ip_rel_memory_address() as Offset);
                }
                pieces.push((at, Piece::Instruction(instruction)));
                at += instruction.len().max(1) as Offset;
            }
        }
    }
    (pieces, data)
}

#[derive(Clone)]
struct Labels(HashMap<Offset, String>);

impl SymbolResolver for Labels {
    fn symbol(
        &mut self,
        instruction: &Instruction,
        _: u32,
        operand: Option<u32>,
        address: u64,
        _: u32,
    ) -> Option<SymbolResult<'_>> {
        let is_data = instruction.op_kind(operand?) == OpKind::Memory
            && instruction.is_ip_rel_memory_operand();
        let label = self.0.get(&(address as Offset))?;
        (is_data || is_branch(instruction)).then(|| SymbolResult::with_str(address, label))
    }
}

fn formatter(labels: Labels) -> IntelFormatter {
    let mut formatter = IntelFormatter::with_options(Some(Box::new(labels)), None);
    let options = formatter.options_mut();
    options.set_first_operand_char_index(8);
    options.set_space_after_operand_separator(true);
    options.set_hex_prefix("0x");
    options.set_hex_suffix("");
    options.set_uppercase_hex(false);
    options.set_show_branch_size(false);
    options.set_signed_immediate_operands(true);
    options.set_memory_size_options(MemorySizeOptions::Default);
    formatter
}
