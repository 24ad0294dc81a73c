//! The signs by which a program shows each [`Feature`].

use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{USER_AREA, user};
use forthc_runtime::{Addr, Machine, Primitive, Xt};

use super::Prescan;
use crate::graph::{Feature, Features};

/// How near a stack's base a number must be, in bytes, to pass for a pointer into it.
const NEAR_BASE: u16 = 32;
/// The variables that say where the stacks are.
pub const STACK_BASES: [Addr; 2] = [user::S0, user::R0];

/// What a program shows by running `primitive`.
pub fn features_of(machine: &Machine, primitive: Primitive) -> &'static [Feature] {
    use Primitive::*;
    match primitive {
        DataPointer | ReturnPointer => &[Feature::ReadsStacks],
        // Text that is read at run time may hand any address to any word.
        Token => &[
            Feature::ReadsStacks,
            Feature::FindsWords,
            Feature::ReadsText,
        ],
        Search => &[Feature::FindsWords],
        Start | Run => &[Feature::StartsTasks, Feature::NeedsCleanUp],
        Update | Key | KeyReady | Expect | Accept | OpenFile => &[Feature::NeedsCleanUp],
        // The blocks of a RAM disk can change without `UPDATE`.
        Block if machine.settings().layout.ram_disk_screens > 0 => &[Feature::NeedsCleanUp],
        _ => &[],
    }
}

/// The features that show outside any thread: in the text that is yet to be read, and in numbers.
pub(super) fn at_first_sight(machine: &Machine, prescan: &Prescan) -> Features {
    let mut features = Features::default();
    for &xt in &prescan.unread {
        let Some(primitive) = Primitive::from_code(machine.cell(xt.0)) else {
            continue;
        };
        for &feature in features_of(machine, primitive) {
            features.note(feature, xt.0);
        }
        let variable = USER_AREA + machine.cell(xt.body());
        if primitive == Primitive::User && STACK_BASES.contains(&variable) {
            features.note(Feature::ReadsStacks, xt.0);
        }
    }
    if machine.tasks.take_turns() {
        let task = machine.tasks.words().next();
        for &feature in features_of(machine, Primitive::Run) {
            features.note(feature, task.map_or(Addr(0), |xt| xt.0));
        }
    }
    let mut numbers = prescan.references.scalars();
    if let Some((_, cell)) = numbers.find(|&(number, _)| leads_to_stack(machine, number)) {
        features.note(Feature::ReadsStacks, cell);
    }
    features
}

/// Whether `number` is an address near a stack's base, a variable that holds such an address, or a
/// word that gives one. A number that only happens to equal a word that is never named is none.
fn leads_to_stack(machine: &Machine, number: Addr) -> bool {
    let bases = [machine.stacks()[0].base, machine.stacks()[1].base];
    let is_near = |base: &Addr| number.0.abs_diff(base.0) <= NEAR_BASE;
    let gives_address = |xt: Xt| {
        let code = Primitive::from_code(machine.cell(xt.0));
        matches!(
            code,
            Some(Primitive::DataPointer | Primitive::ReturnPointer)
        ) && machine.provenance().definition_of(xt).is_some_and(|word| {
            let is_name = |(_, text): (_, &[u8])| text.eq_ignore_ascii_case(word.name.as_bytes());
            machine.source().words().any(is_name)
        })
    };
    bases.iter().any(is_near)
        || STACK_BASES.contains(&number)
        || [number, number - CELL]
            .map(Xt)
            .into_iter()
            .any(gives_address)
}
