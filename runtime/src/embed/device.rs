//! A device that a Rust program plugs into the 1802's bus.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use super::HostResult;
use crate::devices::board::{Chips, Flag, Moment, Port};
use crate::devices::terminal::Console;
use crate::{Fault, Stop};

/// What a [`Device`] can see of the processor as it is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    /// The address lines: R(X) in the instructions `INP` and `OUT`, and otherwise hex FFFF.
    pub address: u16,
    /// The tics that have been counted.
    pub tic: u64,
    /// The machine cycles so far. They pass only in machine code.
    pub cycle: u64,
}

/// Something on the 1802's ports, flags or Q. Each method defaults to taking no notice.
///
/// The newest device is asked first, then the board's own, and then the [`Host`](super::Host). An
/// error or a panic ends the call in progress.
#[allow(unused_variables)]
pub trait Device: Send {
    /// The byte for an `INP` from `port`, which is 1 to 7. `None` leaves it to the others.
    fn input(&mut self, port: u8, at: Access) -> HostResult<Option<u8>> {
        Ok(None)
    }

    /// Sees an `OUT`. `true` keeps it from the other devices, though the host sees it all the same.
    fn output(&mut self, port: u8, byte: u8, at: Access) -> HostResult<bool> {
        Ok(false)
    }

    /// Whether one of EF1 to EF4 is asserted. `None` leaves it to the others.
    fn flag(&mut self, number: u8, at: Access) -> HostResult<Option<bool>> {
        Ok(None)
    }

    /// Q has changed.
    fn set_q(&mut self, level: bool, at: Access) -> HostResult {
        Ok(())
    }
}

/// `device`, as a board takes it.
pub fn as_chips(device: impl Device + 'static) -> Box<dyn Chips> {
    Box::new(Plug(Mutex::new(device)))
}

/// The lock is never taken. It spares a device from having to be `Sync`.
struct Plug<D>(Mutex<D>);

impl<D: Device> Plug<D> {
    /// A panic is caught here, because it could not unwind through native code.
    fn ask<T>(
        &mut self,
        method: &str,
        at: Moment,
        question: impl FnOnce(&mut D, Access) -> HostResult<T>,
    ) -> Result<T, Stop> {
        let access = Access {
            address: at.address,
            tic: at.tic,
            cycle: at.cycle,
        };
        let device = self.0.get_mut().unwrap_or_else(PoisonError::into_inner);
        let answer = catch_unwind(AssertUnwindSafe(|| question(device, access)));
        let answer = answer.unwrap_or_else(|_| Err("it panicked".into()));
        answer.map_err(|error| Fault::Io(format!("a device failed at `{method}`: {error}")).into())
    }
}

impl<D: Device> Chips for Plug<D> {
    fn read(
        &mut self,
        port: Port,
        at: Moment,
        _: Option<&mut Console>,
    ) -> Result<Option<u8>, Stop> {
        self.ask("input", at, |device, at| device.input(port.number(), at))
    }

    fn write(&mut self, port: Port, byte: u8, at: Moment, _: &mut Console) -> Result<bool, Stop> {
        self.ask("output", at, |device, at| {
            device.output(port.number(), byte, at)
        })
    }

    fn flag(&mut self, flag: Flag, at: Moment) -> Result<Option<bool>, Stop> {
        self.ask("flag", at, |device, at| device.flag(flag.number(), at))
    }

    fn set_q(&mut self, level: bool, at: Moment) -> Result<(), Stop> {
        self.ask("set_q", at, |device, at| device.set_q(level, at))
    }
}
