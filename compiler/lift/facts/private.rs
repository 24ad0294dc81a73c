//! Which variables the program reaches only by name.
//!
//! Such a *private* variable gets a mark in the write-barrier map. A store by a computed address
//! deoptimises rather than land on a mark, so the optimiser may keep the variable in a register
//! across it.

use std::collections::BTreeSet;
use std::ops::Range;

use forthc_runtime::Addr;
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::vm::layout::{DISPLAY, USER_AREA};

use super::escapes::escaping_constants;
use super::prescan::data_of;
use crate::graph::Function;
use crate::lift::image::Image;

/// A larger word is likely to be an array, whose base need not lie in it.
const LARGEST: u16 = 2 * CELL;

/// The private variables of a program that runs these `functions`.
pub fn private_variables<'f>(
    image: Image,
    functions: impl Iterator<Item = &'f Function>,
) -> Vec<Range<Addr>> {
    let (machine, prescan) = (image.machine, image.prescan);
    let mut escaped = BTreeSet::from_iter(functions.flat_map(escaping_constants));
    escaped.extend(prescan.references.in_data());
    escaped.extend(prescan.unread.iter().map(|xt| xt.body()));
    let own = machine.provenance().own_definitions().iter();
    let own = own.filter_map(|word| Some((word.xt.0, data_of(machine, word)?)));
    let user = (USER_AREA.0..DISPLAY.0).step_by(CELL.into()).map(Addr);
    let variables = own.chain(user.map(|addr| (addr, addr..addr + CELL)));
    let is_private = |(start, data): &(Addr, Range<Addr>)| {
        (1..=LARGEST).contains(&(data.end - data.start))
            && escaped.range(*start..data.end).next().is_none()
    };
    variables.filter(is_private).map(|(_, data)| data).collect()
}
