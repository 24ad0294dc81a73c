//! Giving a process's machine the chips and the panel of the board that it names.
//!
//! Nothing in the runtime calls [`forthc_offer_boards`], so an executable that names no board
//! carries none of this.

use super::inputs::Time;
use super::options::Options;
use super::panel::faces;
use super::workbench;
use crate::Machine;
use crate::devices::board::{Model, chips};
use crate::sys::time;

pub type Outfit = fn(&Options, Model, &mut Machine);

/// Lets a process that has these `options` run a board.
#[unsafe(no_mangle)]
pub extern "C" fn forthc_offer_boards(options: &mut Options) {
    options.outfit = Some(outfit);
}

fn outfit(options: &Options, model: Model, machine: &mut Machine) {
    if options.tic_ms.is_none() {
        machine.tasks.keep_real_time(model.tic());
    }
    if let Some(chips) = chips::of(model) {
        machine.board_mut().plug(chips);
    }
    workbench::wire(options, faces::of(model), machine);
    machine.start_board();
    if let (Some(time), Some(card)) = (options.time, machine.board_mut().card()) {
        let (date, [hours, minutes, seconds]) = match time {
            Time::At(date, time) => (date, time),
            Time::Now => {
                let (date, time) = time::local();
                (Some(date), time)
            }
        };
        card.set_time(hours, minutes, seconds);
        date.inspect(|&(year, month, day)| card.set_date(year, month, day));
    }
}
